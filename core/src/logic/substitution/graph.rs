//! Huet's unification of first-order graphs: merge classes of terms, then look for a cycle once.
//!
//! It takes near-linear time even where the unifier is exponential as a tree.

use rustc_hash::FxHashMap;

use super::Substitution;
use super::unify::decomposes;
use crate::logic::{Head, Term, Terms};

impl Substitution {
    /// May leave bindings behind when it fails.
    pub(super) fn unify_graphs(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let mark = self.mark();
        let mut parents = FxHashMap::default();
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            let left = self.class(terms, &mut parents, left);
            let right = self.class(terms, &mut parents, right);
            if left == right {
                continue;
            }
            let (left, right) =
                if terms.is_variable(right) { (right, left) } else { (left, right) };
            if let Some(variable) = terms.as_variable(left) {
                if terms.ty(left) != terms.ty(right) || terms.loose(right) > 0 {
                    return false;
                }
                self.set(variable, right);
            } else if decomposes(terms, left, right) {
                let pairs = terms.arguments(left).iter().zip(terms.arguments(right));
                pending.extend(pairs.map(|(&left, &right)| (left, right)));
            } else {
                return false;
            }
            parents.insert(left, right);
        }
        self.is_acyclic(terms, mark)
    }

    fn class(&self, terms: &Terms, parents: &mut FxHashMap<Term, Term>, term: Term) -> Term {
        let mut path = Vec::new();
        let mut root = term;
        while let Some(next) = parents
            .get(&root)
            .copied()
            .or_else(|| terms.as_variable(root).and_then(|variable| self.get(variable)))
        {
            path.push(root);
            root = next;
        }
        parents.extend(path.into_iter().map(|term| (term, root)));
        root
    }

    /// Whether no variable bound since `mark` can be reached from its own value.
    fn is_acyclic(&self, terms: &Terms, mark: usize) -> bool {
        let mut finished = FxHashMap::default();
        let values = self.bindings.trail[mark..].iter().filter_map(|&variable| self.get(variable));
        let mut pending: Vec<_> = values.map(|value| (value, false)).collect();
        while let Some((term, leaving)) = pending.pop() {
            match finished.insert(term, leaving) {
                _ if leaving => {}
                Some(false) => return false,
                Some(true) => drop(finished.insert(term, true)),
                None => {
                    pending.push((term, true));
                    if let Head::Variable(variable) = terms.head(term) {
                        pending.extend(self.get(variable).map(|value| (value, false)));
                    }
                    pending.extend(terms.arguments(term).iter().map(|&term| (term, false)));
                }
            }
        }
        true
    }
}
