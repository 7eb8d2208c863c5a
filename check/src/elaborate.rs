//! Syntax to well-sorted formulas over `⊤`, `=`, `¬`, `∧`, `↔` and `∀`.

use delsup_tptp::{Expr, Infix, Kind, Language, Name, Prefix, Quantifier, Statement, Status};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::arithmetic::Operation;
use crate::deep;
use crate::failure::{Fault, Verdict};
use crate::signature::{Signature, Sort, Spelling, is_defined, unsupported};
use crate::skolemise::Witness;
use crate::term::{Head, Term, Terms};

pub(crate) struct Elaborator<'a, 't> {
    pub(crate) terms: &'a mut Terms<'t>,
    pub(crate) signature: &'a mut Signature<'t>,
    /// What each variable in scope stands for.
    pub(crate) scope: FxHashMap<Name, Term>,
    /// The next level, or the number of the next parameter.
    depth: u32,
    /// Whether a variable that is not in scope is a new parameter, as it is in a binding.
    open: bool,
    pub(crate) witness: Option<Witness<'t>>,
}

/// The variables of a quantifier, and its body.
pub(crate) fn binder_parts(expr: Expr<'_>) -> (impl Iterator<Item = Expr<'_>>, Expr<'_>) {
    (expr.children().take(expr.arity() - 1), expr.child(expr.arity() - 1))
}

/// The name of a variable in a binder.
pub(crate) fn variable_name(expr: Expr<'_>) -> Kind {
    if expr.kind() == Kind::Typing { expr.child(0).kind() } else { expr.kind() }
}

/// A connective as `∧` or `↔`, and whether its first part, its other parts and the whole are
/// negated. The parts of `<=` are read from the right.
pub(crate) fn signs(connective: Infix) -> Option<(Head, bool, bool, bool)> {
    Some(match connective {
        Infix::And => (Head::And, false, false, false),
        Infix::Nand => (Head::And, false, false, true),
        Infix::Or => (Head::And, true, true, true),
        Infix::Nor => (Head::And, true, true, false),
        Infix::Implies | Infix::ImpliedBy => (Head::And, false, true, true),
        Infix::Iff => (Head::Iff, false, false, false),
        Infix::Xor => (Head::Iff, false, false, true),
        _ => return None,
    })
}

/// The only formulas that may be arguments, and so the sides of a constraint between arguments.
fn truth_value(expr: Expr<'_>) -> Option<Term> {
    let values = [("$true", Terms::TRUE), ("$false", Terms::FALSE)];
    values.into_iter().find(|it| is_defined(expr, it.0)).map(|it| it.1)
}

pub(crate) fn ill_typed(expr: Expr<'_>, cause: String) -> Fault {
    expr.error(Status::TypeError, cause).into()
}

impl<'a, 't> Elaborator<'a, 't> {
    pub(crate) fn new(terms: &'a mut Terms<'t>, signature: &'a mut Signature<'t>) -> Self {
        Self { terms, signature, scope: FxHashMap::default(), depth: 0, open: false, witness: None }
    }

    pub(crate) fn for_bindings(terms: &'a mut Terms<'t>, signature: &'a mut Signature<'t>) -> Self {
        Self { open: true, ..Self::new(terms, signature) }
    }

    /// Reads a variable as a constant that differs from every other.
    pub(crate) fn parameter(&mut self, name: Name, sort: Sort) -> Verdict<Term> {
        let parameter = self.terms.make(Head::Parameter(self.depth), sort, &[])?;
        self.depth += 1;
        self.scope.insert(name, parameter);
        Ok(parameter)
    }

    /// The closed formula that a statement stands for.
    pub(crate) fn statement(mut self, statement: Statement<'t>) -> Verdict<Term> {
        let mut formula = statement.formula();
        match statement.language() {
            Language::Fof | Language::Tff => return self.formula(formula),
            Language::Cnf | Language::Tcf => {}
            _ => return Err(unsupported(formula, "dialect").into()),
        }
        let mut variables = Vec::new();
        while formula.kind() == Kind::Quantified(Quantifier::Forall) {
            for variable in formula.children().take(formula.arity() - 1) {
                if !self.signature.enters_type(variable) {
                    variables.push(self.bind(variable)?.0);
                }
            }
            formula = formula.child(formula.arity() - 1);
        }
        for part in formula.descendants() {
            if matches!(part.kind(), Kind::Variable(name) if !self.scope.contains_key(&name))
                && !self.signature.is_type(part)
            {
                variables.push(self.bind(part)?.0);
            }
        }
        let body = self.formula(formula)?;
        self.terms.forall(&variables, body)
    }

