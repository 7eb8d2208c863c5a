//! Proofs, and how they are written.

mod dot;
mod extract;
mod names;
mod sharing;
mod step;
#[cfg(test)]
mod tests;
mod text;
mod tstp;

pub use step::{Content, Origin, Premise, Step, StepId};

use crate::{Logic, Terms};

/// A refutation: the steps that the empty clause depends on, and the empty clause.
#[derive(Clone, Debug)]
pub struct Proof {
    terms: Terms,
    logic: Logic,
    steps: Vec<Step>,
}

impl Proof {
    /// The steps. Premises come before their conclusions, and the empty clause comes last.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The signature and terms of the steps.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The logic that the proof is written in.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// The name of each inference's rule, in the order of the steps.
    pub fn rules(&self) -> impl Iterator<Item = &'static str> {
        self.steps.iter().filter_map(|step| match step.origin {
            Origin::Inference { rule, .. } => Some(rule),
            _ => None,
        })
    }
}
