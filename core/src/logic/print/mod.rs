//! Terms, clauses and formulas as text.
//!
//! `first_order` writes both TPTP's first-order syntax and the readable one; they differ only in
//! their [`Notation`]. `higher_order` writes λ-terms in either, and `infix` readable arithmetic.
//! `naming` gives variables short names.
//! `statement` has what depends on the [`Logic`](crate::Logic).

mod first_order;
mod higher_order;
mod infix;
mod naming;
mod notation;
mod statement;

use std::fmt::{self, Display};

pub(crate) use first_order::{Printer, separate};
pub use naming::Naming;
pub(crate) use notation::Notation;
pub(crate) use statement::Vocabulary;

use crate::logic::{Formula, Literal, Term, Terms, Type};

impl Terms {
    /// A term in TPTP syntax. Variables are `X0`, `X1` and so on. A binary symbol with more than
    /// two arguments is nested to the right. Here and below, the syntax is THF if it has to be.
    pub fn show(&self, term: Term) -> impl Display {
        fmt::from_fn(move |out| match Printer::fitting(self, [term]) {
            printer if printer.higher_order => {
                higher_order::Lambdas::write_alone(printer, out, term)
            }
            printer => printer.term(out, term),
        })
    }

    /// A literal in TPTP syntax.
    pub fn show_literal(&self, literal: Literal) -> impl Display {
        fmt::from_fn(move |out| Printer::fitting(self, literal.sides()).literal(out, literal))
    }

    /// A clause in CNF syntax. The empty clause is `$false`.
    pub fn show_clause(&self, literals: &[Literal]) -> impl Display {
        let sides = || literals.iter().flat_map(|literal| literal.sides());
        fmt::from_fn(move |out| Printer::fitting(self, sides()).clause(out, literals))
    }

    /// A formula in FOF syntax, or in TFF syntax where a variable's sort is not `$i`.
    pub fn show_formula(&self, formula: &Formula) -> impl Display {
        fmt::from_fn(move |out| Printer::fitting(self, formula.terms()).formula(out, formula))
    }

    /// A type in TFF syntax, such as `(nat * nat) > $o`, or in THF syntax if it takes a function or a formula.
    pub fn show_type(&self, ty: Type) -> impl Display {
        let is_higher = |&ty: &Type| ty == Type::BOOL || self.signature().split_arrow(ty).is_some();
        let needs_thf = self.signature().uncurry(ty).0.iter().any(is_higher);
        if needs_thf { Printer::thf(self) } else { Printer::tptp(self) }.show_type(ty)
    }
}
