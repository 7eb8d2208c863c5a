//! Counts results, and writes them out for people.

mod page;
mod plots;
mod tables;

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::Path;

use serde::Serialize;

use super::error::cannot;
use super::record::Verdict;
use super::{Error, Identity, Limits, Run};

/// The counts of a comparison. It displays as a table of solved and uniquely solved problems.
#[derive(Debug)]
pub struct Report<'a> {
    limits: Limits,
    provers: &'a [Identity],
    rows: Vec<Row<'a>>,
    scores: Vec<Score>,
}

/// One prover's line in the table.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// The prover's name.
    pub prover: String,
    /// How many results it has.
    pub runs: usize,
    /// Definite answers in time, less those that are wrong or disputed.
    pub solved: usize,
    /// Problems that no other prover solved.
    pub unique: usize,
    /// Crashes, and input that it could not read.
    pub errors: usize,
    /// The wall-clock time of the runs that solved their problems.
    pub seconds: f64,
    /// Their processor time.
    pub cpu_seconds: f64,
}

/// One problem, with a place for each prover.
#[derive(Debug)]
struct Row<'a> {
    problem: &'a str,
    runs: Vec<Option<&'a Run>>,
}

impl<'a> Row<'a> {
    fn present(&self) -> impl Iterator<Item = &'a Run> {
        self.runs.iter().flatten().copied()
    }

    fn expected(&self) -> Option<&'a str> {
        self.present().find_map(|run| run.expected.as_deref())
    }

    fn is_contradictory(&self) -> bool {
        let claims = self.present().filter_map(|run| Some(run.claim()?.1));
        let mut verdicts = claims.chain(self.expected().and_then(Verdict::of));
        verdicts.next().is_some_and(|first| verdicts.any(|verdict| verdict != first))
    }

    /// Where provers disagree and no header decides, none of them gets the credit.
    fn solved_by(&self, prover: usize) -> Option<&'a Run> {
        let is_decided =
            || self.expected().and_then(Verdict::of).is_some() || !self.is_contradictory();
        self.runs[prover].filter(|run| run.is_solved() && is_decided())
    }
}

impl<'a> Report<'a> {
    /// Counts the runs of `provers`, and leaves out any others.
    pub fn new(limits: Limits, provers: &'a [Identity], runs: &'a [Run]) -> Self {
        let places: HashMap<_, _> = provers.iter().map(|it| it.name.as_str()).zip(0..).collect();
        let mut rows = BTreeMap::new();
        for run in runs {
            if let Some(&place) = places.get(run.prover.as_str()) {
                rows.entry(&*run.problem).or_insert_with(|| vec![None; provers.len()])[place] =
                    Some(run);
            }
        }
        let rows: Vec<_> = rows.into_iter().map(|(problem, runs)| Row { problem, runs }).collect();
        let blank = |prover: &Identity| Score { prover: prover.name.clone(), ..Score::default() };
        let mut scores: Vec<_> = provers.iter().map(blank).collect();
        for row in &rows {
            let solvers = (0..provers.len()).filter_map(|prover| row.solved_by(prover)).count();
            for (prover, score) in scores.iter_mut().enumerate() {
                let Some(run) = row.runs[prover] else { continue };
                score.runs += 1;
                score.errors += usize::from(run.status.ends_with("Error"));
                if row.solved_by(prover).is_some() {
                    score.solved += 1;
                    score.unique += usize::from(solvers == 1);
                    score.seconds += run.seconds;
                    score.cpu_seconds += run.cpu_seconds;
                }
            }
        }
        Self { limits, provers, rows, scores }
    }

    /// A line for each prover.
    pub fn scores(&self) -> &[Score] {
        &self.scores
    }

    /// A sentence for each problem on which verdicts contradict each other, or its header.
    pub fn contradictions(&self) -> Vec<String> {
        let describe = |row: &Row<'_>| {
            let header = row.expected().map(|status| format!("its header says {status}"));
            let claims = row
                .present()
                .filter_map(|run| Some(format!("{} says {}", run.prover, run.claim()?.0)));
            let claims: Vec<_> = header.into_iter().chain(claims).collect();
            format!("{}: {}", row.problem, claims.join(", ")).replace(char::is_control, "\u{fffd}")
        };
        self.rows.iter().filter(|row| row.is_contradictory()).map(describe).collect()
    }

    /// Writes `report.html`, `results.csv`, `table.tex`, `cactus.svg`, and `scatter-N.svg` for the
    /// first prover against the `N`th.
    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        let write = |name: &str, text: std::io::Result<String>| {
            let file = folder.join(name);
            text.and_then(|text| fs::write(&file, text)).map_err(cannot("write", &file))
        };
        write("report.html", Ok(page::html(self)))?;
        write("results.csv", Ok(tables::csv(self)))?;
        write("table.tex", Ok(tables::latex(self)))?;
        write("cactus.svg", plots::cactus(self))?;
        (1..self.provers.len()).try_for_each(|it| {
            write(&format!("scatter-{}.svg", it + 1), plots::scatter(self, 0, it))
        })
    }
}
