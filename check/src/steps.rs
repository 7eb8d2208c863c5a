//! The walk through a proof. If the problem has a model in which its conjectures fail, then so do
//! the steps accepted so far, apart from the conjectures themselves.

use delsup_tptp::{Expr, Language, Span, Statement, Tree};
use rustc_hash::{FxHashMap, FxHashSet};
use typed_arena::Arena;

use crate::Checked;
use crate::arrows::Arrows;
use crate::budget::Budget;
use crate::elaborate::Elaborator;
use crate::failure::{Failure, Fault, Verdict, reject};
use crate::higher::Reader;
use crate::introduced::Definition;
use crate::problem::{Dialect, Problem, declarations, is_conjecture};
use crate::signature::{Signature, Sort};
use crate::skolemise::Witness;
use crate::source::{Citation, Format, Inference, Skolemisation, Source, Translation};
use crate::term::{Head, Term, Terms};
use crate::translation::count_type_variables;

/// An accepted step.
pub(crate) struct Step<'t> {
    pub(crate) statement: Statement<'t>,
    /// An input that is beyond the proof's logic has none, and serves only to be translated.
    formula: Option<Term>,
    pub(crate) kind: Kind,
    /// Whether it is, or descends from, a conjecture.
    pub(crate) needs_conjecture: bool,
}

impl Step<'_> {
    fn stated(&self) -> Verdict<Term> {
        match self.formula {
            Some(formula) => Ok(formula),
            None => reject!("it cites `{}` itself, and not a translation", self.statement.name()),
        }
    }
}

fn dialect(proof: &Tree, format: Format) -> Dialect {
    let lowers = |it| {
        matches!(
            Source::of(it, format),
            Ok(Source::Translation(Translation { functions: Some(_), .. }))
        )
    };
    match proof.statements().any(|it| it.language() == Language::Thf) {
        _ if format >= Format::Four && proof.statements().any(lowers) => Dialect::Lowered,
        true => Dialect::HigherOrder,
        false => Dialect::FirstOrder,
    }
}

/// Whether two statements differ only in spaces and brackets. Only a clause may have free variables.
fn is_copy(step: Statement<'_>, original: Statement<'_>) -> bool {
    let is_clause = |it: Statement<'_>| matches!(it.language(), Language::Cnf | Language::Tcf);
    let spelt = |it: Expr<'_>| (std::mem::discriminant(&it.kind()), it.arity());
    let is_same = |(one, other): (Expr<'_>, Expr<'_>)| match one.spelling() {
        None => one.kind() == other.kind() && one.arity() == other.arity(),
        name => name == other.spelling() && spelt(one) == spelt(other),
    };
    (is_clause(original) || !is_clause(step))
        && step.formula().descendants().zip(original.formula().descendants()).all(is_same)
}

pub(crate) enum Kind {
    /// The positions of the problem's conjectures that it states.
    Conjecture(Vec<usize>),
    NegatedConjecture,
    Definition(Definition),
    Other,
}

pub(crate) struct Checker<'t> {
    pub(crate) terms: Terms<'t>,
    pub(crate) signature: Signature<'t>,
    pub(crate) problem: Problem<'t>,
    pub(crate) steps: FxHashMap<&'t str, Step<'t>>,
    /// What the latest step cites.
    pub(crate) parents: Vec<&'t str>,
    pub(crate) format: Format,
    /// The sorts that stand for existential type variables, each with the place of its own.
    pub(crate) unknown_types: FxHashMap<&'t str, Span>,
}

impl<'t> Checker<'t> {
    pub(crate) fn new(
        arena: &'t Arena<Term>,
        tree: &'t Tree,
        proof: &Tree,
        format: Format,
        budget: u64,
    ) -> Result<Self, Failure> {
        let mut arrows = Arrows::default();
        let (problem, signature) = Problem::new(tree, &mut arrows, dialect(proof, format))?;
        let terms = Terms::new(arena, Budget::new(budget), arrows);
        let mut checker = Self {
            terms,
            signature,
            problem,
            steps: FxHashMap::default(),
            parents: Vec::new(),
            format,
            unknown_types: FxHashMap::default(),
        };
        // `a = b` is well-typed at `$o` too, so the proof must not choose the types.
        if checker.signature.is_curried && checker.signature.has_default_types() {
            for statement in tree.statements().filter(|it| it.role() != "type") {
                checker.terms.budget.renew();
                let Self { terms, signature, .. } = &mut checker;
                let count = count_type_variables(statement.formula());
                signature.polymorphism.values = vec![Sort::INDIVIDUAL; count];
                let read = Reader::new(terms, signature).statement(statement);
                read.map_err(|fault| fault.in_problem().at(None))?;
                signature.polymorphism.scope.clear();
            }
        }
        Ok(checker)
    }

