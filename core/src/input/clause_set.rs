//! The clauses that a search starts from.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::sync::{Arc, OnceLock};

use crate::input::Renaming;
use crate::input::relevance::Occurrences;
use crate::logic::{Literal, Logic, Printer, Role, Terms, Type, Vocabulary};
use crate::record::{Content, Lineage, Origin, Step, StepId};

/// One clause of a problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InputClause {
    /// The literals. Variables are numbered from 0, without gaps.
    pub literals: Vec<Literal>,
    /// The step that states exactly these literals.
    pub step: StepId,
    /// The role of the formula that it comes from. It is never [`Role::Conjecture`].
    pub role: Role,
    /// Which formula it comes from. Clauses of one formula have one number.
    pub source: u32,
}

/// A consequence of a problem that an earlier search has found.
#[derive(Clone, Debug)]
pub(crate) struct Lemma {
    pub(crate) clause: InputClause,
    pub(crate) lineage: Lineage,
}

/// A problem in clause form, with the steps that lead to each clause.
///
/// It displays as a TPTP problem: CNF, or TCF or THF with type declarations. Symbols that
/// share a name are renamed apart there, so that a reader needs no overloading and no polymorphism.
#[derive(Clone, Debug)]
pub struct ClauseSet {
    pub(crate) logic: Logic,
    pub(crate) terms: Terms,
    pub(crate) steps: Arc<[Step]>,
    pub(crate) clauses: Vec<InputClause>,
    /// Theories, orderings and weights do not see these. Only the passive clauses do.
    pub(crate) lemmas: Vec<Lemma>,
    /// Predicates that a formula defines, each with that formula's number.
    pub(crate) definitions: rustc_hash::FxHashMap<crate::logic::Symbol, u32>,
    /// Whether it has only some instances of a polymorphic formula.
    pub(crate) is_partial: bool,
    /// Filled from `clauses` when it is first needed.
    pub(crate) occurrences: OnceLock<Occurrences>,
}

impl ClauseSet {
    pub(crate) fn new(
        logic: Logic,
        terms: Terms,
        steps: Vec<Step>,
        clauses: Vec<InputClause>,
    ) -> Self {
        Self {
            logic,
            terms,
            steps: steps.into(),
            clauses,
            lemmas: Vec::new(),
            definitions: Default::default(),
            is_partial: false,
            occurrences: OnceLock::new(),
        }
    }

    /// Takes clauses as they are, apart from the numbers of their variables.
    ///
    /// Proofs call them `input_0`, `input_1` and so on, as does the displayed set. Nothing is
    /// negated, so [`Role::Conjecture`] is read as [`Role::NegatedConjecture`].
    pub fn from_clauses(
        mut terms: Terms,
        clauses: impl IntoIterator<Item = (Role, Vec<Literal>)>,
    ) -> Self {
        let (mut steps, mut renaming) = (Vec::new(), Renaming::default());
        let clauses = clauses.into_iter().zip(0..).map(|((role, literals), source)| {
            let role = if role == Role::Conjecture { Role::NegatedConjecture } else { role };
            let literals = renaming.clause(&mut terms, &literals);
            let name = format!("input_{source}").into();
            let origin = Origin::Input { name, role, text: None, translation: None };
            let content = Content::Clause(literals.clone());
            let step = Step::push(&mut steps, Step { content, origin });
            InputClause { literals, step, role, source }
        });
        let clauses: Vec<InputClause> = clauses.collect();
        let signature = terms.signature();
        let is_own_sort = |ty| ty > Type::INDIVIDUAL && signature.split_arrow(ty).is_none();
        let sorted = signature.types().any(is_own_sort);
        let mut sides = clauses.iter().flat_map(|it| &it.literals).flat_map(|it| it.sides());
        let logic = match sorted {
            _ if sides.any(|side| terms.needs_thf(side)) => Logic::HigherOrder,
            true => Logic::ManySorted,
            false => Logic::Untyped,
        };
        Self::new(logic, terms, steps, clauses)
    }

    /// The set as a TPTP problem, which is also how it displays.
    pub fn to_tptp(&self) -> String {
        self.to_string()
    }

    /// The logic of the problem.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// The signature and terms.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The clauses.
    pub fn clauses(&self) -> &[InputClause] {
        &self.clauses
    }
}

impl Display for ClauseSet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = Cow::Borrowed(&self.terms);
        if terms.signature().is_polymorphic() || terms.signature().namesakes().next().is_some() {
            terms.to_mut().signature_mut().make_names_plain();
        }
        if self.is_partial {
            writeln!(
                out,
                "% These are instances of polymorphic formulas. A model of them shows nothing."
            )?;
        }
        let printer = Printer::file(&terms, self.logic);
        let literals = self.clauses.iter().flat_map(|clause| &clause.literals);
        let used = || Vocabulary::of(literals.flat_map(|literal| literal.sides()).collect());
        printer.declarations(out, self.logic, used, |number| format!("type_{number}"))?;
        for (number, clause) in self.clauses.iter().enumerate() {
            // A clause of a definition need not define anything.
            let role = if clause.role == Role::Definition { Role::Axiom } else { clause.role };
            write!(out, "{}(input_{number}, {}, ", self.logic.clause_keyword(), role.keyword())?;
            printer.stated_clause(out, self.logic, &clause.literals)?;
            out.write_str(").\n")?;
        }
        Ok(())
    }
}
