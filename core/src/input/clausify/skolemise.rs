//! Skolemisation in a proof: an inference for each symbol, as TPTP's verifier expects.
//!
//! Each inference restates its formula. Where that would be quadratic, or where two places share a
//! symbol, the symbol gets a choice axiom instead.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Trace;
use super::graph::{Edge, Graph, Shape, signed};
use crate::logic::{Formula, Term, Terms, with_stack};
use crate::record::{Content, Origin, Premise, Step, StepId};

/// Any formula may be restated this often.
const FEW_TIMES: u64 = 8;
/// Restating one formula may always take this many symbols in all.
const FEW_SYMBOLS: u64 = 50_000;

/// Which Skolem symbols come from inferences.
#[derive(Default)]
pub(super) struct Plan {
    /// For each lemma with such symbols, the root of its visit.
    roots: FxHashMap<usize, usize>,
    /// The visits of those lemmas, and all visits above them.
    opened: FxHashSet<usize>,
    /// The roots in which one of those is an equivalence.
    with_equivalence: FxHashSet<usize>,
}

impl Plan {
    /// `lemmas` are those that the proof needs, in ascending order.
    pub(super) fn new(terms: &Terms, graph: &Graph<'_>, trace: &Trace, lemmas: &[usize]) -> Self {
        let (mut plan, mut symbols) = (Self::default(), FxHashMap::<usize, u64>::default());
        for &number in lemmas.iter().filter(|_| graph.cuts.is_empty()) {
            let [visit] = trace.lemmas[number].visits[..] else { continue };
            let path: Vec<_> =
                std::iter::successors(Some(visit), |&it| trace.visits[it].parent).collect();
            let mut around = path[1..].iter().filter_map(|&it| trace.visits[it].lemma);
            if !around.all(|outer| plan.roots.contains_key(&outer)) {
                continue;
            }
            let root = path[path.len() - 1];
            if path.iter().any(|&it| matches!(graph.shape(trace.visits[it].edge), Shape::Iff(..))) {
                plan.with_equivalence.insert(root);
            }
            plan.roots.insert(number, root);
            plan.opened.extend(path);
            *symbols.entry(root).or_default() += trace.lemmas[number].introduced.len() as u64;
        }
        symbols.retain(|&root, &mut count| {
            let size = |copies| size(terms, graph, trace.visits[root].edge, copies);
            let restated = size(if plan.opens_equivalence(root) { 2 } else { 1 });
            restated.saturating_mul(count) <= FEW_SYMBOLS.max(size(1).saturating_mul(FEW_TIMES))
        });
        plan.roots.retain(|_, root| symbols.contains_key(root));
        plan
    }

    pub(super) fn root_of(&self, lemma: usize) -> Option<usize> {
        self.roots.get(&lemma).copied()
    }

    pub(super) fn opens(&self, visit: usize) -> bool {
        self.opened.contains(&visit)
    }

    pub(super) fn opens_equivalence(&self, root: usize) -> bool {
        self.with_equivalence.contains(&root)
    }
}

/// The symbols of a subformula, with so many copies of the sides of each equivalence.
fn size(terms: &Terms, graph: &Graph<'_>, edge: Edge, copies: u64) -> u64 {
    let sum = |parts: &[Edge]| {
        let sizes = parts.iter().map(|&part| with_stack(|| size(terms, graph, part, copies)));
        sizes.fold(1, u64::saturating_add)
    };
    match graph.shape(edge) {
        Shape::Atom(atom) => atom.sides().into_iter().map(|it| u64::from(terms.size(it))).sum(),
        Shape::Cut(_) => 1,
        Shape::And(conjuncts) => sum(&signed(conjuncts, true)),
        Shape::Iff(left, right) => sum(&[left, right]).saturating_mul(copies),
        Shape::Forall(_, body) => sum(&[body]),
    }
}

/// What writing a formula with its variables apart has made of them.
#[derive(Default)]
pub(super) struct Notes {
    /// The indices that each index of the graph has become.
    pub(super) copies: FxHashMap<u32, Vec<u32>>,
    /// For each planned lemma, its variables and their Skolem terms.
    pub(super) witnesses: FxHashMap<usize, Vec<(Term, Term)>>,
}

/// A formula that is being Skolemised, and the step that states it so far.
pub(super) struct Chain {
    pub(super) step: StepId,
    pub(super) formula: Formula,
    pub(super) notes: Notes,
}

impl Chain {
    pub(super) fn skolemise(&mut self, terms: &mut Terms, steps: &mut Vec<Step>, lemma: usize) {
        for &(old, witness) in &self.notes.witnesses[&lemma] {
            self.formula = self.formula.map(terms, &mut |terms, term| {
                terms.substitute(
                    term,
                    |_, variable| if variable == old { witness } else { variable },
                )
            });
            let variable = terms.as_variable(old).expect("binders bind variables");
            let origin = Origin::Skolemised { parent: self.step, variable, witness };
            let content = Content::Formula(self.formula.clone());
            self.step = Step::push(steps, Step { content, origin });
        }
    }

    /// The instance that has these values for the variables of the graph.
    pub(super) fn instance(&self, values: BTreeMap<u32, Term>) -> Premise {
        let bindings = values.iter().flat_map(|(index, &value)| {
            let copies = self.notes.copies.get(index).map_or(std::slice::from_ref(index), |it| it);
            copies.iter().map(move |&copy| (copy, value))
        });
        Premise { step: self.step, bindings: bindings.collect() }
    }
}
