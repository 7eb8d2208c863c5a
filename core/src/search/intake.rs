//! What becomes of a new conclusion: a glance, and then a place among the passive clauses.

use super::passive::{Passive, Priority, Source, TOO_COSTLY};
use super::plan::Plan;
use super::split::{Frozen, Splitter, may_split};
use crate::calculus::infer::{Clauses, Conclusion, Rewrite, Sink};
use crate::calculus::simplify::{Draft, Fate, Scope, Simplifier};
use crate::calculus::strategy::{Splitting, Stop};
use crate::calculus::theory::Context;
use crate::logic::{Term, Terms};
use crate::record::{Assumptions, Lineage, Log, RuleId};

pub(super) struct Intake<'a> {
    pub(super) plan: &'a Plan,
    pub(super) log: &'a mut Log,
    pub(super) clauses: &'a Clauses,
    pub(super) simplifier: &'a mut Simplifier,
    pub(super) passive: &'a mut Passive,
    pub(super) splitter: &'a mut Splitter,
    pub(super) draft: Draft,
}

impl Intake<'_> {
    /// How soon to choose the draft, which may come from working a constraint off.
    fn priority(&mut self, terms: &Terms, works_off: bool) -> Priority {
        let literals = &self.draft.literals[..];
        if (works_off && self.passive.streak() < self.plan.strategy.follow)
            || (self.plan.splitting() == Splitting::Early && may_split(terms, literals))
        {
            Priority::Urgent
        } else if let [literal] = *literals
            && self.plan.rules.simplify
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
        let (rules, clauses) = (&self.plan.rules, self.clauses);
        self.plan.strategy.blocking
            && self.plan.allows(RuleId::BLOCKING)
            && self
                .simplifier
                .blocks(&mut Scope { context, rules, clauses, log: self.log }, overlap)
    }

    fn declines(&mut self, context: &Context, rewrite: &Rewrite<'_>) -> bool {
        self.plan.strategy.prune > 0
            && self.passive.rejects(context, rewrite, self.plan.strategy.prune)
    }

    fn accept(
        &mut self,
        context: &mut Context,
        &Conclusion { rule, literals, premises, sites }: &Conclusion<'_>,
    ) {
        let (rules, clauses) = (&self.plan.rules, self.clauses);
        let ids = || premises.iter().map(|premise| premise.number);
        self.log.generated += 1;
        self.log.count(rule);
        let mut lineage = self.log.numbered(Lineage::of_conclusion(premises));
        if context.is_observed() {
            context.tell_concluded(rules.name(rule), sites, lineage.serial, literals);
        }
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
        self.draft.serial = lineage.serial;
        self.draft.literals.clear();
        self.draft.literals.extend_from_slice(literals);
        self.log.relied = Assumptions::NONE;
        let scope = &mut Scope { context, rules, clauses, log: self.log };
        let is_redundant = self.plan.glances
            && matches!(self.simplifier.forward(scope, &mut self.draft), Fate::Redundant);
        let source = Source::Generated(rule, premise_pair.map(|premise| premise.number));
        let terms = &context.terms;
        if !is_redundant {
            let works_off = self.plan.strategy.follow > 0
                && rules.is_own(rule)
                && premises[0].is_at_constraint();
            lineage.depth -= u16::from(works_off);
            let priority = self.priority(terms, works_off);
            if !self.passive.push(
                terms,
                (source, lineage),
                literals,
                &self.draft.literals,
                priority,
            ) {
                context.tell_dropped(lineage.serial, TOO_COSTLY);
            }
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
        if self.plan.settings.inference_limit.is_some_and(|limit| self.log.generated >= limit) {
            context.clock.halt(Stop::OutOfInferences);
        }
        // One given clause can have more conclusions than fit.
        if self
            .plan
            .settings
            .memory_limit
            .is_some_and(|limit| context.terms.bytes() + self.passive.bytes() > limit / 2)
        {
            context.clock.halt(Stop::OutOfMemory);
        }
    }
}
