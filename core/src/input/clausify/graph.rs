//! Formulas in normal form: only `∧`, `↔` and `∀`, with negation as a mark on an edge.
//!
//! The constructors are the rules under "Normal form" in `docs/proofs.md`. Checkers depend on them.

use std::ops::{Not, Range};

use smallvec::SmallVec;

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

/// A place in one of the graph's pools.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span(u32, u32);

impl Span {
    fn append<T>(pool: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> Self {
        let start = pool.len() as u32;
        pool.extend(items);
        Self(start, pool.len() as u32)
    }

    fn range(self) -> Range<usize> {
        self.0 as usize..self.1 as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    /// A positive literal.
    Atom(Literal),
    /// No part is a constant or a conjunction, and there is not just one.
    And(Span),
    Iff(Edge, Edge),
    /// Each variable occurs in the body, which is not universal.
    Forall(Span, Edge),
    /// Stands for a subformula that was too deep: one of [`Graph::cuts`].
    Cut(usize),
}

#[derive(Clone, Copy, Debug)]
struct Node {
    shape: Shape,
    /// The free variables, in ascending order.
    free: Span,
    height: u32,
}

/// The subformulas of one formula.
#[derive(Debug, Default)]
pub(super) struct Graph {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    indices: Vec<u32>,
    /// Each bound variable as a term, by its index.
    pub(super) variables: Vec<Term>,
    /// Atoms, each with the subformula that it stands for. Inner ones come first.
    pub(super) cuts: Vec<(Term, Edge)>,
}

impl Graph {
    /// Starts on a new formula.
    pub(super) fn reset(&mut self) {
        self.nodes.clear();
        self.edges.clear();
        self.indices.clear();
        self.variables.clear();
        self.cuts.clear();
        self.add(Shape::And(Span::default()), Span::default(), 0);
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// What the node is, whatever the edge's sign.
    pub(super) fn shape(&self, edge: Edge) -> Shape {
        self.nodes[edge.node()].shape
    }

    pub(super) fn height(&self, edge: Edge) -> u32 {
        self.nodes[edge.node()].height
    }

    /// Whether this is a wide junction, and splicing has copied parts again and again. That happens
    /// when constants or idle quantifiers separate the levels of a deep nest.
    pub(super) fn is_costly_to_splice(&self, edge: Edge) -> bool {
        self.edges.len() > 16 * self.nodes.len()
            && matches!(self.shape(edge), Shape::And(span) if span.range().len() > 64)
    }

    pub(super) fn free(&self, edge: Edge) -> &[u32] {
        self.block(self.nodes[edge.node()].free)
    }

    pub(super) fn block(&self, span: Span) -> &[u32] {
        &self.indices[span.range()]
    }

    /// The parts of a conjunction, or with `positive` false the disjuncts of its negation.
    pub(super) fn parts(&self, span: Span, positive: bool) -> Edges {
        self.edges[span.range()].iter().map(|part| part.signed(positive)).collect()
    }

    pub(super) fn variable(&self, index: u32) -> Term {
        self.variables[index as usize]
    }

    fn add(&mut self, shape: Shape, free: Span, height: u32) -> Edge {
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
        let free = Span::append(&mut self.indices, free);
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
                    flat.extend_from_slice(&self.edges[inner.range()]);
                }
                _ => flat.push(part),
            }
        }
        let edge = match flat[..] {
            [] => Edge::TRUE,
            [only] => only,
            _ => {
                let span = Span::append(&mut self.edges, flat.iter().copied());
                self.compound(Shape::And(span), &flat)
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
        let Node { shape, free, .. } = self.nodes[body.node()];
        let all = self.block(free);
        let mut block: Variables =
            block.iter().copied().filter(|index| all.binary_search(index).is_ok()).collect();
        if block.is_empty() {
            return body;
        }
        let mut bound = block.clone();
        bound.sort_unstable();
        // Inner variables tend to have the largest indices, and then a long chain shares one list.
        let free = if all.ends_with(&bound) {
            Span(free.0, free.1 - bound.len() as u32)
        } else {
            let rest = all.iter().copied().filter(|index| bound.binary_search(index).is_err());
            let rest: Variables = rest.collect();
            Span::append(&mut self.indices, rest)
        };
        if let Shape::Forall(inner, inner_body) = shape
            && body.is_positive()
        {
            block.extend_from_slice(self.block(inner));
            body = inner_body;
        }
        let block = Span::append(&mut self.indices, block);
        self.add(Shape::Forall(block, body), free, self.height(body) + 1)
    }

    /// Hides `body` behind an atom with the same free variables.
    pub(super) fn cut(&mut self, atom: Term, body: Edge) -> Edge {
        self.cuts.push((atom, body));
        self.add(Shape::Cut(self.cuts.len() - 1), self.nodes[body.node()].free, 0)
    }

    fn compound(&mut self, shape: Shape, parts: &[Edge]) -> Edge {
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
        let free = Span::append(&mut self.indices, free);
        self.add(shape, free, height)
    }
}
