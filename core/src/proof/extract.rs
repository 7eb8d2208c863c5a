//! From a whole derivation to the part that the empty clause depends on.

use super::{Origin, Proof, Step, StepId};
use crate::clausify::{Deferred, justify};
use crate::{Logic, Terms};

impl Proof {
    /// Keeps the last step and its ancestors. A [`StepId`] is a place in `earlier` and then `later`.
    pub(crate) fn extract(
        mut terms: Terms,
        logic: Logic,
        earlier: &[Step],
        later: Vec<Step>,
    ) -> Self {
        let steps = ancestors(earlier, later);
        // Clausification ran before any theory chose a normal form.
        let steps = terms.verbatim(|terms| elaborate(terms, steps));
        // A clause of a definition turns out not to need the formula that it was made for.
        Self { terms, logic, steps: ancestors(&[], steps) }
    }
}

fn ancestors(earlier: &[Step], later: Vec<Step>) -> Vec<Step> {
    let count = earlier.len() + later.len();
    let mut needed = vec![false; count];
    if let Some(last) = needed.last_mut() {
        *last = true;
    }
    for (index, step) in (0..count).rev().zip(earlier.iter().chain(&later).rev()) {
        if needed[index] {
            step.origin.parents().for_each(|parent| needed[parent.index()] = true);
        }
    }
    let later = (earlier.len()..).zip(later).filter(|&(index, _)| needed[index]);
    let earlier = earlier.iter().enumerate().filter(|&(index, _)| needed[index]);
    let mut places = vec![StepId(0); count];
    let mut steps = Vec::new();
    for (index, mut step) in earlier.map(|(index, step)| (index, step.clone())).chain(later) {
        step.origin.renumber(&places);
        places[index] = Step::push(&mut steps, step);
    }
    steps
}

/// Replaces each deferred origin by real steps. The clauses of one formula stand together.
fn elaborate(terms: &mut Terms, old: Vec<Step>) -> Vec<Step> {
    let (mut steps, mut places) = (Vec::new(), Vec::new());
    let mut origins = Vec::new().into_iter();
    let mut old = old.into_iter();
    while let Some(mut step) = old.next() {
        if let Origin::Deferred(first) = step.origin {
            if origins.len() == 0 {
                let sibling = |step: &Step| match step.origin {
                    Origin::Deferred(next) if next.formula == first.formula => Some(next),
                    _ => None,
                };
                let siblings = std::iter::once(&step).chain(old.as_slice()).map_while(sibling);
                let mut wanted: Vec<Deferred> = siblings.collect();
                wanted.iter_mut().for_each(|next| next.formula = places[first.formula.index()]);
                origins = justify(terms, &mut steps, &wanted).into_iter();
            }
            step.origin = origins.next().expect("each wanted clause has an origin");
        } else {
            step.origin.renumber(&places);
        }
        places.push(Step::push(&mut steps, step));
    }
    steps
}
