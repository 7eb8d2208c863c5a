//! The branching steps on a flex-rigid pair `x s₁ … sₙ ≟ f t₁ … tₘ`.

use delsup_core::{Arguments, Head, Term, Type, Unifier};

use super::Pair;
use crate::lambda::{HUGE, abstract_over, argument_types, bound_variables, close};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// Pairs the arguments off from the right, as if application were a symbol.
    Curry,
    /// `x → λȳ. f t̄`, with `yᵢ` for each occurrence of `sᵢ`.
    Generalise,
    /// `x → λȳ. f (z₁ ȳ) … (zₘ ȳ)`.
    Imitate,
    /// `x → λȳ. yᵢ (z₁ ȳ) … (zₚ ȳ)`.
    Project,
}

/// Takes the pairs that are left to solve.
type Next<'a> = dyn FnMut(&mut Unifier<'_>, Vec<Pair>) + 'a;

impl Step {
    pub(super) const ALL: &[Self] = &[Self::Curry, Self::Generalise, Self::Project, Self::Imitate];
    pub(super) const FREE: &[Self] = &[Self::Curry, Self::Generalise];
    /// These alone give every unifier.
    pub(super) const HUET: &[Self] = &[Self::Project, Self::Imitate];

    /// The other steps make the problem smaller, so they cost no depth.
    pub(crate) fn cost(self) -> u32 {
        u32::from(matches!(self, Self::Imitate | Self::Project))
    }

    /// Calls `next` for each way to take this step, with its binding in place.
    pub(crate) fn each(self, unifier: &mut Unifier<'_>, pair: &Pair, next: &mut Next<'_>) {
        let terms = unifier.terms_mut();
        let binders = argument_types(terms, pair.left);
        let parameters = bound_variables(terms, &binders);
        let heads: Arguments = match (self, terms.head(pair.right)) {
            (Self::Imitate, Head::Symbol(symbol)) => [terms.app(symbol, &[])].into_iter().collect(),
            (Self::Imitate, _) => return,
            (Self::Project, _) => parameters.clone(),
            (Self::Curry, _) => return curry(unifier, pair, next),
            (Self::Generalise, _) => return generalise(unifier, pair, next),
        };
        let (variable, sort) = (terms.prefix(pair.left, 0), terms.ty(pair.left));
        for head in heads {
            if unifier.terms().signature().uncurry(unifier.terms().ty(head)).1 != sort {
                continue;
            }
            unifier.attempt(|unifier| {
                let body = saturate(unifier, head, &parameters);
                let function = close(unifier.terms_mut(), &binders, body);
                if unifier.bind(variable, function) {
                    next(unifier, vec![Pair { is_argument: false, ..pair.clone() }]);
                }
            });
        }
    }
}

fn curry(unifier: &mut Unifier<'_>, pair: &Pair, next: &mut Next<'_>) {
    let terms = unifier.terms_mut();
    let Some(kept) = terms.arity(pair.right).checked_sub(terms.arity(pair.left)) else { return };
    let (variable, prefix) = (terms.prefix(pair.left, 0), terms.prefix(pair.right, kept));
    let rest = terms.arguments(pair.left).iter().zip(&terms.arguments(pair.right)[kept..]);
    let pairs = rest.map(|(&left, &right)| pair.with(left, right)).collect();
    unifier.attempt(|unifier| {
        if unifier.bind(variable, prefix) {
            next(unifier, pairs);
        }
    });
}

/// It leaves out what currying or one projection would give.
fn generalise(unifier: &mut Unifier<'_>, pair: &Pair, next: &mut Next<'_>) {
    let terms = unifier.terms_mut();
    let (arguments, rigid) = (Arguments::from_slice(terms.arguments(pair.left)), pair.right);
    let is_inside = |&it: &Term| it != rigid && terms.contains(rigid, it);
    if terms.loose(pair.left).max(terms.loose(rigid)) > 0
        || terms.size(rigid) > HUGE
        || !arguments.iter().any(is_inside)
    {
        return;
    }
    let (variable, function) =
        (terms.prefix(pair.left, 0), abstract_over(terms, &arguments, rigid));
    let is_curried = terms.head(function) != Head::Lambda;
    unifier.attempt(|unifier| {
        if !is_curried && unifier.bind(variable, function) {
            next(unifier, Vec::new());
        }
    });
}

/// A fresh variable applied to `arguments`, as a term of the type `ty`.
pub(crate) fn unknown(unifier: &mut Unifier<'_>, arguments: &[Term], ty: Type) -> Term {
    let terms = unifier.terms_mut();
    let types: Vec<_> = arguments.iter().map(|&argument| terms.ty(argument)).collect();
    let ty = terms.signature_mut().arrow(&types, ty);
    let variable = unifier.fresh(ty);
    unifier.terms_mut().apply(variable, arguments)
}

/// `head` with all its arguments, each of them [`unknown`] over `parameters`.
pub(crate) fn saturate(unifier: &mut Unifier<'_>, head: Term, parameters: &[Term]) -> Term {
    let (types, _) = unifier.terms().signature().uncurry(unifier.terms().ty(head));
    let arguments: Arguments = types.iter().map(|&ty| unknown(unifier, parameters, ty)).collect();
    unifier.terms_mut().apply(head, &arguments)
}
