//! The Knuth–Bendix ordering, in linear time. Weights are cached in the terms.

use std::cmp::Ordering;

use super::{Precedence, TermOrder, can_ascend, compare_multisets, is_unordered, reaches};
use crate::logic::{Symbol, Term, Terms, with_stack};

/// Variables are not counted in terms that are larger than this as trees.
const COUNTABLE: u32 = 1 << 20;

pub(super) struct Kbo {
    precedence: Precedence,
    /// For each variable, its occurrences in the greater term less those in the smaller.
    balance: Vec<i32>,
    counted: Vec<u32>,
    /// How many balances are negative.
    deficits: i32,
    /// The pairs passed on the way down, each with the first argument in which it differs.
    path: Vec<(Term, Term, usize)>,
    pending: Vec<Term>,
}

impl Kbo {
    pub(super) fn new(precedence: Precedence) -> Self {
        let (balance, counted, path, pending) = Default::default();
        Self { precedence, balance, counted, deficits: 0, path, pending }
    }

    #[inline]
    fn by_symbols(&self, terms: &Terms, left: Symbol, right: Symbol) -> Ordering {
        self.precedence.with_numerals(terms.signature(), left, right)
    }

    /// Descends to the pair that weight or precedence decides.
    fn decide(
        &mut self,
        terms: &Terms,
        mut left: Term,
        mut right: Term,
    ) -> Option<(Term, Term, Ordering)> {
        loop {
            let by_weight = terms.weight(left).cmp(&terms.weight(right));
            let verdict = match (terms.symbol(left), terms.symbol(right)) {
                (None, None) => return None,
                (Some(_), None) => Ordering::Greater,
                (None, Some(_)) => Ordering::Less,
                (Some(f), Some(g)) => by_weight.then_with(|| self.by_symbols(terms, f, g)),
            };
            if verdict.is_ne() {
                return Some((left, right, verdict));
            }
            if is_unordered(terms, left) {
                let path = std::mem::take(&mut self.path);
                let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
                let verdict = compare_multisets(lefts, rights, Term::eq, |&left, &right| {
                    with_stack(|| self.compare(terms, left, right))
                });
                self.path = path;
                return verdict
                    .filter(|verdict| verdict.is_ne())
                    .map(|verdict| (left, right, verdict));
            }
            let mut pairs = terms.arguments(left).iter().zip(terms.arguments(right));
            let index = pairs.position(|(left, right)| left != right)?;
            self.path.push((left, right, index));
            (left, right) = (terms.argument(left, index), terms.argument(right, index));
        }
    }

    fn count(&mut self, terms: &Terms, roots: &[Term], by: i32) {
        self.pending.extend_from_slice(roots);
        while let Some(term) = self.pending.pop() {
            if let Some(variable) = terms.as_variable(term) {
                if self.balance.len() <= variable as usize {
                    self.balance.resize(variable as usize + 32, 0);
                }
                let balance = &mut self.balance[variable as usize];
                self.deficits += i32::from(*balance + by < 0) - i32::from(*balance < 0);
                *balance += by;
                self.counted.push(variable);
            } else if !terms.is_ground(term) {
                self.pending.extend_from_slice(terms.arguments(term));
            }
        }
    }

    /// Whether, from the deciding pair up, the greater term has each variable at least as often.
    fn variables_allow(&mut self, terms: &Terms, left: Term, right: Term, sign: i32) -> bool {
        self.count(terms, &[left], sign);
        self.count(terms, &[right], -sign);
        while self.deficits == 0
            && let Some((left, right, index)) = self.path.pop()
        {
            self.count(terms, &terms.arguments(left)[index + 1..], sign);
            self.count(terms, &terms.arguments(right)[index + 1..], -sign);
        }
        for variable in self.counted.drain(..) {
            self.balance[variable as usize] = 0;
        }
        std::mem::take(&mut self.deficits) == 0
    }

    /// Whether `left` is above a different term, if the variables ascend with their indices.
    fn is_above_ascending(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        if let Some(index) = terms.as_variable(right) {
            return reaches(terms, left, index);
        }
        let Some((f, g)) = terms.symbol(left).zip(terms.symbol(right)) else { return false };
        self.count(terms, &[left], 1);
        self.count(terms, &[right], -1);
        // A variable weighs no less than a lower one, so it makes up for the lack of one.
        self.counted.sort_unstable();
        let (mut surplus, mut is_covered) = (0, true);
        for variable in self.counted.drain(..).rev() {
            surplus += std::mem::take(&mut self.balance[variable as usize]);
            is_covered &= surplus >= 0;
        }
        self.deficits = 0;
        let by_weight = terms.weight(left).cmp(&terms.weight(right));
        let mut pairs = terms.arguments(left).iter().zip(terms.arguments(right));
        is_covered
            && match by_weight.then_with(|| self.by_symbols(terms, f, g)) {
                Ordering::Equal => pairs
                    .find(|(left, right)| left != right)
                    .is_some_and(|(&left, &right)| self.is_above_ascending(terms, left, right)),
                verdict => verdict.is_gt(),
            }
    }
}

impl TermOrder for Kbo {
    fn compare_ascending(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        let is_saturated = terms.weight(left).max(terms.weight(right)) == u32::MAX;
        if left == right || is_saturated || !can_ascend(terms, left, right) {
            self.compare(terms, left, right)
        } else if self.is_above_ascending(terms, left, right) {
            Some(Ordering::Greater)
        } else {
            self.is_above_ascending(terms, right, left).then_some(Ordering::Less)
        }
    }

    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        if left == right {
            return Some(Ordering::Equal);
        }
        if terms.weight(left) == u32::MAX && terms.weight(right) == u32::MAX {
            return None;
        }
        self.path.clear();
        let (inner_left, inner_right, verdict) = self.decide(terms, left, right)?;
        let orient = |left, right| if verdict.is_gt() { (left, right) } else { (right, left) };
        let lacks =
            |(greater, smaller)| terms.variable_mask(smaller) & !terms.variable_mask(greater) != 0;
        if terms.is_ground(orient(left, right).1) {
            return Some(verdict);
        }
        if lacks(orient(left, right))
            || lacks(orient(inner_left, inner_right))
            || terms.size(left).max(terms.size(right)) > COUNTABLE
        {
            return None;
        }
        self.variables_allow(terms, inner_left, inner_right, verdict as i32).then_some(verdict)
    }
}
