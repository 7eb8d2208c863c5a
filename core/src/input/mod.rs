//! From TPTP to the clauses that a search starts from.
//!
//! | module | its job |
//! |---|---|
//! | `read`, `problem` | from syntax to a type-checked [`Problem`] |
//! | `clausify`, `clause_set` | from a problem to a [`ClauseSet`] |
//! | `relevance` | SInE |

mod clause_set;
mod clausify;
mod problem;
mod read;
mod relevance;

pub use clause_set::{ClauseSet, InputClause};
pub(crate) use clausify::{ASK, Renaming, justify, predicate};
pub use problem::{InputFormula, Problem};
