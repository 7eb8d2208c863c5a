//! The first clause of a proof that a search never has, and why.

use delsup_core::{Rank, Search, Stop};
use serde::{Serialize, Serializer};

use super::history::{Change, ChangeKind, redundancy};
use super::watch::{Lookout, Target};
use super::{Meeting, Reference, naming};

/// How many pairs of a missing clause's premises are explained.
const MEETINGS: usize = 3;

/// How far a search has followed a proof.
///
/// It *has* a clause if an active clause has subsumed it, if splitting took such a clause, if the
/// theory builds it in, or if [core's simplifications](Search::is_redundant) delete it at the end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Miss {
    /// The theory's name.
    pub theory: String,
    /// The strategy.
    pub strategy: String,
    /// How the search ended: `refuted`, `saturated`, `out_of_time`, `out_of_memory` or `stopped`.
    pub ending: &'static str,
    /// How many clauses became active.
    pub given: u64,
    /// How many of the proof's clauses were watched for.
    pub watched: usize,
    /// How many of those the search has.
    pub had: usize,
    /// How many were not watched for, since they have a symbol that only their own search made.
    pub unwatched: usize,
    /// The first that it lacks, of those that lead to the empty clause through others that it lacks.
    /// There is none if it finds a refutation.
    pub missing: Option<Missing>,
}

/// A clause of the proof that the search never has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Missing {
    /// Its name in the proof.
    pub step: String,
    /// The clause.
    pub clause: String,
    /// The rule by which the proof derives it.
    pub rule: String,
    /// The clauses that the proof derives it from. The search has those that are watched for.
    pub premises: Vec<String>,
    /// Why the search never has it.
    pub cause: Cause,
    /// A clause of the search that subsumes it, or else the one with the least constraints in its way.
    pub nearest: Option<Sighting>,
    /// What the search makes of the premises, if it concludes nothing that subsumes the clause.
    pub meetings: Vec<Meeting>,
    /// What else bears on it.
    pub notes: Vec<String>,
}

/// Why a search never has a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Cause {
    /// No inference concludes it.
    NotGenerated,
    /// A simplification deletes or replaces it.
    Deleted,
    /// It is thrown away, or the search starts without it.
    Dropped,
    /// It waits in the queues.
    StillPassive,
}

/// A clause of the search, and what became of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Sighting {
    /// The clause, when it was first seen.
    pub clause: String,
    /// Whether it subsumes the missing one, with no constraint in the way.
    pub subsumes: bool,
    /// The rule that made it, or `input`.
    pub rule: &'static str,
    /// The premises of that rule, if it is an inference.
    pub premises: Vec<String>,
    /// What the search did to it.
    pub changes: Vec<Change>,
    /// If it is still passive, where it stands in each queue that holds it.
    #[serde(serialize_with = "ranks")]
    pub ranks: Option<Vec<Rank>>,
    /// If it became active, what the search makes of it alone.
    pub meeting: Option<Meeting>,
}

fn ranks<S: Serializer>(ranks: &Option<Vec<Rank>>, to: S) -> Result<S::Ok, S::Error> {
    let rank =
        |it: &Rank| serde_json::json!({"queue": it.queue, "ahead": it.ahead, "length": it.length});
    ranks.as_ref().map(|ranks| ranks.iter().map(rank).collect::<Vec<_>>()).serialize(to)
}

impl Miss {
    pub(super) fn new(search: &mut Search, reference: &Reference, lookout: &Lookout) -> Self {
        let (stop, given) = (search.stop(), search.statistics().given);
        let mut has = vec![None; reference.steps.len()];
        for target in &lookout.targets {
            let mut forms = [&target.literals].into_iter().chain(&target.solved);
            has[target.step] = Some(match target.literals[..] {
                [] => stop == Some(Stop::Refuted),
                _ if target.is_built_in || target.is_split || !target.turns.is_empty() => true,
                _ => forms.any(|form| search.is_redundant(form)),
            });
        }
        let first = first_missing(reference, &has).and_then(|step| lookout.target(step));
        let clauses = reference.steps.iter().filter(|step| step.clause.is_some()).count();
        Self {
            theory: search.theory().to_owned(),
            strategy: search.strategy().to_string(),
            ending: match stop {
                Some(Stop::Refuted) => "refuted",
                Some(Stop::Saturated | Stop::Exhausted) => "saturated",
                Some(Stop::OutOfTime) => "out_of_time",
                Some(Stop::OutOfMemory) => "out_of_memory",
                _ => "stopped",
            },
            given,
            watched: lookout.targets.len(),
            had: has.iter().filter(|&&has| has == Some(true)).count(),
            unwatched: clauses - lookout.targets.len(),
            missing: first.map(|target| Missing::new(search, reference, lookout, target)),
        }
    }
}

/// A search need not have a clause if it gets to what follows in another way.
fn first_missing(reference: &Reference, has: &[Option<bool>]) -> Option<usize> {
    let mut is_needed = vec![false; has.len()];
    *is_needed.last_mut()? = true;
    let mut first = None;
    for (place, step) in reference.steps.iter().enumerate().rev() {
        if is_needed[place] && has[place] != Some(true) {
            step.parents.iter().for_each(|&parent| is_needed[parent] = true);
            first = has[place].map(|_| place).or(first);
        }
    }
    first
}

