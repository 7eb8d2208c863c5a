//! λ-terms, with `@` or with brackets for application. Bound variables are `Y` and a number.
//!
//! A logical constant is written as an operator or a binder, and η-expanded where it lacks
//! arguments, since few provers read `(&)` or `!!`.

use std::fmt::{Formatter, Result};

use super::first_order::{bracket, separate};
use super::{Notation, Printer};
use crate::logic::{Head, Logical, SymbolKind, Term, Terms, Type, with_stack};

impl Terms {
    /// Whether first-order syntax cannot express this term, or an equation between such terms.
    pub(crate) fn needs_thf(&self, term: Term) -> bool {
        let mut found = self.is_higher_order(term);
        self.walk(term, |term| {
            let is_formula = |&term: &Term| self.ty(term) == Type::BOOL;
            found = found
                || self.signature().split_arrow(self.ty(term)).is_some()
                || self.arguments(term).iter().any(is_formula)
                || (self.is_variable(term) && is_formula(&term));
            !found
        });
        found
    }
}

#[derive(Clone, Copy)]
enum Operand {
    Term(Term),
    /// The variable with this number, which η-expansion has made.
    Name(usize),
}

/// Writes one term.
pub(super) struct Lambdas<'a> {
    printer: Printer<'a>,
    /// The number of the variable of each abstraction that is open, outermost first.
    names: Vec<usize>,
    /// How many binders are open, with those of η-expansion.
    open: usize,
}

impl<'a> Lambdas<'a> {
    /// Writes out the top of a term, so that it can be the operand of anything.
    pub(super) fn write(printer: Printer<'a>, out: &mut Formatter<'_>, term: Term) -> Result {
        Self::new(printer).applied(out, term, &[], true)
    }

    /// Writes a term that stands alone.
    pub(super) fn write_alone(printer: Printer<'a>, out: &mut Formatter<'_>, term: Term) -> Result {
        Self::new(printer).applied(out, term, &[], false)
    }

    fn new(printer: Printer<'a>) -> Self {
        Self { printer, names: Vec::new(), open: 0 }
    }

    /// Writes `operand` applied to `extra`. If it must be `tight`, it gets any brackets it needs.
    fn operand(
        &mut self,
        out: &mut Formatter<'_>,
        operand: Operand,
        extra: &[Operand],
        tight: bool,
    ) -> Result {
        match operand {
            Operand::Name(name) => self.call(out, extra, tight, |_, out| write!(out, "Y{name}")),
            Operand::Term(term) => match self.printer.shared.and_then(|shared| shared.get(&term)) {
                Some(number) => self.call(out, extra, tight, |_, out| write!(out, "S{number}")),
                None => with_stack(|| self.applied(out, term, extra, tight)),
            },
        }
    }

    fn applied(
        &mut self,
        out: &mut Formatter<'_>,
        term: Term,
        extra: &[Operand],
        tight: bool,
    ) -> Result {
        let (terms, signature) = (self.printer.terms, self.printer.terms.signature());
        let own = terms.arguments(term).iter().map(|&argument| Operand::Term(argument));
        let all: Vec<Operand> = own.chain(extra.iter().copied()).collect();
        match terms.head(term) {
            Head::Lambda => {
                let (ty, _) = signature.split_arrow(terms.ty(term)).expect("λ gives a function");
                self.binder(out, self.printer.notation.lambda, ty, Operand::Term(term), tight)
            }
            Head::Variable(index) => {
                self.call(out, &all, tight, |this, out| this.printer.variable(out, index))
            }
            Head::Bound(index) => self.call(out, &all, tight, |this, out| {
                match this.names.iter().nth_back(index as usize) {
                    Some(name) => write!(out, "Y{name}"),
                    None => write!(out, "#{}", index as usize - this.names.len()),
                }
            }),
            Head::Symbol(symbol) => match (signature.kind(symbol), signature.parameters(symbol)) {
                (SymbolKind::Logical(constant), parameters) => {
                    self.logical(out, constant, parameters, all, tight)
                }
                // Alone it would have no type.
                (SymbolKind::Arithmetic(_), &[first, ..]) if all.is_empty() => self.binder(
                    out,
                    self.printer.notation.lambda,
                    first,
                    Operand::Term(term),
                    tight,
                ),
                (_, [_, _]) if all.len() > 2 => self.printer.sum(out, symbol, term, |out, term| {
                    self.operand(out, Operand::Term(term), &[], true)
                }),
                _ if all.is_empty() || signature.type_arguments(symbol).is_empty() => {
                    self.call(out, &all, tight, |this, out| this.printer.constant(out, symbol))
                }
                _ => {
                    let curried = self.printer.notation.curried;
                    self.printer.opening(out, symbol)?;
                    separate(out, all, if curried { " @ " } else { "," }, |out, argument| {
                        self.operand(out, argument, &[], curried)
                    })?;
                    out.write_str(")")
                }
            },
        }
    }

