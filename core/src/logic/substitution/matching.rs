//! One-way matching. The target's variables are constants, even where a pattern shares them.

use rustc_hash::FxHashSet;

use super::Bindings;
use crate::logic::{Head, Term, Terms};

/// A substitution for the variables of patterns.
#[derive(Clone, Debug, Default)]
pub struct Matching {
    bindings: Bindings,
}

impl Matching {
    /// The value of a pattern's variable.
    #[inline]
    pub fn get(&self, variable: u32) -> Option<Term> {
        self.bindings.get(variable)
    }

    /// Binds an unbound variable to a closed term of its type.
    #[inline]
    pub fn set(&mut self, variable: u32, value: Term) {
        self.bindings.set(variable, value);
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
    }

    /// The bound variables with their values.
    pub fn bindings(&self) -> impl Iterator<Item = (u32, Term)> {
        let Bindings { values, trail } = &self.bindings;
        trail.iter().map(|&variable| (variable, values[variable as usize]))
    }

    /// Extends the substitution so that it takes `pattern` to `target` syntactically, or leaves it
    /// as it was. A pattern with an applied variable matches nothing.
    #[inline]
    pub fn extend(&mut self, terms: &Terms, pattern: Term, target: Term) -> bool {
        let mark = self.mark();
        let matched = if terms.size(pattern) <= Terms::SMALL {
            self.match_tree(terms, pattern, target)
        } else {
            self.match_graph(terms, pattern, target)
        };
        if !matched {
            self.undo(mark);
        }
        matched
    }

    /// The verdict on a pair, or `None` if it is that of its arguments.
    #[inline]
    fn match_top(&mut self, terms: &Terms, pattern: Term, target: Term) -> Option<bool> {
        if terms.is_ground(pattern) {
            return Some(pattern == target);
        }
        let Head::Variable(variable) = terms.head(pattern) else {
            return (!terms.same_top(pattern, target)).then_some(false);
        };
        if terms.arity(pattern) > 0 {
            return Some(false);
        }
        if let Some(value) = self.get(variable) {
            return Some(value == target);
        }
        let fits = terms.ty(pattern) == terms.ty(target) && terms.loose(target) == 0;
        if fits {
            self.set(variable, target);
        }
        Some(fits)
    }

    fn match_tree(&mut self, terms: &Terms, pattern: Term, target: Term) -> bool {
        self.match_top(terms, pattern, target).unwrap_or_else(|| {
            let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(target));
            pairs.all(|(&pattern, &target)| self.match_tree(terms, pattern, target))
        })
    }

    fn match_graph(&mut self, terms: &Terms, pattern: Term, target: Term) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = vec![(pattern, target)];
        while let Some((pattern, target)) = pending.pop() {
            match self.match_top(terms, pattern, target) {
                Some(false) => return false,
                None if seen.insert((pattern, target)) => {
                    let pairs = terms.arguments(pattern).iter().zip(terms.arguments(target));
                    pending.extend(pairs.map(|(&pattern, &target)| (pattern, target)));
                }
                _ => {}
            }
        }
        true
    }

    /// The instance of a term, in normal form. Unbound variables stay.
    pub fn apply(&self, terms: &mut Terms, term: Term) -> Term {
        if terms.is_ground(term) {
            term
        } else if let Some(variable) = terms.as_variable(term) {
            self.get(variable).unwrap_or(term)
        } else if terms.size(term) > Terms::SMALL || terms.is_higher_order(term) {
            terms.substitute(term, |terms, variable| self.apply(terms, variable))
        } else {
            let arguments = terms.map_arguments(term, |terms, term| self.apply(terms, term));
            terms.with_arguments(term, &arguments)
        }
    }
}
