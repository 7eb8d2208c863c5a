//! A reader and printer for the TPTP language, with source spans. It knows no logic.
//!
//! ```
//! use delsup_tptp::{Infix, Kind, Tree};
//!
//! let tree = Tree::parse("fof(both, axiom, p & q(a)).")?;
//! let statement = tree.statements().next().unwrap();
//! assert_eq!(statement.role(), "axiom");
//! assert_eq!(statement.formula().kind(), Kind::Infix(Infix::And));
//! assert_eq!(statement.formula().child(1).to_string(), "q(a)");
//! # Ok::<(), delsup_tptp::Error>(())
//! ```
//!
//! | module | its job |
//! |---|---|
//! | `decode` | bytes to text: [`decode()`] |
//! | `lexer`, `parser` | text to syntax, for every dialect |
//! | `read` | files and includes: [`Tree::read`], [`find_problem`], [`includes`] |
//! | `tree`, `statement`, `expr`, `kind`, `names` | the syntax tree: [`Tree`], [`Statement`], [`Expr`], [`Kind`] |
//! | `print`, `quote` | syntax to text: `Display`, [`quote_word`] |
//! | `source`, `error` | places and messages: [`Span`], [`Error`], [`Warning`] |
//! | `shuffle` | the same problem in another order and with other names: [`Tree::shuffle`] |
//! | `excerpt` | a statement that outlives its tree: [`Excerpt`] |

mod decode;
mod error;
mod excerpt;
mod expr;
mod kind;
mod lexer;
mod names;
mod parser;
mod print;
mod quote;
mod read;
mod shuffle;
mod source;
mod statement;
mod tree;

pub use decode::decode;
pub use error::{Error, Status, Warning};
pub use excerpt::Excerpt;
pub use expr::{Children, Expr};
pub use kind::{Infix, Kind, Language, Prefix, Quantifier};
pub use names::Name;
pub use parser::MAX_DEPTH;
pub use quote::{quote_distinct_object, quote_name, quote_word, token_length};
pub use read::{MAX_INCLUDE_DEPTH, find_problem, includes};
pub use source::{Location, Span};
pub use statement::Statement;
pub use tree::{Fragment, Tree};

/// Runs one level of a recursion that is as deep as the input, on a new stack segment if need be.
fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(64 << 10, 4 << 20, level)
}
