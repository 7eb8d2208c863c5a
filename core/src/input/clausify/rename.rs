//! Renumbering variables.

use rustc_hash::FxHashMap;

use crate::logic::{Formula, Head, Literal, Term, Terms};

/// Numbers variables in the order in which it meets them.
#[derive(Debug, Default)]
pub(crate) struct Renaming {
    numbers: FxHashMap<u32, u32>,
    next: u32,
}

impl Renaming {
    /// Forgets the variables so far. New ones still get new numbers.
    fn forget(&mut self) {
        self.numbers.clear();
        // Clearing takes as long as the largest clause so far.
        self.numbers.shrink_to(64);
    }

    fn number(&mut self, index: u32) -> u32 {
        *self.numbers.entry(index).or_insert_with(|| {
            self.next += 1;
            self.next - 1
        })
    }

    /// Starts again, and numbers the variables of a clause from 0.
    pub(crate) fn clause(&mut self, terms: &mut Terms, literals: &[Literal]) -> Vec<Literal> {
        self.forget();
        self.next = 0;
        literals.iter().map(|literal| literal.map(|side| self.term(terms, side))).collect()
    }

    pub(crate) fn term(&mut self, terms: &mut Terms, term: Term) -> Term {
        if terms.is_ground(term) {
            return term;
        }
        let mut changed = false;
        terms.walk(term, |term| {
            if let Head::Variable(index) = terms.head(term) {
                changed |= self.number(index) != index;
            }
            !changed && !terms.is_ground(term)
        });
        if !changed {
            return term;
        }
        terms.substitute(term, |terms, variable| match terms.as_variable(variable) {
            Some(index) => terms.variable(self.number(index), terms.ty(variable)),
            None => variable,
        })
    }

    /// Whether each of `variables` has got its place in that list as its number.
    pub(super) fn follows(&self, terms: &Terms, variables: &[Term]) -> bool {
        let number = |&variable| self.numbers.get(&terms.as_variable(variable)?).copied();
        variables.iter().map(number).eq((0..self.next).map(Some))
    }

    /// A closed formula, with variables that no earlier one has.
    pub(crate) fn apart(&mut self, terms: &mut Terms, formula: &Formula) -> Formula {
        self.forget();
        formula.map(terms, &mut |terms, term| self.term(terms, term))
    }
}
