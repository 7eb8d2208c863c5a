//! Syntax to well-typed λ-terms: connectives, equations, `$ite` and `$distinct`.

use delsup_tptp::{Expr, Infix, Kind, Prefix, Quantifier};

use super::{Operator, Reader, unapply};
use crate::arithmetic::Operation;
use crate::elaborate::{ill_typed, signs};
use crate::failure::Verdict;
use crate::signature::{Sort, unsupported};
use crate::term::{Head, Term, Terms};

const BINARY: [Infix; 10] = {
    use Infix::{And, Equal, Iff, ImpliedBy, Implies, Nand, Nor, NotEqual, Or, Xor};
    [Equal, NotEqual, And, Nand, Or, Nor, Implies, ImpliedBy, Iff, Xor]
};

/// Whether an expression is a connective, an equation or a quantifier, with its operands.
pub(super) fn is_compound(expr: Expr<'_>) -> bool {
    match expr.kind() {
        Kind::Infix(operator) => BINARY.contains(&operator),
        kind => matches!(
            kind,
            Kind::Prefix(Prefix::Not) | Kind::Quantified(Quantifier::Forall | Quantifier::Exists)
        ),
    }
}

impl<'t> Reader<'_, 't> {
    /// A head that is no name and no binder. It may take some of the arguments.
    pub(super) fn logical(
        &mut self,
        head: Expr<'t>,
        arguments: &mut &[Expr<'t>],
        place: Option<Sort>,
    ) -> Verdict<Term> {
        let children: Vec<_> = head.children().collect();
        match (head.kind(), head.spelling(), *arguments) {
            (Kind::Defined(_), Some("$true"), _) => Ok(Terms::TRUE),
            (Kind::Defined(_), Some("$false"), _) => Ok(Terms::FALSE),
            (Kind::Defined(_), Some("$distinct"), [_, ..]) => {
                let all = self.alike(std::mem::take(arguments), None)?;
                let mut pairs = Vec::new();
                for (at, &left) in all.iter().enumerate() {
                    for &right in &all[at + 1..] {
                        pairs.push(self.binary(Infix::NotEqual, left, right)?);
                    }
                }
                self.chain(Infix::And, &pairs)
            }
            (Kind::Defined(_), Some("$ite"), [condition, then, otherwise, rest @ ..]) => {
                *arguments = rest;
                let condition = self.formula(*condition)?;
                let cases = self.alike(&[*then, *otherwise], place.filter(|_| rest.is_empty()))?;
                self.conditional([condition, cases[0], cases[1]])
            }
            (Kind::Prefix(Prefix::Not), ..) => {
                let body = self.formula(children[0])?;
                self.terms.negation(body)
            }
            (Kind::Infix(operator), ..) if BINARY.contains(&operator) => {
                let parts =
                    if signs(operator).is_some() || children.iter().any(|&it| is_compound(it)) {
                        children.iter().map(|&it| self.formula(it)).collect()
                    } else {
                        self.alike(&children, None)
                    };
                self.chain(operator, &parts?)
            }
            (Kind::Connective(_), Some(name), _) => self.lone(head, name, arguments, place),
            _ => Err(unsupported(head, "term").into()),
        }
    }

    /// Terms of one type. An operation with no argument takes it from another.
    fn alike(&mut self, all: &[Expr<'t>], place: Option<Sort>) -> Verdict<Vec<Term>> {
        let has_type = |&it: &Expr<'t>| it.arity() > 0 || Operation::of(it).is_none();
        let leader = all.iter().position(has_type).unwrap_or(0);
        let model = self.term(all[leader], place)?;
        let sort = self.terms.sort(model);
        let read = |(at, &it)| if at == leader { Ok(model) } else { self.typed(it, sort) };
        all.iter().enumerate().map(read).collect()
    }

    /// Nests to the left.
    fn chain(&mut self, operator: Infix, parts: &[Term]) -> Verdict<Term> {
        let Some((&first, rest)) = parts.split_first() else { return Ok(Terms::TRUE) };
        rest.iter().try_fold(first, |left, &right| self.binary(operator, left, right))
    }

    fn binary(&mut self, operator: Infix, left: Term, right: Term) -> Verdict<Term> {
        // Inside a term, double negations count.
        if operator == Infix::Nor {
            let either = self.binary(Infix::Or, left, right)?;
            return self.terms.negation(either);
        }
        let equation = (Head::Iff, false, false, operator == Infix::NotEqual);
        let (head, first, second, whole) = signs(operator).unwrap_or(equation);
        let (left, right) =
            if operator == Infix::ImpliedBy { (right, left) } else { (left, right) };
        let parts = [self.signed(first, left)?, self.signed(second, right)?];
        let operator = if head == Head::And { Operator::And } else { Operator::Equal };
        let formula = self.terms.logical(operator, &parts)?;
        self.signed(whole, formula)
    }

    fn signed(&mut self, negated: bool, formula: Term) -> Verdict<Term> {
        if negated { self.terms.negation(formula) } else { Ok(formula) }
    }

    /// `(c → a) ∧ (¬c → b)`, and at other types `εz. (c → z = a) ∧ (¬c → z = b)`.
    fn conditional(&mut self, mut parts: [Term; 3]) -> Verdict<Term> {
        let sort = self.terms.sort(parts[1]);
        if sort == Sort::BOOL {
            let opposite = self.terms.negation(parts[0])?;
            let then = self.terms.implication(parts[0], parts[1])?;
            let otherwise = self.terms.implication(opposite, parts[2])?;
            return self.binary(Infix::And, then, otherwise);
        }
        let chosen = self.terms.index(0, sort)?;
        for (at, part) in parts.iter_mut().enumerate() {
            *part = self.terms.shift(*part, 1)?;
            if at > 0 {
                *part = self.binary(Infix::Equal, chosen, *part)?;
            }
        }
        let body = self.conditional(parts)?;
        let predicate = self.terms.lambda(sort, body)?;
        self.quantify(Operator::Choice, sort, predicate)
    }

    /// A quantifier, choice or description, of a predicate on `sort`.
    pub(super) fn quantify(&mut self, operator: Operator, sort: Sort, of: Term) -> Verdict<Term> {
        match operator {
            Operator::Forall | Operator::Exists => self.terms.logical(operator, &[of]),
            _ => self.terms.make(Head::Higher(operator), sort, &[of]),
        }
    }

    /// `(&)`, `!!` and their like. The first argument is the type or gives it, or else the place does.
    fn lone(
        &mut self,
        head: Expr<'t>,
        name: &str,
        arguments: &mut &[Expr<'t>],
        place: Option<Sort>,
    ) -> Verdict<Term> {
        let binary = BINARY.into_iter().find(|it| it.as_str() == name.trim_start_matches('@'));
        let (mut first, mut domain) = (None, Some(Sort::BOOL));
        let is_family = name != "~" && binary.and_then(signs).is_none();
        if let [ty, rest @ ..] = *arguments
            && is_family
            && !self.knows(unapply(*ty).0.kind())
            && self.signature.is_type(*ty)
        {
            let sort = self.sort(*ty)?;
            *arguments = rest;
            domain =
                Some(binary.map_or_else(|| self.terms.arrows.make(sort, Sort::BOOL), |_| sort));
        } else if is_family {
            first = arguments.split_off_first().map(|&it| self.term(it, None)).transpose()?;
            let placed = place.and_then(|it| self.terms.arrows.split(it)).map(|it| it.0);
            domain = first.map(|it| self.terms.sort(it)).or(placed);
        }
        let untyped = || ill_typed(head, format!("`{name}` has no type that fits here"));
        let domain = domain.ok_or_else(untyped)?;
        let variable = self.terms.index(0, domain)?;
        let body = if let Some(operator) = binary {
            let outer = self.terms.index(1, domain)?;
            let body = self.binary(operator, outer, variable)?;
            self.terms.lambda(domain, body)?
        } else {
            let operator = match name {
                "~" => Operator::Not,
                "!!" => Operator::Forall,
                "??" => Operator::Exists,
                "@@+" => Operator::Choice,
                "@@-" => Operator::Description,
                _ => return Err(unsupported(head, "connective").into()),
            };
            match (operator, self.terms.arrows.split(domain)) {
                (Operator::Not, _) => self.terms.negation(variable)?,
                (_, Some((sort, Sort::BOOL))) => self.quantify(operator, sort, variable)?,
                _ => return Err(untyped()),
            }
        };
        let function = self.terms.lambda(domain, body)?;
        first.map_or(Ok(function), |first| self.terms.apply(function, first))
    }
}
