//! Splitting in a proof. A name is a defined atom, `a ↔ ∀x. C`, and a clause that assumes it has the
//! literal `¬a`. So a checker needs to know nothing of splitting.

use rustc_hash::FxHashMap;

use super::Splitter;
use super::{Assumptions, Guess};
use crate::logic::{Formula, Literal, SymbolKind, Term, Terms, Type};
use crate::record::{Content, Instance, Log, Origin, Part, Premise, RecordId, Step, StepId};

/// The steps that a proof has so far for each name.
pub(in crate::search) struct Names<'a> {
    splitter: &'a Splitter,
    definitions: FxHashMap<usize, (Term, StepId)>,
    /// The choice axiom that gives values for which the component is false, if there are any.
    counterexamples: FxHashMap<usize, (Vec<Term>, StepId)>,
}

fn disjunction(literals: impl Iterator<Item = Literal>) -> Formula {
    Formula::Or(literals.map(Formula::Literal).collect())
}

/// A component's variables are numbered from 0, without gaps.
fn variables(terms: &mut Terms, literals: &[Literal]) -> Vec<Term> {
    let mut variables = terms.variables(literals.iter().flat_map(|literal| literal.sides()));
    variables.sort_unstable();
    variables.into_iter().map(|(index, ty)| terms.variable(index, ty)).collect()
}

fn named(splitter: &Splitter, log: &Log, guess: Guess) -> Vec<Literal> {
    let record = splitter.component(Guess::new(guess.name(), true));
    record.map(|record| log.get(record).literals.clone()).unwrap_or_default()
}

fn state(log: &mut Log, formula: Formula, origin: Origin) -> StepId {
    log.lemma(Step { content: Content::Formula(formula), origin })
}

impl<'a> Names<'a> {
    pub(in crate::search) fn new(splitter: &'a Splitter) -> Self {
        Self { splitter, definitions: FxHashMap::default(), counterexamples: FxHashMap::default() }
    }

    fn definition(&mut self, terms: &mut Terms, log: &mut Log, guess: Guess) -> (Term, StepId) {
        *self.definitions.entry(guess.name()).or_insert_with(|| {
            let literals = named(self.splitter, log, guess);
            let symbol =
                terms.signature_mut().fresh("split", SymbolKind::Definition, &[], Type::BOOL);
            let (atom, variables) = (terms.app(symbol, &[]), variables(terms, &literals));
            let meaning = disjunction(literals.into_iter()).closed_over(&variables);
            let definition =
                Formula::Iff([Formula::Literal(Literal::atom(true, atom)), meaning].into());
            (atom, state(log, definition, Origin::Definition(symbol)))
        })
    }

    fn counterexample(
        &mut self,
        terms: &mut Terms,
        log: &mut Log,
        guess: Guess,
    ) -> (Vec<Term>, StepId) {
        let counterexample = self.counterexamples.entry(guess.name()).or_insert_with(|| {
            let literals = named(self.splitter, log, guess);
            let variables = variables(terms, &literals);
            let (mut symbols, mut values) = (Vec::new(), Vec::new());
            for &variable in &variables {
                let ty = terms.ty(variable);
                symbols.push(terms.signature_mut().fresh("sk", SymbolKind::Skolem, &[], ty));
                values.push(terms.app(symbols[values.len()], &[]));
            }
            let value = |terms: &mut Terms, variable| {
                values[terms.as_variable(variable).unwrap_or_default() as usize]
            };
            // The instance must keep the order of the arguments of sums.
            let instance = |terms: &mut Terms| {
                disjunction(
                    literals
                        .iter()
                        .map(|literal| literal.map(|side| terms.substitute(side, value))),
                )
            };
            let is_plain = literals
                .iter()
                .flat_map(|literal| literal.sides())
                .all(|side| terms.is_syntactic(side));
            let instance = if is_plain { instance(terms) } else { terms.verbatim(instance) };
            let some = Formula::Exists(
                variables.into(),
                Formula::Not(disjunction(literals.into_iter()).into()).into(),
            );
            let axiom = Formula::Implies([some, Formula::Not(instance.into())].into());
            (values, state(log, axiom, Origin::Skolem(symbols)))
        });
        counterexample.clone()
    }

    /// The literals that say that the assumptions fail.
    pub(in crate::search) fn denied_names(
        &mut self,
        terms: &mut Terms,
        log: &mut Log,
        assumes: Assumptions,
    ) -> Vec<Literal> {
        let guesses = log.sets.get(assumes).to_vec();
        guesses
            .into_iter()
            .map(|guess| Literal::atom(!guess.is_positive(), self.definition(terms, log, guess).0))
            .collect()
    }

    /// Why a guess implies its component.
    pub(in crate::search) fn component_premise(
        &mut self,
        terms: &mut Terms,
        log: &mut Log,
        guess: Guess,
    ) -> Premise {
        let literals = named(self.splitter, log, guess);
        let bindings = (0..).zip(variables(terms, &literals)).collect();
        Premise { step: self.definition(terms, log, guess).1, bindings }
    }

    /// Why some part of a clause is true: the values at which each would be false, as bindings for
    /// the clause, and the axioms about them.
    pub(in crate::search) fn split_premises(
        &mut self,
        terms: &mut Terms,
        log: &mut Log,
        record: RecordId,
        parts: &[Part],
    ) -> (Instance, Vec<Premise>) {
        let (mut instance, mut axioms) = (Instance::whole(record), Vec::new());
        for part in parts {
            axioms.push(self.definition(terms, log, part.guess).1);
            if !part.variables.is_empty() {
                let (values, axiom) = self.counterexample(terms, log, part.guess);
                instance.bindings.extend(part.variables.iter().copied().zip(values));
                axioms.push(axiom);
            }
        }
        (instance, axioms.into_iter().map(Premise::whole).collect())
    }
}
