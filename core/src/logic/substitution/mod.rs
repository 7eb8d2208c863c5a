//! Substitutions: [`Substitution`] for unification, and [`Matching`] for one-way matching.

mod graph;
mod matching;
#[cfg(test)]
mod tests;
mod unify;

pub use matching::Matching;

use rustc_hash::FxHashMap;

use crate::logic::{Head, Term, Terms, with_stack};

/// Values of variables, with a trail to undo them by.
#[derive(Clone, Debug, Default)]
struct Bindings {
    values: Vec<Term>,
    trail: Vec<u32>,
}

impl Bindings {
    #[inline]
    fn get(&self, variable: u32) -> Option<Term> {
        self.values.get(variable as usize).copied().filter(|&value| value != Term::NONE)
    }

    #[inline]
    fn set(&mut self, variable: u32, value: Term) {
        if self.values.len() <= variable as usize {
            self.values.resize(variable as usize + 32, Term::NONE);
        }
        self.values[variable as usize] = value;
        self.trail.push(variable);
    }

    #[inline]
    fn undo(&mut self, mark: usize) {
        for variable in self.trail.drain(mark..) {
            self.values[variable as usize] = Term::NONE;
        }
    }
}

/// A substitution in triangular form: a variable's value may hold other bound variables.
#[derive(Clone, Debug, Default)]
pub struct Substitution {
    bindings: Bindings,
    /// Covers the variable masks of the bound variables.
    mask: u32,
    /// What `apply` gave for variables and for large terms, since the bindings last changed.
    applied_variables: Bindings,
    applied_terms: FxHashMap<Term, Term>,
    pending: Vec<(Term, Term)>,
    unvisited: Vec<Term>,
}

/// Which occurrences of a subterm to replace.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Occurrence {
    All,
    /// The one after this many others.
    After(u32),
    Done,
}

impl Substitution {
    /// The value of a variable, as it was bound.
    #[inline]
    pub fn get(&self, variable: u32) -> Option<Term> {
        self.bindings.get(variable)
    }

    /// Whether no variable is bound.
    pub fn is_empty(&self) -> bool {
        self.bindings.trail.is_empty()
    }

    /// The value of the variable that was bound when the [`mark`](Self::mark) was `place`.
    pub(crate) fn value_at(&self, place: usize) -> Term {
        self.bindings.values[self.bindings.trail[place] as usize]
    }

    /// The point to which [`undo`](Self::undo) returns.
    #[inline]
    pub fn mark(&self) -> usize {
        self.bindings.trail.len()
    }

    /// Unbinds what was bound since `mark`.
    #[inline]
    pub fn undo(&mut self, mark: usize) {
        self.bindings.undo(mark);
        if mark == 0 {
            self.mask = 0;
        }
        self.forget();
    }

    #[inline]
    fn forget(&mut self) {
        self.applied_variables.undo(0);
        if !self.applied_terms.is_empty() {
            self.applied_terms = FxHashMap::default();
        }
    }

    /// Binds an unbound variable. The caller knows that it does not occur in the applied value.
    #[inline]
    pub(crate) fn set(&mut self, variable: u32, value: Term) {
        self.bindings.set(variable, value);
        self.mask |= 1 << (variable % 32);
        self.forget();
    }

    /// Follows bindings while `term` is a bound variable.
    #[inline]
    pub fn resolve(&self, terms: &Terms, mut term: Term) -> Term {
        while let Some(value) = terms.as_variable(term).and_then(|variable| self.get(variable)) {
            term = value;
        }
        term
    }

    /// False if the term is its own instance, by a quick test.
    #[inline]
    pub(crate) fn may_change(&self, terms: &Terms, term: Term) -> bool {
        terms.variable_mask(term) & self.mask != 0
    }

    /// The instance of a term, in normal form.
    #[inline]
    pub fn apply(&mut self, terms: &mut Terms, term: Term) -> Term {
        if !self.may_change(terms, term) {
            return term;
        }
        self.apply_below(terms, term, 0)
    }

    fn apply_below(&mut self, terms: &mut Terms, term: Term, depth: u32) -> Term {
        if let Some(variable) = terms.as_variable(term) {
            return self.value(terms, variable, depth).unwrap_or(term);
        }
        let large = terms.size(term) > Terms::SMALL;
        if large && let Some(&result) = self.applied_terms.get(&term) {
            return result;
        }
        let mut arguments = terms.copy_arguments(term);
        for argument in &mut arguments {
            *argument = self.apply_deeper(terms, *argument, depth);
        }
        let result = self.assemble(terms, term, &arguments, depth);
        if large {
            self.applied_terms.insert(term, result);
        }
        result
    }

    /// Bindings make a recursion deeper than its term, so this counts its own levels.
    #[inline]
    fn apply_deeper(&mut self, terms: &mut Terms, term: Term, depth: u32) -> Term {
        if !self.may_change(terms, term) {
            term
        } else if depth < 32 {
            self.apply_below(terms, term, depth + 1)
        } else {
            with_stack(|| self.apply_below(terms, term, depth))
        }
    }

    #[inline]
    fn value(&mut self, terms: &mut Terms, variable: u32, depth: u32) -> Option<Term> {
        let value = self.get(variable)?;
        if !self.may_change(terms, value) {
            return Some(value);
        }
        Some(self.applied_variables.get(variable).unwrap_or_else(|| {
            let applied = self.apply_deeper(terms, value, depth);
            self.applied_variables.set(variable, applied);
            applied
        }))
    }

    #[inline]
    fn assemble(&mut self, terms: &mut Terms, term: Term, arguments: &[Term], depth: u32) -> Term {
        if let Head::Variable(variable) = terms.head(term)
            && let Some(function) = self.value(terms, variable, depth)
        {
            return terms.apply(function, arguments);
        }
        terms.with_arguments(term, arguments)
    }

    /// The instance of `term`, with `new` where `term` has `old`. `new` is an instance already.
    pub(crate) fn apply_replacing(
        &mut self,
        terms: &mut Terms,
        term: Term,
        (old, new): (Term, Term),
        which: &mut Occurrence,
    ) -> Term {
        if term == old {
            match *which {
                Occurrence::All => return new,
                Occurrence::After(0) => {
                    *which = Occurrence::Done;
                    return new;
                }
                Occurrence::After(others) => *which = Occurrence::After(others - 1),
                Occurrence::Done => {}
            }
        }
        let lacks_variables = terms.variable_mask(old) & !terms.variable_mask(term) != 0;
        if matches!(which, Occurrence::All) && terms.size(term) > Terms::SMALL {
            let replaced = terms.replace(term, old, new);
            return self.apply(terms, replaced);
        }
        if terms.size(term) <= terms.size(old)
            || lacks_variables
            || matches!(which, Occurrence::Done)
        {
            return self.apply(terms, term);
        }
        let arguments = terms.map_arguments(term, |terms, term| {
            self.apply_replacing(terms, term, (old, new), which)
        });
        self.assemble(terms, term, &arguments, 0)
    }
}