    /// Whether the problem is higher-order, and the proof is first-order.
    pub(crate) fn is_lowered(&self) -> bool {
        self.signature.is_curried && !self.signature.higher_order
    }

    /// Whether a formula of the problem is beyond the proof's logic.
    fn needs_translation(&self, statement: Statement<'t>) -> bool {
        self.format >= Format::Four
            && (self.is_lowered() || count_type_variables(statement.formula()) > 0)
    }

    pub(crate) fn run(&mut self, proof: &'t Tree) -> Result<Checked, Failure> {
        for declaration in declarations(proof) {
            let declared =
                self.signature.declare(&mut self.terms.arrows, declaration.formula(), true);
            declared.map_err(|error| Fault::from(error).at(Some(declaration.name())))?;
        }
        let mut last = None;
        for statement in proof.statements().filter(|it| it.role() != "type") {
            let name = statement.name();
            let step = self.step(statement).map_err(|fault| fault.at(Some(name)))?;
            self.steps.insert(name, step);
            last = Some(name);
        }
        self.ends_in_false(last).map_err(|fault| fault.at(last))?;
        Ok(Checked {
            steps: self.steps.len(),
            conjecture: !self.problem.conjectures.is_empty(),
            negates_conjecture: self
                .steps
                .values()
                .any(|it| matches!(it.kind, Kind::NegatedConjecture)),
            answers: 0,
        })
    }

    fn ends_in_false(&mut self, last: Option<&str>) -> Verdict<()> {
        let Some(last) = last.map(|name| &self.steps[name]) else {
            reject!("the proof has no steps");
        };
        if let Kind::Conjecture(_) = last.kind {
            reject!("the proof ends with a conjecture");
        }
        if !self.terms.same(last.formula.unwrap_or(Terms::TRUE), Terms::FALSE)? {
            reject!("it is the last step, and is not `$false`");
        }
        Ok(())
    }

    pub(crate) fn elaborate(&mut self, statement: Statement<'t>) -> Verdict<Term> {
        self.elaborate_with(statement, None)
    }

    /// The formula of a statement, perhaps with one variable given a value instead of being bound.
    pub(crate) fn elaborate_with(
        &mut self,
        statement: Statement<'t>,
        witness: Option<Witness<'t>>,
    ) -> Verdict<Term> {
        if self.signature.higher_order {
            let mut reader = Reader::new(&mut self.terms, &mut self.signature);
            reader.witness = witness;
            let term = reader.statement(statement)?;
            return self.terms.outline(term);
        }
        let mut elaborator = Elaborator::new(&mut self.terms, &mut self.signature);
        elaborator.witness = witness;
        elaborator.statement(statement)
    }

    fn step(&mut self, statement: Statement<'t>) -> Verdict<Step<'t>> {
        self.terms.budget.renew();
        if self.steps.contains_key(statement.name()) {
            reject!("an earlier step has the same name");
        }
        let source = Source::of(statement, self.format)?;
        match &source {
            Source::Definition(symbol) | Source::Skolemisation(Skolemisation { symbol, .. }) => {
                self.require_new(&[*symbol])?;
            }
            Source::Skolem(symbols)
            | Source::Translation(Translation { functions: Some(symbols), .. }) => {
                self.require_new(symbols)?;
            }
            Source::Input(name) if self.needs_translation(statement) => {
                let kind = self.input(name, statement, None)?;
                let needs_conjecture = matches!(kind, Kind::Conjecture(_));
                return Ok(Step { statement, formula: None, kind, needs_conjecture });
            }
            _ => {}
        }
        let formula = self.elaborate(statement)?;
        let kind = match &source {
            Source::Input(name) => self.input(name, statement, Some(formula))?,
            Source::NegatedConjecture(citations) => self.negated_conjecture(citations, formula)?,
            Source::Definition(symbol) => Kind::Definition(self.definition(*symbol, formula)?),
            Source::Skolem(symbols) => self.skolem_axiom(symbols, formula).map(|()| Kind::Other)?,
            Source::Skolemisation(skolemisation) => {
                let parent = self.premise(skolemisation.parent)?.0;
                self.skolemisation(skolemisation, parent, formula).map(|()| Kind::Other)?
            }
            Source::Translation(translation) => {
                self.translation(translation, statement, formula)?
            }
            Source::Inference(inference) => {
                self.inference(inference, statement, formula).map(|()| Kind::Other)?
            }
        };
        self.parents = source.parents();
        let needs_conjecture = matches!(kind, Kind::Conjecture(_))
            || self.parents.iter().any(|parent| self.steps[parent].needs_conjecture);
        Ok(Step { statement, formula: Some(formula), kind, needs_conjecture })
    }

    /// Without a `formula`, the step must be a copy.
    fn input(&mut self, name: &str, step: Statement<'t>, formula: Option<Term>) -> Verdict<Kind> {
        let conjecture = is_conjecture(step);
        let mut reason = format!("the problem has no formula named `{name}`");
        let mut stated = Vec::new();
        for (at, candidate) in self.problem.named(name).to_vec() {
            let is_same = match formula {
                Some(formula) if !self.needs_translation(candidate) => {
                    let original = self.elaborate(candidate).map_err(Fault::in_problem)?;
                    self.terms.same(original, formula)?
                }
                Some(_) => false,
                None => is_copy(step, candidate),
            };
            if !is_same {
                reason = format!("it differs from the problem's formula `{name}`");
            } else if is_conjecture(candidate) != conjecture {
                reason = format!("in the problem, `{name}` has the role `{}`", candidate.role());
            } else if conjecture {
                stated.push(at);
            } else {
                return Ok(Kind::Other);
            }
        }
        if stated.is_empty() { Err(Fault::Invalid(reason)) } else { Ok(Kind::Conjecture(stated)) }
    }

    fn translation(
        &mut self,
        translation: &Translation<'t>,
        step: Statement<'t>,
        formula: Term,
    ) -> Verdict<Kind> {
        let &Step { statement, formula: None, ref kind, .. } = self.cited(translation.parent)?
        else {
            reject!("it translates `{}`, which is no input that needs it", translation.parent);
        };
        let kind = match kind {
            Kind::Conjecture(stated) => Kind::Conjecture(stated.clone()),
            _ => Kind::Other,
        };
        if is_conjecture(step) != is_conjecture(statement) {
            reject!("`{}` has the role `{}`", translation.parent, statement.role());
        }
        let expected = self.translated(translation, statement, is_conjecture(statement))?;
        if !self.terms.same(expected, formula)? {
            reject!("it is not the translation of `{}`", translation.parent);
        }
        Ok(kind)
    }

    fn cited(&self, name: &str) -> Verdict<&Step<'t>> {
        match self.steps.get(name) {
            Some(step) => Ok(step),
            None => reject!("it cites `{name}`, which is not an earlier step"),
        }
    }

