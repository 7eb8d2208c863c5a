//! What all path orderings share, in Löchner's polynomial formulation.

use std::cmp::Ordering;

use crate::logic::{Arguments, Term, Terms};

/// A strict ordering that compares terms as LPO does, but for the symbols that it treats itself.
///
/// Each case is monotone in [`greater`](Self::greater), so a `false` for lack of steps is safe.
pub trait PathOrder {
    /// Whether `left` is above `right` in every instance.
    fn greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool;

    /// Whether the ordering does not tell two terms apart.
    #[inline]
    fn is_alike(&self, _: &Terms, left: Term, right: Term) -> bool {
        left == right
    }

    /// The comparison that [`greater`](Self::greater) gives.
    #[inline]
    fn either_way(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        if left == right {
            Some(Ordering::Equal)
        } else if self.greater(terms, left, right) {
            Some(Ordering::Greater)
        } else {
            self.greater(terms, right, left).then_some(Ordering::Less)
        }
    }

    /// One step of LPO on two terms whose top symbols compare as `tops` says. Unordered arguments are
    /// compared as multisets, and others from the left.
    #[inline]
    fn by_path(&mut self, terms: &Terms, left: Term, right: Term, tops: Ordering) -> bool {
        let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
        match tops {
            Ordering::Greater => self.above_all(terms, left, rights),
            Ordering::Less => self.any_reaches(terms, lefts, right),
            Ordering::Equal if terms.shape(left).is_unordered() => {
                let [own, others] = self.unshared(terms, lefts, rights);
                self.dominates(terms, &own, &others) || self.any_reaches(terms, lefts, right)
            }
            Ordering::Equal => match self.first_difference(terms, lefts, rights) {
                Some(at) if self.greater(terms, lefts[at], rights[at]) => {
                    self.above_all(terms, left, &rights[at + 1..])
                }
                Some(at) => self.any_reaches(terms, &lefts[at + 1..], right),
                None => false,
            },
        }
    }

    /// Whether `left` is above each of the others.
    fn above_all(&mut self, terms: &Terms, left: Term, rights: &[Term]) -> bool {
        rights.iter().all(|&right| self.greater(terms, left, right))
    }

    /// Whether one of `lefts` is like `right`, or above it.
    fn any_reaches(&mut self, terms: &Terms, lefts: &[Term], right: Term) -> bool {
        lefts.iter().any(|&it| self.is_alike(terms, it, right) || self.greater(terms, it, right))
    }

    /// The multiset extension, for lists with no common member.
    fn dominates(&mut self, terms: &Terms, lefts: &[Term], rights: &[Term]) -> bool {
        let is_below = |&right: &Term| lefts.iter().any(|&left| self.greater(terms, left, right));
        !lefts.is_empty() && rights.iter().all(is_below)
    }

    /// Two lists, less what they have in common.
    fn unshared(&self, terms: &Terms, lefts: &[Term], rights: &[Term]) -> [Arguments; 2] {
        let [mut lefts, mut rights] = [lefts, rights].map(Arguments::from_slice);
        lefts.retain(|&mut left| {
            let twin = rights.iter().position(|&right| self.is_alike(terms, left, right));
            twin.map(|place| rights.remove(place)).is_none()
        });
        [lefts, rights]
    }

    /// The first place in which two lists are not alike.
    #[inline]
    fn first_difference(&self, terms: &Terms, lefts: &[Term], rights: &[Term]) -> Option<usize> {
        lefts.iter().zip(rights).position(|(&left, &right)| !self.is_alike(terms, left, right))
    }
}