    fn call(
        &mut self,
        out: &mut Formatter<'_>,
        arguments: &[Operand],
        tight: bool,
        head: impl FnOnce(&mut Self, &mut Formatter<'_>) -> Result,
    ) -> Result {
        if arguments.is_empty() {
            return head(self, out);
        }
        let curried = self.printer.notation.curried;
        bracket(out, curried && tight, |out| {
            head(self, out)?;
            let separator = if curried { " @ " } else { "," };
            out.write_str(if curried { separator } else { "" })?;
            bracket(out, !curried, |out| {
                separate(out, arguments, separator, |out, &it| self.operand(out, it, &[], curried))
            })
        })
    }

    fn logical(
        &mut self,
        out: &mut Formatter<'_>,
        constant: Logical,
        parameters: &[Type],
        mut all: Vec<Operand>,
        tight: bool,
    ) -> Result {
        let notation = self.printer.notation;
        let (sign, ty) = match constant {
            Logical::Forall(ty) => (notation.forall, Some(ty)),
            Logical::Exists(ty) => (notation.exists, Some(ty)),
            Logical::Choice(ty) => (notation.choice, Some(ty)),
            Logical::Description(ty) => (notation.description, Some(ty)),
            Logical::Not => (notation.not, None),
            Logical::And => (notation.and, None),
            Logical::Or => (notation.or, None),
            Logical::Implies => (notation.implies, None),
            Logical::Equal(Type::BOOL) => (notation.iff, None),
            Logical::Equal(_) => (notation.equal, None),
        };
        match (ty, &all[..]) {
            (None, &[operand]) if constant == Logical::Not => {
                bracket(out, tight && notation.curried, |out| {
                    out.write_str(sign)?;
                    self.operand(out, operand, &[], true)
                })
            }
            (None, &[_, _]) => bracket(out, tight, |out| {
                separate(out, &all, sign, |out, &side| self.operand(out, side, &[], true))
            }),
            (Some(ty), &[property, ref rest @ ..]) => self.call(out, rest, tight, |this, out| {
                this.binder(out, sign, ty, property, tight || !rest.is_empty())
            }),
            _ => {
                self.open(out, notation.lambda, parameters[all.len()], tight, |this, out, name| {
                    all.push(Operand::Name(name));
                    this.logical(out, constant, parameters, all, notation.curried)
                })
            }
        }
    }

    /// A binder, over `function` applied to its variable.
    fn binder(
        &mut self,
        out: &mut Formatter<'_>,
        sign: &str,
        ty: Type,
        function: Operand,
        tight: bool,
    ) -> Result {
        let Printer { terms, notation: &Notation { curried, .. }, .. } = self.printer;
        self.open(out, sign, ty, tight, |this, out, name| match function {
            Operand::Term(term) if terms.head(term) == Head::Lambda => {
                this.names.push(name);
                this.operand(out, Operand::Term(terms.argument(term, 0)), &[], curried)?;
                this.names.pop();
                Ok(())
            }
            _ => this.operand(out, function, &[Operand::Name(name)], curried),
        })
    }

    fn open(
        &mut self,
        out: &mut Formatter<'_>,
        sign: &str,
        ty: Type,
        tight: bool,
        body: impl FnOnce(&mut Self, &mut Formatter<'_>, usize) -> Result,
    ) -> Result {
        bracket(out, tight, |out| {
            let name = self.open;
            write!(out, "{sign}Y{name}")?;
            self.printer.typing(out, ty)?;
            out.write_str(self.printer.notation.body)?;
            self.open += 1;
            body(self, out, name)?;
            self.open -= 1;
            Ok(())
        })
    }
}