    /// Brings a variable into scope. Also gives its name, and what that stood for before.
    fn bind(&mut self, expr: Expr<'t>) -> Verdict<(Term, Name, Option<Term>)> {
        let (variable, sort) = match expr.kind() {
            Kind::Typing => {
                (expr.child(0), self.signature.sort(&mut self.terms.arrows, expr.child(1))?)
            }
            _ => (expr, Sort::INDIVIDUAL),
        };
        let Kind::Variable(name) = variable.kind() else {
            return Err(unsupported(expr, "variable").into());
        };
        let variable =
            self.terms.make(Head::Variable { level: self.depth, name: Some(name) }, sort, &[])?;
        self.depth += 1;
        Ok((variable, name, self.scope.insert(name, variable)))
    }

    fn formula(&mut self, expr: Expr<'t>) -> Verdict<Term> {
        deep(|| match expr.kind() {
            kind if matches!(kind, Kind::Word(_)) || Operation::of(expr).is_some() => {
                let atom = self.application(expr, Sort::BOOL)?;
                self.expect(expr, atom, Sort::BOOL)
            }
            Kind::Defined(_) => match (expr.spelling(), expr.arity()) {
                (Some("$distinct"), 1..) => self.distinct(expr),
                _ => truth_value(expr).ok_or_else(|| unsupported(expr, "symbol").into()),
            },
            Kind::Prefix(Prefix::Not) => {
                let body = self.formula(expr.child(0))?;
                self.terms.not(body)
            }
            Kind::Infix(operator @ (Infix::Equal | Infix::NotEqual)) => {
                let equation = match [0, 1].map(|at| truth_value(expr.child(at))) {
                    [Some(left), Some(right)] => {
                        self.terms.with_sign(Terms::TRUE, left == right)?
                    }
                    _ => {
                        let sides = self.alike(expr)?;
                        self.terms.connect(Head::Equal, &sides)?
                    }
                };
                self.negate_if(operator == Infix::NotEqual, equation)
            }
            Kind::Infix(operator) => self.connective(expr, operator),
            Kind::Quantified(Quantifier::Forall) => self.quantified(expr, false),
            Kind::Quantified(Quantifier::Exists) => self.quantified(expr, true),
            _ => Err(unsupported(expr, "formula").into()),
        })
    }

    fn negate_if(&mut self, negate: bool, formula: Term) -> Verdict<Term> {
        self.terms.with_sign(formula, !negate)
    }

    fn connective(&mut self, expr: Expr<'t>, operator: Infix) -> Verdict<Term> {
        let (head, first, others, whole) =
            signs(operator).ok_or_else(|| unsupported(expr, "connective"))?;
        let mut parts = expr.children().map(|it| self.formula(it)).collect::<Verdict<Vec<_>>>()?;
        if operator == Infix::ImpliedBy {
            parts.reverse();
        }
        for (at, part) in parts.iter_mut().enumerate() {
            *part = self.negate_if(if at == 0 { first } else { others }, *part)?;
        }
        let formula = self.terms.connect(head, &parts)?;
        self.negate_if(whole, formula)
    }

