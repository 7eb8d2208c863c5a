//! Connectives, equations, `$ite` and `$distinct` inside terms, where they are [`Logical`] symbols.

use delsup_tptp::{Error, Expr, Infix, Kind, Prefix, Status};

use super::features::{is_type, unsupported};
use super::formulas::{Elaborator, brief, check_distinct};
use super::higher_order::spine;
use crate::logic::{Arguments, Logical, Term, Type};

impl<'t> Elaborator<'_, 't> {
    /// A prefix or infix operator with its operands.
    pub(super) fn compound(&mut self, expr: Expr<'t>) -> Result<Term, Error> {
        let (operator, operands) = match expr.kind() {
            Kind::Prefix(Prefix::Not) => {
                let operand = self.boolean(expr.child(0))?;
                return Ok(self.terms.logical(Logical::Not, &[operand]));
            }
            Kind::Infix(operator @ (Infix::Equal | Infix::NotEqual)) => {
                (operator, self.alike(&[expr.child(0), expr.child(1)], None)?)
            }
            Kind::Infix(operator) if CONNECTIVES.contains(&operator) => {
                let operands = expr.children().map(|operand| self.boolean(operand));
                (operator, operands.collect::<Result<_, _>>()?)
            }
            _ => return Err(expr.error(Status::TypeError, "expected a term")),
        };
        Ok(operands[1..].iter().fold(operands[0], |left, &right| self.join(operator, left, right)))
    }

    fn join(&mut self, operator: Infix, left: Term, right: Term) -> Term {
        let constant = match operator {
            Infix::And | Infix::Nand => Logical::And,
            Infix::Or | Infix::Nor => Logical::Or,
            Infix::Implies => Logical::Implies,
            Infix::ImpliedBy => return self.join(Infix::Implies, right, left),
            _ => Logical::Equal(self.terms.ty(left)),
        };
        let term = self.terms.logical(constant, &[left, right]);
        match operator {
            Infix::Nand | Infix::Nor | Infix::Xor | Infix::NotEqual => {
                self.terms.logical(Logical::Not, &[term])
            }
            _ => term,
        }
    }

    /// Terms that must have one type. The first whose head has a type decides which.
    pub(super) fn alike(
        &mut self,
        operands: &[Expr<'t>],
        hint: Option<Type>,
    ) -> Result<Arguments, Error> {
        let has_type = |&it: &Expr<'t>| {
            !self.is_untyped(spine(it).0)
                && (it.arity() > 0 || super::numbers::operation(it).is_none())
        };
        let leader = operands.iter().position(has_type).unwrap_or(0);
        let model = self.lambda_term(operands[leader], hint)?;
        let place = |_: &Self| format!("a term compared with `{}`", brief(operands[leader]));
        let ty = self.terms.ty(model);
        let terms = operands.iter().enumerate().map(|(index, &operand)| {
            if index == leader { Ok(model) } else { self.typed(operand, ty, place) }
        });
        terms.collect()
    }

    /// A `$word`, with the number of arguments that it has taken.
    pub(super) fn defined(
        &mut self,
        head: Expr<'t>,
        arguments: &[Expr<'t>],
        hint: Option<Type>,
    ) -> Result<(Term, usize), Error> {
        match (head.spelling().unwrap_or_default(), arguments) {
            ("$true", _) => Ok((Term::TRUE, 0)),
            ("$false", _) => Ok((Term::FALSE, 0)),
            ("$ite", &[condition, then, otherwise, ref rest @ ..]) => {
                let condition = self.boolean(condition)?;
                let branches = self.alike(&[then, otherwise], hint.filter(|_| rest.is_empty()))?;
                Ok((self.conditional(condition, branches[0], branches[1]), 3))
            }
            ("$distinct", [_, ..]) => {
                check_distinct(head, arguments.len())?;
                let terms = self.alike(arguments, None)?;
                let mut all = None;
                for (index, &left) in terms.iter().enumerate() {
                    for &right in &terms[index + 1..] {
                        let pair = self.join(Infix::NotEqual, left, right);
                        all = Some(all.map_or(pair, |all| self.join(Infix::And, all, pair)));
                    }
                }
                Ok((all.unwrap_or(Term::TRUE), arguments.len()))
            }
            (name, _) => Err(head.error(Status::TypeError, format!("`{name}` lacks arguments"))),
        }
    }

    /// `(c → a) ∧ (¬c → b)`, or at any other type the `z` with `(c → z = a) ∧ (¬c → z = b)`.
    fn conditional(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        let ty = self.terms.ty(then);
        if ty != Type::BOOL {
            let chosen = self.terms.bound(0, ty);
            let [condition, then, otherwise] =
                [condition, then, otherwise].map(|term| self.terms.shift(term, 1, 0));
            let [then, otherwise] = [then, otherwise].map(|it| self.join(Infix::Equal, chosen, it));
            let body = self.conditional(condition, then, otherwise);
            let property = self.terms.lambda(ty, body);
            return self.terms.logical(Logical::Choice(ty), &[property]);
        }
        let opposite = self.terms.logical(Logical::Not, &[condition]);
        let first = self.join(Infix::Implies, condition, then);
        let second = self.join(Infix::Implies, opposite, otherwise);
        self.join(Infix::And, first, second)
    }

    /// `(&)`, `!!` and their like, with the number of arguments that it has taken. A family gets its
    /// type as an argument, or else from its first argument, or else from its place.
    pub(super) fn lone_connective(
        &mut self,
        head: Expr<'t>,
        arguments: &[Expr<'t>],
        hint: Option<Type>,
    ) -> Result<(Term, usize), Error> {
        let name = head.spelling().unwrap_or_default();
        let spelt = |operator: &&Infix| operator.as_str() == name;
        if let Some(&operator) = CONNECTIVES.iter().find(spelt) {
            return Ok((self.section(operator, Type::BOOL), 0));
        }
        let quantifier: Option<fn(Type) -> Logical> = match name {
            "~" => return Ok((self.terms.logical(Logical::Not, &[]), 0)),
            "=" | "@=" | "!=" => None,
            "!!" => Some(Logical::Forall),
            "??" => Some(Logical::Exists),
            "@@+" => Some(Logical::Choice),
            "@@-" => Some(Logical::Description),
            _ => return Err(unsupported(head, "non-classical logic")),
        };
        let first = match arguments.first() {
            Some(&first) if self.names_type(first) => {
                let ty = self.types().of_term(first)?;
                return Ok((self.family(name, quantifier, ty), 1));
            }
            Some(&first) => Some(self.lambda_term(first, None)?),
            None => None,
        };
        let signature = self.terms.signature();
        let placed = hint.and_then(|ty| Some(signature.split_arrow(ty)?.0));
        let Some(ty) = first.map(|first| self.terms.ty(first)).or(placed) else {
            let cause = format!("the type of `{name}` is unknown here: give it an argument");
            return Err(head.error(Status::TypeError, cause));
        };
        let function = match (quantifier, signature.split_arrow(ty)) {
            (None, _) => self.family(name, quantifier, ty),
            (Some(_), Some((domain, Type::BOOL))) => self.family(name, quantifier, domain),
            (Some(_), _) => {
                let ty = self.show_type(ty);
                let cause = format!("`{name}` takes a predicate `T > $o`, and not a `{ty}`");
                return Err(head.error(Status::TypeError, cause));
            }
        };
        Ok((self.terms.apply(function, first.as_slice()), first.iter().len()))
    }

    /// A quantifier, or else the equation or disequation of this name, at a type.
    fn family(&mut self, name: &str, quantifier: Option<fn(Type) -> Logical>, ty: Type) -> Term {
        match quantifier {
            Some(constant) => self.terms.logical(constant(ty), &[]),
            None => self.section(if name == "!=" { Infix::NotEqual } else { Infix::Equal }, ty),
        }
    }

    /// `λx. λy. x operator y`.
    fn section(&mut self, operator: Infix, ty: Type) -> Term {
        let [left, right] = [1, 0].map(|index| self.terms.bound(index, ty));
        let body = self.join(operator, left, right);
        let inner = self.terms.lambda(ty, body);
        self.terms.lambda(ty, inner)
    }

    fn names_type(&mut self, expr: Expr<'t>) -> bool {
        let head = spine(expr).0;
        let name = head.spelling().unwrap_or_default();
        match head.kind() {
            Kind::Word(_) | Kind::Variable(_) if self.locals.has(head) => false,
            Kind::Word(_) => self.types().is_named(name) && !self.types().is_symbol(name),
            Kind::Variable(_) => {
                self.scope.get(name).is_none() && self.types().variable(head).is_some()
            }
            _ => is_type(expr),
        }
    }
}

/// The binary operators on formulas.
pub(super) const CONNECTIVES: [Infix; 8] = {
    use Infix::{And, Iff, ImpliedBy, Implies, Nand, Nor, Or, Xor};
    [And, Or, Iff, Implies, ImpliedBy, Xor, Nor, Nand]
};
