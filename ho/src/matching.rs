//! Matching modulo βη. It finds the matcher of a pattern, and reads any other applied variable as
//! a prefix of its target: `F a` matches `g b a` with `F → g b`.

use delsup_core::{Arguments, Found, Head, Matcher, Term};
use smallvec::SmallVec;

use crate::lambda::{body, domain, invert, open, pattern_arguments};

pub(crate) fn matches(
    matcher: &mut Matcher<'_>,
    pattern: Term,
    target: Term,
    found: &mut Found<'_>,
) -> bool {
    let terms = matcher.terms_mut();
    if terms.is_ground(pattern) || terms.ty(pattern) != terms.ty(target) {
        return pattern == target && found(matcher);
    }
    match (terms.head(pattern), domain(terms, pattern)) {
        (Head::Variable(variable), _) => flexible(matcher, variable, pattern, target, found),
        (head, Some(parameter)) if head == Head::Lambda || terms.head(target) == Head::Lambda => {
            let bodies = (open(terms, pattern, parameter), open(terms, target, parameter));
            matcher.pairs(&[bodies], found)
        }
        _ => matcher.arguments(pattern, target, found),
    }
}

fn flexible(
    matcher: &mut Matcher<'_>,
    variable: u32,
    pattern: Term,
    target: Term,
    found: &mut Found<'_>,
) -> bool {
    if let Some(value) = matcher.matching().get(variable) {
        // A projection can leave its literal as it was, and its premise must not subsume it.
        let top = body(matcher.terms(), value);
        let projects =
            matches!(matcher.terms().head(top), Head::Bound(_)) && matcher.terms().arity(top) > 0;
        if projects && matcher.terms().arity(pattern) > 0 && !matcher.terms().is_ground(value) {
            return false;
        } else if let Some(instance) = full_instance(matcher, pattern) {
            return instance == target && found(matcher);
        }
    } else if let Some(indices) = pattern_arguments(matcher.terms(), pattern) {
        let terms = matcher.terms_mut();
        let head = terms.prefix(pattern, 0);
        return invert(terms, pattern, &indices, target)
            .is_some_and(|value| matcher.pairs(&[(head, value)], found));
    }
    let terms = matcher.terms_mut();
    let kept = terms.arity(target).checked_sub(terms.arity(pattern));
    let Some(kept) = kept.filter(|_| terms.head(target) != Head::Lambda) else { return false };
    let heads = (terms.prefix(pattern, 0), terms.prefix(target, kept));
    let rest = terms.arguments(pattern).iter().zip(&terms.arguments(target)[kept..]);
    // The heads come first, and their types are equal only if those of all the others are.
    let pairs: SmallVec<[_; 4]> = [heads].into_iter().chain(rest.map(|(&a, &b)| (a, b))).collect();
    matcher.pairs(&pairs, found)
}

/// The instance of a pattern, if all its variables have values.
fn full_instance(matcher: &mut Matcher<'_>, pattern: Term) -> Option<Term> {
    let variables = matcher.terms().variables([pattern]);
    let values = variables.iter().map(|&(index, _)| matcher.matching().get(index));
    let values: Arguments = values.collect::<Option<_>>()?;
    Some(matcher.terms_mut().substitute(pattern, |terms, variable| {
        let place = variables.iter().position(|it| Some(it.0) == terms.as_variable(variable));
        place.map_or(variable, |place| values[place])
    }))
}
