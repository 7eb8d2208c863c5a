//! From the normal form to clauses: Skolemisation, definitions and distribution, in one pass.
//!
//! A binder outside every equivalence is met once, so its Skolem terms are *fixed*, and definitions
//! below it mention them instead of taking parameters. That keeps a conjecture's definitions ground.

use rustc_hash::FxHashMap;

use super::Clock;
use super::draft::{Draft, Lemma, Source, Trace, Use, Visit};
use super::fresh::Fresh;
use super::graph::{Edge, Graph, Shape, signed};
use super::naming::{Naming, implications};
use crate::logic::{Arguments, Literal, OutOfTime, Term, Terms, with_stack};

/// The Skolem term of an existential variable in scope.
#[derive(Clone, Copy, Debug)]
struct Witness {
    term: Term,
    fixed: bool,
}

/// The name of a node.
#[derive(Clone, Copy, Debug)]
struct Name {
    atom: Term,
    /// What the atom is equivalent to.
    body: Edge,
    source: Source,
    /// Whether it has the clauses for its negative and its positive occurrences.
    defined: [bool; 2],
}

pub(super) struct Expand<'a, 'c> {
    terms: &'a mut Terms,
    fresh: &'a mut Fresh,
    graph: &'a Graph<'a>,
    naming: &'a mut Naming,
    clock: &'a mut Clock<'c>,
    /// Present if the clauses must say what they use.
    trace: Option<&'a mut Trace>,
    /// The place in the trace.
    visit: usize,
    witnesses: FxHashMap<u32, Witness>,
    names: FxHashMap<usize, Name>,
    /// Under an equivalence, a binder that is met again with the same values keeps its witnesses.
    skolemised: FxHashMap<(usize, Arguments), (Arguments, Source)>,
    definitions: Vec<Draft>,
    /// The formula whose binders are being opened.
    within: Source,
    under_iff: bool,
}

type Done = Result<(), OutOfTime>;

impl<'a, 'c> Expand<'a, 'c> {
    pub(super) fn new(
        terms: &'a mut Terms,
        fresh: &'a mut Fresh,
        graph: &'a Graph<'a>,
        naming: &'a mut Naming,
        clock: &'a mut Clock<'c>,
        mut trace: Option<&'a mut Trace>,
    ) -> Self {
        naming.reset(graph);
        if let Some(trace) = &mut trace {
            trace.lemmas.extend(graph.cuts.iter().map(|&(atom, body)| Lemma {
                body,
                values: terms.arguments(atom).into(),
                introduced: Arguments::from_slice(&[atom]),
                visits: Vec::new(),
            }));
        }
        Self {
            terms,
            fresh,
            graph,
            naming,
            clock,
            trace,
            visit: 0,
            witnesses: FxHashMap::default(),
            names: FxHashMap::default(),
            skolemised: FxHashMap::default(),
            definitions: Vec::new(),
            within: Source::Formula,
            under_iff: false,
        }
    }

    /// Adds the clauses of `root` to `out`, and then those of its definitions.
    pub(super) fn run(mut self, root: Edge, out: &mut Vec<Draft>) -> Done {
        self.naming.plan(self.graph, root, false);
        self.enter(root, None, None);
        self.expand(root, out)?;
        self.cite(out, Source::Formula, &[]);
        out.append(&mut self.definitions);
        Ok(())
    }

    /// Adds the clauses of a subformula, or its name.
    fn occurrence(&mut self, edge: Edge, out: &mut Vec<Draft>) -> Done {
        let outer = self.enter(edge, Some(self.visit), None);
        if self.naming.is_named(edge) { self.name(edge, out) } else { self.expand(edge, out) }?;
        self.visit = outer;
        Ok(())
    }

