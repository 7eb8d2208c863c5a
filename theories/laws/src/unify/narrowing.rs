//! Unification modulo the laws, by folding variant narrowing (Escobar, Sasse and Meseguer).
//!
//! A solution in normal form either leaves both sides of a pair normal, and then unifies them modulo
//! A and C, or makes a rule apply somewhere. One step tries each of these. A goal that is an instance
//! of an earlier one is dropped, so the steps end if the theory has finitely many variants.

use std::ops::ControlFlow::{self, Continue};

use delsup_core::{Shape, Term, Terms};

use super::{Host, Outcome, Shapes, identity};
use crate::matching::{Match, instance};
use crate::system::System;

/// The steps that are spent on seeing whether one goal is an instance of another.
const FOLDING_FUEL: u64 = 20_000;
/// So many of them count as one step of the search.
const STEPS_PER_TICK: u64 = 8;

/// The values of the first pair's variables, and the pairs that are still to be made equal.
pub(crate) type Goal = Outcome;

pub(crate) struct Narrowing<'a, H> {
    pub(crate) host: &'a mut H,
    pub(crate) system: &'a System,
}

impl Goal {
    pub(crate) fn new(terms: &mut Terms, (left, right): (Term, Term), next: u32) -> Self {
        Self { values: identity(terms, [left, right]), pairs: vec![(left, right)], next }
    }

    fn sides_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        let values = self.values.iter_mut().map(|it| &mut it.1);
        values.chain(self.pairs.iter_mut().flat_map(|(s, t)| [s, t]))
    }

    /// Its instance under a unifier, with the pairs that the unifier has left.
    pub(crate) fn after(&self, terms: &mut Terms, unifier: &Outcome) -> Self {
        let mut goal = Self { next: unifier.next, ..self.clone() };
        goal.sides_mut().for_each(|side| *side = instance(terms, *side, &unifier.values));
        goal.pairs.extend(&unifier.pairs);
        goal
    }

    /// Whether each solution of `other` is shown to be an instance of one of its own.
    pub(crate) fn covers(&self, host: &mut impl Host, other: &Self) -> ControlFlow<(), bool> {
        let terms = host.bank();
        let values = self.values.iter().zip(&other.values).map(|(own, other)| (own.1, other.1));
        let sides = self.pairs.iter().zip(&other.pairs).flat_map(|(a, b)| [(a.0, b.0), (a.1, b.1)]);
        let mut pairs: Vec<_> = values.chain(sides).collect();
        // Small patterns leave few choices.
        pairs.sort_by_key(|&(pattern, _)| terms.size(pattern));
        let mut fuel = FOLDING_FUEL;
        let covers = (self.pairs.is_empty() || self.pairs.len() == other.pairs.len())
            && pairs.iter().all(|&(pattern, target)| terms.size(pattern) <= terms.size(target))
            && host.aside(|host| Match::new(host.bank()).holds_within(&pairs, &mut fuel));
        (0..=(FOLDING_FUEL - fuel) / STEPS_PER_TICK).try_for_each(|_| host.go_on())?;
        Continue(covers)
    }
}

impl System {
    /// The subterms of a pair that one step narrows. Below a top that stays and differs from the
    /// other, nothing helps yet.
    pub(crate) fn to_narrow(&self, terms: &Terms, (s, t): (Term, Term)) -> Vec<Term> {
        let tops = [s, t].map(|side| terms.symbol(side));
        let is_level = tops.contains(&None) || tops[0] == tops[1];
        let sides: Vec<_> =
            [s, t].into_iter().filter(|&it| is_level || !terms.keeps_top(it)).collect();
        self.redexes(terms, &sides)
    }

    /// Whether it takes no choice to make two terms equal: their tops stay, and keep their arguments
    /// in place.
    pub(crate) fn comes_apart(&self, terms: &Terms, (s, t): (Term, Term)) -> bool {
        terms.keeps_top(s)
            && terms.keeps_top(t)
            && (terms.symbol(s) != terms.symbol(t)
                || matches!(terms.shape(s), Shape::Free | Shape::Interpreted))
    }

    fn has_foreign(&self, terms: &Terms, (s, t): (Term, Term)) -> bool {
        let mut found = false;
        for side in [s, t] {
            terms.walk(side, |term| {
                found |= self.is_foreign(terms, term);
                !found && !terms.is_steady(term)
            });
        }
        found
    }
}

