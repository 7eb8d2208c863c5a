//! The simplex method for bounds that come and go, after Dutertre and de Moura.
//!
//! Each row gives a basic column as a sum of others. Those others are always within their bounds.

use std::collections::BTreeSet;

use delsup_core::Number;

use super::delta::{Delta, add_product};
use super::sat::Lit;
use super::solver::Meter;
use crate::polynomial::{common_step, is_positive, magnitude};

/// After this many pivots of one check, Bland's rule makes sure that it ends.
const FREE_PIVOTS: u32 = 200;
/// [`Simplex::spread`] moves a value by at most this many steps.
const REACH: i32 = 200;

pub(super) type Column = usize;
/// Sorted by column.
type Row = Vec<(Column, Number)>;

/// Why a bound holds.
#[derive(Clone, Copy)]
pub(super) enum Support {
    Literal(Lit),
    /// The place of a pair of nodes that are equal.
    Equality(usize),
}

pub(super) type Bound = (Delta, Support);

/// Bounds that contradict each other. Each has whether it is an upper one, and its Farkas coefficient.
pub(super) type Conflict = Vec<(Support, bool, Number)>;

#[derive(Default)]
pub(super) struct State {
    pub(super) value: Delta,
    /// The lower one, and then the upper.
    pub(super) bounds: [Option<Bound>; 2],
    pub(super) is_integer: bool,
    /// If it is basic.
    row: Option<Row>,
    /// If it is not, the basic columns whose rows have it.
    users: Vec<Column>,
}

impl State {
    /// Whether it is above its upper bound, or else below its lower one, if either.
    fn violation(&self) -> Option<bool> {
        let [lower, upper] = self.bounds.each_ref().map(|it| it.as_ref().map(|it| &it.0));
        let is_above = upper.is_some_and(|it| self.value > *it);
        (is_above || lower.is_some_and(|it| self.value < *it)).then_some(is_above)
    }

    pub(super) fn is_at(&self, is_upper: bool) -> bool {
        self.bounds[usize::from(is_upper)].as_ref().is_some_and(|it| it.0 == self.value)
    }
}

#[derive(Default)]
pub(super) struct Simplex {
    pub(super) columns: Vec<State>,
    /// The basic columns that may be out of their bounds.
    suspects: BTreeSet<Column>,
    replaced: Vec<(Column, bool, Option<Bound>)>,
}

fn entry(row: &Option<Row>, column: Column) -> &Number {
    let row = row.as_deref().unwrap_or_default();
    &row[row.partition_point(|it| it.0 < column)].1
}

impl Simplex {
    pub(super) fn add_column(&mut self, is_integer: bool) -> Column {
        self.columns.push(State { is_integer, ..State::default() });
        self.columns.len() - 1
    }

    /// A new column that stands for a sum of others.
    pub(super) fn add_sum(&mut self, sum: &[(Column, Number)]) -> Column {
        let column = self.add_column(sum.iter().all(|it| self.columns[it.0].is_integer));
        let mut value = Delta::default();
        self.columns[column].row = Some(Row::new());
        for (part, coefficient) in sum {
            value.add(coefficient, &self.columns[*part].value);
            let row = self.columns[*part].row.clone().unwrap_or_else(|| vec![(*part, Number::ONE)]);
            self.add_to_row(column, coefficient, &row);
        }
        self.columns[column].value = value;
        column
    }

    fn add_to_row(&mut self, basic: Column, factor: &Number, added: &Row) {
        let old = self.columns[basic].row.take().unwrap_or_default();
        let mut new = Row::with_capacity(old.len() + added.len());
        let mut old = old.into_iter().peekable();
        for (column, coefficient) in added {
            new.extend(std::iter::from_fn(|| old.next_if(|it| it.0 < *column)));
            let mut sum = old.next_if(|it| it.0 == *column).map_or(Number::ZERO, |it| it.1);
            let users = &mut self.columns[*column].users;
            users.extend(sum.is_zero().then_some(basic));
            add_product(&mut sum, factor, coefficient);
            if !sum.is_zero() {
                new.push((*column, sum));
            } else if let Some(place) = users.iter().position(|&it| it == basic) {
                users.swap_remove(place);
            }
        }
        new.extend(old);
        self.columns[basic].row = Some(new);
    }

    pub(super) fn bound(
        &mut self,
        column: Column,
        is_upper: bool,
        limit: Delta,
        support: Support,
    ) -> Result<(), Conflict> {
        let state = &mut self.columns[column];
        let is_beyond = |value: &Delta| if is_upper { *value > limit } else { *value < limit };
        if state.bounds[usize::from(is_upper)].as_ref().is_some_and(|old| !is_beyond(&old.0)) {
            return Ok(());
        }
        if let Some((_, other)) =
            state.bounds[usize::from(!is_upper)].as_ref().filter(|it| is_beyond(&it.0))
        {
            return Err(vec![(support, is_upper, Number::ONE), (*other, !is_upper, Number::ONE)]);
        }
        let change = is_beyond(&state.value).then(|| limit.gap(&state.value, &Number::ONE));
        self.replaced.push((
            column,
            is_upper,
            state.bounds[usize::from(is_upper)].replace((limit, support)),
        ));
        match change {
            Some(_) if state.row.is_some() => drop(self.suspects.insert(column)),
            Some(change) => self.shift(column, &change),
            None => {}
        }
        Ok(())
    }

    /// Adds to the value of a column that is not basic.
    fn shift(&mut self, column: Column, change: &Delta) {
        self.columns[column].value.add(&Number::ONE, change);
        for at in 0..self.columns[column].users.len() {
            let basic = self.columns[column].users[at];
            let state = &mut self.columns[basic];
            state.value.add(entry(&state.row, column), change);
            if state.violation().is_some() {
                self.suspects.insert(basic);
            }
        }
    }

