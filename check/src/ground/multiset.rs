//! Sums of constants under an AC symbol.

use std::cmp::{Ordering, Reverse};

/// Constants with their positive counts, from the greatest constant down. The derived order is
/// therefore the lexicographic one, in which one constant outweighs any number of smaller ones.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Multiset(Vec<(usize, u64)>);

impl Multiset {
    /// `None` if a count overflows.
    pub(super) fn new(mut entries: Vec<(usize, u64)>) -> Option<Self> {
        entries.sort_by_key(|entry| Reverse(entry.0));
        let mut merged: Vec<(usize, u64)> = Vec::with_capacity(entries.len());
        for (constant, count) in entries {
            match merged.last_mut() {
                Some(last) if last.0 == constant => last.1 = last.1.checked_add(count)?,
                _ if count > 0 => merged.push((constant, count)),
                _ => {}
            }
        }
        Some(Self(merged))
    }

    /// How many different constants it has.
    pub(super) fn width(&self) -> usize {
        self.0.len()
    }

    pub(super) fn degree(&self) -> u128 {
        self.0.iter().map(|it| u128::from(it.1)).sum()
    }

    pub(super) fn by_degree(&self, other: &Self) -> Ordering {
        self.degree().cmp(&other.degree()).then_with(|| self.cmp(other))
    }

    /// A summary: a part's bits are among those of the whole.
    pub(super) fn bits(&self) -> u64 {
        self.0.iter().fold(0, |bits, it| bits | 1 << (it.0 % 64))
    }

    fn count(&self, constant: usize) -> u64 {
        self.0.binary_search_by(|it| constant.cmp(&it.0)).map_or(0, |at| self.0[at].1)
    }

    /// How many copies of `part` it holds.
    pub(super) fn copies(&self, part: &Self) -> u64 {
        part.0.iter().map(|&(constant, count)| self.count(constant) / count).min().unwrap_or(0)
    }

    /// Exchanges copies of `old`, which it must hold, for `new`. `None` if a count overflows.
    pub(super) fn replace(&self, old: &Self, new: &Self, copies: u64) -> Option<Self> {
        let kept = self.0.iter().map(|&(it, count)| Some((it, count - old.count(it) * copies)));
        let added = new.0.iter().map(|&(it, count)| Some((it, count.checked_mul(copies)?)));
        Self::new(kept.chain(added).collect::<Option<_>>()?)
    }

    /// The least sum that holds both, if they have a constant in common.
    pub(super) fn overlap(&self, other: &Self) -> Option<Self> {
        if self.0.iter().all(|it| other.count(it.0) == 0) {
            return None;
        }
        let extra = other.0.iter().map(|&(it, count)| (it, count.saturating_sub(self.count(it))));
        Self::new(self.0.iter().copied().chain(extra).collect())
    }
}
