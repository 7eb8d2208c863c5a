//! The calculus of *Superposition with Delayed Unification*, its two refinements, and standard
//! superposition. Sup, VSup, EqFact and VEqFact are core's; a theory says how far they unify.
//!
//! | theory | partners | unification during an inference |
//! |---|---|---|
//! | [`Eager`] | discrimination tree | all of it |
//! | [`Delayed`] | top-symbol hash map | one step; arguments become constraints |
//! | [`Fingerprint`] | fingerprint index | the same |
//! | [`Bind`] | fingerprint index | also solves `x ≉ t` and `t ≉ t` at once |
//!
//! The rules are public, for other calculi to use: [`decompose()`], [`bind()`], [`refl_del()`],
//! [`eq_res()`] and [`var_elim()`].

mod bind;
mod decompose;
mod eq_res;
mod refl_del;
mod theories;
mod var_elim;

pub use bind::bind;
pub use decompose::decompose;
pub use eq_res::eq_res;
pub use refl_del::refl_del;
pub use theories::{Bind, Delayed, Eager, Fingerprint};
pub use var_elim::var_elim;
