//! Skolemisation as an inference. Its status `esa` is never trusted.
//!
//! ```text
//!   F[∃Y. A]        the binder is under no `↔`, and is existential where it stands
//!   ────────────    f is new, and Xs are different variables that are bound around the binder,
//!   F[A[f(Xs)/Y]]   among them all that occur in A
//! ```
//!
//! The conclusion follows from the premise and `∀Xs. (∃Y. A) → A[f(Xs)/Y]`, and some `f` makes that true.

use delsup_tptp::{Expr, Infix, Kind, Language, Prefix, Quantifier, Span, Statement};
use rustc_hash::FxHashSet;

use crate::deep;
use crate::elaborate::{binder_parts, signs, variable_name};
use crate::failure::{Verdict, reject};
use crate::higher::unapply;
use crate::source::Skolemisation;
use crate::steps::Checker;
use crate::term::{Head, Term};

/// A value for the variable that a binder has at this place. It is read outside that binder.
#[derive(Clone, Copy)]
pub(crate) struct Witness<'t> {
    pub(crate) place: Span,
    pub(crate) value: Expr<'t>,
}

impl<'t> Checker<'t> {
    pub(crate) fn skolemisation(
        &mut self,
        &Skolemisation { symbol, variable, witness, .. }: &Skolemisation<'t>,
        parent: Statement<'t>,
        conclusion: Term,
    ) -> Verdict<()> {
        let (formula, mut around) = (parent.formula(), Vec::new());
        let binders = formula.descendants().filter(|it| matches!(it.kind(), Kind::Quantified(_)));
        let mut places = binders
            .flat_map(|binder| binder_parts(binder).0.map(move |it| (binder, it)))
            .filter(|&(_, it)| variable_name(it) == variable.kind());
        let (Some((binder, place)), None) = (places.next(), places.next()) else {
            reject!("its parent does not bind `{variable}` exactly once");
        };
        let is_clause = matches!(parent.language(), Language::Cnf | Language::Tcf);
        let existential = |positive| if positive { Quantifier::Exists } else { Quantifier::Forall };
        let sign = sign(formula, binder.span(), &mut around).filter(|_| !is_clause);
        if sign.map(|it| Kind::Quantified(existential(it))) != Some(binder.kind()) {
            reject!("`{variable}` is not existential where it stands");
        }

        let (head, arguments) = unapply(witness);
        let listed: FxHashSet<_> = arguments.iter().map(|it| it.kind()).collect();
        let around: FxHashSet<_> = around.into_iter().collect();
        if head.kind() != symbol.kind()
            || listed.len() < arguments.len()
            || !listed.is_subset(&around)
        {
            reject!(
                "its Skolem term is not `{symbol}` of different variables that are bound around `{variable}`"
            );
        }
        let is_missing =
            |it: &Expr<'_>| around.contains(&it.kind()) && !listed.contains(&it.kind());
        if let Some(missing) = binder.descendants().find(is_missing) {
            reject!("its Skolem term lacks `{missing}`, on which `{variable}` may depend");
        }

        let witness = Witness { place: place.span(), value: witness };
        let expected = self.elaborate_with(parent, Some(witness))?;
        if !self.terms.same(expected, conclusion)? {
            reject!("it is not its parent with the Skolem term for `{variable}`");
        }
        Ok(())
    }
}

/// Whether the subformula at `place` is under an even number of negations, if it has one sign.
/// `around` gets the variables that are bound around it.
fn sign(formula: Expr<'_>, place: Span, around: &mut Vec<Kind>) -> Option<bool> {
    if formula.span() == place {
        return Some(true);
    }
    let (at, inside) = formula.children().enumerate().find(|(_, it)| it.span().contains(place))?;
    let flips = flips(formula, at)?;
    if let Kind::Quantified(_) = formula.kind() {
        around.extend(binder_parts(formula).0.map(variable_name));
    }
    deep(|| sign(inside, place, around)).map(|positive| positive != flips)
}

/// Whether a child has the opposite of its parent's sign, if it has one sign.
pub(crate) fn flips(formula: Expr<'_>, at: usize) -> Option<bool> {
    match formula.kind() {
        Kind::Prefix(Prefix::Not) => Some(true),
        Kind::Quantified(Quantifier::Forall | Quantifier::Exists) => {
            (at + 1 == formula.arity()).then_some(false)
        }
        Kind::Infix(operator) => {
            let (Head::And, first, others, whole) = signs(operator)? else { return None };
            let is_first = (at == 0) != (operator == Infix::ImpliedBy);
            Some(whole != if is_first { first } else { others })
        }
        _ => None,
    }
}
