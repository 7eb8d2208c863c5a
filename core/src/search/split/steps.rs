//! Splitting in a proof. A name is a defined atom, `a ↔ ∀x. C`, and a clause that assumes it has the
//! literal `¬a`. So a checker needs to know nothing of splitting.

use rustc_hash::FxHashMap;

use super::{Assumptions, Guess};
use crate::logic::{Formula, Literal, SymbolKind, Term, Terms, Type};
use crate::record::{Content, Origin, Part, Premise, RecordId, Step, StepId};
use crate::search::state::State;

/// The steps that a proof has so far for each name.
#[derive(Default)]
pub(in crate::search) struct Names {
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

impl State {
    fn add_step(&self, steps: &mut Vec<Step>, formula: Formula, origin: Origin) -> StepId {
        steps.push(Step { content: Content::Formula(formula), origin });
        StepId((self.input_steps.len() + steps.len() - 1) as u32)
    }

    fn named(&self, guess: Guess) -> Vec<Literal> {
        let record = self.splitter.component(Guess::new(guess.name(), true));
        record.map(|record| self.log.get(record).literals.clone()).unwrap_or_default()
    }

    fn definition(
        &mut self,
        names: &mut Names,
        steps: &mut Vec<Step>,
        guess: Guess,
    ) -> (Term, StepId) {
        *names.definitions.entry(guess.name()).or_insert_with(|| {
            let literals = self.named(guess);
            let terms = &mut self.context.terms;
            let symbol =
                terms.signature_mut().fresh("split", SymbolKind::Definition, &[], Type::BOOL);
            let (atom, variables) = (terms.app(symbol, &[]), variables(terms, &literals));
            let meaning = disjunction(literals.into_iter()).closed_over(&variables);
            let definition =
                Formula::Iff([Formula::Literal(Literal::atom(true, atom)), meaning].into());
            (atom, self.add_step(steps, definition, Origin::Definition(symbol)))
        })
    }

    fn counterexample(
        &mut self,
        names: &mut Names,
        steps: &mut Vec<Step>,
        guess: Guess,
    ) -> (Vec<Term>, StepId) {
        let counterexample = names.counterexamples.entry(guess.name()).or_insert_with(|| {
            let literals = self.named(guess);
            let terms = &mut self.context.terms;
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
            (values, self.add_step(steps, axiom, Origin::Skolem(symbols)))
        });
        counterexample.clone()
    }

    /// The literals that say that the assumptions fail.
    pub(in crate::search) fn denied_names(
        &mut self,
        names: &mut Names,
        steps: &mut Vec<Step>,
        assumes: Assumptions,
    ) -> Vec<Literal> {
        let guesses = self.log.sets.get(assumes).to_vec();
        guesses
            .into_iter()
            .map(|guess| {
                Literal::atom(!guess.is_positive(), self.definition(names, steps, guess).0)
            })
            .collect()
    }

    /// Why a guess implies its component.
    pub(in crate::search) fn component_premise(
        &mut self,
        names: &mut Names,
        steps: &mut Vec<Step>,
        guess: Guess,
    ) -> Premise {
        let literals = self.named(guess);
        let bindings = (0..).zip(variables(&mut self.context.terms, &literals)).collect();
        Premise { step: self.definition(names, steps, guess).1, bindings }
    }

    /// Why some part of a clause is true: the values at which each would be false, as bindings for
    /// the clause, and the axioms about them.
    pub(in crate::search) fn split_premises(
        &mut self,
        names: &mut Names,
        steps: &mut Vec<Step>,
        record: RecordId,
        parts: &[Part],
    ) -> (crate::record::Instance, Vec<Premise>) {
        let (mut instance, mut axioms) = (crate::record::Instance::whole(record), Vec::new());
        for part in parts {
            axioms.push(self.definition(names, steps, part.guess).1);
            if !part.variables.is_empty() {
                let (values, axiom) = self.counterexample(names, steps, part.guess);
                instance.bindings.extend(part.variables.iter().copied().zip(values));
                axioms.push(axiom);
            }
        }
        (instance, axioms.into_iter().map(Premise::whole).collect())
    }
}
