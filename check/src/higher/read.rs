//! Syntax to well-typed λ-terms: names, application, binders and `$let`.

use delsup_tptp::{Expr, Infix, Kind, Language, Quantifier, Statement, Status};
use rustc_hash::FxHashMap;

use super::Operator;
use crate::arithmetic::Operation;
use crate::deep;
use crate::elaborate::{binder_parts, ill_typed};
use crate::failure::Verdict;
use crate::signature::{Signature, Sort, Spelling, unsupported};
use crate::skolemise::Witness;
use crate::term::{Head, Term, Terms};

pub(crate) struct Reader<'a, 't> {
    pub(super) terms: &'a mut Terms<'t>,
    pub(super) signature: &'a mut Signature<'t>,
    /// The values of variables and of `$let` names, innermost last, each with its own `depth`.
    scope: FxHashMap<Kind, Vec<(Term, u32)>>,
    /// The number of λs around the expression at hand.
    depth: u32,
    parameters: u32,
    /// Whether a variable that is not in scope is a new parameter, as it is in a binding.
    pub(super) open: bool,
    pub(crate) witness: Option<Witness<'t>>,
}

/// The head of `f(a) @ b`, and all its arguments.
pub(crate) fn unapply(expr: Expr<'_>) -> (Expr<'_>, Vec<Expr<'_>>) {
    match expr.kind() {
        Kind::Infix(Infix::Apply) => {
            let (head, mut arguments) = deep(|| unapply(expr.child(0)));
            arguments.extend(expr.children().skip(1));
            (head, arguments)
        }
        Kind::Word(_) => (expr, expr.children().collect()),
        Kind::Defined(_) if expr.spelling() != Some("$let") => (expr, expr.children().collect()),
        _ => (expr, Vec::new()),
    }
}

impl<'a, 't> Reader<'a, 't> {
    pub(crate) fn new(terms: &'a mut Terms<'t>, signature: &'a mut Signature<'t>) -> Self {
        Self {
            terms,
            signature,
            scope: FxHashMap::default(),
            depth: 0,
            parameters: 0,
            open: false,
            witness: None,
        }
    }

    /// The closed λ-term that a statement stands for.
    pub(crate) fn statement(mut self, statement: Statement<'t>) -> Verdict<Term> {
        let (mut body, mut bound) = (statement.formula(), Vec::new());
        if let Language::Cnf | Language::Tcf = statement.language() {
            while body.kind() == Kind::Quantified(Quantifier::Forall) {
                body = self.enter_all(body, &mut bound)?;
            }
            for part in body.descendants().filter(|it| matches!(it.kind(), Kind::Variable(_))) {
                if !self.knows(part.kind()) && !self.signature.is_type(part) {
                    bound.push(self.enter(part.kind(), Sort::INDIVIDUAL)?);
                }
            }
        }
        let body = self.formula(body)?;
        self.leave(&bound, Some(Operator::Forall), body)
    }

    pub(super) fn knows(&self, name: Kind) -> bool {
        self.scope.get(&name).is_some_and(|values| !values.is_empty())
    }

    pub(super) fn define(&mut self, name: Kind, value: Term) {
        self.scope.entry(name).or_default().push((value, self.depth));
    }

    pub(super) fn forget(&mut self, name: Kind) {
        self.scope.entry(name).or_default().pop();
    }

    /// Reads a variable as a constant that differs from every other.
    pub(super) fn parameter(&mut self, name: Kind, sort: Sort) -> Verdict<Term> {
        let parameter = self.terms.make(Head::Parameter(self.parameters), sort, &[])?;
        self.parameters += 1;
        // It may be met first below a λ, and outlives that.
        self.scope.entry(name).or_default().push((parameter, 0));
        Ok(parameter)
    }

    pub(super) fn sort(&mut self, expr: Expr<'t>) -> Verdict<Sort> {
        Ok(self.signature.any_sort(&mut self.terms.arrows, expr)?)
    }

    /// The name and the type of a variable in a binder.
    pub(super) fn variable(&mut self, expr: Expr<'t>) -> Verdict<(Kind, Sort)> {
        match expr.kind() {
            Kind::Typing => Ok((expr.child(0).kind(), self.sort(expr.child(1))?)),
            name => Ok((name, Sort::INDIVIDUAL)),
        }
    }

