//! A discrimination tree over sequences of terms, which it reads in prefix order.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{PartnerIndex, Top};
use crate::logic::{Term, Terms};

/// Paths are cut off at this length, so that huge terms cost no more than large ones.
const MAX_PATH: usize = 40;
/// The edge for an abstraction or an applied variable. Plain variables are numbered from 0.
const ANY: u32 = u32::MAX;

/// A node with more symbols than this has them in a hash table too.
const NARROW: usize = 8;

/// The terms that are still to be read, the next one last.
type Pending = SmallVec<[Term; 48]>;

#[derive(Debug)]
struct Node<V> {
    symbols: SmallVec<[(Top, u32); 1]>,
    variables: SmallVec<[(u32, u32); 2]>,
    values: SmallVec<[V; 2]>,
}

impl<V> Default for Node<V> {
    fn default() -> Self {
        Self { symbols: SmallVec::new(), variables: SmallVec::new(), values: SmallVec::new() }
    }
}

impl<V> Node<V> {
    #[inline]
    fn child(&self, wide: &Edges, at: u32, top: Top) -> Option<u32> {
        if self.symbols.len() <= NARROW {
            return self.symbols.iter().find(|edge| edge.0 == top).map(|edge| edge.1);
        }
        wide.get(&(at, top)).copied()
    }
}

/// Maps sequences of terms, all of one length, to values.
#[derive(Debug)]
pub(crate) struct Tree<V> {
    nodes: Vec<Node<V>>,
    wide: Edges,
    opaque: Option<Opaque>,
}

/// The children of the wide nodes.
type Edges = FxHashMap<(u32, Top), u32>;

/// Picks out the terms that the tree does not read.
#[derive(Clone, Copy, Debug)]
enum Opaque {
    Arguments(fn(&Terms, Term) -> bool),
    Unfree,
}

/// The top of `term`, which is a part of the key that starts with `root`.
#[inline]
fn top_of(terms: &Terms, opaque: Option<Opaque>, root: Term, term: Term) -> Option<Top> {
    Top::of(terms, term).filter(|_| match opaque {
        None => true,
        Some(Opaque::Arguments(is_opaque)) => term == root || !is_opaque(terms, term),
        Some(Opaque::Unfree) => {
            let signature = terms.signature();
            signature.is_all_free() || terms.symbol(term).is_none_or(|it| !signature.is_doubted(it))
        }
    })
}

impl<V> Default for Tree<V> {
    fn default() -> Self {
        Self { nodes: vec![Node::default()], wide: Edges::default(), opaque: None }
    }
}

struct Query<'a, V> {
    nodes: &'a [Node<V>],
    wide: &'a Edges,
    terms: &'a Terms,
    opaque: Option<Opaque>,
    root: Term,
    pending: Pending,
    found: &'a mut Vec<V>,
}

impl<V: Copy> Tree<V> {
    pub(crate) fn is_empty(&self) -> bool {
        self.nodes.len() == 1
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..])
    }

    /// The values under `key`, to add to or to remove from.
    pub(crate) fn entry(&mut self, terms: &Terms, key: &[Term]) -> &mut SmallVec<[V; 2]> {
        let mut pending: Pending = key.iter().rev().copied().collect();
        let mut variables = SmallVec::<[Term; 16]>::new();
        let mut at = 0;
        for _ in 0..MAX_PATH {
            let Some(term) = pending.pop() else { break };
            let new = self.nodes.len() as u32;
            let node = &mut self.nodes[at as usize];
            at = if let Some(top) = top_of(terms, self.opaque, key[0], term) {
                pending.extend(top.arguments(terms, term).iter().rev().copied());
                node.child(&self.wide, at, top).unwrap_or_else(|| {
                    node.symbols.push((top, new));
                    let count = node.symbols.len();
                    let unlisted = if count == NARROW + 1 { 0 } else { count - 1 };
                    let edges = node.symbols[unlisted..].iter().filter(|_| count > NARROW);
                    self.wide.extend(edges.map(|&(top, child)| ((at, top), child)));
                    new
                })
            } else {
                if terms.is_variable(term) && !variables.contains(&term) {
                    variables.push(term);
                }
                let number = variables.iter().position(|&seen| seen == term);
                let number = number.map_or(ANY, |number| number as u32);
                let edge = node.variables.iter().find(|edge| edge.0 == number).map(|edge| edge.1);
                edge.unwrap_or_else(|| {
                    node.variables.push((number, new));
                    new
                })
            };
            if at == new {
                self.nodes.push(Node::default());
            }
        }
        &mut self.nodes[at as usize].values
    }

    pub(crate) fn insert(&mut self, terms: &Terms, key: &[Term], value: V) {
        self.entry(terms, key).push(value);
    }

    #[inline]
    fn query<'a>(&'a self, terms: &'a Terms, key: &[Term], found: &'a mut Vec<V>) -> Query<'a, V> {
        let pending = key.iter().rev().copied().collect();
        Query {
            nodes: &self.nodes,
            wide: &self.wide,
            terms,
            opaque: self.opaque,
            root: key[0],
            pending,
            found,
        }
    }

    /// Appends the values whose keys may match onto `key`.
    #[inline]
    pub(crate) fn generalisations(&self, terms: &Terms, key: &[Term], found: &mut Vec<V>) {
        self.query(terms, key, found).generalisations(0, &mut [Term::NONE; MAX_PATH], 0);
    }

    /// Appends the values whose keys may be instances of `key`.
    pub(crate) fn instances(&self, terms: &Terms, key: &[Term], found: &mut Vec<V>) {
        self.query(terms, key, found).overlaps::<false>(0, 0);
    }

    /// Appends the values whose keys may unify with `key`.
    pub(crate) fn unifiables(&self, terms: &Terms, key: &[Term], found: &mut Vec<V>) {
        self.query(terms, key, found).overlaps::<true>(0, 0);
    }
}

