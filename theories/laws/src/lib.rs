//! A calculus from a file of equations. `docs/laws.md` explains it.
//!
//! | module | its job |
//! |---|---|
//! | `load` | reads the laws, orients them, and checks that they are confluent |
//! | `system` | the rewrite rules, over the symbols of a file or of a problem |
//! | `matching` | matching modulo A and C, which gives the normal forms |
//! | `unify` | unification modulo A and C, and on top of it narrowing |
//! | `inverse` | the arguments that an equation can be solved for |
//! | `variants` | the bounded search for a term's variants |
//! | `theory`, `rules`, `modulo` | [`Laws`] as a theory, its inferences, and its matching |
//! | `report` | what `delsup theories FILE` prints |
//!
//! ```
//! let laws = delsup_laws::Laws::parse("flip.laws", "cnf(twice, axiom, f(f(X)) = X).")?;
//! assert!(laws.has_finite_variants());
//! # Ok::<(), delsup_laws::LawsError>(())
//! ```

mod inverse;
mod load;
mod matching;
mod modulo;
mod report;
mod rules;
mod system;
mod theory;
mod unify;
mod variants;

pub use load::LawsError;
pub use theory::Laws;
