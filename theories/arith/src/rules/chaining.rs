//! Chaining, which is Fourier–Motzkin elimination of a greatest monomial.
//!
//! ```text
//!   C ∨ 0 ≤ j·u + s     D ∨ 0 ≤ -k·v + t
//!   ────────────────────────────────────   u and v unify to (σ, CS), and j, k > 0
//!      (C ∨ D ∨ 0 ≤ k·s + j·t ∨ CS) σ
//! ```
//!
//! An equation that cannot be solved for `u`, as `2·u ≈ s` over the integers, is a bound both ways.
//! Where two bounds leave a sum few values, the conclusion lists them.

use delsup_core::{Focus, Literal, Number, Rule, Term, Unifier};

use super::{greatest, value_of};
use crate::comparison::{Comparison, Relation, is_comparison};
use crate::lemma::Lemma;
use crate::polynomial::{Polynomial, is_negative, is_positive, magnitude};

/// No conclusion lists more values than this.
const MAX_CASES: u8 = 6;

pub(super) fn chain() -> Rule {
    let about =
        "adds two bounds so that a greatest summand cancels, or lists the few values between them";
    let [lower, upper] = [true, false].map(|it| move |premise: &mut Focus<'_>| keys(premise, it));
    Rule::binary("chain", about, lower, upper, add).only_if(is_comparison)
}

/// The greatest monomials that a literal bounds from below, or else from above.
fn keys(premise: &mut Focus<'_>, from_below: bool) -> Vec<Term> {
    let literal = premise.literal();
    let comparison = Comparison::of(premise.terms_mut(), literal);
    let Some(Comparison { polynomial, relation }) = comparison else { return Vec::new() };
    let mut keys =
        if relation == Relation::NotZero { Vec::new() } else { greatest(premise, &polynomial) };
    keys.retain(|&key| match relation {
        Relation::Zero => value_of(premise, &polynomial, key).is_none(),
        _ => polynomial.coefficient(key).is_some_and(|it| is_positive(it) == from_below),
    });
    keys
}

fn add(unifier: &mut Unifier<'_>, premises: [(Literal, Term); 2]) {
    let read = premises.map(|(literal, key)| {
        let coefficient =
            Comparison::of(unifier.terms_mut(), literal)?.polynomial.coefficient(key)?.clone();
        let (literal, key) = (literal.map(|side| unifier.apply(side)), unifier.apply(key));
        Some((literal, key, coefficient, Comparison::of(unifier.terms_mut(), literal)?))
    });
    let [Some((first, u, j, lower)), Some((second, v, k, upper))] = read else { return };
    // An equation may stand with either sign.
    let sign = |is_kept: bool, it: &Number| if is_kept { magnitude(it) } else { -magnitude(it) };
    let (a, b) = (sign(is_positive(&j), &k), sign(is_negative(&k), &j));
    let terms = unifier.terms_mut();
    let (gap, of_gap) = (Polynomial::of_difference(terms, u, v), -(&a * &j));
    let sum = lower
        .polynomial
        .clone()
        .scaled(&a)
        .plus(terms, &b, &upper.polynomial)
        .plus(terms, &of_gap, &gap);
    let relations = [lower.relation, upper.relation];
    if relations == [Relation::Zero; 2] {
        let equation = Comparison::new(sum, Relation::Zero).literal(terms);
        unifier.add(equation);
        return unifier.emit();
    }
    let facts = [(first, a), (second, b.clone()), (Literal::new(true, u, v), of_gap)];
    let facts = facts.into_iter().take(if u == v { 2 } else { 3 });
    let sum = Comparison::new(sum, Relation::bound(relations.contains(&Relation::Positive)));
    match sum.truth(terms) {
        Some(true) if relations == [Relation::NotNegative; 2] => {
            list_values(
                unifier,
                (second, upper.polynomial),
                &(sum.polynomial.constant / &b),
                facts,
            );
        }
        Some(true) => {}
        _ => {
            let bound = sum.literal(terms);
            Lemma::contradiction(facts.chain([(bound.negated(), Number::ONE)])).cite(unifier);
            unifier.add(bound);
            unifier.emit();
        }
    }
}

/// The second premise says `0 ≤ p`, and the facts add up to `p ≤ width`.
fn list_values(
    unifier: &mut Unifier<'_>,
    (second, p): (Literal, Polynomial),
    width: &Number,
    facts: impl Iterator<Item = (Literal, Number)>,
) {
    let terms = unifier.terms_mut();
    let is_whole = p.sort(terms) == delsup_core::NumberSort::Integer;
    let Some(last) = (0..MAX_CASES).find(|&it| width.floor() == it.into()) else { return };
    if !is_whole && !width.is_zero() || p.as_constant().is_some() {
        return;
    }
    let mut facts = Vec::from_iter(facts);
    let mut at_least = second;
    for value in 0..=last {
        let (terms, rest) = (unifier.terms_mut(), p.clone().shifted(-Number::from(value)));
        let [is_it, above] = [Relation::Zero, Relation::Positive]
            .map(|it| Comparison::new(rest.clone(), it).literal(terms));
        Lemma::trichotomy(is_it, above, at_least.negated()).cite(unifier);
        unifier.add(is_it);
        at_least = above;
    }
    facts[1].0 = at_least;
    Lemma::contradiction(facts).cite(unifier);
    unifier.emit();
}
