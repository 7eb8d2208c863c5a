//! Sets of variables. A variable's level is the number of variables that are bound around it.

use smallvec::{SmallVec, smallvec};

/// A bit set with no zero word at its end.
#[derive(Clone, Default)]
pub(crate) struct Levels(SmallVec<[u64; 1]>);

fn place(level: u32) -> (usize, u64) {
    (level as usize / 64, 1 << (level % 64))
}

impl Levels {
    pub(crate) fn only(level: u32) -> Self {
        let (word, bit) = place(level);
        let mut words = smallvec![0; word + 1];
        words[word] = bit;
        Self(words)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn words(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn contains(&self, level: u32) -> bool {
        let (word, bit) = place(level);
        self.0.get(word).is_some_and(|word| word & bit != 0)
    }

    pub(crate) fn add(&mut self, other: &Self) {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own |= other);
    }

    pub(crate) fn remove(&mut self, level: u32) {
        let (word, bit) = place(level);
        if let Some(word) = self.0.get_mut(word) {
            *word &= !bit;
        }
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }
}
