//! A complete set of AC unifiers, one at a time.

use std::ops::ControlFlow;

use delsup_core::{Term, Unifier};

use super::pieces::{SumEquation, TakesWays, Way};
use super::{Pairs, Sums, settle};

/// An enumeration of unifiers.
pub(crate) struct Enumeration<'a> {
    /// The steps that it may still take.
    pub(crate) fuel: u64,
    /// Whether it keeps to the super-0 restriction.
    pub(crate) is_minimal: bool,
    pub(crate) found: &'a mut dyn FnMut(&mut Unifier<'_>) -> ControlFlow<()>,
}

/// One pair of sums, and the pairs that wait for it.
struct Layer<'a, 'e, 'u> {
    enumeration: &'a mut Enumeration<'e>,
    unifier: &'a mut Unifier<'u>,
    sums: &'a Sums,
    rest: Pairs,
}

impl Enumeration<'_> {
    fn go_on(&mut self, unifier: &mut Unifier<'_>) -> ControlFlow<()> {
        self.fuel = self.fuel.saturating_sub(1);
        if self.fuel > 0 && unifier.tick() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }

    /// Leaves bindings behind.
    pub(crate) fn solve(&mut self, unifier: &mut Unifier<'_>, pairs: Pairs) -> ControlFlow<()> {
        let Some(mut hard) = settle(unifier, pairs) else { return self.go_on(unifier) };
        // Few variables mean few unifiers, and an early clash.
        let terms = unifier.terms();
        hard.sort_by_key(|sums| {
            !sums.sides.iter().flatten().filter(|&&term| terms.is_variable(term)).count()
        });
        let Some(sums) = hard.pop() else { return (self.found)(unifier) };
        let rest = hard.iter().map(|sums| sums.pair(unifier)).collect();
        let mut equation =
            SumEquation::new(unifier.terms(), sums.sides.each_ref().map(|it| &it[..]));
        equation.is_minimal = self.is_minimal;
        equation.solve(&mut Layer { enumeration: self, unifier, sums: &sums, rest })
    }
}

impl TakesWays for Layer<'_, '_, '_> {
    fn go_on(&mut self) -> ControlFlow<()> {
        self.enumeration.go_on(self.unifier)
    }

    fn take(&mut self, way: &Way<'_>) -> ControlFlow<()> {
        let Self { enumeration, unifier, sums, rest } = self;
        unifier.attempt(|unifier| {
            let ty = unifier.terms().ty(sums.sides[0][0]);
            let shares: Vec<(Term, _)> = way.shares(|| unifier.fresh(ty)).collect();
            let mut pairs = rest.clone();
            for (summand, share) in shares {
                pairs.push((summand, unifier.terms_mut().join(sums.symbol, &share)));
            }
            enumeration.solve(unifier, pairs)
        })
    }
}
