//! Each overlap of one or two clauses, with its conclusion or the first thing that stops it.

use std::sync::Mutex;

use delsup_core::{ClauseSet, Event, Literal, Naming, Obstacle, Place, Search, Terms, View};
use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};

use super::history::{Change, Veteran, Veterans, subject};
use super::naming;
use crate::shared::{lock, observe};

/// The inferences between two clauses. For one clause it has the theory's rules, factoring, and the
/// clause's overlaps with itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Meeting {
    /// The theory's name.
    pub theory: String,
    /// The strategy, which decides the ordering and the selection.
    pub strategy: String,
    /// The one or two clauses.
    pub premises: Vec<Premise>,
    /// Those with a conclusion come first, and last those that could not have had one.
    pub attempts: Vec<Attempt>,
    /// It is false if the [limits](Search::retrace) cut the list short.
    pub complete: bool,
}

/// A clause of a [`Meeting`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Premise {
    /// The clause, in the theory's normal form.
    pub clause: String,
    /// Its eligible literals.
    pub eligible: Vec<String>,
    /// Whether those are selected, and not just maximal.
    pub selected: bool,
    /// Whether the theory builds it in, so that a search has no such clause.
    pub built_in: bool,
    /// What a search does to it. The attempts take it as it stands.
    pub changes: Vec<Change>,
}

/// An inference, whether or not it is made.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Attempt {
    /// The name of the rule.
    pub rule: &'static str,
    /// The literal that the rule works on, or the two terms that it unifies.
    pub places: Vec<Spot>,
    /// Each variable that is bound, with its value.
    pub unifier: Vec<(String, String)>,
    /// The conclusion, before any simplification.
    pub conclusion: Option<String>,
    /// How the active clauses simplify the conclusion.
    pub changes: Vec<Change>,
    /// If there is no conclusion, the first thing that stops it.
    #[serde(serialize_with = "by_name")]
    pub obstacle: Option<Obstacle>,
    /// Which of the places is at fault, if one is.
    pub culprit: Option<usize>,
    /// Whether the theory unifies the two terms, or has a conclusion for the one literal.
    pub viable: bool,
}

/// A place in a premise.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Spot {
    /// The index of the premise.
    pub premise: usize,
    /// The literal.
    pub literal: String,
    /// The side, with any context that the theory extends it by.
    pub side: String,
    /// The side or a subterm of it, or the key of a rule with two premises.
    pub term: String,
}

fn by_name<S: Serializer>(obstacle: &Option<Obstacle>, to: S) -> Result<S::Ok, S::Error> {
    obstacle.map(Obstacle::name).serialize(to)
}

impl Attempt {
    /// Whether the search passes it by as a matter of course: it would have no conclusion anyway, or
    /// it is from a variable that is the smaller side.
    pub(super) fn is_remote(&self) -> bool {
        match self.obstacle {
            Some(Obstacle::NoUnifier) => false,
            Some(Obstacle::SmallerSide) if self.rule == "vsup" && self.culprit == Some(0) => true,
            _ => !self.viable,
        }
    }

    /// The less, the more it is likely to be what a reader looks for.
    fn dullness(&self) -> u8 {
        match self.obstacle {
            None => 0,
            _ if self.is_remote() => 6,
            Some(Obstacle::SwitchedOff | Obstacle::NotOffered) => 1,
            Some(Obstacle::NoUnifier) => 3,
            Some(Obstacle::NotEligible | Obstacle::Closed) => 4,
            Some(Obstacle::SmallerSide | Obstacle::OnlyTautology) => 5,
            Some(_) => 2,
        }
    }
}

impl Meeting {
    /// Explains the first one or two `premises`, which are indices of `clauses`. The other clauses
    /// are active too, so they simplify. The search has been started on `clauses`, and this ends it.
    ///
    /// # Panics
    ///
    /// If there is no premise, or one is no index.
    pub fn of(search: &mut Search, clauses: &ClauseSet, premises: &[usize]) -> Self {
        let unnamed: Vec<_> = premises.iter().map(|&index| (index, Vec::new())).collect();
        Self::with_names(search, clauses, &unnamed)
    }

