//! Counts results, and writes them out for people.
//!
//! | module | its job |
//! |---|---|
//! | `grid` | the results by problem, shuffle and prover, and which of them count |
//! | `scores`, `statistics` | the figures |
//! | `notes` | what a reader must know before trusting them |
//! | `tables` | the figures as rows of text |
//! | `curves` | the figures as points |
//! | `latex`, `csv`, `plots`, `pgfplots`, `page` | one kind of file each |

mod csv;
mod curves;
mod grid;
mod latex;
mod notes;
mod page;
mod pgfplots;
mod plots;
mod scores;
mod statistics;
mod tables;

use std::collections::{BTreeSet, HashSet};
use std::path::Path;
use std::{fmt, fs, io};

use grid::{Grid, Problem};
use notes::Note;
pub use scores::Score;
use serde_json::json;
pub use statistics::Difference;
pub use tables::Breakdown;

use super::error::cannot;
use super::problems::passes;
use super::{Error, Identity, Limits, Run, Selection, Setup, Store};

/// The counts of a comparison. It displays as its tables, and then its notes.
#[derive(Debug)]
pub struct Report<'a> {
    limits: Limits,
    grid: Grid<'a>,
    setups: &'a [Setup],
    scores: Vec<Score>,
    /// The score of a prover that had the best result of each run.
    best: Score,
    differences: Vec<Difference>,
    notes: Vec<Note>,
}

impl<'a> Report<'a> {
    /// Counts the runs of `provers`, and leaves out any others.
    pub fn new(limits: Limits, provers: &'a [Identity], runs: &'a [Run]) -> Self {
        let passes: BTreeSet<_> = runs.iter().map(|run| run.repeat).collect();
        let grid = Grid::new(provers.iter().collect(), &passes, &[], runs);
        Self::count(limits, grid, &[], &Selection::default())
    }

    /// Counts a part of a store. Unlike [`new`](Self::new), it knows of problems that were planned
    /// and that no prover has run.
    pub fn of(store: &'a Store, selection: &Selection) -> Result<Self, Error> {
        let no_results = || Error::Input(format!("{} has no results", store.path().display()));
        let limits = store.limits().ok_or_else(no_results)?;
        let mut named = HashSet::new();
        let names = selection.provers.iter().filter(|&name| named.insert(name));
        let mut provers = names.map(|name| store.prover(name)).collect::<Result<Vec<_>, _>>()?;
        if provers.is_empty() {
            provers.extend(store.provers());
        }
        let asked = selection.repeats.map(|it| passes(it.min(Store::MOST_REPEATS)).collect());
        let passes = asked.as_ref().unwrap_or(store.passes());
        // To ask for all the passes is to leave nothing out.
        let repeats = selection.repeats.filter(|_| !passes.is_superset(store.passes()));
        let selection = &Selection { repeats, ..selection.clone() };
        let mut grid = Grid::new(provers, passes, store.problems(), store.runs());
        let names: Option<HashSet<_>> =
            selection.problems.as_ref().map(|it| it.iter().map(String::as_str).collect());
        let had_some = !grid.problems.is_empty();
        grid.problems.retain(|problem| {
            names.as_ref().is_none_or(|names| names.contains(problem.name))
                && selection.fits(&problem.header)
                && (!selection.complete || problem.is_settled)
        });
        if had_some && grid.problems.is_empty() {
            return Err(selection.is_too_narrow());
        }
        Ok(Self::count(limits, grid, store.setups(), selection))
    }

    fn count(limits: Limits, grid: Grid<'a>, setups: &'a [Setup], selection: &Selection) -> Self {
        let (scores, best) = scores::all(&grid, limits);
        let differences = statistics::differences(&grid);
        let notes = notes::all(&grid, limits, setups, selection);
        Self { limits, grid, setups, scores, best, differences, notes }
    }

    /// A line for each prover.
    pub fn scores(&self) -> &[Score] {
        &self.scores
    }

    /// The line of a prover that had the best result of each run.
    pub fn virtual_best(&self) -> &Score {
        &self.best
    }

    /// A paired test for each two provers.
    pub fn differences(&self) -> &[Difference] {
        &self.differences
    }

