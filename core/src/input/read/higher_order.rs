//! Terms of THF and TXF: application, abstraction and `$let`. Formulas are terms of type `$o`.

use delsup_tptp::{Error, Expr, Infix, Kind, Quantifier, Status};

use super::features::{is_type, unsupported};
use super::formulas::{Elaborator, brief};
use super::numbers::operation;
use super::symbols::Position;
use crate::logic::{Arguments, Logical, Term, Type, with_stack};

impl<'t> Elaborator<'_, 't> {
    /// A term that must have the type `wanted`, because it is what `place` says.
    pub(super) fn typed(
        &mut self,
        expr: Expr<'t>,
        wanted: Type,
        place: impl FnOnce(&Self) -> String,
    ) -> Result<Term, Error> {
        let term = self.lambda_term(expr, Some(wanted))?;
        self.expect(expr, term, wanted, || place(self)).map(|()| term)
    }

    /// A formula, as a term.
    pub(super) fn boolean(&mut self, expr: Expr<'t>) -> Result<Term, Error> {
        self.typed(expr, Type::BOOL, |_| "a formula".into())
    }

    /// Any term. `hint` gives a type to a head that has none yet; the caller checks the result.
    pub(super) fn lambda_term(
        &mut self,
        expr: Expr<'t>,
        hint: Option<Type>,
    ) -> Result<Term, Error> {
        with_stack(|| {
            let (head, arguments) = spine(expr);
            let (function, used) = self.head(head, &arguments, hint)?;
            self.apply(head, function, &arguments, used)
        })
    }

    /// The head of an application, with as many of the arguments as it takes to know its type.
    fn head(
        &mut self,
        head: Expr<'t>,
        arguments: &[Expr<'t>],
        hint: Option<Type>,
    ) -> Result<(Term, usize), Error> {
        let own_hint = hint.filter(|_| arguments.is_empty());
        let term = match head.kind() {
            _ if is_type(head) => {
                return Err(head.error(Status::TypeError, "expected a term, found a type"));
            }
            Kind::Variable(_) | Kind::Word(_) if self.locals.has(head) => {
                self.locals.get(self.terms, head).expect("the name is local")
            }
            Kind::Variable(_) => match self.known_variable(head)? {
                Some(variable) => variable,
                None => return self.new_variable(head, arguments, hint),
            },
            Kind::Word(_) | Kind::DistinctObject(_) => {
                match self.types().instance(head, arguments.iter().copied())? {
                    Some((symbol, used)) => return Ok((self.terms.app(symbol, &[]), used)),
                    None => self.constant(head, arguments.len(), hint)?,
                }
            }
            Kind::Quantified(quantifier) => self.binder(head, quantifier, own_hint)?,
            Kind::Defined(_) if head.spelling() == Some("$let") => {
                self.with_definitions(head, |this, body| this.lambda_term(body, own_hint))?
            }
            Kind::Number(_) => self.numeral(head)?,
            Kind::Defined(_) if let Some(operation) = operation(head) => {
                return self.curried_operation((head, operation), arguments, hint);
            }
            Kind::Defined(_) => return self.defined(head, arguments, hint),
            Kind::Connective(_) => return self.lone_connective(head, arguments, hint),
            _ => self.compound(head)?,
        };
        Ok((term, 0))
    }

    /// Applies `function`, which is `head` with the first `used` arguments, to the others.
    fn apply(
        &mut self,
        head: Expr<'t>,
        function: Term,
        arguments: &[Expr<'t>],
        used: usize,
    ) -> Result<Term, Error> {
        let (mut ty, mut values) = (self.terms.ty(function), Arguments::new());
        let name = |this: &Self| match head.kind() {
            Kind::Word(_) => {
                let name = delsup_tptp::quote_word(head.spelling().unwrap_or_default());
                format!("{name}: {}", this.show_type(this.terms.ty(function)))
            }
            _ if used > 0 => brief(head),
            _ => format!("{}: {}", brief(head), this.show_type(this.terms.ty(function))),
        };
        for (index, &argument) in arguments.iter().enumerate().skip(used) {
            let Some((parameter, result)) = self.terms.signature().split_arrow(ty) else {
                let (name, ty) = (name(self), self.show_type(ty));
                let cause = format!(
                    "`{}` is one argument too many for `{name}`: it is given to a term of type \
                     `{ty}`, which is not a function",
                    brief(argument)
                );
                return Err(argument.error(Status::TypeError, cause));
            };
            let place = |this: &Self| format!("argument {} of `{}`", index + 1, name(this));
            values.push(self.typed(argument, parameter, place)?);
            ty = result;
        }
        Ok(self.terms.apply(function, &values))
    }

    fn constant(
        &mut self,
        word: Expr<'t>,
        arity: usize,
        hint: Option<Type>,
    ) -> Result<Term, Error> {
        let name = word.spelling().unwrap_or_default();
        let is_type = self.declared_only && self.types().is_named(name);
        let signature = self.terms.signature_mut();
        let is_word = matches!(word.kind(), Kind::Word(_));
        let symbol = match self.symbols.find(signature, word, Position::Term) {
            Some(symbol) => symbol,
            None if !is_word => self.symbols.add(signature, word, &[], Type::INDIVIDUAL),
            None if is_type => {
                return Err(word.error(Status::TypeError, "expected a term, found a type"));
            }
            None if self.declared_only => {
                let name = delsup_tptp::quote_word(name);
                let cause = format!("`{name}` is not declared: thf has no default types");
                return Err(word.error(Status::TypeError, cause));
            }
            None => {
                let result = hint.filter(|&ty| ty == Type::BOOL).unwrap_or(Type::INDIVIDUAL);
                self.symbols.add(signature, word, &vec![Type::INDIVIDUAL; arity], result)
            }
        };
        Ok(self.terms.app(symbol, &[]))
    }

    /// A free variable that is in scope, or has a type already.
    fn known_variable(&mut self, variable: Expr<'t>) -> Result<Option<Term>, Error> {
        if self.is_untyped(variable) { Ok(None) } else { self.variable(variable).map(Some) }
    }

    /// Whether `expr` is a variable of a fragment whose type is still open.
    pub(super) fn is_untyped(&self, expr: Expr<'t>) -> bool {
        let name = expr.spelling().unwrap_or_default();
        self.inferring
            && matches!(expr.kind(), Kind::Variable(_))
            && !self.locals.has(expr)
            && self.scope.get(name).is_none()
    }

    /// Gives a variable the type that its first place suggests.
    fn new_variable(
        &mut self,
        variable: Expr<'t>,
        arguments: &[Expr<'t>],
        hint: Option<Type>,
    ) -> Result<(Term, usize), Error> {
        let values = arguments.iter().map(|&argument| self.lambda_term(argument, None));
        let values = values.collect::<Result<Arguments, _>>()?;
        let types: Vec<_> = values.iter().map(|&value| self.terms.ty(value)).collect();
        let ty = self.terms.signature_mut().arrow(&types, hint.unwrap_or(Type::INDIVIDUAL));
        if !self.is_untyped(variable) {
            // One of its own arguments has settled it.
            return Ok((self.variable(variable)?, 0));
        }
        let name = variable.spelling().unwrap_or_default();
        self.implicit.get_or_insert_default().insert(name, ty);
        let function = self.scope.bind(self.terms, name, ty);
        Ok((self.terms.apply(function, &values), values.len()))
    }

    fn binder(
        &mut self,
        expr: Expr<'t>,
        quantifier: Quantifier,
        mut hint: Option<Type>,
    ) -> Result<Term, Error> {
        let count = expr.arity() - 1;
        let constant: Option<fn(Type) -> Logical> = match quantifier {
            Quantifier::Lambda => None,
            Quantifier::Forall => Some(Logical::Forall),
            Quantifier::Exists => Some(Logical::Exists),
            Quantifier::Choice | Quantifier::Description if count > 1 => {
                return Err(unsupported(expr, "choice or description of a tuple"));
            }
            Quantifier::Choice => Some(Logical::Choice),
            Quantifier::Description => Some(Logical::Description),
            _ => return Err(unsupported(expr, "`!>` outside a declaration")),
        };
        let mut variables = Vec::new();
        for binder in expr.children().take(count) {
            let (name, ty) = self.typed_variable(binder)?;
            self.locals.enter(self.terms, name, ty);
            variables.push((name, ty));
            hint = hint.and_then(|ty| Some(self.terms.signature().split_arrow(ty)?.1));
        }
        let mut term = match constant {
            Some(_) => self.boolean(expr.child(count))?,
            None => self.lambda_term(expr.child(count), hint)?,
        };
        for (name, ty) in variables.into_iter().rev() {
            self.locals.leave(name);
            term = self.terms.lambda(ty, term);
            if let Some(constant) = constant {
                term = self.terms.logical(constant(ty), &[term]);
            }
        }
        Ok(term)
    }

    /// Reads the body of a `$let`, with each name standing for its definition.
    pub(super) fn with_definitions<T>(
        &mut self,
        expr: Expr<'t>,
        read: impl FnOnce(&mut Self, Expr<'t>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let malformed = |place: Expr<'_>| {
            let cause = "write `$let(f: type, f(X) := term, body)`, with one type and one \
                         definition for each name";
            place.error(Status::TypeError, cause)
        };
        if expr.arity() != 3 {
            return Err(malformed(expr));
        }
        let [typings, mut assignments] = [0, 1].map(|index| match expr.child(index) {
            list if list.kind() == Kind::List => list.children().collect(),
            only => vec![only],
        });
        let mut definitions = Vec::new();
        for typing in typings {
            let defines = |it: &Expr<'_>| {
                typing.kind() == Kind::Typing
                    && it.kind() == Kind::Infix(Infix::Assignment)
                    && matches!(typing.child(0).kind(), Kind::Word(_))
                    && spine(it.child(0)).0.kind() == typing.child(0).kind()
            };
            let at = assignments.iter().position(defines).ok_or_else(|| malformed(typing))?;
            let ty = self.types().of_term(typing.child(1))?;
            self.terms.signature_mut().reserve(typing.child(0).spelling().unwrap_or_default());
            definitions.push((typing.child(0), self.definiens(assignments.remove(at), ty)?));
        }
        if let Some(&untyped) = assignments.first() {
            return Err(malformed(untyped));
        }
        definitions.iter().for_each(|&(name, value)| self.locals.define(name, value));
        let body = read(self, expr.child(2))?;
        definitions.iter().for_each(|&(name, _)| self.locals.forget(name));
        Ok(body)
    }

    /// `λX. t`, for `f(X) := t`.
    fn definiens(&mut self, assignment: Expr<'t>, mut ty: Type) -> Result<Term, Error> {
        let mut variables = Vec::<(Expr<'t>, Type)>::new();
        for parameter in spine(assignment.child(0)).1 {
            let fresh = matches!(parameter.kind(), Kind::Variable(_))
                && variables.iter().all(|(other, _)| other.kind() != parameter.kind());
            let Some((from, to)) = self.terms.signature().split_arrow(ty).filter(|_| fresh) else {
                let cause = "the parameters of a definition are different variables, and no more \
                             than its type allows";
                return Err(parameter.error(Status::TypeError, cause));
            };
            self.locals.enter(self.terms, parameter, from);
            variables.push((parameter, from));
            ty = to;
        }
        let place = |_: &Self| format!("the definition of `{}`", brief(assignment.child(0)));
        let body = self.typed(assignment.child(1), ty, place)?;
        Ok(variables.into_iter().rev().fold(body, |body, (name, ty)| {
            self.locals.leave(name);
            self.terms.lambda(ty, body)
        }))
    }
}

/// The head and the arguments of `f(a) @ b @ c`, however it is bracketed.
pub(super) fn spine(mut expr: Expr<'_>) -> (Expr<'_>, Vec<Expr<'_>>) {
    let mut arguments = Vec::new();
    while expr.kind() == Kind::Infix(Infix::Apply) {
        arguments.extend(expr.children().skip(1).rev());
        expr = expr.child(0);
    }
    match expr.kind() {
        Kind::Defined(_) if expr.spelling() == Some("$let") => {}
        Kind::Word(_) | Kind::Defined(_) => arguments.extend(expr.children().rev()),
        _ => {}
    }
    arguments.reverse();
    (expr, arguments)
}
