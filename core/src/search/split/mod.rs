//! Splitting, in the manner of AVATAR.
//!
//! A clause whose parts share no variable goes to a SAT solver, as a clause over names for the
//! parts. The search *guesses* enough names to satisfy every such clause, and works with their
//! components. Each clause knows the guesses that it assumes, so an empty clause only rules those
//! out. When a guess is withdrawn, what assumed it is dropped, and what it made redundant returns.
//!
//! | module | its job |
//! |---|---|
//! | `components` | the parts of a clause, and their names |
//! | `branch` | which guesses hold at present |
//! | `lemmas` | the solver's refutation, in steps of unit propagation |
//! | `steps` | all of this as steps of a proof |

mod branch;
mod components;
mod lemmas;
mod steps;

pub(super) use components::may_split;
pub(super) use steps::Names;

use rustc_hash::FxHashMap;

use super::passive::DROPPED;
use super::state::State;
use crate::calculus::infer::Lineage;
use crate::calculus::strategy::Stop;
use crate::logic::{Deadline, Literal};
use crate::record::{Assumptions, ClauseId, Guess, RuleId};
use crate::record::{Instance, Reason, RecordId};
use branch::{Branch, Outcome};

/// A clause that is redundant only while some guesses hold.
#[derive(Clone, Copy)]
pub(super) enum Frozen {
    Recorded(RecordId, Lineage),
    /// A conclusion, by its place among the passive entries.
    Parked(u32),
}

/// What depends on one guess.
#[derive(Default)]
struct Dependants {
    /// The clause that it stands for. To deny a component that has variables is to say nothing.
    component: Option<(RecordId, Lineage)>,
    active: Vec<ClauseId>,
    /// Places in [`Splitter::frozen`].
    frozen: Vec<u32>,
}

pub(super) struct Splitter {
    names: FxHashMap<Vec<u8>, Guess>,
    by_guess: Vec<Dependants>,
    frozen: Vec<Option<Frozen>>,
    branch: Branch,
    /// The solver's clauses. Each is an empty clause, which denies its assumptions.
    denials: Vec<RecordId>,
}

impl Splitter {
    pub(super) fn new(deadline: Deadline) -> Self {
        let (names, by_guess, frozen, denials) = Default::default();
        Self { names, by_guess, frozen, branch: Branch::new(deadline), denials }
    }

    pub(super) fn holds(&self, guesses: &[Guess]) -> bool {
        guesses.iter().all(|&guess| self.branch.holds(guess))
    }

    pub(super) fn component(&self, guess: Guess) -> Option<RecordId> {
        self.by_guess[guess.index()].component.map(|(record, _)| record)
    }

    pub(super) fn note_active(&mut self, clause: ClauseId, guesses: &[Guess]) {
        for guess in guesses {
            self.by_guess[guess.index()].active.push(clause);
        }
    }

    /// Keeps a clause until one of these guesses is withdrawn.
    pub(super) fn freeze(&mut self, clause: Frozen, guesses: &[Guess]) {
        for guess in guesses {
            self.by_guess[guess.index()].frozen.push(self.frozen.len() as u32);
        }
        self.frozen.push(Some(clause));
    }

    /// Follows the parked conclusions to their new places, and says whether any were dropped.
    pub(super) fn move_parked(&mut self, places: &[u32]) -> bool {
        let mut lost = false;
        for slot in &mut self.frozen {
            if let Some(Frozen::Parked(place)) = *slot {
                let place = places[place as usize];
                lost |= place == DROPPED;
                *slot = (place != DROPPED).then_some(Frozen::Parked(place));
            }
        }
        lost
    }

    pub(super) fn bytes(&self) -> usize {
        24 * self.frozen.len() + 200 * self.by_guess.len() + 100 * self.denials.len()
    }
}

impl State {
    /// Hands a clause to the solver if it has no literal, several components, or a name. The answer
    /// is whether the clause must still become active.
    pub(super) fn split(
        &mut self,
        record: RecordId,
        literals: &[Literal],
        lineage: Lineage,
    ) -> bool {
        if literals.is_empty() {
            self.deny(record);
            return false;
        }
        // Most clauses with constraints come to nothing, and would only burden the solver.
        if literals.iter().any(|literal| literal.constraint) {
            return true;
        }
        let components = components::of(&self.context.terms, literals);
        let is_whole = components.len() == 1;
        if is_whole && self.splitter.names.is_empty() {
            return true;
        }
        let parts = components.iter().map(|component| self.name(component, lineage, !is_whole));
        let Some(parts) = parts.collect::<Option<Vec<_>>>() else { return true };
        let assumes = self.log.get(record).assumes;
        let denied = parts.iter().map(|part| !part.guess);
        if let Some(denied) = self.log.sets.consistent_with(assumes, denied) {
            self.log.count(RuleId::SPLIT);
            let denial = self.log.push(Vec::new(), Reason::Split(record, parts), denied);
            self.deny(denial);
        }
        is_whole && self.assumptions_hold(assumes)
    }

    pub(super) fn assumptions_hold(&self, assumes: Assumptions) -> bool {
        self.splitter.holds(self.log.sets.get(assumes))
    }

    fn deny(&mut self, denial: RecordId) {
        let clause = self.log.sets.get(self.log.get(denial).assumes).iter().map(|&guess| !guess);
        self.splitter.denials.push(denial);
        match self.splitter.branch.add(clause.collect()) {
            Outcome::Changed { withdrawn, made } => {
                withdrawn.into_iter().for_each(|guess| self.withdraw(guess));
                for guess in made {
                    if let Some((record, lineage)) = self.splitter.by_guess[guess.index()].component
                    {
                        self.defer(record, lineage);
                    }
                }
            }
            Outcome::Unsatisfiable => self.conclude(),
            Outcome::OutOfTime => self.context.clock.halt(Stop::OutOfTime),
        }
    }

    fn withdraw(&mut self, guess: Guess) {
        let dependants = &mut self.splitter.by_guess[guess.index()];
        let (active, frozen) =
            (std::mem::take(&mut dependants.active), std::mem::take(&mut dependants.frozen));
        for id in active {
            self.stale += usize::from(self.clauses.set_active(id, false));
        }
        self.simplifier.forget_normal_forms();
        for place in frozen {
            match self.splitter.frozen[place as usize].take() {
                Some(Frozen::Recorded(record, lineage)) => self.defer(record, lineage),
                Some(Frozen::Parked(entry)) => self.passive.unpark(&mut self.context.terms, entry),
                None => {}
            }
        }
    }

    /// Records the solver's refutation.
    fn conclude(&mut self) {
        let mut records = self.splitter.denials.clone();
        let (clauses, learnt) = self.splitter.branch.history();
        // Without a derivation there is no answer.
        let Some(lemmas) = lemmas::derive(clauses, learnt) else {
            self.context.lose_completeness("the SAT solver's refutation could not be repeated");
            return self.context.clock.halt(Stop::Exhausted);
        };
        for lemma in lemmas {
            let denied = lemma.clause.iter().map(|&guess| !guess);
            let denied =
                self.log.sets.consistent_with(Assumptions::NONE, denied).unwrap_or_default();
            let instance = |&place: &usize| Instance::whole(records[place]);
            let reason =
                Reason::Simplified(RuleId::SPLIT, lemma.premises.iter().map(instance).collect());
            records.push(self.log.push(Vec::new(), reason, denied));
        }
        self.refutation = records.last().copied();
        self.context.clock.stop = Some(Stop::Refuted);
    }
}
