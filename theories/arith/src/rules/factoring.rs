//! Inferences within one clause.
//!
//! ```text
//!   C ∨ j·u + k·v + s ⋈ 0          C ∨ 0 ≤ u + s ∨ 0 ≤ v + t           C ∨ s ≉ t
//!   ─────────────────────────      ──────────────────────────────      ─────────────────
//!   (C ∨ (j+k)·u + s ⋈ 0 ∨ CS) σ   (C ∨ t < s ∨ 0 ≤ v + t ∨ CS) σ      C ∨ s < t ∨ t < s
//! ```
//!
//! `u` is a greatest monomial, and it unifies with `v` to `(σ, CS)`.

use delsup_core::{Focus, Literal, Number, Rule, Term, Terms};

use super::greatest;
use crate::comparison::{Comparison, Relation, is_comparison, is_inequality};
use crate::lemma::Lemma;
use crate::polynomial::{Polynomial, is_positive};
use crate::unify::{Abstraction, unify};

/// Whether two different monomials are worth unifying. Ground ones are left to the ground solver.
fn may_meet(terms: &Terms, one: Term, other: Term) -> bool {
    one != other && terms.same_top(one, other) && !(terms.is_ground(one) && terms.is_ground(other))
}

pub(super) fn cancel(abstraction: Abstraction) -> Rule {
    let rule = Rule::inference("cancel", "unifies two summands of one literal", move |premise| {
        let literal = premise.literal();
        let Some(Comparison { polynomial, relation }) =
            Comparison::of(premise.terms_mut(), literal)
        else {
            return;
        };
        let greatest = greatest(premise, &polynomial);
        for (place, &u) in greatest.iter().enumerate() {
            for (v, k) in polynomial.summands.iter().filter(|it| !greatest[..place].contains(&it.0))
            {
                if !may_meet(premise.terms(), u, *v) {
                    continue;
                }
                premise.branch(|premise| {
                    let terms = premise.terms_mut();
                    let gap = Polynomial::of_difference(terms, u, *v);
                    let merged = Comparison::new(polynomial.clone().plus(terms, k, &gap), relation)
                        .literal(terms);
                    if relation.is_bound() {
                        let same = Literal::new(true, u, *v);
                        let facts = [
                            (literal, Number::ONE),
                            (same, k.clone()),
                            (merged.negated(), Number::ONE),
                        ];
                        Lemma::contradiction(facts).cite(premise);
                    }
                    premise.add(merged);
                    unify(premise, abstraction, u, *v);
                });
            }
        }
    });
    rule.only_if(is_comparison).however_instantiated()
}

pub(super) fn factor_bounds(abstraction: Abstraction) -> Rule {
    let about = "unifies the greatest summands of two bounds, and compares the rest";
    let rule = Rule::inference("factor_bounds", about, move |premise| {
        let literal = premise.literal();
        let Some(own) = Comparison::of(premise.terms_mut(), literal) else { return };
        let others =
            Vec::from_iter(premise.others().filter(|&it| is_inequality(premise.terms(), it)));
        for u in if others.is_empty() { Vec::new() } else { greatest(premise, &own.polynomial) } {
            for &other in &others {
                factor(premise, abstraction, (&own, u), other);
            }
        }
    });
    rule.only_if(is_inequality)
}

fn factor(
    premise: &mut Focus<'_>,
    abstraction: Abstraction,
    (own, u): (&Comparison, Term),
    other: Literal,
) {
    let Some((kept, j)) =
        Comparison::of(premise.terms_mut(), other).zip(own.polynomial.coefficient(u))
    else {
        return;
    };
    for (v, k) in &kept.polynomial.summands {
        let (terms, ratio) = (premise.terms(), j / k);
        if !is_positive(&ratio) || !(may_meet(terms, u, *v) || u == *v && !terms.is_ground(u)) {
            continue;
        }
        premise.branch(|premise| {
            let (literal, terms) = (premise.literal(), premise.terms_mut());
            let gap = Polynomial::of_difference(terms, u, *v);
            let excess = own
                .polynomial
                .clone()
                .plus(terms, &-&ratio, &kept.polynomial)
                .plus(terms, &-j, &gap);
            let is_strict =
                own.relation == Relation::Positive || kept.relation == Relation::NotNegative;
            let exceeds = Comparison::new(excess, Relation::bound(is_strict)).literal(terms);
            let facts = [
                (literal, Number::ONE),
                (other.negated(), ratio),
                (Literal::new(true, u, *v), -j),
                (exceeds.negated(), Number::ONE),
            ];
            Lemma::contradiction(facts).cite(premise);
            premise.add(exceeds);
            unify(premise, abstraction, u, *v);
        });
    }
}

pub(super) fn trichotomy() -> Rule {
    let rule = Rule::inference("unequal", "concludes s < t or t < s from s != t", |premise| {
        let sides = premise.literal().sides();
        let lemma = Lemma::of_sides(premise.terms_mut(), sides);
        lemma.literals[1..].iter().for_each(|&bound| premise.add(bound));
        lemma.cite(premise);
        premise.emit();
    });
    rule.only_if(|terms, it| {
        !it.positive && !it.constraint && !it.is_atom() && is_comparison(terms, it)
    })
}