impl<H: Host> Narrowing<'_, H> {
    /// Takes up to `depth` steps on each branch, and hands over each goal that is solved or left.
    pub(crate) fn solve(
        &mut self,
        goal: Goal,
        depth: u32,
        found: &mut dyn FnMut(&mut H, &Goal),
    ) -> ControlFlow<()> {
        let system = self.system;
        let first = self.host.aside(|host| Narrowing { host, system }.settle(goal, depth > 0));
        let mut goals = Vec::from_iter(first.map(|goal| (goal, 0)));
        let mut done = 0;
        while let Some((goal, steps)) = goals.get(done).cloned() {
            done += 1;
            let terms = self.host.bank();
            let place = (0..goal.pairs.len())
                .filter(|&at| steps < depth && is_open(system, terms, goal.pairs[at]));
            let place =
                place.min_by_key(|&at| terms.variables(<[Term; 2]>::from(goal.pairs[at])).len());
            // Another theory's steps may come first, and only a constraint reaches its rules.
            if place.is_none_or(|at| system.has_foreign(terms, goal.pairs[at])) {
                found(self.host, &goal);
            }
            let Some(place) = place else { continue };
            let mut next = self
                .host
                .aside(|host| Narrowing { host, system }.step(&goal, place, steps + 1 < depth))?;
            // The most general come first, so that they cover the others.
            let terms = self.host.bank();
            let size =
                |goal: &Goal| goal.values.iter().map(|it| u64::from(terms.size(it.1))).sum::<u64>();
            next.sort_by_cached_key(|goal| (goal.pairs.len(), size(goal)));
            for goal in next {
                if !self.is_covered(goals.iter().map(|it| &it.0), &goal)? {
                    goals.push((goal, steps + 1));
                }
            }
        }
        Continue(())
    }

    pub(crate) fn is_covered<'g>(
        &mut self,
        known: impl Iterator<Item = &'g Goal>,
        goal: &Goal,
    ) -> ControlFlow<(), bool> {
        for other in known {
            if other.covers(self.host, goal)? {
                return Continue(true);
            }
        }
        Continue(false)
    }

    /// The goals that one step on the pair at `place` leads to.
    fn step(&mut self, goal: &Goal, place: usize, inverts: bool) -> ControlFlow<(), Vec<Goal>> {
        let (pair, mut others, mut next) = (goal.pairs[place], goal.clone(), Vec::new());
        others.pairs.remove(place);
        let found = &mut |host: &mut H, unifier: Outcome| {
            next.push(others.after(host.bank(), &unifier));
            Continue(())
        };
        Shapes { host: self.host, system: self.system, found }.terms(pair, goal.next)?;
        let redexes = self.system.to_narrow(self.host.bank(), pair);
        self.narrow(&redexes, goal.next, &mut |host, unifier| {
            next.push(goal.after(host.bank(), unifier))
        })?;
        Continue(next.into_iter().filter_map(|goal| self.settle(goal, inverts)).collect())
    }

    /// Hands over the most general substitutions under which a rule applies at one of the `redexes`,
    /// and none below it.
    pub(crate) fn narrow(
        &mut self,
        redexes: &[Term],
        next: u32,
        found: &mut dyn FnMut(&mut H, &Outcome),
    ) -> ControlFlow<()> {
        let found = &mut |host: &mut H, unifier: Outcome| {
            found(host, &unifier);
            Continue(())
        };
        for &redex in redexes {
            let terms = self.host.bank();
            let (top, arguments) = (terms.symbol(redex), terms.arguments(redex).to_vec());
            for rule in top.iter().flat_map(|&top| self.system.rules_for(top)) {
                Shapes { host: self.host, system: self.system, found }.with_rule(
                    &arguments,
                    &[],
                    rule,
                    next,
                )?;
            }
        }
        Continue(())
    }

    /// Takes every step that leaves no choice, and gives `None` for a clash. If it `inverts`, it also
    /// solves for a variable below a symbol that has an inverse.
    fn settle(&mut self, mut goal: Goal, inverts: bool) -> Option<Goal> {
        let (system, mut hard) = (self.system, Vec::new());
        while let Some((s, t)) = goal.pairs.pop() {
            self.host.go_on().continue_value()?;
            let terms = self.host.bank();
            let may_solve = |terms: &Terms, side| s != t && (inverts || terms.is_variable(side));
            let mut sides = [(s, t), (t, s)];
            sides.sort_by_key(|it| !terms.is_variable(it.0));
            let solved = sides.into_iter().find_map(|(side, other)| {
                may_solve(terms, side).then(|| system.isolate(terms, side, other))?
            });
            if let Some((variable, value)) = solved {
                goal.pairs.append(&mut hard);
                goal.sides_mut().for_each(|side| *side = terms.replace(*side, variable, value));
            } else if s == t {
            } else if system.comes_apart(terms, (s, t)) {
                (terms.symbol(s) == terms.symbol(t)).then_some(())?;
                goal.pairs.extend(
                    terms.arguments(s).iter().copied().zip(terms.arguments(t).iter().copied()),
                );
            } else {
                let is_fixed = !terms.may_reduce(s)
                    && !terms.may_reduce(t)
                    && !system.has_foreign(terms, (s, t));
                // A variable occurs in the other side, which can only grow.
                let is_hopeless = terms.is_variable(s)
                    || terms.is_variable(t)
                    || (terms.is_ground(s) && terms.is_ground(t));
                (!(is_fixed && is_hopeless)).then_some(())?;
                hard.push((s, t));
            }
        }
        Some(Goal { pairs: hard, ..goal })
    }
}

/// Whether a step on a pair is this theory's to take.
fn is_open(system: &System, terms: &Terms, (s, t): (Term, Term)) -> bool {
    !(system.is_foreign(terms, s) || system.is_foreign(terms, t))
        || !system.to_narrow(terms, (s, t)).is_empty()
}
