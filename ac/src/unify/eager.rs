//! A complete set of AC unifiers, one at a time, by Stickel's method.
//!
//! Each different summand is an unknown of a Diophantine equation. A unifier is a set of its minimal
//! solutions that gives each variable something, and each rigid summand exactly one thing.

use std::ops::ControlFlow;

use delsup_core::{Arguments, Term, Unifier};

use super::basis::{Column, Vector, basis};
use super::{Pairs, Sums, settle};
use crate::sum::counted;

/// An enumeration of unifiers.
pub(crate) struct Enumeration<'a> {
    /// The steps that it may still take.
    pub(crate) fuel: u64,
    pub(crate) found: &'a mut dyn FnMut(&mut Unifier<'_>) -> ControlFlow<()>,
}

/// One Diophantine equation, and the solutions chosen so far.
struct Choice<'a> {
    sums: &'a Sums,
    rest: &'a Pairs,
    unknowns: Vec<Term>,
    is_rigid: Vec<bool>,
    /// Solutions with a rigid column, and those without.
    rigid: &'a [Vector],
    flexible: &'a [Vector],
    /// For each column, one more than the place of the last flexible solution that has it.
    last_chance: Vec<usize>,
    /// The most variables that one rigid solution has.
    reach: usize,
    chosen: Vec<&'a Vector>,
    totals: Vec<u32>,
}

impl Enumeration<'_> {
    fn go_on(&mut self, unifier: &mut Unifier<'_>) -> ControlFlow<()> {
        self.fuel = self.fuel.saturating_sub(1);
        if self.fuel > 0 && unifier.tick() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }

    /// Leaves bindings behind.
    pub(crate) fn solve(&mut self, unifier: &mut Unifier<'_>, pairs: Pairs) -> ControlFlow<()> {
        let Some(mut hard) = settle(unifier, pairs) else { return self.go_on(unifier) };
        // Few variables mean few unifiers, and an early clash.
        let terms = unifier.terms();
        hard.sort_by_key(|sums| {
            !sums.sides.iter().flatten().filter(|&&term| terms.is_variable(term)).count()
        });
        let Some(sums) = hard.pop() else { return (self.found)(unifier) };
        let rest = hard.iter().map(|sums| sums.pair(unifier)).collect();

        let (mut unknowns, mut columns) = (Vec::new(), Vec::new());
        for (side, sign) in sums.sides.iter().zip([1, -1]) {
            for (term, count) in counted(side) {
                let rigid = unifier.terms().symbol(term).map(|symbol| symbol.index());
                unknowns.push(term);
                columns.push(Column { coefficient: sign * i64::from(count), rigid });
            }
        }
        let Some(basis) = basis(&columns, || self.go_on(unifier).is_continue()) else {
            return ControlFlow::Break(());
        };
        let is_rigid: Vec<bool> = columns.iter().map(|column| column.rigid.is_some()).collect();
        let width = |vector: &Vector, rigid| {
            vector.iter().zip(&is_rigid).filter(|&(&n, &is)| n > 0 && is == rigid).count()
        };
        let (rigid, flexible): (Vec<_>, Vec<_>) =
            basis.into_iter().partition(|vector| width(vector, true) > 0);
        let last_chance = |column: usize| {
            flexible.iter().rposition(|vector| vector[column] > 0).map_or(0, |place| place + 1)
        };
        let mut choice = Choice {
            sums: &sums,
            rest: &rest,
            last_chance: (0..columns.len()).map(last_chance).collect(),
            reach: rigid.iter().map(|vector| width(vector, false)).max().unwrap_or(0),
            totals: vec![0; columns.len()],
            chosen: Vec::new(),
            rigid: &rigid,
            flexible: &flexible,
            unknowns,
            is_rigid,
        };
        self.cover_rigid(unifier, &mut choice)
    }

    fn cover_rigid<'a>(
        &mut self,
        unifier: &mut Unifier<'_>,
        choice: &mut Choice<'a>,
    ) -> ControlFlow<()> {
        self.go_on(unifier)?;
        let open = |rigid| {
            let Choice { totals, is_rigid, last_chance, .. } = &*choice;
            (0..totals.len())
                .filter(move |&at| totals[at] == 0 && is_rigid[at] == rigid && last_chance[at] == 0)
        };
        if open(false).count() > open(true).count() * choice.reach {
            return ControlFlow::Continue(());
        }
        let Some(column) = open(true).next() else {
            return self.cover_variables(unifier, choice, 0);
        };
        for vector in choice.rigid.iter().filter(|vector| vector[column] > 0) {
            if (0..vector.len())
                .all(|at| !choice.is_rigid[at] || vector[at] + choice.totals[at] <= 1)
            {
                choice.with(vector, |choice| self.cover_rigid(unifier, choice))?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Chooses among the flexible solutions from `place` on.
    fn cover_variables(
        &mut self,
        unifier: &mut Unifier<'_>,
        choice: &mut Choice<'_>,
        place: usize,
    ) -> ControlFlow<()> {
        self.go_on(unifier)?;
        let open = (0..choice.totals.len()).filter(|&at| choice.totals[at] == 0);
        let deadline = open.map(|at| choice.last_chance[at]).min();
        if deadline.is_none() {
            unifier.attempt(|unifier| {
                let pairs = choice.pairs(unifier);
                self.solve(unifier, pairs)
            })?;
        }
        // From the end, so that unifiers with few new variables come early.
        for next in (place..deadline.unwrap_or(choice.flexible.len())).rev() {
            choice.with(&choice.flexible[next], |choice| {
                self.cover_variables(unifier, choice, next + 1)
            })?;
        }
        ControlFlow::Continue(())
    }
}

impl<'a> Choice<'a> {
    fn with<R>(&mut self, vector: &'a Vector, next: impl FnOnce(&mut Self) -> R) -> R {
        self.chosen.push(vector);
        self.totals.iter_mut().zip(vector).for_each(|(total, count)| *total += count);
        let result = delsup_core::with_stack(|| next(self));
        self.totals.iter_mut().zip(vector).for_each(|(total, count)| *total -= count);
        self.chosen.pop();
        result
    }

    /// Each unknown with its value, and the other pairs. A solution stands for its first rigid
    /// summand, or else for a new variable.
    fn pairs(&self, unifier: &mut Unifier<'_>) -> Pairs {
        let ty = unifier.terms().ty(self.unknowns[0]);
        let stand_in = |vector: &&Vector| {
            let rigid = (0..vector.len()).find(|&at| self.is_rigid[at] && vector[at] > 0);
            rigid.map_or_else(|| unifier.fresh(ty), |at| self.unknowns[at])
        };
        let stand_ins: Arguments = self.chosen.iter().map(stand_in).collect();
        let mut pairs = self.rest.clone();
        for (at, &unknown) in self.unknowns.iter().enumerate() {
            let copies = self
                .chosen
                .iter()
                .zip(&stand_ins)
                .flat_map(|(vector, &term)| (0..vector[at]).map(move |_| term));
            pairs.push((
                unknown,
                unifier.terms_mut().join(self.sums.symbol, &copies.collect::<Arguments>()),
            ));
        }
        pairs
    }
}
