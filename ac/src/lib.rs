//! Superposition modulo associativity and commutativity. `docs/ac.md` explains the calculi.
//!
//! | module | its job |
//! |---|---|
//! | `sum` | flat, sorted sums, and extensions |
//! | `matching` | matching modulo AC |
//! | `index` | the partners whose sums may unify |
//! | `unify` | the easy steps, the Diophantine method, and the small branching steps |
//! | `rules` | those small steps as inferences |
//! | `theories` | [`Eager`] and [`Delayed`] |
//! | `combination` | linear combinations, for groups and for arithmetic |
//! | `algebra` | [`Group`] and [`Ring`], which `docs/algebra.md` explains |
//!
//! The parts are public, for other calculi to use. They take a symbol for a sum only if its
//! [`Shape`](delsup_core::Shape) is `Ac`, and delay a pair with another theory's symbol on top.

mod algebra;
mod combination;
mod index;
mod matching;
mod rules;
mod sum;
mod theories;
mod unify;

pub use algebra::{Group, Ring};
pub use combination::{Combination, gather};
pub use matching::matches;
pub use rules::{ac_assign, ac_cancel, ac_discharge, ac_pair, ac_split, decompose};
pub use sum::{extensions, word_extensions};
pub use theories::{Delayed, Eager, LAWS, ac_symbols, unify_in_full, unify_in_steps};
pub use unify::pieces::{SumEquation, TakesWays, Way};
pub use unify::words::{first_letters, has_few_unifiers};
