//! Turns parts of a graph back into formulas.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::draft::Trace;
use super::graph::{Edge, Graph, Shape, signed};
use super::skolemise::{Notes, Plan};
use crate::logic::{Formula, Literal, Term, Terms, with_stack};
use crate::record::{Content, Origin, Step};

pub(super) struct Writer<'a> {
    pub(super) terms: &'a mut Terms,
    pub(super) graph: &'a Graph<'a>,
    pub(super) trace: &'a Trace,
    /// What variables are replaced by.
    values: FxHashMap<Term, Term>,
    /// Present while each binder gets variables of its own.
    notes: Option<Notes>,
    /// The index of the next such variable.
    unused: u32,
}

impl<'a> Writer<'a> {
    pub(super) fn new(terms: &'a mut Terms, graph: &'a Graph<'a>, trace: &'a Trace) -> Self {
        Self { terms, graph, trace, values: FxHashMap::default(), notes: None, unused: 0 }
    }

    /// A definition or a choice axiom.
    pub(super) fn lemma(&mut self, number: usize) -> Step {
        let (graph, lemma) = (self.graph, &self.trace.lemmas[number]);
        let first = self.begin(number);
        let body = self.formula(lemma.body);
        let introduced = lemma.introduced.iter();
        let symbols: Vec<_> = introduced.filter_map(|&term| self.terms.symbol(term)).collect();
        let (formula, origin) = match graph.shape(lemma.body) {
            Shape::Forall(block, inner) if !lemma.visits.is_empty() => {
                let bound = block.iter().map(|&index| graph.variable(index));
                self.values.extend(bound.zip(lemma.introduced.iter().copied()));
                (Formula::Implies(Arc::new([body, self.formula(!inner)])), Origin::Skolem(symbols))
            }
            _ => {
                let atom = Formula::Literal(Literal::atom(true, first));
                (Formula::Iff(Arc::new([atom, body])), Origin::Definition(symbols[0]))
            }
        };
        Step { content: Content::Formula(formula.closed_over(self.terms.arguments(first))), origin }
    }

    /// Gives the free variables of a lemma their values, and returns the first term that it introduces.
    fn begin(&mut self, number: usize) -> Term {
        let lemma = &self.trace.lemmas[number];
        let free = self.graph.free(lemma.body).iter().map(|&index| self.graph.variable(index));
        self.values = free.zip(lemma.values.iter().copied()).collect();
        lemma.introduced[0]
    }

    /// The whole formula, or a half of a definition. With a plan it is ready to be Skolemised, and
    /// [`take_notes`](Self::take_notes) must come next.
    pub(super) fn root(&mut self, root: usize, plan: Option<&Plan>) -> Formula {
        let visit = &self.trace.visits[root];
        self.values.clear();
        let atom = visit.defines.map(|number| (self.begin(number), number));
        (self.notes, self.unused) =
            (plan.map(|_| Notes::default()), self.graph.variables.len() as u32);
        let formula = match plan {
            Some(plan) => self.opened(root, plan),
            None => self.formula(visit.edge),
        };
        let Some((atom, number)) = atom else { return formula };
        let name =
            Formula::Literal(Literal::atom(visit.edge != self.trace.lemmas[number].body, atom));
        Formula::Or([name, formula].into()).closed_over(self.terms.arguments(atom))
    }

    pub(super) fn take_notes(&mut self) -> Notes {
        self.notes.take().unwrap_or_default()
    }

    /// A subformula, with two implications for each equivalence above a planned Skolemisation.
    fn opened(&mut self, visit: usize, plan: &Plan) -> Formula {
        let (here, trace) = (&self.trace.visits[visit], self.trace);
        let all = |this: &mut Self, visits: &[usize]| -> Arc<[Formula]> {
            visits.iter().map(|&it| with_stack(|| this.opened(it, plan))).collect()
        };
        match self.graph.shape(here.edge) {
            Shape::And(_) if plan.opens(visit) && here.edge.is_positive() => {
                Formula::And(all(self, &here.children))
            }
            Shape::And(_) if plan.opens(visit) => Formula::Or(all(self, &here.children)),
            Shape::Iff(..) if plan.opens(visit) => Formula::And(
                here.children.chunks(2).map(|half| Formula::Or(all(self, half))).collect(),
            ),
            Shape::Forall(block, _) if plan.opens(visit) => {
                let variables = self.bind(block);
                if let Some(number) = here.lemma {
                    let witnesses = trace.lemmas[number].introduced.iter();
                    let pairs = variables
                        .iter()
                        .zip(witnesses)
                        .map(|(&x, &t)| (x, self.instance(t)))
                        .collect();
                    self.notes.get_or_insert_default().witnesses.insert(number, pairs);
                }
                quantified(here.edge, variables, with_stack(|| self.opened(here.children[0], plan)))
            }
            _ => self.formula(here.edge),
        }
    }

    fn formula(&mut self, edge: Edge) -> Formula {
        let (graph, positive) = (self.graph, edge.is_positive());
        with_stack(|| match graph.shape(edge) {
            _ if edge.node() == Edge::TRUE.node() => Formula::Constant(positive),
            Shape::Atom(atom) => self.literal(Literal::new(positive, atom.left, atom.right)),
            Shape::Cut(number) => self.literal(Literal::atom(positive, graph.cuts[number].0)),
            Shape::And(conjuncts) => {
                let parts = signed(conjuncts, positive).into_iter();
                let parts = parts.map(|part| self.formula(part)).collect();
                if positive { Formula::And(parts) } else { Formula::Or(parts) }
            }
            Shape::Iff(left, right) => {
                let iff = Formula::Iff(Arc::new([self.formula(left), self.formula(right)]));
                if positive { iff } else { Formula::Not(Arc::new(iff)) }
            }
            Shape::Forall(block, body) => {
                let variables = self.bind(block);
                quantified(edge, variables, self.formula(body.signed(positive)))
            }
        })
    }

    /// The variables of a binder. While there are notes, one that was bound before gets a copy.
    fn bind(&mut self, block: &[u32]) -> Arc<[Term]> {
        let variable = |&index: &u32| {
            let original = self.graph.variable(index);
            let Some(notes) = &mut self.notes else { return original };
            let copies = notes.copies.entry(index).or_default();
            let own = if copies.is_empty() { index } else { self.unused };
            self.unused += u32::from(own != index);
            copies.push(own);
            let copy = self.terms.variable(own, self.terms.ty(original));
            self.values.insert(original, copy);
            copy
        };
        block.iter().map(variable).collect()
    }

    fn literal(&mut self, literal: Literal) -> Formula {
        Formula::Literal(literal.map(|side| self.instance(side)))
    }

    fn instance(&mut self, term: Term) -> Term {
        self.terms.substitute(term, |_, it| self.values.get(&it).copied().unwrap_or(it))
    }
}

fn quantified(edge: Edge, variables: Arc<[Term]>, body: Formula) -> Formula {
    let quantifier = if edge.is_positive() { Formula::Forall } else { Formula::Exists };
    quantifier(variables, Arc::new(body))
}
