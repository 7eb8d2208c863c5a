//! What may be concluded from clauses, and when a clause is redundant. Each module imports only
//! those above it here.
//!
//! | module | its job |
//! |---|---|
//! | `strategy` | the choices and the limits of one search |
//! | `order`, `index` | orderings and term indices |
//! | `theory` | [`UnificationTheory`](theory::UnificationTheory), and the handles through which it works |
//! | `infer` | superposition, factoring and literal selection |
//! | `simplify` | demodulation, subsumption and their like |

pub(crate) mod index;
pub(crate) mod infer;
pub(crate) mod order;
pub(crate) mod simplify;
pub(crate) mod strategy;
pub(crate) mod theory;
