//! Where an inference is made or refused, and how observers hear of it.

use smallvec::SmallVec;

use super::Clause;
use super::clause::Side;
use crate::calculus::theory::{Context, Rules};
use crate::logic::{Literal, Term};
use crate::record::{Event, Obstacle, Place, RuleId, Serial};

/// A term in a premise.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub(crate) clause: &'a Clause,
    pub(crate) literal: u32,
    pub(crate) side: Term,
    pub(crate) term: Term,
}

/// What stops an inference, and the place among its sites of the one that is at fault.
pub(super) type Refusal = (Obstacle, Option<usize>);

impl<'a> Site<'a> {
    #[inline]
    pub(super) fn within(clause: &'a Clause, side: &Side, term: Term) -> Self {
        Self { clause, literal: side.literal, side: side.term, term }
    }

    #[inline]
    pub(super) fn side(clause: &'a Clause, side: &Side) -> Self {
        Self::within(clause, side, side.term)
    }

    /// A term that stands for a whole literal.
    #[inline]
    pub(super) fn key(clause: &'a Clause, literal: usize, term: Term) -> Self {
        Self { clause, literal: literal as u32, side: term, term }
    }

    #[inline]
    pub(super) fn literal(clause: &'a Clause, literal: usize) -> Self {
        Self::key(clause, literal, clause.literals[literal].left)
    }
}

fn places<'a>(sites: &[Site<'a>]) -> SmallVec<[Place<'a>; 2]> {
    let place = |&Site { clause, literal, side, term }: &Site<'a>| Place {
        clause: clause.lineage.serial.get(),
        literals: &clause.literals,
        offset: clause.offset,
        literal: literal as usize,
        side,
        term,
    };
    sites.iter().map(place).collect()
}

impl Context {
    #[cold]
    #[inline(never)]
    pub(crate) fn tell_concluded(
        &mut self,
        rule: &'static str,
        sites: &[Site<'_>],
        clause: Serial,
        literals: &[Literal],
    ) {
        let (clause, places) = (clause.get(), &places(sites));
        self.tell(&Event::Concluded { clause, literals, rule, places });
    }

    /// Tells of an inference that the search has come to, and has not made.
    #[inline]
    pub(super) fn refuse<'a, const N: usize>(
        &mut self,
        (rules, rule): (&Rules, RuleId),
        sites: impl FnOnce() -> [Site<'a>; N],
        refusal: Refusal,
    ) {
        // Once the clock has run out, everything fails. So does all but a stream when that is resumed.
        if self.is_observed() && self.clock.stop.is_none() && self.streaming.part == 0 {
            let is_viable = refusal.0 != Obstacle::NoUnifier;
            self.tell_refused(rules.name(rule), &sites(), refusal, is_viable);
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn tell_refused(
        &mut self,
        rule: &'static str,
        sites: &[Site<'_>],
        (obstacle, culprit): Refusal,
        is_viable: bool,
    ) {
        self.tell(&Event::Refused { rule, places: &places(sites), obstacle, culprit, is_viable });
    }
}
