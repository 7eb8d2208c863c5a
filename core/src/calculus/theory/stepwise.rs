//! Unification in which core takes the steps that leave no choice, and a theory the others.

use super::Unifier;
use crate::logic::{Shape, Term};

type Pairs = Vec<(Term, Term)>;

/// The ways in which two terms may be equal, each as the pairs that must then be equal.
pub type Ways = Vec<Vec<(Term, Term)>>;

impl Unifier<'_> {
    /// Unifies two terms, and emits each outcome. Variables are bound, and unclaimed symbols are
    /// taken apart. Any other pair goes to `step`, which gives `None` if it is not the theory's.
    ///
    /// After `steps` steps the pairs that are left become constraints. One step is always taken, so
    /// that they are smaller than the terms.
    pub fn stepwise(
        &mut self,
        left: Term,
        right: Term,
        steps: u32,
        step: impl Fn(&mut Unifier<'_>, Term, Term) -> Option<Ways>,
    ) {
        self.attempt(|unifier| unifier.take_steps(vec![(left, right)], steps.max(1), &step));
    }

    fn take_steps(
        &mut self,
        pairs: Pairs,
        steps: u32,
        step: &dyn Fn(&mut Unifier<'_>, Term, Term) -> Option<Ways>,
    ) {
        let Some(mut hard) = self.settle(pairs) else { return };
        let mut open = hard.iter().enumerate().filter(|_| steps > 0);
        let Some((place, ways)) = open.find_map(|(at, &(s, t))| Some((at, step(self, s, t)?)))
        else {
            hard.into_iter().for_each(|(left, right)| self.delay(left, right));
            return self.emit();
        };
        hard.remove(place);
        for (at, way) in ways.iter().enumerate() {
            let is_same = |other: &Pairs| {
                other.iter().all(|it| way.contains(it)) && way.iter().all(|it| other.contains(it))
            };
            if !ways[..at].iter().any(is_same) {
                self.attempt(|it| it.take_steps([&hard[..], way].concat(), steps - 1, step));
            }
        }
    }

    /// The instances of the pairs that need a theory, or `None` for a clash.
    fn settle(&mut self, mut pairs: Pairs) -> Option<Pairs> {
        let mut hard = Pairs::new();
        while let Some((left, right)) = pairs.pop() {
            self.tick().then_some(())?;
            let (left, right) = (self.apply(left), self.apply(right));
            if left == right {
                continue;
            }
            if self.bind(left, right) {
                pairs.append(&mut hard);
                continue;
            }
            let terms = self.terms();
            let is_steady = terms.is_steady(left) && terms.is_steady(right);
            let tops = [left, right].map(|side| terms.symbol(side));
            match [left, right].map(|side| terms.symbol(side).filter(|_| terms.keeps_top(side))) {
                _ if is_steady && terms.is_ground(left) && terms.is_ground(right) => return None,
                [Some(f), Some(g)] if f != g => return None,
                [Some(_), Some(_)] if terms.shape(left) == Shape::Free => {
                    let arguments = terms.arguments(left).iter().zip(terms.arguments(right));
                    pairs.extend(arguments.rev().map(|(&left, &right)| (left, right)));
                }
                // A variable occurs in the other side, which can only grow.
                _ if is_steady && tops.contains(&None) => return None,
                _ => hard.push((left, right)),
            }
        }
        Some(hard)
    }
}
