//! The steps of a derivation.

use std::sync::Arc;

use delsup_tptp::Excerpt;

use super::Certificate;
use crate::logic::{Formula, Literal, Role, Symbol, Term, Terms, Type};

/// The place of a step in its list. Premises come before their conclusions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StepId(pub(crate) u32);

impl StepId {
    /// The place, counting from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Terms {
    /// Says that a normal form, a matcher or an extension relies on the [step](crate::InputClause::step)
    /// of one of the problem's clauses. Proofs then cite it as they do an [absorbed](crate::Setup::absorb) one.
    pub fn cite(&mut self, step: StepId) {
        if !self.cited.contains(&step.0) {
            self.cited.push(step.0);
        }
    }

    /// Says that a reduction has just used this instance of one of the problem's clauses. A proof
    /// then cites it, so that the checker need not find it. `bindings` is called only then.
    #[inline]
    pub fn cite_instance(&mut self, step: StepId, bindings: impl FnOnce() -> Vec<(u32, Term)>) {
        if let Some(uses) = &mut self.uses {
            uses.push((step.0, bindings()));
        }
    }

    pub(crate) fn record_uses(&mut self) {
        self.uses = Some(Vec::new());
    }

    /// The point to which [`forget_uses`](Self::forget_uses) returns.
    #[inline]
    pub(crate) fn uses_mark(&self) -> usize {
        self.uses.as_ref().map_or(0, Vec::len)
    }

    #[inline]
    pub(crate) fn forget_uses(&mut self, mark: usize) {
        self.uses.iter_mut().for_each(|uses| uses.truncate(mark));
    }

    /// Ends the recording.
    pub(crate) fn take_uses(&mut self) -> Vec<Premise> {
        let uses = self.uses.take().into_iter().flatten();
        uses.map(|(step, bindings)| Premise { step: StepId(step), bindings }).collect()
    }
}

/// One line of a proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What it states.
    pub content: Content,
    /// Why it holds.
    pub origin: Origin,
}

impl Step {
    /// Adds a step to a list, and returns its place.
    pub(crate) fn push(steps: &mut Vec<Self>, step: Self) -> StepId {
        steps.push(step);
        StepId(steps.len() as u32 - 1)
    }

    /// The terms of its bindings, its witnesses and its certificate.
    pub(crate) fn values(&self) -> impl Iterator<Item = Term> {
        let witnesses = match &self.origin {
            Origin::Inference { witnesses, .. } => &witnesses[..],
            Origin::Skolemised { witness, .. } => std::slice::from_ref(witness),
            _ => &[],
        };
        let bindings = self.origin.premises().iter().flat_map(|premise| &premise.bindings);
        let certified = self.origin.certificate().into_iter().flat_map(Certificate::terms);
        bindings.map(|&(_, value)| value).chain(witnesses.iter().copied()).chain(certified)
    }

    /// Replaces each of its terms.
    pub(crate) fn map_terms(
        &mut self,
        terms: &mut Terms,
        mut map: impl FnMut(&mut Terms, Term) -> Term,
    ) {
        match &mut self.content {
            Content::Formula(formula) => *formula = formula.map(terms, &mut map),
            Content::Clause(all) => all.iter_mut().for_each(|it| *it = it.map(|it| map(terms, it))),
        }
        let mut replace = |term: &mut Term| *term = map(terms, *term);
        match &mut self.origin {
            Origin::Inference { premises, witnesses, overlap, certificate, .. } => {
                let values =
                    premises.iter_mut().flat_map(|it| &mut it.bindings).map(|it| &mut it.1);
                let sites = overlap.iter_mut().map(|it| &mut it.term);
                let certified = certificate.iter_mut().flat_map(|it| it.terms_mut());
                values.chain(witnesses).chain(sites).chain(certified).for_each(replace);
            }
            Origin::Skolemised { witness, .. } => replace(witness),
            _ => {}
        }
    }

    /// Every term that is written at the top of a literal, in a binder or in a binding.
    pub(crate) fn terms(&self) -> Vec<Term> {
        let mut terms = self.content.terms();
        terms.extend(self.values());
        terms
    }
}

/// What a step states.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// A closed formula.
    Formula(Formula),
    /// A disjunction, whose variables are universal.
    Clause(Vec<Literal>),
}

impl Content {
    /// Every term that is written at the top of a literal or in a binder.
    pub(crate) fn terms(&self) -> Vec<Term> {
        match self {
            Self::Clause(clause) => clause.iter().flat_map(|it| it.sides()).collect(),
            Self::Formula(formula) => formula.terms(),
        }
    }

    /// Whether it is written as `$false`.
    pub(crate) fn is_false(&self) -> bool {
        match self {
            Self::Formula(formula) => *formula == Formula::Constant(false),
            Self::Clause(clause) => {
                clause.is_empty() || clause[..] == [Literal::atom(true, Term::FALSE)]
            }
        }
    }
}

