//! How an observer compares clauses.

use super::subsume::{MAX_LENGTH, compare};
use crate::calculus::theory::{Clock, View};
use crate::logic::{Deadline, Literal, Matching};

/// Matching modulo a theory can take long, so one question gets this many small steps.
const WORK: u64 = 20_000;

impl View<'_> {
    /// Whether an instance of `general` is part of `specific`, by the test that the search uses.
    /// Constraints count as ordinary literals. A question that is too hard gets a no.
    pub fn subsumes(&mut self, general: &[Literal], specific: &[Literal]) -> bool {
        if general.len() > specific.len() || specific.len() > MAX_LENGTH {
            return general.is_empty() || general == specific;
        }
        let plain = |literal: &Literal| Literal { constraint: false, ..*literal };
        let general: smallvec::SmallVec<[_; 8]> = general.iter().map(plain).collect();
        let own = Clock::new(Deadline::default()).limited_to(Some(WORK));
        let clock = std::mem::replace(&mut self.context.clock, own);
        let matching = &mut Matching::default();
        let verdict = compare(self.context, matching, &general, specific, [true, false]);
        self.context.clock = clock;
        verdict.is_some()
    }
}
