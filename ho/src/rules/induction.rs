//! Instantiates a predicate variable of an input clause with the goal, read as a property of one of
//! its constants. That is how an induction axiom is most often used.

use std::sync::Arc;

use delsup_core::{Logical, Role, Rule, Setup, SymbolKind, Term, Terms};

use super::definitions::Definitions;
use super::instantiate;
use super::predicates::{first_use, is_flex_atom};
use crate::lambda::{abstract_over, domain};
use crate::logic::{join, not, signed, unsigned};

const MAX_CLAUSES: usize = 16;
const MAX_PROPERTIES: usize = 48;
const MAX_SIZE: u32 = 200;

/// For each constant `c` of the goal: that not all the clauses with `c` hold, and that each of
/// those clauses alone does not.
pub(crate) fn properties(setup: &mut Setup<'_>, definitions: &Definitions) -> Vec<Term> {
    let goal = setup.clauses().iter().filter(|clause| clause.role == Role::NegatedConjecture);
    let terms = setup.terms_mut();
    let (mut formulas, mut constants) = (Vec::new(), Vec::new());
    for clause in goal.rev().take(MAX_CLAUSES) {
        let literals = clause.literals.iter().map(|&literal| {
            let formula = unsigned(terms, literal);
            signed(terms, literal.positive, formula)
        });
        let literals: Vec<_> = literals.collect();
        let formula = join(terms, Logical::Or, &literals);
        let formula = definitions.unfold(terms, formula);
        if terms.size(formula) <= MAX_SIZE
            && !clause.literals.iter().any(|&it| is_flex_atom(terms, it))
        {
            formulas.push(universal_closure(terms, formula));
            collect_constants(terms, formula, &mut constants);
        }
    }
    let mut properties = Vec::new();
    for constant in constants {
        let mut claims = formulas.clone();
        claims.retain(|&formula| terms.contains(formula, constant));
        if claims.len() > 1 {
            claims.insert(0, join(terms, Logical::And, &claims));
        }
        for claim in claims.into_iter().take(4) {
            let body = not(terms, claim);
            properties.push(abstract_over(terms, constant, body));
        }
    }
    properties.truncate(MAX_PROPERTIES);
    properties
}

fn universal_closure(terms: &mut Terms, formula: Term) -> Term {
    terms.variables([formula]).into_iter().fold(formula, |formula, (index, ty)| {
        let variable = terms.variable(index, ty);
        let predicate = abstract_over(terms, variable, formula);
        terms.logical(Logical::Forall(ty), &[predicate])
    })
}

fn collect_constants(terms: &Terms, formula: Term, constants: &mut Vec<Term>) {
    terms.walk(formula, |term| {
        let kind = terms.symbol(term).map(|symbol| terms.signature().kind(symbol));
        let is_own = matches!(kind, Some(SymbolKind::Input | SymbolKind::Skolem));
        if is_own && terms.arity(term) == 0 && !constants.contains(&term) {
            constants.push(term);
        }
        true
    });
}

pub(crate) fn induction(properties: Arc<[Term]>) -> Rule {
    Rule::inference("induction", "tries the goal for a predicate variable", move |premise| {
        let Some(variable) = first_use(premise).filter(|_| premise.generation() == 0) else {
            return;
        };
        for &property in properties.iter() {
            if domain(premise.terms(), property) == domain(premise.terms(), variable) {
                instantiate(premise, variable, property);
            }
        }
    })
    .only_if(is_flex_atom)
    .anywhere()
}