    fn expand(&mut self, edge: Edge, out: &mut Vec<Draft>) -> Done {
        self.clock.spend(1 + self.graph.free(edge).len())?;
        let positive = edge.is_positive();
        with_stack(|| match self.graph.shape(edge) {
            Shape::Atom(atom) => {
                let literal = if positive { atom } else { atom.negated() };
                out.push(Draft::unit(literal.map(|side| self.instance(side))));
                Ok(())
            }
            Shape::Cut(number) => self.cut(edge, number, out),
            Shape::And(conjuncts) if positive => {
                conjuncts.iter().try_for_each(|&part| self.occurrence(part, out))
            }
            Shape::And(conjuncts) => self.distribute(&signed(conjuncts, false), out),
            Shape::Iff(left, right) => {
                let outer = std::mem::replace(&mut self.under_iff, true);
                for parts in implications(left, right.signed(positive)) {
                    self.distribute(&parts, out)?;
                }
                self.under_iff = outer;
                Ok(())
            }
            Shape::Forall(block, body) if positive => {
                let start = out.len();
                self.occurrence(body, out)?;
                let block = block.iter();
                let variables: Arguments = block.map(|&index| self.graph.variable(index)).collect();
                self.cite(&mut out[start..], self.within, &variables);
                Ok(())
            }
            Shape::Forall(block, body) => self.skolemise(edge, block, !body, out),
        })
    }

    fn distribute(&mut self, parts: &[Edge], out: &mut Vec<Draft>) -> Done {
        let start = out.len();
        out.push(Draft::default());
        for &part in parts {
            let middle = out.len();
            self.occurrence(part, out)?;
            if let (product, [factor]) = out[start..].split_at_mut(middle - start) {
                product.iter_mut().for_each(|draft| draft.extend(factor));
                out.pop();
                continue;
            }
            let end = out.len();
            for (left, right) in (start..middle).flat_map(|l| (middle..end).map(move |r| (l, r))) {
                let mut draft = out[left].clone();
                draft.extend(&out[right]);
                self.clock.spend(draft.literals.len())?;
                out.push(draft);
            }
            out.drain(start..end);
        }
        Ok(())
    }

    fn skolemise(&mut self, edge: Edge, block: &[u32], body: Edge, out: &mut Vec<Draft>) -> Done {
        let values = self.values(edge);
        let parameters = self.parameters(&values);
        let key = (edge.node(), values);
        let (witnesses, source) = if let Some(known) = self.skolemised.get(&key) {
            known.clone()
        } else {
            let mut witnesses = Arguments::new();
            for &index in block {
                self.clock.spend(1 + parameters.len())?;
                let ty = self.terms.ty(self.graph.variable(index));
                witnesses.push(self.fresh.skolem(self.terms, &parameters, ty));
            }
            let source = self.lemma(edge, &key.1, &witnesses);
            if self.under_iff {
                self.skolemised.insert(key, (witnesses.clone(), source));
            }
            (witnesses, source)
        };
        if let (Some(trace), Source::Lemma(number)) = (&mut self.trace, source) {
            trace.lemmas[number].visits.push(self.visit);
            trace.visits[self.visit].lemma = Some(number);
        }
        for (&index, term) in block.iter().zip(witnesses) {
            self.witnesses.insert(index, Witness { term, fixed: !self.under_iff });
        }
        let (start, outer) = (out.len(), std::mem::replace(&mut self.within, source));
        self.occurrence(body, out)?;
        self.within = outer;
        for index in block {
            self.witnesses.remove(index);
        }
        self.cite(&mut out[start..], source, &parameters);
        Ok(())
    }

    fn name(&mut self, edge: Edge, out: &mut Vec<Draft>) -> Done {
        let hidden = self.hide(edge, |witness| !witness.fixed);
        if !self.names.contains_key(&edge.node()) {
            let values = self.values(edge);
            let parameters = self.parameters(&values);
            let atom = self.fresh.definition(self.terms, &parameters);
            let source = self.lemma(edge, &values, &[atom]);
            self.names.insert(edge.node(), Name { atom, body: edge, source, defined: [false; 2] });
        }
        let name = self.names[&edge.node()];
        let positive = edge == name.body;
        self.define(edge.node(), positive)?;
        self.witnesses.extend(hidden);
        let mut draft = Draft::unit(Literal::atom(positive, self.instance(name.atom)));
        let parameters = Arguments::from_slice(self.terms.arguments(name.atom));
        self.cite(std::slice::from_mut(&mut draft), name.source, &parameters);
        out.push(draft);
        Ok(())
    }

    fn cut(&mut self, edge: Edge, number: usize, out: &mut Vec<Draft>) -> Done {
        let (atom, body) = self.graph.cuts[number];
        let name = Name { atom, body, source: Source::Lemma(number), defined: [false; 2] };
        self.names.entry(edge.node()).or_insert(name);
        let hidden = self.hide(edge, |_| true);
        self.define(edge.node(), edge.is_positive())?;
        self.witnesses.extend(hidden);
        out.push(Draft::unit(Literal::atom(edge.is_positive(), self.instance(atom))));
        Ok(())
    }

