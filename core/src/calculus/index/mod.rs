//! Term indices. All are filters: they may return too much, and never too little.

mod fingerprint;
#[cfg(test)]
mod tests;
mod top_symbol;
mod tree;

pub use fingerprint::FingerprintIndex;
pub use top_symbol::TopSymbolIndex;
pub(crate) use tree::Tree;
pub use tree::TreeIndex;

use crate::logic::{Head, Shape, Term, Terms};

/// Finds the terms that a theory might unify with a query.
///
/// Core inserts each term once, and starts a new index to be rid of old terms.
pub trait PartnerIndex: Send {
    /// Adds a term.
    fn insert(&mut self, terms: &Terms, term: Term);

    /// Appends the possible partners of `query` to `found`, each once. Variables of the query are
    /// not those of the indexed terms, whatever their indices.
    fn partners(&self, terms: &Terms, query: Term, found: &mut Vec<Term>);
}

/// What every instance of a term has at its top: a head, and how many arguments stay in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Top {
    head: u32,
    arity: u32,
}

impl Top {
    /// `None` if instances may have any top: η can remove an abstraction, and a reduction a symbol.
    #[inline]
    fn of(terms: &Terms, term: Term) -> Option<Self> {
        let arity = match terms.head(term) {
            Head::Variable(_) | Head::Lambda => return None,
            Head::Symbol(_) if !terms.is_syntactic(term) => Self::places(terms, term)?,
            Head::Symbol(_) | Head::Bound(_) => terms.arity(term) as u32,
        };
        Some(Self { head: terms.head_code(term), arity })
    }

    /// How many arguments of a symbol stay in place, if it stays on top.
    #[inline(never)]
    fn places(terms: &Terms, term: Term) -> Option<u32> {
        let is_in_place = matches!(terms.shape(term), Shape::Free | Shape::Interpreted);
        terms.keeps_top(term).then(|| if is_in_place { terms.arity(term) as u32 } else { 0 })
    }

    #[inline]
    fn arguments(self, terms: &Terms, term: Term) -> &[Term] {
        &terms.arguments(term)[..self.arity as usize]
    }
}
