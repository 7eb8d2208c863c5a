//! The clause sets of one search, and the moves of a clause between them.

use std::sync::Arc;
use std::time::Duration;

use rustc_hash::FxHashSet;

use super::codec::Encoder;
use super::log::{Log, Reason, RecordId};
use super::passive::{Passive, Source};
use crate::calculus::{Clause, ClauseId, Clauses, Lineage, Partners, Selector};
use crate::context::Context;
use crate::rules::Rules;
use crate::simplify::{Draft, Fate, Scope, Simplifier};
use crate::{InputClause, Literal, Logic, Settings, Step, Stop, Strategy};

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

/// Garbage is collected once there are this many more terms than twice the live ones.
const NURSERY: usize = 1 << 16;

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
    pub(super) log: Log,
    pub(super) given: Option<ClauseId>,
    pub(super) refutation: Option<RecordId>,
    /// More than the index of any variable in a clause that has been active.
    pub(super) variables: u32,
    /// How many redundant clauses are still in the indices.
    pub(super) stale: usize,
    pub(super) permanent_terms: usize,
    pub(super) collect_at: usize,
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
            let record = match entry.source {
                Source::Recorded(record) => record,
                Source::Generated(inference) => {
                    let is_orphan =
                        !inference.premises.iter().all(|&id| self.clauses.is_active(id));
                    if is_orphan && self.strategy.orphans {
                        continue;
                    }
                    let literals = self.passive.literals(&mut self.context.terms, entry);
                    self.log.push(literals, Reason::Generated(inference))
                }
                Source::Gone => continue,
            };
            if let Some(record) = self.simplify(record, entry.lineage, records) {
                self.passive.advance();
                return Some((record, entry.lineage));
            }
        }
        None
    }

    /// What is left of a clause. If it is redundant, the log is cut back to `records` entries.
    pub(super) fn simplify(
        &mut self,
        record: RecordId,
        lineage: Lineage,
        records: usize,
    ) -> Option<RecordId> {
        let mut draft =
            Draft { literals: self.log.get(record).literals.clone(), record: Some(record) };
        let fate = if self.rules.simplify {
            let (simplifier, mut scope) = self.simplifier();
            simplifier.forward(&mut scope, &mut draft)
        } else if self.seen.insert(self.variant_key(&draft.literals)) {
            Fate::Unchanged
        } else {
            Fate::Redundant
        };
        match fate {
            Fate::Redundant => self.log.records.truncate(records),
            Fate::Split(parts) => parts.into_iter().for_each(|part| self.defer(part, lineage)),
            _ if draft.literals.is_empty() => {
                self.refutation = draft.record;
                self.context.clock.stop = Some(Stop::Refuted);
            }
            _ => return draft.record.filter(|_| self.context.clock.stop.is_none()),
        }
        None
    }

    /// The same for most clauses that differ only in their variables' names and in their order.
    fn variant_key(&self, literals: &[Literal]) -> Vec<u8> {
        let terms = &self.context.terms;
        let mut encoder = Encoder::default();
        let mut encode = |literals: &[Literal]| {
            let mut bytes = Vec::new();
            encoder.encode(terms, literals, &mut bytes);
            bytes
        };
        let canonical = |&Literal { positive, left, right, .. }: &Literal| {
            let directions =
                [Literal::new(positive, left, right), Literal::new(positive, right, left)];
            let [one, other] = directions.map(|literal| (encode(&[literal]), literal));
            one.min(other)
        };
        let mut keyed: Vec<_> = literals.iter().map(canonical).collect();
        keyed.sort();
        encode(&keyed.into_iter().map(|(_, literal)| literal).collect::<Vec<_>>())
    }

    /// Makes a recorded clause passive.
    fn defer(&mut self, Draft { literals, record }: Draft, lineage: Lineage) {
        if let Some(record) = record {
            self.passive.push(
                &self.context.terms,
                Source::Recorded(record),
                lineage,
                &literals,
                &literals,
            );
        }
    }

    pub(super) fn activate(&mut self, record: RecordId, lineage: Lineage) -> ClauseId {
        let (id, literals) = (self.clauses.next_id(), self.log.get(record).literals.clone());
        let mut clause = Clause::new(&self.context.terms, id, record, lineage, literals);
        self.selector.select(&mut self.context, &self.partners, &mut clause);
        self.variables = self.variables.max(clause.variables);
        // Halfway round the 32 bits of a term's variable mask, so that the two premises differ there.
        clause.given_offset = (self.variables + 16).next_multiple_of(32) - 16;
        self.clauses.push(clause);
        self.index(id);
        id
    }

    fn index(&mut self, id: ClauseId) {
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
        for (id, replacement) in simplifier.backward(&mut scope, given) {
            self.clauses.set_active(id, false);
            self.stale += 1;
            if let Some(draft) = replacement {
                self.defer(draft, self.clauses[id].lineage);
            }
        }
    }

    /// Rebuilds stale indices, frees terms, and keeps to the memory limit.
    pub(super) fn tidy(&mut self) {
        if self.stale > 64 + self.clauses.active_count() / 2 {
            self.stale = 0;
            self.partners = Partners::new(&*self.context.theory, self.rules.simplify);
            self.simplifier = Simplifier::default();
            let active: Vec<_> = self.clauses.active().map(|clause| clause.id).collect();
            for id in active {
                if self.context.clock.tick() {
                    self.index(id);
                }
            }
        }
        if self.context.terms.count() > self.collect_at {
            if self.collect_at > 0 {
                self.collect_garbage();
            }
            self.collect_at = 2 * self.context.terms.count() + self.log.records.len() + NURSERY;
        }
        let Some(limit) = self.settings.memory_limit else { return };
        if self.passive.bytes() > limit / 4 {
            let before = self.passive.count();
            self.passive.shrink(before / 2);
            if self.passive.count() < before {
                self.context.lose_completeness("passive clauses were dropped to save memory");
            }
        }
        let indices = self.partners.bytes() + self.simplifier.bytes();
        let clauses = 300 * self.clauses.all().len() + 150 * self.log.records.len();
        if self.passive.bytes() + self.context.terms.bytes() + indices + clauses > limit / 4 * 3 {
            self.context.clock.halt(Stop::OutOfMemory);
        }
    }

    fn collect_garbage(&mut self) {
        let mut roots = Vec::new();
        self.log.roots(&mut roots);
        roots.extend(self.context.introduced.roots());
        self.simplifier.before_collection(&mut roots);
        let sides = self.clauses.all().iter().flat_map(|clause| &clause.sides);
        roots.extend(sides.flat_map(|side| [side.term, side.other]));
        self.context.terms.collect(self.permanent_terms, roots);
    }
}
