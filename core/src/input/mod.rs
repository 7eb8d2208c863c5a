//! From TPTP to the clauses that a search starts from.
//!
//! | module | its job |
//! |---|---|
//! | `read`, `problem` | from syntax to a type-checked [`Problem`] |
//! | `monomorphise` | which instances of polymorphic formulas it gets |
//! | `lower` | a higher-order problem that is first-order in substance, as a first-order one |
//! | `clausify`, `clause_set` | from a problem to a [`ClauseSet`] |
//! | `laws` | where the clauses state a theory's laws |
//! | `relevance` | SInE |

mod clause_set;
mod clausify;
mod laws;
mod lower;
mod monomorphise;
mod problem;
mod read;
mod relevance;

pub(crate) use clause_set::Lemma;
pub use clause_set::{ClauseSet, InputClause};
pub(crate) use clausify::{ASK, Renaming, justify, predicate};
pub use laws::Structure;
pub(crate) use laws::{find_laws, stated_sums};
pub use problem::{InputFormula, Problem};
