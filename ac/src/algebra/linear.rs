//! One step on the equation that a combination is zero.
//!
//! In a group the cheap steps are changes of variables that have an inverse, so they lose no unifier.
//! What they leave is a choice: a summand equals another, or goes into a variable.

use delsup_core::{Term, Terms, Unifier, Ways};
use num_integer::{ExtendedGcd, Integer};

use super::Algebra;
use super::combination::{Summand, quotient, scaled};
use super::normal::MAX_SUMMANDS;
use crate::unify::basis::{Column, basis};

/// What an equation comes to. A way's pairs are unified from the last.
pub(super) enum Step {
    /// It leaves no choice, and such steps come to an end.
    Cheap(Ways),
    Branching(Ways),
    /// The ways miss the unifiers under which a product distributes.
    Nonlinear(Ways),
}

impl Step {
    pub(super) fn of(ways: Ways) -> Self {
        if ways.len() < 2 { Self::Cheap(ways) } else { Self::Branching(ways) }
    }
}

fn may_pair(terms: &Terms, one: Term, other: Term) -> bool {
    one != other
        && terms.symbol(one).is_some()
        && terms.head(one) == terms.head(other)
        && !(terms.is_ground(one) && terms.is_ground(other))
}

/// The equation, with its sides to unify again after a step.
struct Equation<'a> {
    algebra: &'a Algebra,
    all: &'a [Summand],
    again: (Term, Term),
}

impl Algebra {
    pub(super) fn step(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) -> Step {
        let all = &self.difference(unifier.terms(), [left, right]);
        let equation = Equation { algebra: self, all, again: (left, right) };
        let terms = unifier.terms();
        let is_inside = |x: Term| all.iter().any(|it| it.0 != x && terms.contains(it.0, x));
        let (variables, rigid): (Vec<Summand>, Vec<_>) =
            all.iter().partition(|it| terms.is_variable(it.0));
        let free: Vec<Summand> = variables.iter().copied().filter(|it| !is_inside(it.0)).collect();
        let cheap = match self.is_group() {
            true => equation.euclid(unifier, &free),
            false => equation.of_naturals(unifier, &free, rigid.is_empty()),
        };
        if let Some(ways) = cheap {
            return Step::Cheap(ways);
        }
        // A variable that takes up a summand also brings it into the summands that hold the variable.
        let held =
            |it: &Summand| variables.iter().filter(|x| unifier.terms().contains(it.0, x.0)).count();
        let most = rigid.iter().map(held).max().filter(|_| self.is_group());
        let outermost =
            Vec::from_iter(rigid.iter().filter(|it| most.is_none_or(|most| held(it) == most)));
        let options =
            outermost.into_iter().map(|&summand| equation.placing(unifier, summand, &variables));
        match options.min_by_key(Vec::len) {
            Some(ways) if rigid.iter().any(|it| !unifier.terms().keeps_top(it.0)) => {
                Step::Nonlinear(ways)
            }
            Some(ways) if ways.is_empty() || variables.is_empty() => Step::of(ways),
            Some(ways) => Step::Branching(ways),
            None => Step::Cheap(vec![Vec::new()]),
        }
    }
}

