//! Unit propagation and case splits, with the congruence closure consulted in each case.

use rustc_hash::FxHashSet;

use super::clauses::{Clause, Clauses, Literal};
use super::closure::Closure;
use super::completion::Effort;
use super::graph::Graph;
use super::{numbers, saturation};
use crate::budget::Budget;
use crate::failure::Verdict;
use crate::term::Terms;

pub(super) enum Answer {
    Unsatisfiable,
    Satisfiable,
    /// A case stayed open, but more effort on the laws might close it.
    Unfinished,
}

enum Case {
    Closed,
    /// Equality gave some literals their values.
    Narrowed,
    Open {
        finished: bool,
    },
}

pub(super) struct Splits<'a> {
    budget: &'a Budget,
    /// The first two literals of each are watched.
    clauses: Vec<Clause>,
    watchers: Vec<Vec<usize>>,
    is_true: Vec<bool>,
    trail: Vec<Literal>,
    propagated: usize,
    /// Whether a literal and its complement were both assumed.
    conflict: bool,
}

impl<'a> Splits<'a> {
    pub(super) fn new(source: &Clauses, budget: &'a Budget) -> Verdict<Self> {
        budget.spend(source.literals + 4 * source.all.len())?;
        let mut splits = Self {
            budget,
            clauses: source.all.clone(),
            watchers: vec![Vec::new(); source.literals],
            is_true: vec![false; source.literals],
            trail: Vec::new(),
            propagated: 0,
            conflict: false,
        };
        for (at, clause) in source.all.iter().enumerate() {
            match clause[..] {
                [] => splits.conflict = true,
                [unit] => splits.assume(unit),
                _ => clause[..2].iter().for_each(|it| splits.watchers[it.index()].push(at)),
            }
        }
        Ok(splits)
    }

    fn holds(&self, literal: Literal) -> bool {
        self.is_true[literal.index()]
    }

    fn assume(&mut self, literal: Literal) {
        if self.holds(!literal) {
            self.conflict = true;
        } else if !self.holds(literal) {
            self.is_true[literal.index()] = true;
            self.trail.push(literal);
        }
    }

    /// False if the case is contradictory.
    pub(super) fn propagate(&mut self) -> Verdict<bool> {
        while !self.conflict && self.propagated < self.trail.len() {
            let failed = !self.trail[self.propagated];
            self.propagated += 1;
            for at in std::mem::take(&mut self.watchers[failed.index()]) {
                let clause = &mut self.clauses[at];
                if clause[0] == failed {
                    clause.swap(0, 1);
                }
                let spare = (2..clause.len()).find(|&it| !self.is_true[(!clause[it]).index()]);
                self.budget.spend(1 + spare.unwrap_or(clause.len()) / 16)?;
                clause.swap(1, spare.unwrap_or(1));
                let (first, second) = (clause[0], clause[1]);
                self.watchers[second.index()].push(at);
                if spare.is_none() {
                    self.assume(first);
                }
            }
        }
        Ok(!self.conflict)
    }

    pub(super) fn search(
        mut self,
        terms: &Terms,
        graph: &Graph,
        effort: Effort,
    ) -> Verdict<Answer> {
        // The places on the trail of the guesses whose opposites are still to be tried.
        let mut guesses = Vec::new();
        loop {
            let case =
                if self.propagate()? { self.consult(terms, graph, effort)? } else { Case::Closed };
            match case {
                Case::Narrowed => {}
                Case::Closed => {
                    let Some(place) = guesses.pop() else { return Ok(Answer::Unsatisfiable) };
                    let guess: Literal = self.trail[place];
                    self.trail.drain(place..).for_each(|it| self.is_true[it.index()] = false);
                    (self.propagated, self.conflict) = (place, false);
                    self.assume(!guess);
                }
                Case::Open { finished } => match self.guess()? {
                    Some(literal) => {
                        guesses.push(self.trail.len());
                        self.assume(literal);
                    }
                    None if finished => return Ok(Answer::Satisfiable),
                    None => return Ok(Answer::Unfinished),
                },
            }
        }
    }

    /// An open literal of the first clause that is not yet true.
    fn guess(&self) -> Verdict<Option<Literal>> {
        for clause in &self.clauses {
            self.budget.spend(clause.len())?;
            if !clause.iter().any(|&it| self.holds(it)) {
                return Ok(clause.iter().copied().find(|&it| !self.holds(!it)));
            }
        }
        Ok(None)
    }

    fn consult(&mut self, terms: &Terms, graph: &Graph, effort: Effort) -> Verdict<Case> {
        let mut closure = Closure::new(graph, self.budget)?;
        for &(_, [left, right]) in graph.equations.iter().filter(|it| self.holds(it.0)) {
            closure.merge(left, right)?;
        }
        let (before, mut finished) = (self.trail.len(), true);
        loop {
            if closure.joins_objects() || !self.read_off(graph, &mut closure)? {
                return Ok(Case::Closed);
            }
            if self.trail.len() > before {
                return Ok(Case::Narrowed);
            }
            let merges = closure.merges;
            if graph.has_operations && !numbers::equate(terms, graph, &mut closure)? {
                return Ok(Case::Closed);
            }
            for sums in &graph.sums {
                finished &= sums.equate(&mut closure, effort, self.budget)?;
            }
            for algebra in &graph.algebras {
                finished &= algebra.equate(&mut closure, effort, self.budget)?;
            }
            if closure.merges == merges && !graph.rules.is_empty() {
                finished &= saturation::equate(terms, graph, &mut closure, effort)?;
            }
            if closure.merges == merges {
                return Ok(Case::Open { finished });
            }
        }
    }

    /// Gives equations the values that the closure forces. False if one has the other value.
    fn read_off(&mut self, graph: &Graph, closure: &mut Closure<'_>) -> Verdict<bool> {
        self.budget.spend(4 * graph.equations.len())?;
        let mut classes = |sides: [usize; 2]| {
            let [left, right] = sides.map(|it| closure.class(it));
            (left.min(right), left.max(right))
        };
        let denied = graph.equations.iter().filter(|it| self.holds(!it.0));
        let apart: FxHashSet<_> = denied.map(|it| classes(it.1)).collect();
        for &(literal, sides) in &graph.equations {
            let pair = classes(sides);
            if pair.0 == pair.1 {
                self.assume(literal);
            } else if apart.contains(&pair) {
                self.assume(!literal);
            }
        }
        Ok(!self.conflict)
    }
}
