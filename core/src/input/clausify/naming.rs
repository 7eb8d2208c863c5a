//! Which subformulas get a name, so that distribution stays linear.
//!
//! Each sign of a subformula is decided by itself: in `p ↔ (A ∧ B)` the parts may be named from
//! right to left and written out from left to right.

use smallvec::SmallVec;

use super::graph::{Edge, Graph, Shape, signed};
use crate::logic::with_stack;

/// Multiplying two lists of clauses may give this many.
const MAX_CLAUSES: u64 = 16;
/// Distribution may copy each literal this often, on average.
const MAX_COPIES: u64 = 8;
/// So many literals are never too many.
const FEW_LITERALS: u64 = 64;

/// The size of a formula's clause form.
#[derive(Clone, Copy, Debug)]
struct Cost {
    clauses: u64,
    literals: u64,
    /// The literals of the formula, before distribution.
    written: u64,
}

impl Cost {
    const TRUE: Self = Self { clauses: 0, literals: 0, written: 0 };
    const FALSE: Self = Self { clauses: 1, literals: 0, written: 0 };
    const LITERAL: Self = Self { clauses: 1, literals: 1, written: 1 };

    fn and(self, other: Self) -> Self {
        Self {
            clauses: self.clauses + other.clauses,
            literals: self.literals + other.literals,
            written: self.written + other.written,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            clauses: self.clauses * other.clauses,
            literals: self.literals * other.clauses + other.literals * self.clauses,
            written: self.written + other.written,
        }
    }
}

/// The decisions for one graph, by edge.
#[derive(Debug, Default)]
pub(super) struct Naming {
    costs: Vec<Option<Cost>>,
    named: Vec<bool>,
}

impl Naming {
    pub(super) fn reset(&mut self, graph: &Graph<'_>) {
        self.costs.clear();
        self.costs.resize(2 * graph.len(), None);
        self.named.clear();
        self.named.resize(2 * graph.len(), false);
    }

    pub(super) fn is_named(&self, edge: Edge) -> bool {
        self.named[edge.index()]
    }

    /// Decides on everything below `edge`, down to the cuts.
    pub(super) fn plan(&mut self, graph: &Graph<'_>, edge: Edge, under_iff: bool) {
        self.cost(graph, edge, under_iff);
    }

    fn cost(&mut self, graph: &Graph<'_>, edge: Edge, under_iff: bool) -> Cost {
        if self.is_named(edge) || graph.height(edge) == 0 {
            return Cost::LITERAL;
        }
        if let Some(cost) = self.costs[edge.index()] {
            return cost;
        }
        let positive = edge.is_positive();
        let cost = with_stack(|| match graph.shape(edge) {
            Shape::Atom(_) | Shape::Cut(_) => Cost::LITERAL,
            Shape::Forall(_, body) => self.cost(graph, body.signed(positive), under_iff),
            Shape::And(conjuncts) if positive => {
                let parts = signed(conjuncts, true).into_iter();
                parts.fold(Cost::TRUE, |sum, part| sum.and(self.cost(graph, part, under_iff)))
            }
            Shape::And(conjuncts) => self.disjunction(graph, &signed(conjuncts, false), under_iff),
            Shape::Iff(left, right) => {
                if under_iff {
                    self.nested_iff(graph, left, right);
                }
                let [one, other] = implications(left, right.signed(positive));
                self.disjunction(graph, &one, true).and(self.disjunction(graph, &other, true))
            }
        });
        self.costs[edge.index()] = Some(cost);
        cost
    }

    /// Multiplies out the cheapest parts, and names the others.
    fn disjunction(&mut self, graph: &Graph<'_>, parts: &[Edge], under_iff: bool) -> Cost {
        let mut total = Cost::FALSE;
        let mut factors = SmallVec::<[(Cost, Edge); 4]>::new();
        for &part in parts {
            match self.cost(graph, part, under_iff) {
                cost if cost.clauses > 1 => factors.push((cost, part)),
                cost => total = total.or(cost),
            }
        }
        factors.sort_by_key(|(cost, _)| cost.clauses);
        for (cost, part) in factors {
            let product = total.or(cost);
            // A name for the only factor would save literals, but no clauses.
            let named = (total.clauses > 1 && product.clauses > MAX_CLAUSES)
                || product.literals > MAX_COPIES * product.written + FEW_LITERALS;
            self.named[part.index()] |= named;
            total = if named { total.or(Cost::LITERAL) } else { product };
        }
        total
    }

    /// An equivalence inside another is needed with both signs, and each copies both its sides.
    fn nested_iff(&mut self, graph: &Graph<'_>, left: Edge, right: Edge) {
        loop {
            let [(a, not_a), (b, not_b)] = [left, right].map(|side| {
                (self.cost(graph, side, true).clauses, self.cost(graph, !side, true).clauses)
            });
            if (not_a * b + a * not_b).max(a * b + not_a * not_b) <= MAX_CLAUSES {
                return;
            }
            let larger = if a + not_a > b + not_b { left } else { right };
            self.named[larger.index()] = true;
            self.named[(!larger).index()] = true;
        }
    }
}

/// The two disjunctions that say `left ↔ right`.
pub(super) fn implications(left: Edge, right: Edge) -> [[Edge; 2]; 2] {
    [[!left, right], [left, !right]]
}
