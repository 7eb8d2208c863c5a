//! The simplest index: a hash map from top symbols to terms.

use rustc_hash::FxHashMap;

use super::{PartnerIndex, Top};
use crate::logic::{Term, Terms, Type};

/// Partners are the terms with the query's top symbol, and the variables of its type.
#[derive(Debug, Default)]
pub struct TopSymbolIndex {
    by_top: FxHashMap<Top, Vec<Term>>,
    rigid: FxHashMap<Type, Vec<Term>>,
    flexible: FxHashMap<Type, Vec<Term>>,
}

impl PartnerIndex for TopSymbolIndex {
    fn insert(&mut self, terms: &Terms, term: Term) {
        if let Some(top) = Top::of(terms, term) {
            self.by_top.entry(top).or_default().push(term);
            self.rigid.entry(terms.ty(term)).or_default().push(term);
        } else {
            self.flexible.entry(terms.ty(term)).or_default().push(term);
        }
    }

    fn partners(&self, terms: &Terms, query: Term, found: &mut Vec<Term>) {
        let rigid = match Top::of(terms, query) {
            Some(top) => self.by_top.get(&top),
            None => self.rigid.get(&terms.ty(query)),
        };
        found.extend(rigid.into_iter().chain(self.flexible.get(&terms.ty(query))).flatten());
    }
}
