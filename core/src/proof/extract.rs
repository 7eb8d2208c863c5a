//! From a whole derivation to the part that the empty clause depends on.

use super::{Origin, Proof, Step, StepId};
use crate::{Logic, Terms};

impl Proof {
    /// Keeps the last step and its ancestors. A [`StepId`] is a place in `earlier` and then `later`.
    pub(crate) fn extract(terms: Terms, logic: Logic, earlier: &[Step], later: Vec<Step>) -> Self {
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
        let first = earlier.len();
        let earlier = earlier.iter().enumerate().filter(|&(index, _)| needed[index]);
        let earlier = earlier.map(|(index, step)| (index, step.clone()));
        let later = (first..).zip(later).filter(|&(index, _)| needed[index]);
        let mut places = vec![StepId(0); count];
        let mut steps = Vec::new();
        for (index, mut step) in earlier.chain(later) {
            match &mut step.origin {
                Origin::NegatedConjecture(parents) => {
                    parents.iter_mut().for_each(|parent| *parent = places[parent.index()]);
                }
                Origin::Inference { premises, .. } => {
                    premises.iter_mut().for_each(|cited| cited.step = places[cited.step.index()]);
                }
                _ => {}
            }
            places[index] = StepId(steps.len() as u32);
            steps.push(step);
        }
        Self { terms, logic, steps }
    }
}
