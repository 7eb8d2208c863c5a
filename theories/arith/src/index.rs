//! The partners of a term. Their tops agree, and below the top a number may meet any other.

use delsup_core::{PartnerIndex, Symbol, Term, Terms, TreeIndex};
use rustc_hash::FxHashMap;

use crate::normal::is_linear;
use crate::unify::Abstraction;

pub(crate) struct Partners {
    tree: TreeIndex,
    /// The tree would take these for variables.
    operations: FxHashMap<Symbol, Vec<Term>>,
    /// Whether sums have partners too.
    has_sums: bool,
}

impl Partners {
    pub(crate) fn new(abstraction: Abstraction) -> Self {
        let tree = match abstraction {
            Abstraction::Off | Abstraction::Least => TreeIndex::default(),
            Abstraction::Interpreted => TreeIndex::ignoring(|terms, it| terms.value(it).is_some()),
            Abstraction::All => TreeIndex::ignoring(|terms, it| terms.number_sort(it).is_some()),
        };
        Self { tree, operations: FxHashMap::default(), has_sums: false }
    }

    /// For terms that are not normalised.
    pub(crate) fn syntactic() -> Self {
        Self { has_sums: true, ..Self::new(Abstraction::Off) }
    }
}

fn unsteady_top(terms: &Terms, term: Term) -> Option<Symbol> {
    terms.symbol(term).filter(|_| !terms.keeps_top(term))
}

impl PartnerIndex for Partners {
    fn insert(&mut self, terms: &Terms, term: Term) {
        match unsteady_top(terms, term) {
            None => self.tree.insert(terms, term),
            Some(_) if !self.has_sums && is_linear(terms, term) => {}
            Some(top) => self.operations.entry(top).or_default().push(term),
        }
    }

    fn partners(&self, terms: &Terms, query: Term, found: &mut Vec<Term>) {
        match unsteady_top(terms, query) {
            None => self.tree.partners(terms, query, found),
            Some(_) if !self.has_sums && is_linear(terms, query) => {}
            Some(top) => found.extend(self.operations.get(&top).into_iter().flatten()),
        }
    }
}
