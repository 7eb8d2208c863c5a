//! Matching modulo linear arithmetic. `x + 1` matches any number, and `2·x` those that 2 divides.

use delsup_core::{Found, Matcher, Number, Operation, Term};

use crate::normal::is_linear;
use crate::polynomial::{Polynomial, bare, sort_of};

pub(crate) fn matches(
    matcher: &mut Matcher<'_>,
    pattern: Term,
    target: Term,
    found: &mut Found<'_>,
) -> bool {
    let terms = matcher.terms();
    if terms.is_ground(pattern) || terms.keeps_top(pattern) {
        return matcher.arguments(pattern, target, found);
    }
    if terms.ty(pattern) != terms.ty(target) || terms.loose(target) > 0 {
        return false;
    }
    if is_linear(terms, pattern) || bare(terms, pattern) != pattern {
        let [pattern, target] = [pattern, target].map(|it| Polynomial::of(matcher.terms_mut(), it));
        return take(matcher, &pattern.summands, target.shifted(-pattern.constant), found);
    }
    if let Some(instance) = instance(matcher, pattern) {
        return instance == target && found(matcher);
    }
    let terms = matcher.terms();
    let swapped =
        match (terms.operation(pattern), terms.arguments(pattern), terms.arguments(target)) {
            (Some(Operation::Product), &[a, b], &[c, d]) if terms.same_top(pattern, target) => {
                Some([(a, d), (b, c)])
            }
            _ => None,
        };
    matcher.arguments(pattern, target, found) || swapped.is_some_and(|it| matcher.pairs(&it, found))
}

/// The instance of a pattern whose variables all have values.
fn instance(matcher: &mut Matcher<'_>, pattern: Term) -> Option<Term> {
    if matcher.terms().is_ground(pattern) {
        return Some(pattern);
    }
    let variables = matcher.terms().variables([pattern]).into_iter();
    let values = variables.map(|(index, _)| Some((Some(index), matcher.matching().get(index)?)));
    let values: Vec<_> = values.collect::<Option<_>>()?;
    Some(matcher.terms_mut().substitute(pattern, |terms, variable| {
        values.iter().find(|it| it.0 == terms.as_variable(variable)).map_or(variable, |it| it.1)
    }))
}

/// Has the summands of a pattern take all that is left of the target. Variables come last among them.
fn take(
    matcher: &mut Matcher<'_>,
    patterns: &[(Term, Number)],
    mut target: Polynomial,
    found: &mut Found<'_>,
) -> bool {
    let mut open = Vec::new();
    for (pattern, coefficient) in patterns {
        match instance(matcher, *pattern) {
            Some(known) => {
                let known = Polynomial::of(matcher.terms_mut(), known);
                target = target.plus(matcher.terms(), &-coefficient, &known);
            }
            None => open.push((*pattern, coefficient.clone())),
        }
    }
    let Some(((first, coefficient), others)) = open.split_first() else {
        return target == Polynomial::default() && found(matcher);
    };
    let terms = matcher.terms_mut();
    if others.is_empty() && terms.is_variable(*first) {
        let (value, sort) = (target.divided(coefficient), sort_of(terms, *first));
        let value = (value.sort(terms) <= sort).then(|| value.build(terms, sort));
        return value.is_some_and(|value| matcher.pairs(&[(*first, value)], found));
    }
    target.summands.iter().any(|(monomial, own)| {
        own == coefficient
            && matcher.terms().ty(*monomial) == matcher.terms().ty(*first)
            && matcher.tick()
            && matcher.pairs(&[(*first, *monomial)], &mut |matcher| {
                let mut rest = target.clone();
                rest.summands.retain(|it| it.0 != *monomial);
                take(matcher, others, rest, found)
            })
    })
}
