//! Extensionality resolution, after Gupta, Kovács, Kragl and Voronkov.
//!
//! ```text
//!   D ∨ x ≈ y     C ∨ s ≉ t
//!   ───────────────────────   s ≉ t is eligible and no constraint, and D has only atoms
//!   D{x → s, y → t} ∨ C
//! ```
//!
//! Completeness does not need it. But `x ≈ y` is below the rest of its clause, so without it the
//! search never thinks of proving two sets equal by their members.

use super::partners::Place;
use super::{Clause, Generator, Output, Site};
use crate::calculus::theory::{Context, UnificationTheory};
use crate::logic::{Literal, Terms};
use crate::record::RuleId;

/// Longer clauses are seldom axioms of extensionality.
const MAX_LENGTH: usize = 6;

/// The index of `x ≈ y`, if the clause is a first premise.
pub(super) fn extensional_literal(terms: &Terms, clause: &Clause) -> Option<usize> {
    let mut equations = clause.literals.iter().enumerate().filter(|(_, it)| !it.is_atom());
    let (index, &Literal { left, right, positive, .. }) = equations.next()?;
    let fits = positive
        && clause.lineage.depth == 0
        && (2..=MAX_LENGTH).contains(&clause.literals.len())
        && terms.is_variable(left)
        && terms.is_variable(right)
        && left != right
        && equations.next().is_none();
    fits.then_some(index)
}

/// The indices of the literals by which the clause is a second premise.
pub(super) fn disequations(terms: &Terms, clause: &Clause) -> impl Iterator<Item = u32> {
    clause.eligible.iter().copied().filter(|&index| {
        let literal = clause.literals[index as usize];
        let has_variable_side = literal.sides().iter().any(|&side| terms.is_variable(side));
        !(literal.positive || literal.constraint || literal.is_atom() || has_variable_side)
    })
}

impl<T: UnificationTheory> Generator<'_, T> {
    /// `given` is renamed apart.
    pub(super) fn resolve_extensionally(
        &self,
        context: &mut Context,
        given: &Clause,
        output: &mut Output<'_>,
    ) {
        let active = |places: &[Place]| -> Vec<(&Clause, usize)> {
            let places = places.iter().filter(|place| self.clauses.is_active(place.clause));
            places.map(|place| (&self.clauses[place.clause], place.side as usize)).collect()
        };
        let mut pairs = Vec::new();
        for index in disequations(&context.terms, given) {
            let axioms = active(&self.partners.extensional).into_iter();
            pairs.extend(axioms.map(|axiom| [axiom, (given, index as usize)]));
        }
        if let Some(index) = extensional_literal(&context.terms, given) {
            let goals = active(&self.partners.disequations).into_iter();
            pairs.extend(goals.map(|goal| [(given, index), goal]));
        }
        for [(axiom, equation), (goal, disequation)] in pairs {
            let sites = [Site::literal(axiom, equation), Site::literal(goal, disequation)];
            let conclude = &mut |context: &mut Context| {
                output.literals.clear();
                context.append_others(&goal.literals, disequation, &mut output.literals);
                context.append_others(&axiom.literals, equation, &mut output.literals);
                output.finish(context, RuleId::EXT_RES, &[axiom, goal], &sites);
            };
            let (variables, values) = (axiom.literals[equation], goal.literals[disequation]);
            context.solve(given.variables, conclude, |mut unifier| {
                if unifier.bind(variables.left, values.left)
                    && unifier.bind(variables.right, values.right)
                {
                    unifier.emit();
                }
            });
        }
    }
}
