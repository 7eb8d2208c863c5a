//! The proof steps behind a formula's clauses, built only once a refutation needs them.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::draft::{Lemma, Source};
use super::fresh::Fresh;
use super::graph::{Edge, Graph, Shape};
use super::pipeline::Pipeline;
use super::{Clock, Renaming};
use crate::{
    Content, Deadline, Formula, Literal, Origin, Premise, Step, StepId, SymbolKind, Term, Terms,
    with_stack,
};

/// Which clause of which formula a step states. No step of a [`Proof`](crate::Proof) has one.
#[derive(Clone, Copy, Debug)]
pub struct Deferred {
    pub(crate) formula: StepId,
    /// The index of the first symbol that the formula's clausification added.
    pub(super) first_symbol: u32,
    pub(super) clause: usize,
}

/// Clausifies the formula of a step again, and adds the steps that lead to the `wanted` clauses,
/// which are all that formula's. It returns an origin for each of them.
pub(crate) fn justify(
    terms: &mut Terms,
    steps: &mut Vec<Step>,
    wanted: &[Deferred],
) -> Vec<Origin> {
    let Deferred { formula: premise, first_symbol, .. } = wanted[0];
    let Content::Formula(formula) = steps[premise.index()].content.clone() else {
        unreachable!("only the clauses of formulas are deferred");
    };
    let (mut pipeline, mut lemmas) = (Pipeline::default(), Vec::new());
    let never = Deadline::default();
    let (fresh, clock) = (Fresh::Recall(first_symbol), &mut Clock::new(&never));
    let root = pipeline.run(terms, &formula, fresh, clock, Some(&mut lemmas));
    let root = root.expect("there is no deadline");
    let Pipeline { graph, drafts, .. } = &pipeline;
    let drafts = || wanted.iter().map(|deferred| &drafts[deferred.clause]);

    // Lemmas keep the order in which they were made, so each symbol is new where it is introduced.
    let cuts = (0..graph.cuts.len()).map(Source::Lemma);
    let used = drafts().flat_map(|draft| &draft.uses).map(|used| used.source).chain(cuts.clone());
    let mut places: BTreeMap<Source, StepId> = used.map(|source| (source, premise)).collect();
    let mut writer = Writer { terms, graph, values: FxHashMap::default() };
    let normal = writer.formula(root.edge);
    for (source, place) in &mut places {
        if let Source::Lemma(number) = *source {
            *place = Step::push(steps, writer.lemma(&lemmas[number]));
        }
    }
    if normal != formula {
        let cited = std::iter::once(premise).chain(cuts.map(|cut| places[&cut]));
        let premises = cited.map(|step| Premise { step, bindings: Vec::new() }).collect();
        let rule = if root.miniscoped { "miniscope" } else { "normalise" };
        let origin = Origin::Inference { rule, premises, witnesses: Vec::new() };
        let step = Step::push(steps, Step { content: Content::Formula(normal), origin });
        places.insert(Source::Formula, step);
    }

    let mut renaming = Renaming::default();
    let origins = drafts().map(|draft| {
        renaming.clause(terms, &draft.literals);
        let mut cited = BTreeMap::<Source, Vec<(u32, Term)>>::new();
        for used in draft.uses.iter().rev() {
            let bindings = used.bindings.iter().map(|&(at, term)| (at, renaming.term(terms, term)));
            cited.entry(used.source).or_default().extend(bindings);
        }
        let premise = |(source, bindings)| Premise { step: places[&source], bindings };
        Origin::Inference {
            rule: "clausify",
            premises: cited.into_iter().map(premise).collect(),
            witnesses: Vec::new(),
        }
    });
    origins.collect()
}

/// Turns parts of a graph back into formulas.
struct Writer<'a> {
    terms: &'a mut Terms,
    graph: &'a Graph,
    /// What free variables are replaced by.
    values: FxHashMap<Term, Term>,
}

impl Writer<'_> {
    fn lemma(&mut self, lemma: &Lemma) -> Step {
        let (graph, first) = (self.graph, lemma.introduced[0]);
        let variables = |indices: &[u32]| indices.iter().map(|&i| graph.variable(i)).collect();
        let free: Vec<Term> = variables(graph.free(lemma.body));
        self.values = free.into_iter().zip(lemma.values.iter().copied()).collect();
        let body = self.formula(lemma.body);
        let introduced = lemma.introduced.iter();
        let symbols: Vec<_> = introduced.filter_map(|&term| self.terms.symbol(term)).collect();
        let (formula, origin) = match graph.shape(lemma.body) {
            Shape::Forall(block, inner)
                if self.terms.signature().kind(symbols[0]) == SymbolKind::Skolem =>
            {
                let bound: Vec<Term> = variables(graph.block(block));
                self.values.extend(bound.into_iter().zip(lemma.introduced.iter().copied()));
                (Formula::Implies(Arc::new([body, self.formula(!inner)])), Origin::Skolem(symbols))
            }
            _ => {
                let atom = Formula::Literal(Literal::atom(true, first));
                (Formula::Iff(Arc::new([atom, body])), Origin::Definition(symbols[0]))
            }
        };
        let formula = match self.terms.arguments(first) {
            [] => formula,
            parameters => Formula::Forall(parameters.into(), Arc::new(formula)),
        };
        Step { content: Content::Formula(formula), origin }
    }

    fn formula(&mut self, edge: Edge) -> Formula {
        let (graph, positive) = (self.graph, edge.is_positive());
        with_stack(|| match graph.shape(edge) {
            _ if edge.node() == Edge::TRUE.node() => Formula::Constant(positive),
            Shape::Atom(atom) => self.literal(Literal::new(positive, atom.left, atom.right)),
            Shape::Cut(number) => self.literal(Literal::atom(positive, graph.cuts[number].0)),
            Shape::And(span) => {
                let parts = graph.parts(span, positive).into_iter();
                let parts = parts.map(|part| self.formula(part)).collect();
                if positive { Formula::And(parts) } else { Formula::Or(parts) }
            }
            Shape::Iff(left, right) => {
                let iff = Formula::Iff(Arc::new([self.formula(left), self.formula(right)]));
                if positive { iff } else { Formula::Not(Arc::new(iff)) }
            }
            Shape::Forall(block, body) => {
                let block = graph.block(block).iter().map(|&i| graph.variable(i)).collect();
                let body = Arc::new(self.formula(body.signed(positive)));
                if positive { Formula::Forall(block, body) } else { Formula::Exists(block, body) }
            }
        })
    }

    fn literal(&mut self, literal: Literal) -> Formula {
        let value = |_: &mut Terms, term| self.values.get(&term).copied().unwrap_or(term);
        Formula::Literal(literal.map(|side| self.terms.substitute(side, value)))
    }
}
