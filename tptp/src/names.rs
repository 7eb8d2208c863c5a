//! Interned spellings.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// A spelling, without quotes or escapes. Within one [`Tree`](crate::Tree), equal spellings are
/// equal names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);

impl Name {
    /// A dense index, below [`Tree::name_count`](crate::Tree::name_count).
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Default)]
pub(crate) struct Names {
    /// Every spelling, end to end.
    text: String,
    ranges: Vec<(u32, u32)>,
    table: HashTable<(u32, Name)>,
}

impl Names {
    pub(crate) fn intern(&mut self, spelling: &str) -> Name {
        let hash = FxBuildHasher.hash_one(spelling) as u32;
        // The table wants entropy at both ends of a 64-bit hash.
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let same = |&(other, name): &(u32, Name)| other == hash && self.get(name) == spelling;
        if let Some(&(_, name)) = self.table.find(widen(hash), same) {
            return name;
        }
        let name = Name(self.ranges.len() as u32);
        let start = self.text.len() as u32;
        self.text.push_str(spelling);
        self.ranges.push((start, self.text.len() as u32));
        self.table.insert_unique(widen(hash), (hash, name), |entry| widen(entry.0));
        name
    }

    pub(crate) fn get(&self, name: Name) -> &str {
        let (start, end) = self.ranges[name.index()];
        &self.text[start as usize..end as usize]
    }

    pub(crate) fn len(&self) -> usize {
        self.ranges.len()
    }
}
