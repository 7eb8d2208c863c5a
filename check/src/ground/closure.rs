//! Congruence closure. The arguments of a commutative symbol count as an unordered pair.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Arguments, Graph};
use super::partition::Partition;
use crate::budget::Budget;
use crate::failure::Verdict;
use crate::term::Head;

pub(super) struct Closure<'a> {
    graph: &'a Graph,
    budget: &'a Budget,
    classes: Partition,
    /// For each representative, the vertices with an argument in its class.
    users: Vec<Arguments>,
    /// A vertex for each head and classes of arguments. Stale entries are never looked up.
    shapes: FxHashMap<(Head, Arguments), usize>,
    pending: Vec<(usize, usize)>,
    /// How many times two classes have become one.
    pub(super) merges: usize,
}

impl<'a> Closure<'a> {
    pub(super) fn new(graph: &'a Graph, budget: &'a Budget) -> Verdict<Self> {
        let size = graph.vertices.len();
        budget.spend(2 * size)?;
        let mut closure = Self {
            graph,
            budget,
            classes: Partition::new(size),
            users: vec![Arguments::new(); size],
            shapes: FxHashMap::with_capacity_and_hasher(size, Default::default()),
            pending: Vec::new(),
            merges: 0,
        };
        for (at, vertex) in graph.vertices.iter().enumerate() {
            if !vertex.arguments.is_empty() {
                vertex.arguments.iter().for_each(|&it| closure.users[it].push(at));
                closure.file(at)?;
            }
        }
        closure.settle()?;
        Ok(closure)
    }

    pub(super) fn class(&mut self, vertex: usize) -> usize {
        self.classes.find(vertex)
    }

    pub(super) fn merge(&mut self, left: usize, right: usize) -> Verdict<()> {
        self.pending.push((left, right));
        self.settle()
    }

    /// Whether two distinct objects are equal.
    pub(super) fn joins_objects(&mut self) -> bool {
        let mut taken = FxHashSet::default();
        let vertices = self.graph.vertices.iter().enumerate();
        let mut objects =
            vertices.filter(|(_, it)| matches!(it.head, Head::Object(_) | Head::Numeral(_)));
        objects.any(|(at, _)| !taken.insert(self.classes.find(at)))
    }

    fn file(&mut self, at: usize) -> Verdict<()> {
        let vertex = &self.graph.vertices[at];
        self.budget.spend(8 + vertex.arguments.len())?;
        let mut classes: Arguments = vertex.arguments.iter().map(|&it| self.class(it)).collect();
        if vertex.commutes {
            classes.sort_unstable();
        }
        let twin = *self.shapes.entry((vertex.head, classes)).or_insert(at);
        if twin != at {
            self.pending.push((twin, at));
        }
        Ok(())
    }

    fn settle(&mut self) -> Verdict<()> {
        while let Some((left, right)) = self.pending.pop() {
            let mut pair = [self.class(left), self.class(right)];
            pair.sort_by_key(|&it| self.users[it].len());
            let [small, large] = pair;
            if small == large {
                continue;
            }
            self.classes.join(large, small);
            self.merges += 1;
            let mut moved = std::mem::take(&mut self.users[small]);
            moved.dedup();
            moved.iter().try_for_each(|&user| self.file(user))?;
            self.users[large].extend(moved);
        }
        Ok(())
    }
}
