//! Miniscoping: quantifiers move inwards, so that Skolem symbols get fewer arguments.
//!
//! ```text
//!   ∀X. (A ∧ B)  ⟶  (∀X. A) ∧ (∀X. B)
//!   ∀X. (A ∨ B)  ⟶  (∀X. A) ∨ (∀X. B)     if no variable of X is free in both
//! ```
//!
//! This is "Miniscoping" in `docs/proofs.md`, exactly. The copies of a binder keep its variables,
//! which is safe because no clause draws on two universal copies.

use rustc_hash::FxHashMap;

use super::graph::{Edge, Edges, Graph, Shape, Variables, signed};
use crate::logic::with_stack;

/// The variables that are moving, each with its place in their binder.
type Block = FxHashMap<u32, usize>;

impl Graph<'_> {
    /// The miniscoped formula, which is `edge` itself if nothing moves.
    pub(super) fn miniscope(&mut self, edge: Edge) -> Edge {
        let positive = edge.is_positive();
        with_stack(|| match self.shape(edge) {
            Shape::Atom(_) | Shape::Cut(_) => edge,
            Shape::And(conjuncts) => {
                let old = signed(conjuncts, positive);
                let new: Edges = old.iter().map(|&part| self.miniscope(part)).collect();
                if new == old { edge } else { self.junction(positive, &new) }
            }
            Shape::Iff(left, right) => match [left, right].map(|side| self.miniscope(side)) {
                sides if sides == [left, right] => edge,
                [left, right] => self.iff(left, right).signed(positive),
            },
            Shape::Forall(bound, old) => {
                let body = self.miniscope(old);
                let block = bound.iter().copied().zip(0..).collect();
                let pushed = self.push(&block, body);
                let same = matches!(self.shape(pushed), Shape::Forall(_, body) if body == old);
                if same { edge } else { pushed.signed(positive) }
            }
        })
    }

    fn push(&mut self, block: &Block, body: Edge) -> Edge {
        let moving = self.moving(block, body);
        let conjuncts = match self.shape(body) {
            Shape::And(conjuncts) if !moving.is_empty() => conjuncts,
            _ => return self.forall(&moving, body),
        };
        let conjunction = body.is_positive();
        let parts = signed(conjuncts, conjunction);
        let groups = if conjunction {
            parts.iter().map(|&part| Edges::from_slice(&[part])).collect()
        } else {
            self.connected(block, &parts)
        };
        if groups.len() == 1 {
            return self.forall(&moving, body);
        }
        let push = |group: &Edges| match group[..] {
            [part] => with_stack(|| self.push(block, part)),
            _ => {
                let group = self.junction(false, group);
                self.forall(&self.moving(block, group), group)
            }
        };
        let parts: Edges = groups.iter().map(push).collect();
        self.junction(conjunction, &parts)
    }

    /// The variables of `block` that are free in `body`, in the block's order.
    fn moving(&self, block: &Block, body: Edge) -> Variables {
        let free = self.free(body).iter().copied();
        let mut moving: Variables = free.filter(|index| block.contains_key(index)).collect();
        moving.sort_unstable_by_key(|index| block[index]);
        moving
    }

    /// Groups the parts that are linked by variables of `block`, in the order of their first parts.
    fn connected(&self, block: &Block, parts: &[Edge]) -> Vec<Edges> {
        // A union-find forest in which each root is the first part of its group.
        let mut parents: Vec<usize> = (0..parts.len()).collect();
        let root = |parents: &mut [usize], mut at: usize| {
            while parents[at] != at {
                parents[at] = parents[parents[at]];
                at = parents[at];
            }
            at
        };
        let mut first_with = FxHashMap::default();
        for (at, &part) in parts.iter().enumerate() {
            for index in self.free(part).iter().filter(|index| block.contains_key(index)) {
                let first = *first_with.entry(index).or_insert(at);
                let (one, other) = (root(&mut parents, first), root(&mut parents, at));
                parents[one.max(other)] = one.min(other);
            }
        }
        let mut groups = vec![Edges::new(); parts.len()];
        for (at, &part) in parts.iter().enumerate() {
            groups[root(&mut parents, at)].push(part);
        }
        groups.retain(|group| !group.is_empty());
        groups
    }
}
