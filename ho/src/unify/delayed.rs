//! Flex-rigid pairs branch as far as the depth allows, and what is left becomes constraints.
//!
//! A branch ends at a clash that superposition might have mended. So only a bold strategy delays the
//! branches. Any other takes the unifiers that it finds, and delays the problem as it stood.

use delsup_core::Unifier;

use super::branch::Step;
use super::{FUEL, Goals, Options};

/// How many steps are spent on showing that some pairs have no unifier.
const LOOKAHEAD: u32 = 60;

impl Goals {
    /// Emits each unifier of at most `depth` branching steps, and constraints for the others.
    pub(crate) fn solve(mut self, unifier: &mut Unifier<'_>, depth: u32) {
        let fuel = &mut { FUEL };
        if !self.simplify_within(unifier, fuel) {
            return;
        }
        if self.options.delay && self.choice(unifier.terms()).is_some() && !unifier.dare() {
            unifier.attempt(|unifier| self.finish(unifier));
            self.options = Options { delay: false, forced: false, ..self.options };
        }
        self.search(unifier, depth, fuel);
    }

    /// The problem is simplified.
    fn search(&self, unifier: &mut Unifier<'_>, depth: u32, fuel: &mut u32) {
        let Some(place) = self.choice(unifier.terms()) else { return self.finish(unifier) };
        let Options { delay, hopeless, .. } = self.options;
        let choice = if depth > 0 {
            (place, Step::ALL)
        } else if let Some(place) = self.forced(unifier, fuel) {
            (place, Step::HUET)
        } else {
            if delay && (!hopeless || self.has_hope(unifier, &mut { LOOKAHEAD })) {
                self.finish(unifier);
            }
            return;
        };
        self.branch(unifier, choice, &mut |unifier, step, mut next| {
            if unifier.tick() && next.simplify_within(unifier, fuel) {
                next.search(unifier, depth.saturating_sub(step.cost()), fuel);
            }
        });
    }

    /// A pair with at most one branch that does not fail at once.
    fn forced(&self, unifier: &mut Unifier<'_>, fuel: &mut u32) -> Option<usize> {
        let places = Vec::from_iter(self.choices(unifier.terms()).filter(|_| self.options.forced));
        places.into_iter().find(|&place| {
            let mut open = 0;
            self.branch(unifier, (place, Step::HUET), &mut |unifier, _, mut next| {
                open += usize::from(open < 2 && next.simplify_within(unifier, fuel));
            });
            open < 2
        })
    }

    fn has_hope(&self, unifier: &mut Unifier<'_>, fuel: &mut u32) -> bool {
        let Some(place) = self.choice(unifier.terms()) else { return true };
        let mut has_hope = false;
        self.branch(unifier, (place, Step::HUET), &mut |unifier, _, mut next| {
            has_hope = has_hope
                || (next.simplify_within(unifier, fuel) && next.has_hope(unifier, fuel))
                || *fuel == 0;
        });
        has_hope
    }
}
