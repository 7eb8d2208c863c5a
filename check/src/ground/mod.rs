//! Decides ground problems with equality, modulo the laws that a step cites. For commutativity,
//! AC and abelian groups it is a decision procedure; for other laws a yes is right, and a no may be
//! for lack of work.
//!
//! | module | its job |
//! |---|---|
//! | `clauses` | formulas to propositional clauses over equations |
//! | `splits` | unit propagation and case splits |
//! | `graph`, `closure`, `partition` | congruence closure |
//! | `laws` | the laws among the premises, and which are C and AC |
//! | `sums`, `completion`, `multiset` | the equalities that AC adds |
//! | `algebra`, `linear`, `monomials`, `lattice` | those that groups, cancellation and rings add |
//! | `numbers` | those between polynomials over `$int`, `$rat` and `$real` |
//! | `rewriting`, `saturation` | those that other laws add |
//!
//! The closure is built afresh for each case. Nearly every step has one case or none, so undoing
//! merges would add code to trust and save nothing.

mod algebra;
mod clauses;
mod closure;
mod completion;
mod graph;
mod lattice;
mod laws;
mod linear;
mod monomials;
mod multiset;
mod numbers;
mod partition;
mod rewriting;
mod saturation;
mod splits;
mod sums;

pub(crate) use laws::Laws;
pub(crate) use partition::Partition;

use self::clauses::Clauses;
use self::completion::Effort;
use self::graph::{Graph, Means};
use self::splits::{Answer, Splits};
use crate::failure::Verdict;
use crate::term::{Head, Term, Terms};

/// Whether closed formulas contradict each other, with quantified parts read as atoms.
pub(crate) fn is_unsatisfiable(terms: &mut Terms, facts: &[Term], laws: &Laws) -> Verdict<bool> {
    let (mut clauses, mut facts) = (Clauses::new(terms, facts)?, facts.to_vec());
    if !laws.algebras(terms).is_empty() && is_refuted(terms, &clauses, laws, Means::Arithmetic)? {
        return Ok(true);
    }
    if !laws.are_decided(terms) {
        let sides = clauses.equations.iter().flat_map(|it| it.1).collect();
        facts.extend(rewriting::normal_forms(terms, laws, sides)?);
        clauses = Clauses::new(terms, &facts)?;
    }
    if is_refuted(terms, &clauses, laws, Means::All)? {
        return Ok(true);
    }
    if laws.clauses.is_empty() {
        return Ok(false);
    }
    let mut atoms = Vec::new();
    for &(_, sides) in &clauses.equations {
        atoms.push(match sides {
            [Terms::TRUE, atom] => atom,
            _ => terms.connect(Head::Equal, &sides)?,
        });
    }
    facts.extend(rewriting::clause_instances(terms, laws, &atoms)?);
    let clauses = Clauses::new(terms, &facts)?;
    is_refuted(terms, &clauses, laws, Means::All)
}

fn is_refuted(terms: &Terms, clauses: &Clauses, laws: &Laws, means: Means) -> Verdict<bool> {
    // AC completion can take very long to finish, and long after it has found what a step needs.
    let (mut effort, mut graph) = (Effort::LEAST, None);
    loop {
        let mut splits = Splits::new(clauses, &terms.budget)?;
        if !splits.propagate()? {
            return Ok(true);
        }
        let graph = match &graph {
            Some(graph) => graph,
            None => graph.insert(Graph::new(terms, &clauses.equations, laws, means)?),
        };
        match splits.search(terms, graph, effort)? {
            Answer::Unsatisfiable => return Ok(true),
            Answer::Satisfiable => return Ok(false),
            Answer::Unfinished => effort = effort.next(),
        }
    }
}
