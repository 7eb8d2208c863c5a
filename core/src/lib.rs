//! Terms, clauses, indices and the given-clause loop of delsup. It names no plugin.

mod clause_set;
mod clausify;
mod deadline;
mod formula;
mod input;
mod literal;
mod print;
mod problem;
mod proof;
mod relevance;
mod stack;
mod term;

pub use clause_set::{ClauseSet, InputClause};
pub use deadline::{Deadline, OutOfTime};
pub use formula::Formula;
pub use literal::Literal;
pub use problem::{InputFormula, Logic, Problem, Role};
pub use proof::{Content, Origin, Premise, Proof, Step, StepId};
pub use stack::with_stack;
pub use term::{
    Arguments, Head, Normaliser, Signature, Symbol, SymbolKind, Term, Terms, Type, TypeKind,
};
