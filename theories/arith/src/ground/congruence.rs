//! Congruence closure that can be undone. Nodes and atoms are added only when nothing is to be undone.

use delsup_core::{Head, Term};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::forest::Forest;
use super::sat::Lit;

/// The place of a term.
pub(crate) type Node = usize;
pub(super) const TRUE: Node = 0;
pub(super) const FALSE: Node = 1;

type Signature = (Head, SmallVec<[u32; 4]>);

pub(crate) struct Entry {
    pub(crate) term: Term,
    pub(crate) head: Head,
    /// A sum has none, since arithmetic reads it.
    pub(crate) arguments: SmallVec<[Node; 2]>,
    /// The length of the chain of instances that brought it in.
    pub(crate) generation: u32,
    pub(super) root: Node,
    /// The members of a class form a ring.
    next: Node,
    users: Vec<Node>,
    /// The equations that it is a side of, each with its other side.
    equations: Vec<(Lit, Node)>,
    /// For an atom, the literal that says it.
    pub(super) literal: Option<Lit>,
    class: Class,
}

/// What a root knows of its class.
#[derive(Clone, Copy)]
struct Class {
    size: u32,
    /// A member that differs from all other such nodes: a numeral or a truth value.
    value: Option<Node>,
    /// A member that arithmetic knows of.
    number: Option<Node>,
}

/// What follows from a merge.
pub(super) enum News {
    Holds(Lit),
    /// Arithmetic knows of both.
    Equal([Node; 2]),
}

enum Change {
    Link(Node, Node),
    Union { small: Node, large: Node, before: Class },
    Filed(Signature),
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<Entry>,
    /// Stale entries are never looked up, and come true again when their merges are undone.
    table: FxHashMap<Signature, Node>,
    forest: Forest,
    pending: Vec<([Node; 2], Option<Lit>)>,
    pub(super) news: Vec<News>,
    changes: Vec<Change>,
}

impl Graph {
    pub(super) fn add(
        &mut self,
        term: Term,
        head: Head,
        arguments: &[Node],
        is_value: bool,
        generation: u32,
    ) -> Node {
        let node = self.nodes.len();
        self.nodes.push(Entry {
            term,
            head,
            arguments: arguments.into(),
            generation,
            root: node,
            next: node,
            users: Vec::new(),
            equations: Vec::new(),
            literal: None,
            class: Class { size: 1, value: is_value.then_some(node), number: None },
        });
        self.forest.add_node();
        arguments.iter().for_each(|&argument| self.nodes[argument].users.push(node));
        if !arguments.is_empty() {
            self.file(node);
        }
        node
    }

    pub(super) fn root(&self, node: Node) -> Node {
        self.nodes[node].root
    }

    fn class(&self, node: Node) -> Class {
        self.nodes[self.root(node)].class
    }

    pub(super) fn value(&self, node: Node) -> Option<Node> {
        self.class(node).value
    }

    pub(super) fn number(&self, node: Node) -> Option<Node> {
        self.class(node).number
    }

    /// Says that arithmetic now knows of a node.
    pub(super) fn share(&mut self, node: Node) {
        let root = self.root(node);
        let known = *self.nodes[root].class.number.get_or_insert(node);
        self.news.extend((known != node).then_some(News::Equal([known, node])));
    }

    pub(super) fn add_equation(&mut self, literal: Lit, [left, right]: [Node; 2]) {
        self.nodes[left].equations.push((literal, right));
        self.nodes[right].equations.push((literal, left));
        self.news.extend(self.settles(literal, self.root(left), right));
    }

    pub(super) fn add_atom(&mut self, literal: Lit, node: Node) {
        self.nodes[node].literal = Some(literal);
        self.news.extend(self.value(node).map(|it| News::Holds(literal.signed(it == TRUE))));
    }

    fn settles(&self, equation: Lit, root: Node, other: Node) -> Option<News> {
        let is_same = self.root(other) == root;
        let is_settled =
            is_same || self.nodes[root].class.value.is_some() && self.value(other).is_some();
        is_settled.then(|| News::Holds(equation.signed(is_same)))
    }

