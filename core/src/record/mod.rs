//! The record of a derivation. Every later layer writes to it, and it knows none of them.
//!
//! | module | its job |
//! |---|---|
//! | `step` | the lines of a proof |
//! | `certificate` | why a clause is true in arithmetic |
//! | `rules` | the names of rules |
//! | `assumptions` | the guesses of splitting, and sets of them |
//! | `log` | how each chosen clause came about |
//! | `event` | what observers are told |

mod assumptions;
mod certificate;
mod event;
mod log;
mod rules;
mod step;

pub(crate) use assumptions::{Assumptions, Guess, Sets};
pub use certificate::{Certificate, Multiple};
pub use event::{Event, Obstacle, Place};
pub(crate) use log::{
    Activation, Aid, Inference, Instance, Lineage, Log, Number, Part, Reason, RecordId, Serial,
};
pub use rules::RuleInfo;
pub(crate) use rules::{CALCULUS, CORE, RuleId, SIMPLIFICATIONS};
pub use step::{Content, Origin, Overlap, Premise, Step, StepId};
pub(crate) use step::{Deferred, Translation};
