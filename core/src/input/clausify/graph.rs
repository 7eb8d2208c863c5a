//! Formulas in normal form: only `∧`, `↔` and `∀`, with negation as a mark on an edge.
//!
//! The constructors are the rules under "Normal form" in `docs/proofs.md`. Checkers depend on them.

use std::ops::Not;

use smallvec::SmallVec;
use typed_arena::Arena;

use crate::logic::{Head, Literal, Term, Terms};

/// A node, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edge(u32);

/// A short list of edges.
pub(super) type Edges = SmallVec<[Edge; 8]>;
/// A short list of variables, by index.
pub(super) type Variables = SmallVec<[u32; 8]>;

impl Edge {
    /// The empty conjunction.
    pub(super) const TRUE: Self = Self(0);
    pub(super) const FALSE: Self = Self(1);

    pub(super) fn node(self) -> usize {
        self.index() / 2
    }

    /// A dense index that tells the two signs apart.
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Itself if `positive`, and otherwise its negation.
    pub(super) fn signed(self, positive: bool) -> Self {
        Self(self.0 ^ u32::from(!positive))
    }
}

impl Not for Edge {
    type Output = Self;

    fn not(self) -> Self {
        self.signed(false)
    }
}

/// Holds the lists of one [`Graph`], which are built once and dropped together.
#[derive(Default)]
pub(super) struct Arenas {
    edges: Arena<Edge>,
    variables: Arena<u32>,
}

