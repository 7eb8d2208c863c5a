//! Sums as lists of monomials with integer coefficients.

use delsup_core::{Arguments, Literal, Term, Terms};

use super::normal::MAX_SUMMANDS;
use super::{Algebra, Coefficients};
use crate::sum::counted;

/// A monomial with its coefficient.
pub(super) type Summand = (Term, i64);

/// Different monomials, none with the coefficient 0. In a monoid, a negative coefficient says that
/// the monomial is on the other side of an equation.
pub(super) type Combination = crate::Combination<i64>;

impl Algebra {
    /// The summands of a normal term.
    #[inline]
    pub(super) fn summands<'a>(
        &'a self,
        terms: &'a Terms,
        term: &'a Term,
    ) -> impl Iterator<Item = Summand> + Clone {
        let parts = if *term == self.zero { &[] } else { terms.parts(self.sum, term) };
        counted(parts).map(|(part, count)| match self.negated(terms, part) {
            Some(monomial) => (monomial, -i64::from(count)),
            None => (part, i64::from(count)),
        })
    }

    /// Adds up the coefficients of equal monomials.
    pub(super) fn gather(&self, terms: &Terms, all: impl Iterator<Item = Summand>) -> Combination {
        let settle = |count: &mut i64| {
            *count = if self.coefficients == Coefficients::Bits { *count & 1 } else { *count };
            *count != 0
        };
        crate::gather(terms, all, |sum, count| *sum = sum.saturating_add(*count), settle)
    }

    /// The first term less the second.
    pub(super) fn difference(&self, terms: &Terms, [left, right]: [Term; 2]) -> Combination {
        let taken = scaled(self.summands(terms, &right), -1);
        self.gather(terms, self.summands(terms, &left).chain(taken))
    }

    /// The term for a combination, which in a monoid has no negative coefficient.
    pub(super) fn build(&self, terms: &mut Terms, all: impl Iterator<Item = Summand>) -> Term {
        let mut parts = Arguments::new();
        for (monomial, count) in all {
            let negation = self.negation.filter(|_| count < 0);
            let part = negation.map_or(monomial, |it| terms.app(it, &[monomial]));
            parts.extend(std::iter::repeat_n(part, count.unsigned_abs() as usize));
        }
        if parts.is_empty() { self.zero } else { terms.join(self.sum, &parts) }
    }

    /// Two sides that are equal just if the combination is zero. They need no inverse.
    pub(super) fn sides(&self, terms: &mut Terms, all: &[Summand]) -> [Term; 2] {
        [1, -1]
            .map(|sign| self.build(terms, scaled(all.iter().copied(), sign).filter(|it| it.1 > 0)))
    }

    /// The same as a literal, unless it would have too many summands.
    pub(super) fn literal(
        &self,
        terms: &mut Terms,
        positive: bool,
        all: &[Summand],
    ) -> Option<Literal> {
        let length = all.iter().fold(0, |sum: u64, it| sum.saturating_add(it.1.unsigned_abs()));
        let [left, right] = (length <= MAX_SUMMANDS as u64).then(|| self.sides(terms, all))?;
        Some(Literal::new(positive, left, right))
    }

    /// In a group, the sides `n·u` and `r` that say that the combination is zero, where `n > 0`.
    pub(super) fn isolate(&self, terms: &mut Terms, all: &[Summand], (u, n): Summand) -> [Term; 2] {
        let rest = scaled(all.iter().copied().filter(|it| it.0 != u), -n.signum());
        [self.build(terms, [(u, n.abs())].into_iter()), self.build(terms, rest)]
    }
}

pub(super) fn scaled(
    all: impl Iterator<Item = Summand> + Clone,
    factor: i64,
) -> impl Iterator<Item = Summand> + Clone {
    all.map(move |(monomial, count)| (monomial, count.saturating_mul(factor)))
}

/// The multiple of `n > 0` that leaves the least remainder of `m`, and a positive one in a tie.
pub(super) fn quotient(m: i64, n: i64) -> i64 {
    (m + (n - 1) / 2).div_euclid(n)
}
