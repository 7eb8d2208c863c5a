//! Superposition modulo associativity and commutativity. `docs/ac.md` explains the calculi.
//!
//! | module | its job |
//! |---|---|
//! | `detect` | finds the AC symbols by their axioms |
//! | `sum` | flat, sorted sums, and extensions |
//! | `order` | AC-KBO and AC-RPO |
//! | `matching` | matching modulo AC |
//! | `unify` | the easy steps, the Diophantine method, and the small branching steps |
//! | `rules` | those small steps as inferences |
//! | `theories` | [`Eager`] and [`Delayed`] |

mod detect;
mod matching;
mod order;
mod rules;
mod sum;
mod theories;
mod unify;

pub use detect::ac_symbols;
pub use theories::{Delayed, Eager};
