//! Proofs, and how they are written.

mod step;

pub use step::{Content, Origin, Premise, Step, StepId};
