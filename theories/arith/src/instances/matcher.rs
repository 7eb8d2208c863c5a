//! The instances of one clause that one model does not satisfy.
//!
//! Terms match if their values are equal. A sum in a pattern waits for all else, and is then solved for
//! its one open variable. Variables that no pattern has take each value that is likely to matter.

use delsup_core::{Arguments, Literal, Number, NumberSort, Term, Terms, with_stack};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::table::{Element, Filter, Table};
use super::triggers::{Mask, Quantified, is_matched, mask};
use crate::ground::{Key, Meter, Values, apply};
use crate::normal::is_linear;
use crate::polynomial::{Polynomial, bare, sort_of};

/// A clause gives at most this many instances in a round.
const MAX_CANDIDATES: usize = 400;

pub(super) struct Candidate {
    pub(super) clause: usize,
    /// By the places of the variables.
    pub(super) values: Arguments,
    pub(super) generation: u32,
    /// How many literals have a term that the model lacks. The others are false in it.
    pub(super) unknown: usize,
    /// How many instances of its clause are better.
    pub(super) rank: usize,
}

pub(super) struct Matcher<'m, 'a, 'b> {
    meter: &'m mut Meter<'a, 'b>,
    values: &'m mut Values,
    table: &'m Table,
    number: usize,
    clause: &'m Quantified,
    done: &'m FxHashSet<(usize, Arguments)>,
    /// By the places of the variables. A term that the model lacks has no key.
    bindings: Vec<(Term, Option<Key>)>,
    bound: Mask,
    /// The patterns that are still to be matched, and the sums among them that wait.
    pending: Vec<(Term, Element)>,
    sums: Vec<(Term, Element)>,
    seen: FxHashSet<Arguments>,
    found: Vec<Candidate>,
    fuel: u32,
    /// How many small numbers a variable takes that is the argument of no symbol.
    pub(super) numerals: usize,
}

/// 0, 1, -1, 2, -2 and so on. A dense sort has the fractions, in the order of Calkin and Wilf.
fn small_number(step: usize, sort: NumberSort) -> Number {
    let next = |it: Number, _| match sort {
        NumberSort::Integer => it + Number::ONE,
        _ => Number::ONE / (Number::from(it.floor() * 2 + 1) - it),
    };
    let size = (0..step.div_ceil(2)).fold(Number::ZERO, next);
    if step.is_multiple_of(2) { -size } else { size }
}

