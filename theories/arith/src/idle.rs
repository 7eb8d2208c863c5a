//! Whether a problem's arithmetic is likely to play no part in its proof.

use delsup_core::{ClauseSet, InputClause, Role, Symbol, Terms};
use rustc_hash::FxHashSet;

/// Arithmetic in no more than one clause of this many is taken to be idle.
const RARE: usize = 10;

fn symbols(terms: &Terms, clause: &InputClause) -> Vec<Symbol> {
    let mut found = Vec::new();
    for side in clause.literals.iter().flat_map(|it| it.sides()) {
        terms.walk(side, |term| {
            found.extend(terms.symbol(term).filter(|&it| it != Symbol::TRUE));
            true
        });
    }
    found
}

/// Whether the goal has no numeral and no operation, and the clauses that have one are rare or share no
/// symbol with the others.
pub fn looks_idle(clauses: &ClauseSet) -> bool {
    let (terms, signature) = (clauses.terms(), clauses.terms().signature());
    let computes = |&it: &Symbol| {
        signature.value(it).is_some() || !crate::normal::is_uninterpreted(signature, it)
    };
    let all = clauses.clauses().iter().map(|it| (it.role, symbols(terms, it)));
    let (own, others): (Vec<_>, Vec<_>) = all.partition(|it| it.1.iter().any(computes));
    let used = FxHashSet::from_iter(others.iter().flat_map(|it| &it.1));
    let is_apart = own.iter().flat_map(|it| &it.1).all(|it| !used.contains(it));
    let has_other_goal = others.iter().any(|it| it.0 == Role::NegatedConjecture);
    own.iter().all(|it| it.0 != Role::NegatedConjecture)
        && (own.len() * RARE <= clauses.clauses().len() || is_apart && has_other_goal)
}