impl Missing {
    fn new(search: &mut Search, reference: &Reference, lookout: &Lookout, target: &Target) -> Self {
        let step = &reference.steps[target.step];
        let mut parents: Vec<_> =
            step.parents.iter().filter_map(|&it| lookout.target(it)).collect();
        // A law that normal forms stand in for has nothing to say.
        parents.retain(|it| !matches!(it.literals[..], [it] if it.positive && it.left == it.right));
        let write = |target: &Target| naming().clause(search.terms(), &target.literals);
        let (clause, premises): (_, Vec<_>) =
            (write(target), parents.iter().map(|it| write(it)).collect());
        let (mut notes, mut turns) = (Vec::new(), Vec::new());
        for (parent, text) in parents.iter().zip(&premises) {
            let (turn, note) = stand_in(search, lookout, parent);
            turns.extend(turn.filter(|turn| !turns.contains(turn)));
            notes.extend(note.map(|note| format!("of the premise {text}: {note}")));
        }
        let nearest = nearest(search, lookout, target);
        let is_input = reference.is_input(target.step);
        let is_unwatched = |&it: &usize| reference.is_derived(it) && lookout.target(it).is_none();
        if !is_input && step.parents.iter().any(is_unwatched) {
            notes.push("a premise is not watched for, so the search may lack that too".to_owned());
        }
        let cause = match &nearest {
            Some(nearest) => nearest.cause(),
            None if is_input => {
                let why = search.shortcut_taken().filter(|_| search.has_left_out());
                let why = why
                    .unwrap_or("`purity`, `unfold` or the theory's preprocessing may replace it");
                notes.push(format!("the search starts without it: {why}"));
                Cause::Dropped
            }
            None => Cause::NotGenerated,
        };
        let pairs: Vec<Vec<usize>> = match turns[..] {
            _ if nearest.as_ref().is_some_and(|it| it.subsumes) => Vec::new(),
            [] => Vec::new(),
            [only] => vec![vec![only]],
            [first, ref others @ ..] => {
                others.iter().take(MEETINGS).map(|&it| vec![first.min(it), first.max(it)]).collect()
            }
        };
        let meet = |turns: &Vec<usize>| {
            let mut meeting = Meeting::again(search, turns);
            for (premise, turn) in meeting.premises.iter_mut().zip(turns) {
                premise.changes.extend(lookout.veterans.by_turn[*turn].end.clone());
            }
            meeting
        };
        let mut meetings: Vec<_> = pairs.iter().map(meet).collect();
        let alone = nearest.as_ref().and_then(|it| it.meeting.as_ref());
        meetings.retain(|meeting| Some(meeting) != alone);
        let (step, rule) = (step.name.clone(), step.rule.clone());
        Self { step, clause, rule, premises, cause, nearest, meetings, notes }
    }
}

impl Sighting {
    fn cause(&self) -> Cause {
        match self.changes.last() {
            _ if self.ranks.is_some() => Cause::StillPassive,
            _ if self.meeting.is_some() => Cause::NotGenerated,
            Some(Change { kind: ChangeKind::Dropped, .. }) => Cause::Dropped,
            _ => Cause::Deleted,
        }
    }
}

/// The turn of an active clause that the search has for a premise, and what is odd about that.
fn stand_in(
    search: &mut Search,
    lookout: &Lookout,
    premise: &Target,
) -> (Option<usize>, Option<String>) {
    let is_active = |turn: &&usize| lookout.veterans.by_turn[**turn].end.is_none();
    match premise.turns.iter().find(is_active).or(premise.turns.last()) {
        Some(&turn) => (Some(turn), None),
        None if premise.is_built_in => (None, Some("the theory builds it in".to_owned())),
        None if premise.is_split => (None, Some("splitting takes it".to_owned())),
        None => {
            let (changes, helper) =
                redundancy(search, premise.solved.as_ref().into_iter().chain([&premise.literals]));
            let changes: Vec<_> = changes.iter().map(Change::to_string).collect();
            (helper, Some(format!("it is never active, and is redundant: {}", changes.join("; "))))
        }
    }
}

/// Of several that are as near, one that still waits says most, and a repetition says least.
fn nearest(search: &mut Search, lookout: &Lookout, target: &Target) -> Option<Sighting> {
    let last_change = |clause: u32| lookout.trails[&clause].changes.last();
    let is_repeat = |clause| {
        last_change(clause).is_some_and(|it| matches!(it.rule, "repeated" | "subsumption"))
    };
    let is_idle = |clause| lookout.veterans.get(clause).is_none() && last_change(clause).is_some();
    // Under a guess, an empty clause is no refutation.
    let is_split = |clause| last_change(clause).is_some_and(|it| it.rule == "split");
    let sightings = target.sightings.iter().map(|&clause| (None, clause));
    let all = sightings.chain(target.precursors.iter().map(|&(distance, it)| (Some(distance), it)));
    let all = all.filter(|&(_, clause)| !is_split(clause));
    let (distance, clause) =
        all.min_by_key(|&(distance, clause)| (is_repeat(clause), distance, is_idle(clause)))?;
    // With no rank and no fate, it was being chosen when the search ended.
    let is_next = lookout.veterans.get(clause).is_none()
        && last_change(clause).is_none_or(|it| it.kind == ChangeKind::Simplified);
    let (trail, ranks) =
        (&lookout.trails[&clause], search.ranks(clause).or(is_next.then(Vec::new)));
    let premises = trail.premises.iter().filter_map(|&premise| lookout.veterans.get(premise));
    let premises = premises.map(|it| naming().clause(search.terms(), &it.literals)).collect();
    let active = lookout.veterans.get(clause).filter(|it| distance.is_some() && it.end.is_none());
    Some(Sighting {
        clause: trail.clause.clone(),
        subsumes: distance.is_none(),
        rule: trail.rule,
        premises,
        changes: trail.changes.clone(),
        ranks,
        meeting: active.map(|it| Meeting::again(search, &[it.turn])),
    })
}
