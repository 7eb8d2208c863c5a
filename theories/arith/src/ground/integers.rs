//! What to branch on, where an integer has a fraction as its value.
//!
//! A bound on one integer may never close the gap, as with `x = 2·y` and `x = 2·z + 1`. So the tight
//! constraints are brought into Hermite's form, which shows a sum of integers that they fix at a
//! fraction (Dillig, Dillig and Aiken's cuts from proofs).

use delsup_core::{Number, Term};

use super::delta::Delta;
use super::simplex::Column;
use super::solver::Solver;
use crate::comparison::{Comparison, Relation};
use crate::polynomial::{Polynomial, is_positive, magnitude};

/// Hermite's form is of at most this many integers, and its sums have coefficients up to this.
const MAX_INTEGERS: usize = 48;
const MAX_COEFFICIENT: u64 = 1 << 40;

impl Solver<'_, '_> {
    /// Decides a new bound that the present values break, if some integer has a fraction.
    pub(super) fn branch(&mut self, count: u32) -> bool {
        self.meter.spend(self.sums.len() / 8);
        let states = self.simplex.columns.iter().zip(&self.sums);
        let broken = states
            .filter(|(it, sum)| it.is_integer && !it.value.is_whole() && sum.nodes.len() == 1);
        let broken = Vec::from_iter(broken.map(|(_, sum)| sum.polynomial.summands[0].0));
        let Some(&integer) = self.dice.choice(&broken) else { return false };
        let mixed = (!count.is_multiple_of(4))
            .then(|| self.fixed_fraction(integer, count % 4 == 3))
            .flatten();
        let sum = mixed.unwrap_or_else(|| Polynomial::monomial(integer));
        let floor = self.delta(&sum).floor();
        let is_down = is_positive(&floor) || floor.is_zero();
        let at_most =
            self.bound(Comparison::new(sum.negated().shifted(floor), Relation::NotNegative));
        self.decide(at_most.signed(is_down));
        true
    }

    fn delta(&self, sum: &Polynomial) -> Delta {
        let mut value = Delta::default();
        for (monomial, coefficient) in &sum.summands {
            value.add(coefficient, &self.simplex.columns[self.columns[monomial]].value);
        }
        value
    }

    /// The tight sums of integers that are linked to one, equations first, and the integers in them.
    fn linked(&self, integer: Term, with_bounds: bool) -> (Vec<Column>, Vec<Term>) {
        let tightness = |it: &Column| {
            [false, true].iter().filter(|&&side| self.simplex.columns[*it].is_at(side)).count()
        };
        let is_tight = |it: &Column| {
            self.simplex.columns[*it].is_integer && tightness(it) > usize::from(!with_bounds)
        };
        let mut others = Vec::from_iter((0..self.sums.len()).filter(is_tight));
        let (mut rows, mut integers, mut next) = (Vec::new(), vec![integer], 0);
        while let Some(&integer) = integers.get(next) {
            for column in
                others.extract_if(.., |it| self.sums[*it].polynomial.coefficient(integer).is_some())
            {
                let new = Vec::from_iter(
                    self.sums[column].polynomial.monomials().filter(|it| !integers.contains(it)),
                );
                if integers.len() + new.len() <= MAX_INTEGERS {
                    integers.extend(new);
                    rows.push(column);
                }
            }
            next += 1;
        }
        rows.sort_by_key(|it| !tightness(it));
        (rows, integers)
    }

    /// A sum of integers whose value is a fraction, if possible one that the tight sums fix.
    fn fixed_fraction(&mut self, integer: Term, with_bounds: bool) -> Option<Polynomial> {
        let (rows, integers) = self.linked(integer, with_bounds);
        self.meter.spend(self.sums.len() / 4 + rows.len() * integers.len());
        let entry = |row: Column, it| {
            self.sums[row].polynomial.coefficient(it).cloned().unwrap_or_default()
        };
        let dense = |&row: &Column| Vec::from_iter(integers.iter().map(|&it| entry(row, it)));
        let mut rows = Vec::from_iter(rows.iter().map(dense));
        // The rows are sums over this basis, of which the first so many are fixed.
        let (mut basis, mut fixed) =
            (Vec::from_iter(integers.into_iter().map(Polynomial::monomial)), 0);
        let limit = Number::from(MAX_COEFFICIENT);
        for at in 0..rows.len() {
            let open = |rows: &[Vec<Number>]| {
                Vec::from_iter((fixed..rows[at].len()).filter(|&it| !rows[at][it].is_zero()))
            };
            while let Some(pivot) =
                open(&rows).into_iter().min_by_key(|&it| magnitude(&rows[at][it]))
            {
                let others = Vec::from_iter(open(&rows).into_iter().filter(|&it| it != pivot));
                if others.is_empty() {
                    basis.swap(fixed, pivot);
                    rows.iter_mut().for_each(|row| row.swap(fixed, pivot));
                    break;
                }
                for other in others {
                    let times = Number::from((&rows[at][other] / &rows[at][pivot]).round());
                    rows[at..]
                        .iter_mut()
                        .for_each(|row| row[other] = &row[other] - &times * &row[pivot]);
                    basis[pivot] =
                        std::mem::take(&mut basis[pivot]).plus(self.terms(), &times, &basis[other]);
                }
                basis[pivot].summands.iter().all(|it| magnitude(&it.1) < limit).then_some(())?;
            }
            fixed += usize::from(rows[at].get(fixed).is_some_and(|it| !it.is_zero()));
        }
        basis.into_iter().find(|sum| !self.delta(sum).is_whole())
    }
}
