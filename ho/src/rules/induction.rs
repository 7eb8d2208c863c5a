//! Instantiates a predicate variable of an input clause with the predicates that the problem
//! suggests: its λ-terms, and the goal, read as a property of one of its constants.

use std::sync::Arc;

use delsup_core::{Head, Logical, Role, Rule, Setup, SymbolKind, Term, Terms, Type};
use rustc_hash::FxHashSet;

use super::definitions::Definitions;
use super::instantiate;
use super::predicates::{first_use, is_flex_atom};
use crate::lambda::abstract_over;
use crate::logic::{disjunction, join, not};

const MAX_CLAUSES: usize = 16;
const MAX_LITERALS: usize = 64;
const MAX_PROPERTIES: usize = 48;
const MAX_SIZE: u32 = 200;

/// For each constant `c` of the goal: that not all the clauses with `c` hold, and that each of
/// those clauses alone does not.
pub(crate) fn properties(setup: &mut Setup<'_>, definitions: &Definitions) -> Vec<Term> {
    let goal = setup.clauses().iter().filter(|clause| clause.role == Role::NegatedConjecture);
    let terms = setup.terms_mut();
    let (mut formulas, mut constants) = (Vec::new(), Vec::new());
    for clause in goal.rev().take(MAX_CLAUSES) {
        let formula = disjunction(terms, &clause.literals);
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
            properties.push(abstract_over(terms, &[constant], body));
        }
    }
    properties.truncate(MAX_PROPERTIES);
    properties
}

fn universal_closure(terms: &mut Terms, formula: Term) -> Term {
    terms.variables([formula]).into_iter().fold(formula, |formula, (index, ty)| {
        let variable = terms.variable(index, ty);
        let predicate = abstract_over(terms, &[variable], formula);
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

/// The closed abstractions of the problem that are predicates, those of the goal first.
pub(crate) fn abstractions(setup: &mut Setup<'_>, definitions: &Definitions) -> Vec<Term> {
    let mut clauses: Vec<_> =
        setup.clauses().iter().filter(|it| it.role != Role::Definition).collect();
    clauses.sort_by_key(|clause| clause.role != Role::NegatedConjecture);
    let (terms, mut found) = (setup.terms_mut(), Vec::new());
    for literal in clauses.iter().flat_map(|clause| &clause.literals).take(MAX_LITERALS) {
        for side in literal.sides().map(|side| definitions.unfold(terms, side)) {
            terms.walk(side, |term| {
                // A quantifier's own abstraction is no set that the problem speaks of.
                if matches!(terms.as_logical(term), Some(Logical::Forall(_) | Logical::Exists(_))) {
                    return true;
                }
                let whole = (term == side).then_some(term);
                let parts = terms.arguments(term).iter().copied().chain(whole);
                found.extend(parts.filter(|&part| is_closed_predicate(terms, part)));
                true
            });
        }
    }
    let mut seen = FxHashSet::default();
    found.into_iter().filter(|&term| seen.insert(term)).take(MAX_PROPERTIES).collect()
}

fn is_closed_predicate(terms: &Terms, term: Term) -> bool {
    terms.head(term) == Head::Lambda
        && terms.is_ground(term)
        && terms.loose(term) == 0
        && terms.size(term) <= MAX_SIZE
        && terms.signature().uncurry(terms.ty(term)).1 == Type::BOOL
}

pub(crate) fn induction(properties: Arc<[Term]>) -> Rule {
    trying("induction", "tries the goal for a predicate variable", properties)
}

pub(crate) fn lambda_subst(abstractions: Arc<[Term]>) -> Rule {
    trying(
        "lambda_subst",
        "tries the problem's abstractions for a predicate variable",
        abstractions,
    )
}

fn trying(name: &'static str, about: &'static str, values: Arc<[Term]>) -> Rule {
    Rule::inference(name, about, move |premise| {
        if let Some(variable) = first_use(premise).filter(|_| premise.generation() == 0) {
            values.iter().for_each(|&value| instantiate(premise, variable, value));
        }
    })
    .only_if(is_flex_atom)
    .anywhere()
}
