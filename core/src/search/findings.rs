//! What a caller learns of the course of a search.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::logic::{Literal, Term};

/// How much work a search has done.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// The clauses that became active.
    pub given: u64,
    /// The conclusions of generating inferences.
    pub generated: u64,
    /// How often each rule was applied.
    pub rules: BTreeMap<&'static str, u64>,
    /// The time spent in each phase.
    pub phases: BTreeMap<&'static str, Duration>,
}

impl Statistics {
    /// Adds the work of another search.
    pub fn merge(&mut self, other: &Self) {
        self.given += other.given;
        self.generated += other.generated;
        for (rule, count) in &other.rules {
            *self.rules.entry(rule).or_default() += count;
        }
        for (phase, time) in &other.phases {
            *self.phases.entry(phase).or_default() += *time;
        }
    }
}

/// A conclusion, as a [watched](crate::Search::watch) search reports it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derived {
    /// The name of the rule.
    pub rule: &'static str,
    /// For a generating inference, its premises, numbered in the order in which they became
    /// active. Superposition lists the equation first. A simplification lists none.
    pub premises: Vec<usize>,
    /// The clause, before any simplification.
    pub literals: Vec<Literal>,
    /// The clauses that splitting has guessed to be true, and from which it follows too.
    pub assumes: Vec<Vec<Literal>>,
}

/// One outcome of [`Search::unify`](crate::Search::unify).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unification {
    /// Each variable of the two terms by its index, with its instance.
    pub bindings: Vec<(u32, Term)>,
    /// What the theory has delayed.
    pub constraints: Vec<Literal>,
}

/// Where a passive clause stands in one queue.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rank {
    /// The queue's name in a strategy, with its layer if it has one.
    pub queue: String,
    /// How many clauses the queue would pick before this one.
    pub ahead: usize,
    /// How many it holds.
    pub length: usize,
}
