//! The lexicographic path ordering, in Löchner's polynomial formulation.

use std::cmp::Ordering;

use super::{
    Precedence, TermOrder, can_ascend, compare_by, compare_multisets, is_unordered, reaches,
};
use crate::logic::{Term, Terms, with_stack};

/// A comparison that needs more steps than this has no answer.
const STEPS: u32 = 50_000;

pub(super) struct Lpo {
    precedence: Precedence,
    steps_left: u32,
    is_ascending: bool,
}

impl Lpo {
    pub(super) fn new(precedence: Precedence) -> Self {
        Self { precedence, steps_left: 0, is_ascending: false }
    }

    /// Every case is monotone in its recursive calls, so a `false` for lack of steps is safe.
    fn greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let lacks_variables = terms.variable_mask(right) & !terms.variable_mask(left) != 0;
        if left == right || (lacks_variables && !self.is_ascending) || self.steps_left == 0 {
            return false;
        }
        self.steps_left -= 1;
        if terms.is_deep(left) || terms.is_deep(right) {
            with_stack(|| self.by_heads(terms, left, right))
        } else {
            self.by_heads(terms, left, right)
        }
    }

    fn by_heads(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        if let Some(index) = terms.as_variable(right).filter(|_| self.is_ascending) {
            return reaches(terms, left, index);
        }
        let Some(f) = terms.symbol(left) else { return false };
        let Some(g) = terms.symbol(right) else { return terms.contains(left, right) };
        let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
        match self.precedence.compare(f, g) {
            Ordering::Greater => self.above_all(terms, left, rights),
            Ordering::Less => self.any_reaches(terms, lefts, right),
            Ordering::Equal if is_unordered(terms, left) => {
                let greater =
                    |&a: &Term, &b: &Term| self.greater(terms, a, b).then_some(Ordering::Greater);
                compare_multisets(lefts, rights, Term::eq, greater) == Some(Ordering::Greater)
                    || self.any_reaches(terms, lefts, right)
            }
            Ordering::Equal => match lefts.iter().zip(rights).position(|(a, b)| a != b) {
                Some(at) if self.greater(terms, lefts[at], rights[at]) => {
                    self.above_all(terms, left, &rights[at + 1..])
                }
                Some(at) => self.any_reaches(terms, &lefts[at + 1..], right),
                None => false,
            },
        }
    }

    fn above_all(&mut self, terms: &Terms, left: Term, rights: &[Term]) -> bool {
        rights.iter().all(|&right| self.greater(terms, left, right))
    }

    fn any_reaches(&mut self, terms: &Terms, lefts: &[Term], right: Term) -> bool {
        lefts.iter().any(|&left| left == right || self.greater(terms, left, right))
    }
}

impl TermOrder for Lpo {
    fn compare_ascending(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        self.is_ascending = can_ascend(terms, left, right);
        let order = self.compare(terms, left, right);
        self.is_ascending = false;
        order
    }

    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        compare_by(left, right, |left, right| {
            self.steps_left = STEPS;
            self.greater(terms, left, right)
        })
    }
}
