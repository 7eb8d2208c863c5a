//! Numerals, and the operations on them. An operation has the sort of its arguments.

use dashu_int::{IBig, UBig};
use delsup_tptp::{Error, Expr, Kind, Status, Warning};

use super::formulas::{Elaborator, brief};
use crate::logic::{Logic, Number, NumberSort, Operation, SymbolKind, Term, Type};

/// A few bytes with a larger exponent would take long to write out.
const MAX_EXPONENT: usize = 10_000;

/// The sort that a numeral's spelling gives it.
pub(super) fn sort_of_numeral(text: &str) -> NumberSort {
    match text {
        _ if text.contains('/') => NumberSort::Rational,
        _ if text.contains(['.', 'e', 'E']) => NumberSort::Real,
        _ => NumberSort::Integer,
    }
}

fn value(text: &str) -> Result<Number, String> {
    let integer = |text: &str| text.parse::<IBig>().map_err(|_| "this is no number".to_owned());
    if let Some((above, below)) = text.split_once('/') {
        let below = Some(integer(below)?).filter(|it| !it.is_zero());
        let below = below.ok_or("a rational cannot have the denominator 0")?;
        return Ok(Number::from_parts_signed(integer(above)?, below));
    }
    let (decimal, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<isize>().ok().filter(|it| it.unsigned_abs() <= MAX_EXPONENT);
    let exponent = exponent
        .ok_or_else(|| format!("this number's exponent is beyond the limit of ±{MAX_EXPONENT}"))?;
    let (whole, fraction) = decimal.split_once('.').unwrap_or((decimal, ""));
    let digits = Number::from(integer(&format!("{whole}{fraction}"))?);
    let shift = exponent - fraction.len() as isize;
    let power = Number::from(UBig::from(10u8).pow(shift.unsigned_abs()));
    Ok(if shift < 0 { digits / power } else { digits * power })
}

/// The operation at the top of an expression.
pub(super) fn operation(expr: Expr<'_>) -> Option<Operation> {
    expr.spelling().filter(|_| matches!(expr.kind(), Kind::Defined(_))).and_then(Operation::named)
}

impl<'t> Elaborator<'_, 't> {
    pub(super) fn numeral(&mut self, expr: Expr<'t>) -> Result<Term, Error> {
        let text = expr.spelling().unwrap_or_default();
        let value = value(text).map_err(|cause| expr.error(Status::InputError, cause))?;
        if self.symbols.logic != Logic::Untyped {
            return Ok(self.terms.number(&value, sort_of_numeral(text)));
        }
        let kind = self.symbols.untyped_numerals;
        if kind == SymbolKind::NumberObject {
            self.symbols.warnings[2].get_or_insert_with(|| {
                let cause = format!("`{}` is a number in an untyped problem", brief(expr));
                let reading = "such numbers are read as distinct objects, one for each value";
                Warning::new(expr.error(Status::TypeError, cause), reading)
            });
        } else if sort_of_numeral(text) != NumberSort::Integer {
            let cause = "the theory takes only integers in an untyped problem";
            return Err(expr.error(Status::Inappropriate, cause));
        }
        let symbol = self.terms.signature_mut().numeral_of(&value, Type::INDIVIDUAL, kind);
        Ok(self.terms.app(symbol, &[]))
    }

    /// An operation with all its arguments, in first-order syntax.
    pub(super) fn first_order_operation(
        &mut self,
        expr: Expr<'t>,
        operation: Operation,
    ) -> Result<Term, Error> {
        let (name, arity) = (operation.name(), operation.arity());
        if expr.arity() != arity {
            let cause = format!("`{name}` has arity {arity}, and not {}", expr.arity());
            return Err(expr.error(Status::TypeError, cause));
        }
        let operands = self.first_order_operands(expr)?;
        self.operation_on(expr, operation, self.terms.ty(operands[0]), &operands)
    }

    /// An operation, with the number of arguments that it has taken. With none, its place types it.
    pub(super) fn curried_operation(
        &mut self,
        (head, operation): (Expr<'t>, Operation),
        arguments: &[Expr<'t>],
        hint: Option<Type>,
    ) -> Result<(Term, usize), Error> {
        let own = &arguments[..arguments.len().min(operation.arity())];
        let integers = self.inferring.then(|| self.terms.signature_mut().integers());
        let operands = if own.is_empty() { Default::default() } else { self.alike(own, integers)? };
        let placed = hint.and_then(|ty| Some(self.terms.signature().split_arrow(ty)?.0));
        let Some(ty) = operands.first().map(|&it| self.terms.ty(it)).or(placed) else {
            let name = operation.name();
            let cause = format!("the type of `{name}` is unknown here: give it an argument");
            return Err(head.error(Status::TypeError, cause));
        };
        Ok((self.operation_on(head, operation, ty, &operands)?, own.len()))
    }

    fn operation_on(
        &mut self,
        place: Expr<'t>,
        operation: Operation,
        ty: Type,
        operands: &[Term],
    ) -> Result<Term, Error> {
        let Some(sort) = self.terms.signature().number_sort(ty) else {
            let (name, ty) = (operation.name(), self.show_type(ty));
            let cause =
                format!("`{name}` takes an `$int`, a `$rat` or a `$real`, and not a `{ty}`");
            return Err(place.error(Status::TypeError, cause));
        };
        let symbol = self.terms.signature_mut().operation(operation, sort);
        Ok(self.terms.app(symbol, operands))
    }
}
