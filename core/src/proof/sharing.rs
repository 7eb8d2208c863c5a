//! Abbreviations in bindings, since a unifier can be exponential as a tree.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Term, Terms};

/// Bindings with no more symbols than this in all are written out.
const READABLE: u64 = 2_000;
/// A term of this size or less is never worth a name.
const TINY: u32 = 8;

/// The subterms that one step's bindings repeat.
#[derive(Debug, Default)]
pub(super) struct Sharing {
    /// Each comes after its subterms.
    pub(super) terms: Vec<Term>,
    /// The places in `terms`.
    pub(super) numbers: FxHashMap<Term, usize>,
}

impl Sharing {
    pub(super) fn new(terms: &Terms, values: impl Iterator<Item = Term>) -> Self {
        let mut pending: Vec<(Term, bool)> = values.map(|value| (value, false)).collect();
        if pending.iter().map(|&(term, _)| u64::from(terms.size(term))).sum::<u64>() <= READABLE {
            return Self::default();
        }
        let (mut seen, mut repeated) = (FxHashSet::default(), FxHashSet::default());
        let mut order = Vec::new();
        while let Some((term, finished)) = pending.pop() {
            if finished {
                order.push(term);
            } else if seen.insert(term) {
                pending.push((term, true));
                pending.extend(terms.arguments(term).iter().map(|&argument| (argument, false)));
            } else {
                repeated.insert(term);
            }
        }
        order.retain(|&term| {
            terms.size(term) > TINY && terms.loose(term) == 0 && repeated.contains(&term)
        });
        Self { numbers: order.iter().copied().zip(0..).collect(), terms: order }
    }
}