impl<V: Copy> Query<'_, V> {
    /// `values` holds what the first `bound` variables of the path stand for.
    fn generalisations(&mut self, at: u32, values: &mut [Term; MAX_PATH], bound: u32) {
        let node = &self.nodes[at as usize];
        if !node.values.is_empty() {
            return self.found.extend_from_slice(&node.values);
        }
        let Some(term) = self.pending.pop() else { return };
        if let Some(top) = Top::of(self.terms, term)
            && let Some(child) = node.child(self.wide, at, top)
        {
            let height = self.pending.len();
            for &argument in top.arguments(self.terms, term).iter().rev() {
                self.pending.push(argument);
            }
            self.generalisations(child, values, bound);
            self.pending.truncate(height);
        }
        for &(number, child) in &node.variables {
            if number == bound {
                values[number as usize] = term;
                self.generalisations(child, values, bound + 1);
            } else if number == ANY || values[number as usize] == term {
                self.generalisations(child, values, bound);
            }
        }
        self.pending.push(term);
    }

    /// Passes over `skip` whole terms of the tree, and then reads on. The tree's own variables
    /// stand for any term only if `UNIFY`.
    fn overlaps<const UNIFY: bool>(&mut self, at: u32, skip: u32) {
        let node = &self.nodes[at as usize];
        if !node.values.is_empty() {
            return self.found.extend_from_slice(&node.values);
        }
        if skip > 0 {
            for &(top, child) in &node.symbols {
                self.overlaps::<UNIFY>(child, skip - 1 + top.arity);
            }
            for &(_, child) in &node.variables {
                self.overlaps::<UNIFY>(child, skip - 1);
            }
            return;
        }
        let Some(term) = self.pending.pop() else { return };
        if let Some(top) = top_of(self.terms, self.opaque, self.root, term) {
            if let Some(child) = node.child(self.wide, at, top) {
                let height = self.pending.len();
                self.pending.extend(top.arguments(self.terms, term).iter().rev().copied());
                self.overlaps::<UNIFY>(child, 0);
                self.pending.truncate(height);
            }
            for &(_, child) in node.variables.iter().filter(|_| UNIFY) {
                self.overlaps::<UNIFY>(child, 0);
            }
        } else {
            self.overlaps::<UNIFY>(at, 1);
        }
        self.pending.push(term);
    }
}

/// Partners are the terms that have no clash of symbols with the query.
#[derive(Debug, Default)]
pub struct TreeIndex(Tree<Term>);

impl TreeIndex {
    /// An index in which nothing clashes with a proper subterm that passes a test.
    pub fn ignoring(is_opaque: fn(&Terms, Term) -> bool) -> Self {
        Self(Tree { opaque: Some(Opaque::Arguments(is_opaque)), ..Tree::default() })
    }

    /// An index in which only the symbols clash that the theory calls free. It is the default.
    pub fn of_free_symbols() -> Self {
        Self(Tree { opaque: Some(Opaque::Unfree), ..Tree::default() })
    }
}

impl PartnerIndex for TreeIndex {
    fn insert(&mut self, terms: &Terms, term: Term) {
        self.0.insert(terms, &[term], term);
    }

    fn partners(&self, terms: &Terms, query: Term, found: &mut Vec<Term>) {
        self.0.unifiables(terms, &[query], found);
    }
}