/// The parts of a conjunction, or with `positive` false the disjuncts of its negation.
pub(super) fn signed(parts: &[Edge], positive: bool) -> Edges {
    parts.iter().map(|part| part.signed(positive)).collect()
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Shape<'a> {
    /// A positive literal.
    Atom(Literal),
    /// No part is a constant or a conjunction, and there is not just one.
    And(&'a [Edge]),
    Iff(Edge, Edge),
    /// Each variable occurs in the body, which is not universal.
    Forall(&'a [u32], Edge),
    /// Stands for a subformula that was too deep: one of [`Graph::cuts`].
    Cut(usize),
}

#[derive(Clone, Copy, Debug)]
struct Node<'a> {
    shape: Shape<'a>,
    /// The free variables, in ascending order.
    free: &'a [u32],
    height: u32,
}

/// The subformulas of one formula.
pub(super) struct Graph<'a> {
    arenas: &'a Arenas,
    nodes: Vec<Node<'a>>,
    /// Each bound variable as a term, by its index.
    pub(super) variables: Vec<Term>,
    /// Atoms, each with the subformula that it stands for. Inner ones come first.
    pub(super) cuts: Vec<(Term, Edge)>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(arenas: &'a Arenas) -> Self {
        let nodes = vec![Node { shape: Shape::And(&[]), free: &[], height: 0 }];
        Self { arenas, nodes, variables: Vec::new(), cuts: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// What the node is, whatever the edge's sign.
    pub(super) fn shape(&self, edge: Edge) -> Shape<'a> {
        self.nodes[edge.node()].shape
    }

    pub(super) fn height(&self, edge: Edge) -> u32 {
        self.nodes[edge.node()].height
    }

    /// Whether this is a wide junction, and splicing has copied parts again and again. That happens
    /// when constants or idle quantifiers separate the levels of a deep nest.
    pub(super) fn is_costly_to_splice(&self, edge: Edge) -> bool {
        self.arenas.edges.len() > 16 * self.nodes.len()
            && matches!(self.shape(edge), Shape::And(parts) if parts.len() > 64)
    }

    pub(super) fn free(&self, edge: Edge) -> &'a [u32] {
        self.nodes[edge.node()].free
    }

    pub(super) fn variable(&self, index: u32) -> Term {
        self.variables[index as usize]
    }

    fn add(&mut self, shape: Shape<'a>, free: &'a [u32], height: u32) -> Edge {
        self.nodes.push(Node { shape, free, height });
        Edge(2 * (self.nodes.len() as u32 - 1))
    }

    pub(super) fn literal(&mut self, terms: &Terms, literal: Literal) -> Edge {
        let mut free = Variables::new();
        for side in literal.sides().into_iter().filter(|&side| !terms.is_ground(side)) {
            terms.walk(side, |term| {
                if let Head::Variable(index) = terms.head(term) {
                    free.push(index);
                }
                !terms.is_ground(term)
            });
        }
        free.sort_unstable();
        free.dedup();
        let free = self.arenas.variables.alloc_extend(free);
        let atom = Shape::Atom(Literal::new(true, literal.left, literal.right));
        self.add(atom, free, 0).signed(literal.positive)
    }

    /// The conjunction of `parts`, or with `conjunction` false their disjunction.
    pub(super) fn junction(&mut self, conjunction: bool, parts: &[Edge]) -> Edge {
        let mut flat = Edges::new();
        for part in parts.iter().map(|part| part.signed(conjunction)) {
            match self.shape(part) {
                _ if part == Edge::FALSE => return part.signed(conjunction),
                Shape::And(inner) if part.is_positive() => {
                    flat.extend_from_slice(inner);
                }
                _ => flat.push(part),
            }
        }
        let edge = match flat[..] {
            [] => Edge::TRUE,
            [only] => only,
            _ => {
                let parts = self.arenas.edges.alloc_extend(flat);
                self.compound(Shape::And(parts), parts)
            }
        };
        edge.signed(conjunction)
    }

    pub(super) fn iff(&mut self, left: Edge, right: Edge) -> Edge {
        match (left, right) {
            (Edge::TRUE, other) | (other, Edge::TRUE) => other,
            (Edge::FALSE, other) | (other, Edge::FALSE) => !other,
            _ => self.compound(Shape::Iff(left, right), &[left, right]),
        }
    }

    pub(super) fn forall(&mut self, block: &[u32], mut body: Edge) -> Edge {
        let Node { shape, free: all, .. } = self.nodes[body.node()];
        let mut block: Variables =
            block.iter().copied().filter(|index| all.binary_search(index).is_ok()).collect();
        if block.is_empty() {
            return body;
        }
        let mut bound = block.clone();
        bound.sort_unstable();
        // Inner variables tend to have the largest indices, and then a long chain shares one list.
        let free = all.strip_suffix(&bound[..]).unwrap_or_else(|| {
            let rest = all.iter().copied().filter(|index| bound.binary_search(index).is_err());
            self.arenas.variables.alloc_extend(rest)
        });
        if let Shape::Forall(inner, inner_body) = shape
            && body.is_positive()
        {
            block.extend_from_slice(inner);
            body = inner_body;
        }
        let block = self.arenas.variables.alloc_extend(block);
        self.add(Shape::Forall(block, body), free, self.height(body) + 1)
    }

    /// Hides `body` behind an atom with the same free variables.
    pub(super) fn cut(&mut self, atom: Term, body: Edge) -> Edge {
        self.cuts.push((atom, body));
        self.add(Shape::Cut(self.cuts.len() - 1), self.nodes[body.node()].free, 0)
    }

    fn compound(&mut self, shape: Shape<'a>, parts: &[Edge]) -> Edge {
        let height = parts.iter().map(|&part| self.height(part) + 1).max().unwrap_or(0);
        let richest = parts.iter().copied().max_by_key(|&part| self.free(part).len());
        let richest = richest.unwrap_or(Edge::TRUE);
        let known = self.free(richest);
        let others = parts.iter().filter(|&&part| part != richest).flat_map(|&p| self.free(p));
        let mut free: Variables =
            others.copied().filter(|index| known.binary_search(index).is_err()).collect();
        if free.is_empty() {
            return self.add(shape, self.nodes[richest.node()].free, height);
        }
        free.extend_from_slice(known);
        free.sort();
        free.dedup();
        let free = self.arenas.variables.alloc_extend(free);
        self.add(shape, free, height)
    }
}
