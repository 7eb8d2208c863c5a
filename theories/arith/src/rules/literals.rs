//! Simplifications of comparisons.
//!
//! ```text
//!   C ∨ 2·x < 7         C ∨ 2·x ≈ 7         C ∨ 0 ≤ p ∨ 0 ≤ p + 1
//!   ═════════════       ═══════════         ═════════════════════
//!   C ∨ 0 ≤ 3 - x            C                   C ∨ 0 ≤ p + 1
//! ```

use delsup_core::{Focus, Literal, Number, Rule, Term, Terms};

use crate::comparison::{Comparison, Relation, is_comparison, is_inequality};
use crate::lemma::Lemma;

/// Replaces the premise by a tautology.
pub(crate) fn conclude_truth(premise: &mut Focus<'_>) {
    premise.drop_others();
    premise.add(Literal::atom(true, Term::TRUE));
    premise.emit();
}

/// Concludes the other literals, since the one in focus is false by itself.
pub(crate) fn drop_false(premise: &mut Focus<'_>) {
    let literal = premise.literal();
    if literal.positive || literal.is_atom() {
        Lemma::contradiction([(literal, Number::ONE)]).cite(premise);
    }
    premise.emit();
}

/// Whether it is an equation between two different atoms or an atom and a numeral, and needs no mark removed.
fn is_plain(terms: &Terms, literal: Literal) -> bool {
    let Literal { left, right, constraint, .. } = literal;
    let is_simple = |it| terms.operation(it).is_none();
    !literal.is_atom()
        && !constraint
        && is_simple(left)
        && is_simple(right)
        && (terms.value(left).is_none() || terms.value(right).is_none())
        && [left, right].iter().all(|&it| terms.value(it).is_none_or(Number::is_int))
}

pub(super) fn normalise() -> Rule {
    let about = "evaluates a comparison, or cancels, divides and tightens it";
    let rule = Rule::simplification("normalise", about, |premise| {
        let (literal, terms) = (premise.literal(), premise.terms_mut());
        let Some(comparison) = Comparison::of(terms, literal) else { return };
        match comparison.truth(terms) {
            Some(true) => return conclude_truth(premise),
            Some(false) => return drop_false(premise),
            None => {}
        }
        let (comparison, step) = comparison.normal(terms);
        let mut normal = comparison.literal(terms);
        // Splitting takes no constraint, and the ground solver is the best place for a ground one.
        normal.constraint =
            literal.constraint && !literal.sides().iter().all(|&it| terms.is_ground(it));
        if normal.same_as(literal) && normal.constraint == literal.constraint {
            return;
        }
        if comparison.relation.is_bound() {
            Lemma::weakening(literal, &step, normal).cite(premise);
        }
        premise.add(normal);
        premise.emit();
    });
    rule.only_if(|terms, literal| is_comparison(terms, literal) && !is_plain(terms, literal))
}

pub(super) fn bounds() -> Rule {
    let about =
        "deletes the tighter of two bounds on one sum, or a clause whose bounds leave no gap";
    let rule = Rule::shortcut("bounds", about, |premise| {
        let literal = premise.literal();
        let others =
            Vec::from_iter(premise.others().filter(|&it| is_inequality(premise.terms(), it)));
        if others.is_empty() {
            return;
        }
        let Some(own) = Comparison::of(premise.terms_mut(), literal) else { return };
        for other in others {
            let terms = premise.terms_mut();
            let Some([weaker, denial]) = Comparison::of(terms, other)
                .zip(Comparison::of(terms, other.negated()))
                .map(<[_; 2]>::from)
            else {
                continue;
            };
            if implies(&own, &weaker) {
                Lemma::weakening(literal, &Number::ONE, other).cite(premise);
                return premise.emit();
            }
            if implies(&denial.normal(terms).0, &own) {
                return conclude_truth(premise);
            }
        }
    });
    rule.only_if(is_inequality).when_chosen()
}

/// Whether two bounds are on one sum, and the first is at least as tight.
fn implies(tight: &Comparison, loose: &Comparison) -> bool {
    let key =
        |it: &Comparison| (it.polynomial.constant.clone(), it.relation == Relation::NotNegative);
    tight.polynomial.summands == loose.polynomial.summands && key(tight) <= key(loose)
}
