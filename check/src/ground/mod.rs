//! Decides ground problems with equality, modulo commutativity and AC.
//!
//! | module | its job |
//! |---|---|
//! | `clauses` | formulas to propositional clauses over equations |
//! | `splits` | unit propagation and case splits |
//! | `graph`, `closure`, `partition` | congruence closure |
//! | `laws` | finds C and AC among the premises, by shape |
//! | `sums`, `completion`, `multiset` | the equalities that AC adds |
//!
//! The closure is built afresh for each case. Nearly every step has one case or none, so undoing
//! merges would add code to trust and save nothing.

mod clauses;
mod closure;
mod completion;
mod graph;
mod laws;
mod multiset;
mod partition;
mod splits;
mod sums;

pub(crate) use laws::Laws;
pub(crate) use partition::Partition;

use self::clauses::Clauses;
use self::completion::Effort;
use self::graph::Graph;
use self::splits::{Answer, Splits};
use crate::failure::Verdict;
use crate::term::{Term, Terms};

/// Whether closed formulas contradict each other, with quantified parts read as atoms.
pub(crate) fn is_unsatisfiable(terms: &mut Terms, facts: &[Term], laws: &Laws) -> Verdict<bool> {
    let clauses = Clauses::new(terms, facts)?;
    // AC completion can take very long to finish, and long after it has found what a step needs.
    let (mut effort, mut graph) = (Effort::LEAST, None);
    loop {
        let mut splits = Splits::new(&clauses, &terms.budget)?;
        if !splits.propagate()? {
            return Ok(true);
        }
        let graph = match &graph {
            Some(graph) => graph,
            None => graph.insert(Graph::new(terms, &clauses.equations, laws)?),
        };
        match splits.search(graph, effort)? {
            Answer::Unsatisfiable => return Ok(true),
            Answer::Satisfiable => return Ok(false),
            Answer::Unfinished => effort = effort.next(),
        }
    }
}
