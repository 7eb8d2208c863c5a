//! Polynomials with rational coefficients. Their values are real, so a coercion changes none.

use std::collections::BTreeMap;

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::syntax::{Operation, Rounding};
use crate::budget::Budget;
use crate::failure::Verdict;
use crate::signature::Sort;

/// A product that takes more multiplications than this is an atom, and so is one of two numbers
/// that both have more words.
const MAX_PRODUCT: usize = 1 << 14;

/// A number that is not looked into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Atom {
    name: usize,
    is_integer: bool,
    is_rational: bool,
}

impl Atom {
    pub(crate) fn new(name: usize, sort: Sort) -> Self {
        Self { name, is_integer: sort == Sort::INTEGER, is_rational: sort != Sort::REAL }
    }
}

/// Its factors are sorted.
pub(crate) type Monomial = SmallVec<[Atom; 2]>;

/// No coefficient is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(pub(crate) BTreeMap<Monomial, RBig>);

pub(super) fn words(value: &RBig) -> usize {
    1 + (value.numerator().bit_len() + value.denominator().bit_len()) / 64
}

impl Polynomial {
    pub(crate) fn constant(value: RBig) -> Self {
        Self((!value.is_zero()).then(|| (Monomial::new(), value)).into_iter().collect())
    }

    pub(crate) fn atom(atom: Atom) -> Self {
        Self([(Monomial::from_slice(&[atom]), RBig::ONE)].into())
    }

    pub(super) fn offset(&self) -> RBig {
        self.0.get(&Monomial::new()).cloned().unwrap_or_default()
    }

    pub(crate) fn as_constant(&self) -> Option<RBig> {
        self.0.keys().all(|it| it.is_empty()).then(|| self.offset())
    }

    fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.0.keys().flatten().copied()
    }

    fn add_term(
        &mut self,
        monomial: Monomial,
        factors: [&RBig; 2],
        budget: &Budget,
    ) -> Verdict<()> {
        budget.spend(16 + monomial.len() + words(factors[0]).saturating_mul(words(factors[1])))?;
        let sum = self.0.remove(&monomial).unwrap_or_default() + factors[0] * factors[1];
        self.0.extend((!sum.is_zero()).then_some((monomial, sum)));
        Ok(())
    }

    /// Itself plus `factor` times `other`.
    pub(crate) fn plus(mut self, factor: &RBig, other: &Self, budget: &Budget) -> Verdict<Self> {
        for (monomial, coefficient) in &other.0 {
            self.add_term(monomial.clone(), [factor, coefficient], budget)?;
        }
        Ok(self)
    }

    pub(crate) fn minus(&self, other: &Self, budget: &Budget) -> Verdict<Self> {
        budget.spend(8 * self.0.len())?;
        self.clone().plus(&RBig::NEG_ONE, other, budget)
    }

    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Verdict<Self> {
        let mut product = Self::default();
        for (left, one) in &self.0 {
            for (right, another) in &other.0 {
                let mut monomial: Monomial = left.iter().chain(right).copied().collect();
                monomial.sort_unstable();
                product.add_term(monomial, [one, another], budget)?;
            }
        }
        Ok(product)
    }

    /// If it has atoms and all are integers, the greatest number of which all but its constant is a
    /// whole multiple.
    pub(super) fn step(&self) -> Option<RBig> {
        self.atoms().all(|it| it.is_integer).then_some(())?;
        let (mut above, mut below) = (UBig::ZERO, UBig::ONE);
        for (_, coefficient) in self.0.iter().filter(|it| !it.0.is_empty()) {
            above = above.gcd(coefficient.numerator().unsigned_abs());
            below = coefficient.denominator() / (&below).gcd(coefficient.denominator()) * below;
        }
        (!above.is_zero()).then(|| RBig::from_parts(above.into(), below))
    }

    /// The value of an operation, if that is a polynomial over the atoms of its arguments.
    pub(crate) fn of(
        operation: Operation,
        arguments: &[&Self],
        budget: &Budget,
    ) -> Verdict<Option<Self>> {
        use Operation::{Ceiling, Floor, Remainder, Round, To, Truncate, Whole};
        let (x, y) = (arguments[0], arguments[arguments.len() - 1]);
        budget.spend(8 * x.0.len())?;
        let is_whole = || x.atoms().all(|it| it.is_integer) && x.0.values().all(RBig::is_int);
        let is_huge = |it: &Self| it.0.values().any(|it| words(it) > MAX_PRODUCT);
        let scaled = |factor: RBig| Self::default().plus(&factor, x, budget);
        let divisor = y.as_constant().filter(|it| !it.is_zero());
        Ok(Some(match (operation, x.as_constant(), divisor) {
            (Operation::Minus, ..) => scaled(RBig::NEG_ONE)?,
            (Operation::Sum, ..) => x.clone().plus(&RBig::ONE, y, budget)?,
            (Operation::Difference, ..) => x.minus(y, budget)?,
            (Operation::Product, ..) => {
                let count = x.0.len().saturating_mul(y.0.len());
                if count > MAX_PRODUCT.max(x.0.len()).max(y.0.len()) || is_huge(x) && is_huge(y) {
                    return Ok(None);
                }
                x.times(y, budget)?
            }
            (Operation::Quotient, _, Some(divisor)) => scaled(RBig::ONE / divisor)?,
            (To(Sort::REAL), ..) => x.clone(),
            (To(Sort::RATIONAL), ..) if x.atoms().all(|it| it.is_rational) => x.clone(),
            (To(Sort::INTEGER) | Floor | Ceiling | Truncate | Round, ..) if is_whole() => x.clone(),
            (To(Sort::INTEGER) | Floor, Some(x), _) => Self::constant(x.floor().into()),
            (Operation::Abs, Some(x), _) => Self::constant(if x < RBig::ZERO { -x } else { x }),
            (Ceiling, Some(x), _) => Self::constant(x.ceil().into()),
            (Truncate, Some(x), _) => Self::constant(x.trunc().into()),
            (Round, Some(x), _) => Self::constant(nearest(&x).into()),
            (Whole(way) | Remainder(way), Some(x), Some(y)) => {
                budget.spend(words(&x).saturating_mul(words(&y)))?;
                let whole = RBig::from(quotient(way, &x, &y));
                Self::constant(if operation == Whole(way) { whole } else { x - y * whole })
            }
            _ => return Ok(None),
        }))
    }
}

/// In a tie it is the even one.
fn nearest(x: &RBig) -> IBig {
    let below = x.floor();
    let twice_the_rest = (x - RBig::from(below.clone())) * RBig::from(2);
    let is_odd = !(&below % IBig::from(2)).is_zero();
    below + u8::from(twice_the_rest > RBig::ONE || twice_the_rest.is_one() && is_odd)
}

fn quotient(way: Rounding, x: &RBig, y: &RBig) -> IBig {
    match way {
        Rounding::Truncate => (x / y).trunc(),
        Rounding::Euclid if *y < RBig::ZERO => -(x / -y).floor(),
        Rounding::Euclid | Rounding::Floor => (x / y).floor(),
    }
}
