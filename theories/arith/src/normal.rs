//! The normal form of numbers: `k₁·m₁ + … + kₙ·mₙ + k`, with different monomials in their order.
//!
//! A coefficient 1 and a constant 0 are left out. What has a known value is evaluated.

use delsup_core::{Arguments, NumberSort, Operation, Signature, Symbol, SymbolKind, Term, Terms};

use crate::polynomial::{Polynomial, bare, is_atom, sort_of};

/// Has `reduce` see each function of arithmetic that a search may come to use.
pub(crate) fn claim(
    terms: &mut Terms,
    reduce: fn(&mut Terms, Operation, &Arguments) -> Option<Term>,
) {
    // A rational may stand between any two others.
    let has_reals = terms.signature().find_numbers(NumberSort::Real).is_some();
    for sort in NumberSort::ALL.into_iter().filter(|&it| it != NumberSort::Real || has_reals) {
        for &operation in Operation::ALL {
            let result = operation.result(sort);
            if result == Some(NumberSort::Real) && !has_reals {
                continue;
            }
            let symbol = terms.signature_mut().operation(operation, sort);
            if result.is_some() {
                terms.set_reduction(symbol, move |terms, at| reduce(terms, operation, at));
                terms.set_narrowed(symbol);
            }
        }
    }
}

/// The same for the normal form. Superposition then passes over sums.
pub(crate) fn install(terms: &mut Terms) {
    claim(terms, reduce);
    for sort in NumberSort::ALL {
        if terms.signature().find_numbers(sort).is_some() {
            let sum = terms.signature_mut().operation(Operation::Sum, sort);
            terms.set_passed_over(sum);
        }
    }
}

pub(crate) fn is_uninterpreted(signature: &Signature, symbol: Symbol) -> bool {
    !matches!(signature.kind(symbol), SymbolKind::Arithmetic(_))
}

/// Whether a normal term is `k·m`.
pub(crate) fn is_multiple(terms: &Terms, term: Term) -> bool {
    terms.operation(term) == Some(Operation::Product)
        && terms.value(terms.argument(term, 0)).is_some()
        && terms.value(terms.argument(term, 1)).is_none()
}

/// Whether a normal term is a sum or a multiple.
pub(crate) fn is_linear(terms: &Terms, term: Term) -> bool {
    !terms.is_syntactic(term)
        && (terms.operation(term) == Some(Operation::Sum) || is_multiple(terms, term))
}

/// The summands of a normal term, each as a monomial or a numeral, and any coefficient.
pub(crate) fn summands<'a>(
    terms: &'a Terms,
    term: &'a Term,
) -> impl Iterator<Item = (Term, Option<Term>)> + Clone {
    let is_sum = terms.operation(*term) == Some(Operation::Sum);
    let parts = if is_sum { terms.arguments(*term) } else { std::slice::from_ref(term) };
    parts.iter().map(move |&part| match is_multiple(terms, part) {
        true => (bare(terms, terms.argument(part, 1)), Some(terms.argument(part, 0))),
        false => (bare(terms, part), None),
    })
}

fn reduce(terms: &mut Terms, operation: Operation, at: &Arguments) -> Option<Term> {
    if is_normal(terms, operation, at) {
        return None;
    }
    let sort = operation.result(sort_of(terms, at[0]))?;
    Some(Polynomial::of_operation(terms, operation, at)?.build(terms, sort))
}

/// Whether [`Polynomial::build`] would write this, given that the arguments are normal.
fn is_normal(terms: &Terms, operation: Operation, at: &[Term]) -> bool {
    let is_monomial = |term: Term| terms.value(term).is_none() && !is_linear(terms, term);
    match (operation, at) {
        (Operation::Sum, [others @ .., last]) => {
            let constant = terms.value(*last);
            let parts = if constant.is_some() { others } else { at };
            let monomial = |part| summands(terms, part).next().map_or(*part, |it| it.0);
            let is_part = |&it: &Term| is_monomial(it) || is_multiple(terms, it);
            constant.is_none_or(|it| !it.is_zero())
                && parts.iter().all(is_part)
                && parts
                    .iter()
                    .map(monomial)
                    .is_sorted_by(|&a, &b| terms.compare_structure(a, b).is_lt())
        }
        (Operation::Product, &[factor, other]) if let Some(value) = terms.value(factor) => {
            !value.is_zero() && !value.is_one() && is_monomial(other)
        }
        (Operation::Product, _) => {
            let atoms = || at.iter().map(|&it| bare(terms, it));
            at.iter().all(|&it| is_atom(terms, it))
                && at.iter().any(|&it| bare(terms, it) == it)
                && atoms().is_sorted_by(|&a, &b| terms.compare_structure(a, b).is_le())
        }
        (Operation::ToRat | Operation::ToReal, &[only]) => {
            let sort = sort_of(terms, only);
            Some(sort) < operation.result(sort) && is_monomial(only) && bare(terms, only) == only
        }
        _ => false,
    }
}
