//! Unifiers, enumerated lazily and with bounds, after Vukmirović, Bentkamp and Nummelin.
//!
//! The oracles for patterns and fixpoints are the steps that leave no choice. A solid pair has finitely
//! many unifiers, so its steps cost nothing. Each other Imitate or Project costs 1.
//!
//! Level 0 has the unifiers that cost at most the depth, and each further level those that cost one
//! more. Part `n` of the stream has the first batch of level `n`, the second of level `n - 1`, and so on.

use delsup_core::Unifier;

use super::branch::Step;
use super::{FUEL, Goals, solid};
use crate::lambda::{argument_types, close};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    /// How many parts a stream has at most.
    pub(crate) parts: u32,
    /// How many unifiers make a batch.
    pub(crate) batch: u32,
    /// Whether the oracle for solid pairs is on.
    pub(crate) solid: bool,
}

/// One pass through the unifiers of a level.
struct Pass {
    bounds: Bounds,
    /// What its unifiers cost.
    costs: std::ops::RangeInclusive<u32>,
    /// The batch to emit, and how many unifiers have been met.
    batch: u32,
    count: u32,
    /// Whether a branch costs more than the level.
    is_cut: bool,
    fuel: u32,
}

impl Goals {
    pub(crate) fn enumerate(mut self, unifier: &mut Unifier<'_>, depth: u32, bounds: Bounds) {
        if !self.simplify(unifier) {
            return;
        } else if self.hard.is_empty() {
            return unifier.emit();
        }
        unifier.stream(|unifier, part| {
            let mut has_more = false;
            for level in 0..=part {
                let most = depth.saturating_add(level);
                let costs = if level == 0 { 0..=most } else { most..=most };
                let mut pass = Pass {
                    bounds,
                    costs,
                    batch: part - level,
                    count: 0,
                    is_cut: false,
                    fuel: FUEL,
                };
                pass.search(unifier, &self, 0);
                has_more |= pass.is_full() || (pass.is_cut && level == part);
                if pass.fuel == 0 {
                    unifier.give_up_completeness(BOUNDED);
                }
            }
            if has_more && part + 1 >= bounds.parts {
                unifier.give_up_completeness(BOUNDED);
            }
            has_more && part + 1 < bounds.parts
        });
    }
}

const BOUNDED: &str = "the enumeration of unifiers reached its bounds";

impl Pass {
    /// Whether it has met a unifier of a later batch.
    fn is_full(&self) -> bool {
        self.count > (self.batch + 1) * self.bounds.batch
    }

    /// The problem is simplified, and has cost so much so far.
    fn search(&mut self, unifier: &mut Unifier<'_>, goals: &Goals, cost: u32) {
        if goals.hard.is_empty() {
            if self.costs.contains(&cost) {
                self.count += 1;
                if (self.count - 1) / self.bounds.batch == self.batch {
                    unifier.emit();
                }
            }
            return;
        }
        let Some(place) = goals.choice(unifier.terms()) else {
            return self.flex_flex(unifier, goals, cost);
        };
        let is_solid = self.bounds.solid && solid::is_solid(unifier.terms(), &goals.hard[place]);
        if !is_solid && cost == *self.costs.end() {
            self.is_cut = true;
            return goals.branch(unifier, (place, Step::FREE), &mut |unifier, _, next| {
                self.go_on(unifier, next, cost);
            });
        }
        let steps = if is_solid { Step::HUET } else { Step::ALL };
        goals.branch(unifier, (place, steps), &mut |unifier, step, next| {
            self.go_on(unifier, next, cost + if is_solid { 0 } else { step.cost() });
        });
    }

    fn go_on(&mut self, unifier: &mut Unifier<'_>, mut goals: Goals, cost: u32) {
        if !self.is_full() && unifier.tick() && goals.simplify_within(unifier, &mut self.fuel) {
            self.search(unifier, &goals, cost);
        }
    }

    /// A solid pair has a most general unifier. Any other gets two: its heads are made equal, or constant.
    fn flex_flex(&mut self, unifier: &mut Unifier<'_>, goals: &Goals, cost: u32) {
        let pair = &goals.hard[0];
        let is_solved = self.bounds.solid
            && unifier.attempt(|unifier| {
                let is_solved = solid::unify_flex(unifier, pair.left, pair.right);
                if is_solved {
                    self.go_on(unifier, goals.after(0, Vec::new()), cost);
                }
                is_solved
            });
        if is_solved {
            return;
        }
        unifier.give_up_completeness("a flex-flex pair got only some of its unifiers");
        goals.branch(unifier, (0, &[Step::Curry]), &mut |unifier, _, next| {
            self.go_on(unifier, next, cost);
        });
        unifier.attempt(|unifier| {
            let element = unifier.fresh(unifier.terms().ty(pair.left));
            for side in [pair.left, pair.right] {
                let terms = unifier.terms_mut();
                let (head, binders) = (terms.prefix(side, 0), argument_types(terms, side));
                let constant = close(terms, &binders, element);
                if unifier.resolve(head) == head {
                    unifier.bind(head, constant);
                }
            }
            self.go_on(unifier, goals.after(0, Vec::new()), cost);
        });
    }
}
