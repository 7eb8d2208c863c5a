//! Why two nodes are equal. Each class is a tree whose edges are the merges that made it.

use super::congruence::Node;
use super::sat::Lit;

#[derive(Clone, Copy, Default)]
struct Entry {
    /// With no literal, the two nodes have equal arguments.
    parent: Option<(Node, Option<Lit>)>,
    /// When a walk to the root last passed it, and when its edge was last explained.
    passed: u64,
    explained: u64,
}

#[derive(Default)]
pub(super) struct Forest {
    entries: Vec<Entry>,
    now: u64,
}

impl Forest {
    pub(super) fn add_node(&mut self) {
        self.entries.push(Entry::default());
    }

    /// Joins two trees. That of `child` should be the smaller.
    pub(super) fn link(&mut self, child: Node, parent: Node, literal: Option<Lit>) {
        let mut next = (child, (parent, literal));
        while let Some((above, literal)) = self.entries[next.0].parent.replace(next.1) {
            next = (above, (next.0, literal));
        }
    }

    /// A later link may have turned the edge round.
    pub(super) fn unlink(&mut self, one: Node, other: Node) {
        let is_child = self.entries[one].parent.is_some_and(|it| it.0 == other);
        self.entries[if is_child { one } else { other }].parent = None;
    }

    fn meeting(&mut self, one: Node, mut other: Node) -> Node {
        self.now += 1;
        let mut next = Some(one);
        while let Some(node) = next {
            self.entries[node].passed = self.now;
            next = self.entries[node].parent.map(|it| it.0);
        }
        while self.entries[other].passed != self.now {
            other = self.entries[other].parent.expect("the nodes are in one tree").0;
        }
        other
    }

    /// The literals that make the nodes of each pair equal.
    pub(super) fn explain<'a>(
        &mut self,
        mut pairs: Vec<[Node; 2]>,
        arguments: impl Fn(Node) -> &'a [Node],
    ) -> Vec<Lit> {
        self.now += 1;
        let (began, mut literals) = (self.now, Vec::new());
        while let Some(pair) = pairs.pop() {
            let top = if pair[0] == pair[1] { continue } else { self.meeting(pair[0], pair[1]) };
            for mut node in pair {
                while node != top
                    && let Some((parent, literal)) = self.entries[node].parent
                {
                    match literal {
                        _ if std::mem::replace(&mut self.entries[node].explained, began)
                            == began => {}
                        Some(literal) => literals.push(literal),
                        None => pairs.extend(
                            arguments(node).iter().zip(arguments(parent)).map(|(&a, &b)| [a, b]),
                        ),
                    }
                    node = parent;
                }
            }
        }
        literals
    }
}
