//! What a reader must know before trusting the counts.

use std::collections::{BTreeMap, BTreeSet};

use super::grid::{Cell, Grid};
use super::{counted, visible};
use crate::compare::entrant::other_limit;
use crate::compare::{Limits, Run, Selection, Setup};

/// A note names so many problems, and counts the others.
const EXAMPLES: usize = 3;

#[derive(Debug)]
pub(super) struct Note {
    /// For tables and plots, if it bears on them.
    pub(super) brief: Option<String>,
    /// With the cases and the remedy.
    pub(super) full: String,
}

impl Note {
    fn new(brief: &str, more: &str) -> Self {
        Self { brief: Some(visible(brief)), full: visible(format!("{brief} {more}").trim_end()) }
    }

    fn aside(self) -> Self {
        Self { brief: None, ..self }
    }
}

pub(super) fn all(
    grid: &Grid<'_>,
    limits: Limits,
    setups: &[Setup],
    selection: &Selection,
) -> Vec<Note> {
    let mut notes = Vec::new();
    let part = selection.to_string();
    if !part.is_empty() {
        notes.push(Note::new(&format!("Only a part: {part}."), ""));
    }
    let all = grid.rows().count() * grid.provers.len();
    let settled = counted(grid.problems.iter().filter(|it| it.is_settled).count(), "problem");
    let basis = format!("of the {settled} with all results");
    if let Some((count, cases)) = cases(grid, |_, cell| cell.run.is_none()) {
        let brief = format!("Incomplete: {count} of {all} runs are missing.");
        notes.push(Note::new(
            &brief,
            &format!("The counts are partial for {cases}. Unique counts and PAR-2 are {basis}."),
        ));
    }
    let runs = |holds: &dyn Fn(usize, &Run) -> bool| {
        cases(grid, |at, cell| cell.run.is_some_and(|it| holds(at, it)))
    };
    if let Some((count, cases)) = runs(&|_, run| run.starved) {
        let brief = format!("Starved of processor time: {count} of {all} runs.");
        let remedy = "Add `--rerun starved` to the command to run them again";
        notes.push(Note::new(
            &brief,
            &format!("They count as no result for {cases}. Unique counts are {basis}, and PAR-2 and the tests are withheld. {remedy}."),
        ));
    }
    if let Some((count, cases)) = runs(&|_, run| run.checked == Some(false)) {
        let brief = format!("Failed the check: {}.", counted(count, "proof"));
        notes.push(Note::new(&brief, &format!("They do not count for {cases}.")));
    }
    let checks = grid.runs().any(|run| run.checked.is_some()) || selection.checked;
    if let Some((count, cases)) =
        runs(&|at, run| checks && grid.provers[at].is_ours() && run.is_unchecked())
    {
        let brief = format!("Counted without a check: {}.", counted(count, "proof"));
        notes.push(Note::new(
            &brief,
            &format!("They are of {cases}. `--check --rerun unchecked` makes them again."),
        ));
    }
    if let Some((count, cases)) = runs(&|_, run| run.unshuffled.is_some()) {
        let brief = format!("Not shuffled: {count} of {all} runs.");
        let cause = grid.runs().find_map(|run| run.unshuffled.as_deref()).unwrap_or_default();
        notes.push(Note::new(
            &brief,
            &format!("The problems cannot be read ({cause}), and went as they are to {cases}."),
        ));
    }
    if let Some((count, cases)) = runs(&|_, run| run.is_error() && run.checked.is_none()) {
        let brief = format!("Ended in an error: {count} of {all} runs.");
        let remedy = "Add `--rerun errors` to the command to run them again";
        notes.push(Note::new(&brief, &format!("They are of {cases}. {remedy}.")).aside());
    }
    let disputed = grid.problems.iter().filter(|it| it.is_disputed).count();
    if disputed > 0 {
        notes.push(Note::new(
            &format!("Verdicts contradict each other on {}.", counted(disputed, "problem")),
            "",
        ));
    }
    for prover in grid.provers.iter().filter(|it| it.is_ours()) {
        let note = |option| {
            Note::new(&format!("{} had the common limits, and not {option}.", prover.name), "")
        };
        notes.extend(other_limit(&prover.command, limits).map(note));
    }
    let models: BTreeSet<_> = setups.iter().map(|it| &*it.processor).collect();
    if models.len() > 1 {
        let brief = format!("The runs are from {} kinds of processor.", models.len());
        notes.push(Note::new(&brief, &format!("They are {}.", Vec::from_iter(models).join("; "))));
    }
    notes.extend(copies(grid));
    notes
}

/// How many cells are of a kind, and whose they are, as in `e (5: a, b, c and 1 more)`.
fn cases(grid: &Grid<'_>, holds: impl Fn(usize, Cell<'_>) -> bool) -> Option<(usize, String)> {
    let (mut total, mut parts) = (0, Vec::new());
    for (at, prover) in grid.provers.iter().enumerate() {
        let counts = grid
            .problems
            .iter()
            .map(|it| (it.name, it.rows.iter().filter(|row| holds(at, row[at])).count()));
        let (names, counts): (Vec<_>, Vec<_>) = counts.filter(|&(_, count)| count > 0).unzip();
        let count: usize = counts.iter().sum();
        total += count;
        parts.extend(
            (count > 0).then(|| format!("{} ({count}: {})", prover.name, examples(&names))),
        );
    }
    (total > 0).then(|| (total, parts.join(", ")))
}

fn examples(names: &[&str]) -> String {
    let (shown, others) = names.split_at(names.len().min(EXAMPLES));
    let more =
        if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
    shown.join(", ") + &more
}

/// Files with different names are different problems, even if one is a copy of the other.
fn copies(grid: &Grid<'_>) -> Option<Note> {
    let mut by_text = BTreeMap::<_, Vec<_>>::new();
    grid.problems.iter().for_each(|it| by_text.entry(it.text).or_default().push(it.name));
    let count = grid.problems.len() - by_text.len();
    let same = by_text.values().find(|names| names.len() > 1)?;
    let brief = format!("Counted apart, with the text of another: {}.", counted(count, "problem"));
    Some(Note::new(&brief, &format!("These are the same: {}.", examples(same))).aside())
}
