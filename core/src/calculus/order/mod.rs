//! Orderings on terms, and their extensions to literals and clauses.

mod flat;
mod kbo;
mod lpo;
mod multiset;
mod path;
mod precedence;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub use multiset::compare_multisets;
pub use path::PathOrder;
pub use precedence::Precedence;
pub(crate) use precedence::{Occurrences, symbol_weights};

use crate::calculus::strategy::{AtomOrder, OrderKind};
use crate::logic::{Literal, Term, Terms, Type};

/// A simplification ordering: well-founded, stable under substitution, and total on ground terms.
///
/// It compares normal forms, and need only be stable under substitutions that leave both normal.
/// `$true` is its least term. To answer `None` too often costs speed, but never completeness.
pub trait TermOrder: Send {
    /// How `left` compares with `right` in all their ground instances, if they all agree.
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering>;

    /// The same, for only those instances in which each variable is above the variables of lower
    /// indices. Knowing more here makes more equations [ground joinable](crate::Strategy::joinability).
    fn compare_ascending(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        self.compare(terms, left, right)
    }
}

impl OrderKind {
    /// The ordering of this kind, which is compatible with each symbol's [`Shape`](crate::Shape).
    pub fn build(self, precedence: Precedence) -> Box<dyn TermOrder> {
        let flat = flat::ordering(self, precedence.clone());
        match self {
            Self::Kbo => Box::new(ByShapes { plain: kbo::Kbo::new(precedence), flat }),
            Self::Lpo => Box::new(ByShapes { plain: lpo::Lpo::new(precedence), flat }),
        }
    }
}

/// One associative symbol in the signature calls for the slower ordering throughout.
struct ByShapes<O> {
    plain: O,
    flat: Box<dyn TermOrder>,
}

impl<O: TermOrder> TermOrder for ByShapes<O> {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        if terms.signature().has_flat() {
            return self.flat.compare(terms, left, right);
        }
        self.plain.compare(terms, left, right)
    }

    fn compare_ascending(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        if terms.signature().has_flat() {
            return self.flat.compare(terms, left, right);
        }
        self.plain.compare_ascending(terms, left, right)
    }
}

#[inline]
fn is_unordered(terms: &Terms, term: Term) -> bool {
    terms.shape(term).is_unordered()
}

/// Whether two terms are small and plain enough to be compared with their variables in order.
fn can_ascend(terms: &Terms, left: Term, right: Term) -> bool {
    [left, right].iter().all(|&term| terms.is_syntactic(term) && terms.size(term) <= Terms::SMALL)
}

/// Whether `term` has a variable with this index or a greater one.
fn reaches(terms: &Terms, term: Term, index: u32) -> bool {
    match terms.as_variable(term) {
        Some(own) => own >= index,
        None => terms.arguments(term).iter().any(|&argument| reaches(terms, argument, index)),
    }
}

/// A term ordering with its extensions.
pub(crate) struct Order {
    pub(crate) on_terms: Box<dyn TermOrder>,
    pub(crate) precedence: Precedence,
    /// Anything but `Mixed` needs first-order logic, where an atom is no proper subterm.
    pub(crate) atoms: AtomOrder,
    /// Whether variables are taken to be ordered by their indices.
    pub(crate) is_ascending: bool,
}

impl Order {
    #[inline]
    pub(crate) fn terms(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        if left == right {
            return Some(Ordering::Equal);
        }
        if left == Term::TRUE || right == Term::TRUE {
            // A Boolean variable may be `$true` itself.
            let rigid = terms.symbol(left).is_some() && terms.symbol(right).is_some();
            let other = if left == Term::TRUE { right } else { left };
            let above = rigid || terms.ty(other) != Type::BOOL;
            return above.then(|| (right == Term::TRUE).cmp(&(left == Term::TRUE)));
        }
        if self.atoms != AtomOrder::Mixed {
            let level = |term| match terms.symbol(term).filter(|_| terms.ty(term) == Type::BOOL) {
                Some(symbol) if self.atoms == AtomOrder::Ranked => 1 + self.precedence.rank(symbol),
                Some(_) => 1,
                None => 0,
            };
            if level(left) != level(right) {
                return Some(level(left).cmp(&level(right)));
            }
        }
        if terms.is_collapsible(left) || terms.is_collapsible(right) {
            return self.collapsible(terms, left, right);
        }
        if self.is_ascending {
            return self.on_terms.compare_ascending(terms, left, right);
        }
        self.on_terms.compare(terms, left, right)
    }

    /// A term whose instances can only shrink stays below one whose instances cannot.
    fn collapsible(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        let wanted = match [left, right].map(|side| terms.is_collapsible(side)) {
            [true, true] => return None,
            [true, false] => Ordering::Less,
            [false, _] => Ordering::Greater,
        };
        terms.signature().only_decreases().then_some(())?;
        self.on_terms.compare(terms, left, right).filter(|&order| order == wanted)
    }

    #[inline]
    pub(crate) fn greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        self.terms(terms, left, right) == Some(Ordering::Greater)
    }

    /// Whether `left ⪯ right`.
    #[inline]
    pub(crate) fn at_most(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        self.terms(terms, left, right).is_some_and(Ordering::is_le)
    }

    /// Compares `s ≈ t` as the multiset `{s, t}`, and `s ≉ t` as `{s, s, t, t}`.
    pub(crate) fn literals(&mut self, terms: &Terms, a: Literal, b: Literal) -> Option<Ordering> {
        if a.is_atom() && b.is_atom() {
            let by_sign = b.positive.cmp(&a.positive);
            return self.terms(terms, a.left, b.left).map(|by_atom| by_atom.then(by_sign));
        }
        let members = |literal: Literal| [literal.left, literal.right, literal.left, literal.right];
        // Doubling changes nothing, unless a side is shared and the signs differ.
        let shared = a.sides().iter().any(|side| b.sides().contains(side));
        let count = |literal: Literal| {
            if shared && a.positive != b.positive && !literal.positive { 4 } else { 2 }
        };
        compare_multisets(&members(a)[..count(a)], &members(b)[..count(b)], Term::eq, |&a, &b| {
            self.terms(terms, a, b)
        })
    }

    pub(crate) fn clauses(
        &mut self,
        terms: &Terms,
        left: &[Literal],
        right: &[Literal],
    ) -> Option<Ordering> {
        compare_multisets(left, right, |a, b| a.same_as(*b), |&a, &b| self.literals(terms, a, b))
    }
}
