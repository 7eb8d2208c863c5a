//! What keeps a search small: fresh indices, freed terms, and fewer passive clauses.

use std::time::Instant;

use super::state::State;
use crate::calculus::infer::Partners;
use crate::calculus::simplify::Simplifier;
use crate::calculus::strategy::Stop;

/// Garbage is collected once there are this many more terms than twice the live ones.
const NURSERY: usize = 1 << 16;
/// No clause is dropped for lack of time while there are fewer than this.
const FEW_PASSIVE: usize = 1 << 12;
/// Each queue keeps this many times the clauses that it would pick at its pace so far.
const MARGIN: f64 = 1.5;

impl State {
    pub(super) fn tidy(&mut self) {
        if self.stale > 64 + self.clauses.active_count() / 2 {
            self.reindex();
        }
        if self.context.terms.count() > self.collect_at {
            if self.collect_at > 0 {
                self.collect_garbage();
            }
            self.collect_at = 2 * self.context.terms.count() + self.log.records.len() + NURSERY;
        }
        if self.passive.count() > self.trim_at.max(FEW_PASSIVE) {
            self.drop_unreachable();
            self.trim_at = 2 * self.passive.count();
        }
        if let Some(limit) = self.settings.memory_limit {
            self.keep_within(limit);
        }
    }

    fn reindex(&mut self) {
        self.stale = 0;
        self.partners = Partners::new(&*self.context.theory, self.rules.simplify);
        self.simplifier =
            Simplifier::new(&self.strategy, std::mem::take(&mut self.simplifier.rigid));
        let active: Vec<_> = self.clauses.active().map(|clause| clause.id).collect();
        for id in active {
            if self.context.clock.tick() {
                self.index(id);
            }
        }
    }

    fn collect_garbage(&mut self) {
        let mut roots = Vec::new();
        self.passive.scales.before_collection();
        self.log.roots(&mut roots);
        roots.extend(self.context.introduced.roots());
        self.simplifier.before_collection(&mut roots);
        let sides = self.clauses.all().iter().flat_map(|clause| &clause.sides);
        roots.extend(sides.flat_map(|side| [side.term, side.other]));
        self.context.terms.collect(self.permanent_terms, roots);
    }

    /// A bold search drops the clauses that it will not come to before its deadline.
    fn drop_unreachable(&mut self) {
        let Some(end) = self.settings.deadline.instant().filter(|_| self.context.bold) else {
            return;
        };
        let now = Instant::now();
        let ahead = MARGIN * (end - now).div_duration_f64(now - self.began);
        let share = |taken: usize| (ahead * (taken + 16) as f64) as usize;
        if share(self.passive.taken()) < self.passive.count() / 2 {
            self.shrink(
                true,
                share,
                "passive clauses were dropped that the time left cannot reach",
            );
        }
    }

    fn keep_within(&mut self, limit: usize) {
        const REASON: &str = "passive clauses were dropped to save memory";
        if self.passive.bytes() > limit / 4 {
            self.shrink(true, |_| usize::MAX, REASON);
            if self.passive.bytes() > limit / 6 {
                let (half, all) = (self.passive.count() / 2, self.passive.taken() + 1);
                self.shrink(false, |taken| half / all * taken + half % all * taken / all, REASON);
            }
        }
        let indices = self.partners.bytes()
            + self.simplifier.bytes()
            + self.splitter.bytes()
            + self.passive.scales.bytes()
            + self.log.sets.bytes();
        let clauses = 300 * self.clauses.all().len() + 150 * self.log.records.len();
        if self.passive.bytes() + self.context.terms.bytes() + indices + clauses > limit / 4 * 3 {
            self.context.clock.halt(Stop::OutOfMemory);
        }
    }

    fn shrink(&mut self, keeps_parked: bool, share: impl Fn(usize) -> usize, reason: &str) {
        let before = self.passive.count();
        let places = self.passive.shrink(keeps_parked, share);
        let lost_parked = self.splitter.move_parked(&places);
        if lost_parked || self.passive.count() < before || self.passive.has_cutoff() {
            self.context.lose_completeness(reason);
        }
    }
}
