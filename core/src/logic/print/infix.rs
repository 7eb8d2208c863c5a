//! Sums, products and comparisons in the readable notation, as in `0 ≤ 2·x − y + 1`.

use std::fmt::{Formatter, Result};

use super::first_order::{Printer, bracket, separate};
use crate::logic::{Number, Operation, Term};

impl Printer<'_> {
    /// The operation on top of a term, if it is written with a sign.
    pub(super) fn infix(self, term: Term) -> Option<Operation> {
        use Operation::{Difference, Greater, GreaterEq, Less, LessEq, Negation, Product, Sum};
        let operation =
            self.terms.operation(term).filter(|_| self.notation.infix && !self.higher_order)?;
        matches!(
            operation,
            Less | LessEq | Greater | GreaterEq | Negation | Sum | Difference | Product
        )
        .then_some(operation)
    }

    pub(super) fn operation(
        self,
        out: &mut Formatter<'_>,
        operation: Operation,
        term: Term,
    ) -> Result {
        let arguments = self.terms.arguments(term);
        let mut compare = |sign, [below, above]: [usize; 2]| {
            separate(out, [below, above], sign, |out, at| self.term(out, arguments[at]))
        };
        match operation {
            Operation::Less => compare(" < ", [0, 1]),
            Operation::LessEq => compare(" ≤ ", [0, 1]),
            Operation::Greater => compare(" < ", [1, 0]),
            Operation::GreaterEq => compare(" ≤ ", [1, 0]),
            Operation::Negation => out.write_str("−").and_then(|()| self.factor(out, arguments[0])),
            Operation::Product if self.is_negative(term) => self.summand(out, term, ["", "−"]),
            Operation::Product => separate(out, arguments, "·", |out, &it| self.factor(out, it)),
            Operation::Difference => {
                separate(out, arguments, " − ", |out, &it| self.factor(out, it))
            }
            _ => arguments.iter().zip(0..).try_for_each(|(&it, place)| {
                self.summand(out, it, if place == 0 { ["", "−"] } else { [" + ", " − "] })
            }),
        }
    }

    /// Whether a term is a negative numeral, or a product that begins with one.
    fn is_negative(self, term: Term) -> bool {
        self.terms.value(self.factors(&term)[0]).is_some_and(|it| *it < Number::ZERO)
    }

    fn factors<'t>(&'t self, term: &'t Term) -> &'t [Term] {
        let is_product = self.infix(*term) == Some(Operation::Product);
        if is_product { self.terms.arguments(*term) } else { std::slice::from_ref(term) }
    }

    fn summand(self, out: &mut Formatter<'_>, term: Term, [plus, minus]: [&str; 2]) -> Result {
        if !self.is_negative(term) {
            let is_loose = self.infix(term).is_some_and(|it| it != Operation::Product);
            return out
                .write_str(plus)
                .and_then(|()| bracket(out, is_loose, |out| self.term(out, term)));
        }
        let (&numeral, others) = self.factors(&term).split_first().expect("a product has factors");
        let name = self.terms.symbol(numeral).map_or("", |it| self.terms.signature().name(it));
        let is_implied = !others.is_empty() && self.terms.value(numeral) == Some(&Number::NEG_ONE);
        out.write_str(minus)?;
        if !is_implied {
            write!(
                out,
                "{}{}",
                name.trim_start_matches('-'),
                if others.is_empty() { "" } else { "·" }
            )?;
        }
        separate(out, others, "·", |out, &it| self.factor(out, it))
    }

    fn factor(self, out: &mut Formatter<'_>, term: Term) -> Result {
        let is_loose = self.infix(term).is_some_and(|it| it != Operation::Product);
        bracket(out, is_loose || self.is_negative(term), |out| self.term(out, term))
    }
}
