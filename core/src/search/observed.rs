//! A search with observers, and what they may want to ask of it.

use super::passive::{Entry, Source};
use super::state::State;
use super::{Rank, Search};
use crate::calculus::simplify::Draft;
use crate::calculus::strategy::{Stop, Strategy};
use crate::calculus::theory::{Observer, View};
use crate::logic::{Importer, Literal, Terms};
use crate::record::{Content, Event, Log, RecordId, RuleId};

impl Search {
    /// Tells `observer` of each event from now on. It first hears each clause that has been active
    /// [become so](Event::Activated), as if not given. Unless the search has ended, it then hears
    /// each passive clause [enter](Event::Entered).
    pub fn observe(&mut self, mut observer: impl Observer) {
        let counts = [self.active_count(), self.passive_count()];
        let State { context, log, .. } = &mut *self.state;
        for turn in 0..log.activations.len() {
            observer.observe(&mut View { context }, &activation(log, turn, false, counts));
        }
        if self.stop().is_none() {
            self.introduce_passive(&mut observer);
        }
        self.state.context.audience.get_or_insert_default().observers.push(Box::new(observer));
    }

    fn introduce_passive(&mut self, observer: &mut impl Observer) {
        let State { passive, log, .. } = &*self.state;
        let unsupported = passive.unsupported.iter().rev();
        let mut clauses: Vec<_> =
            unsupported.map(|&(it, lineage)| (lineage, log.get(it).literals.clone())).collect();
        let lineages: Vec<_> = passive.entries().map(|entry| entry.lineage).collect();
        clauses.extend(lineages.into_iter().zip(self.passive()));
        clauses.sort_by_key(|(lineage, _)| lineage.serial.get());
        for (lineage, literals) in &clauses {
            let event = Event::Entered { clause: lineage.serial.get(), literals, part_of: None };
            observer.observe(&mut self.view(), &event);
        }
    }

    /// Ends all observing.
    pub fn dismiss_observers(&mut self) {
        self.state.context.audience = None;
    }

    /// What an observer may ask, between two steps.
    pub fn view(&mut self) -> View<'_> {
        View { context: &mut self.state.context }
    }

    /// The name of its theory.
    pub fn theory(&self) -> &str {
        self.state.context.theory.name()
    }

    /// Why it has ended, if it has.
    pub fn stop(&self) -> Option<Stop> {
        self.state.context.clock.stop
    }

    /// The clauses of the problem that the theory [builds in](Self::builds_in), in normal form.
    pub fn built_in(&mut self) -> Vec<Vec<Literal>> {
        let State { context, plan, log, .. } = &mut *self.state;
        let contents = plan.built_in.iter().map(|step| &log.inputs[step.index()].content);
        let normal = |content: &Content| {
            let Content::Clause(literals) = content else { return None };
            Some(literals.iter().map(|it| it.map(|side| context.terms.rebuild(side))).collect())
        };
        contents.filter_map(normal).collect()
    }

    /// Its strategy.
    pub fn strategy(&self) -> &Strategy {
        &self.state.plan.strategy
    }

    /// Where the clause with this number stands in each queue that holds it, if it is passive. One
    /// that goes before all the queues is in none.
    pub fn ranks(&self, clause: u32) -> Option<Vec<Rank>> {
        self.state.passive.ranks(self.strategy(), clause)
    }

    /// Copies clauses from other terms, in which no sum is flat, into the search's normal form. The
    /// copies last as long as the search. A clause has none if the problem lacks one of its symbols,
    /// by name and type, or is first-order while the clause is not.
    pub fn import(&mut self, terms: &Terms, clauses: &[&[Literal]]) -> Vec<Option<Vec<Literal>>> {
        let context = &mut self.state.context;
        let mut importer = Importer::new(terms, &mut context.terms, self.symbols);
        let copy = |clause: &&[Literal]| {
            let mut sides = clause.iter().flat_map(|literal| literal.sides());
            let fits = context.is_higher_order || !sides.any(|side| terms.needs_thf(side));
            fits.then(|| importer.clause(&mut context.terms, clause))?
        };
        let copies: Vec<_> = clauses.iter().map(copy).collect();
        copies.iter().flatten().for_each(|copy| self.pin(copy));
        copies
    }

    /// Keeps the terms of a clause for as long as the search lasts.
    pub fn pin(&mut self, literals: &[Literal]) {
        self.state.upkeep.pinned.extend(literals.iter().flat_map(|it| it.sides()));
    }
}

impl State {
    #[cold]
    #[inline(never)]
    pub(super) fn tell_chosen(&mut self, entry: Entry, record: RecordId) {
        let serial = |number| self.log.activation(number).lineage.serial.get();
        let inference = match entry.source {
            Source::Generated(rule, premises) => {
                Some((self.plan.rules.name(rule), premises.map(serial)))
            }
            _ => None,
        };
        let (clause, literals) = (entry.lineage.serial.get(), &self.log.get(record).literals);
        self.context.tell(&Event::Chosen { clause, literals, inference });
    }

    #[cold]
    #[inline(never)]
    pub(super) fn tell_activated(&mut self, is_given: bool) {
        let (turn, counts) =
            (self.log.activations.len() - 1, [self.active.clauses.len(), self.passive.count()]);
        self.context.tell(&activation(&self.log, turn, is_given, counts));
    }

    pub(super) fn tell_split(&mut self, rule: RuleId, whole: &Draft) {
        if self.context.is_observed() {
            let (clause, rule) = (whole.serial.get(), self.plan.rules.name(rule));
            self.context.tell(&Event::Split { clause, literals: &whole.literals, rule });
        }
    }
}

fn activation(log: &Log, turn: usize, is_given: bool, counts: [usize; 2]) -> Event<'_> {
    let it = &log.activations[turn];
    let (clause, literals) = (it.lineage.serial.get(), &log.get(it.record).literals);
    let (eligible, is_selected) = (&it.eligible, it.selected);
    Event::Activated { clause, literals, turn, eligible, is_selected, is_given, counts }
}
