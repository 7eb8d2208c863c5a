//! AC-KBO: the Knuth–Bendix ordering, with sums compared as multisets.

use std::cmp::Ordering;

use super::{PathOrder, Steps, Strict, is_alike};
use crate::logic::{Term, Terms, with_stack};

/// Variables are not counted in terms that are larger than this as trees.
const COUNTABLE: u32 = 1 << 16;

pub(super) struct Kbo {
    steps: Steps,
    /// Each variable of the smaller term, with how many occurrences the other has yet to match.
    owed: Vec<(Term, u32)>,
    pending: Vec<Term>,
}

impl Kbo {
    pub(super) fn new(steps: Steps) -> Self {
        Self { steps, owed: Vec::new(), pending: Vec::new() }
    }

    fn has_variables_of(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        if terms.is_ground(right) {
            return true;
        }
        if terms.size(left).max(terms.size(right)) > COUNTABLE {
            return false;
        }
        self.owed.clear();
        for (root, owes) in [(right, true), (left, false)] {
            self.pending.push(root);
            while let Some(term) = self.pending.pop() {
                if !terms.is_variable(term) {
                    self.pending.extend(
                        terms.arguments(term).iter().filter(|&&term| !terms.is_ground(term)),
                    );
                } else if let Some((_, count)) = self.owed.iter_mut().find(|owed| owed.0 == term) {
                    *count = if owes { *count + 1 } else { count.saturating_sub(1) };
                } else if owes {
                    self.owed.push((term, 1));
                }
            }
        }
        self.owed.iter().all(|&(_, count)| count == 0)
    }

    fn breaks_tie(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let (Some(f), Some(g)) = (terms.symbol(left), terms.symbol(right)) else { return false };
        if f != g {
            return self.steps.precedence.compare(f, g).is_gt();
        }
        let shape = terms.shape(left);
        let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
        if shape.is_flat() {
            let [lefts, rights] = self.unshared(terms, lefts, rights);
            self.sum_greater(terms, f, &lefts, &rights)
        } else if shape.is_unordered() {
            let [lefts, rights] = self.unshared(terms, lefts, rights);
            self.dominates(terms, &lefts, &rights)
        } else {
            let at = self.first_difference(terms, lefts, rights);
            at.is_some_and(|at| self.greater(terms, lefts[at], rights[at]))
        }
    }
}

impl Strict for Kbo {
    fn steps(&mut self) -> &mut Steps {
        &mut self.steps
    }
}

impl PathOrder for Kbo {
    #[inline]
    fn is_alike(&self, terms: &Terms, left: Term, right: Term) -> bool {
        is_alike(terms, left, right)
    }

    fn greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let by_weight = terms.weight(left).cmp(&terms.weight(right));
        by_weight.is_ge()
            && terms.variable_mask(right) & !terms.variable_mask(left) == 0
            && terms.weight(right) < u32::MAX
            && self.steps.take()
            && self.has_variables_of(terms, left, right)
            && (by_weight == Ordering::Greater
                || with_stack(|| self.breaks_tie(terms, left, right)))
    }
}
