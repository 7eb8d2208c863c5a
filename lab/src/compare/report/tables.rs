//! The figures as rows of text, for the terminal, for LaTeX and for the page.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use super::grid::Problem;
use super::{Difference, Report, Score, scores, visible};

/// The upper ends of the bands of ratings. TPTP calls 0 easy and 1 unsolved.
const BANDS: [(f64, &str); 6] = [
    (0.0, "0.00"),
    (0.25, "0.01 to 0.25"),
    (0.5, "0.26 to 0.50"),
    (0.75, "0.51 to 0.75"),
    (0.995, "0.76 to 0.99"),
    (1.0, "1.00"),
];
const NONE: &str = "-";

/// It displays as aligned columns.
#[derive(Serialize)]
pub(super) struct Table {
    /// For its file.
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// So many columns are text, and the others numbers.
    pub(super) labels: usize,
    pub(super) head: Vec<String>,
    pub(super) rows: Vec<Vec<String>>,
}

/// What problems are grouped by. It is written `domain`, `rating` or `spc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Breakdown {
    /// TPTP's domain, such as `GRP`.
    Domain,
    /// Bands of TPTP's rating.
    Rating,
    /// TPTP's specialist problem class.
    Spc,
}

impl FromStr for Breakdown {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match &*text.to_lowercase() {
            "domain" => Ok(Self::Domain),
            "rating" => Ok(Self::Rating),
            "spc" => Ok(Self::Spc),
            _ => Err("expected domain, rating or spc"),
        }
    }
}

pub(super) fn all(report: &Report<'_>) -> Vec<Table> {
    let parts =
        [Breakdown::Domain, Breakdown::Rating, Breakdown::Spc].map(|by| breakdown(report, by));
    [scores(report), differences(report), portfolio(report)].into_iter().chain(parts).collect()
}

fn words<const N: usize>(words: [&str; N]) -> Vec<String> {
    words.map(str::to_owned).into()
}

/// A mean over several passes gets a decimal.
fn amount(report: &Report<'_>, mean: f64) -> String {
    format!("{mean:.*}", usize::from(report.grid.passes.len() > 1))
}

/// The paper's table.
pub(super) fn counts(report: &Report<'_>) -> Table {
    with_intervals(report, bare_counts(report))
}

fn bare_counts(report: &Report<'_>) -> Table {
    let head = words(["Prover", "Solved", "Unique"]);
    let row =
        |it: &Score| vec![it.prover.clone(), amount(report, it.mean_solved), it.unique.to_string()];
    let rows = report.scores.iter().map(row).collect();
    Table { name: "table", title: "Solved problems", labels: 1, head, rows }
}

pub(super) fn scores(report: &Report<'_>) -> Table {
    let time = |seconds: Option<f64>| seconds.map_or(NONE.to_owned(), |it| format!("{it:.3}"));
    let Table { mut head, mut rows, .. } = bare_counts(report);
    head.extend(words(["Errors", "Runs", "Wall s", "CPU s", "PAR-2 s"]));
    head.push(format!("s on {} common", report.best.common));
    for (row, it) in rows.iter_mut().zip(&report.scores) {
        row.extend([it.errors.to_string(), it.runs.to_string()]);
    }
    let best = [&report.best.prover, &amount(report, report.best.mean_solved), NONE, NONE, NONE];
    rows.extend((rows.len() > 1).then(|| words(best)));
    for (row, it) in rows.iter_mut().zip(report.scores.iter().chain([&report.best])) {
        row.extend([it.seconds, it.cpu_seconds].map(|seconds| format!("{seconds:.2}")));
        row.extend([it.par2, it.common_seconds].map(time));
    }
    with_intervals(
        report,
        Table { name: "scores", title: "Solved problems", labels: 1, head, rows },
    )
}

