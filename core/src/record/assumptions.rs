//! Guesses, and the sets of them that clauses assume.

use std::ops::Not;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A literal of the SAT solver: the claim that a component is true, or that it is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Guess(u32);

impl Guess {
    pub(crate) fn new(name: usize, positive: bool) -> Self {
        Self((name as u32) << 1 | u32::from(!positive))
    }

    pub(crate) fn name(self) -> usize {
        self.index() / 2
    }

    pub(crate) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Guess {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A set of guesses. Equal sets have equal handles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Assumptions(u32);

impl Assumptions {
    pub(crate) const NONE: Self = Self(0);
}

type Guesses = SmallVec<[Guess; 16]>;

/// The sets so far, each sorted.
pub(crate) struct Sets {
    sets: Vec<Arc<[Guess]>>,
    handles: FxHashMap<Arc<[Guess]>, Assumptions>,
    bytes: usize,
}

impl Default for Sets {
    fn default() -> Self {
        let mut sets = Self { sets: Vec::new(), handles: FxHashMap::default(), bytes: 0 };
        sets.intern(&[]);
        sets
    }
}

impl Sets {
    fn intern(&mut self, guesses: &[Guess]) -> Assumptions {
        if let Some(&handle) = self.handles.get(guesses) {
            return handle;
        }
        let (set, handle) = (Arc::from(guesses), Assumptions(self.sets.len() as u32));
        self.bytes += 80 + size_of_val(guesses);
        self.handles.insert(Arc::clone(&set), handle);
        self.sets.push(set);
        handle
    }

    pub(crate) fn get(&self, set: Assumptions) -> &[Guess] {
        &self.sets[set.0 as usize]
    }

    fn joined(&self, set: Assumptions, more: impl Iterator<Item = Guess>) -> Guesses {
        let mut all: Guesses = self.get(set).iter().copied().chain(more).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    #[inline]
    pub(crate) fn union(&mut self, one: Assumptions, other: Assumptions) -> Assumptions {
        if one == other || one.min(other) == Assumptions::NONE {
            return one.max(other);
        }
        self.intern(&self.joined(one, self.get(other).iter().copied()))
    }

    /// The set with more guesses, unless it would hold one and its negation.
    pub(crate) fn consistent_with(
        &mut self,
        set: Assumptions,
        more: impl Iterator<Item = Guess>,
    ) -> Option<Assumptions> {
        let all = self.joined(set, more);
        all.windows(2).all(|pair| pair[0] != !pair[1]).then(|| self.intern(&all))
    }

    /// The guesses of `set` that none of `own` has.
    pub(crate) fn beyond(&self, set: Assumptions, own: &[Assumptions]) -> Guesses {
        let is_own = |guess| own.iter().any(|&own| self.get(own).binary_search(guess).is_ok());
        self.get(set).iter().filter(|guess| !is_own(guess)).copied().collect()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }
}
