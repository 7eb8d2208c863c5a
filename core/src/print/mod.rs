//! Terms, clauses and formulas as text.
//!
//! `first_order` writes both TPTP's first-order syntax and the readable one; they differ only in
//! their [`Notation`]. `statement` has what depends on the [`Logic`](crate::Logic).

mod first_order;
mod notation;
mod statement;

use std::fmt::{self, Display};

pub(crate) use first_order::{Printer, separate};
pub(crate) use notation::Notation;

use crate::{Formula, Literal, Term, Terms, Type};

impl Terms {
    /// A term in TPTP syntax. Variables are `X0`, `X1` and so on. A binary symbol with more than
    /// two arguments is nested to the right.
    pub fn show(&self, term: Term) -> impl Display {
        fmt::from_fn(move |out| Printer::tptp(self).term(out, term))
    }

    /// A literal in TPTP syntax.
    pub fn show_literal(&self, literal: Literal) -> impl Display {
        fmt::from_fn(move |out| Printer::tptp(self).literal(out, literal))
    }

    /// A clause in CNF syntax. The empty clause is `$false`.
    pub fn show_clause(&self, literals: &[Literal]) -> impl Display {
        fmt::from_fn(move |out| Printer::tptp(self).clause(out, literals))
    }

    /// A formula in FOF syntax, or in TFF syntax where a variable's sort is not `$i`.
    pub fn show_formula(&self, formula: &Formula) -> impl Display {
        fmt::from_fn(move |out| Printer::tptp(self).formula(out, formula))
    }

    /// A type in TFF syntax, such as `(nat * nat) > $o`.
    pub fn show_type(&self, ty: Type) -> impl Display {
        fmt::from_fn(move |out| Printer::tptp(self).ty(out, ty))
    }
}
