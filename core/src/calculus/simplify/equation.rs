//! One rewrite rule, and one step with it.

use std::cmp::Ordering;

use crate::calculus::infer::ClauseId;
use crate::calculus::theory::Context;
use crate::logic::{Matching, Term, Terms};

/// A unit equation, read from left to right.
#[derive(Clone, Copy, Debug)]
pub(super) struct Equation {
    pub(super) clause: ClauseId,
    pub(super) left: Term,
    pub(super) right: Term,
    pub(super) oriented: bool,
    /// Two variables. An instance is oriented only if the first is not below the second.
    pivots: Option<[u32; 2]>,
}

impl Equation {
    pub(super) fn new(
        terms: &Terms,
        clause: ClauseId,
        [left, right]: [Term; 2],
        oriented: bool,
    ) -> Self {
        let pivots = if oriented { None } else { pivots(terms, left, right) };
        Self { clause, left, right, oriented, pivots }
    }

    /// The smaller term that the equation rewrites `term` to. Its matcher stays in `matching`.
    #[inline]
    pub(super) fn apply(
        &self,
        context: &mut Context,
        matching: &mut Matching,
        term: Term,
    ) -> Option<Term> {
        let mut result = None;
        matching.undo(0);
        context.match_pairs(matching, &[(self.left, term)], &mut |context, matching| {
            // This saves building the many permutations that turn out to be no smaller.
            if let Some([Some(first), Some(second)]) =
                self.pivots.map(|it| it.map(|it| matching.get(it)))
                && !context.order.terms(&context.terms, first, second).is_some_and(Ordering::is_ge)
            {
                return false;
            }
            let right = matching.apply(&mut context.terms, self.right);
            let is_smaller = self.oriented || context.order.greater(&context.terms, term, right);
            result = is_smaller.then_some(right);
            is_smaller
        });
        result
    }
}

/// The first subterms in which the sides of a permutation differ, if both are variables. Each pair
/// of terms on the way down to them is a permutation too, or differs in one argument only.
fn pivots(terms: &Terms, left: Term, right: Term) -> Option<[u32; 2]> {
    let heads = |side| {
        let mut heads = Vec::new();
        terms.walk(side, |term| {
            heads.push(terms.head_code(term));
            true
        });
        heads.sort_unstable();
        heads
    };
    let is_plain = |side| terms.is_syntactic(side) && terms.size(side) <= Terms::SMALL;
    if !(is_plain(left) && is_plain(right) && heads(left) == heads(right)) {
        return None;
    }
    let mut pair = (left, right);
    while terms.symbol(pair.0).is_some() && terms.same_top(pair.0, pair.1) {
        let arguments = terms.arguments(pair.0).iter().zip(terms.arguments(pair.1));
        let mut different = arguments.filter(|(one, other)| one != other);
        let (&one, &other) = different.next()?;
        if different.next().is_some() && heads(pair.0) != heads(pair.1) {
            return None;
        }
        pair = (one, other);
    }
    Some([terms.as_variable(pair.0)?, terms.as_variable(pair.1)?])
}
