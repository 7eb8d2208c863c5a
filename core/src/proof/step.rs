//! The steps of a derivation.

use std::sync::Arc;

use crate::clausify::Deferred;
use crate::{Formula, Literal, Role, Symbol, Term};

/// The place of a step in its list. Premises come before their conclusions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StepId(pub(crate) u32);

impl StepId {
    /// The place, counting from 0.
    pub fn index(self) -> usize {
        self.0 as usize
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
    },
    /// It negates the conjunction of the conjectures.
    NegatedConjecture(Vec<StepId>),
    /// It defines a new symbol.
    Definition(Symbol),
    /// It says what new Skolem symbols are witnesses of.
    Skolem(Vec<Symbol>),
    /// Instances of its premises entail it.
    #[non_exhaustive]
    Inference {
        /// The name of the rule.
        rule: &'static str,
        /// The instances. A step may appear more than once.
        premises: Vec<Premise>,
        /// The terms at which quantifiers inside higher-order terms are instantiated.
        witnesses: Vec<Term>,
    },
    /// It is a clause of a formula, and the steps between them have not been worked out.
    #[doc(hidden)]
    Deferred(Deferred),
}

impl Origin {
    /// The steps that it cites, in order. A step may appear more than once.
    pub fn parents(&self) -> impl Iterator<Item = StepId> {
        let whole = match self {
            Self::NegatedConjecture(conjectures) => &conjectures[..],
            Self::Deferred(deferred) => std::slice::from_ref(&deferred.formula),
            _ => &[],
        };
        whole.iter().copied().chain(self.premises().iter().map(|premise| premise.step))
    }

    pub(super) fn premises(&self) -> &[Premise] {
        match self {
            Self::Inference { premises, .. } => premises,
            _ => &[],
        }
    }

    /// The rule, the role or the kind of step, in one word.
    pub(super) fn label(&self) -> &'static str {
        match self {
            Self::Input { role, .. } => role.keyword(),
            Self::NegatedConjecture(_) => "negate_conjecture",
            Self::Definition(_) => "define",
            Self::Skolem(_) => "skolemise",
            Self::Inference { rule, .. } => rule,
            Self::Deferred(_) => "clausify",
        }
    }

    /// Replaces each step that it cites by that step's entry in `places`.
    pub(super) fn renumber(&mut self, places: &[StepId]) {
        let update = |step: &mut StepId| *step = places[step.index()];
        match self {
            Self::NegatedConjecture(conjectures) => conjectures.iter_mut().for_each(update),
            Self::Inference { premises, .. } => {
                premises.iter_mut().for_each(|premise| update(&mut premise.step));
            }
            Self::Deferred(deferred) => update(&mut deferred.formula),
            Self::Input { .. } | Self::Definition(_) | Self::Skolem(_) => {}
        }
    }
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
