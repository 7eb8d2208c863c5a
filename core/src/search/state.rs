//! The clause sets of one search, and the moves of a clause between them.

use std::sync::Arc;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use super::codec::variant_key;
use super::passive::{Entry, Passive, Priority, Source};
use super::split::{Frozen, Splitter};
use crate::calculus::infer::{Clause, Clauses, Lineage, Partners, Selector};
use crate::calculus::simplify::{Draft, Fate, Scope, Simplifier};
use crate::calculus::strategy::{Settings, Splitting, Stop, Strategy};
use crate::calculus::theory::{Context, Rules};
use crate::input::InputClause;
use crate::logic::Logic;
use crate::record::Assumptions;
use crate::record::{ClauseId, RuleId, Step};
use crate::record::{Log, Reason, RecordId};

#[derive(Clone, Copy)]
pub(super) enum Phase {
    Setup,
    Forward,
    Indexing,
    Backward,
    Inference,
    Upkeep,
}

pub(super) const PHASES: [&str; 6] = [
    "setup",
    "forward simplification",
    "indexing",
    "backward simplification",
    "inference",
    "garbage collection",
];

pub(super) struct State {
    pub(super) context: Context,
    pub(super) rules: Rules,
    pub(super) strategy: Strategy,
    pub(super) settings: Settings,
    pub(super) logic: Logic,
    pub(super) input_steps: Arc<[Step]>,
    pub(super) absorbed: Vec<InputClause>,
    /// Why the calculus itself may be incomplete, however the search goes.
    pub(super) caveat: Option<String>,
    pub(super) clauses: Clauses,
    pub(super) passive: Passive,
    /// Axioms outside the set of support, which become active without being given.
    pub(super) unsupported: Vec<(RecordId, Lineage)>,
    /// The encoded clauses that the bare calculus has made active.
    pub(super) seen: FxHashSet<Vec<u8>>,
    pub(super) selector: Selector,
    pub(super) partners: Partners,
    pub(super) simplifier: Simplifier,
    pub(super) splitter: Splitter,
    pub(super) log: Log,
    pub(super) given: Option<ClauseId>,
    pub(super) refutation: Option<RecordId>,
    /// More than the index of any variable in a clause that has been active.
    pub(super) variables: u32,
    /// How many redundant clauses are still in the indices.
    pub(super) stale: usize,
    pub(super) permanent_terms: usize,
    pub(super) collect_at: usize,
    /// With more passive clauses than this, it is time to see which are out of reach.
    pub(super) trim_at: usize,
    pub(super) began: Instant,
    pub(super) generated: u64,
    pub(super) times: [Duration; PHASES.len()],
}

impl State {
    pub(super) fn simplifier(&mut self) -> (&mut Simplifier, Scope<'_>) {
        let Self { context, rules, clauses, log, simplifier, .. } = self;
        (simplifier, Scope { context, rules, clauses, log })
    }

    /// The next passive clause that is not redundant, simplified. `None` means that the search ends.
    pub(super) fn choose(&mut self) -> Option<(RecordId, Lineage)> {
        while self.context.clock.tick() {
            let Some(entry) = self.passive.pop() else {
                let is_complete = self.caveat.is_none() && self.context.incompleteness.is_none();
                self.context.clock.halt(if is_complete {
                    Stop::Saturated
                } else {
                    Stop::Exhausted
                });
                return None;
            };
            let records = self.log.records.len();
            let Some(record) = self.record_of(entry) else { continue };
            if let Some(record) = self.simplify(record, entry.lineage, records) {
                self.passive.advance();
                return Some((record, entry.lineage));
            }
        }
        None
    }

    /// The record of a passive clause, unless its premises or its assumptions are gone.
    fn record_of(&mut self, entry: Entry) -> Option<RecordId> {
        match entry.source {
            Source::Recorded(record) => {
                self.assumptions_hold(self.log.get(record).assumes).then_some(record)
            }
            Source::Generated(inference) => {
                let is_orphan = !inference.premises.iter().all(|&id| self.clauses.is_active(id));
                let [one, other] = inference.premises.map(|id| self.clauses[id].assumes);
                if is_orphan
                    && (self.strategy.orphans
                        || ![one, other].iter().all(|&set| self.assumptions_hold(set)))
                {
                    return None;
                }
                let literals = self.passive.literals(&mut self.context.terms, entry);
                let assumes = self.log.sets.union(one, other);
                Some(self.log.push(literals, Reason::Generated(inference), assumes))
            }
            Source::Gone => None,
        }
    }