    fn enter(&mut self, name: Kind, sort: Sort) -> Verdict<(Kind, Sort)> {
        self.depth += 1;
        let variable = self.terms.index(0, sort)?;
        self.define(name, variable);
        Ok((name, sort))
    }

    fn enter_all(&mut self, binder: Expr<'t>, bound: &mut Vec<(Kind, Sort)>) -> Verdict<Expr<'t>> {
        let (variables, body) = binder_parts(binder);
        let mut variables: Vec<_> = variables.collect();
        if let Some(Witness { place, value }) = self.witness
            && let Some(at) = variables.iter().position(|it| it.span() == place)
        {
            // No other binder has this name, so it need not be forgotten.
            let (name, sort) = self.variable(variables.remove(at))?;
            let value = self.typed(value, sort)?;
            self.define(name, value);
        }
        for variable in variables {
            if !self.signature.enters_type(variable) {
                let (name, sort) = self.variable(variable)?;
                bound.push(self.enter(name, sort)?);
            }
        }
        Ok(body)
    }

    /// Abstracts each variable, and puts `operator` around each abstraction.
    fn leave(
        &mut self,
        bound: &[(Kind, Sort)],
        operator: Option<Operator>,
        body: Term,
    ) -> Verdict<Term> {
        bound.iter().rev().try_fold(body, |body, &(name, sort)| {
            self.forget(name);
            self.depth -= 1;
            let function = self.terms.lambda(sort, body)?;
            operator.map_or(Ok(function), |operator| self.quantify(operator, sort, function))
        })
    }

    pub(super) fn formula(&mut self, expr: Expr<'t>) -> Verdict<Term> {
        self.typed(expr, Sort::BOOL)
    }

    pub(super) fn typed(&mut self, expr: Expr<'t>, sort: Sort) -> Verdict<Term> {
        let term = self.term(expr, Some(sort))?;
        if self.terms.sort(term) == sort {
            return Ok(term);
        }
        let [found, wanted] = [self.terms.sort(term), sort].map(|it| self.sort_name(it));
        let text: String = expr.text().chars().take(40).collect();
        Err(ill_typed(expr, format!("`{text}` has the type `{found}` where `{wanted}` is needed")))
    }

    pub(super) fn sort_name(&self, sort: Sort) -> String {
        self.signature.sort_name(&self.terms.arrows, sort)
    }

    /// `place` is the type that is needed, which only a head with no type of its own looks at.
    pub(crate) fn term(&mut self, expr: Expr<'t>, place: Option<Sort>) -> Verdict<Term> {
        deep(|| {
            let (head, arguments) = unapply(expr);
            let mut arguments = &arguments[..];
            let mut term = self.head(head, &mut arguments, place)?;
            for &argument in arguments {
                let Some(domain) = self.terms.domain(term) else {
                    let sort = self.sort_name(self.terms.sort(term));
                    return Err(ill_typed(argument, format!("a `{sort}` is given an argument")));
                };
                let argument = self.typed(argument, domain)?;
                term = self.terms.apply(term, argument)?;
            }
            Ok(term)
        })
    }

    /// It may take some of the arguments.
    fn head(
        &mut self,
        head: Expr<'t>,
        arguments: &mut &[Expr<'t>],
        place: Option<Sort>,
    ) -> Verdict<Term> {
        if let Some(&(value, depth)) = self.scope.get(&head.kind()).and_then(|all| all.last()) {
            return self.terms.shift(value, self.depth - depth);
        }
        if let Some((symbol, ty)) =
            self.signature.instance(&mut self.terms.arrows, head, arguments)?
        {
            return self.terms.make(Head::Symbol(symbol), ty.result, &[]);
        }
        if let Some(spelling) = Spelling::of(head) {
            let usual = place.filter(|&it| it == Sort::BOOL).unwrap_or(Sort::INDIVIDUAL);
            let (symbol, sort) =
                self.signature.constant(&mut self.terms.arrows, spelling, arguments.len(), usual);
            return self.terms.make(self.signature.head(head, spelling, symbol)?, sort, &[]);
        }
        let own_place = place.filter(|_| arguments.is_empty());
        match head.kind() {
            Kind::Variable(_) if self.open => self.parameter(head.kind(), Sort::INDIVIDUAL),
            Kind::Variable(_) => {
                let cause = format!("the variable `{head}` is not bound");
                Err(head.error(Status::InputError, cause).into())
            }
            Kind::Number(_) => self.terms.numeral(self.signature, head),
            _ if let Some(it) = Operation::of(head) => self.operation((head, it), arguments, place),
            Kind::Quantified(quantifier) => self.binder(head, quantifier, own_place),
            Kind::Defined(_) if head.spelling() == Some("$let") => self.local(head, own_place),
            _ => self.logical(head, arguments, place),
        }
    }

    /// It always has all its operands, so it is abstracted over those that are missing.
    fn operation(
        &mut self,
        head: (Expr<'t>, Operation),
        arguments: &mut &[Expr<'t>],
        place: Option<Sort>,
    ) -> Verdict<Term> {
        let own;
        (own, *arguments) = arguments.split_at(arguments.len().min(head.1.arity()));
        let (missing, mut operands) = ((head.1.arity() - own.len()) as u32, Vec::new());
        for &argument in own {
            let operand = self.term(argument, None)?;
            operands.push(self.terms.shift(operand, missing)?);
        }
        let placed = place.and_then(|it| self.terms.arrows.split(it)).map(|it| it.0);
        let sort = operands.first().map(|&it| self.terms.sort(it)).or(placed);
        let sort = sort.unwrap_or(Sort::INDIVIDUAL);
        for index in (0..missing).rev() {
            operands.push(self.terms.index(index, sort)?);
        }
        let body = self.terms.checked_operation(head, &operands)?;
        (0..missing).try_fold(body, |body, _| self.terms.lambda(sort, body))
    }

    fn binder(&mut self, expr: Expr<'t>, kind: Quantifier, place: Option<Sort>) -> Verdict<Term> {
        let operator = match (kind, expr.arity()) {
            (Quantifier::Lambda, _) => None,
            (Quantifier::Forall, _) => Some(Operator::Forall),
            (Quantifier::Exists, _) => Some(Operator::Exists),
            (Quantifier::Choice, 2) => Some(Operator::Choice),
            (Quantifier::Description, 2) => Some(Operator::Description),
            _ => return Err(unsupported(expr, "binder").into()),
        };
        let (mut bound, outer) = (Vec::new(), self.signature.polymorphism.scope.len());
        let body = self.enter_all(expr, &mut bound)?;
        let range = |sort: Option<Sort>, _| Some(self.terms.arrows.split(sort?)?.1);
        let place = bound.iter().fold(place, range);
        let body = if operator.is_some() { self.formula(body) } else { self.term(body, place) }?;
        self.signature.polymorphism.scope.truncate(outer);
        self.leave(&bound, operator, body)
    }

    /// `$let`. Its definitions do not see each other.
    fn local(&mut self, expr: Expr<'t>, place: Option<Sort>) -> Verdict<Term> {
        let misshapen = || unsupported(expr, "form of `$let`");
        let items = |at| match expr.child(at).kind() {
            Kind::List => expr.child(at).children().collect(),
            _ => vec![expr.child(at)],
        };
        if expr.arity() != 3 {
            return Err(misshapen().into());
        }
        let (typings, mut values) = (items(0), Vec::new());
        for assignment in items(1) {
            if assignment.kind() != Kind::Infix(Infix::Assignment) {
                return Err(misshapen().into());
            }
            let (name, parameters) = unapply(assignment.child(0));
            let types =
                |it: &&Expr<'_>| it.kind() == Kind::Typing && it.child(0).kind() == name.kind();
            let typing =
                typings.iter().find(types).filter(|_| matches!(name.kind(), Kind::Word(_)));
            let (mut sort, mut bound) =
                (self.sort(typing.ok_or_else(misshapen)?.child(1))?, vec![]);
            for parameter in parameters.into_iter().map(Expr::kind) {
                let arrow = self.terms.arrows.split(sort);
                let (Kind::Variable(_), Some((domain, range))) = (parameter, arrow) else {
                    return Err(misshapen().into());
                };
                bound.push(self.enter(parameter, domain)?);
                sort = range;
            }
            let body = self.typed(assignment.child(1), sort)?;
            values.push((name.kind(), self.leave(&bound, None, body)?));
        }
        values.iter().for_each(|&(name, value)| self.define(name, value));
        let body = self.term(expr.child(2), place)?;
        values.iter().for_each(|&(name, _)| self.forget(name));
        Ok(body)
    }
}