    fn file(&mut self, node: Node) {
        let entry = &self.nodes[node];
        let signature =
            (entry.head, entry.arguments.iter().map(|&it| self.root(it) as u32).collect());
        match self.table.get(&signature) {
            Some(&twin) if self.root(twin) == entry.root => {}
            Some(&twin) => self.pending.push(([node, twin], None)),
            None => {
                self.table.insert(signature.clone(), node);
                self.changes.push(Change::Filed(signature));
            }
        }
    }

    pub(super) fn equate(&mut self, nodes: [Node; 2], literal: Lit) {
        self.pending.push((nodes, Some(literal)));
    }

    /// Makes the merges that are due. Fails with two values that have become equal.
    pub(super) fn close(&mut self) -> Result<(), [Node; 2]> {
        while let Some((mut pair, literal)) = self.pending.pop() {
            pair.sort_by_key(|&it| self.class(it).size);
            let [small, large] = pair.map(|it| self.root(it));
            if small != large {
                self.forest.link(pair[0], pair[1], literal);
                self.changes.push(Change::Link(pair[0], pair[1]));
                self.unite(small, large)?;
            }
        }
        Ok(())
    }

    fn members(&self, root: Node) -> SmallVec<[Node; 8]> {
        std::iter::successors(Some(root), |&it| Some(self.nodes[it].next).filter(|&it| it != root))
            .collect()
    }

    fn unite(&mut self, small: Node, large: Node) -> Result<(), [Node; 2]> {
        let (own, before) = (self.nodes[small].class, self.nodes[large].class);
        if let Some(values) = own.value.zip(before.value) {
            return Err(values.into());
        }
        self.news.extend(own.number.zip(before.number).map(|it| News::Equal(it.into())));
        let moved = self.members(small);
        let informed = if own.value.is_some() { self.members(large) } else { SmallVec::new() };
        let (value, number) = (before.value.or(own.value), before.number.or(own.number));
        self.nodes[large].class = Class { size: own.size + before.size, value, number };
        moved.iter().for_each(|&node| self.nodes[node].root = large);
        self.splice(small, large);
        self.changes.push(Change::Union { small, large, before });
        for &node in moved.iter().chain(&informed) {
            let Entry { literal, equations, .. } = &self.nodes[node];
            let settled =
                equations.iter().filter_map(|&(it, other)| self.settles(it, large, other));
            let settled = SmallVec::<[_; 4]>::from_iter(settled);
            self.news.extend(settled);
            self.news.extend(
                literal.zip(value).map(|(it, value)| News::Holds(it.signed(value == TRUE))),
            );
        }
        for node in moved {
            (0..self.nodes[node].users.len()).for_each(|at| self.file(self.nodes[node].users[at]));
        }
        Ok(())
    }

    /// Joins two rings, or parts one that was joined at these nodes.
    fn splice(&mut self, one: Node, other: Node) {
        (self.nodes[one].next, self.nodes[other].next) =
            (self.nodes[other].next, self.nodes[one].next);
    }

    pub(super) fn explain(&mut self, pairs: Vec<[Node; 2]>) -> Vec<Lit> {
        self.forest.explain(pairs, |node| &self.nodes[node].arguments)
    }

    pub(super) fn mark(&self) -> usize {
        self.changes.len()
    }

    pub(super) fn undo(&mut self, mark: usize) {
        self.pending.clear();
        self.news.clear();
        while self.changes.len() > mark
            && let Some(change) = self.changes.pop()
        {
            match change {
                Change::Link(one, other) => self.forest.unlink(one, other),
                Change::Filed(signature) => drop(self.table.remove(&signature)),
                Change::Union { small, large, before } => {
                    self.splice(small, large);
                    self.members(small).into_iter().for_each(|node| self.nodes[node].root = small);
                    self.nodes[large].class = before;
                }
            }
        }
    }
}
