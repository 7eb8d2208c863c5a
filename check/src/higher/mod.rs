//! Proofs in higher-order logic.
//!
//! λ-terms live in the one graph, under heads that mean nothing to the first-order code. So that
//! code compares formulas, checks new symbols and decides ground problems here too.
//!
//! | module | its job |
//! |---|---|
//! | `lambda` | λ-terms, normal modulo βη |
//! | `read`, `read_logic` | syntax to well-typed λ-terms |
//! | `outline` | the connectives and quantifiers at the top of a λ-term, as a first-order formula |
//! | `lower` | a λ-term that is first-order in substance, as a first-order formula throughout |
//! | `simplify` | Boolean simplification |
//! | `instances` | the facts that an inference cites, with definitions unfolded |
//! | `meaning` | valid facts about the logical terms among them |
//! | `agreement` | which functions among them are equal, by equations that apply below λ |

mod agreement;
mod instances;
mod lambda;
mod lower;
mod meaning;
mod outline;
mod read;
mod read_logic;
mod simplify;

pub(crate) use lambda::Operator;
pub(crate) use lower::Lowering;
pub(crate) use read::{Reader, unapply};
