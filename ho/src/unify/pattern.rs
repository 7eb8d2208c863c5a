//! Pairs in which a variable is applied to different bound variables, as in Miller's patterns. The
//! other side may be any term.

use delsup_core::{Arguments, Head, Term, Terms, Unifier};

use crate::lambda::{argument_types, bound_variables, close, invert, is_flex, pattern_arguments};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Solved,
    /// Another variable has lost an argument, and the pair is to be tried again.
    Pruned,
    Hard,
    Failed,
}

/// Both terms have a sort as their type, and `flex` is an instance already.
pub(super) fn solve(unifier: &mut Unifier<'_>, flex: Term, other: Term) -> Outcome {
    let other = unifier.apply(other);
    let terms = unifier.terms();
    if terms.head(flex) == terms.head(other) {
        let (Some(left), Some(right)) =
            (pattern_arguments(terms, flex), pattern_arguments(terms, other))
        else {
            return Outcome::Hard;
        };
        return prune(unifier, flex, |place| left[place] == right[place]);
    }
    match assign(unifier, flex, other) {
        Outcome::Hard if is_flex(unifier.terms(), other) => assign(unifier, other, flex),
        outcome => outcome,
    }
}

fn assign(unifier: &mut Unifier<'_>, flex: Term, value: Term) -> Outcome {
    let terms = unifier.terms_mut();
    let (Head::Variable(variable), Some(indices)) =
        (terms.head(flex), pattern_arguments(terms, flex))
    else {
        return Outcome::Hard;
    };
    if !terms.occurs(variable, value)
        && let Some(function) = invert(terms, flex, &indices, value)
    {
        let head = terms.prefix(flex, 0);
        return if unifier.bind(head, function) { Outcome::Solved } else { Outcome::Failed };
    }
    // Whatever is in the way is fatal on a rigid path. Below a variable it may yet vanish.
    let (mut pending, mut seen) = (vec![(value, 0)], rustc_hash::FxHashSet::default());
    while let Some((term, depth)) = pending.pop() {
        let terms: &Terms = unifier.terms();
        let escapes = |index: u32| index >= depth && !indices.contains(&(index - depth));
        match terms.head(term) {
            Head::Variable(other) if other == variable => return Outcome::Failed,
            Head::Bound(index) if escapes(index) => return Outcome::Failed,
            Head::Variable(_) => {
                if let Some(arguments) = pattern_arguments(terms, term)
                    && arguments.iter().any(|&index| escapes(index))
                {
                    return prune(unifier, term, |place| !escapes(arguments[place]));
                }
            }
            head => {
                let depth = depth + u32::from(head == Head::Lambda);
                let arguments = terms.arguments(term).iter().map(|&argument| (argument, depth));
                pending.extend(arguments.filter(|&entry| seen.insert(entry)));
            }
        }
    }
    Outcome::Hard
}

/// Binds the head of `flex` to a fresh variable that takes only the arguments to keep.
fn prune(unifier: &mut Unifier<'_>, flex: Term, keeps: impl Fn(usize) -> bool) -> Outcome {
    let terms = unifier.terms_mut();
    let (binders, result) = (argument_types(terms, flex), terms.ty(flex));
    let all = bound_variables(terms, &binders);
    let kept: Arguments = (0..all.len()).filter(|&place| keeps(place)).map(|at| all[at]).collect();
    let body = super::branch::unknown(unifier, &kept, result);
    let terms = unifier.terms_mut();
    let (head, function) = (terms.prefix(flex, 0), close(terms, &binders, body));
    if unifier.bind(head, function) { Outcome::Pruned } else { Outcome::Failed }
}
