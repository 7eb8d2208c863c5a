//! The sorts of the variables of a first-order fragment, which has no binders to give them.

use delsup_tptp::{Expr, Infix, Kind};
use rustc_hash::FxHashMap;

use super::numbers::{operation, sort_of_numeral};
use super::symbols::{Position, Symbols};
use super::types::TypeReader;
use crate::logic::{Logic, NumberSort, Operation, Signature, Symbol, Type};

fn variable(expr: Expr<'_>) -> Option<&str> {
    expr.spelling().filter(|_| matches!(expr.kind(), Kind::Variable(_)))
}

fn symbol(signature: &mut Signature, symbols: &Symbols, expr: Expr<'_>) -> Option<Symbol> {
    let mut types = TypeReader { signature, logic: symbols.logic, variables: &[] };
    if let Some((instance, _)) = types.instance(expr, expr.children()).ok()? {
        return Some(instance);
    }
    let find = |position| symbols.find(signature, expr, position);
    find(Position::Term).or_else(|| find(Position::Atom))
}

/// The parts of a term that have its sort and are no operations that keep the sort.
fn leaves(term: Expr<'_>) -> Vec<Expr<'_>> {
    let keeps_sort = |it: Operation| NumberSort::ALL.iter().all(|&x| it.result(x) == Some(x));
    let (mut pending, mut found) = (vec![term], Vec::new());
    while let Some(part) = pending.pop() {
        match operation(part).is_some_and(keeps_sort) {
            true => pending.extend(part.children().rev()),
            false => found.push(part),
        }
    }
    found
}

/// A sort for each variable that stands below or beside a known symbol or a number. Where two places
/// disagree the first wins, and the elaborator reports the second. Arithmetic alone gives `$int`.
pub(super) fn infer_sorts<'t>(
    signature: &mut Signature,
    symbols: &Symbols,
    roots: &[Expr<'t>],
) -> FxHashMap<&'t str, Type> {
    let (mut evidence, mut numeric) = (Vec::new(), Vec::new());
    let mut equated = FxHashMap::<_, Vec<_>>::default();
    for expr in roots.iter().flat_map(|root| root.descendants()) {
        let is_equation = matches!(expr.kind(), Kind::Infix(Infix::Equal | Infix::NotEqual));
        if is_equation || operation(expr).is_some() {
            let alike = Vec::from_iter(expr.children().flat_map(leaves));
            let names = Vec::from_iter(alike.iter().copied().filter_map(variable));
            let sort = alike.iter().find_map(|&it| match (it.kind(), it.spelling()) {
                (Kind::Number(_), Some(text)) if symbols.logic != Logic::Untyped => {
                    Some(signature.numbers(sort_of_numeral(text)))
                }
                _ => symbol(signature, symbols, it).map(|top| signature.result(top)),
            });
            evidence.extend(names.first().copied().zip(sort));
            numeric.extend(names.first().filter(|_| !is_equation));
            for pair in names.windows(2) {
                equated.entry(pair[0]).or_default().push(pair[1]);
                equated.entry(pair[1]).or_default().push(pair[0]);
            }
        } else if let Some(top) = symbol(signature, symbols, expr) {
            let arguments = expr.children().skip(signature.type_arguments(top).len());
            for (child, &sort) in arguments.zip(signature.parameters(top)) {
                evidence.extend(leaves(child).into_iter().filter_map(variable).map(|x| (x, sort)));
            }
        }
    }
    evidence.retain(|&(_, sort)| sort != Type::BOOL);
    evidence.extend(numeric.into_iter().map(|name: &str| (name, signature.integers())));
    evidence.reverse();
    let mut sorts = FxHashMap::default();
    while let Some((name, sort)) = evidence.pop() {
        let sort = *sorts.entry(name).or_insert(sort);
        evidence.extend(equated.remove(name).into_iter().flatten().map(|other| (other, sort)));
    }
    sorts
}