    /// What a reader must know before trusting the counts, such as which runs are missing.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(|note| &*note.full)
    }

    /// How many proofs did not pass their check.
    pub fn failed_checks(&self) -> usize {
        self.grid.runs().filter(|run| run.checked == Some(false)).count()
    }

    /// A sentence for each problem on which verdicts contradict each other, or its header.
    pub fn contradictions(&self) -> Vec<String> {
        let describe = |problem: &Problem<'_>| {
            let header = problem.expected.map(|status| format!("its header says {status}"));
            let claims = problem
                .runs()
                .filter_map(|run| Some(format!("{} says {}", run.prover, run.claim()?.0)));
            let mut said = HashSet::new();
            let claims: Vec<_> =
                header.into_iter().chain(claims).filter(|it| said.insert(it.clone())).collect();
            visible(&format!("{}: {}", problem.name, claims.join(", ")))
        };
        self.grid.problems.iter().filter(|problem| problem.is_disputed).map(describe).collect()
    }

    /// The solved problems of each domain, band of ratings or SPC, as a table for a terminal.
    pub fn breakdown(&self, by: Breakdown) -> impl fmt::Display + use<> {
        tables::breakdown(self, by)
    }

    /// Writes `report.html`, `report.json`, `results.csv`, `table.tex`, `cactus.svg`,
    /// `scatter-N.svg` for the first prover against the `N`th, and the folder `latex`.
    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        let latex = folder.join("latex");
        fs::create_dir_all(&latex).map_err(cannot("create", &latex))?;
        clear(folder)?;
        let write = |name: &str, text: io::Result<String>| {
            let file = folder.join(name);
            text.and_then(|text| fs::write(&file, text)).map_err(cannot("write", &file))
        };
        let tables = tables::all(self);
        write("report.html", Ok(page::html(self, &tables)))?;
        write("report.json", Ok(self.json()))?;
        write("results.csv", Ok(csv::runs(&self.grid)))?;
        write("table.tex", Ok(latex::tabular(&tables::counts(self), &self.notes)))?;
        for table in &tables {
            write(&format!("latex/{}.tex", table.name), Ok(latex::tabular(table, &self.notes)))?;
        }
        write("cactus.svg", plots::cactus(self))?;
        write("latex/cactus.tex", Ok(pgfplots::cactus(self)))?;
        (0..self.grid.provers.len()).try_for_each(|prover| {
            let number = prover + 1;
            write(&format!("latex/cactus-{number}.dat"), Ok(pgfplots::cactus_data(self, prover)))?;
            if prover == 0 {
                return Ok(());
            }
            write(&format!("scatter-{number}.svg"), plots::scatter(self, prover))?;
            write(&format!("latex/scatter-{number}.tex"), Ok(pgfplots::scatter(self, prover)))?;
            write(&format!("latex/scatter-{number}.dat"), Ok(pgfplots::scatter_data(self, prover)))
        })
    }

    fn json(&self) -> String {
        let object = json!({
            "version": 1,
            "limits": self.limits,
            "problems": self.grid.problems.len(),
            "repeats": self.grid.passes,
            "provers": self.grid.provers,
            "setups": self.setups,
            "scores": self.scores,
            "virtual_best": self.best,
            "differences": self.differences,
            "portfolio": scores::portfolio(&self.grid, self.limits),
            "contradictions": self.contradictions(),
            "notes": self.notes().collect::<Vec<_>>(),
        });
        format!("{object:#}\n")
    }

    /// What the counts are of.
    fn conditions(&self) -> String {
        let (problems, passes) = (counted(self.grid.problems.len(), "problem"), &self.grid.passes);
        let shuffles = counted(passes.iter().filter(|&&pass| pass > 0).count(), "shuffle");
        let passes = match passes[..] {
            [] | [0] => String::new(),
            [_] => " They are shuffled.".to_owned(),
            [0, ..] => format!(" Counts are means over the problems as written and {shuffles}."),
            _ => format!(" Counts are means over {shuffles}."),
        };
        format!(
            "{problems}, {} for each run.{passes} Times are sums over solved problems.",
            self.limits
        )
    }

    /// What a plot has room to say of the notes.
    fn caveats(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().filter_map(|note| note.brief.as_deref())
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}{}", tables::scores(self), self.conditions())?;
        if self.grid.provers.len() > 1 {
            write!(f, "\n{}\n{}", tables::differences(self), tables::portfolio(self))?;
        }
        self.notes().try_for_each(|note| write!(f, "\n{note}\n"))
    }
}

/// Deletes the files of an earlier report that this one might not replace.
fn clear(folder: &Path) -> Result<(), Error> {
    let is_numbered = |name: &str, start, end| {
        name.strip_prefix(start)
            .and_then(|it| it.strip_suffix(end))
            .is_some_and(|it| it.parse::<u32>().is_ok())
    };
    let latex = folder.join("latex");
    let kinds = [
        (folder, "scatter-", ".svg"),
        (&latex, "scatter-", ".tex"),
        (&latex, "scatter-", ".dat"),
        (&latex, "cactus-", ".dat"),
    ];
    for (folder, start, end) in kinds {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            if is_numbered(&entry.file_name().to_string_lossy(), start, end) {
                fs::remove_file(entry.path()).map_err(cannot("delete", &entry.path()))?;
            }
        }
    }
    Ok(())
}

fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// A name from a file can neither drive a terminal nor end a comment.
fn visible(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
