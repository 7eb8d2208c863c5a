//! Superposition with arithmetic, by unification with abstraction. `docs/arithmetic.md` explains it.
//!
//! | module | its job |
//! |---|---|
//! | `polynomial`, `normal` | sums of monomials, and the normal form of terms |
//! | `comparison` | a literal as a polynomial with a sign |
//! | `lemma`, `meaning` | clauses that are true in arithmetic, with their certificates |
//! | `order`, `index`, `matching`, `unify` | what core asks of a theory |
//! | `rules` | the inferences and simplifications |
//! | `ground` | the solver for ground clauses |
//! | `instances` | ground instances of the others, for that solver |
//! | `idle` | whether a problem needs its arithmetic: [`looks_idle`] |
//! | `theory`, `baseline`, `higher` | [`Arith`] and [`Instances`]; [`Axioms`]; [`HigherOrder`] |

mod baseline;
mod comparison;
mod ground;
mod higher;
mod idle;
mod index;
mod instances;
mod lemma;
mod matching;
mod meaning;
mod normal;
mod order;
mod polynomial;
mod rules;
mod theory;
mod unify;

pub use baseline::Axioms;
pub use higher::HigherOrder;
pub use idle::looks_idle;
pub use theory::{Arith, Instances};
