//! Partners by type. An applied variable is a partner of every term of its type, and of no other.

use delsup_core::{PartnerIndex, Term, Terms, TreeIndex, Type};
use rustc_hash::FxHashMap;

use crate::lambda::{is_applied_variable, is_extensional};

pub(crate) struct ByType {
    trees: FxHashMap<Type, TreeIndex>,
    /// Whether functional and Boolean arguments may clash, since they become constraints.
    extensional: bool,
    /// Whether an applied variable that is no formula has partners at all.
    flex_sup: bool,
}

impl ByType {
    pub(crate) fn new(extensional: bool, flex_sup: bool) -> Self {
        Self { trees: FxHashMap::default(), extensional, flex_sup }
    }

    fn takes(&self, terms: &Terms, term: Term) -> bool {
        self.flex_sup || !is_applied_variable(terms, term) || terms.ty(term) == Type::BOOL
    }
}

impl PartnerIndex for ByType {
    fn insert(&mut self, terms: &Terms, term: Term) {
        if !self.takes(terms, term) {
            return;
        }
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
        if let Some(tree) = self.trees.get(&terms.ty(query)).filter(|_| self.takes(terms, query)) {
            tree.partners(terms, query, found);
        }
    }
}