/// Adds the columns that only some reports need.
fn with_intervals(report: &Report<'_>, mut table: Table) -> Table {
    let mut add = |title: &str, cell: fn(&Score) -> String| {
        table.head.push(title.to_owned());
        let scores = report.scores.iter().chain([&report.best]);
        table.rows.iter_mut().zip(scores).for_each(|(row, score)| row.push(cell(score)));
    };
    if report.grid.passes.len() > 1 {
        add("95% interval", |it| {
            it.interval.map_or(NONE.to_owned(), |(a, b)| format!("{a:.1} to {b:.1}"))
        });
    }
    if report.scores.iter().any(|it| it.missing + it.starved > 0) {
        add("No result", |it| (it.missing + it.starved).to_string());
    }
    table
}

pub(super) fn differences(report: &Report<'_>) -> Table {
    let head = words([
        "First",
        "Second",
        "Problems",
        "Lead",
        "Wins",
        "Losses",
        "p",
        "Adjusted p",
        "Different at 5%",
    ]);
    let chance = |p: f64| if p < 0.0005 { format!("{p:.0e}") } else { format!("{p:.3}") };
    let row = |it: &Difference| {
        let mut row = it.provers.to_vec();
        row.extend([it.problems.to_string(), amount(report, it.lead)]);
        row.extend(it.wins.map(|wins| wins.to_string()));
        row.extend([it.p, it.adjusted_p].map(chance));
        row.push(
            if it.starved {
                "unknown"
            } else if it.differ {
                "yes"
            } else {
                "no"
            }
            .to_owned(),
        );
        row
    };
    let rows = report.differences.iter().map(row).collect();
    Table { name: "differences", title: "Is the difference real?", labels: 2, head, rows }
}

pub(super) fn portfolio(report: &Report<'_>) -> Table {
    let head = words(["Greedy portfolio", "Adds", "Side by side", "Sharing the time"]);
    let row = |(step, place): (scores::Step<'_>, usize)| {
        let counts = [step.adds, step.together, step.sharing].map(|mean| amount(report, mean));
        [format!("{place}. {}", step.prover)].into_iter().chain(counts).collect()
    };
    let rows =
        scores::portfolio(&report.grid, report.limits).into_iter().zip(1..).map(row).collect();
    Table { name: "portfolio", title: "Provers together", labels: 1, head, rows }
}

pub(super) fn breakdown(report: &Report<'_>, by: Breakdown) -> Table {
    let (name, title, heading) = match by {
        Breakdown::Domain => ("by-domain", "Solved, by domain", "Domain"),
        Breakdown::Rating => ("by-rating", "Solved, by rating", "Rating"),
        Breakdown::Spc => ("by-spc", "Solved, by specialist problem class", "SPC"),
    };
    let mut groups = BTreeMap::<_, Vec<&Problem<'_>>>::new();
    for problem @ Problem { header, .. } in &report.grid.problems {
        let group = match by {
            Breakdown::Domain => header.domain.as_deref(),
            Breakdown::Rating => {
                header.rating.and_then(|it| Some(BANDS.iter().find(|band| it <= band.0)?.1))
            }
            Breakdown::Spc => header.spc.as_deref(),
        };
        groups.entry((group.is_none(), group)).or_default().push(problem);
    }
    let mut head = words([heading, "Problems"]);
    head.extend(report.grid.provers.iter().map(|it| it.name.clone()));
    let row = |((_, group), problems): ((_, Option<&str>), Vec<&Problem<'_>>)| {
        let solved =
            |prover| report.grid.mean(problems.iter().map(|it| it.solved_by(prover)).sum());
        let counts = (0..report.grid.provers.len()).map(|prover| amount(report, solved(prover)));
        [group.unwrap_or("unknown").to_owned(), problems.len().to_string()]
            .into_iter()
            .chain(counts)
            .collect()
    };
    Table { name, title, labels: 1, head, rows: groups.into_iter().map(row).collect() }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = || [&self.head].into_iter().chain(&self.rows);
        let width =
            |column: usize| rows().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<_> = (0..self.head.len()).map(width).collect();
        for row in rows() {
            for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                let (cell, gap) = (visible(cell), if column == 0 { "" } else { "  " });
                let padding = " ".repeat(width - cell.chars().count());
                let (before, after) =
                    if column < self.labels { ("", &*padding) } else { (&*padding, "") };
                write!(f, "{gap}{before}{cell}{after}")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
