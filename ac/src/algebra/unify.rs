//! Unification of polynomials. Cheap steps are all taken, and branching ones as far as the depth goes.
//!
//! Products are unified factor by factor. An equation that may need a sum for a factor stays a
//! constraint for `linearise`, since to decide it would solve Hilbert's tenth problem.

use delsup_core::{Shape, Term, Unifier, Ways};

use super::Algebras;
use super::linear::Step;
use crate::sum::cancel;
use crate::unify::steps::branches;
use crate::unify::words::{first_letters, has_few_unifiers};
use crate::unify::{Pairs, Sums};

/// What to do with each outcome.
pub(super) type Found<'a> = dyn FnMut(&mut Unifier<'_>) + 'a;

impl Algebras {
    /// Unifies two terms in up to `depth` branching steps. One is always taken if the terms would
    /// otherwise be their own constraint.
    pub(super) fn unify(
        &self,
        unifier: &mut Unifier<'_>,
        pair: (Term, Term),
        depth: u32,
        found: &mut Found<'_>,
    ) {
        unifier.attempt(|it| self.work_off(it, Pairs::from_slice(&[pair]), (depth, true), found));
    }

    fn work_off(
        &self,
        unifier: &mut Unifier<'_>,
        mut pairs: Pairs,
        (depth, mut is_whole): (u32, bool),
        found: &mut Found<'_>,
    ) {
        let mut hard: Vec<((Term, Term), Option<Ways>)> = Vec::new();
        while let Some((left, right)) = pairs.pop() {
            let (left, right) = (unifier.apply(left), unifier.apply(right));
            if left == right {
                continue;
            } else if !unifier.tick() {
                return;
            } else if unifier.bind(left, right) {
                pairs.insert_many(0, hard.drain(..).map(|it| it.0));
                continue;
            }
            match self.step(unifier, left, right) {
                Some(Step::Cheap(mut ways)) if ways.len() == 1 => pairs.extend(ways.remove(0)),
                Some(Step::Cheap(ways)) => {
                    pairs.insert_many(0, hard.into_iter().map(|it| it.0));
                    return self.branch(unifier, &pairs, ways, depth, found);
                }
                Some(Step::Branching(ways)) => {
                    hard.push(((left, right), Some(ways)));
                    continue;
                }
                Some(Step::Nonlinear(ways)) => {
                    if is_whole {
                        self.branch(unifier, &pairs, ways, depth, found);
                    }
                    hard.push(((left, right), None));
                }
                None => hard.push(((left, right), None)),
            }
            is_whole = false;
        }
        let fewest = (0..hard.len()).filter_map(|at| Some((hard[at].1.as_ref()?.len(), at))).min();
        if let Some((_, at)) = fewest.filter(|_| depth > 0 || is_whole) {
            let ways = hard.remove(at).1.unwrap_or_default();
            let rest: Pairs = hard.into_iter().map(|it| it.0).collect();
            return self.branch(unifier, &rest, ways, depth.saturating_sub(1), found);
        }
        for ((left, right), _) in hard {
            // What a step has placed is cancelled, or the premise would subsume the conclusion.
            let cancelled = self.of(unifier.terms(), left).map(|algebra| {
                let all = algebra.difference(unifier.terms(), [left, right]);
                algebra.sides(unifier.terms_mut(), &all)
            });
            let [left, right] = cancelled.unwrap_or([left, right]);
            unifier.delay(left, right);
        }
        found(unifier);
    }

    fn branch(
        &self,
        unifier: &mut Unifier<'_>,
        rest: &Pairs,
        ways: Ways,
        depth: u32,
        found: &mut Found<'_>,
    ) {
        for way in ways {
            let pairs = rest.iter().copied().chain(way).collect();
            unifier.attempt(|unifier| self.work_off(unifier, pairs, (depth, false), found));
        }
    }

    /// It is `None` for a pair that is another theory's.
    fn step(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) -> Option<Step> {
        let (terms, algebra) = (unifier.terms(), self.of(unifier.terms(), left));
        let is_own = |side| {
            terms.shape(side) == Shape::Free
                || algebra
                    .is_some_and(|it| it.is_product(terms, side) || !it.is_monomial(terms, side))
        };
        let is_linear = |side| {
            terms.is_variable(side) || algebra.is_some_and(|it| !it.is_monomial(terms, side))
        };
        if terms.is_ground(left) && terms.is_ground(right) {
            return Some(Step::Cheap(Vec::new()));
        } else if !is_own(left) || !is_own(right) {
            return None;
        } else if let Some(algebra) = algebra.filter(|_| is_linear(left) || is_linear(right)) {
            return Some(algebra.step(unifier, left, right));
        } else if terms.head(left) != terms.head(right) {
            return Some(Step::Cheap(Vec::new()));
        }
        let ends = terms.shape(left) != Shape::Free && has_few_unifiers(terms, left, right);
        let ways = of_factors(unifier, left, right);
        Some(if ends { Step::Cheap(ways) } else { Step::of(ways) })
    }
}

/// The ways in which two monomials with one top symbol can be equal.
fn of_factors(unifier: &mut Unifier<'_>, left: Term, right: Term) -> Ways {
    let terms = unifier.terms();
    let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
    let in_place = || lefts.iter().copied().zip(rights.iter().copied()).rev().collect();
    match (terms.shape(left), terms.symbol(left)) {
        (Shape::Associative, _) => first_letters(unifier, left, right).unwrap_or_default(),
        (Shape::Commutative, _) if lefts[0] != lefts[1] && rights[0] != rights[1] => {
            vec![in_place(), vec![(lefts[0], rights[1]), (lefts[1], rights[0])]]
        }
        (Shape::Ac, Some(symbol)) => {
            let (mut lefts, mut rights) = (lefts.into(), rights.into());
            cancel(&mut lefts, &mut rights);
            let sums = Sums { symbol, sides: [lefts, rights] };
            match sums.sides[0].len().min(sums.sides[1].len()) {
                0 => Vec::new(),
                1 => vec![vec![sums.pair(unifier)]],
                _ => (branches(terms, &sums, false).into_iter())
                    .map(|branch| branch.pairs(unifier, &sums).to_vec())
                    .collect(),
            }
        }
        _ => vec![in_place()],
    }
}
