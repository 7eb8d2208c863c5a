//! Unfolds definitions `c ≈ t` before the search, which then goes without them.

use std::sync::Arc;

use delsup_core::{
    InputClause, Literal, Role, Rule, Setup, StepId, Symbol, SymbolKind, Term, Terms, Type,
    with_stack,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::conclude;
use crate::lambda::is_extensional;

/// A definition that unfolds to a larger term stays an equation.
const MAX_SIZE: u32 = 3000;

#[derive(Clone, Debug)]
struct Definition {
    step: StepId,
    /// The right side as the problem has it, and with every definition unfolded.
    stated: Term,
    unfolded: Term,
}

/// Definitions without a cycle.
#[derive(Clone, Debug, Default)]
pub(crate) struct Definitions(FxHashMap<Symbol, Definition>);

/// The possible definitions that have not been looked at, each with the index of its clause.
type Candidates = FxHashMap<Symbol, (usize, Term)>;

fn as_definition(terms: &Terms, clause: &InputClause) -> Option<(Symbol, Term)> {
    let [Literal { left, right, positive: true, .. }] = clause.literals[..] else { return None };
    let (name, value) = if terms.arity(left) == 0 { (left, right) } else { (right, left) };
    let symbol = terms.symbol(name).filter(|_| terms.arity(name) == 0)?;
    let is_own = matches!(terms.signature().kind(symbol), SymbolKind::Input | SymbolKind::Skolem);
    (is_own && terms.is_ground(value) && value != Term::TRUE).then_some((symbol, value))
}

fn symbols(terms: &Terms, term: Term) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    terms.walk(term, |term| {
        symbols.extend(terms.symbol(term));
        true
    });
    symbols
}

impl Definitions {
    /// Finds the definitions of symbols other than `kept`, and sets their clauses aside.
    pub(crate) fn detect(setup: &mut Setup<'_>, kept: &[Symbol]) -> Self {
        let (mut this, mut candidates, mut order) =
            (Self::default(), Candidates::default(), Vec::new());
        if !setup.simplifies() || !setup.is_on("unfold") {
            return this;
        }
        let (terms, takes_axioms) = (setup.terms(), setup.is_on("unfold_axioms"));
        let takes_terms = setup.is_on("unfold_terms");
        let mut clauses: Vec<_> = setup.clauses().iter().enumerate().collect();
        clauses.sort_by_key(|(_, clause)| clause.role != Role::Definition);
        for (index, clause) in clauses {
            if let Some((symbol, value)) = as_definition(terms, clause)
                && (clause.role == Role::Definition
                    || (takes_axioms && is_extensional(terms, value)))
                && (takes_terms || terms.signature().result(symbol) == Type::BOOL)
                && !kept.contains(&symbol)
            {
                candidates.entry(symbol).or_insert((index, value));
                order.push(symbol);
            }
        }
        for symbol in order {
            this.admit(setup, &mut candidates, &mut FxHashSet::default(), symbol);
        }
        this
    }

    /// Admits a definition after those that it uses. One that uses a symbol in `waiting` would
    /// close a cycle.
    fn admit(
        &mut self,
        setup: &mut Setup<'_>,
        candidates: &mut Candidates,
        waiting: &mut FxHashSet<Symbol>,
        symbol: Symbol,
    ) {
        let Some((index, stated)) = candidates.remove(&symbol) else { return };
        let used = symbols(setup.terms(), stated);
        waiting.insert(symbol);
        for &other in &used {
            with_stack(|| self.admit(setup, candidates, waiting, other));
        }
        let is_cyclic = used.iter().any(|other| waiting.contains(other));
        waiting.remove(&symbol);
        let unfolded = self.unfold(setup.terms_mut(), stated);
        if !is_cyclic && setup.terms().size(unfolded) <= MAX_SIZE.max(setup.terms().size(stated)) {
            self.0
                .insert(symbol, Definition { step: setup.clauses()[index].step, stated, unfolded });
            setup.set_aside(index);
        }
    }

    /// Whether a clause just asserts a proposition that has a definition.
    pub(crate) fn is_named_lemma(&self, terms: &Terms, clause: &InputClause) -> bool {
        matches!(clause.literals[..], [literal] if literal.positive
            && literal.is_atom()
            && terms.arity(literal.left) == 0
            && terms.symbol(literal.left).is_some_and(|symbol| self.0.contains_key(&symbol)))
    }

    pub(crate) fn unfold(&self, terms: &mut Terms, term: Term) -> Term {
        self.unfold_shared(terms, term, &mut FxHashMap::default())
    }

    fn unfold_shared(
        &self,
        terms: &mut Terms,
        term: Term,
        known: &mut FxHashMap<Term, Term>,
    ) -> Term {
        if let Some(&unfolded) = known.get(&term) {
            return unfolded;
        }
        let arguments = terms.map_arguments(term, |terms, it| self.unfold_shared(terms, it, known));
        let unfolded = match terms.symbol(term).and_then(|symbol| self.0.get(&symbol)) {
            Some(definition) => terms.apply(definition.unfolded, &arguments),
            None => terms.with_arguments(term, &arguments),
        };
        known.insert(term, unfolded);
        unfolded
    }

    /// The definitions that the unfolding of a literal depends on.
    fn needed(&self, terms: &Terms, literal: Literal) -> Vec<StepId> {
        let (mut steps, mut pending) =
            (std::collections::BTreeSet::new(), literal.sides().to_vec());
        while let Some(term) = pending.pop() {
            let used = symbols(terms, term).into_iter().filter_map(|symbol| self.0.get(&symbol));
            pending.extend(used.filter(|it| steps.insert(it.step)).map(|it| it.stated));
        }
        steps.into_iter().collect()
    }
}

pub(crate) fn unfold(definitions: Arc<Definitions>) -> Rule {
    Rule::shortcut("unfold", "replaces defined constants by their definitions", move |premise| {
        if definitions.0.is_empty() {
            return;
        }
        let literal = premise.literal();
        let needed = definitions.needed(premise.terms(), literal);
        if !needed.is_empty() {
            needed.into_iter().for_each(|step| premise.cite(step, Vec::new()));
            let unfolded = literal.map(|side| definitions.unfold(premise.terms_mut(), side));
            conclude(premise, [unfolded]);
        }
    })
    .at_start()
}
