//! `results.csv`, for spreadsheets.

use std::collections::BTreeSet;

use super::grid::{Cell, Grid, Problem};
use crate::compare::Run;

type Column = fn(&Problem<'_>, &Run) -> Option<String>;

/// These follow the rules, each if some run has a value.
const FURTHER: [(&str, Column); 9] = [
    ("repeat", |_, run| (run.repeat > 0).then(|| run.repeat.to_string())),
    ("starved", |_, run| run.starved.then(|| "1".to_owned())),
    ("checked", |_, run| run.checked.map(|it| u8::from(it).to_string())),
    ("domain", |problem, _| problem.header.domain.clone()),
    ("rating", |problem, _| problem.header.rating.map(|it| it.to_string())),
    ("spc", |problem, _| problem.header.spc.clone()),
    ("host", |_, run| run.host.clone()),
    ("load", |_, run| run.load.map(|it| it.to_string())),
    ("output", |_, run| run.output.clone()),
];

/// A line for each run, with a column for each rule. A run that is missing is `NotTried`.
pub(super) fn runs(grid: &Grid<'_>) -> String {
    let rules: BTreeSet<_> = grid.runs().flat_map(|run| run.rules.keys()).collect();
    let is_used = |(name, column): &(&str, Column)| {
        *name == "repeat" && grid.passes != [0]
            || grid.problems.iter().any(|it| it.runs().any(|run| column(it, run).is_some()))
    };
    let further: Vec<_> = FURTHER.into_iter().filter(is_used).collect();
    let mut text =
        "problem,prover,status,expected,solved,seconds,cpu_seconds,peak_mib,reason".to_owned();
    text.extend(rules.iter().map(|rule| format!(",{}", cell(&format!("rule_{rule}")))));
    text.extend(further.iter().map(|(name, _)| format!(",{name}")));
    for problem in &grid.problems {
        for (row, &repeat) in problem.rows.iter().zip(&grid.passes) {
            let reason = Some("this run is missing".to_owned());
            let missing = Run { status: "NotTried".to_owned(), reason, repeat, ..Run::default() };
            for (&Cell { run, solution }, prover) in row.iter().zip(&grid.provers) {
                let figures = run.map_or(",,,".to_owned(), |it| {
                    format!(
                        "{},{},{},{}",
                        u8::from(solution.is_some()),
                        it.seconds,
                        it.cpu_seconds,
                        it.peak_mib
                    )
                });
                let run = run.unwrap_or(&missing);
                let names =
                    [problem.name, &prover.name, &run.status, problem.expected.unwrap_or_default()];
                let reason = cell(run.reason.as_deref().unwrap_or_default());
                text += &format!("\n{},{figures},{reason}", names.map(cell).join(","));
                let counts = rules.iter().map(|&rule| run.rules.get(rule).map(u64::to_string));
                for value in counts.chain(further.iter().map(|(_, column)| column(problem, run))) {
                    text.push(',');
                    text.extend(value.as_deref().map(cell));
                }
            }
        }
    }
    text + "\n"
}

/// An apostrophe keeps a spreadsheet from taking text for a formula.
fn cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

#[test]
fn names_stay_text() {
    assert_eq!(["a-b", "=1+1", "a,\"b\""].map(cell), ["a-b", "'=1+1", "\"a,\"\"b\"\"\""]);
}
