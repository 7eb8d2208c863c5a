//! The subterms of the active clauses, in which a new equation looks for what it rewrites.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Scope;
use super::equation::Equation;
use crate::calculus::index::Tree;
use crate::calculus::infer::{Clause, ClauseId};
use crate::logic::{Matching, Term, Terms};

#[derive(Default)]
pub(super) struct Subterms {
    tree: Tree<Term>,
    clauses: FxHashMap<Term, SmallVec<[ClauseId; 4]>>,
}

impl Subterms {
    pub(super) fn insert(&mut self, terms: &Terms, clause: &Clause) {
        for literal in &clause.literals {
            // No equation rewrites a first-order atom, but its arguments can be rewritten.
            let is_fixed = |term| literal.is_atom() && (term == literal.left || term == Term::TRUE);
            for side in literal.sides() {
                terms.walk(side, |term| {
                    if terms.is_variable(term) || terms.loose(term) > 0 || is_fixed(term) {
                        return true;
                    }
                    let clauses = self.clauses.entry(term).or_default();
                    if clauses.is_empty() {
                        self.tree.insert(terms, &[term], term);
                    }
                    let is_new = clauses.last() != Some(&clause.id);
                    clauses.extend(is_new.then_some(clause.id));
                    is_new
                });
            }
        }
    }

    /// Appends the active clauses with a subterm that `equation` rewrites.
    pub(super) fn rewritable(
        &self,
        scope: &mut Scope<'_>,
        equation: &Equation,
        found: &mut Vec<ClauseId>,
    ) {
        let mut instances = Vec::new();
        let mut matching = Matching::default();
        self.tree.instances(&scope.context.terms, &[equation.left], &mut instances);
        for term in instances {
            if scope.context.clock.tick()
                && equation.apply(scope.context, &mut matching, term).is_some()
            {
                found.extend(self.clauses[&term].iter().filter(|&&id| scope.clauses.is_active(id)));
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.tree.bytes() + 48 * self.clauses.len()
    }
}
