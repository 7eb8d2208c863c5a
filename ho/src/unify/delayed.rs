//! Flex-rigid pairs branch as far as the depth allows, and what is left becomes constraints.
//!
//! A branch ends at a clash that superposition might have mended. So only a bold strategy delays the
//! branches. Any other takes the unifiers that it finds, and delays the problem as it stood.

use delsup_core::Unifier;

use super::branch::Step;
use super::{FUEL, Goals};

impl Goals {
    /// Emits each unifier of at most `depth` branching steps, and constraints for the others.
    pub(crate) fn solve(mut self, unifier: &mut Unifier<'_>, depth: u32) {
        let fuel = &mut { FUEL };
        if !self.simplify_within(unifier, fuel) {
            return;
        }
        if self.options.delay && self.choice(unifier.terms()).is_some() && !unifier.dare() {
            unifier.attempt(|unifier| self.finish(unifier));
            self.options.delay = false;
        }
        self.search(unifier, depth, fuel);
    }

    /// The problem is simplified.
    fn search(&self, unifier: &mut Unifier<'_>, depth: u32, fuel: &mut u32) {
        let Some(place) = self.choice(unifier.terms()) else { return self.finish(unifier) };
        if depth == 0 {
            if self.options.delay {
                self.finish(unifier);
            }
            return;
        }
        self.branch(unifier, (place, Step::ALL), &mut |unifier, step, mut next| {
            if unifier.tick() && next.simplify_within(unifier, fuel) {
                next.search(unifier, depth.saturating_sub(step.cost()), fuel);
            }
        });
    }
}
