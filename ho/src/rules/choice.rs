//! The axioms of choice and of description, for each term `ε p` or `ι p` of a given clause.
//!
//! ```text
//!   ¬p x ∨ p (ε p)          ¬p x ∨ ¬(∀y. p y → y = x) ∨ ι p ≈ x
//! ```
//!
//! A symbol that the problem axiomatises by the first clause counts as an `ε`.

use std::sync::Arc;

use delsup_core::{
    Focus, Head, InputClause, Literal, Logical, Rule, Setup, Signature, StepId, Symbol, Term,
    Terms, Type,
};

use super::conclude;
use crate::lambda::{domain, is_flex, open};
use crate::logic::equal;

/// A clause `¬p x ∨ p (c p)`.
#[derive(Clone, Copy, Debug)]
struct Axiom {
    symbol: Symbol,
    step: StepId,
    /// The indices of `p` and `x`.
    variables: [u32; 2],
}

/// The choice operators of a problem.
#[derive(Clone, Debug, Default)]
pub(crate) struct Operators {
    axioms: Vec<Axiom>,
    /// Whether the problem has the type of a choice operator at all.
    is_possible: bool,
}

fn as_axiom(terms: &Terms, clause: &InputClause) -> Option<Axiom> {
    let [first, second] = clause.literals[..] else { return None };
    let (any, chosen) = if first.positive { (second, first) } else { (first, second) };
    let head @ Head::Variable(predicate) = terms.head(any.left) else { return None };
    let (&[element], &[choice]) = (terms.arguments(any.left), terms.arguments(chosen.left)) else {
        return None;
    };
    let fits = !any.positive
        && chosen.positive
        && any.is_atom()
        && chosen.is_atom()
        && terms.head(chosen.left) == head
        && matches!(*terms.arguments(choice), [it] if terms.as_variable(it) == Some(predicate));
    let variables = [predicate, terms.as_variable(element).filter(|_| fits)?];
    Some(Axiom { symbol: terms.symbol(choice)?, step: clause.step, variables })
}

/// `τ`, if `ty` is `(τ > $o) > τ`.
fn chosen_type(signature: &Signature, ty: Type) -> Option<Type> {
    let (predicate, element) = signature.split_arrow(ty)?;
    (signature.split_arrow(predicate) == Some((element, Type::BOOL))).then_some(element)
}

impl Operators {
    /// Sets the axioms aside: they resolve with every atom, and the rule gives what is needed.
    pub(crate) fn detect(setup: &mut Setup<'_>) -> Self {
        let signature = setup.terms().signature();
        let is_possible = signature.types().any(|ty| chosen_type(signature, ty).is_some());
        let mut axioms = Vec::new();
        for (index, clause) in setup.clauses().iter().enumerate() {
            if let Some(axiom) = as_axiom(setup.terms(), clause).filter(|_| setup.is_on("choice")) {
                axioms.push(axiom);
                setup.set_aside(index);
            }
        }
        Self { axioms, is_possible }
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.axioms.iter().map(|axiom| axiom.symbol)
    }

    fn axiom(&self, terms: &Terms, term: Term) -> Option<&Axiom> {
        self.axioms.iter().find(|axiom| terms.symbol(term) == Some(axiom.symbol))
    }

    fn conclude(&self, premise: &mut Focus<'_>, term: Term) {
        let terms = premise.terms_mut();
        let (predicate, chosen) = (terms.argument(term, 0), terms.prefix(term, 1));
        let Some(ty) = domain(terms, predicate) else { return };
        let any = premise.fresh(ty);
        match self.axiom(premise.terms(), term) {
            Some(&Axiom { step, variables: [p, x], .. }) => {
                premise.cite(step, vec![(p, predicate), (x, any)])
            }
            None => premise.witness(any),
        }
        premise.drop_others();
        let terms = premise.terms_mut();
        let is_empty = Literal::atom(false, terms.apply(predicate, &[any]));
        if terms.as_logical(term) != Some(Logical::Description(ty)) {
            let holds = Literal::atom(true, terms.apply(predicate, &[chosen]));
            return conclude(premise, [is_empty, holds]);
        }
        let other = terms.bound(0, ty);
        let parts = [open(terms, predicate, ty), equal(terms, other, any)];
        let body = terms.logical(Logical::Implies, &parts);
        let only = terms.lambda(ty, body);
        let is_unique = Literal::atom(false, terms.logical(Logical::Forall(ty), &[only]));
        conclude(premise, [is_empty, is_unique, Literal::new(true, chosen, any)]);
    }
}

/// A variable of `ε`'s type at the head of `term`, with that `ε`.
fn as_candidate(terms: &mut Terms, term: Term) -> Option<(Term, Term)> {
    let head = is_flex(terms, term).then(|| terms.head_type(term))?;
    let element = chosen_type(terms.signature(), head)?;
    Some((terms.prefix(term, 0), terms.logical(Logical::Choice(element), &[])))
}

pub(crate) fn choice(operators: Arc<Operators>) -> Rule {
    Rule::inference("choice", "says what a choice or a description satisfies", move |premise| {
        if !operators.is_possible {
            return;
        }
        let (terms, mut found) = (premise.terms(), Vec::new());
        for side in premise.literal().sides() {
            terms.walk(side, |term| {
                let chooses = operators.axiom(terms, term).is_some()
                    || (is_flex(terms, term)
                        && premise.generation() == 0
                        && chosen_type(terms.signature(), terms.head_type(term)).is_some())
                    || matches!(
                        terms.as_logical(term),
                        Some(Logical::Choice(_) | Logical::Description(_))
                    );
                // For a predicate variable the instance is the axiom again, so that is drawn rarely.
                let is_wanted = |&predicate: &Term| {
                    terms.loose(predicate) == 0
                        && (!is_flex(terms, predicate) || premise.generation() == 0)
                };
                if chooses
                    && terms.arguments(term).first().is_some_and(is_wanted)
                    && !found.contains(&term)
                {
                    found.push(term);
                }
                true
            });
        }
        for term in found {
            premise.branch(|premise| {
                // The premise would subsume its instance, so only the axiom is drawn for it.
                if let Some((variable, operator)) = as_candidate(premise.terms_mut(), term) {
                    premise.bind(variable, operator);
                }
                let term = premise.apply(term);
                operators.conclude(premise, term);
            });
        }
    })
    .anywhere()
}