    fn quantified(&mut self, expr: Expr<'t>, exists: bool) -> Verdict<Term> {
        let (count, outer) = (expr.arity() - 1, self.signature.polymorphism.scope.len());
        let witnessed = |it: Witness<'t>| {
            Some((binder_parts(expr).0.position(|x| x.span() == it.place)?, it.value))
        };
        let witness = self.witness.and_then(witnessed);
        let witness = witness
            .map(|(at, value)| self.term(value).map(|term| (at, value, term)))
            .transpose()?;
        let mut bound = Vec::new();
        for variable in expr.children().take(count) {
            if !self.signature.enters_type(variable) {
                bound.push(self.bind(variable)?);
            }
        }
        // The binder keeps the variable, which is then idle.
        if let Some((at, value, term)) = witness {
            let (variable, name, _) = bound[at];
            self.scope.insert(name, self.expect(value, term, self.terms.sort(variable))?);
        }
        let body = self.formula(expr.child(count))?;
        for &(_, name, before) in bound.iter().rev() {
            match before {
                Some(before) => self.scope.insert(name, before),
                None => self.scope.remove(&name),
            };
        }
        self.depth -= bound.len() as u32;
        self.signature.polymorphism.scope.truncate(outer);
        let body = self.negate_if(exists, body)?;
        let variables: Vec<_> = bound.iter().map(|it| it.0).collect();
        let formula = self.terms.forall(&variables, body)?;
        self.negate_if(exists, formula)
    }

    fn distinct(&mut self, expr: Expr<'t>) -> Verdict<Term> {
        let (arguments, mut parts) = (self.alike(expr)?, Vec::new());
        for (at, &left) in arguments.iter().enumerate() {
            for &right in &arguments[at + 1..] {
                let equation = self.terms.connect(Head::Equal, &[left, right])?;
                parts.push(self.terms.not(equation)?);
            }
        }
        self.terms.normal_and(&parts)
    }

    /// The children, which are terms of one sort.
    fn alike(&mut self, expr: Expr<'t>) -> Verdict<Vec<Term>> {
        let mut all: Vec<Term> = Vec::new();
        for child in expr.children() {
            let term = self.term(child)?;
            let sort = self.terms.sort(all.first().copied().unwrap_or(term));
            all.push(self.expect(child, term, sort)?);
        }
        Ok(all)
    }

    pub(crate) fn term(&mut self, expr: Expr<'t>) -> Verdict<Term> {
        let Kind::Variable(name) = expr.kind() else {
            let term = deep(|| self.application(expr, Sort::INDIVIDUAL))?;
            return match self.terms.sort(term) {
                Sort::BOOL => Err(unsupported(expr, "use of a formula as a term").into()),
                _ => Ok(term),
            };
        };
        match self.scope.get(&name) {
            Some(&value) => Ok(value),
            None if self.open => self.parameter(name, Sort::INDIVIDUAL),
            None => {
                let cause = format!("the variable `{expr}` is not bound");
                Err(expr.error(Status::InputError, cause).into())
            }
        }
    }

    fn application(&mut self, expr: Expr<'t>, usual: Sort) -> Verdict<Term> {
        if let Kind::Number(_) = expr.kind() {
            return self.terms.numeral(self.signature, expr);
        }
        if let Some(operation) = Operation::of(expr) {
            let arguments = expr.children().map(|it| self.term(it)).collect::<Verdict<Vec<_>>>()?;
            return self.terms.checked_operation((expr, operation), &arguments);
        }
        let spelling = Spelling::of(expr).ok_or_else(|| unsupported(expr, "term"))?;
        let children: SmallVec<[_; 8]> = expr.children().collect();
        let (mut children, arrows) = (&children[..], &mut self.terms.arrows);
        let (symbol, ty) = match self.signature.instance(arrows, expr, &mut children)? {
            Some((symbol, ty)) => (symbol, ty.uncurried(arrows)),
            None => self.signature.mention(arrows, spelling, expr.arity(), usual),
        };
        let name = || expr.spelling().unwrap_or_default();
        if ty.arguments.len() != children.len() {
            let (wanted, found) = (ty.arguments.len(), children.len());
            return Err(ill_typed(expr, format!("`{}` has arity {wanted}, not {found}", name())));
        }
        let head = self.signature.head(expr, spelling, symbol)?;
        let mut arguments = Vec::with_capacity(expr.arity());
        for (&child, &sort) in children.iter().zip(ty.arguments.iter()) {
            let argument = match truth_value(child) {
                Some(value) if sort == Sort::BOOL => value,
                _ => self.term(child)?,
            };
            arguments.push(self.expect(child, argument, sort)?);
        }
        self.terms.make(head, ty.result, &arguments)
    }

    fn expect(&self, expr: Expr<'t>, term: Term, sort: Sort) -> Verdict<Term> {
        if self.terms.sort(term) == sort {
            return Ok(term);
        }
        let [found, wanted] = [self.terms.sort(term), sort]
            .map(|it| self.signature.sort_name(&self.terms.arrows, it));
        let name = expr.spelling().unwrap_or_default();
        Err(ill_typed(expr, format!("`{name}` has the sort `{found}` where `{wanted}` is needed")))
    }
}
