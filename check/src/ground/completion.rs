//! Ground completion for one AC symbol: equations between multisets become a convergent system.
//!
//! ```text
//!   l₁ → r₁    l₂ → r₂
//!   ───────────────────────────   m is the least sum that holds l₁ and l₂, which overlap
//!   m − l₁ + r₁  =  m − l₂ + r₂
//! ```
//!
//! Every rule follows from the equations, so stopping early is sound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::multiset::Multiset;
use crate::budget::Budget;
use crate::failure::Verdict;

/// How hard to try. Successive efforts alternate between two orderings, and grow.
///
/// Ordering by degree keeps sums short. The lexicographic ordering unfolds a large term into a sum
/// of smaller ones, as a prover does with distributivity, where the other would need many overlaps.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    lexicographic: bool,
    fuel: usize,
}

impl Effort {
    pub(super) const LEAST: Self = Self { lexicographic: false, fuel: 4096 };

    /// The work that equality saturation gets in one case, and whether it will never get more. The
    /// least effort does without it.
    pub(super) fn for_saturation(self) -> Option<(usize, bool)> {
        const UTMOST: usize = 1 << 24;
        let fuel = self.fuel.saturating_mul(if self.lexicographic { 16 } else { 8 });
        (self.lexicographic || self.fuel > Self::LEAST.fuel)
            .then_some((fuel.min(UTMOST), fuel >= UTMOST))
    }

    /// How many efforts came before it.
    pub(super) fn level(self) -> u32 {
        (self.fuel / Self::LEAST.fuel).ilog2() + u32::from(self.lexicographic)
    }

    pub(super) fn next(self) -> Self {
        let fuel = self.fuel.saturating_mul(if self.lexicographic { 4 } else { 1 });
        Self { lexicographic: !self.lexicographic, fuel }
    }
}

struct Rule {
    left: Multiset,
    right: Multiset,
    bits: u64,
}

pub(super) struct Completion<'a> {
    budget: &'a Budget,
    effort: Effort,
    used: usize,
    /// A rule is taken out when a later one reduces its left side.
    rules: Vec<Option<Rule>>,
    /// Pairs of rules, by the degree of their overlap.
    overlaps: BinaryHeap<Reverse<(u128, usize, usize)>>,
    /// Whether nothing has been skipped, so that equal sums have equal normal forms.
    pub(super) finished: bool,
}

impl<'a> Completion<'a> {
    pub(super) fn new(
        mut equations: Vec<[Multiset; 2]>,
        effort: Effort,
        budget: &'a Budget,
    ) -> Verdict<Self> {
        let (rules, overlaps) = Default::default();
        let mut this = Self { budget, effort, used: 0, rules, overlaps, finished: true };
        equations.sort_by_key(|[left, right]| Reverse(left.degree().max(right.degree())));
        loop {
            if this.used > effort.fuel {
                this.finished = false;
                return Ok(this);
            }
            if let Some(equation) = equations.pop() {
                this.orient(equation, &mut equations)?;
            } else if let Some(Reverse((_, first, second))) = this.overlaps.pop() {
                equations.extend(this.critical_pair(first, second));
            } else {
                return Ok(this);
            }
        }
    }

    fn spend(&mut self, units: usize) -> Verdict<()> {
        self.used += units;
        self.budget.spend(units)
    }

    fn critical_pair(&mut self, first: usize, second: usize) -> Option<[Multiset; 2]> {
        let pair = [self.rules[first].as_ref()?, self.rules[second].as_ref()?];
        let overlap = pair[0].left.overlap(&pair[1].left)?;
        let [left, right] = pair.map(|rule| overlap.replace(&rule.left, &rule.right, 1));
        self.finished &= left.is_some() && right.is_some();
        Some([left?, right?])
    }

    fn orient(
        &mut self,
        [left, right]: [Multiset; 2],
        pending: &mut Vec<[Multiset; 2]>,
    ) -> Verdict<()> {
        let (left, right) = (self.normalise(left)?, self.normalise(right)?);
        let order =
            if self.effort.lexicographic { left.cmp(&right) } else { left.by_degree(&right) };
        if order.is_eq() {
            return Ok(());
        }
        let (left, right) = if order.is_gt() { (left, right) } else { (right, left) };
        let (bits, number) = (left.bits(), self.rules.len());
        let mut work = number;
        for (at, slot) in self.rules.iter_mut().enumerate() {
            let Some(rule) = slot.as_ref().filter(|rule| rule.bits & bits != 0) else { continue };
            work += 16 + 2 * (rule.left.width() + left.width());
            if rule.left.copies(&left) > 0 {
                pending.extend(slot.take().map(|rule| [rule.left, rule.right]));
            } else if let Some(overlap) = rule.left.overlap(&left) {
                self.overlaps.push(Reverse((overlap.degree(), at, number)));
            }
        }
        self.rules.push(Some(Rule { left, right, bits }));
        self.spend(work)
    }

    /// An equal sum, which no rule reduces unless `finished` becomes false.
    pub(super) fn normalise(&mut self, mut sum: Multiset) -> Verdict<Multiset> {
        let limit = self.used.saturating_add(self.effort.fuel);
        while self.used <= limit {
            let (bits, mut work) = (sum.bits(), 8 + sum.width() + self.rules.len() / 4);
            let mut candidates = self.rules.iter().flatten().filter(|it| it.bits & !bits == 0);
            let reduct = candidates.find_map(|rule| {
                work += rule.left.width();
                let copies = sum.copies(&rule.left);
                (copies > 0).then(|| sum.replace(&rule.left, &rule.right, copies))
            });
            self.spend(work)?;
            match reduct {
                None => return Ok(sum),
                Some(None) => break,
                Some(Some(next)) => sum = next,
            }
        }
        self.finished = false;
        Ok(sum)
    }
}
