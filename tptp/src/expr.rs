//! Handles to the nodes of a tree.

use std::fmt;

use crate::tree::Node;
use crate::{Error, Kind, Span, Status, Tree};

/// A term, formula, type or annotation. It displays as TPTP.
///
/// It can be nested [`MAX_DEPTH`](crate::MAX_DEPTH) deep, so a recursive walk must grow its stack.
#[derive(Clone, Copy)]
pub struct Expr<'t> {
    pub(crate) tree: &'t Tree,
    pub(crate) node: &'t Node,
}

impl<'t> Expr<'t> {
    /// What it is.
    #[inline]
    pub fn kind(self) -> Kind {
        self.node.kind
    }

    /// Its children, whose meaning [`Kind`] gives.
    #[inline]
    pub fn children(self) -> Children<'t> {
        let nodes = &self.tree.nodes[self.node.first_child as usize..][..self.arity()];
        Children { tree: self.tree, nodes: nodes.iter() }
    }

    /// How many children it has.
    #[inline]
    pub fn arity(self) -> usize {
        self.node.arity as usize
    }

    /// One child. Panics unless `index` is below the [`arity`](Self::arity).
    #[inline]
    pub fn child(self, index: usize) -> Self {
        Self { tree: self.tree, node: &self.children().nodes.as_slice()[index] }
    }

    /// The spelling of the name in its kind, if there is one.
    pub fn spelling(self) -> Option<&'t str> {
        match self.kind() {
            Kind::Variable(name)
            | Kind::Word(name)
            | Kind::Defined(name)
            | Kind::Number(name)
            | Kind::DistinctObject(name)
            | Kind::Connective(name) => Some(self.tree.spelling(name)),
            _ => None,
        }
    }

    /// Its place, without any brackets around it.
    pub fn span(self) -> Span {
        self.node.span
    }

    /// Its text, as it was written.
    pub fn text(self) -> &'t str {
        self.tree.source(self.span()).slice(self.span())
    }

    /// The tree that holds it.
    pub fn tree(self) -> &'t Tree {
        self.tree
    }

    /// An error that points at it. This takes time linear in the file.
    pub fn error(self, status: Status, cause: impl Into<String>) -> Error {
        self.tree.error(self.span(), status, cause)
    }

    /// Itself and everything below it, parents first and left to right, without recursion.
    pub fn descendants(self) -> impl Iterator<Item = Expr<'t>> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().rev());
            Some(next)
        })
    }
}

impl fmt::Debug for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The children of an [`Expr`].
#[derive(Clone)]
pub struct Children<'t> {
    tree: &'t Tree,
    nodes: std::slice::Iter<'t, Node>,
}

impl<'t> Iterator for Children<'t> {
    type Item = Expr<'t>;

    #[inline]
    fn next(&mut self) -> Option<Expr<'t>> {
        self.nodes.next().map(|node| Expr { tree: self.tree, node })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.nodes.size_hint()
    }
}

impl DoubleEndedIterator for Children<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.nodes.next_back().map(|node| Expr { tree: self.tree, node })
    }
}

impl ExactSizeIterator for Children<'_> {}
