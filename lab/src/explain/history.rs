//! What became of a clause.

use delsup_core::{Event, Literal, Naming, Search, Terms};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::naming;
use crate::shared::{lock, observe};

/// One thing that a search did to a clause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// What it did.
    pub kind: ChangeKind,
    /// The name of the rule, or `repeated` for a clause that the search has already. For a clause
    /// that was dropped, it is the reason in words.
    pub rule: &'static str,
    /// The clause afterwards, or at its end. A clause that was dropped has none.
    pub clause: Option<String>,
    /// The active clauses that the rule used.
    pub by: Vec<String>,
}

/// The kinds of [`Change`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ChangeKind {
    /// A simpler clause replaced it.
    Simplified,
    /// It was found redundant.
    Deleted,
    /// Several clauses replaced it, or the SAT solver took it.
    Split,
    /// It was thrown away, though no rule found it redundant.
    Dropped,
}

/// A clause that has been active. The search keeps its terms to the end.
#[derive(Clone)]
pub(super) struct Veteran {
    pub(super) number: u32,
    pub(super) turn: usize,
    pub(super) literals: Vec<Literal>,
    pub(super) eligible: Vec<u32>,
    pub(super) is_selected: bool,
    /// What retired it.
    pub(super) end: Option<Change>,
}

/// The clauses that have been active.
#[derive(Default)]
pub(super) struct Veterans {
    /// An observer hears of every turn, from the first.
    pub(super) by_turn: Vec<Veteran>,
    /// By a clause's number, the last turn in which it became active.
    turns: FxHashMap<u32, usize>,
}

/// The number of the clause that an event changes.
pub(super) fn subject(event: &Event<'_>) -> Option<u32> {
    match *event {
        Event::Simplified { clause, .. }
        | Event::Deleted { clause, .. }
        | Event::Split { clause, .. }
        | Event::Dropped { clause, .. } => Some(clause),
        _ => None,
    }
}

impl Veterans {
    pub(super) fn get(&self, clause: u32) -> Option<&Veteran> {
        Some(&self.by_turn[*self.turns.get(&clause)?])
    }

    pub(super) fn note_activation(&mut self, event: &Event<'_>) {
        if let Event::Activated { clause, literals, turn, eligible, is_selected, .. } = *event {
            let (literals, eligible) = (literals.to_vec(), eligible.to_vec());
            self.by_turn.push(Veteran {
                number: clause,
                turn,
                literals,
                eligible,
                is_selected,
                end: None,
            });
            self.turns.insert(clause, turn);
        }
    }

    /// The first change to an active clause takes it out of the active ones.
    pub(super) fn note_retirement(&mut self, terms: &Terms, event: &Event<'_>) {
        let active = subject(event).and_then(|it| self.get(it)).filter(|it| it.end.is_none());
        if let Some(turn) = active.map(|it| it.turn) {
            self.by_turn[turn].end = self.change(terms, &naming(), event);
        }
    }

    pub(super) fn change(&self, terms: &Terms, own: &Naming, event: &Event<'_>) -> Option<Change> {
        let (kind, rule, literals, by) = match *event {
            Event::Simplified { rule, literals, by, .. } => {
                (ChangeKind::Simplified, rule, Some(literals), by)
            }
            Event::Deleted { rule, literals, by, .. } => {
                (ChangeKind::Deleted, rule, Some(literals), by)
            }
            Event::Split { rule, literals, .. } => {
                (ChangeKind::Split, rule, Some(literals), &[][..])
            }
            Event::Dropped { reason, .. } => (ChangeKind::Dropped, reason, None, &[][..]),
            _ => return None,
        };
        let helpers = by.iter().filter_map(|&helper| self.get(helper));
        let by: Vec<_> = helpers.map(|helper| naming().clause(terms, &helper.literals)).collect();
        let is_repeat = |it| rule == "subsumption" && by == [naming().clause(terms, it)];
        let (rule, by) =
            if literals.is_some_and(is_repeat) { ("repeated", Vec::new()) } else { (rule, by) };
        Some(Change { kind, rule, clause: literals.map(|it| own.clause(terms, it)), by })
    }
}

/// How the search finds the first redundant one of some clauses so, and the turn of the last active
/// clause that helps.
pub(super) fn redundancy<'a>(
    search: &mut Search,
    clauses: impl IntoIterator<Item = &'a Vec<Literal>>,
) -> (Vec<Change>, Option<usize>) {
    let mut veterans = Veterans::default();
    let notes = observe(search, (Vec::new(), None), move |(changes, helper), view, event| {
        veterans.note_activation(event);
        changes.extend(veterans.change(view.terms(), &naming(), event));
        if let Event::Simplified { by: [.., last], .. } | Event::Deleted { by: [.., last], .. } =
            event
        {
            *helper = veterans.get(*last).map(|it| it.turn);
        }
    });
    let mut attempt = |clause: &Vec<Literal>| {
        let is_redundant = search.is_redundant(clause);
        Some(std::mem::take(&mut *lock(&notes))).filter(|_| is_redundant)
    };
    let found = clauses.into_iter().find_map(&mut attempt);
    search.dismiss_observers();
    found.unwrap_or_default()
}
