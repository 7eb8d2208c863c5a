//! Robinson's algorithm. A problem that takes many steps goes to the algorithm on graphs.

use rustc_hash::FxHashSet;

use super::Substitution;
use crate::logic::{Head, Term, Terms};

/// The steps after which a problem counts as large.
const PATIENCE: u32 = 2048;

impl Substitution {
    /// Binds `variable`, which is unbound and has no arguments, to a closed `value`.
    ///
    /// It fails, and binds nothing, if the types differ or the variable occurs in the value.
    pub fn bind(&mut self, terms: &Terms, variable: Term, value: Term) -> bool {
        let Some(index) = terms.as_variable(variable) else { return false };
        let fits = self.get(index).is_none()
            && terms.ty(variable) == terms.ty(value)
            && terms.loose(value) == 0
            && !self.occurs(terms, index, value, &mut 0);
        if fits {
            self.set(index, value);
        }
        fits
    }

    /// Extends the substitution to the most general syntactic unifier, or leaves it as it was.
    ///
    /// An applied variable unifies only with itself or with a variable.
    pub fn unify(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let mark = self.mark();
        let unified = self.unify_trees(terms, left, right).unwrap_or_else(|| {
            self.undo(mark);
            self.unify_graphs(terms, left, right)
        });
        if !unified {
            self.undo(mark);
        }
        unified
    }

    fn unify_trees(&mut self, terms: &Terms, left: Term, right: Term) -> Option<bool> {
        let mut steps = 0;
        self.pending.clear();
        self.pending.push((left, right));
        while let Some((left, right)) = self.pending.pop() {
            let (left, right) = (self.resolve(terms, left), self.resolve(terms, right));
            steps += 1;
            if steps > PATIENCE {
                return None;
            }
            if left == right {
                continue;
            }
            let (variable, value) = match (terms.as_variable(left), terms.as_variable(right)) {
                (Some(variable), _) => (variable, right),
                (_, Some(variable)) => (variable, left),
                _ if decomposes(terms, left, right) => {
                    let pairs = terms.arguments(left).iter().zip(terms.arguments(right));
                    self.pending.extend(pairs.rev().map(|(&left, &right)| (left, right)));
                    continue;
                }
                _ => return Some(false),
            };
            if terms.ty(left) != terms.ty(right)
                || terms.loose(value) > 0
                || self.occurs(terms, variable, value, &mut steps)
            {
                return Some(false);
            }
            self.set(variable, value);
        }
        Some(true)
    }

    fn occurs(&mut self, terms: &Terms, variable: u32, term: Term, steps: &mut u32) -> bool {
        let relevant = self.mask | 1 << (variable % 32);
        if terms.variable_mask(term) & relevant == 0 {
            return false;
        }
        let mut seen = FxHashSet::default();
        self.unvisited.clear();
        self.unvisited.push(term);
        while let Some(term) = self.unvisited.pop() {
            *steps += 1;
            if terms.variable_mask(term) & relevant == 0
                || (*steps > PATIENCE && !seen.insert(term))
            {
                continue;
            }
            if let Head::Variable(other) = terms.head(term) {
                if other == variable {
                    return true;
                }
                self.unvisited.extend(self.bindings.get(other));
            }
            self.unvisited.extend_from_slice(terms.arguments(term));
        }
        false
    }
}

/// Whether two different terms can be unified argument by argument.
#[inline]
pub(super) fn decomposes(terms: &Terms, left: Term, right: Term) -> bool {
    terms.same_top(left, right)
        && !(terms.is_ground(left) && terms.is_ground(right))
        && !matches!(terms.head(left), Head::Variable(_))
        && (!terms.is_higher_order(left) || terms.head_type(left) == terms.head_type(right))
}