    /// A step that may be taken as true.
    fn premise(&self, name: &str) -> Verdict<(Statement<'t>, Term)> {
        match self.cited(name)? {
            Step { kind: Kind::Conjecture(_), .. } => reject!("it assumes the conjecture `{name}`"),
            step => Ok((step.statement, step.stated()?)),
        }
    }

    fn negated_conjecture(&mut self, citations: &[Citation<'_>], formula: Term) -> Verdict<Kind> {
        let (mut covered, mut parts) = (FxHashSet::<usize>::default(), Vec::new());
        for citation in citations {
            let step @ Step { kind: Kind::Conjecture(stated), .. } = self.cited(citation.step)?
            else {
                reject!("it negates `{}`, which is not a conjecture", citation.step);
            };
            if !citation.bindings.is_empty() {
                reject!("it cites the conjecture `{}` with bindings", citation.step);
            }
            self.terms.budget.spend(stated.len())?;
            covered.extend(stated);
            parts.push(step.stated()?);
        }
        if let Some((_, missed)) =
            self.problem.conjectures.iter().find(|it| !covered.contains(&it.0))
        {
            reject!("it leaves out the conjecture `{}`", missed.name());
        }
        if parts.is_empty() {
            reject!("the problem has no conjecture to negate");
        }
        let all = self.terms.connect(Head::And, &parts)?;
        let negation = self.terms.not(all)?;
        if !self.terms.same(negation, formula)? {
            reject!("it is not the negation of the conjecture");
        }
        Ok(Kind::NegatedConjecture)
    }

    fn inference(
        &mut self,
        inference: &Inference<'t>,
        statement: Statement<'t>,
        formula: Term,
    ) -> Verdict<()> {
        let (mut premises, mut cited) = (Vec::new(), Vec::new());
        for citation in &inference.citations {
            let (statement, formula) = self.premise(citation.step)?;
            premises.push(formula);
            cited.push(statement);
        }
        if let Some(certificate) = &inference.certificate {
            return self.by_certificate((inference, certificate), statement, formula);
        }
        // Either procedure will do. The likelier goes first, and each has the whole budget.
        let is_clause = matches!(statement.language(), Language::Cnf | Language::Tcf);
        let mut fault = None;
        for by_instances in [is_clause, !is_clause] {
            self.terms.budget.renew();
            let holds = match by_instances {
                true if self.signature.higher_order => {
                    self.by_higher_instances(inference, &cited, statement)
                }
                true => self.by_instances(inference, &premises, formula),
                false => self.by_normal_form(inference, &premises, formula),
            };
            match holds {
                Ok(true) => return Ok(()),
                Ok(false) => {}
                Err(over @ Fault::OverBudget(_)) => fault = Some(over),
                Err(other) => return Err(other),
            }
        }
        let reason = "it does not follow from the cited instances of its premises";
        Err(fault.unwrap_or_else(|| Fault::Invalid(reason.to_owned())))
    }
}