impl<'m, 'a, 'b> Matcher<'m, 'a, 'b> {
    pub(super) fn new(
        meter: &'m mut Meter<'a, 'b>,
        values: &'m mut Values,
        table: &'m Table,
        (number, clause): (usize, &'m Quantified),
        done: &'m FxHashSet<(usize, Arguments)>,
    ) -> Self {
        let bindings = vec![(Term::TRUE, None); clause.variables.len()];
        let (bound, pending, sums, seen, found, fuel, numerals) = Default::default();
        Self {
            meter,
            values,
            table,
            number,
            clause,
            done,
            bindings,
            bound,
            pending,
            sums,
            seen,
            found,
            fuel,
            numerals,
        }
    }

    pub(super) fn run(&mut self, trigger: &[Term], fuel: u32) {
        self.fuel = fuel;
        self.next(trigger, 0);
    }

    pub(super) fn finish(mut self) -> Vec<Candidate> {
        self.found.sort_by_key(|it| (it.unknown > 0, it.generation, it.unknown));
        self.found.truncate(MAX_CANDIDATES);
        self.found.iter_mut().enumerate().for_each(|(rank, it)| it.rank = rank);
        self.found
    }

    fn terms(&self) -> &Terms {
        self.meter.decision.terms()
    }

    fn spend(&mut self) -> bool {
        self.fuel = if self.meter.spend(1) { self.fuel.saturating_sub(1) } else { 0 };
        self.fuel > 0
    }

    fn place(&self, variable: Term) -> Option<usize> {
        self.clause.variables.iter().position(|&it| it == variable)
    }

    /// The value of a pattern, if its variables are bound and the model has its terms.
    fn value(&mut self, term: Term) -> Option<Key> {
        let terms = self.meter.decision.terms();
        if terms.is_variable(term) {
            return self
                .place(term)
                .filter(|it| self.bound >> it & 1 == 1)
                .and_then(|it| self.bindings[it].1);
        }
        if let Some(key) = terms.is_ground(term).then(|| self.table.of_ground(term)).flatten() {
            return Some(key);
        }
        if let Some(number) = terms.value(term) {
            return Some(self.values.key(terms.ty(term), number.clone()));
        }
        if !is_matched(terms, term) {
            let instance = self.is_bound(term).then(|| self.instance(term))?;
            let is_matched = is_matched(self.terms(), instance);
            return if is_matched { self.value(instance) } else { self.table.of_ground(instance) };
        }
        let (symbol, operation, ty) = (terms.symbol(term)?, terms.operation(term), terms.ty(term));
        let arguments = terms.copy_arguments(term).into_iter();
        let keys: SmallVec<[_; 3]> =
            with_stack(|| arguments.map(|it| self.value(it)).collect::<Option<_>>())?;
        let Some(operation) = operation else { return self.table.value(symbol, keys) };
        let numbers: SmallVec<[_; 3]> =
            keys.iter().map(|&it| self.values.number(it)).collect::<Option<_>>()?;
        match (operation.holds(&numbers), apply(operation, &numbers)) {
            (Some(holds), _) => Some(Values::truth(holds)),
            (_, Some(number)) => {
                drop(numbers);
                Some(self.values.key(ty, number))
            }
            _ => self.table.value(symbol, keys.clone()),
        }
    }

    fn truth(&mut self, literal: Literal) -> Option<bool> {
        Some((self.value(literal.left)? == self.value(literal.right)?) == literal.positive)
    }

    /// How many literals have no value, unless one is true already.
    fn unknown(&mut self) -> Option<usize> {
        self.clause.open.iter().try_fold(0, |count, &(literal, variables)| {
            match (variables & !self.bound == 0).then(|| self.truth(literal)).flatten() {
                Some(holds) => (!holds).then_some(count),
                None => Some(count + 1),
            }
        })
    }

    fn with(&mut self, place: usize, binding: (Term, Option<Key>), go_on: impl FnOnce(&mut Self)) {
        self.bindings[place] = binding;
        self.bound |= 1 << place;
        go_on(self);
        self.bound &= !(1 << place);
    }

    /// Matches what is pending, and then the `parts` of a trigger.
    fn next(&mut self, parts: &[Term], generation: u32) {
        if !self.spend() {
            return;
        }
        if let Some((pattern, target)) = self.pending.pop() {
            with_stack(|| self.pair(pattern, target, parts, generation));
            self.pending.push((pattern, target));
        } else if let Some((&first, rest)) = parts.split_first() {
            if self.bound == 0 || self.unknown().is_some() {
                let filter = self.narrowest(first);
                self.applications(first, filter, rest, generation);
            }
        } else if let Some((sum, target)) = self.sums.pop() {
            self.solve(sum, target, generation);
            self.sums.push((sum, target));
        } else {
            self.enumerate(generation);
        }
    }

    fn narrowest(&mut self, pattern: Term) -> Filter {
        let symbol = self.terms().symbol(pattern);
        let arguments = self.terms().copy_arguments(pattern).into_iter().enumerate();
        let is_product = self.terms().operation(pattern) == Some(delsup_core::Operation::Product);
        let known = arguments
            .filter(|_| !is_product)
            .filter_map(|(at, it)| Some(Filter::Argument(at, self.value(it)?)));
        let known = SmallVec::<[_; 4]>::from_iter(known);
        known
            .into_iter()
            .min_by_key(|&it| symbol.map(|symbol| self.table.list(symbol, it).len()))
            .unwrap_or(Filter::All)
    }

    fn applications(&mut self, pattern: Term, filter: Filter, parts: &[Term], generation: u32) {
        let (table, height) = (self.table, self.pending.len());
        let Some(symbol) = self.terms().symbol(pattern) else { return };
        let mut arguments = self.terms().copy_arguments(pattern);
        let is_product = self.terms().operation(pattern) == Some(delsup_core::Operation::Product);
        for _ in 0..if is_product { arguments.len() } else { 1 } {
            for found in
                table.list(symbol, filter).iter().map(|&it| &table.applications[it as usize])
            {
                if self.fuel > 0 && found.arguments.len() == arguments.len() {
                    self.pending
                        .extend(arguments.iter().copied().zip(found.arguments.iter().copied()));
                    self.next(parts, generation.max(found.generation));
                    self.pending.truncate(height);
                }
            }
            arguments.rotate_left(1);
        }
    }

    fn pair(&mut self, pattern: Term, target: Element, parts: &[Term], generation: u32) {
        let terms = self.terms();
        let open = terms
            .is_variable(pattern)
            .then(|| self.place(pattern))
            .flatten()
            .filter(|it| self.bound >> it & 1 == 0);
        if let Some(place) = open {
            self.with(place, (target.term, Some(target.key)), |this| this.next(parts, generation));
        } else if terms.is_variable(pattern) || terms.is_ground(pattern) {
            if self.value(pattern) == Some(target.key) {
                self.next(parts, generation);
            }
        } else if !is_matched(terms, pattern) {
            if self.value(pattern).is_none_or(|key| key == target.key) {
                self.next(parts, generation);
            }
        } else if is_linear(terms, pattern) || bare(terms, pattern) != pattern {
            self.sums.push((pattern, target));
            self.next(parts, generation);
            self.sums.pop();
        } else {
            self.applications(pattern, Filter::Value(target.key), parts, generation);
        }
    }

    fn instance(&mut self, pattern: Term) -> Term {
        let (variables, bindings) = (&self.clause.variables, &self.bindings);
        let value = |_: &mut Terms, x| {
            variables.iter().position(|&it| it == x).map_or(x, |at| bindings[at].0)
        };
        self.meter.decision.terms_mut().substitute(pattern, value)
    }

    fn is_bound(&self, pattern: Term) -> bool {
        mask(self.terms(), &self.clause.variables, pattern) & !self.bound == 0
    }

    fn solve(&mut self, pattern: Term, target: Element, generation: u32) {
        if self.is_bound(pattern) {
            if self.value(pattern) == Some(target.key) {
                self.next(&[], generation);
            }
            return;
        }
        let mut sum = Polynomial::of(self.meter.decision.terms_mut(), pattern);
        let open = SmallVec::<[_; 2]>::from_iter(
            sum.summands.iter().filter(|it| !self.is_bound(it.0)).cloned(),
        );
        let [(variable, coefficient)] = &open[..] else { return };
        let Some(place) = self.place(*variable) else { return };
        sum.summands.retain(|it| it.0 != *variable);
        let (terms, ty) = (self.meter.decision.terms_mut(), self.clause.variables[place]);
        let (sort, ty) = (sort_of(terms, ty), terms.ty(ty));
        let rest = sum.build(terms, sort_of(terms, pattern));
        let number = self.value(rest).and_then(|it| {
            Some((self.values.number(target.key)? - self.values.number(it)?) / coefficient)
        });
        let rest = self.instance(rest);
        let terms = self.meter.decision.terms_mut();
        let value = Polynomial::of_difference(terms, target.term, rest).divided(coefficient);
        let is_integer = sort == NumberSort::Integer;
        if number.as_ref().is_some_and(|it: &Number| is_integer && !it.is_int()) {
            return;
        }
        let value = if is_integer { value.floor(terms) } else { value };
        if value.sort(terms) <= sort {
            let binding = (value.build(terms, sort), number.map(|it| self.values.key(ty, it)));
            self.with(place, binding, |this| this.next(&[], generation + 1));
        }
    }

    fn enumerate(&mut self, generation: u32) {
        let Some(unknown) = self.unknown() else { return };
        let (place, left) = (
            self.bound.trailing_ones() as usize,
            self.bindings.len() as u32 - self.bound.count_ones(),
        );
        if left == 0 {
            let values = Arguments::from_iter(self.bindings.iter().map(|it| it.0));
            let key = (self.number, values);
            if !self.done.contains(&key) && self.seen.insert(key.1.clone()) {
                self.found.push(Candidate {
                    clause: self.number,
                    values: key.1,
                    generation: generation + 1,
                    unknown,
                    rank: 0,
                });
            }
            return;
        }
        // Each open variable gets as many values as the fuel allows them all.
        let width = (f64::from(self.fuel.min(4_000)).powf(1.0 / f64::from(left)) as usize).max(2);
        let (clause, table, mut choices) = (self.clause, self.table, Vec::new());
        for &corner in &clause.corners[place] {
            if self.is_bound(corner) {
                choices.push((0, (self.instance(corner), self.value(corner))));
            }
        }
        let variable = clause.variables[place];
        let sort =
            self.terms().number_sort(variable).filter(|_| clause.positions[place].is_empty());
        let count = self.numerals.min(width / 2);
        for (sort, step) in sort.iter().flat_map(|&it| (0..count).map(move |at| (it, at))) {
            let term = self.meter.decision.terms_mut().number(&small_number(step, sort), sort);
            choices.push((step as u32 / 4, (term, self.value(term))));
        }
        let mut elements = Vec::<&Element>::new();
        for &(symbol, at) in &clause.positions[place] {
            let all = table.list(symbol, Filter::All).iter().take(4 * width);
            elements
                .extend(all.filter_map(|&it| table.applications[it as usize].arguments.get(at)));
        }
        elements.sort_by_key(|it| it.generation);
        let others = table.of_sort(self.terms().ty(variable)).iter();
        let mut keys = FxHashSet::default();
        let elements =
            elements.into_iter().chain(others).filter(|it| keys.insert(it.key)).take(width);
        choices.extend(elements.map(|it| (it.generation, (it.term, Some(it.key)))));
        self.meter.spend(choices.len());
        for (age, binding) in choices {
            if self.spend() {
                self.with(place, binding, |this| this.enumerate(generation.max(age)));
            }
        }
    }
}
