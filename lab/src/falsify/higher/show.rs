//! Terms and problems in THF.

use std::fmt;

use super::case::{Case, free};
use super::term::{Head, Operator, Term, Type};
use crate::falsify::show::join;

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.split() {
            Some((from @ Self::Arrow(_), to)) => write!(f, "({from}) > {to}"),
            Some((from, to)) => write!(f, "{from} > {to}"),
            None => f.write_str(if *self == Self::Bool { "$o" } else { "$i" }),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&show(self, 0))
    }
}

fn show(term: &Term, depth: usize) -> String {
    let Term::App(head, ty, arguments) = term else { return binder("^", term, depth) };
    let applied = |head: String, arguments: &[Term]| {
        let rest: String = arguments.iter().map(|one| format!(" @ {}", show(one, depth))).collect();
        if rest.is_empty() { head } else { format!("({head}{rest})") }
    };
    let infix =
        |sign, left, right| format!("({} {sign} {})", show(left, depth), show(right, depth));
    let name = match head {
        Head::Constant(name) => name.to_string(),
        Head::Introduced(index) => format!("new{index}"),
        Head::Free(index) => format!("X{index}"),
        Head::Bound(index) => format!("Y{}", depth.saturating_sub(index + 1)),
        Head::Logical(operator) => match (operator, &arguments[..]) {
            (Operator::True, _) => "$true".to_owned(),
            (Operator::False, _) => "$false".to_owned(),
            (Operator::Not, [operand]) => {
                return match operand.operands(Operator::Equal) {
                    Some([left, right]) => infix("!=", left, right),
                    _ => format!("(~ {})", show(operand, depth)),
                };
            }
            (Operator::And, [left, right]) => return infix("&", left, right),
            (Operator::Or, [left, right]) => return infix("|", left, right),
            (Operator::Implies, [left, right]) => return infix("=>", left, right),
            (Operator::Equal, [left, right]) => return infix("=", left, right),
            (Operator::Forall, [property]) => return binder("!", property, depth),
            (Operator::Exists, [property]) => return binder("?", property, depth),
            (Operator::Choice, [it, rest @ ..]) => return applied(binder("@+", it, depth), rest),
            (Operator::Description, [it, rest @ ..]) => {
                return applied(binder("@-", it, depth), rest);
            }
            // An operator that lacks arguments is η-expanded.
            _ if ty.after(arguments.len()).split().is_some() => return binder("^", term, depth),
            _ => format!("{operator:?}"),
        },
    };
    applied(name, arguments)
}

fn binder(sign: &str, function: &Term, depth: usize) -> String {
    let ty = function.ty();
    let (parameter, _) = ty.split().expect("a binder takes a function");
    let body = function.shifted(1).apply(Term::leaf(Head::Bound(0), parameter));
    format!("({sign}[Y{depth}: {parameter}]: {})", show(&body, depth + 1))
}

/// The universal closure of a formula.
pub(super) fn closed(formula: &Term) -> String {
    let variables = free(formula).into_iter().map(|(index, ty)| format!("X{index}: {ty}"));
    match join(variables, ", ") {
        none if none.is_empty() => formula.to_string(),
        variables => format!("![{variables}]: {formula}"),
    }
}

pub(super) fn role(is_goal: bool) -> &'static str {
    if is_goal { "negated_conjecture" } else { "axiom" }
}

impl Case {
    /// The clauses, each on a new line.
    pub(in crate::falsify) fn listing(&self) -> String {
        self.clauses.iter().map(|clause| format!("\n    {}", closed(&clause.body))).collect()
    }

    pub(in crate::falsify) fn to_thf(&self) -> String {
        let constants = self.constants().into_iter();
        let types = constants.map(|(name, ty)| format!("thf({name}_type, type, {name}: {ty}).\n"));
        let clauses = self.clauses.iter().zip(1..).map(|(clause, number)| {
            let role = role(self.has_goal && number == self.clauses.len());
            format!("thf(c{number}, {role}, {}).\n", closed(&clause.body))
        });
        types.chain(clauses).collect()
    }
}
