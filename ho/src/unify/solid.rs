//! Solid pairs: each argument of a variable is a bound variable, or a ground term of a sort.

use delsup_core::{Arguments, Head, Term, Terms, Unifier};

use super::Pair;
use crate::lambda::{argument_types, bound_variables, close, domain, is_flex};

/// A most general unifier with more arguments than this is not built.
const MAX_ARGUMENTS: usize = 12;

fn has_solid_arguments(terms: &Terms, flex: Term) -> bool {
    terms.arguments(flex).iter().all(|&it| match terms.head(it) {
        Head::Bound(_) => terms.arity(it) == 0,
        _ => terms.is_ground(it) && terms.loose(it) == 0 && domain(terms, it).is_none(),
    })
}

/// Whether Imitate and Project end on a flex-rigid pair: it is solid, and its sides share no variable.
pub(super) fn is_solid(terms: &Terms, pair: &Pair) -> bool {
    let mut is_solid = has_solid_arguments(terms, pair.left);
    terms.walk(pair.right, |term| {
        is_solid = is_solid
            && (!is_flex(terms, term)
                || (terms.head(term) != terms.head(pair.left) && has_solid_arguments(terms, term)));
        is_solid && !terms.is_ground(term)
    });
    is_solid
}

/// Binds the heads of `x s̄ ≟ y t̄` to their most general unifier, if the pair is solid.
///
/// A fresh variable gets an argument for each way in which both sides can build some `sᵢ` or `tⱼ`.
pub(super) fn unify_flex(unifier: &mut Unifier<'_>, left: Term, right: Term) -> bool {
    let (terms, sides) = (unifier.terms_mut(), [left, right]);
    if !sides.iter().all(|&side| has_solid_arguments(terms, side)) {
        return false;
    }
    let binders = sides.map(|side| argument_types(terms, side));
    let given = sides.map(|side| Arguments::from_slice(terms.arguments(side)));
    let parameters = binders.each_ref().map(|it| bound_variables(terms, it));
    let is_one_head = terms.head(left) == terms.head(right);
    let mut shared = Vec::new();
    for (own, other) in [(0, 1), (1, 0)] {
        for (place, &parameter) in parameters[own].iter().enumerate() {
            let ways = match is_one_head {
                true => Vec::from_iter((given[0][place] == given[1][place]).then_some(parameter)),
                false => ways(terms, given[own][place], &given[other], &parameters[other]),
            };
            for way in ways {
                let both = if own == 0 { [parameter, way] } else { [way, parameter] };
                shared.extend((!shared.contains(&both)).then_some(both));
            }
        }
    }
    if shared.len() > MAX_ARGUMENTS {
        return false;
    }
    let types = Vec::from_iter(shared.iter().map(|both| terms.ty(both[0])));
    let result = terms.ty(left);
    let ty = terms.signature_mut().arrow(&types, result);
    let fresh = unifier.fresh(ty);
    (0..2 - usize::from(is_one_head)).all(|side| {
        let terms = unifier.terms_mut();
        let body = terms.apply(fresh, &Arguments::from_iter(shared.iter().map(|both| both[side])));
        let (head, value) = (terms.prefix(sides[side], 0), close(terms, &binders[side], body));
        unifier.bind(head, value)
    })
}

/// The terms over `parameters` that are `term` if those have the `given` values. It stops beyond the limit.
fn ways(terms: &mut Terms, term: Term, given: &[Term], parameters: &[Term]) -> Vec<Term> {
    let projections = given.iter().zip(parameters).filter(|it| *it.0 == term).map(|it| *it.1);
    let mut found = Vec::from_iter(projections);
    if terms.symbol(term).is_none() {
        found.extend((terms.loose(term) == 0).then_some(term));
        return found;
    }
    if !given.iter().any(|&it| it != term && terms.contains(term, it)) {
        found.push(term);
        return found;
    }
    let mut lists = vec![Arguments::new()];
    for place in 0..terms.arity(term) {
        let argument = terms.argument(term, place);
        let own = terms.descend(term, |terms| ways(terms, argument, given, parameters));
        let longer =
            lists.iter().flat_map(|list| own.iter().map(|&it| [&list[..], &[it]].concat().into()));
        lists = longer.take(MAX_ARGUMENTS + 1).collect();
    }
    found.extend(lists.iter().map(|list| terms.with_arguments(term, list)));
    found
}
