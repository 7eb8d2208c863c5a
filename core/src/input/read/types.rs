//! Types, as they are written.

use delsup_tptp::{Error, Expr, Infix, Kind, Quantifier, Status, quote_word};

use super::features::{DEPENDENT, defined_constant, is_kind, unsupported};
use super::formulas::brief;
use super::higher_order::spine;
use crate::logic::{Logic, NumberSort, Signature, Symbol, Type, TypeKind, with_stack};

pub(super) struct TypeReader<'a> {
    pub(super) signature: &'a mut Signature,
    pub(super) logic: Logic,
    /// The type variables in scope with their values, the innermost last.
    pub(super) variables: &'a [(&'a str, Type)],
}

/// The parts of some products, from left to right.
pub(super) fn factors<'t>(parts: impl DoubleEndedIterator<Item = Expr<'t>>) -> Vec<Expr<'t>> {
    let (mut pending, mut found) = (Vec::from_iter(parts.rev()), Vec::new());
    while let Some(part) = pending.pop() {
        match part.kind() {
            Kind::Infix(Infix::Product) => pending.extend(part.children().rev()),
            _ => found.push(part),
        }
    }
    found
}

impl TypeReader<'_> {
    /// The type of a symbol.
    pub(super) fn declared(&mut self, ty: Expr<'_>) -> Result<Type, Error> {
        match ty.kind() {
            _ if self.logic == Logic::HigherOrder => self.any(ty),
            Kind::Infix(Infix::Arrow) if ty.arity() > 2 => {
                let cause = "a first-order type has one `>`: write `(a * b) > c`";
                Err(ty.error(Status::TypeError, cause))
            }
            Kind::Infix(Infix::Arrow) => {
                let parameters = self.all(&factors(ty.children().take(1)))?;
                let result = self.sort(ty.child(1))?;
                Ok(self.signature.arrow(&parameters, result))
            }
            _ => self.sort(ty),
        }
    }

    /// The type of a variable or of an argument.
    pub(super) fn of_term(&mut self, ty: Expr<'_>) -> Result<Type, Error> {
        if self.logic == Logic::HigherOrder {
            return self.any(ty);
        }
        match self.sort(ty)? {
            Type::BOOL => Err(unsupported(ty, "a Boolean argument or variable (TXF)")),
            sort => Ok(sort),
        }
    }

    fn all(&mut self, types: &[Expr<'_>]) -> Result<Vec<Type>, Error> {
        with_stack(|| types.iter().map(|&ty| self.of_term(ty)).collect())
    }

    /// A type of higher-order logic, where `(a * b) > c` is `a > b > c`.
    fn any(&mut self, ty: Expr<'_>) -> Result<Type, Error> {
        match ty.kind() {
            Kind::Infix(Infix::Arrow) => {
                let parameters = self.all(&factors(ty.children().take(ty.arity() - 1)))?;
                let result = with_stack(|| self.any(ty.child(ty.arity() - 1)))?;
                Ok(self.signature.arrow(&parameters, result))
            }
            Kind::Infix(Infix::Product) => Err(unsupported(ty, "a product type")),
            _ => self.sort(ty),
        }
    }

    fn sort(&mut self, ty: Expr<'_>) -> Result<Type, Error> {
        if let Some(numbers) = defined_constant(ty).and_then(NumberSort::named) {
            return Ok(self.signature.numbers(numbers));
        }
        let (head, arguments) = spine(ty);
        match (defined_constant(ty), head.kind()) {
            (Some("$i" | "$iType"), _) => Ok(Type::INDIVIDUAL),
            (Some("$o" | "$oType"), _) => Ok(Type::BOOL),
            _ if is_kind(ty) => Err(unsupported(ty, DEPENDENT)),
            (_, Kind::Word(_)) => self.named(head, &arguments),
            (_, Kind::Variable(_)) if arguments.is_empty() => self.variable(ty).ok_or_else(|| {
                let cause =
                    format!("`{ty}` is no type variable here: it needs `{ty}: $tType` in a binder");
                ty.error(Status::TypeError, cause)
            }),
            (_, Kind::Quantified(Quantifier::ForallType | Quantifier::ExistsType)) => {
                Err(unsupported(ty, "a quantifier inside a type"))
            }
            (_, Kind::Infix(Infix::Arrow)) if arguments.is_empty() => {
                Err(unsupported(ty, "a higher-order type in tff"))
            }
            _ => Err(ty.error(Status::TypeError, "expected a sort")),
        }
    }

    pub(super) fn variable(&self, expr: Expr<'_>) -> Option<Type> {
        let name = expr.spelling().filter(|_| matches!(expr.kind(), Kind::Variable(_)))?;
        self.variables.iter().rfind(|it| it.0 == name).map(|it| it.1)
    }

    fn named(&mut self, head: Expr<'_>, arguments: &[Expr<'_>]) -> Result<Type, Error> {
        let name = head.spelling().unwrap_or_default();
        let (sort, word) = (self.signature.find_sort(name), quote_word(name));
        let arity = self.signature.constructors().get(name).copied().or(sort.map(|_| 0));
        let cause = match (arity, sort) {
            (Some(arity), _) if arity != arguments.len() => {
                format!("the type `{word}` has arity {arity}, and not {}", arguments.len())
            }
            (_, Some(sort)) => return Ok(sort),
            (Some(_), None) => {
                let parts = self.all(arguments)?.into();
                return Ok(self.signature.intern(TypeKind::Applied(name.into(), parts)));
            }
            (None, None) => {
                let kind = "$tType > ".repeat(arguments.len().min(1));
                format!("the sort `{word}` is not declared: it needs `{word}: {kind}$tType`")
            }
        };
        Err(head.error(Status::TypeError, cause))
    }

    /// If `head` is a polymorphic symbol, its instance at the first arguments, and their number.
    pub(super) fn instance<'t>(
        &mut self,
        head: Expr<'_>,
        arguments: impl Iterator<Item = Expr<'t>>,
    ) -> Result<Option<(Symbol, usize)>, Error> {
        let name = head.spelling().filter(|_| matches!(head.kind(), Kind::Word(_)));
        let Some((name, scheme)) = name.and_then(|it| Some((it, self.signature.scheme(it)?)))
        else {
            return Ok(None);
        };
        let (count, word) = (scheme.variables.len(), quote_word(name));
        let types = Vec::from_iter(arguments.take(count));
        let rule = format!("`{word}` is polymorphic, and takes {count} type argument(s) first");
        if types.len() < count {
            return Err(head.error(Status::TypeError, rule));
        }
        if let Some(&term) = types.iter().find(|&&it| self.is_term(it)) {
            return Err(
                term.error(Status::TypeError, format!("`{}` is no type: {rule}", brief(term)))
            );
        }
        let types = self.all(&types)?;
        Ok(Some((self.signature.instance(name, &types), count)))
    }

    /// Whether the head of an expression is a symbol, a number or a variable, and no type.
    fn is_term(&self, expr: Expr<'_>) -> bool {
        let head = spine(expr).0;
        let name = head.spelling().unwrap_or_default();
        match head.kind() {
            Kind::Word(_) => !self.is_named(name) && self.is_symbol(name),
            Kind::Variable(_) => self.variable(head).is_none(),
            kind => matches!(kind, Kind::Number(_) | Kind::DistinctObject(_)),
        }
    }

    /// Whether a sort or a type constructor has this name.
    pub(super) fn is_named(&self, name: &str) -> bool {
        self.signature.find_sort(name).is_some() || self.signature.constructors().contains_key(name)
    }

    pub(super) fn is_symbol(&self, name: &str) -> bool {
        self.signature.find(name).is_some() || self.signature.scheme(name).is_some()
    }
}
