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

/// It fills one line of the cache.
#[derive(Debug, Default)]
struct Node {
    symbols: SmallVec<[(Top, u32); 1]>,
    variables: SmallVec<[(u32, u32); 2]>,
    /// For a leaf, the place of its values.
    leaf: Option<u32>,
    /// The length of the shortest path to a leaf.
    height: u32,
    /// The date of the latest value below it.
    latest: u32,
}

impl Node {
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
    nodes: Vec<Node>,
    leaves: Vec<SmallVec<[V; 2]>>,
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
        let root = Node { height: u32::MAX, ..Node::default() };
        Self { nodes: vec![root], leaves: Vec::new(), wide: Edges::default(), opaque: None }
    }
}

struct Query<'a, V> {
    tree: &'a Tree<V>,
    terms: &'a Terms,
    root: Term,
    pending: Pending,
    found: &'a mut Vec<V>,
}

impl<V: Copy> Tree<V> {
    pub(crate) fn is_empty(&self) -> bool {
        self.nodes.len() == 1
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.leaves[..])
    }

    /// The values under `key`, to add to or to remove from.
    pub(crate) fn entry(&mut self, terms: &Terms, key: &[Term]) -> &mut SmallVec<[V; 2]> {
        self.dated_entry(terms, key, 1)
    }

    /// The same for a value that comes at a `date` after 0, and no earlier than the others.
    pub(crate) fn dated_entry(
        &mut self,
        terms: &Terms,
        key: &[Term],
        date: u32,
    ) -> &mut SmallVec<[V; 2]> {
        let mut pending: Pending = key.iter().rev().copied().collect();
        let mut variables = SmallVec::<[Term; 16]>::new();
        let (mut at, mut path) = (0, SmallVec::<[u32; MAX_PATH + 1]>::from_elem(0, 1));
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
                self.nodes.push(Node { height: u32::MAX, ..Node::default() });
            }
            path.push(at);
        }
        for (&passed, height) in path.iter().rev().zip(0..) {
            let node = &mut self.nodes[passed as usize];
            (node.height, node.latest) = (node.height.min(height), date);
        }
        let leaf = *self.nodes[at as usize].leaf.get_or_insert_with(|| {
            self.leaves.push(SmallVec::new());
            self.leaves.len() as u32 - 1
        });
        &mut self.leaves[leaf as usize]
    }

    pub(crate) fn insert(&mut self, terms: &Terms, key: &[Term], value: V) {
        self.entry(terms, key).push(value);
    }

    #[inline]
    fn query<'a>(&'a self, terms: &'a Terms, key: &[Term], found: &'a mut Vec<V>) -> Query<'a, V> {
        let pending = key.iter().rev().copied().collect();
        Query { tree: self, terms, root: key[0], pending, found }
    }

    /// Appends the values whose keys may match onto `key`.
    #[inline]
    pub(crate) fn generalisations(&self, terms: &Terms, key: &[Term], found: &mut Vec<V>) {
        self.generalisations_since(terms, key, 0, |values| found.extend_from_slice(values));
    }

    /// Visits the lists of those values, apart from some that have none after the date `since`.
    #[inline]
    pub(crate) fn generalisations_since(
        &self,
        terms: &Terms,
        key: &[Term],
        since: u32,
        found: impl FnMut(&[V]),
    ) {
        let size = |&term: &Term| match terms.size(term) {
            u32::MAX => 1 << 48,
            size => u64::from(size),
        };
        let values = [Term::NONE; MAX_PATH];
        let mut walk = Generalisations { tree: self, terms, since, values, found };
        walk.enter(0, Unread { terms: key, outer: None }, key.iter().map(size).sum(), 0);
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

/// The terms of a query that are still to be read: the rest of some arguments, and then of those
/// around them.
#[derive(Clone, Copy)]
struct Unread<'a> {
    terms: &'a [Term],
    outer: Option<&'a Unread<'a>>,
}

struct Generalisations<'a, V, F> {
    tree: &'a Tree<V>,
    terms: &'a Terms,
    since: u32,
    /// What the variables of the path stand for.
    values: [Term; MAX_PATH],
    found: F,
}

impl<V, F: FnMut(&[V])> Generalisations<'_, V, F> {
    /// `room` is at least the size of the unread terms, and `bound` variables have values.
    #[inline(always)]
    fn enter(&mut self, at: u32, unread: Unread<'_>, room: u64, bound: u32) {
        let node = &self.tree.nodes[at as usize];
        if u64::from(node.height) <= room && node.latest > self.since {
            self.read(at, node, unread, room, bound);
        }
    }

    fn read(&mut self, at: u32, node: &Node, unread: Unread<'_>, room: u64, bound: u32) {
        if let Some(leaf) = node.leaf {
            return (self.found)(&self.tree.leaves[leaf as usize]);
        }
        let Some((&term, rest)) = unread.terms.split_first() else { return };
        let rest = match unread.outer {
            Some(&outer) if rest.is_empty() => outer,
            outer => Unread { terms: rest, outer },
        };
        let terms = self.terms;
        if !node.symbols.is_empty()
            && let Some(top) = Top::of(terms, term)
            && let Some(child) = node.child(&self.tree.wide, at, top)
        {
            let inner = Unread { terms: top.arguments(terms, term), outer: Some(&rest) };
            self.enter(child, if top.arity == 0 { rest } else { inner }, room - 1, bound);
        }
        let room = room - u64::from(terms.size(term));
        for &(number, child) in &node.variables {
            if number == bound {
                self.values[number as usize] = term;
                self.enter(child, rest, room, bound + 1);
            } else if number == ANY || self.values[number as usize] == term {
                self.enter(child, rest, room, bound);
            }
        }
    }
}

impl<V: Copy> Query<'_, V> {
    /// Passes over `skip` whole terms of the tree, and then reads on. The tree's own variables
    /// stand for any term only if `UNIFY`.
    fn overlaps<const UNIFY: bool>(&mut self, at: u32, skip: u32) {
        let tree = self.tree;
        let node = &tree.nodes[at as usize];
        if let Some(leaf) = node.leaf {
            return self.found.extend_from_slice(&tree.leaves[leaf as usize]);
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
        if let Some(top) = top_of(self.terms, tree.opaque, self.root, term) {
            if let Some(child) = node.child(&tree.wide, at, top) {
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
