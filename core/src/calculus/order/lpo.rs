//! The lexicographic path ordering.

use std::cmp::Ordering;

use super::{PathOrder, Precedence, TermOrder, can_ascend, reaches};
use crate::logic::{Term, Terms, with_stack};

/// A comparison that needs more steps than this has no answer.
const STEPS: u32 = 100_000;

pub(super) struct Lpo {
    precedence: Precedence,
    steps_left: u32,
    is_ascending: bool,
}

impl Lpo {
    pub(super) fn new(precedence: Precedence) -> Self {
        Self { precedence, steps_left: 0, is_ascending: false }
    }

    fn by_heads(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        if let Some(index) = terms.as_variable(right).filter(|_| self.is_ascending) {
            return reaches(terms, left, index);
        }
        let Some(f) = terms.symbol(left) else { return false };
        let Some(g) = terms.symbol(right) else { return terms.contains(left, right) };
        self.by_path(terms, left, right, self.precedence.with_numerals(terms.signature(), f, g))
    }
}

impl PathOrder for Lpo {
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
}

impl TermOrder for Lpo {
    fn compare_ascending(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        self.is_ascending = can_ascend(terms, left, right);
        let order = self.compare(terms, left, right);
        self.is_ascending = false;
        order
    }

    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        self.steps_left = STEPS;
        self.either_way(terms, left, right)
    }
}
