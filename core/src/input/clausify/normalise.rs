//! From a formula as it was written to its normal form.

use super::fresh::Fresh;
use super::graph::{Edge, Edges, Graph, Variables};
use crate::logic::{Arguments, Formula, Term, Terms, with_stack};

/// A subformula this high is replaced by a defined atom. Choice axioms and definitions repeat their
/// subformulas, so without a bound the proof of a deep formula would be quadratic.
const MAX_HEIGHT: u32 = 64;

pub(super) struct Normalise<'a, 'g> {
    pub(super) terms: &'a mut Terms,
    pub(super) fresh: &'a mut Fresh,
    pub(super) graph: &'a mut Graph<'g>,
    pub(super) under_iff: bool,
    /// Whether some quantifier so far will need Skolem symbols.
    pub(super) existential: bool,
}

/// A formula without the negations at its top, and its sign with them.
pub(super) fn strip(mut formula: &Formula, mut positive: bool) -> (&Formula, bool) {
    while let Formula::Not(inner) = formula {
        (formula, positive) = (inner, !positive);
    }
    (formula, positive)
}

impl Normalise<'_, '_> {
    /// The normal form of `formula`, or with `positive` false that of its negation.
    pub(super) fn formula(&mut self, formula: &Formula, positive: bool) -> Edge {
        let (formula, positive) = strip(formula, positive);
        let edge = match formula {
            Formula::Constant(value) => Edge::TRUE.signed(*value == positive),
            Formula::Literal(literal) => self.graph.literal(self.terms, *literal).signed(positive),
            Formula::Not(inner) => self.formula(inner, !positive),
            Formula::And(_) | Formula::Or(_) | Formula::Implies(_) => {
                let conjunction = matches!(formula, Formula::And(_)) == positive;
                let mut parts = Edges::new();
                self.gather(formula, positive, conjunction, &mut parts);
                self.graph.junction(conjunction, &parts)
            }
            Formula::Iff(sides) => {
                let outer = std::mem::replace(&mut self.under_iff, true);
                let [left, right] =
                    sides.each_ref().map(|side| with_stack(|| self.formula(side, true)));
                self.under_iff = outer;
                self.graph.iff(left, right).signed(positive)
            }
            Formula::Forall(..) | Formula::Exists(..) => self.quantified(formula, positive),
        };
        if self.graph.height(edge) < MAX_HEIGHT && !self.graph.is_costly_to_splice(edge) {
            return edge;
        }
        let free = self.graph.free(edge).iter();
        let parameters: Arguments = free.map(|&index| self.graph.variable(index)).collect();
        let atom = self.fresh.definition(self.terms, &parameters);
        self.graph.cut(atom, edge)
    }

    /// Collects a whole nest of one connective, since flattening level by level is quadratic.
    fn gather(&mut self, formula: &Formula, positive: bool, conjunction: bool, out: &mut Edges) {
        let (formula, positive) = strip(formula, positive);
        with_stack(|| match formula {
            Formula::And(parts) | Formula::Or(parts)
                if (matches!(formula, Formula::And(_)) == positive) == conjunction =>
            {
                parts.iter().for_each(|part| self.gather(part, positive, conjunction, out));
            }
            Formula::Implies(sides) if positive != conjunction => {
                self.gather(&sides[0], !positive, conjunction, out);
                self.gather(&sides[1], positive, conjunction, out);
            }
            _ => out.push(self.formula(formula, positive)),
        });
    }

    fn quantified(&mut self, mut formula: &Formula, mut positive: bool) -> Edge {
        let is_universal = |formula: &_, sign| matches!(formula, &Formula::Forall(..)) == sign;
        let universal = is_universal(formula, positive);
        self.existential |= self.under_iff || !universal;
        let mut block = Variables::new();
        while let Formula::Forall(variables, body) | Formula::Exists(variables, body) = formula
            && is_universal(formula, positive) == universal
        {
            for &variable in variables.iter() {
                let index = self.terms.as_variable(variable).expect("binders bind variables");
                let table = &mut self.graph.variables;
                table.resize(table.len().max(index as usize + 1), Term::NONE);
                table[index as usize] = variable;
                block.push(index);
            }
            (formula, positive) = strip(body, positive);
        }
        let body = with_stack(|| self.formula(formula, positive));
        self.graph.forall(&block, body.signed(universal)).signed(universal)
    }
}
