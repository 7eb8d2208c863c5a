//! Experiments on calculi. Everything here is generic in the theory.
//!
//! | module | its job |
//! |---|---|
//! | [`falsify`] | looks for a small counterexample to a calculus's soundness or completeness |

pub mod falsify;
