//! The given-clause loop, in the DISCOUNT style: only active clauses simplify.

use std::sync::Arc;
use std::time::Instant;

use super::passive::{Priority, Source};
use super::split::{Frozen, Splitter, may_split};
use super::state::{Phase, State};
use crate::calculus::infer::{
    Clause, Conclusion, Generator, Liberties, Lineage, Partners, Rewrite, Sink,
};
use crate::calculus::simplify::{Draft, Fate, Scope};
use crate::calculus::strategy::{Splitting, Stop};
use crate::calculus::theory::{Context, UnificationTheory};
use crate::logic::{Term, Terms};
use crate::record::Assumptions;
use crate::record::Inference;
use crate::record::{ClauseId, RuleId};

/// The loop, compiled for one theory.
pub(super) struct Saturation<T>(pub(super) Arc<T>);

/// What a [`Search`](super::Search) needs of a [`Saturation`].
pub(super) trait Loop: Send {
    /// Processes one given clause.
    fn step(&self, state: &mut State);

    /// Makes the conclusions of an active clause passive.
    fn generate(&self, state: &mut State, given: ClauseId);

    /// Draws the conclusions of `given` with other partners than the active clauses.
    fn replay(&self, state: &mut State, given: &Clause, partners: &Partners, sink: &mut dyn Sink);
}

impl<T: UnificationTheory> Loop for Saturation<T> {
    fn step(&self, state: &mut State) {
        let mut last = Instant::now();
        let mut lap = |state: &mut State, phase: Phase| {
            let now = Instant::now();
            state.times[phase as usize] += now - std::mem::replace(&mut last, now);
        };
        state.given = None;
        state.context.clock.read();
        state.tidy();
        lap(state, Phase::Upkeep);
        while state.context.clock.tick()
            && let Some((record, lineage)) = state.unsupported.pop()
        {
            if let Some(record) = state.simplify(record, lineage, state.log.records.len()) {
                state.activate(record, lineage);
            }
        }
        let chosen = state.choose();
        lap(state, Phase::Forward);
        let Some((record, lineage)) = chosen else { return };
        let given = state.activate(record, lineage);
        state.given = Some(given);
        tracing::debug!(
            number = given.0,
            passive = state.passive.count(),
            "given {}",
            state.context.terms.show_clause(&state.clauses[given].literals)
        );
        lap(state, Phase::Indexing);
        state.simplify_backward(given);
        lap(state, Phase::Backward);
        if state.refutation.is_none() {
            self.generate(state, given);
        }
        lap(state, Phase::Inference);
    }

    fn generate(&self, state: &mut State, given: ClauseId) {
        let (splits_early, liberties) = (state.splitting() == Splitting::Early, state.liberties());
        let State { context, rules, clauses, partners, .. } = state;
        let mut intake = Intake {
            simplifier: &mut state.simplifier,
            passive: &mut state.passive,
            log: &mut state.log,
            generated: &mut state.generated,
            settings: &state.settings,
            rules,
            clauses,
            draft: Draft::default(),
            splitter: &mut state.splitter,
            splits_early,
            prune: state.strategy.prune,
            follow: state.strategy.follow,
            blocking: state.strategy.blocking && rules.simplify && rules.is_on(RuleId::BLOCKING),
        };
        let generator = Generator { theory: &*self.0, rules, clauses, partners, liberties };
        generator.infer(context, &clauses[given], &mut intake);
        // The empty clause is passive now, and is the next to be chosen.
        context.clock.stop.take_if(|stop| *stop == Stop::Refuted);
    }

    fn replay(&self, state: &mut State, given: &Clause, partners: &Partners, sink: &mut dyn Sink) {
        let liberties = state.liberties();
        let State { context, rules, clauses, .. } = state;
        Generator { theory: &*self.0, rules, clauses, partners, liberties }
            .infer(context, given, sink);
    }
}

impl State {
    fn liberties(&self) -> Liberties {
        let Self { strategy, rules, .. } = self;
        Liberties {
            simultaneous: strategy.simultaneous && rules.simplify,
            extensionality: strategy.extensionality
                && rules.simplify
                && rules.is_on(RuleId::EXT_RES),
        }
    }
}

