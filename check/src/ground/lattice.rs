//! The integer span of some vectors, in echelon form. Rows are only added and subtracted, never divided.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::monomials::Monomial;
use crate::budget::Budget;
use crate::failure::Verdict;

/// The coefficients that are not 0.
pub(super) type Vector = BTreeMap<Monomial, i128>;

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

    /// Adds a multiple of a monomial. After an overflow, which gives `None`, the vector means nothing.
    pub(super) fn add(&self, vector: &mut Vector, monomial: Monomial, count: i128) -> Option<()> {
        let sum = count.checked_add(vector.get(&monomial).copied().unwrap_or(0))?;
        match if self.has_exponent_two { sum & 1 } else { sum } {
            i128::MIN => return None,
            0 => vector.remove(&monomial),
            sum => vector.insert(monomial, sum),
        };
        Some(())
    }

    /// Adds a multiple of a row, as [`add`](Self::add) does.
    pub(super) fn add_row(&self, vector: &mut Vector, row: &Vector, times: i128) -> Option<()> {
        row.iter().try_for_each(|(&it, count)| self.add(vector, it, count.checked_mul(times)?))
    }

    /// Euclid's algorithm on the rows with one greatest monomial. A row that overflows is lost.
    pub(super) fn insert(&mut self, vector: Vector) -> Verdict<()> {
        let mut rest = self.reduce(vector)?;
        while let Some(vector) = rest
            && let Some((&greatest, _)) = vector.last_key_value()
        {
            let Some(displaced) = self.rows.insert(greatest, vector) else { break };
            rest = self.reduce(displaced)?;
        }
        Ok(())
    }

    /// The one member of the vector's coset whose coefficients are the remainders by the rows.
    pub(super) fn reduce(&self, mut vector: Vector) -> Verdict<Option<Vector>> {
        let mut next = vector.last_key_value().map(|(&monomial, &count)| (monomial, count));
        while let Some((monomial, count)) = next {
            self.budget.spend(2)?;
            if let Some(row) = self.rows.get(&monomial) {
                let times = count.div_euclid(row[&monomial]);
                self.budget.spend(row.len())?;
                if times != 0 && self.add_row(&mut vector, row, -times).is_none() {
                    return Ok(None);
                }
            }
            next = vector.range(..monomial).next_back().map(|(&monomial, &count)| (monomial, count));
        }
        Ok(Some(vector))
    }
}
