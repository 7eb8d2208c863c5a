//! Upkeep of the whole bank: garbage collection, and recomputing what nodes cache.

use super::bank::hash;
use super::{Symbol, Term, Terms};

impl Terms {
    /// How many terms there are.
    pub fn count(&self) -> usize {
        self.table.len()
    }

    /// One more than the largest index of a term.
    pub(crate) fn capacity(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + 4 * self.pool.len() + 6 * self.table.capacity()
    }

    /// Frees every term that is neither among the `oldest` nor below one of `roots`. Other handles
    /// stay as they are.
    pub(crate) fn collect(&mut self, oldest: usize, mut roots: Vec<Term>) {
        let mut live = vec![false; self.nodes.len()];
        let mut pool = Vec::with_capacity(self.pool.len());
        roots.extend((0..oldest as u32).map(Term));
        self.table.clear();
        while let Some(term) = roots.pop() {
            if std::mem::replace(&mut live[term.index()], true) {
                continue;
            }
            let node = &mut self.nodes[term.index()];
            let arguments = node.arguments(&self.pool);
            let code = hash(node.head, node.ty, arguments);
            node.first_argument = pool.len() as u32;
            pool.extend_from_slice(arguments);
            roots.extend_from_slice(arguments);
            let nodes = &self.nodes;
            self.table.insert_unique(code, term, |term| {
                let node = &nodes[term.index()];
                hash(node.head, node.ty, node.arguments(&pool))
            });
        }
        self.pool = pool;
        self.free.clear();
        self.free.extend((0..live.len() as u32).rev().map(Term).filter(|term| !live[term.index()]));
    }

    /// Sets each symbol's weight for the Knuth–Bendix ordering.
    pub(crate) fn set_weights(&mut self, weight: impl Fn(Symbol) -> u32) {
        let mut changed = false;
        for symbol in self.signature.symbols() {
            let slot = &mut self.signature.symbols[symbol.index()].weight;
            changed |= std::mem::replace(slot, weight(symbol)) != *slot;
        }
        if changed {
            self.refresh();
        }
    }

    /// Recomputes what each node caches, arguments first.
    pub(super) fn refresh(&mut self) {
        let mut done = vec![false; self.nodes.len()];
        let mut pending: Vec<Term> = self.table.iter().copied().collect();
        while let Some(&term) = pending.last() {
            let before = pending.len();
            if !done[term.index()] {
                pending.extend(self.arguments(term).iter().filter(|term| !done[term.index()]));
            }
            if pending.len() == before {
                pending.pop();
                let node = *self.node(term);
                self.nodes[term.index()] =
                    self.summarise(node.head, node.ty, node.first_argument, self.arguments(term));
                done[term.index()] = true;
            }
        }
    }
}
