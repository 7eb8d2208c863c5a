//! The equalities between classes that one AC symbol adds to a congruence closure.
//!
//! Each sum is flattened to a multiset of classes, and the members of a class give equations
//! between multisets. Classes with one normal form under those equations are merged. The theories
//! of different symbols are convex and share only classes, so repeating this is complete.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::closure::Closure;
use super::completion::{Completion, Effort};
use super::graph::Graph;
use super::multiset::Multiset;
use crate::budget::Budget;
use crate::failure::Verdict;
use crate::term::Head;

/// An inner sum that occurs more often than this is kept as a summand, so counts stay small.
const MOST_COPIES: u64 = 1 << 24;

pub(super) struct Sums {
    /// Each vertex with its summands and their counts. A summand is listed as its own sum too.
    flat: Vec<(usize, Vec<(usize, u64)>)>,
    /// The vertices that are summands, from the smallest up.
    summands: Vec<usize>,
}

impl Sums {
    pub(super) fn new(graph: &Graph, symbol: Head, budget: &Budget) -> Verdict<Self> {
        let vertices = &graph.vertices;
        budget.spend(vertices.len())?;
        // A sum that occurs only inside larger sums needs no class of its own.
        let mut needed = vec![false; vertices.len()];
        let arguments = vertices.iter().filter(|it| it.head != symbol).flat_map(|it| &it.arguments);
        arguments
            .chain(graph.equations.iter().flat_map(|it| &it.1))
            .for_each(|&it| needed[it] = true);

        let (mut flat, mut summands) = (Vec::new(), Vec::new());
        for top in (0..vertices.len()).rev() {
            if !needed[top] || vertices[top].head != symbol {
                continue;
            }
            // From the last vertex down, each is visited once, with its full count.
            let (mut pending, mut parts) = (BTreeMap::from([(top, 1)]), Vec::new());
            while let Some((at, count)) = pending.pop_last() {
                budget.spend(8)?;
                if vertices[at].head == symbol && count <= MOST_COPIES {
                    vertices[at]
                        .arguments
                        .iter()
                        .for_each(|&it| *pending.entry(it).or_default() += count);
                } else {
                    needed[at] = true;
                    summands.push(at);
                    parts.push((at, count));
                }
            }
            flat.push((top, parts));
        }
        summands.sort_unstable_by_key(|&it| (vertices[it].size, it));
        summands.dedup();
        flat.extend(summands.iter().map(|&it| (it, vec![(it, 1)])));
        Ok(Self { flat, summands })
    }

    /// Merges classes that are equal modulo AC. False if more effort might merge more.
    pub(super) fn equate(
        &self,
        closure: &mut Closure<'_>,
        effort: Effort,
        budget: &Budget,
    ) -> Verdict<bool> {
        // A class is as great a constant as its largest summand.
        let ranks: FxHashMap<_, _> =
            self.summands.iter().enumerate().map(|(rank, &it)| (closure.class(it), rank)).collect();
        let (mut first, mut equations, mut finished) = (FxHashMap::default(), Vec::new(), true);
        for (vertex, parts) in &self.flat {
            budget.spend(16 + 4 * parts.len())?;
            let parts = parts.iter().map(|&(it, count)| (ranks[&closure.class(it)], count));
            let Some(sum) = Multiset::new(parts.collect()) else {
                finished = false;
                continue;
            };
            match first.entry(closure.class(*vertex)) {
                Entry::Vacant(slot) => drop(slot.insert(sum)),
                Entry::Occupied(known) if *known.get() == sum => {}
                Entry::Occupied(known) => equations.push([sum, known.get().clone()]),
            }
        }
        let mut completion = Completion::new(equations, effort, budget)?;
        let mut owners = FxHashMap::default();
        for (class, sum) in first {
            let owner = *owners.entry(completion.normalise(sum)?).or_insert(class);
            closure.merge(owner, class)?;
        }
        Ok(finished && completion.finished)
    }
}
