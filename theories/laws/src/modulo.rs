//! Matching modulo the laws, for simplification. A pattern that does not match by its shape gets one
//! more chance at each of its symbols: by the symbol's inverse, or by one rule read backwards.

use delsup_core::{Arguments, Found, Matcher, Shape, Symbol, Term};

use crate::matching::{Match, instance};
use crate::system::System;

pub(crate) fn matches(
    system: &System,
    matcher: &mut Matcher<'_>,
    (pattern, target): (Term, Term),
    found: &mut Found<'_>,
) -> bool {
    let terms = matcher.terms();
    let (top, may_rewrite) = (terms.symbol(pattern), system.may_rewrite(terms, pattern));
    // Matching modulo AC takes an instance to be no smaller than its pattern.
    let by_shape = match terms.shape(pattern) {
        Shape::Ac => delsup_ac::matches(matcher, pattern, target, found),
        _ => matcher.by_shape(pattern, target, found),
    };
    let Some(symbol) = top.filter(|_| may_rewrite && !by_shape) else { return by_shape };
    let terms = matcher.terms();
    if terms.ty(pattern) != terms.ty(target) {
        return false;
    }
    let patterns = Arguments::from_slice(terms.arguments(pattern));
    let known: Vec<_> = patterns.iter().map(|&it| known_instance(matcher, it)).collect();
    let arguments: Arguments = known.iter().map(|it| it.unwrap_or(target)).collect();
    match (0..known.len()).filter(|&at| known[at].is_none()).collect::<Vec<_>>()[..] {
        [] => matcher.terms_mut().app(symbol, &arguments) == target && found(matcher),
        [place] if system.has_inverse(symbol) => system
            .solve_for(matcher.terms_mut(), (symbol, place), &arguments, target)
            .is_some_and(|value| matcher.pairs(&[(patterns[place], value)], found)),
        _ => backwards(system, matcher, (symbol, &patterns), target, found),
    }
}

/// The instance of a pattern, if all its variables have values.
fn known_instance(matcher: &mut Matcher<'_>, pattern: Term) -> Option<Term> {
    let mut values = Vec::new();
    for (index, ty) in matcher.terms().variables([pattern]) {
        let value = matcher.matching().get(index)?;
        values.push((matcher.terms_mut().variable(index, ty), value));
    }
    Some(instance(matcher.terms_mut(), pattern, &values))
}

/// Matches the patterns onto the arguments of a term that rewrites to the target.
fn backwards(
    system: &System,
    matcher: &mut Matcher<'_>,
    (symbol, patterns): (Symbol, &[Term]),
    target: Term,
    found: &mut Found<'_>,
) -> bool {
    system.rules_for(symbol).any(|rule| {
        let terms = matcher.terms_mut();
        let fits = terms.arity(rule.left) == patterns.len()
            && terms.variables([rule.left]).len() == terms.variables([rule.right]).len();
        let Some(values) = fits.then(|| Match::new(terms).all(&[(rule.right, target)])).flatten()
        else {
            return false;
        };
        let mut arguments =
            terms.map_arguments(rule.left, |terms, it| instance(terms, it, &values));
        let is_unordered =
            matches!(terms.signature().shape(symbol), Shape::Ac | Shape::Commutative);
        (0..=usize::from(is_unordered)).any(|_| {
            let pairs: Vec<_> = patterns.iter().copied().zip(arguments.iter().copied()).collect();
            arguments.reverse();
            matcher.tick() && matcher.pairs(&pairs, found)
        })
    })
}