    /// What is left of a clause. If it is redundant for good, the log is cut back to `records` entries.
    pub(super) fn simplify(
        &mut self,
        record: RecordId,
        lineage: Lineage,
        records: usize,
    ) -> Option<RecordId> {
        let mut draft =
            Draft { literals: self.log.get(record).literals.clone(), record: Some(record) };
        self.log.relied = Assumptions::NONE;
        let fate = if self.rules.simplify {
            let (simplifier, mut scope) = self.simplifier();
            simplifier.forward(&mut scope, &mut draft)
        } else if self.seen.insert(variant_key(&self.context.terms, &draft.literals).0) {
            Fate::Unchanged
        } else {
            Fate::Redundant
        };
        let is_frozen = self.freeze(record, lineage, self.log.relied);
        let record = draft.record?;
        match fate {
            Fate::Redundant if is_frozen => {}
            Fate::Redundant => self.log.records.truncate(records),
            Fate::Split(parts) => {
                parts.iter().filter_map(|part| part.record).for_each(|it| self.defer(it, lineage));
            }
            _ if self.check_refuted(record) => {}
            _ if self.splitting() != Splitting::Off
                && !self.split(record, &draft.literals, lineage) => {}
            _ => return self.context.clock.stop.is_none().then_some(record),
        }
        None
    }

    /// Ends the search if this is the empty clause, and assumes nothing.
    fn check_refuted(&mut self, id: RecordId) -> bool {
        let record = self.log.get(id);
        let is_refutation = record.literals.is_empty() && record.assumes == Assumptions::NONE;
        if is_refutation {
            self.refutation = Some(id);
            self.context.clock.stop = Some(Stop::Refuted);
        }
        is_refutation
    }

    pub(super) fn splitting(&self) -> Splitting {
        if self.rules.simplify && self.rules.is_on(RuleId::SPLIT) {
            self.strategy.splitting
        } else {
            Splitting::Off
        }
    }

    /// Keeps a clause for later, if its simplification `relied` on guesses that are not its own.
    fn freeze(&mut self, record: RecordId, lineage: Lineage, relied: Assumptions) -> bool {
        let foreign = self.log.sets.beyond(relied, &[self.log.get(record).assumes]);
        if !foreign.is_empty() {
            self.splitter.freeze(Frozen::Recorded(record, lineage), &foreign);
        }
        !foreign.is_empty()
    }

    /// Makes a recorded clause passive.
    pub(super) fn defer(&mut self, record: RecordId, lineage: Lineage) {
        let (terms, literals) = (&self.context.terms, &self.log.get(record).literals);
        let origin = (Source::Recorded(record), lineage);
        self.passive.push(terms, origin, literals, literals, Priority::Normal);
    }

    pub(super) fn activate(&mut self, record: RecordId, lineage: Lineage) -> ClauseId {
        let (id, literals) = (self.clauses.next_id(), self.log.get(record).literals.clone());
        let mut clause = Clause::new(&self.context.terms, id, record, lineage, literals);
        clause.assumes = self.log.get(record).assumes;
        self.splitter.note_active(id, self.log.sets.get(clause.assumes));
        self.selector.select(&mut self.context, &self.partners, &mut clause);
        self.variables = self.variables.max(clause.variables);
        // Halfway round the 32 bits of a term's variable mask, so that the two premises differ there.
        clause.given_offset = (self.variables + 16).next_multiple_of(32) - 16;
        self.clauses.push(clause);
        self.index(id);
        id
    }

    pub(super) fn index(&mut self, id: ClauseId) {
        self.partners.insert(&self.context.terms, &self.clauses[id]);
        if self.rules.simplify {
            self.simplifier.insert(&mut self.context, &self.clauses[id]);
        }
    }

    pub(super) fn simplify_backward(&mut self, given: ClauseId) {
        if !self.rules.simplify {
            return;
        }
        let (simplifier, mut scope) = self.simplifier();
        let given = &scope.clauses[given];
        let given_assumes = given.assumes;
        for (id, replacement) in simplifier.backward(&mut scope, given) {
            self.freeze(self.clauses[id].record, self.clauses[id].lineage, given_assumes);
            self.clauses.set_active(id, false);
            self.stale += 1;
            if let Some(record) = replacement.and_then(|draft| draft.record) {
                self.check_refuted(record);
                self.defer(record, self.clauses[id].lineage);
            }
        }
    }
}
