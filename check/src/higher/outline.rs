//! The logical operators at the top of a λ-term, as a formula that N and M work on.

use super::Operator;
use crate::deep;
use crate::failure::Verdict;
use crate::signature::Sort;
use crate::term::{Head, Term, Terms};

impl Terms<'_> {
    /// An equivalent formula, whose atoms are λ-terms with its variables in them.
    pub(crate) fn outline(&mut self, formula: Term) -> Verdict<Term> {
        self.outline_in(formula, &mut Vec::new())
    }

    /// `scope` has a variable for each quantifier around the formula.
    fn outline_in(&mut self, formula: Term, scope: &mut Vec<Term>) -> Verdict<Term> {
        let operands = self.arguments(formula);
        let head = match self.operator(formula) {
            Some(Operator::Not) => {
                let body = deep(|| self.outline_in(operands[0], scope))?;
                return self.not(body);
            }
            Some(quantifier @ (Operator::Forall | Operator::Exists)) => {
                let sort = self.domain(operands[0]).expect("a quantifier takes a predicate");
                let level = scope.len() as u32;
                let variable = self.make(Head::Variable { level, name: None }, sort, &[])?;
                let body = self.opened(operands[0])?;
                scope.push(variable);
                let body = deep(|| self.outline_in(body, scope))?;
                scope.pop();
                if quantifier == Operator::Forall {
                    return self.forall(&[variable], body);
                }
                let opposite = self.not(body)?;
                let none = self.forall(&[variable], opposite)?;
                return self.not(none);
            }
            Some(Operator::And) => Head::And,
            Some(Operator::Equal) if self.sort(operands[0]) == Sort::BOOL => Head::Iff,
            _ => return self.instantiate(formula, scope),
        };
        let parts = operands.iter().map(|&it| deep(|| self.outline_in(it, scope)));
        let parts = parts.collect::<Verdict<Vec<_>>>()?;
        self.connect(head, &parts)
    }
}