    /// The same, where each premise comes with the names of its variables, by their indices.
    pub fn with_names(
        search: &mut Search,
        clauses: &ClauseSet,
        premises: &[(usize, Vec<String>)],
    ) -> Self {
        let premises = &premises[..premises.len().min(2)];
        let notes = observe(search, Notes::default(), Notes::note);
        for (index, clause) in clauses.clauses().iter().enumerate() {
            if premises.iter().all(|it| it.0 != index) && !search.builds_in(clause.step) {
                search.activate(clause);
            }
        }
        let mut turns = Vec::new();
        for (index, names) in premises {
            let clause = &clauses.clauses()[*index];
            lock(&notes).expect(clauses.terms(), &clause.literals, names);
            turns.push(search.activate(clause));
        }
        let mut meeting = Self::retraced(search, &notes, &turns);
        for (premise, (index, _)) in meeting.premises.iter_mut().zip(premises) {
            premise.built_in = search.builds_in(clauses.clauses()[*index].step);
        }
        meeting
    }

    /// Explains one or two clauses that a search has had, by their turns. This ends the search.
    pub(crate) fn again(search: &mut Search, turns: &[usize]) -> Self {
        let mut turns = turns.to_vec();
        turns.sort_unstable();
        turns.dedup();
        let shared = observe(search, Notes::default(), Notes::note);
        for turn in &turns {
            let mut notes = lock(&shared);
            let Veteran { number, literals, .. } = notes.veterans.by_turn[*turn].clone();
            notes.expect(search.terms(), &literals, &[]).number = Some(number);
        }
        Self::retraced(search, &shared, &turns)
    }

    fn retraced(search: &mut Search, notes: &Mutex<Notes>, turns: &[usize]) -> Self {
        let complete = search.retrace([turns[0], turns[turns.len() - 1]]);
        search.dismiss_observers();
        let Notes { veterans, parties, mut attempts, .. } = std::mem::take(&mut *lock(notes));
        attempts.sort_by_key(Attempt::dullness);
        let premise = |(party, turn): (Party, &usize)| {
            let (veteran, terms) = (&veterans.by_turn[*turn], search.terms());
            let write = |literals: &[Literal]| party.naming().clause(terms, literals);
            let eligible =
                veteran.eligible.iter().map(|&at| write(&[veteran.literals[at as usize]]));
            Premise {
                clause: write(&veteran.literals),
                eligible: eligible.collect(),
                selected: veteran.is_selected,
                built_in: false,
                changes: party.changes,
            }
        };
        Self {
            theory: search.theory().to_owned(),
            strategy: search.strategy().to_string(),
            premises: parties.into_iter().zip(turns).map(premise).collect(),
            attempts,
            complete,
        }
    }
}

/// A premise, as the observer knows it.
struct Party {
    number: Option<u32>,
    /// No two premises have a name in common.
    names: Vec<(u32, String)>,
    changes: Vec<Change>,
}

impl Party {
    fn naming(&self) -> Naming {
        let mut naming = naming();
        self.names.iter().for_each(|(index, name)| naming.call(*index, name));
        naming
    }
}

#[derive(Default)]
struct Notes {
    veterans: Veterans,
    parties: Vec<Party>,
    attempts: Vec<Attempt>,
    /// By a conclusion's number: its place among the attempts, and the names of its variables.
    conclusions: FxHashMap<u32, (usize, Naming)>,
}

impl Notes {
    /// The next clause to enter is a premise.
    fn expect(&mut self, terms: &Terms, literals: &[Literal], own: &[String]) -> &mut Party {
        // The earlier premise's names are taken, under indices that no variable has.
        let mut naming = naming();
        let earlier = self.parties.iter().flat_map(|party| &party.names);
        earlier.zip(0..).for_each(|((_, name), place)| naming.call(u32::MAX - place, name));
        own.iter().zip(0..).for_each(|(name, index)| naming.call(index, name));
        let variables = terms.variables(literals.iter().flat_map(|literal| literal.sides()));
        let names =
            variables.into_iter().map(|(index, _)| (index, naming.variable(index))).collect();
        self.parties.push_mut(Party { number: None, names, changes: Vec::new() })
    }

