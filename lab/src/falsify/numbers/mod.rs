//! Arithmetic cases, for the theories that accept them.
//!
//! | module | its job |
//! |---|---|
//! | `term`, `case` | terms over numbers, problems of them, and TFF |
//! | `model` | what the operations mean, and periodic tables for the other symbols |
//! | `range` | the few values of a variable that settle a clause |
//! | `generate`, `shrink` | random cases, and the smaller ones near a failure |
//! | `property` | what must hold of a search |
//! | `store` | the evidence in a stored case |

mod case;
mod generate;
mod model;
mod property;
mod range;
mod shrink;
pub(super) mod store;
mod term;

pub(super) use case::Case;
pub(super) use generate::draw;
pub(super) use property::{check, is_accepted_by};
pub(super) use shrink::neighbours;
