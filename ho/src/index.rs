//! Partners by type. An applied variable is a partner of every term of its type, and of no other.

use delsup_core::{PartnerIndex, Term, Terms, TreeIndex, Type};
use rustc_hash::FxHashMap;

use crate::lambda::is_extensional;

pub(crate) struct ByType {
    trees: FxHashMap<Type, TreeIndex>,
    /// Whether functional and Boolean arguments may clash, since they become constraints.
    extensional: bool,
}

impl ByType {
    pub(crate) fn new(extensional: bool) -> Self {
        Self { trees: FxHashMap::default(), extensional }
    }
}

impl PartnerIndex for ByType {
    fn insert(&mut self, terms: &Terms, term: Term) {
        let tree = self.trees.entry(terms.ty(term)).or_insert_with(|| {
            if self.extensional {
                TreeIndex::ignoring(is_extensional)
            } else {
                TreeIndex::default()
            }
        });
        tree.insert(terms, term);
    }

    fn partners(&self, terms: &Terms, query: Term, found: &mut Vec<Term>) {
        if let Some(tree) = self.trees.get(&terms.ty(query)) {
            tree.partners(terms, query, found);
        }
    }
}
