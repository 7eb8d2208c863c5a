//! Higher-order cases, for the theories that accept them.
//!
//! | module | its job |
//! |---|---|
//! | `term`, `case`, `show` | simply typed λ-terms modulo βη, problems of them, and THF |
//! | `model` | evaluation in a small standard model |
//! | `generate`, `shrink` | random cases, and the smaller ones near a failure |
//! | `read`, `property` | the prover's terms as these, and what must hold of a search |
//! | `store` | the evidence in a stored case |

mod case;
mod generate;
mod model;
mod property;
mod read;
mod show;
mod shrink;
pub(super) mod store;
mod term;

pub(super) use case::Case;
pub(super) use generate::draw;
pub(super) use property::check;
pub(super) use shrink::neighbours;
