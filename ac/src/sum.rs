//! Sums: applications of an AC symbol, flat and with their arguments sorted.

use delsup_core::{Arguments, Literal, Symbol, Term, Terms};

/// The normaliser of every AC symbol.
pub(crate) fn normalise(terms: &Terms, symbol: Symbol, arguments: &mut Arguments) {
    while let Some(nested) = arguments.iter().position(|&term| terms.symbol(term) == Some(symbol)) {
        let nested = arguments.swap_remove(nested);
        arguments.extend_from_slice(terms.arguments(nested));
    }
    arguments.sort_unstable_by(|&left, &right| terms.compare_structure(left, right));
}

/// The AC symbol at the top of a term. These theories give no other symbol a normaliser.
#[inline]
pub(crate) fn operator(terms: &Terms, term: Term) -> Option<Symbol> {
    terms
        .symbol(term)
        .filter(|&symbol| !terms.is_syntactic(term) && terms.signature().is_normalised(symbol))
}

/// What a term adds to a sum under `symbol`: its arguments, or itself.
#[inline]
pub(crate) fn summands<'a>(terms: &'a Terms, symbol: Symbol, term: &'a Term) -> &'a [Term] {
    if terms.symbol(*term) == Some(symbol) {
        terms.arguments(*term)
    } else {
        std::slice::from_ref(term)
    }
}

/// The sum of one or more terms.
#[inline]
pub(crate) fn sum(terms: &mut Terms, symbol: Symbol, summands: &[Term]) -> Term {
    if let [only] = summands { *only } else { terms.app(symbol, summands) }
}

/// Takes one copy of `term` out, and keeps the order of the others.
#[inline]
pub(crate) fn remove(summands: &mut Arguments, term: Term) -> bool {
    summands.iter().position(|&other| other == term).map(|place| summands.remove(place)).is_some()
}

/// Takes out of both what they have in common.
pub(crate) fn cancel(left: &mut Arguments, right: &mut Arguments) {
    left.retain(|term| !remove(right, *term));
}

/// The different terms of a sorted list, each with how often it occurs.
pub(crate) fn counted(summands: &[Term]) -> impl Iterator<Item = (Term, u32)> + Clone {
    summands.chunk_by(Term::eq).map(|copies| (copies[0], copies.len() as u32))
}

/// `left + z ≈ right + z`, for each of the `symbols` under which `left` can be part of a sum.
pub(crate) fn extensions(
    terms: &mut Terms,
    symbols: &[Symbol],
    clause: &[Literal],
    sides: [Term; 2],
    fresh: u32,
) -> Vec<[Term; 2]> {
    let left = sides[0];
    let ty = terms.ty(left);
    let mut extensions = Vec::new();
    for &symbol in symbols {
        let is_part = terms.symbol(left) == Some(symbol)
            || (terms.is_variable(left) && terms.signature().result(symbol) == ty);
        if is_part && !has_room(terms, symbol, clause, sides) {
            let context = terms.variable(fresh, ty);
            extensions.push(sides.map(|side| terms.app(symbol, &[side, context])));
        }
    }
    extensions
}

/// Whether the equation is `s + x ≈ t + x` or `s + x ≈ x` with no other `x` in its clause. Then its
/// extension is an instance of it.
fn has_room(terms: &Terms, symbol: Symbol, clause: &[Literal], [left, right]: [Term; 2]) -> bool {
    let is_local = |index| {
        let has_it =
            |literal: &&Literal| literal.sides().iter().any(|&side| terms.occurs(index, side));
        clause.iter().filter(has_it).count() == 1
    };
    let stands_once = |side: &Term, variable: Term, index: u32| {
        let mut holders =
            summands(terms, symbol, side).iter().filter(|&&term| terms.occurs(index, term));
        holders.next() == Some(&variable) && holders.next().is_none()
    };
    terms.arguments(left).iter().any(|&term| {
        let index = terms.as_variable(term);
        index.is_some_and(|index| {
            stands_once(&left, term, index) && stands_once(&right, term, index) && is_local(index)
        })
    })
}