/// Why a step holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Origin {
    /// The problem says so.
    #[non_exhaustive]
    Input {
        /// The formula's name in the problem, as TPTP spells it.
        name: Arc<str>,
        /// Its role there.
        role: Role,
        /// How it was written, unless it was built by a program.
        text: Option<Excerpt>,
        /// How the step differs from that text, if it does.
        translation: Option<Arc<Translation>>,
    },
    /// It negates the conjunction of the conjectures.
    NegatedConjecture(Vec<StepId>),
    /// It defines a new symbol.
    Definition(Symbol),
    /// It is a choice axiom, which says what new Skolem symbols are witnesses of.
    Skolem(Vec<Symbol>),
    /// It is its parent, with a Skolem term for one existential variable.
    #[non_exhaustive]
    Skolemised {
        /// The formula before.
        parent: StepId,
        /// The index of the variable.
        variable: u32,
        /// A new symbol, applied to variables that are bound around that one.
        witness: Term,
    },
    /// Instances of its premises entail it.
    #[non_exhaustive]
    Inference {
        /// The name of the rule.
        rule: &'static str,
        /// The instances. A step may appear more than once.
        premises: Vec<Premise>,
        /// The terms at which quantifiers inside higher-order terms are instantiated.
        witnesses: Vec<Term>,
        /// For a generating inference, the literal that it worked on or the two terms that it
        /// unified.
        overlap: Vec<Overlap>,
        /// Why it is true in arithmetic. It then has no premise.
        certificate: Option<Box<Certificate>>,
    },
    /// It is a clause of a formula, and the steps between them have not been worked out.
    #[doc(hidden)]
    Deferred(Deferred),
}

impl Origin {
    /// An inference that has no witnesses.
    pub(crate) fn inference(rule: &'static str, premises: Vec<Premise>) -> Self {
        Self::Inference {
            rule,
            premises,
            witnesses: Vec::new(),
            overlap: Vec::new(),
            certificate: None,
        }
    }

    /// A truth of arithmetic.
    pub(crate) fn certified(certificate: Certificate) -> Self {
        let (premises, witnesses, overlap) = Default::default();
        let (rule, certificate) = (certificate.rule(), Some(certificate.into()));
        Self::Inference { rule, premises, witnesses, overlap, certificate }
    }

    pub(crate) fn certificate(&self) -> Option<&Certificate> {
        match self {
            Self::Inference { certificate, .. } => certificate.as_deref(),
            _ => None,
        }
    }

    /// The same inference, with its overlap.
    pub(crate) fn at(mut self, sites: Vec<Overlap>) -> Self {
        if let Self::Inference { overlap, .. } = &mut self {
            *overlap = sites;
        }
        self
    }

    /// The steps that it cites, in order. A step may appear more than once.
    pub fn parents(&self) -> impl Iterator<Item = StepId> {
        let whole = match self {
            Self::NegatedConjecture(conjectures) => &conjectures[..],
            Self::Deferred(deferred) => std::slice::from_ref(&deferred.formula),
            Self::Skolemised { parent, .. } => std::slice::from_ref(parent),
            _ => &[],
        };
        whole.iter().copied().chain(self.premises().iter().map(|premise| premise.step))
    }

    pub(crate) fn premises(&self) -> &[Premise] {
        match self {
            Self::Inference { premises, .. } => premises,
            _ => &[],
        }
    }

    /// The rule, the role or the kind of step, in one word.
    pub(crate) fn label(&self) -> &'static str {
        match self {
            Self::Input { role, .. } => role.keyword(),
            Self::NegatedConjecture(_) => "negate_conjecture",
            Self::Definition(_) => "define",
            Self::Skolem(_) => "choice_axiom",
            Self::Skolemised { .. } => "skolemize",
            Self::Inference { rule, .. } => rule,
            Self::Deferred(_) => "clausify",
        }
    }

    /// Replaces each step that it cites by that step's entry in `places`.
    pub(crate) fn renumber(&mut self, places: &[StepId]) {
        let update = |step: &mut StepId| *step = places[step.index()];
        match self {
            Self::NegatedConjecture(conjectures) => conjectures.iter_mut().for_each(update),
            Self::Inference { premises, .. } => {
                premises.iter_mut().for_each(|premise| update(&mut premise.step));
            }
            Self::Deferred(deferred) => update(&mut deferred.formula),
            Self::Skolemised { parent, .. } => update(parent),
            Self::Input { .. } | Self::Definition(_) | Self::Skolem(_) => {}
        }
    }
}

/// How a polymorphic or higher-order formula has become one of a simpler logic.
#[derive(Clone, Debug, Default)]
pub struct Translation {
    /// The same for all the translations of one formula.
    pub(crate) statement: usize,
    /// The values of its type variables, in the order of the text. Several lists give a disjunction.
    pub(crate) types: Vec<Vec<Type>>,
    /// Whether one of those stands for an unknown type, and whether one may stand for any.
    pub(crate) has_new_sorts: bool,
    pub(crate) is_partial: bool,
    /// If it has been made first-order, the Skolem symbols for its variables that are functions or formulas.
    pub(crate) functions: Option<Vec<Symbol>>,
}

/// Which clause of which formula a step states. No step of a [`Proof`](crate::Proof) has one.
#[derive(Clone, Copy, Debug)]
pub struct Deferred {
    pub(crate) formula: StepId,
    /// The index of the first symbol that the formula's clausification added.
    pub(crate) first_symbol: u32,
    pub(crate) clause: usize,
}

/// Where in a premise an inference was made.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Overlap {
    /// The index of the premise.
    pub premise: usize,
    /// The index of the literal.
    pub literal: usize,
    /// A term of that literal, or a side in a context that the theory extends it by.
    pub term: Term,
}

/// An instance of an earlier step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Premise {
    /// The step.
    pub step: StepId,
    /// Its universal variables by index, each with a term over the conclusion's variables. A term
    /// may also have variables that the conclusion lacks, which stand for any element of their sort.
    pub bindings: Vec<(u32, Term)>,
}

impl Premise {
    /// The step as it stands.
    pub(crate) fn whole(step: StepId) -> Self {
        Self { step, bindings: Vec::new() }
    }

    /// The step with each of some variables for itself.
    pub(crate) fn at(step: StepId, terms: &Terms, variables: &[Term]) -> Self {
        let itself = |&variable| Some((terms.as_variable(variable)?, variable));
        Self { step, bindings: variables.iter().filter_map(itself).collect() }
    }
}
