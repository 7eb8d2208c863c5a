//! First-order syntax: `f(a,X0)`, with infix connectives.

use std::fmt::{self, Display, Formatter, Result};

use delsup_tptp::{quote_distinct_object, quote_word};
use rustc_hash::FxHashMap;

use super::higher_order::Lambdas;
use super::{Naming, Notation};
use crate::logic::{
    Formula, Head, Literal, Logic, NumberSort, Symbol, SymbolKind, Term, Terms, Type, TypeKind,
    with_stack,
};

/// Writes the terms of one bank in one notation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Printer<'a> {
    pub(crate) terms: &'a Terms,
    pub(crate) notation: &'static Notation,
    /// Whether binders say `$i` too. E may give a bare variable the sort of an earlier namesake.
    pub(crate) all_sorts: bool,
    /// Whether terms may be λ-terms, and may hold formulas.
    pub(crate) higher_order: bool,
    /// Terms that are written as `S` and their number.
    pub(crate) shared: Option<&'a FxHashMap<Term, usize>>,
    /// Without one, a variable is `X` and its index.
    pub(crate) naming: Option<&'a Naming>,
}

impl<'a> Printer<'a> {
    pub(crate) fn tptp(terms: &'a Terms) -> Self {
        Self {
            terms,
            notation: &Notation::TPTP,
            all_sorts: false,
            higher_order: false,
            shared: None,
            naming: None,
        }
    }

    pub(crate) fn thf(terms: &'a Terms) -> Self {
        Self { notation: &Notation::THF, all_sorts: true, higher_order: true, ..Self::tptp(terms) }
    }

    /// The TPTP printer for some terms: THF, if any of them needs it.
    pub(crate) fn fitting(terms: &'a Terms, shown: impl IntoIterator<Item = Term>) -> Self {
        let needs_thf = shown.into_iter().any(|term| terms.needs_thf(term));
        if needs_thf { Self::thf(terms) } else { Self::tptp(terms) }
    }

    pub(super) fn readable(terms: &'a Terms, logic: Logic) -> Self {
        let higher_order = logic == Logic::HigherOrder;
        Self { notation: &Notation::READABLE, higher_order, ..Self::tptp(terms) }
    }

