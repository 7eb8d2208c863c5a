//! The ways in which two sums can be equal, by Stickel's method.
//!
//! Each different summand is an unknown of a Diophantine equation. A way is a set of its minimal
//! solutions, the pieces, that gives each variable something and each rigid summand exactly one thing.

use std::ops::ControlFlow;

use delsup_core::{Arguments, Term, Terms};

use super::basis::{Column, Vector, basis};
use crate::sum::counted;

/// An equation between two sums, in which each summand that is no variable stays one summand.
#[derive(Clone, Debug)]
pub struct SumEquation {
    summands: Vec<Term>,
    columns: Vec<Column>,
    /// By column, whether it takes exactly one piece.
    is_single: Vec<bool>,
    /// Whether a way is left out if it only adds pieces to another.
    pub(crate) is_minimal: bool,
}

/// What takes the ways in which two sums are equal.
pub trait TakesWays {
    /// Counts a small step, and says whether to go on.
    fn go_on(&mut self) -> ControlFlow<()>;

    /// Whether a variable's value may hold one piece so many times.
    fn admits(&mut self, _variable: Term, _copies: u32) -> bool {
        true
    }

    /// Takes one way.
    fn take(&mut self, way: &Way<'_>) -> ControlFlow<()>;
}

/// One way in which two sums are equal.
#[derive(Debug)]
pub struct Way<'a> {
    equation: &'a SumEquation,
    /// Pieces with a rigid summand, and those without.
    rigid: &'a [Vector],
    flexible: &'a [Vector],
    /// For each column, one more than the place of the last flexible piece that has it.
    last_chance: Vec<usize>,
    /// The most variables that one rigid piece has.
    reach: usize,
    chosen: Vec<&'a Vector>,
    totals: Vec<u32>,
}

impl SumEquation {
    /// The sides are sorted lists of summands, with none in common.
    pub fn new(terms: &Terms, sides: [&[Term]; 2]) -> Self {
        let (mut summands, mut columns) = (Vec::new(), Vec::new());
        for (side, sign) in sides.into_iter().zip([1, -1]) {
            for (term, count) in counted(side) {
                let rigid = terms.symbol(term).map(|symbol| symbol.index());
                summands.push(term);
                columns.push(Column { coefficient: sign * i64::from(count), rigid });
            }
        }
        let is_single = columns.iter().map(|column| column.rigid.is_some()).collect();
        Self { summands, columns, is_single, is_minimal: false }
    }

    /// Keeps to the ways in which each of these variables is one piece, as a rigid summand is.
    #[must_use]
    pub fn with_single(mut self, variables: &[Term]) -> Self {
        let columns = self.is_single.iter_mut().zip(&self.summands);
        columns.for_each(|(is_single, summand)| *is_single |= variables.contains(summand));
        self
    }

    fn is_rigid(&self, column: usize) -> bool {
        self.is_single[column]
    }

    /// Hands over a complete set of ways. Those with few new variables come early.
    pub fn solve(&self, taker: &mut impl TakesWays) -> ControlFlow<()> {
        let Some(mut basis) = basis(&self.columns, || taker.go_on().is_continue()) else {
            return ControlFlow::Break(());
        };
        basis.retain(|piece| {
            self.summands
                .iter()
                .zip(piece)
                .all(|(&it, &copies)| copies < 2 || taker.admits(it, copies))
        });
        let width = |piece: &Vector, rigid| {
            (0..piece.len()).filter(|&at| piece[at] > 0 && self.is_rigid(at) == rigid).count()
        };
        let (rigid, flexible): (Vec<_>, Vec<_>) =
            basis.into_iter().partition(|piece| width(piece, true) > 0);
        let last_chance = |column: usize| {
            flexible.iter().rposition(|piece| piece[column] > 0).map_or(0, |place| place + 1)
        };
        let mut way = Way {
            equation: self,
            last_chance: (0..self.columns.len()).map(last_chance).collect(),
            reach: rigid.iter().map(|piece| width(piece, false)).max().unwrap_or(0),
            totals: vec![0; self.columns.len()],
            chosen: Vec::new(),
            rigid: &rigid,
            flexible: &flexible,
        };
        way.cover_rigid(taker)
    }
}

impl<'a> Way<'a> {
    /// Each different summand, with the summands that it then stands for. A piece is its first rigid
    /// summand, or else a variable from `fresh`.
    pub fn shares<F: FnMut() -> Term>(
        &self,
        mut fresh: F,
    ) -> impl Iterator<Item = (Term, Arguments)> + use<'_, 'a, F> {
        let SumEquation { summands, columns, .. } = self.equation;
        let stand_in = |piece: &&Vector| {
            let rigid = (0..piece.len()).find(|&at| columns[at].rigid.is_some() && piece[at] > 0);
            rigid.map_or_else(&mut fresh, |at| summands[at])
        };
        let stand_ins: Arguments = self.chosen.iter().map(stand_in).collect();
        summands.iter().enumerate().map(move |(at, &summand)| {
            let pieces = self.chosen.iter().zip(&stand_ins);
            (summand, pieces.flat_map(|(piece, &term)| (0..piece[at]).map(move |_| term)).collect())
        })
    }

    fn cover_rigid(&mut self, taker: &mut impl TakesWays) -> ControlFlow<()> {
        taker.go_on()?;
        let open = |rigid| {
            let Self { totals, equation, last_chance, .. } = &*self;
            (0..totals.len()).filter(move |&at| {
                totals[at] == 0 && equation.is_rigid(at) == rigid && last_chance[at] == 0
            })
        };
        if open(false).count() > open(true).count() * self.reach {
            return ControlFlow::Continue(());
        }
        let Some(column) = open(true).next() else { return self.cover_variables(taker, 0) };
        for piece in self.rigid.iter().filter(|piece| piece[column] > 0) {
            if (0..piece.len())
                .all(|at| !self.equation.is_rigid(at) || piece[at] + self.totals[at] <= 1)
            {
                self.with(piece, |way| way.cover_rigid(taker))?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Chooses among the flexible pieces from `place` on.
    fn cover_variables(&mut self, taker: &mut impl TakesWays, place: usize) -> ControlFlow<()> {
        taker.go_on()?;
        let open = (0..self.totals.len()).filter(|&at| self.totals[at] == 0);
        let deadline = open.map(|at| self.last_chance[at]).min();
        if deadline.is_none() && self.equation.is_minimal {
            let is_needed = |piece: &&Vector| piece.iter().zip(&self.totals).any(|it| it.0 == it.1);
            return if self.chosen.iter().all(is_needed) {
                taker.take(self)
            } else {
                ControlFlow::Continue(())
            };
        } else if deadline.is_none() {
            taker.take(self)?;
        }
        // From the end, so that ways with few new variables come early.
        for next in (place..deadline.unwrap_or(self.flexible.len())).rev() {
            self.with(&self.flexible[next], |way| way.cover_variables(taker, next + 1))?;
        }
        ControlFlow::Continue(())
    }

    fn with<R>(&mut self, piece: &'a Vector, next: impl FnOnce(&mut Self) -> R) -> R {
        self.chosen.push(piece);
        self.totals.iter_mut().zip(piece).for_each(|(total, count)| *total += count);
        let result = delsup_core::with_stack(|| next(self));
        self.totals.iter_mut().zip(piece).for_each(|(total, count)| *total -= count);
        self.chosen.pop();
        result
    }
}
