//! From a whole derivation to the part that the empty clause depends on.

use super::Proof;
use super::answer::answered;
use crate::input::justify;
use crate::logic::{Logic, Role, Terms};
use crate::record::{Content, Deferred, Origin, Step, StepId};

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
        let (steps, answer) = terms.verbatim(|terms| {
            // A clause of a definition turns out not to need the formula that it was made for.
            let steps = ancestors(&[], until_false(elaborate(terms, steps)));
            match answered(terms, logic, &steps) {
                Some((steps, answer)) => (ancestors(&[], without_copies(steps)), Some(answer)),
                None => (steps, None),
            }
        });
        Self { terms, logic, steps, answer }
    }
}

/// Has each step cite a clause itself, and not a copy that is inferred from it.
fn without_copies(mut steps: Vec<Step>) -> Vec<Step> {
    let mut places = Vec::new();
    for index in 0..steps.len() {
        steps[index].origin.renumber(&places);
        let Step { content, origin } = &steps[index];
        let is_same = |parent: &StepId| match (content, &steps[parent.index()].content) {
            (Content::Clause(own), Content::Clause(theirs)) => own == theirs,
            _ => false,
        };
        places.push(origin.parents().find(is_same).unwrap_or(StepId(index as u32)));
    }
    steps
}

/// Ends the steps where `$false` is first derived.
fn until_false(mut steps: Vec<Step>) -> Vec<Step> {
    let ends = |it: &Step| match it.origin {
        Origin::Inference { .. } => it.content.is_false(),
        Origin::Input { translation: Some(_), role, .. } => {
            role != Role::Conjecture && it.content.is_false()
        }
        _ => false,
    };
    if let Some(last) = steps.iter().position(ends) {
        steps.truncate(last + 1);
        steps[last].content = Content::Clause(Vec::new());
    }
    steps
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
