//! Formulas as terms.

use delsup_core::{Literal, Logical, Term, Terms, Type};

pub(crate) fn truth(value: bool) -> Term {
    if value { Term::TRUE } else { Term::FALSE }
}

pub(crate) fn as_truth(term: Term) -> Option<bool> {
    [true, false].into_iter().find(|&value| truth(value) == term)
}

/// The negation of a formula, without a double negation or a negated constant.
pub(crate) fn not(terms: &mut Terms, formula: Term) -> Term {
    match (as_truth(formula), terms.as_logical(formula)) {
        (Some(value), _) => truth(!value),
        (_, Some(Logical::Not)) => terms.argument(formula, 0),
        _ => terms.logical(Logical::Not, &[formula]),
    }
}

/// The formula, or its negation.
pub(crate) fn signed(terms: &mut Terms, positive: bool, formula: Term) -> Term {
    if positive { formula } else { not(terms, formula) }
}

pub(crate) fn equal(terms: &mut Terms, left: Term, right: Term) -> Term {
    terms.logical(Logical::Equal(terms.ty(left)), &[left, right])
}

/// Joins any number of formulas by [`Logical::And`] or [`Logical::Or`].
pub(crate) fn join(terms: &mut Terms, connective: Logical, parts: &[Term]) -> Term {
    let joined = parts.iter().copied().reduce(|all, part| terms.logical(connective, &[all, part]));
    joined.unwrap_or(truth(connective == Logical::And))
}

/// The formula that a literal asserts or denies.
pub(crate) fn unsigned(terms: &mut Terms, literal: Literal) -> Term {
    if literal.is_atom() { literal.left } else { equal(terms, literal.left, literal.right) }
}

/// The connective or quantifier at the top of an atom.
pub(crate) fn connective(terms: &Terms, literal: Literal) -> Option<Logical> {
    terms.as_logical(literal.left).filter(|_| literal.is_atom())
}

/// Whether it is an equation or a disequation between two formulas.
pub(crate) fn is_equivalence(terms: &Terms, literal: Literal) -> bool {
    !literal.is_atom() && terms.ty(literal.left) == Type::BOOL
}

/// The formula that says what these literals of a clause say.
pub(crate) fn disjunction(terms: &mut Terms, literals: &[Literal]) -> Term {
    let formula = |&literal: &Literal| {
        let formula = unsigned(terms, literal);
        signed(terms, literal.positive, formula)
    };
    let parts: Vec<_> = literals.iter().map(formula).collect();
    join(terms, Logical::Or, &parts)
}
