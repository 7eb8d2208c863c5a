//! A path ordering on polynomials, in which the greatest summand decides.
//!
//! - Sums compare as multisets of monomials. Coefficients ascend as 1, −1, 2, −2.
//! - Products compare by their atoms that are no constants, then by degree, then by their constants,
//!   and last by their factors.
//! - Atoms compare as in LPO, with the constants below all other symbols.

use std::cmp::Ordering;

use delsup_core::{Arguments, PathOrder, Precedence, Shape, Term, TermOrder, Terms, with_stack};

use super::combination::{Combination, Summand};
use super::{Algebra, Algebras};

/// A comparison that needs more steps than this has no answer.
const STEPS: u32 = 100_000;
/// What one copy of a monomial weighs. A negated one weighs 1 more.
const COPY: i64 = 1 << 32;

pub(super) struct Polynomials {
    algebras: Algebras,
    steps: Steps,
}

struct Steps {
    precedence: Precedence,
    left: u32,
}

/// One comparison.
struct Judge<'a> {
    algebras: &'a Algebras,
    steps: &'a mut Steps,
}

impl Polynomials {
    pub(super) fn new(algebras: Algebras, precedence: Precedence) -> Self {
        Self { algebras, steps: Steps { precedence, left: 0 } }
    }
}

impl TermOrder for Polynomials {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        self.steps.left = STEPS;
        let order = Judge { algebras: &self.algebras, steps: &mut self.steps }
            .either_way(terms, left, right);
        let is_zero = |term| self.algebras.0.iter().any(|it| it.zero == term);
        order.or_else(|| (is_zero(left) && is_zero(right)).then(|| left.cmp(&right)))
    }
}

impl PathOrder for Judge<'_> {
    fn greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        if left == right || terms.is_variable(left) || self.steps.left == 0 {
            return false;
        }
        self.steps.left -= 1;
        if terms.may_reduce(left) && !self.is_linearised(terms, left) {
            return false;
        }
        if terms.is_deep(left) || terms.is_deep(right) {
            with_stack(|| self.by_kinds(terms, left, right))
        } else {
            self.by_kinds(terms, left, right)
        }
    }
}

impl Judge<'_> {
    /// Whether a term is a multiple of a product or of a variable. No rule draws the instances in which
    /// another term collapses, so that one cannot be known to be the greater.
    fn is_linearised(&self, terms: &Terms, term: Term) -> bool {
        self.algebras.of(terms, term).is_some_and(|algebra| {
            let mut summands = algebra.summands(terms, &term).map(|it| it.0);
            let first = summands.next().filter(|_| summands.next().is_none());
            first.is_some_and(|it| algebra.is_product(terms, it) || terms.is_variable(it))
        })
    }

    fn by_kinds(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let algebras = [left, right].map(|side| self.algebras.of(terms, side));
        let either = |test: fn(&Algebra, &Terms, Term) -> bool| {
            algebras
                .iter()
                .zip([left, right])
                .any(|(it, side)| it.is_some_and(|it| test(it, terms, side)))
        };
        if either(|algebra, terms, side| !algebra.is_monomial(terms, side)) {
            self.sums(terms, left, right)
        } else if terms.is_variable(right) {
            terms.contains(left, right)
        } else if either(Algebra::is_product) {
            self.products(terms, left, right)
        } else {
            let rank = |side| {
                (
                    self.is_compound(terms, side),
                    terms.symbol(side).map(|it| self.steps.precedence.rank(it)),
                )
            };
            self.by_path(terms, left, right, rank(left).cmp(&rank(right)))
        }
    }

    fn sums(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let mut all = Combination::new();
        for (side, sign) in [(left, 1), (right, -1)] {
            let weigh = |(it, n): Summand| (it, sign * n.abs() * (COPY + i64::from(n < 0)));
            match self.algebras.of(terms, side) {
                Some(algebra) => all.extend(algebra.summands(terms, &side).map(weigh)),
                None => all.push(weigh((side, 1))),
            }
        }
        all.sort_unstable();
        let balances =
            all.chunk_by(|a, b| a.0 == b.0).map(|it| (it[0].0, it.iter().map(|it| it.1).sum()));
        let part = |sign| -> Arguments {
            balances.clone().filter(|it: &Summand| it.1.signum() == sign).map(|it| it.0).collect()
        };
        self.dominates(terms, &part(1), &part(-1))
    }

    fn is_compound(&self, terms: &Terms, atom: Term) -> bool {
        let is_name = |it: &Algebra| terms.symbol(atom).is_some_and(|top| it.names.contains(&top));
        terms.arity(atom) > 0 || self.algebras.0.iter().any(is_name)
    }

    fn atoms(&self, terms: &Terms, monomial: Term) -> Arguments {
        let Some(algebra) = self.algebras.of(terms, monomial) else { return [monomial][..].into() };
        let mut atoms = Arguments::new();
        algebra.each_factor(terms, monomial, |it| {
            atoms.extend((!algebra.is_product(terms, it)).then_some(it))
        });
        atoms
    }

    fn products(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let [lefts, rights] = [left, right].map(|side| self.atoms(terms, side));
        if lefts.is_empty() || rights.is_empty() {
            return false;
        }
        let [lefts, rights] = self.unshared(terms, &lefts, &rights);
        let compound: Arguments =
            lefts.iter().copied().filter(|&it| self.is_compound(terms, it)).collect();
        let is_constant = |&it: &Term| !self.is_compound(terms, it) && terms.is_ground(it);
        if !compound.is_empty() || !rights.iter().all(is_constant) {
            return self.dominates(terms, &compound, &rights);
        }
        match lefts.len().cmp(&rights.len()) {
            Ordering::Equal if lefts.is_empty() => self.arrangements(terms, left, right),
            Ordering::Equal => self.dominates(terms, &lefts, &rights),
            by_degree => by_degree.is_gt(),
        }
    }

    /// Compares two products of the same atoms. An associative one is below the others, as its first
    /// factor would be inside a longer word.
    fn arrangements(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
        let rank = |side| {
            let is_flat = matches!(terms.shape(side), Shape::Ac | Shape::Associative);
            (!is_flat, terms.symbol(side).map(|it| self.steps.precedence.rank(it)))
        };
        match rank(left).cmp(&rank(right)) {
            Ordering::Equal if matches!(terms.shape(left), Shape::Ac | Shape::Commutative) => {
                let [lefts, rights] = self.unshared(terms, lefts, rights);
                self.dominates(terms, &lefts, &rights)
            }
            Ordering::Equal => (self.first_difference(terms, lefts, rights))
                .is_some_and(|at| self.greater(terms, lefts[at], rights[at])),
            by_tops => by_tops.is_gt(),
        }
    }
}
