//! The shapes of λ-terms, and ways to build them.

use delsup_core::{Arguments, Head, Term, Terms, Type, with_stack};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A larger term is not walked as a tree.
pub(crate) const HUGE: u32 = 1000;

/// De Bruijn indices.
pub(crate) type Indices = SmallVec<[u32; 4]>;

/// Whether a free variable is the head.
pub(crate) fn is_flex(terms: &Terms, term: Term) -> bool {
    matches!(terms.head(term), Head::Variable(_))
}

pub(crate) fn is_applied_variable(terms: &Terms, term: Term) -> bool {
    is_flex(terms, term) && terms.arity(term) > 0
}

/// Whether every instance has this head.
pub(crate) fn is_rigid(terms: &Terms, term: Term) -> bool {
    matches!(terms.head(term), Head::Symbol(_) | Head::Bound(_))
}

/// The type of a function's first parameter.
pub(crate) fn domain(terms: &Terms, term: Term) -> Option<Type> {
    terms.signature().split_arrow(terms.ty(term)).map(|(from, _)| from)
}

/// Whether it is a function or a formula, which can equal a term that it does not unify with.
pub(crate) fn is_extensional(terms: &Terms, term: Term) -> bool {
    terms.ty(term) == Type::BOOL || domain(terms, term).is_some()
}

/// What stands below the abstractions at the top.
pub(crate) fn body(terms: &Terms, mut term: Term) -> Term {
    while terms.head(term) == Head::Lambda {
        term = terms.argument(term, 0);
    }
    term
}

/// The body of a function, which is η-expanded if it is no abstraction.
pub(crate) fn open(terms: &mut Terms, function: Term, parameter: Type) -> Term {
    if terms.head(function) == Head::Lambda {
        return terms.argument(function, 0);
    }
    let (function, argument) = (terms.shift(function, 1, 0), terms.bound(0, parameter));
    terms.apply(function, &[argument])
}

/// Puts binders of these types around `body`, the first outermost.
pub(crate) fn close(terms: &mut Terms, binders: &[Type], body: Term) -> Term {
    binders.iter().rev().fold(body, |body, &ty| terms.lambda(ty, body))
}

/// The variables of these binders as their body sees them, the outermost first.
pub(crate) fn bound_variables(terms: &mut Terms, binders: &[Type]) -> Arguments {
    let indices = (0..binders.len() as u32).rev();
    indices.zip(binders).map(|(index, &ty)| terms.bound(index, ty)).collect()
}

/// The types of a term's arguments.
pub(crate) fn argument_types(terms: &Terms, term: Term) -> SmallVec<[Type; 4]> {
    terms.arguments(term).iter().map(|&argument| terms.ty(argument)).collect()
}

/// The arguments of a term, if they are different bound variables.
pub(crate) fn pattern_arguments(terms: &Terms, term: Term) -> Option<Indices> {
    let mut indices = Indices::new();
    for &argument in terms.arguments(term) {
        match terms.head(argument) {
            Head::Bound(index) if terms.arity(argument) == 0 && !indices.contains(&index) => {
                indices.push(index);
            }
            _ => return None,
        }
    }
    Some(indices)
}

/// The closed function that takes the arguments of the pattern `flex` to `term`, unless another
/// bound variable points out of `term`.
pub(crate) fn invert(terms: &mut Terms, flex: Term, indices: &[u32], term: Term) -> Option<Term> {
    let body = renumber(terms, (term, 0), indices, &mut FxHashMap::default())?;
    let binders = argument_types(terms, flex);
    Some(close(terms, &binders, body))
}

/// `done` has the large terms so far, which may be small as graphs.
fn renumber(
    terms: &mut Terms,
    (term, depth): (Term, u32),
    indices: &[u32],
    done: &mut FxHashMap<(Term, u32), Term>,
) -> Option<Term> {
    if terms.loose(term) <= depth {
        return Some(term);
    } else if let Some(&known) = done.get(&(term, depth)) {
        return Some(known);
    }
    let head = terms.head(term);
    let inner = depth + u32::from(head == Head::Lambda);
    let mut arguments = Arguments::from_slice(terms.arguments(term));
    for argument in &mut arguments {
        *argument =
            terms.descend(term, |terms| renumber(terms, (*argument, inner), indices, done))?;
    }
    let result = match head {
        Head::Bound(index) if index >= depth => {
            let place = indices.iter().rev().position(|&it| it == index - depth)?;
            let head = terms.bound(depth + place as u32, terms.head_type(term));
            terms.apply(head, &arguments)
        }
        _ => terms.with_arguments(term, &arguments),
    };
    done.extend((terms.size(term) > HUGE).then_some(((term, depth), result)));
    Some(result)
}

/// The function that takes the closed `parts` to `term`, and mentions none of them. Where a part
/// is a constant or a variable, that goes for its applications too.
pub(crate) fn abstract_over(terms: &mut Terms, parts: &[Term], term: Term) -> Term {
    fn replace(terms: &mut Terms, parts: &[Term], term: Term, depth: u32) -> Term {
        let heads = |part| terms.arity(part) == 0 && terms.head(part) == terms.head(term);
        let place = parts.iter().rev().position(|&part| part == term || heads(part));
        let head = place.map(|at| (depth + at as u32, parts[parts.len() - 1 - at]));
        if let Some((index, part)) = head.filter(|&(_, part)| part == term) {
            return terms.bound(index, terms.ty(part));
        }
        let inner = depth + u32::from(terms.head(term) == Head::Lambda);
        let arguments = terms.map_arguments(term, |terms, it| replace(terms, parts, it, inner));
        let Some((index, part)) = head else { return terms.with_arguments(term, &arguments) };
        let head = terms.bound(index, terms.ty(part));
        terms.apply(head, &arguments)
    }
    let body = replace(terms, parts, term, 0);
    let binders: Vec<_> = parts.iter().map(|&part| terms.ty(part)).collect();
    close(terms, &binders, body)
}

/// Whether two terms of one type differ at a place that no substitution changes. It errs towards
/// yes for a huge term, and for an abstraction against a symbol.
pub(crate) fn clash(terms: &Terms, left: Term, right: Term) -> bool {
    if left == right || [left, right].iter().any(|&side| is_flex(terms, body(terms, side))) {
        return false;
    }
    let mut pairs = terms.arguments(left).iter().zip(terms.arguments(right));
    !terms.same_top(left, right)
        || terms.size(left).min(terms.size(right)) > HUGE
        || with_stack(|| pairs.any(|(&left, &right)| clash(terms, left, right)))
}
