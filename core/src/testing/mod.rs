//! Tests for a calculus: "these premises give exactly these conclusions", and the laws of orderings.
//!
//! ```
//! # use delsup_core::{Rule, Signature, Symbol, Term, UnificationTheory, Unifier};
//! use delsup_core::testing::calculus;
//!
//! #[derive(Clone)]
//! struct Lazy;
//!
//! impl UnificationTheory for Lazy {
//!     fn name(&self) -> &str {
//!         "lazy"
//!     }
//!
//!     fn is_free(&self, _: &Signature, _: Symbol) -> bool {
//!         true
//!     }
//!
//!     fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
//!         unifier.delay(left, right);
//!         unifier.emit();
//!     }
//!
//!     fn rules(&self) -> Vec<Rule> {
//!         Vec::new()
//!     }
//! }
//!
//! let sup = calculus(Lazy).rule("sup");
//! sup.on(["f(b) = a", "~p(f(X))"]).gives(["~p(a) | f(b) != f(Y)"]);
//! sup.on(["f(b) = a | [d != c]", "~p(f(X))"]).gives_nothing();
//! calculus(Lazy).on(["b = a", "p(b)"]).simplifies_to(["b = a", "p(a)"]);
//! ```
//!
//! Clauses are in CNF syntax, and `$false` is the empty one. They are compared up to the names of
//! variables, the order of literals and the order of an equation's sides.
//!
//! A negative literal in brackets is a constraint. In a premise that selects it; of several, one is
//! selected. Marks in conclusions are compared only if an expected clause has a bracket.
//!
//! Unless a test says otherwise, nothing else is selected, and the ordering is Knuth–Bendix with
//! unit weights and an alphabetical precedence (`a ≺ b ≺ f`), with atoms above all other terms.
//!
//! Like `assert!`, everything here panics when a test fails or is ill-formed.

mod calculus;
#[cfg(test)]
pub(crate) mod naive;
mod order_laws;
mod premises;
pub(crate) mod random;
#[cfg(test)]
mod tests;
mod text;
mod variants;

pub use calculus::{Calculus, calculus};
pub use order_laws::assert_order_laws;
pub use premises::Premises;
