//! Follows each constraint of a proof from the step that leaves it to the steps that work it off.

use rustc_hash::FxHashMap;

use super::lines::Listing;
use crate::logic::Literal;
use crate::record::{Content, Origin, Step};

/// The line that left a constraint, and its place among the constraints of that line.
type Birth = (usize, usize);

/// A constraint lives on in a conclusion that has its instance, unless the rule was applied to it.
pub(super) fn follow(listing: &mut Listing<'_>) {
    let mut terms = None;
    // By line: each constraint by its index in the clause, with where it was left.
    let mut living: Vec<Vec<(usize, Birth)>> = Vec::new();
    for (line, step) in listing.steps.iter().enumerate() {
        let (own, mut inherited) = (literals(step), Vec::new());
        let premises = step.origin.premises();
        for (place, premise) in premises.iter().enumerate() {
            let Some(parent) = listing.line_of[premise.step.index()] else { continue };
            let bindings: FxHashMap<_, _> = premise.bindings.iter().copied().collect();
            for &(index, birth) in &living[parent] {
                let terms = terms.get_or_insert_with(|| listing.proof.terms.clone());
                let instance = literals(listing.steps[parent])[index].map(|side| {
                    terms.substitute(side, |terms, variable| {
                        let value = terms.as_variable(variable).and_then(|it| bindings.get(&it));
                        value.copied().unwrap_or(variable)
                    })
                });
                let is_heir = |it: &Literal| it.constraint && it.same_as(instance);
                let is_free = |at: &usize| inherited.iter().all(|(taken, _)| taken != at);
                let heirs = || (0..own.len()).filter(|&at| is_heir(&own[at]));
                match heirs().find(is_free).or_else(|| heirs().next()) {
                    Some(heir) if !works_on(step, place, index) => inherited.push((heir, birth)),
                    // A clause that only helps to simplify another keeps its constraints.
                    _ if place > 0 && !has_site(step, place) => {}
                    _ => {
                        let ends = &mut listing.lines[birth.0].constraints[birth.1].1;
                        ends.extend((ends.last() != Some(&line)).then_some(line));
                    }
                }
            }
        }
        inherited.sort_unstable();
        inherited.dedup();
        for (index, &literal) in own.iter().enumerate().filter(|(_, it)| it.constraint) {
            if inherited.iter().all(|&(taken, _)| taken != index) {
                let left = &mut listing.lines[line].constraints;
                inherited.push((index, (line, left.len())));
                left.push((
                    listing.namings[line].clause(&listing.proof.terms, &[literal]),
                    Vec::new(),
                ));
            }
        }
        living.push(inherited);
    }
}

fn literals(step: &Step) -> &[Literal] {
    match &step.content {
        Content::Clause(literals) => literals,
        Content::Formula(_) => &[],
    }
}

fn sites(step: &Step, premise: usize) -> impl Iterator<Item = usize> {
    let overlap = match &step.origin {
        Origin::Inference { overlap, .. } => &overlap[..],
        _ => &[],
    };
    overlap.iter().filter(move |site| site.premise == premise).map(|site| site.literal)
}

fn has_site(step: &Step, premise: usize) -> bool {
    sites(step, premise).next().is_some()
}

fn works_on(step: &Step, premise: usize, literal: usize) -> bool {
    sites(step, premise).any(|it| it == literal)
}
