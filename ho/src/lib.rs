//! Higher-order superposition with delayed unification. `docs/ho.md` explains the calculus.
//!
//! | module | its job |
//! |---|---|
//! | `lambda`, `logic` | take λ-terms and formulas apart, and build them |
//! | `unify` | first-order and pattern pairs at once; Huet's steps as far as the depth allows, or as a stream |
//! | `matching` | matching for rewriting and subsumption |
//! | `order` | KBO and LPO, stable under β-reducing substitutions |
//! | `index` | partners by type, whatever their functional arguments |
//! | `rules` | the inferences and simplifications, one family to a file |
//! | `theory`, `eager` | [`Delayed`], and its baseline [`Eager`] |

mod eager;
mod index;
mod lambda;
mod logic;
mod matching;
mod order;
mod rules;
mod theory;
mod unify;

pub use eager::Eager;
pub use theory::Delayed;