    pub(crate) fn show_type(self, ty: Type) -> impl Display + use<'a> {
        fmt::from_fn(move |out| self.ty(out, ty))
    }

    pub(crate) fn symbol(self, out: &mut Formatter<'_>, symbol: Symbol) -> Result {
        let name = self.terms.signature().name(symbol);
        match self.terms.signature().kind(symbol) {
            SymbolKind::Truth if symbol == Symbol::TRUE => out.write_str(self.notation.truth),
            SymbolKind::Truth => out.write_str(self.notation.falsity),
            SymbolKind::DistinctObject => out.write_str(&quote_distinct_object(name)),
            SymbolKind::Numeral if self.is_endless_real(symbol) => match self.notation.curried {
                true => write!(out, "($to_real @ {name})"),
                false => write!(out, "$to_real({name})"),
            },
            SymbolKind::Numeral | SymbolKind::NumberObject | SymbolKind::Arithmetic(_) => {
                out.write_str(name)
            }
            _ => out.write_str(&quote_word(name)),
        }
    }

    /// Whether a numeral is a real that no decimal spells.
    fn is_endless_real(self, numeral: Symbol) -> bool {
        let signature = self.terms.signature();
        signature.number_sort(signature.result(numeral)) == Some(NumberSort::Real)
            && signature.name(numeral).contains('/')
    }

    pub(super) fn variable(self, out: &mut Formatter<'_>, index: u32) -> Result {
        match self.naming {
            Some(naming) => naming.write(out, index),
            None => write!(out, "X{index}"),
        }
    }

    pub(crate) fn ty(self, out: &mut Formatter<'_>, ty: Type) -> Result {
        let signature = self.terms.signature();
        match signature.type_kind(ty) {
            TypeKind::Sort(name) if !signature.is_built_in(ty) => {
                return out.write_str(&quote_word(name));
            }
            TypeKind::Sort(name) | TypeKind::Variable(name) => return out.write_str(name),
            TypeKind::Applied(name, parts) => return self.applied_to_types(out, name, parts),
            TypeKind::Arrow(..) => {}
        }
        let (parameters, result) = signature.uncurry(ty);
        let is_arrow = |ty| signature.split_arrow(ty).is_some();
        bracket(out, parameters.len() > 1 && !self.higher_order, |out| {
            separate(out, parameters, if self.higher_order { " > " } else { " * " }, |out, ty| {
                bracket(out, is_arrow(ty), |out| with_stack(|| self.ty(out, ty)))
            })
        })?;
        out.write_str(" > ")?;
        self.ty(out, result)
    }

    /// A type constructor or a polymorphic symbol, with types as its only arguments.
    fn applied_to_types(self, out: &mut Formatter<'_>, name: &str, types: &[Type]) -> Result {
        let [before, after] = if self.notation.curried { ["(", " @ "] } else { ["", "("] };
        write!(out, "{before}{}{after}", quote_word(name))?;
        self.types(out, types)?;
        out.write_str(")")
    }

    fn types(self, out: &mut Formatter<'_>, types: &[Type]) -> Result {
        let curried = self.notation.curried;
        separate(out, types, if curried { " @ " } else { "," }, |out, &ty| {
            let is_arrow = self.terms.signature().split_arrow(ty).is_some();
            bracket(out, curried && is_arrow, |out| with_stack(|| self.ty(out, ty)))
        })
    }

    /// A symbol as a term. An instance has its types as arguments.
    pub(super) fn constant(self, out: &mut Formatter<'_>, symbol: Symbol) -> Result {
        match self.terms.signature().type_arguments(symbol) {
            [] => self.symbol(out, symbol),
            types => self.applied_to_types(out, self.terms.signature().name(symbol), types),
        }
    }

    /// All of an application that stands before its first term.
    pub(super) fn opening(self, out: &mut Formatter<'_>, symbol: Symbol) -> Result {
        let [before, after, between] =
            if self.notation.curried { ["(", " @ ", " @ "] } else { ["", "(", ","] };
        let types = self.terms.signature().type_arguments(symbol);
        out.write_str(before)?;
        self.symbol(out, symbol)?;
        out.write_str(after)?;
        self.types(out, types)?;
        out.write_str(if types.is_empty() { "" } else { between })
    }

    pub(crate) fn term(self, out: &mut Formatter<'_>, term: Term) -> Result {
        match self.shared.and_then(|shared| shared.get(&term)) {
            Some(number) => write!(out, "S{number}"),
            None if self.terms.is_deep(term) => with_stack(|| self.application(out, term)),
            None => self.application(out, term),
        }
    }

    /// Writes out the top of a term, even if the term is shared.
    pub(crate) fn application(self, out: &mut Formatter<'_>, term: Term) -> Result {
        let arguments = self.terms.arguments(term);
        match self.terms.head(term) {
            _ if self.higher_order => return Lambdas::write(self, out, term),
            _ if let Some(operation) = self.infix(term) => {
                return self.operation(out, operation, term);
            }
            Head::Symbol(symbol) if self.terms.is_flattened(term) => {
                return self.sum(out, symbol, term, |out, term| self.term(out, term));
            }
            Head::Symbol(symbol) if arguments.is_empty() => return self.constant(out, symbol),
            Head::Symbol(symbol) => self.opening(out, symbol)?,
            Head::Variable(index) if arguments.is_empty() => return self.variable(out, index),
            _ => return Lambdas::write(self, out, term),
        }
        separate(out, arguments, ",", |out, &argument| self.term(out, argument))?;
        out.write_str(")")
    }

    /// A binary symbol with more than two arguments, as a nest to the right.
    pub(super) fn sum(
        self,
        out: &mut Formatter<'_>,
        symbol: Symbol,
        term: Term,
        mut write: impl FnMut(&mut Formatter<'_>, Term) -> Result,
    ) -> Result {
        let arguments = self.terms.arguments(term);
        let (others, last) = arguments.split_at(arguments.len() - 1);
        for &argument in others {
            self.opening(out, symbol)?;
            write(out, argument)?;
            out.write_str(if self.notation.curried { " @ " } else { "," })?;
        }
        write(out, last[0])?;
        others.iter().try_for_each(|_| out.write_str(")"))
    }

    pub(crate) fn literal(self, out: &mut Formatter<'_>, literal: Literal) -> Result {
        let notation = self.notation;
        let [open, close] = if literal.constraint { notation.constraint } else { ["", ""] };
        out.write_str(open)?;
        if literal.is_atom() {
            out.write_str(if literal.positive { "" } else { notation.not })?;
            let is_loose = !literal.positive && self.infix(literal.left).is_some();
            bracket(out, is_loose, |out| self.term(out, literal.left))?;
        } else {
            self.term(out, literal.left)?;
            out.write_str(if literal.positive { notation.equal } else { notation.unequal })?;
            self.term(out, literal.right)?;
        }
        out.write_str(close)
    }

    pub(crate) fn clause(self, out: &mut Formatter<'_>, literals: &[Literal]) -> Result {
        if literals.is_empty() {
            return out.write_str(self.notation.falsity);
        }
        separate(out, literals, self.notation.or, |out, &literal| {
            // In THF, E takes all that follows `=` for the right side.
            let needed = self.notation.curried && literals.len() > 1 && !literal.is_atom();
            bracket(out, needed, |out| self.literal(out, literal))
        })
    }

    /// A clause under a quantifier that gives its variables their sorts.
    pub(crate) fn closed_clause(self, out: &mut Formatter<'_>, literals: &[Literal]) -> Result {
        let variables = self.terms.variables(literals.iter().flat_map(|literal| literal.sides()));
        let quantified = !variables.is_empty();
        if quantified {
            self.binder(out, self.notation.forall, variables)?;
        }
        bracket(out, quantified, |out| self.clause(out, literals))
    }

    pub(crate) fn formula(self, out: &mut Formatter<'_>, formula: &Formula) -> Result {
        let notation = self.notation;
        let infix = |out: &mut Formatter<'_>, parts: &[Formula], connective| {
            separate(out, parts, connective, |out, part| {
                let quantified = matches!(part, Formula::Forall(..) | Formula::Exists(..));
                bracket(out, quantified, |out| self.operand(out, part))
            })
        };
        let quantified = |out: &mut Formatter<'_>, quantifier, variables: &[Term], body| {
            if !variables.is_empty() {
                self.binder(out, quantifier, self.terms.variables(variables.iter().copied()))?;
            }
            self.operand(out, body)
        };
        match formula {
            Formula::Constant(true) => out.write_str(notation.truth),
            Formula::Constant(false) => out.write_str(notation.falsity),
            Formula::And(parts) if parts.is_empty() => out.write_str(notation.truth),
            Formula::Or(parts) if parts.is_empty() => out.write_str(notation.falsity),
            Formula::Literal(literal) => self.literal(out, *literal),
            Formula::Not(body) => {
                // TPTP's own tools read two operators that touch as one.
                let touches = match **body {
                    Formula::Not(_) | Formula::Forall(..) | Formula::Exists(..) => true,
                    Formula::Literal(literal) => literal.is_atom() && !literal.positive,
                    _ => false,
                };
                out.write_str(if touches { notation.spaced_not } else { notation.not })?;
                self.operand(out, body)
            }
            Formula::And(parts) => infix(out, parts, notation.and),
            Formula::Or(parts) => infix(out, parts, notation.or),
            Formula::Implies(parts) => infix(out, &parts[..], notation.implies),
            Formula::Iff(parts) => infix(out, &parts[..], notation.iff),
            Formula::Forall(variables, body) => quantified(out, notation.forall, variables, body),
            Formula::Exists(variables, body) => quantified(out, notation.exists, variables, body),
        }
    }

    /// A formula that binds tightly. Equations get brackets, since provers differ on `~a = b`.
    fn operand(self, out: &mut Formatter<'_>, formula: &Formula) -> Result {
        let tight = match formula {
            Formula::Literal(literal) => {
                literal.is_atom() && (!literal.positive || self.infix(literal.left).is_none())
            }
            Formula::Constant(_) | Formula::Not(_) | Formula::Forall(..) | Formula::Exists(..) => {
                true
            }
            _ => false,
        };
        bracket(out, !tight, |out| with_stack(|| self.formula(out, formula)))
    }

    fn binder(self, out: &mut Formatter<'_>, sign: &str, variables: Vec<(u32, Type)>) -> Result {
        out.write_str(sign)?;
        separate(out, variables, ",", |out, (index, ty)| {
            self.variable(out, index)?;
            self.typing(out, ty)
        })?;
        out.write_str(self.notation.body)
    }

    /// What follows a variable in a binder.
    pub(super) fn typing(self, out: &mut Formatter<'_>, ty: Type) -> Result {
        if !self.all_sorts && ty == Type::INDIVIDUAL {
            return Ok(());
        }
        out.write_str(":")?;
        self.ty(out, ty)
    }
}

/// Writes each item, with a separator between one and the next.
pub(crate) fn separate<T>(
    out: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut Formatter<'_>, T) -> Result,
) -> Result {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_str(separator)?;
        }
        write(out, item)?;
    }
    Ok(())
}

pub(super) fn bracket(
    out: &mut Formatter<'_>,
    needed: bool,
    inside: impl FnOnce(&mut Formatter<'_>) -> Result,
) -> Result {
    if !needed {
        return inside(out);
    }
    out.write_str("(")?;
    inside(out)?;
    out.write_str(")")
}
