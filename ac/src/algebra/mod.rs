//! Abelian groups, cancellative monoids and rings. `docs/algebra.md` explains the calculi.
//!
//! A normal term is a sum of monomials and negated monomials, with a copy for each unit of a
//! coefficient. A monomial is an atom or a product of monomials. An atom is a variable, or has a free
//! symbol on top.
//!
//! | module | its job |
//! |---|---|
//! | `laws` | finds the structures among a problem's clauses |
//! | `combination`, `normal` | sums with coefficients, and the normal form of terms |
//! | `order` | the ordering |
//! | `solve` | an equation as a rule for each of its maximal summands |
//! | `linear`, `unify` | one linear equation, and the unification of terms |
//! | `multiples` | superposition from `n·u ≈ r` |
//! | `eliminate` | Gaussian elimination on the problem's ground equations |
//! | `linearise`, `powers`, `instances` | sums for the variables of an identity |
//! | `theories` | [`Group`] and [`Ring`] |

mod combination;
mod eliminate;
mod instances;
mod laws;
mod linear;
mod linearise;
mod multiples;
mod normal;
mod order;
mod powers;
mod solve;
mod theories;
mod unify;

use std::sync::Arc;

use delsup_core::{Focus, Symbol, Term, Terms};

pub use theories::{Group, Ring};

/// Which coefficients a sum has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Coefficients {
    Integers,
    /// 0 and 1, where `x + x ≈ 0`.
    Bits,
    /// In a cancellative monoid.
    Naturals,
}

/// One sum, and the symbols that go with it.
#[derive(Clone, Debug)]
struct Algebra {
    sum: Symbol,
    zero: Term,
    negation: Option<Symbol>,
    coefficients: Coefficients,
    products: Vec<Symbol>,
    /// Whether identities are used only through their ground instances.
    instantiates: bool,
    /// Constants that the ordering takes for compound atoms, so that they are unfolded.
    names: Vec<Symbol>,
    /// The problem's ground equations.
    equations: eliminate::Echelon,
}

impl Algebra {
    fn is_group(&self) -> bool {
        self.coefficients != Coefficients::Naturals
    }

    #[inline]
    fn is_product(&self, terms: &Terms, term: Term) -> bool {
        terms.symbol(term).is_some_and(|top| self.products.contains(&top))
    }

    /// What a term is the negation of.
    #[inline]
    fn negated(&self, terms: &Terms, term: Term) -> Option<Term> {
        (terms.symbol(term)? == self.negation?).then(|| terms.argument(term, 0))
    }

    #[inline]
    fn is_monomial(&self, terms: &Terms, term: Term) -> bool {
        let is_linear = |top| top == self.sum || Some(top) == self.negation;
        term != self.zero && !terms.symbol(term).is_some_and(is_linear)
    }

    /// Visits a monomial and, through products, all its factors.
    fn each_factor(&self, terms: &Terms, monomial: Term, mut visit: impl FnMut(Term)) {
        let mut pending = delsup_core::Arguments::from_slice(&[monomial]);
        while let Some(term) = pending.pop() {
            visit(term);
            if self.is_product(terms, term) && terms.size(term) <= normal::MAX_SUMMANDS as u32 {
                pending.extend_from_slice(terms.arguments(term));
            }
        }
    }
}

/// The structures of one search, at most one for each sort.
#[derive(Clone, Debug, Default)]
struct Algebras(Arc<[Algebra]>);

impl Algebras {
    /// The structure of a term's sort.
    #[inline]
    fn of(&self, terms: &Terms, term: Term) -> Option<&Algebra> {
        self.0.iter().find(|algebra| terms.ty(algebra.zero) == terms.ty(term))
    }

    fn instantiate(&self) -> bool {
        self.0.iter().any(|algebra| algebra.instantiates)
    }

    /// The structure of the sides of the literal in focus.
    fn in_focus(&self, premise: &Focus<'_>) -> Option<&Algebra> {
        self.of(premise.terms(), premise.literal().left)
    }
}
