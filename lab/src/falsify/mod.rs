//! Looks for a small counterexample to a calculus.
//!
//! ```
//! use delsup_lab::falsify::Falsifier;
//!
//! Falsifier::new(delsup_fo::Delayed).cases(200).assert_survives();
//!
//! let report = Falsifier::new(delsup_fo::Delayed).without("bind").cases(200).run()?;
//! assert!(report.counterexample.is_some());
//! # Ok::<(), delsup_lab::falsify::Error>(())
//! ```
//!
//! | module | its job |
//! |---|---|
//! | `syntax`, `show`, `case` | terms and problems of its own, so that no oracle leans on the prover |
//! | `laws` | the Horn clauses that a theory builds in |
//! | `generate` | random cases, as a proptest strategy |
//! | `oracle` | finite models, ground unsatisfiability, ground inferences |
//! | `bridge`, `trial` | a case as the prover's clauses, and a search within a budget |
//! | `property` | what must hold of a case: [`Property`] |
//! | `shrink` | the smaller cases near a failure |
//! | `higher`, `numbers` | all of that for λ-terms, and for arithmetic |
//! | `specimen`, `mixture` | a case of any logic, and which logics a theory gets |
//! | `falsifier`, `report` | a whole run: [`Falsifier`] and [`Report`] |
//! | `diagnosis` | why the search of a counterexample misses a proof |
//! | `counterexample`, `store` | a [`Counterexample`], in words and as a file |

mod bridge;
mod case;
mod counterexample;
mod diagnosis;
mod error;
mod falsifier;
mod generate;
mod higher;
mod laws;
mod mixture;
mod numbers;
mod oracle;
mod property;
mod report;
mod show;
mod shrink;
mod specimen;
mod store;
mod syntax;
mod trial;

pub use counterexample::Counterexample;
pub use error::Error;
pub use falsifier::Falsifier;
pub use property::{Property, Verdict};
pub use report::{Report, Tally};
