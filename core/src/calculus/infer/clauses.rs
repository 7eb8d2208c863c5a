//! The active clauses. Indices keep the keys of retired ones, which no later clause answers to.

use std::ops::Index;

use slotmap::DenseSlotMap;

use super::Clause;

slotmap::new_key_type! {
    pub(crate) struct ClauseId;
}

/// The map is dense, so that the test of a key reads only a small table.
#[derive(Default)]
pub(crate) struct Clauses(DenseSlotMap<ClauseId, Clause>);

impl Clauses {
    pub(crate) fn insert(&mut self, clause: Clause) -> ClauseId {
        self.0.insert_with_key(|id| Clause { id, ..clause })
    }

    pub(crate) fn remove(&mut self, id: ClauseId) -> Option<Clause> {
        self.0.remove(id)
    }

    #[inline]
    pub(crate) fn get(&self, id: ClauseId) -> Option<&Clause> {
        self.0.get(id)
    }

    #[inline]
    pub(crate) fn is_active(&self, id: ClauseId) -> bool {
        self.0.contains_key(id)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// In no particular order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Clause> {
        self.0.values()
    }

    pub(crate) fn oldest_first(&self) -> Vec<&Clause> {
        let mut all: Vec<_> = self.iter().collect();
        all.sort_unstable_by_key(|clause| clause.number);
        all
    }

    /// Leaves each of some active clauses once, the oldest first.
    pub(crate) fn sort(&self, ids: &mut Vec<ClauseId>) {
        ids.sort_unstable_by_key(|&id| self[id].number);
        ids.dedup();
    }
}

impl Index<ClauseId> for Clauses {
    type Output = Clause;

    #[inline]
    fn index(&self, id: ClauseId) -> &Clause {
        &self.0[id]
    }
}

impl std::ops::IndexMut<ClauseId> for Clauses {
    fn index_mut(&mut self, id: ClauseId) -> &mut Clause {
        &mut self.0[id]
    }
}
