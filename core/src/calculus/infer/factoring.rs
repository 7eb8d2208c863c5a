//! EqFact and VEqFact.
//!
//! ```text
//!   C' ∨ u' ≈ v' ∨ u ≈ v
//!   ──────────────────────────────   the theory unifies u' and u to (σ, CS)
//!   (C' ∨ v ≉ v' ∨ u ≈ v ∨ CS) σ
//! ```
//!
//! - The rule is VEqFact if `u` or `u'` is a variable.
//! - `u ≈ v` is σ-eligible. It is the literal that stays.
//! - `uσ ⋠ vσ` and `u'σ ⋠ v'σ`.

use super::clause::Side;
use super::site::Refusal;
use super::{Clause, Generator, Output, Site};
use crate::calculus::theory::{Context, UnificationTheory};
use crate::logic::{Literal, Term, Terms};
use crate::record::{Obstacle, RuleId};

/// Each `u'` that goes with the side `u`.
#[inline]
pub(super) fn rivals(clause: &Clause, kept: &Side) -> impl Iterator<Item = Side> {
    let others = clause.literals.iter().zip(0..).filter(|it| it.0.positive && it.1 != kept.literal);
    let sides = others.flat_map(|(it, literal)| {
        [(it.left, it.right), (it.right, it.left)].map(|(term, other)| Side {
            literal,
            term,
            other,
            oriented: other == Term::TRUE,
            ..*kept
        })
    });
    sides.filter(|side| side.term != Term::TRUE)
}

#[inline]
pub(super) fn factoring_rule(terms: &Terms, kept: &Side, lost: &Side) -> RuleId {
    let variable = terms.is_variable(kept.term) || terms.is_variable(lost.term);
    if variable { RuleId::VEQ_FACT } else { RuleId::EQ_FACT }
}

impl<T: UnificationTheory> Generator<'_, T> {
    pub(super) fn factor(&self, context: &mut Context, given: &Clause, output: &mut Output<'_>) {
        for kept in given.sides.iter().filter(|side| side.positive && !side.is_extended()) {
            rivals(given, kept)
                .for_each(|lost| self.factor_sides(context, given, kept, &lost, output));
        }
    }

    fn factor_sides(
        &self,
        context: &mut Context,
        given: &Clause,
        kept: &Side,
        lost: &Side,
        output: &mut Output<'_>,
    ) {
        let rule = factoring_rule(&context.terms, kept, lost);
        let sites = || [Site::side(given, lost), Site::side(given, kept)];
        let fails = self.unify(context, given, lost.term, kept.term, |context| {
            if let Some(refusal) = self.stops_factoring(context, rule, given, [lost, kept]) {
                return context.refuse((self.rules, rule), sites, refusal);
            }
            output.literals.clear();
            context.append_others(&given.literals, lost.literal as usize, &mut output.literals);
            // Factoring two atoms leaves `$true ≉ $true`, which only the bare calculus keeps.
            if !self.rules.simplify || [kept.other, lost.other] != [Term::TRUE; 2] {
                let differ = Literal::new(false, kept.other, lost.other);
                output.literals.push(context.apply_literal(differ));
            }
            output.finish(context, rule, &[given], &sites());
        });
        context.streaming.note(|| [[given.number; 2]]);
        if fails {
            context.refuse((self.rules, rule), sites, (Obstacle::NoUnifier, None));
        }
    }

    fn stops_factoring(
        &self,
        context: &mut Context,
        rule: RuleId,
        given: &Clause,
        [lost, kept]: [&Side; 2],
    ) -> Option<Refusal> {
        if !self.rules.is_on(rule) {
            Some((Obstacle::SwitchedOff, None))
        } else if !kept.stays_above(context) {
            Some((Obstacle::SmallerInstance, Some(1)))
        } else if !lost.stays_above(context) {
            Some((Obstacle::SmallerInstance, Some(0)))
        } else if !given.stays_eligible(context, kept.literal as usize, false) {
            Some((Obstacle::IneligibleInstance, Some(1)))
        } else {
            None
        }
    }
}
