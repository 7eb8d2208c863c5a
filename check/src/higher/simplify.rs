//! Boolean simplification of λ-terms, at every depth. The result equals the term in every model.

use rustc_hash::FxHashMap;

use super::Operator;
use crate::failure::Verdict;
use crate::term::{Term, Terms};

/// What has become of each term so far.
pub(super) type Simplified = FxHashMap<Term, Term>;

impl Terms<'_> {
    /// Removes `⊤` and `⊥` from operands, double negations, `t = t`, idle quantifiers and `∃`.
    pub(super) fn simplify(&mut self, term: Term, done: &mut Simplified) -> Verdict<Term> {
        self.budget.spend(4)?;
        if let Some(&known) = done.get(&term) {
            return Ok(known);
        }
        let rebuilt = self.rebuild(term, |terms, it| terms.simplify(it, done))?;
        let result = match (self.operator(rebuilt), self.arguments(rebuilt)) {
            (Some(Operator::Not), &[body]) => self.opposite(body)?,
            (Some(Operator::And), [Self::FALSE, _] | [_, Self::FALSE]) => Self::FALSE,
            (Some(Operator::And | Operator::Equal), &[Self::TRUE, it] | &[it, Self::TRUE]) => it,
            (Some(Operator::Equal), &[Self::FALSE, it] | &[it, Self::FALSE]) => {
                self.opposite(it)?
            }
            (Some(Operator::Equal), [left, right]) if left == right => Self::TRUE,
            (Some(Operator::Forall), &[predicate]) => self.for_every(predicate)?,
            (Some(Operator::Exists), &[predicate]) => {
                let domain = self.domain(predicate).expect("a quantifier takes a predicate");
                let body = self.opened(predicate)?;
                let body = self.opposite(body)?;
                let complement = self.lambda(domain, body)?;
                let none = self.for_every(complement)?;
                self.opposite(none)?
            }
            _ => rebuilt,
        };
        done.insert(term, result);
        Ok(result)
    }

    fn opposite(&mut self, formula: Term) -> Verdict<Term> {
        match (formula, self.operands(Operator::Not, formula)) {
            (Self::TRUE | Self::FALSE, _) => self.not(formula),
            (_, Some([body])) => Ok(body),
            _ => self.negation(formula),
        }
    }

    fn for_every(&mut self, predicate: Term) -> Verdict<Term> {
        match self.body(predicate).map(|body| self.without_binder(body)).transpose()?.flatten() {
            Some(body) => Ok(body),
            None => self.logical(Operator::Forall, &[predicate]),
        }
    }
}