    fn party(&self, clause: u32) -> Option<usize> {
        self.parties.iter().position(|party| party.number == Some(clause))
    }

    fn note(&mut self, view: &mut View<'_>, event: &Event<'_>) {
        self.veterans.note_activation(event);
        match *event {
            Event::Entered { clause, part_of: None, .. } => {
                self.parties
                    .last_mut()
                    .into_iter()
                    .for_each(|it| _ = it.number.get_or_insert(clause));
            }
            Event::Concluded { clause, literals, rule, places, .. } => {
                let Some((mut attempt, naming)) = self.attempt(view, rule, places) else { return };
                attempt.conclusion = Some(naming.clause(view.terms(), literals));
                self.conclusions.insert(clause, (self.attempts.len(), naming));
                self.attempts.push(attempt);
            }
            Event::Refused { rule, places, obstacle, culprit, is_viable, .. } => {
                let Some((attempt, _)) = self.attempt(view, rule, places) else { return };
                let obstacle = Some(obstacle);
                self.attempts.push(Attempt { obstacle, culprit, viable: is_viable, ..attempt });
            }
            _ => self.note_change(view.terms(), event),
        }
    }

    fn note_change(&mut self, terms: &Terms, event: &Event<'_>) {
        let Some(clause) = subject(event) else { return };
        if let Some((place, naming)) = self.conclusions.get(&clause) {
            self.attempts[*place].changes.extend(self.veterans.change(terms, naming, event));
        } else if let Some(party) = self.party(clause).map(|place| &mut self.parties[place]) {
            party.changes.extend(self.veterans.change(terms, &party.naming(), event));
        }
    }

    /// An attempt with no outcome yet, unless it leaves a premise out.
    fn attempt(
        &self,
        view: &mut View<'_>,
        rule: &'static str,
        places: &[Place<'_>],
    ) -> Option<(Attempt, Naming)> {
        let parties: Vec<_> =
            places.iter().map(|it| self.party(it.clause)).collect::<Option<_>>()?;
        if !(0..self.parties.len()).all(|party| parties.contains(&party)) {
            return None;
        }
        // The copy of a clause that meets itself is the one to get primes.
        let mut copies: Vec<_> = places.iter().zip(&parties).collect();
        copies.sort_by_key(|(place, _)| place.offset);
        copies.dedup_by_key(|(place, _)| (place.clause, place.offset));
        let mut naming = naming();
        for &(place, &party) in &copies {
            let names = self.parties[party].names.iter();
            names.for_each(|(index, name)| naming.call(index + place.offset, name));
        }
        let terms = view.terms();
        let spot = |(place, &premise): (&Place<'_>, _)| Spot {
            premise,
            literal: naming.clause(terms, &[place.literals[place.literal]]),
            side: naming.term(terms, place.side),
            term: naming.term(terms, place.term),
        };
        let places = places.iter().zip(&parties).map(spot).collect();
        let mut literals: Vec<_> = copies.iter().flat_map(|it| it.0.literals).copied().collect();
        // An extension has variables of its own.
        literals.extend(copies.iter().map(|(it, _)| Literal::new(true, it.side, it.side)));
        let bindings = view.bindings(&literals).into_iter();
        let unifier = bindings.map(|it| (naming.variable(it.0), naming.term(view.terms(), it.1)));
        let (unifier, changes) = (unifier.collect(), Vec::new());
        let (conclusion, obstacle, culprit) = (None, None, None);
        let attempt =
            Attempt { rule, places, unifier, conclusion, changes, obstacle, culprit, viable: true };
        Some((attempt, naming))
    }
}
