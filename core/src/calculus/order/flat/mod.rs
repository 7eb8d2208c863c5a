//! AC-compatible orderings, as Yamada, Winkler, Hirokawa and Middeldorp define them in *AC-KBO
//! Revisited*. The two share their way of comparing two sums.
//!
//! Both take a word under an associative symbol for a sum. Only terms that they cannot tell apart
//! are compared from the left. From the left alone, `a·b` could be above `g(c)` but `a·b·u` below
//! `g(c)·u`.

mod kbo;
mod rpo;

use std::cmp::Ordering;

use super::{PathOrder, Precedence, TermOrder, compare_multisets};
use crate::calculus::strategy::OrderKind;
use crate::logic::{Arguments, Symbol, Term, Terms, with_stack};

/// A comparison that needs more steps than this has no answer.
const STEPS: u32 = 8000;

pub(super) fn ordering(kind: OrderKind, precedence: Precedence) -> Box<dyn TermOrder> {
    let steps = Steps { precedence, left: 0 };
    match kind {
        OrderKind::Lpo => Box::new(Both(rpo::Rpo(steps))),
        OrderKind::Kbo => Box::new(Both(kbo::Kbo::new(steps))),
    }
}

/// Whether two terms are the same but for the order of the letters of their words.
#[inline]
fn is_alike(terms: &Terms, left: Term, right: Term) -> bool {
    left == right || (terms.signature().has_words() && are_anagrams(terms, left, right))
}

fn are_anagrams(terms: &Terms, left: Term, right: Term) -> bool {
    let size = terms.size(left);
    let may_be = terms.same_top(left, right) && size == terms.size(right) && size < u32::MAX;
    may_be
        && !terms.is_syntactic(left)
        && with_stack(|| {
            let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
            let shape = terms.shape(left);
            if shape.is_flat() || shape.is_unordered() {
                return Anagrams.unshared(terms, lefts, rights)[0].is_empty();
            }
            Anagrams.first_difference(terms, lefts, rights).is_none()
        })
}

/// The ordering in which nothing is above anything, to compare lists by.
struct Anagrams;

impl PathOrder for Anagrams {
    fn greater(&mut self, _: &Terms, _: Term, _: Term) -> bool {
        false
    }

    fn is_alike(&self, terms: &Terms, left: Term, right: Term) -> bool {
        is_alike(terms, left, right)
    }
}

struct Steps {
    precedence: Precedence,
    left: u32,
}

impl Steps {
    fn take(&mut self) -> bool {
        self.left = self.left.saturating_sub(1);
        self.left > 0
    }
}

/// An ordering that compares sums.
trait Strict: PathOrder + Send + Sized {
    fn steps(&mut self) -> &mut Steps;

    /// Compares two sums with no common summand: by the summands whose heads are above `symbol`,
    /// then by length, then by the other summands. A variable on the right may become any of these.
    fn sum_greater(
        &mut self,
        terms: &Terms,
        symbol: Symbol,
        left: &[Term],
        right: &[Term],
    ) -> bool {
        let precedence = &self.steps().precedence;
        let rank = |term: &Term| terms.symbol(*term).map(|head| precedence.compare(head, symbol));
        let part = |terms: &[Term], wanted: &[Option<Ordering>]| -> Arguments {
            terms.iter().filter(|term| wanted.contains(&rank(term))).copied().collect()
        };
        let left_big = part(left, &[Some(Ordering::Greater)]);
        let right_big = part(right, &[Some(Ordering::Greater), None]);
        let left_small = part(left, &[Some(Ordering::Less)]);
        if !left_big.is_empty() || !right_big.is_empty() {
            return self.dominates(terms, &left_big, &right_big);
        }
        left.len() > right.len()
            || (left.len() == right.len() && self.dominates(terms, &left_small, right))
    }
}

struct Both<S>(S);

impl<S: Strict> TermOrder for Both<S> {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        if left != right && is_alike(terms, left, right) {
            let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
            let mut compare = |&s: &Term, &t: &Term| with_stack(|| self.compare(terms, s, t));
            if terms.shape(left).is_unordered() {
                return compare_multisets(lefts, rights, Term::eq, compare);
            }
            return lefts.iter().zip(rights).find(|(s, t)| s != t).and_then(|(s, t)| compare(s, t));
        }
        self.0.steps().left = STEPS;
        self.0.either_way(terms, left, right)
    }
}
