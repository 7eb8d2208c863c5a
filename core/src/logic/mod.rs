//! Terms, literals and formulas, and what can be done with them alone.

mod deadline;
mod dialect;
mod formula;
mod literal;
mod print;
mod stack;
mod substitution;
mod term;

pub use deadline::{Deadline, OutOfTime};
pub use dialect::{Logic, Role};
pub use formula::Formula;
pub use literal::Literal;
pub use print::Naming;
pub(crate) use print::{Printer, Vocabulary, separate};
pub use stack::with_stack;
pub(crate) use substitution::Occurrence;
pub use substitution::{Matching, Substitution};
pub use term::{
    Arguments, Head, Logical, Normaliser, Number, NumberSort, Operation, Shape, Signature, Symbol,
    SymbolKind, Term, Terms, Type, TypeKind,
};
pub(crate) use term::{Importer, Scheme};
