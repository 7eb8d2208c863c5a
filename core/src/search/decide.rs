//! When a theory's decision procedures run, and what becomes of their findings.
//!
//! They run before the first given clause. After that they need a new ground clause to be active,
//! and get about a third of the work, or else run when the passive clauses are used up.

use super::state::State;
use crate::calculus::strategy::Stop;
use crate::calculus::theory::{Decision, Findings, Ground, RuleKind, Rules};
use crate::logic::{Literal, Terms};
use crate::record::{Assumptions, Event, Instance, Lineage, Reason, RecordId, RuleId};

/// No procedure is allowed fewer ticks than this.
const LEAST_ALLOWANCE: u64 = 20_000;
/// The search takes at least this many ticks between two turns that find nothing.
const LEAST_PAUSE: u64 = 2_000;
/// A limit of inferences allows the procedures this many ticks for each.
const TICKS_PER_INFERENCE: u64 = 200;

pub(super) struct Turns {
    /// The first so many records are the clauses that the search began with.
    stated: u32,
    /// Whether those are all of a first-order problem.
    is_whole: bool,
    is_first: bool,
    has_news: bool,
    /// The tick at which the next turn is due.
    due: u64,
    /// The ticks of the turns so far.
    spent: u64,
}

impl Turns {
    /// `None` for a theory with no such procedure.
    pub(super) fn new(rules: &Rules, stated: usize, is_whole: bool) -> Option<Self> {
        let turns = Self {
            stated: stated as u32,
            is_whole,
            is_first: true,
            has_news: true,
            due: 0,
            spent: 0,
        };
        rules.own.iter().any(|it| matches!(it.1.kind, RuleKind::Decision(_))).then_some(turns)
    }

    pub(super) fn note_active(&mut self, terms: &Terms, literals: &[Literal]) {
        self.has_news |= literals.iter().flat_map(|it| it.sides()).all(|it| terms.is_ground(it));
    }
}

impl State {
    /// Gives the procedures a turn, if one is due or the search `is_idle`. Says whether they had one.
    #[inline]
    pub(super) fn decide(&mut self, is_idle: bool) -> bool {
        let now = self.context.clock.ticks();
        let turns = self.turns.as_mut().filter(|it| it.has_news && (is_idle || it.due <= now));
        turns.is_some() && self.take_turn(now)
    }

    #[inline(never)]
    fn take_turn(&mut self, began: u64) -> bool {
        let Some(mut turns) = self.turns.take() else { return false };
        let active = self.active.clauses.oldest_first().into_iter().map(|it| it.record);
        let mut records = Vec::from_iter(active.chain(self.splitter.guessed()));
        records.retain(|record| record.0 >= turns.stated);
        records.sort_unstable();
        records.dedup();
        records.splice(..0, (0..turns.stated).map(RecordId));
        let limit = self.plan.settings.inference_limit.unwrap_or(u64::MAX);
        let ticks_left = limit.saturating_mul(TICKS_PER_INFERENCE).saturating_sub(turns.spent);
        let mut has_kept = false;
        for (id, rule) in self.plan.rules.own.clone() {
            let RuleKind::Decision(run) = rule.kind else { continue };
            let clauses = Vec::from_iter(records.iter().map(|&it| &self.log.get(it).literals[..]));
            let mut decision = Decision {
                context: &mut self.context,
                clauses: &clauses,
                stated: turns.stated as usize,
                is_first: turns.is_first,
                allowance: LEAST_ALLOWANCE.max(began / 4),
                last_tick: began.saturating_add(ticks_left),
                findings: Findings::default(),
            };
            run(&mut decision);
            let findings = decision.findings;
            has_kept |= !findings.kept.is_empty();
            if findings.has_model {
                self.log.count(id);
                self.context.clock.halt(if turns.is_whole {
                    Stop::Saturated
                } else {
                    Stop::Exhausted
                });
            }
            self.record_findings(id, records.clone(), findings);
            if self.context.clock.stop.is_some() {
                break;
            }
        }
        let now = self.context.clock.ticks();
        let pause = if has_kept { (now - began) / 2 } else { LEAST_PAUSE.max(2 * (now - began)) };
        (turns.due, turns.is_first, turns.has_news) = (now + pause, false, false);
        turns.spent += now - began;
        self.turns = Some(turns);
        true
    }

    fn record_findings(&mut self, rule: RuleId, mut records: Vec<RecordId>, findings: Findings) {
        for (literals, ground) in findings.conclusions {
            let record = match ground {
                Ground::Premises(premises) => {
                    let instance = |(place, bindings)| Instance {
                        bindings,
                        ..Instance::whole(records[place])
                    };
                    self.log.simplified(
                        rule,
                        &literals,
                        premises.into_iter().map(instance).collect(),
                    )
                }
                Ground::Certified(certificate) => {
                    let watched = self.log.watched.as_mut();
                    let none = Assumptions::NONE;
                    watched
                        .into_iter()
                        .for_each(|it| it.push((rule, vec![], literals.clone(), none)));
                    self.log.push(literals, Reason::Certified(certificate.into()), none)
                }
            };
            records.push(record);
        }
        for record in findings.kept.into_iter().map(|place| records[place]) {
            let lineage = self.log.numbered(Lineage::default());
            if self.context.is_observed() {
                let (clause, literals) = (lineage.serial.get(), &self.log.get(record).literals);
                self.context.tell(&Event::Entered { clause, literals, part_of: None });
            }
            if !self.check_refuted(record) {
                self.passive.defer(&self.context.terms, &self.log, record, lineage);
            }
        }
    }
}
