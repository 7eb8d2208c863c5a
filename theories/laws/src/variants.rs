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
    let mut all = vec![Variant { values, pairs: Vec::new(), next: sorts.len() as u32 }];
    let (mut newest, mut narrowing) = (all.clone(), Narrowing { host: bench, system });
    for _ in 0..depth {
        match round(&mut narrowing, &mut all, &newest) {
            Continue(new) if new.is_empty() => return (all, true),
            Continue(new) => newest = new,
            ControlFlow::Break(()) => break,
        }
    }
    (all, false)
}

fn round(
    narrowing: &mut Narrowing<'_, Bench>,
    all: &mut Vec<Variant>,
    newest: &[Variant],
) -> ControlFlow<(), Vec<Variant>> {
    let (mut next, mut new) = (Vec::new(), Vec::new());
    for variant in newest {
        let normal = Vec::from_iter(variant.values.last().map(|it| it.1));
        let redexes = narrowing.system.redexes(&narrowing.host.terms, &normal);
        narrowing.narrow(&redexes, variant.next, &mut |bench, unifier| {
            next.push(variant.after(&mut bench.terms, unifier));
        })?;
    }
    for variant in next {
        if !narrowing.is_covered(all.iter(), &variant)? {
            for list in [&mut *all, &mut new] {
                list.retain(|old| !variant.covers(&mut narrowing.host.terms, old));
                list.push(variant.clone());
            }
        }
    }
    Continue(new)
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
