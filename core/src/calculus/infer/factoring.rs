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
use super::{Clause, Generator, Output};
use crate::calculus::theory::{Context, UnificationTheory};
use crate::logic::{Literal, Term};
use crate::record::RuleId;

impl<T: UnificationTheory> Generator<'_, T> {
    pub(super) fn factor(&self, context: &mut Context, given: &Clause, output: &mut Output<'_>) {
        for kept in given.sides.iter().filter(|side| side.positive && !side.is_extended()) {
            for (index, literal) in given.literals.iter().enumerate() {
                if !literal.positive || index == kept.literal as usize {
                    continue;
                }
                for (term, other) in [(literal.left, literal.right), (literal.right, literal.left)]
                {
                    let (literal, oriented) = (index as u32, other == Term::TRUE);
                    if term != Term::TRUE {
                        let lost = Side { literal, term, other, oriented, ..*kept };
                        self.factor_sides(context, given, kept, &lost, output);
                    }
                }
            }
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
        let variable = context.terms.is_variable(kept.term) || context.terms.is_variable(lost.term);
        let rule = if variable { RuleId::VEQ_FACT } else { RuleId::EQ_FACT };
        if !self.rules.is_on(rule) {
            return;
        }
        self.unify(context, given, lost.term, kept.term, &mut |context| {
            if kept.stays_above(context)
                && lost.stays_above(context)
                && given.stays_eligible(context, kept.literal as usize, false)
            {
                output.literals.clear();
                context.append_others(&given.literals, lost.literal as usize, &mut output.literals);
                // Factoring two atoms leaves `$true ≉ $true`, which only the bare calculus keeps.
                if !self.rules.simplify || [kept.other, lost.other] != [Term::TRUE; 2] {
                    let differ = Literal::new(false, kept.other, lost.other);
                    output.literals.push(context.apply_literal(differ));
                }
                output.finish(context, rule, &[given]);
            }
        });
    }
}
