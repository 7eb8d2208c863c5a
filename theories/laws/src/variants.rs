//! The variants of a symbol: the most general instances of `f(x₁ … xₙ)`, each with its normal form.
//!
//! A theory has finitely many variants of every term if it has for each of these (Cholewa, Meseguer
//! and Escobar). No search can show that there are infinitely many.

use std::ops::ControlFlow::{self, Continue};

use delsup_core::{Symbol, Term};

use crate::inverse::Inverse;
use crate::system::System;
use crate::unify::{Bench, Goal, Narrowing};

/// The values of the arguments, and last the normal form.
pub(crate) type Variant = Goal;

/// The variants that so many steps of narrowing find, and whether a further step would find none.
pub(crate) fn variants(
    bench: &mut Bench,
    system: &System,
    symbol: Symbol,
    depth: u32,
) -> (Vec<Variant>, bool) {
    let terms = &mut bench.terms;
    let sorts = terms.signature().parameters(symbol).to_vec();
    let mut parts: Vec<Term> =
        sorts.iter().zip(0..).map(|(&ty, at)| terms.variable(at, ty)).collect();
    parts.push(terms.app(symbol, &parts));
    let values = parts.into_iter().map(|it| (it, it)).collect();
    let mut all = vec![(Variant { values, pairs: Vec::new(), next: sorts.len() as u32 }, true)];
    let narrowing = &mut Narrowing { host: bench, system };
    let is_whole = (0..depth).try_for_each(|_| round(narrowing, &mut all)).is_continue();
    let has_ended = is_whole && all.iter().all(|it| !it.1);
    (all.into_iter().map(|it| it.0).collect(), has_ended)
}

/// Narrows the variants that have not been narrowed yet.
fn round(narrowing: &mut Narrowing<'_, Bench>, all: &mut Vec<(Variant, bool)>) -> ControlFlow<()> {
    let mut next = Vec::new();
    for (variant, is_new) in all.iter_mut().filter(|it| it.1) {
        *is_new = false;
        let normal = Vec::from_iter(variant.values.last().map(|it| it.1));
        let redexes = narrowing.system.redexes(&narrowing.host.terms, &normal);
        narrowing.narrow(&redexes, variant.next, &mut |bench, unifier| {
            next.push(variant.after(&mut bench.terms, unifier));
        })?;
    }
    for variant in next {
        if !narrowing.is_covered(all.iter().map(|it| &it.0), &variant)? {
            all.retain(|old| variant.covers(narrowing.host, &old.0) != Continue(true));
            all.push((variant, true));
        }
    }
    Continue(())
}

/// The inverses that one step of narrowing shows.
pub(crate) fn inverses(bench: &mut Bench, system: &System) -> Vec<Inverse> {
    let mut inverses = Vec::new();
    for symbol in system.defined() {
        let (variants, _) = variants(bench, system, symbol, 1);
        for place in 0..bench.terms.signature().parameters(symbol).len() {
            inverses.extend(variants.iter().filter(|it| it.pairs.is_empty()).find_map(|variant| {
                let mut parts: Vec<_> = variant.values.iter().map(|it| it.1).collect();
                let result = parts.pop()?;
                Inverse::of_variant(&mut bench.terms, (symbol, place), &parts, result)
            }));
        }
    }
    inverses
}
