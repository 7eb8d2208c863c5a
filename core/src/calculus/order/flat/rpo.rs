//! Rubio's AC-RPO, which orients distributivity. Free symbols compare their arguments from the left.

use std::cmp::Ordering;

use super::{PathOrder, Steps, Strict, is_alike};
use crate::logic::{Arguments, Symbol, Term, Terms, with_stack};

pub(super) struct Rpo(pub(super) Steps);

impl Strict for Rpo {
    fn steps(&mut self) -> &mut Steps {
        &mut self.0
    }
}

impl PathOrder for Rpo {
    #[inline]
    fn is_alike(&self, terms: &Terms, left: Term, right: Term) -> bool {
        is_alike(terms, left, right)
    }

    fn greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        has_variables_of(terms, &[left], &[right])
            && !is_alike(terms, left, right)
            && self.0.take()
            && with_stack(|| self.by_heads(terms, left, right))
    }
}

/// A quick test, without which the embeddings of two incomparable sums would all be tried.
#[inline]
fn has_variables_of(terms: &Terms, lefts: &[Term], rights: &[Term]) -> bool {
    let mask = |side: &[Term]| side.iter().fold(0, |mask, &it| mask | terms.variable_mask(it));
    mask(rights) & !mask(lefts) == 0
}

impl Rpo {
    fn by_heads(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let Some(f) = terms.symbol(left) else { return false };
        let Some(g) = terms.symbol(right) else { return terms.contains(left, right) };
        if f != g || !terms.shape(left).is_flat() {
            return self.by_path(terms, left, right, self.0.precedence.compare(f, g));
        }
        self.sums(terms, f, terms.arguments(left), terms.arguments(right))
            == Some(Ordering::Greater)
    }

    /// Whether one list of summands is above another, or equal to it. Sums that the comparison makes
    /// up are never built as terms, and may have one summand.
    fn sums(
        &mut self,
        terms: &Terms,
        symbol: Symbol,
        left: &[Term],
        right: &[Term],
    ) -> Option<Ordering> {
        // The ordering is total and monotone on ground terms, so common summands do not matter.
        let [left, right] = self.unshared(terms, left, right);
        let is_greater = match (&left[..], &right[..]) {
            ([], []) => return Some(Ordering::Equal),
            ([], _) => false,
            (_, []) => true,
            _ if !has_variables_of(terms, &left, &right) || !self.0.take() => false,
            (&[left], &[right]) => self.greater(terms, left, right),
            (_, &[right]) => self.sum_above_term(terms, symbol, &left, right),
            _ => with_stack(|| self.above_sum(terms, symbol, &left, &right)),
        };
        is_greater.then_some(Ordering::Greater)
    }

    fn sum_above_term(
        &mut self,
        terms: &Terms,
        symbol: Symbol,
        left: &[Term],
        right: Term,
    ) -> bool {
        if !self.is_small(terms, symbol, right) {
            return self.any_reaches(terms, left, right);
        }
        terms.arguments(right).iter().all(|argument| {
            let argument = terms.parts(symbol, argument);
            with_stack(|| self.sums(terms, symbol, left, argument)) == Some(Ordering::Greater)
        })
    }

    fn above_sum(&mut self, terms: &Terms, symbol: Symbol, left: &[Term], right: &[Term]) -> bool {
        if let [only] = *left
            && !self.is_small(terms, symbol, only)
        {
            return self.above_all(terms, only, right);
        }
        let is_above_directly = left.len() > 1
            && self.sum_greater(terms, symbol, left, right)
            && (self.embedded(terms, symbol, right).into_iter())
                .all(|right| self.sums(terms, symbol, left, &right) == Some(Ordering::Greater));
        is_above_directly
            || (self.embedded(terms, symbol, left).into_iter())
                .any(|left| self.sums(terms, symbol, &left, right).is_some())
    }

    fn is_small(&self, terms: &Terms, symbol: Symbol, term: Term) -> bool {
        terms.symbol(term).is_some_and(|head| self.0.precedence.compare(head, symbol).is_lt())
    }

    /// The sums in which one summand with a small head gives way to one of its arguments.
    fn embedded(&self, terms: &Terms, symbol: Symbol, sum: &[Term]) -> Vec<Arguments> {
        let mut embedded = Vec::new();
        // Copies of a summand give the same sums, and to try each would take factorial time.
        let firsts = sum.iter().enumerate().filter(|&(place, term)| !sum[..place].contains(term));
        for (place, &term) in firsts.filter(|&(_, &term)| self.is_small(terms, symbol, term)) {
            for argument in terms.arguments(term) {
                let parts = [&sum[..place], terms.parts(symbol, argument), &sum[place + 1..]];
                embedded.push(parts.into_iter().flatten().copied().collect());
            }
        }
        embedded
    }
}
