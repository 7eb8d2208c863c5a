//! Textbook algorithms, against which core's own tests check the fast ones.

use std::collections::BTreeMap;

use crate::calculus::theory::{Rule, UnificationTheory, Unifier};
use crate::logic::{Term, Terms};

/// Superposition and factoring with full unification, and no rule of its own.
#[derive(Clone)]
pub(crate) struct Syntactic;

impl UnificationTheory for Syntactic {
    fn name(&self) -> &str {
        "syntactic"
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        if unifier.solve(left, right) {
            unifier.emit();
        }
    }

    fn rules(&self) -> Vec<Rule> {
        Vec::new()
    }
}

/// Extends `values` so that they take `pattern` to `target`. It leaves rubbish when it fails.
pub(crate) fn extend(
    terms: &Terms,
    values: &mut BTreeMap<Term, Term>,
    pattern: Term,
    target: Term,
) -> bool {
    if terms.is_variable(pattern) {
        return terms.ty(pattern) == terms.ty(target)
            && *values.entry(pattern).or_insert(target) == target;
    }
    let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(target));
    terms.head(pattern) == terms.head(target) && pairs.all(|(&p, &t)| extend(terms, values, p, t))
}

/// Whether one substitution takes each pattern to its target.
pub(crate) fn matches(terms: &Terms, patterns: &[Term], targets: &[Term]) -> bool {
    let mut values = BTreeMap::new();
    patterns.iter().zip(targets).all(|(&p, &t)| extend(terms, &mut values, p, t))
}

/// Every occurrence of a subterm, in prefix order.
pub(crate) fn subterms(terms: &Terms, term: Term) -> Vec<Term> {
    let below = terms.arguments(term).iter().flat_map(|&argument| subterms(terms, argument));
    [term].into_iter().chain(below).collect()
}

/// The most general common instance of two lists of terms.
pub(crate) fn unify(terms: &mut Terms, left: &[Term], right: &[Term]) -> Option<Vec<Term>> {
    let Some((&s, &t)) = left.iter().zip(right).find(|(s, t)| s != t) else {
        return Some(left.to_vec());
    };
    let (variable, value) = disagreement(terms, s, t);
    if !terms.is_variable(variable)
        || terms.ty(variable) != terms.ty(value)
        || subterms(terms, value).contains(&variable)
    {
        return None;
    }
    let [left, right] = [left, right].map(|side| {
        side.iter().map(|&term| terms.replace(term, variable, value)).collect::<Vec<_>>()
    });
    unify(terms, &left, &right)
}

/// The first pair of subterms with different heads. If one is a variable, the first is.
fn disagreement(terms: &Terms, s: Term, t: Term) -> (Term, Term) {
    let mut pairs = terms.arguments(s).iter().zip(terms.arguments(t));
    match pairs.find(|(s, t)| s != t).filter(|_| terms.head(s) == terms.head(t)) {
        Some((&s, &t)) => disagreement(terms, s, t),
        None if terms.is_variable(s) => (s, t),
        None => (t, s),
    }
}
