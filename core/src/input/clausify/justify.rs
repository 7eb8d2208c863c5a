//! The proof steps behind a formula's clauses, built only once a refutation needs them.

use std::collections::BTreeMap;

use super::draft::{Draft, Source, Trace};
use super::fresh::Fresh;
use super::graph::{Arenas, Graph};
use super::pipeline::Pipeline;
use super::skolemise::{Chain, Plan};
use super::writer::Writer;
use super::{Clock, Renaming};
use crate::logic::{Deadline, Formula, Term, Terms};
use crate::record::{Content, Deferred, Origin, Premise, Step, StepId};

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
    let (mut pipeline, mut trace) = (Pipeline::default(), Trace::default());
    let never = Deadline::default();
    let (fresh, clock) = (Fresh::Recall(first_symbol), &mut Clock::new(&never));
    let arenas = Arenas::default();
    let graph = &mut Graph::new(&arenas);
    let moved = pipeline.run(terms, &formula, graph, fresh, clock, Some(&mut trace));
    let rule = if moved.expect("there is no deadline") { "miniscope" } else { "normalise" };
    let drafts = || wanted.iter().map(|deferred| &pipeline.drafts[deferred.clause]);

    let cuts = (0..graph.cuts.len()).map(Source::Lemma);
    let used = drafts().flat_map(|draft| &draft.uses).map(|used| used.source).chain(cuts);
    let places: BTreeMap<Source, StepId> = used.map(|source| (source, premise)).collect();
    let lemmas: Vec<_> = places.keys().filter_map(|source| source.lemma()).collect();
    let plan = Plan::new(terms, graph, &trace, &lemmas);
    let writer = Writer::new(terms, graph, &trace);
    let mut justifier = Justifier {
        writer,
        steps,
        plan,
        places,
        chains: BTreeMap::new(),
        given: (premise, formula),
        rule,
    };
    // Lemmas keep the order in which they were made, so each symbol is new where it is introduced.
    lemmas.into_iter().for_each(|number| justifier.lemma(number));
    if !justifier.chains.contains_key(&0) {
        let normal = justifier.writer.root(0, None);
        let step = justifier.state_root(0, normal);
        justifier.places.insert(Source::Formula, step);
    }
    let mut renaming = Renaming::default();
    drafts().map(|draft| justifier.origin(draft, &mut renaming)).collect()
}

struct Justifier<'a> {
    writer: Writer<'a>,
    steps: &'a mut Vec<Step>,
    plan: Plan,
    /// The step of each source so far.
    places: BTreeMap<Source, StepId>,
    /// The roots that are Skolemised by inferences.
    chains: BTreeMap<usize, Chain>,
    /// The formula that is being clausified.
    given: (StepId, Formula),
    /// The rule that gives its normal form.
    rule: &'static str,
}

impl Justifier<'_> {
    fn lemma(&mut self, number: usize) {
        let Some(root) = self.plan.root_of(number) else {
            let step = Step::push(self.steps, self.writer.lemma(number));
            self.places.insert(Source::Lemma(number), step);
            return;
        };
        let mut chain = self.chains.remove(&root).unwrap_or_else(|| self.start_chain(root));
        chain.skolemise(self.writer.terms, self.steps, number);
        self.chains.insert(root, chain);
    }

    fn start_chain(&mut self, root: usize) -> Chain {
        let formula = self.writer.root(root, Some(&self.plan));
        let notes = self.writer.take_notes();
        let step = if self.plan.opens_equivalence(root) {
            let plain = self.writer.root(root, None);
            let premises = vec![Premise::whole(self.state_root(root, plain))];
            self.push(formula.clone(), Origin::inference("implications", premises))
        } else {
            self.state_root(root, formula.clone())
        };
        Chain { step, formula, notes }
    }

    /// The step for the normal form of the whole formula, or for a half of a definition.
    fn state_root(&mut self, root: usize, formula: Formula) -> StepId {
        let Writer { terms, graph, trace, .. } = &self.writer;
        let origin = match trace.visits[root].defines {
            Some(number) => {
                let parameters = terms.arguments(trace.lemmas[number].introduced[0]);
                let definition =
                    Premise::at(self.places[&Source::Lemma(number)], terms, parameters);
                Origin::inference("implications", vec![definition])
            }
            None if formula == self.given.1 => return self.given.0,
            None => {
                let cuts = (0..graph.cuts.len()).map(|cut| self.places[&Source::Lemma(cut)]);
                let cited = std::iter::once(self.given.0).chain(cuts);
                Origin::inference(self.rule, cited.map(Premise::whole).collect())
            }
        };
        self.push(formula, origin)
    }

    fn push(&mut self, formula: Formula, origin: Origin) -> StepId {
        Step::push(self.steps, Step { content: Content::Formula(formula), origin })
    }

    fn origin(&mut self, draft: &Draft, renaming: &mut Renaming) -> Origin {
        let (terms, chain) = (&mut *self.writer.terms, self.chains.get(&draft.root));
        let own =
            self.writer.trace.visits[draft.root].defines.map_or(Source::Formula, Source::Lemma);
        renaming.clause(terms, &draft.literals);
        let mut cited = BTreeMap::<Source, BTreeMap<u32, Term>>::new();
        for used in draft.uses.iter().rev() {
            let is_inferred = used.source.lemma().is_some_and(|it| self.plan.root_of(it).is_some());
            let bindings = used.bindings.iter().map(|&(at, term)| (at, renaming.term(terms, term)));
            cited.entry(if is_inferred { own } else { used.source }).or_default().extend(bindings);
        }
        let premise = |(source, bindings): (_, BTreeMap<_, _>)| match chain {
            Some(chain) if source == own => chain.instance(bindings),
            _ => Premise { step: self.places[&source], bindings: bindings.into_iter().collect() },
        };
        Origin::inference("clausify", cited.into_iter().map(premise).collect())
    }
}
