//! Sums: applications of an AC symbol, flat and with their arguments sorted.

use delsup_core::{Arguments, Literal, Shape, Symbol, Term, Terms};

/// The AC symbol at the top of a term.
#[inline]
pub(crate) fn operator(terms: &Terms, term: Term) -> Option<Symbol> {
    terms.symbol(term).filter(|_| terms.shape(term) == Shape::Ac)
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

/// `left + z ≈ right + z`, for each AC symbol under which `left` can be part of a sum.
pub fn extensions(
    terms: &mut Terms,
    clause: &[Literal],
    sides: [Term; 2],
    fresh: u32,
) -> Vec<[Term; 2]> {
    let left = sides[0];
    let ty = terms.ty(left);
    let mut extensions = Vec::new();
    for symbol in terms.signature().with_shape(Shape::Ac) {
        let is_part = terms.symbol(left) == Some(symbol)
            || (terms.is_variable(left) && terms.signature().result(symbol) == ty);
        if is_part && !has_room(terms, symbol, clause, sides) {
            let context = terms.variable(fresh, ty);
            extensions.push(sides.map(|side| terms.app(symbol, &[side, context])));
        }
    }
    extensions
}

/// `left·y ≈ right·y`, and the same at the end of a word and inside one, for each associative symbol
/// under which `left` can be part of a word.
pub fn word_extensions(terms: &mut Terms, sides: [Term; 2], fresh: u32) -> Vec<[Term; 2]> {
    let (top, ty) = (terms.symbol(sides[0]), terms.ty(sides[0]));
    let mut extensions = Vec::new();
    for f in terms.signature().with_shape(Shape::Associative) {
        if top.is_none_or(|top| top == f) && terms.signature().result(f) == ty {
            let [x, y] = [fresh, fresh + 1].map(|index| terms.variable(index, ty));
            extensions.push(sides.map(|side| terms.app(f, &[side, y])));
            extensions.push(sides.map(|side| terms.app(f, &[x, side])));
            extensions.push(sides.map(|side| terms.app(f, &[x, side, y])));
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
            terms.parts(symbol, side).iter().filter(|&&term| terms.occurs(index, term));
        holders.next() == Some(&variable) && holders.next().is_none()
    };
    terms.arguments(left).iter().any(|&term| {
        let index = terms.as_variable(term);
        index.is_some_and(|index| {
            stands_once(&left, term, index) && stands_once(&right, term, index) && is_local(index)
        })
    })
}
