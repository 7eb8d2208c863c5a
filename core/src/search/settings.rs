//! What a caller sets for a search, and what it learns of its course.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::{Deadline, Literal, Term};

/// The calculus's switches and the limits. Unlike a [`Strategy`](crate::Strategy), they are the
/// same for every slice of a schedule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// With this off the bare calculus runs, and drops only clauses that it has already seen.
    pub simplify: bool,
    /// The names of the rules that are switched off.
    pub without: Vec<String>,
    /// How many branching steps of unification an inference takes before it delays the rest. With
    /// `None` the theory decides.
    pub unification_depth: Option<u32>,
    /// When to stop.
    pub deadline: Deadline,
    /// In bytes. Passive clauses get a quarter of it, and beyond that the worst are dropped.
    pub memory_limit: Option<usize>,
    /// How many conclusions to generate at most. Unlike time, it is the same on every machine.
    pub inference_limit: Option<u64>,
    /// About how many [small steps](crate::Unifier::tick) to take at most. It bounds, the same on
    /// every machine, the unification and matching that conclude nothing.
    pub work_limit: Option<u64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            simplify: true,
            without: Vec::new(),
            unification_depth: None,
            deadline: Deadline::default(),
            memory_limit: None,
            inference_limit: None,
            work_limit: None,
        }
    }
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// It derived the empty clause.
    Refuted,
    /// It ran out of clauses in a complete configuration, so the problem is satisfiable.
    Saturated,
    /// It ran out of clauses in a configuration that is not known to be complete.
    Exhausted,
    /// The deadline passed.
    OutOfTime,
    /// It reached the memory limit.
    OutOfMemory,
    /// It reached the limit on inferences, or on work.
    OutOfInferences,
}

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
