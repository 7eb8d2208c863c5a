//! The integer span of some vectors, in echelon form. Rows are only added and subtracted, never divided.

use std::collections::BTreeMap;

use dashu_int::IBig;
use dashu_int::ops::DivEuclid;
use rustc_hash::FxHashMap;

use super::monomials::Monomial;
use crate::budget::Budget;
use crate::failure::Verdict;

/// The coefficients that are not 0.
pub(super) type Vector = BTreeMap<Monomial, IBig>;

pub(super) struct Lattice<'a> {
    budget: &'a Budget,
    /// Whether twice any vector is 0.
    has_exponent_two: bool,
    /// Each row under its greatest monomial.
    rows: FxHashMap<Monomial, Vector>,
}

impl<'a> Lattice<'a> {
    pub(super) fn new(budget: &'a Budget, has_exponent_two: bool) -> Self {
        Self { budget, has_exponent_two, rows: FxHashMap::default() }
    }

    /// Adds a multiple of a monomial.
    pub(super) fn add(&self, vector: &mut Vector, monomial: Monomial, count: IBig) -> Verdict<()> {
        let mut sum = vector.remove(&monomial).unwrap_or_default() + count;
        if self.has_exponent_two {
            sum &= IBig::ONE;
        }
        let words = sum.as_sign_words().1.len();
        vector.extend((!sum.is_zero()).then_some((monomial, sum)));
        self.budget.spend(2 + words * words)
    }

    pub(super) fn add_row(&self, vector: &mut Vector, row: &Vector, times: &IBig) -> Verdict<()> {
        row.iter().try_for_each(|(&monomial, count)| self.add(vector, monomial, count * times))
    }

    /// Euclid's algorithm on the rows with one greatest monomial.
    pub(super) fn insert(&mut self, vector: Vector) -> Verdict<()> {
        let mut rest = Some(vector);
        while let Some(vector) = rest {
            let vector = self.reduce(vector)?;
            let greatest = vector.last_key_value().map(|it| *it.0);
            rest = greatest.and_then(|greatest| self.rows.insert(greatest, vector));
        }
        Ok(())
    }

    /// The one member of the vector's coset whose coefficients are the remainders by the rows.
    pub(super) fn reduce(&self, mut vector: Vector) -> Verdict<Vector> {
        let mut next = vector.last_key_value().map(|it| *it.0);
        while let Some(monomial) = next {
            self.budget.spend(2)?;
            if let Some(row) = self.rows.get(&monomial) {
                let times = (&vector[&monomial]).div_euclid(&row[&monomial]);
                if !times.is_zero() {
                    self.add_row(&mut vector, row, &-times)?;
                }
            }
            next = vector.range(..monomial).next_back().map(|it| *it.0);
        }
        Ok(vector)
    }
}
