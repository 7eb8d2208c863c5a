//! Terms of CNF, FOF, TCF, TF0 and TF1. What needs TXF is `Inappropriate` here, and is read again as
//! higher-order logic.

use delsup_tptp::{Error, Expr, Kind, Status};

use super::features::{is_type, unsupported};
use super::formulas::{Elaborator, brief};
use super::numbers::operation;
use super::symbols::Position;
use crate::logic::{Arguments, Term, Type, with_stack};

impl<'t> Elaborator<'_, 't> {
    /// The operands of an equation, an operation or `$distinct`, which have one sort.
    pub(super) fn first_order_operands(&mut self, expr: Expr<'t>) -> Result<Arguments, Error> {
        let mut terms = Arguments::new();
        for operand in expr.children() {
            let term = self.term(operand, Position::Term)?;
            terms.push(term);
            self.expect(operand, term, self.terms.ty(terms[0]), || {
                let verb = if operation(expr).is_some() { "beside" } else { "compared with" };
                format!("a term {verb} `{}`", brief(expr.child(0)))
            })?;
        }
        if self.terms.ty(terms[0]) == Type::BOOL {
            return Err(unsupported(expr, "an equation between formulas (TXF)"));
        }
        Ok(terms)
    }

    /// A term or an atom. The caller checks its sort.
    pub(super) fn term(&mut self, expr: Expr<'t>, position: Position) -> Result<Term, Error> {
        match expr.kind() {
            Kind::Variable(_) => self.variable(expr),
            Kind::DistinctObject(_) => self.application(expr, Position::Term),
            Kind::Number(_) => self.numeral(expr),
            Kind::Defined(_) if let Some(operation) = operation(expr) => {
                with_stack(|| self.first_order_operation(expr, operation))
            }
            Kind::Word(_) if expr.arity() == 0 => self.application(expr, position),
            Kind::Word(_) => with_stack(|| self.application(expr, position)),
            _ if is_type(expr) => {
                Err(expr.error(Status::TypeError, "expected a term, found a type"))
            }
            _ => Err(unsupported(expr, "a formula used as a term (TXF)")),
        }
    }

    fn application(&mut self, expr: Expr<'t>, position: Position) -> Result<Term, Error> {
        let (symbol, types) = match self.types().instance(expr, expr.children())? {
            Some(instance) => instance,
            None => (self.symbols.resolve(self.terms, expr, position)?, 0),
        };
        let arity = types + self.terms.signature().parameters(symbol).len();
        if arity != expr.arity() {
            let name = delsup_tptp::quote_word(self.terms.signature().name(symbol));
            let cause = format!(
                "`{name}` is used with arity {} here, but with its types it has arity {arity}",
                expr.arity()
            );
            return Err(expr.error(Status::TypeError, cause));
        }
        let mut arguments = Arguments::new();
        for (index, argument) in expr.children().skip(types).enumerate() {
            let term = self.term(argument, Position::Term)?;
            let signature = self.terms.signature();
            self.expect(argument, term, signature.parameters(symbol)[index], || {
                let name = delsup_tptp::quote_word(signature.name(symbol));
                let ty = self.terms.show_type(signature.symbol_type(symbol));
                format!("argument {} of `{name}: {ty}`", types + index + 1)
            })?;
            arguments.push(term);
        }
        Ok(self.terms.app(symbol, &arguments))
    }
}
