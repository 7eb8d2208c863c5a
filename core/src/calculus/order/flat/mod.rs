//! AC-compatible orderings, as Yamada, Winkler, Hirokawa and Middeldorp define them in *AC-KBO
//! Revisited*. The two share their way of comparing two sums.
//!
//! Both take a word under an associative symbol for a sum. Only terms that they cannot tell apart
//! are compared from the left. From the left alone, `a·b` could be above `g(c)` but `a·b·u` below
//! `g(c)·u`.

mod kbo;
mod rpo;

use std::cmp::Ordering;

use super::{Precedence, TermOrder, compare_by, compare_multisets};
use crate::calculus::strategy::OrderKind;
use crate::logic::{Arguments, Symbol, Term, Terms, with_stack};

/// A comparison that needs more steps than this has no answer.
const STEPS: u32 = 4000;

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
            let shape = terms.shape(left);
            if shape.is_flat() || shape.is_unordered() {
                return unshared(terms, left, right)[0].is_empty();
            }
            first_difference(terms, left, right).is_none()
        })
}

/// Takes out of both what they have in common.
fn cancel(terms: &Terms, left: &mut Arguments, right: &mut Arguments) {
    left.retain(|&mut term| {
        let twin = right.iter().position(|&other| is_alike(terms, term, other));
        twin.map(|place| right.remove(place)).is_none()
    });
}

/// The arguments of two terms, less those that they have in common.
fn unshared(terms: &Terms, left: Term, right: Term) -> [Arguments; 2] {
    let [mut left, mut right] = [left, right].map(|it| Arguments::from_slice(terms.arguments(it)));
    cancel(terms, &mut left, &mut right);
    [left, right]
}

fn first_difference(terms: &Terms, left: Term, right: Term) -> Option<usize> {
    let mut pairs = terms.arguments(left).iter().zip(terms.arguments(right));
    pairs.position(|(&left, &right)| !is_alike(terms, left, right))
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

/// A strict ordering. Each case is monotone in its recursive calls, so a `false` for lack of steps
/// is safe.
trait Strict: Send + Sized {
    fn steps(&mut self) -> &mut Steps;

    fn greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool;

    /// The multiset extension, for lists with no common member.
    fn dominates(&mut self, terms: &Terms, left: &[Term], right: &[Term]) -> bool {
        !left.is_empty()
            && right.iter().all(|&right| left.iter().any(|&left| self.greater(terms, left, right)))
    }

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
        compare_by(left, right, |left, right| {
            self.0.steps().left = STEPS;
            self.0.greater(terms, left, right)
        })
    }
}