    /// Brings every column within its bounds, unless the fuel runs out.
    pub(super) fn check(&mut self, meter: &mut Meter<'_, '_>) -> Result<(), Conflict> {
        let mut pivots = 0;
        while let Some(&basic) = self.suspects.first() {
            let state = &self.columns[basic];
            let Some((row, is_above)) = state.row.as_ref().zip(state.violation()) else {
                self.suspects.pop_first();
                continue;
            };
            let (limit, support) =
                state.bounds[usize::from(is_above)].clone().expect("it is violated");
            // The bound in the direction in which a column would have to move.
            let blocker = |coefficient: &Number| is_positive(coefficient) != is_above;
            let free = row.iter().filter(|(column, it)| !self.columns[*column].is_at(blocker(it)));
            let cost = |it: &&(Column, Number)| {
                self.columns[it.0].users.len() * usize::from(pivots < FREE_PIVOTS)
            };
            let Some((entering, coefficient)) = free.min_by_key(cost).cloned() else {
                let blocked = row.iter().filter_map(|(column, it)| {
                    let (_, support) =
                        self.columns[*column].bounds[usize::from(blocker(it))].as_ref()?;
                    Some((*support, blocker(it), magnitude(it)))
                });
                return Err(blocked.chain([(support, is_above, Number::ONE)]).collect());
            };
            if !meter.spend(1 + (2 + row.len()) * self.columns[entering].users.len() / 2) {
                break;
            }
            self.shift(entering, &limit.gap(&state.value, &coefficient));
            self.pivot(basic, entering, &coefficient);
            self.suspects.insert(entering);
            pivots += 1;
        }
        Ok(())
    }

    fn pivot(&mut self, leaving: Column, entering: Column, coefficient: &Number) {
        let mut row = self.columns[leaving].row.take().unwrap_or_default();
        for (column, _) in &row {
            let users = &mut self.columns[*column].users;
            users.iter_mut().filter(|it| **it == leaving).for_each(|it| *it = entering);
        }
        row.retain(|it| it.0 != entering);
        row.insert(row.partition_point(|it| it.0 < leaving), (leaving, Number::NEG_ONE));
        let scale = Number::NEG_ONE / coefficient;
        row.iter_mut().filter(|_| !scale.is_one()).for_each(|it| it.1 *= &scale);
        self.columns[leaving].users = vec![entering];
        for basic in std::mem::take(&mut self.columns[entering].users) {
            if let Some(own) = &mut self.columns[basic].row {
                let (_, factor) = own.remove(own.partition_point(|it| it.0 < entering));
                self.add_to_row(basic, &factor, &row);
            }
        }
        self.columns[entering].row = Some(row);
    }

    pub(super) fn mark(&self) -> usize {
        self.replaced.len()
    }

    pub(super) fn undo(&mut self, mark: usize) {
        for (column, is_upper, old) in self.replaced.drain(mark..).rev() {
            self.columns[column].bounds[usize::from(is_upper)] = old;
        }
    }

    /// Moves values at random within all the bounds, so that few are equal by chance. Integers move by
    /// whole numbers. Says whether any has moved.
    pub(super) fn spread(&mut self, dice: &mut fastrand::Rng) -> bool {
        let mut has_moved = false;
        for column in 0..self.columns.len() {
            let state = &self.columns[column];
            if state.row.is_some() || state.is_at(true) && state.is_at(false) {
                continue;
            }
            let one = Number::ONE;
            let users = state.users.iter().map(|&it| &self.columns[it]);
            let moved =
                || users.clone().map(|it| (it, entry(&it.row, column))).chain([(state, &one)]);
            let step = common_step(moved().filter(|it| it.0.is_integer).map(|it| it.1));
            let step = Number::ONE / step;
            let [mut least, mut most] = [-REACH, REACH].map(Number::from);
            for (state, rate) in moved() {
                for (is_upper, (limit, _)) in [false, true]
                    .into_iter()
                    .zip(&state.bounds)
                    .filter_map(|it| Some((it.0, it.1.as_ref()?)))
                {
                    let pace = magnitude(&(rate * &step));
                    let room = if is_upper {
                        limit.gap(&state.value, &pace)
                    } else {
                        state.value.gap(limit, &pace)
                    };
                    match is_upper == is_positive(rate) {
                        true => most = most.min(room.floor()),
                        false => least = least.max(-room.floor()),
                    }
                }
            }
            let [least, most] = [least, most].map(|it| i32::try_from(it.trunc()).unwrap_or(0));
            if least < most {
                self.shift(column, &Delta::new(step * Number::from(dice.i32(least..=most)), 0));
                has_moved = true;
            }
        }
        has_moved
    }

    /// The values, with a δ that is small enough for every bound.
    pub(super) fn values(&self) -> Vec<Number> {
        let mut delta = Number::ONE;
        for state in &self.columns {
            for (limit, _) in
                state.bounds.iter().flatten().filter(|it| it.0.small != state.value.small)
            {
                let crossing =
                    (&limit.real - &state.value.real) / (&state.value.small - &limit.small);
                if is_positive(&crossing) {
                    delta = delta.min(crossing);
                }
            }
        }
        let mut values = Vec::from_iter(self.columns.iter().map(|it| it.value.real.clone()));
        for (value, state) in
            values.iter_mut().zip(&self.columns).filter(|it| !it.1.value.small.is_zero())
        {
            *value += &state.value.small * &delta;
        }
        values
    }
}