/// Takes new conclusions in.
struct Intake<'a> {
    simplifier: &'a mut crate::calculus::simplify::Simplifier,
    passive: &'a mut super::passive::Passive,
    log: &'a mut crate::record::Log,
    generated: &'a mut u64,
    settings: &'a crate::calculus::strategy::Settings,
    rules: &'a crate::calculus::theory::Rules,
    clauses: &'a crate::calculus::infer::Clauses,
    draft: Draft,
    blocking: bool,
    splitter: &'a mut Splitter,
    splits_early: bool,
    follow: u32,
    prune: u32,
}

impl Intake<'_> {
    /// How soon to choose the draft, which may come from working a constraint off.
    fn priority(&mut self, terms: &Terms, works_off: bool) -> Priority {
        let literals = &self.draft.literals[..];
        if (works_off && self.passive.streak() < self.follow)
            || (self.splits_early && may_split(terms, literals))
        {
            Priority::Urgent
        } else if let [literal] = *literals
            && self.rules.simplify
            && self.simplifier.is_near_refutation(terms, self.clauses, literal)
        {
            Priority::Favoured
        } else {
            Priority::Normal
        }
    }
}

impl Sink for Intake<'_> {
    fn blocks(&mut self, context: &mut Context, overlap: [Term; 2]) -> bool {
        let Self { rules, clauses, .. } = *self;
        self.blocking
            && self
                .simplifier
                .blocks(&mut Scope { context, rules, clauses, log: self.log }, overlap)
    }

    fn declines(&mut self, context: &Context, rewrite: &Rewrite<'_>) -> bool {
        self.prune > 0 && self.passive.rejects(context, rewrite, self.prune)
    }

    fn accept(
        &mut self,
        context: &mut Context,
        &Conclusion { rule, literals, premises }: &Conclusion<'_>,
    ) {
        let Self { rules, clauses, .. } = *self;
        let ids = || premises.iter().map(|premise| premise.id);
        *self.generated += 1;
        self.log.count(rule);
        tracing::trace!(
            premises = ?ids().map(|id| id.0).collect::<Vec<_>>(),
            "{} {}",
            rules.name(rule),
            context.terms.show_clause(literals)
        );
        let premise_pair = [premises[0], premises[premises.len() - 1]];
        let assumed = premise_pair.map(|premise| premise.assumes);
        if let Some(watched) = &mut self.log.watched {
            watched.push((
                rule,
                ids().collect(),
                literals.to_vec(),
                self.log.sets.union(assumed[0], assumed[1]),
            ));
        }
        self.draft.literals.clear();
        self.draft.literals.extend_from_slice(literals);
        self.log.relied = Assumptions::NONE;
        let scope = &mut Scope { context, rules, clauses, log: self.log };
        let is_redundant = rules.simplify
            && matches!(self.simplifier.forward(scope, &mut self.draft), Fate::Redundant);
        let source =
            Source::Generated(Inference { rule, premises: premise_pair.map(|premise| premise.id) });
        let (terms, mut lineage) = (&context.terms, Lineage::of_conclusion(premises));
        if !is_redundant {
            let works_off = self.follow > 0 && rules.is_own(rule) && premises[0].is_at_constraint();
            lineage.depth -= u16::from(works_off);
            let priority = self.priority(terms, works_off);
            self.passive.push(terms, (source, lineage), literals, &self.draft.literals, priority);
            if literals.is_empty()
                && assumed == [Assumptions::NONE; 2]
                && self.log.watched.is_none()
            {
                context.clock.halt(Stop::Refuted);
            }
        } else if self.log.relied != Assumptions::NONE {
            let foreign = self.log.sets.beyond(self.log.relied, &assumed);
            if !foreign.is_empty() {
                self.splitter.freeze(
                    Frozen::Parked(self.passive.park(terms, source, lineage, literals)),
                    &foreign,
                );
            }
        }
        if self.settings.inference_limit.is_some_and(|limit| *self.generated >= limit) {
            context.clock.halt(Stop::OutOfInferences);
        }
        // One given clause can have more conclusions than fit.
        if self
            .settings
            .memory_limit
            .is_some_and(|limit| context.terms.bytes() + self.passive.bytes() > limit / 2)
        {
            context.clock.halt(Stop::OutOfMemory);
        }
    }
}
