//! Experiments on calculi. Everything here is generic in the theory.
//!
//! | module | its job |
//! |---|---|
//! | [`falsify`] | looks for a small counterexample to a calculus's soundness or completeness |
//! | `compare` | runs provers on problems, stores the results and reports on them; Unix only |
//! | `tune` | learns schedules from problems; Unix only |

#[cfg(unix)]
pub mod compare;
pub mod falsify;
#[cfg(unix)]
pub mod tune;