impl Equation<'_> {
    /// The way in which each variable becomes a fresh one plus a combination.
    fn shifting(
        &self,
        unifier: &mut Unifier<'_>,
        shifts: &[(Term, Vec<Summand>)],
    ) -> Vec<(Term, Term)> {
        let mut pairs = vec![self.again];
        for (variable, shift) in shifts {
            let fresh = unifier.fresh(unifier.terms().ty(*variable));
            let value = shift.iter().copied().chain([(fresh, 1)]);
            pairs.push((*variable, self.algebra.build(unifier.terms_mut(), value)));
        }
        pairs
    }

    /// Reduces the other coefficients by the least one of a variable that is in no other summand.
    fn euclid(&self, unifier: &mut Unifier<'_>, free: &[Summand]) -> Option<Ways> {
        let &(x, n) = free.iter().min_by_key(|it| it.1.abs())?;
        let others = self.all.iter().copied().filter(|it| it.0 != x);
        if n.abs() == 1 || self.all.len() == 1 {
            let value = self.algebra.build(unifier.terms_mut(), scaled(others, -n));
            return Some(vec![vec![(x, value)]]);
        }
        let shift = others.map(|(it, m)| (it, -n.signum() * quotient(m, n.abs())));
        let shift: Vec<_> = shift.filter(|it| it.1 != 0).collect();
        (!shift.is_empty()).then(|| vec![self.shifting(unifier, &[(x, shift)])])
    }

    /// In a monoid, a side that is one variable or nothing, or an equation of variables alone.
    fn of_naturals(
        &self,
        unifier: &mut Unifier<'_>,
        free: &[Summand],
        is_flexible: bool,
    ) -> Option<Ways> {
        let is_alone = |it: &&Summand| {
            it.1.abs() == 1 && self.all.iter().all(|other| other == *it || other.1 * it.1 < 0)
        };
        if let Some(&(x, n)) = free.iter().find(is_alone) {
            let others = scaled(self.all.iter().copied().filter(|it| it.0 != x), -n);
            return Some(vec![vec![(x, self.algebra.build(unifier.terms_mut(), others))]]);
        }
        is_flexible.then_some(())?;
        let columns: Vec<_> =
            self.all.iter().map(|it| Column { coefficient: it.1, rigid: None }).collect();
        let Some(pieces) = basis(&columns, || unifier.tick()) else { return Some(Vec::new()) };
        let ty = unifier.terms().ty(self.algebra.zero);
        let fresh: Vec<_> = pieces.iter().map(|_| unifier.fresh(ty)).collect();
        let value = |(at, &(x, _)): (usize, &Summand)| {
            let shares = pieces.iter().zip(&fresh).map(|(piece, &it)| (it, piece[at].into()));
            (x, self.algebra.build(unifier.terms_mut(), shares))
        };
        Some(vec![self.all.iter().enumerate().map(value).collect()])
    }

    /// The ways in which a summand that is no variable can cancel.
    fn placing(&self, unifier: &mut Unifier<'_>, (u, n): Summand, variables: &[Summand]) -> Ways {
        let terms = unifier.terms();
        let (inner, takers): (Vec<Summand>, Vec<_>) =
            variables.iter().partition(|it| terms.contains(u, it.0));
        let shares = self.shares(unifier, n, &takers);
        let shift = |counts: &Vec<i64>| {
            let shifts = takers.iter().zip(counts).filter(|it| *it.1 != 0);
            let shifts: Vec<_> = shifts.map(|(x, &count)| (x.0, vec![(u, count)])).collect();
            self.shifting(unifier, &shifts)
        };
        let mut ways: Ways = shares.iter().map(shift).collect();
        // A change of variables loses nothing, but the next one may undo it. So pairs are tried too.
        for &(v, _) in self.all {
            if may_pair(unifier.terms(), u, v) {
                let merged = self.all.iter().map(|it| (if it.0 == v { u } else { it.0 }, it.1));
                let merged = self.algebra.gather(unifier.terms(), merged);
                ways.push(vec![self.algebra.sides(unifier.terms_mut(), &merged).into(), (u, v)]);
            }
        }
        if let Some(&(x, _)) = inner.first().filter(|_| self.algebra.is_group()) {
            ways.extend(self.freeing(unifier, x, u));
        }
        ways
    }

    /// The least numbers of copies that the variables can take, to make up for `n` copies.
    fn shares(&self, unifier: &mut Unifier<'_>, n: i64, takers: &[Summand]) -> Vec<Vec<i64>> {
        if !self.algebra.is_group() {
            let columns = takers.iter().map(|it| Column { coefficient: it.1, rigid: None });
            let columns: Vec<_> =
                columns.chain([Column { coefficient: n, rigid: Some(0) }]).collect();
            let pieces = basis(&columns, || unifier.tick()).unwrap_or_default().into_iter();
            let widen = |piece: Vec<u32>| piece.into_iter().map(i64::from).collect();
            return pieces.filter(|piece| piece[takers.len()] == 1).map(widen).collect();
        }
        let (mut divisor, mut counts) = (0, Vec::<i64>::new());
        for &(_, coefficient) in takers {
            let ExtendedGcd { gcd, x, y } = i64::extended_gcd(&divisor, &coefficient);
            counts.iter_mut().for_each(|count| *count = count.saturating_mul(x));
            counts.push(y);
            divisor = gcd;
        }
        if divisor == 0 || n % divisor != 0 {
            return Vec::new();
        }
        counts.iter_mut().for_each(|count| *count = count.saturating_mul(-n / divisor));
        if counts.iter().any(|count| count.unsigned_abs() > MAX_SUMMANDS as u64) {
            unifier.give_up_completeness("a sum grew too long");
            return Vec::new();
        }
        vec![counts]
    }

    /// The ways in which `x` can cancel within a sum inside `u`, so that it may stand for `u`.
    fn freeing(&self, unifier: &mut Unifier<'_>, x: Term, u: Term) -> Ways {
        let (terms, mut sums) = (unifier.terms(), Vec::new());
        terms.walk(u, |it| {
            let has_it = terms.contains(it, x);
            sums.extend((has_it && terms.symbol(it) == Some(self.algebra.sum)).then_some(it));
            has_it
        });
        let mut ways = Ways::new();
        for sum in sums {
            let terms = unifier.terms();
            let all: Vec<_> = self.algebra.summands(terms, &sum).collect();
            let holders: Vec<_> =
                all.iter().copied().filter(|it| terms.contains(it.0, x)).collect();
            let is_free = |&&(y, n): &&Summand| {
                terms.is_variable(y)
                    && n.abs() == 1
                    && holders.iter().all(|it| !terms.contains(it.0, y))
            };
            if let Some(&(y, n)) = all.iter().find(is_free) {
                let shift = scaled(holders.into_iter(), -n).collect();
                return vec![self.shifting(unifier, &[(y, shift)])];
            }
            let pairs = all.iter().flat_map(|it| [(holders[0].0, it.0), (u, it.0)]);
            ways.extend(
                pairs.filter(|it| may_pair(terms, it.0, it.1)).map(|it| vec![self.again, it]),
            );
        }
        ways
    }
}
