//! Random choices, drawn from a proptest runner.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

pub(in crate::falsify) struct Dice<'a>(pub(in crate::falsify) &'a mut TestRunner);

impl Dice<'_> {
    /// Both ends are included. The draw is of 32 bits, so that it is the same on every machine.
    pub(in crate::falsify) fn between(&mut self, low: usize, high: usize) -> usize {
        let tree = (low as u32..=high as u32).new_tree(self.0);
        tree.expect("a range rejects nothing").current() as usize
    }

    pub(in crate::falsify) fn below(&mut self, bound: usize) -> usize {
        self.between(0, bound - 1)
    }

    pub(in crate::falsify) fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub(in crate::falsify) fn pick<'t, T>(&mut self, among: &'t [T]) -> &'t T {
        &among[self.below(among.len())]
    }

    /// One of the items, if there are any.
    pub(in crate::falsify) fn any<T>(&mut self, among: impl Iterator<Item = T>) -> Option<T> {
        let mut among: Vec<_> = among.collect();
        (!among.is_empty()).then(|| among.swap_remove(self.below(among.len())))
    }

    pub(in crate::falsify) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.between(0, last));
        }
    }
}
