//! The map E, which writes each equivalence as two implications.

use rustc_hash::FxHashMap;

use crate::deep;
use crate::failure::Verdict;
use crate::term::{Head, Term, Terms};

type Done = FxHashMap<(Term, bool), Term>;

impl Terms<'_> {
    /// E, of a normal form.
    pub(crate) fn implications(&mut self, formula: Term) -> Verdict<Term> {
        self.signed(formula, true, &mut Done::default())
    }

    /// E of `formula`, or with `positive` false E of its negation.
    fn signed(&mut self, formula: Term, positive: bool, done: &mut Done) -> Verdict<Term> {
        self.budget.spend(4)?;
        if let Some(&known) = done.get(&(formula, positive)) {
            return Ok(known);
        }
        let parts = self.arguments(formula);
        let result = match self.head(formula) {
            Head::Not => deep(|| self.signed(parts[0], !positive, done))?,
            Head::Iff => {
                let mut halves = Vec::new();
                for sign in [false, true] {
                    let left = deep(|| self.signed(parts[0], sign, done))?;
                    let right = deep(|| self.signed(parts[1], sign != positive, done))?;
                    let not_left = self.not(left)?;
                    halves.push(self.implies(not_left, right)?);
                }
                self.connect(Head::And, &halves)?
            }
            Head::And | Head::Forall => {
                let whole = self.map(formula, |terms, part| match terms.variable(part) {
                    Some(_) => Ok(part),
                    _ => terms
                        .signed(part, positive, done)
                        .and_then(|it| terms.with_sign(it, positive)),
                })?;
                self.with_sign(whole, positive)?
            }
            _ => self.with_sign(formula, positive)?,
        };
        done.insert((formula, positive), result);
        Ok(result)
    }

    pub(crate) fn with_sign(&mut self, formula: Term, positive: bool) -> Verdict<Term> {
        if positive { Ok(formula) } else { self.not(formula) }
    }
}
