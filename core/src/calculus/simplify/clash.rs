//! Constraints that no equation can ever solve.
//!
//! ```text
//!   C ∨ f(s̄) ≉ g(t̄)
//!   ═══════════════   f and g are free and differ, and no side of an equation may have either on top
//! ```
//!
//! Rewriting keeps such symbols on top, so the literal is true in the model that saturation builds.
//! Only the two tops are looked at: anything deeper is Decompose's work.

use super::{Draft, Fate, Scope};
use crate::calculus::theory::Context;
use crate::logic::{Literal, Symbol, Terms};
use crate::record::RuleId;

/// The symbols that equations leave alone. By default there are none.
#[derive(Default)]
pub(crate) struct Rigid {
    /// By symbol.
    is_rigid: Vec<bool>,
    /// An equation with one of these on top overlaps a law, and may give equations with any top.
    in_laws: Vec<Symbol>,
    has_deleted: bool,
}

impl Rigid {
    /// It is for first-order clauses, and those that the theory builds in.
    pub(crate) fn of<'a>(
        terms: &Terms,
        literals: impl Iterator<Item = &'a Literal>,
        in_laws: &[Symbol],
    ) -> Self {
        let is_rigid =
            terms.signature().symbols().map(|it| terms.signature().is_free(it)).collect();
        let mut this = Self { is_rigid, in_laws: in_laws.to_vec(), has_deleted: false };
        this.allow_for(terms, literals);
        this
    }

    /// Says whether a symbol was rigid that is no longer.
    fn allow_for<'a>(
        &mut self,
        terms: &Terms,
        literals: impl Iterator<Item = &'a Literal>,
    ) -> bool {
        let equations = literals.filter(|literal| literal.positive && !literal.is_atom());
        equations.flat_map(|literal| literal.sides()).fold(false, |changed, side| {
            let is_plain =
                |top: &Symbol| terms.signature().is_free(*top) && !self.in_laws.contains(top);
            let was_rigid = match terms.symbol(side).filter(is_plain) {
                Some(top) => self.is_rigid.get_mut(top.index()).is_some_and(std::mem::take),
                None => std::mem::take(&mut self.is_rigid).contains(&true),
            };
            changed || was_rigid
        })
    }

    /// Superposition gives no equation a new top, but splitting and a theory's rules can.
    pub(crate) fn note_active(&mut self, context: &mut Context, literals: &[Literal]) {
        if self.allow_for(&context.terms, literals.iter()) && self.has_deleted {
            context
                .lose_completeness("an equation came up after constraints were deleted as clashes");
        }
    }

    #[inline]
    pub(super) fn simplify(&mut self, scope: &mut Scope<'_>, draft: &Draft) -> Fate {
        let terms = &scope.context.terms;
        let rigid =
            |side| terms.symbol(side).filter(|it| self.is_rigid.get(it.index()) == Some(&true));
        let clashes = |literal: &Literal| {
            literal.constraint
                && rigid(literal.left).zip(rigid(literal.right)).is_some_and(|(f, g)| f != g)
        };
        if !draft.literals.iter().any(clashes) || !scope.rules.is_on(RuleId::CLASH) {
            return Fate::Unchanged;
        }
        self.has_deleted = true;
        scope.delete(draft, RuleId::CLASH)
    }
}
