//! Superpositions with an extension that no proof needs.

use super::clause::Side;
use crate::calculus::theory::Context;
use crate::logic::{Shape, Term, Terms};

/// Whether an extension rewrites what a variable of a sum or a word stands for. That is
/// superposition below a variable, which no proof needs.
#[inline]
pub(super) fn is_inside_variable(context: &mut Context, from: &Side, target: Term) -> bool {
    let Some((side, symbol)) = from.extends.zip(context.terms.symbol(target)) else { return false };
    let (side, shape) = (context.apply(side), context.terms.shape(target));
    (0..context.terms.arity(target)).any(|place| {
        let argument = context.terms.argument(target, place);
        context.terms.is_variable(argument) && {
            let value = context.apply(argument);
            let (part, whole) =
                (context.terms.parts(symbol, &side), context.terms.parts(symbol, &value));
            let mut sorted = whole.iter();
            match shape {
                Shape::Associative => whole.windows(part.len()).any(|window| window == part),
                Shape::Ac => part.iter().all(|it| sorted.any(|other| other == it)),
                _ => false,
            }
        }
    })
}

/// Whether two extensions of words have a context at the same end. Their overlap is then a smaller
/// one in a context.
#[inline]
pub(super) fn share_an_end(terms: &Terms, sides: [&Side; 2]) -> bool {
    let open_ends = |side: &Side| {
        let symbol =
            terms.symbol(side.term).filter(|_| terms.shape(side.term) == Shape::Associative)?;
        let (word, whole) =
            (terms.parts(symbol, side.extends.as_ref()?), terms.arguments(side.term));
        Some([!whole.starts_with(word), !whole.ends_with(word)])
    };
    matches!(
        sides.map(open_ends),
        [Some([true, _]), Some([true, _])] | [Some([_, true]), Some([_, true])]
    )
}
