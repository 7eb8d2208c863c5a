//! Experiments on calculi. Everything here is generic in the theory.
//!
//! | module | its job |
//! |---|---|
//! | [`falsify`] | looks for a small counterexample to a calculus's soundness or completeness |
//! | [`explain`] | says why two clauses do not meet, and why a search misses a proof |
//! | [`explore`] | records a search, for a page that shows it |
//! | `compare` | runs provers on problems, stores the results and reports on them; Unix only |
//! | `tune` | learns schedules from problems; Unix only |

#[cfg(unix)]
pub mod compare;
#[cfg(unix)]
mod digest;
pub mod explain;
pub mod explore;
pub mod falsify;
#[cfg(unix)]
mod journal;
mod page;
mod shared;
#[cfg(unix)]
pub mod tune;
