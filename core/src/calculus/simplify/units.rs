//! Subsumption and subsumption resolution by unit clauses, which are cheap enough for a glance.
//!
//! A unit equation `l ≈ r` also counts in a context: it makes `u[lσ] ≈ u[rσ]` true, and
//! `u[lσ] ≉ u[rσ]` false.

use super::sketch::{Paths, Sieve};
use super::{Draft, Fate, Scope};
use crate::calculus::index::Tree;
use crate::calculus::infer::{ClauseId, Clauses};
use crate::calculus::theory::Context;
use crate::logic::{Literal, Matching, Substitution, Term, Terms};
use crate::record::RuleId;

#[derive(Clone, Copy)]
struct Unit {
    clause: ClauseId,
    sides: [Term; 2],
    positive: bool,
    is_sealed: bool,
    paths: Paths,
}

#[derive(Default)]
pub(super) struct Units {
    /// Equations are here in both directions.
    tree: Tree<Unit>,
    /// The negative ones again.
    goals: Tree<Unit>,
    has_equations: bool,
    unifier: Substitution,
    matching: Matching,
    candidates: Vec<Unit>,
}

impl Units {
    pub(super) fn insert(&mut self, context: &Context, clause: ClauseId, literal: Literal) {
        let (terms, is_sealed) = (&context.terms, context.is_sealed(literal));
        let Literal { left, right, positive, .. } = literal;
        self.has_equations |= positive && !literal.is_atom();
        for sides in
            [[left, right], [right, left]].into_iter().filter(|sides| sides[0] != Term::TRUE)
        {
            let unit = Unit {
                clause,
                sides,
                positive,
                is_sealed,
                paths: Paths::of_pattern(terms, &sides),
            };
            self.tree.insert(terms, &sides, unit);
            if !positive {
                self.goals.insert(terms, &sides, unit);
            }
        }
    }

    /// Whether the literal's sides unify and it denies that, or it has an instance that a unit denies.
    pub(super) fn is_near_refutation(
        &mut self,
        terms: &Terms,
        clauses: &Clauses,
        literal: Literal,
    ) -> bool {
        let [left, right] = literal.sides();
        if terms.is_ground(left) && terms.is_ground(right) {
            return false;
        }
        if !literal.positive {
            self.unifier.undo(0);
            return !literal.is_atom() && self.unifier.unify(terms, left, right);
        }
        self.candidates.clear();
        self.goals.instances(terms, &[left, right], &mut self.candidates);
        self.candidates.iter().any(|goal| {
            self.matching.undo(0);
            self.matching.extend(terms, left, goal.sides[0])
                && self.matching.extend(terms, right, goal.sides[1])
                && clauses.is_active(goal.clause)
        })
    }

    pub(super) fn simplify(&mut self, scope: &mut Scope<'_>, draft: &mut Draft) -> Fate {
        if self.tree.is_empty() {
            return Fate::Unchanged;
        }
        let mut instances = Vec::new();
        let (length, mut kept) = (draft.literals.len(), 0);
        for index in 0..length {
            let literal = draft.literals[index];
            match self.decide(scope, literal, draft.record.is_none()) {
                Some(unit) if unit.positive == literal.positive => {
                    return scope.delete(draft, RuleId::SUBSUMPTION);
                }
                Some(unit) => {
                    instances
                        .extend(draft.record.map(|_| scope.instance(unit.clause, &self.matching)));
                }
                None => {
                    draft.literals[kept] = literal;
                    kept += 1;
                }
            }
        }
        draft.literals.truncate(kept);
        if kept == length {
            return Fate::Unchanged;
        }
        scope.note(draft, RuleId::SUBSUMPTION_RESOLUTION, instances)
    }

    /// A unit that makes the literal true or false. Its matcher stays in `self.matching`.
    fn decide(&mut self, scope: &mut Scope<'_>, literal: Literal, is_glance: bool) -> Option<Unit> {
        let (mut sides, is_sealed) = (literal.sides(), scope.context.is_sealed(literal));
        // The tree cannot tell sums apart, and rewriting has left the equations little to decide.
        let terms = &scope.context.terms;
        let is_dear = terms.signature().has_flat()
            && (literal.constraint || (literal.positive && !literal.is_atom()))
            && !terms.is_syntactic(literal.left);
        let tree = if is_glance && is_dear { &self.goals } else { &self.tree };
        loop {
            self.candidates.clear();
            let mut sieve = Sieve::new(&scope.context.terms, &sides);
            tree.generalisations_since(&scope.context.terms, &sides, 0, |units| {
                sieve.sift(units, |unit| unit.paths, |&unit| self.candidates.push(unit));
            });
            // A refutation must not be missed because another unit subsumes the clause.
            self.candidates.sort_by_key(|unit| unit.positive == literal.positive);
            for &unit in &self.candidates {
                let agrees = unit.positive == literal.positive;
                let rule =
                    if agrees { RuleId::SUBSUMPTION } else { RuleId::SUBSUMPTION_RESOLUTION };
                let pairs = [(unit.sides[0], sides[0]), (unit.sides[1], sides[1])];
                self.matching.undo(0);
                if (unit.positive || sides == literal.sides())
                    && scope.rules.is_on(rule)
                    && scope.clauses.is_active(unit.clause)
                    && (is_sealed || literal.positive || !unit.is_sealed)
                    && scope.context.match_onto(is_sealed, |context| {
                        context.match_pairs(&mut self.matching, &pairs, &mut |_, _| true)
                    })
                {
                    scope.rely_on(unit.clause);
                    return Some(unit);
                }
            }
            sides = only_difference(&scope.context.terms, sides).filter(|_| self.has_equations)?;
        }
    }
}

/// The one pair of arguments in which two applications of a symbol differ.
fn only_difference(terms: &Terms, [left, right]: [Term; 2]) -> Option<[Term; 2]> {
    terms.symbol(left).filter(|_| terms.same_top(left, right))?;
    let pairs = terms.arguments(left).iter().zip(terms.arguments(right));
    let mut different = pairs.filter(|(left, right)| left != right);
    different.next().filter(|_| different.next().is_none()).map(|(&left, &right)| [left, right])
}