    /// Adds the half of a node's definition that an occurrence of its atom with this sign needs.
    fn define(&mut self, node: usize, positive: bool) -> Done {
        let name = self.names.get_mut(&node).expect("the node has a name");
        if std::mem::replace(&mut name.defined[usize::from(positive)], true) {
            return Ok(());
        }
        let Name { atom, body, source, .. } = *name;
        let body = body.signed(positive);
        let mut drafts = Vec::new();
        let outer = std::mem::replace(&mut self.within, source);
        self.naming.plan(self.graph, body, self.under_iff);
        let user = self.enter(body, None, Some(source));
        self.expand(body, &mut drafts)?;
        drafts.iter_mut().for_each(|draft| draft.root = self.visit);
        (self.within, self.visit) = (outer, user);
        let parameters = Arguments::from_slice(self.terms.arguments(atom));
        self.cite(&mut drafts, source, &parameters);
        drafts.iter_mut().for_each(|draft| draft.literals.push(Literal::atom(!positive, atom)));
        self.definitions.append(&mut drafts);
        Ok(())
    }

    /// Takes some witnesses of the free variables of `edge` out of scope, and returns them.
    fn hide(&mut self, edge: Edge, hidden: impl Fn(&Witness) -> bool) -> Vec<(u32, Witness)> {
        let take = |index| match self.witnesses.get(index) {
            Some(witness) if hidden(witness) => self.witnesses.remove_entry(index),
            _ => None,
        };
        self.graph.free(edge).iter().filter_map(take).collect()
    }

    /// What each free variable of `edge` stands for here.
    fn values(&mut self, edge: Edge) -> Arguments {
        let graph = self.graph;
        graph.free(edge).iter().map(|&index| self.instance(graph.variable(index))).collect()
    }

    /// The variables of some values, each of which is a variable or a Skolem term.
    fn parameters(&self, values: &[Term]) -> Arguments {
        let mut parameters = Arguments::new();
        let mut previous: &[Term] = &[];
        for &value in values {
            match self.terms.arguments(value) {
                _ if self.terms.is_variable(value) => parameters.push(value),
                // The witnesses of one binder have the same arguments.
                arguments if arguments == previous => {}
                arguments => {
                    parameters.extend_from_slice(arguments);
                    previous = arguments;
                }
            }
        }
        parameters.sort_unstable_by_key(|&variable| self.terms.as_variable(variable));
        parameters.dedup();
        parameters
    }

    fn instance(&mut self, term: Term) -> Term {
        if self.witnesses.is_empty() {
            return term;
        }
        self.terms.substitute(term, |terms, variable| {
            let witness = terms.as_variable(variable).and_then(|index| self.witnesses.get(&index));
            witness.map_or(variable, |witness| witness.term)
        })
    }

    fn lemma(&mut self, body: Edge, values: &[Term], introduced: &[Term]) -> Source {
        let Some(Trace { lemmas, .. }) = &mut self.trace else { return Source::Formula };
        let (values, introduced) = (values.into(), introduced.into());
        lemmas.push(Lemma { body, values, introduced, visits: Vec::new() });
        Source::Lemma(lemmas.len() - 1)
    }

    /// Starts a visit, and returns the one before.
    fn enter(&mut self, edge: Edge, parent: Option<usize>, defines: Option<Source>) -> usize {
        let Some(Trace { visits, .. }) = &mut self.trace else { return 0 };
        let (new, defines) = (visits.len(), defines.and_then(Source::lemma));
        visits.push(Visit { edge, parent, children: Vec::new(), lemma: None, defines });
        parent.inspect(|&parent| visits[parent].children.push(new));
        std::mem::replace(&mut self.visit, new)
    }

    /// Notes that `drafts` use `source`, with each of `variables` at its present value.
    fn cite(&mut self, drafts: &mut [Draft], source: Source, variables: &[Term]) {
        if self.trace.is_none() {
            return;
        }
        let bind = |&variable| Some((self.terms.as_variable(variable)?, self.instance(variable)));
        let used = Use { source, bindings: variables.iter().filter_map(bind).collect() };
        drafts.iter_mut().for_each(|draft| draft.uses.push(used.clone()));
    }
}
