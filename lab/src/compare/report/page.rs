//! `report.html`: the results as JSON, with the style and the script that show them.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::Report;
use super::curves::Pen;
use super::grid::{Cell, Problem};
use super::tables::Table;

pub(super) fn html(report: &Report<'_>, tables: &[Table]) -> String {
    let grid = &report.grid;
    let common: Vec<_> = grid.problems.iter().filter(|it| it.is_common()).collect();
    let prover = |place: usize| {
        json!({
            "identity": grid.provers[place],
            "score": report.scores[place],
            "colour": format!("#{:06x}", Pen::of(place).colour),
            "pen": Pen::of(place),
            "rules": rules(grid.problems.iter(), place),
            "commonRules": rules(common.iter().copied(), place),
        })
    };
    let rows = grid.problems.iter().flat_map(|problem| {
        problem.rows.iter().zip(&grid.passes).map(move |(cells, &pass)| row(problem, pass, cells))
    });
    let data = json!({
        "limits": report.limits,
        "conditions": report.conditions(),
        "machines": machines(report),
        "passes": grid.passes.len(),
        "notes": report.notes().collect::<Value>(),
        "caveats": report.caveats().collect::<Value>(),
        "tables": tables,
        "provers": (0..grid.provers.len()).map(prover).collect::<Value>(),
        "contradictions": report.contradictions(),
        "problems": rows.collect::<Value>(),
    });
    let modules = [
        include_str!("page/data.js"),
        include_str!("page/summary.js"),
        include_str!("page/plots.js"),
        include_str!("page/problems.js"),
        include_str!("page/main.js"),
    ];
    let (frame, style) = (include_str!("page/report.html"), include_str!("page/report.css"));
    crate::page::assemble(frame, style, &modules, &data.to_string())
}

fn machines(report: &Report<'_>) -> Vec<String> {
    let mut hosts = BTreeMap::<_, BTreeSet<_>>::new();
    report
        .setups
        .iter()
        .for_each(|it| _ = hosts.entry(it.to_string()).or_default().insert(&*it.host));
    let line = |(setup, hosts)| format!("{}: {setup}.", Vec::from_iter(hosts).join(", "));
    let loads = || report.grid.runs().filter_map(|run| run.load);
    let range = loads().reduce(f64::min).zip(loads().reduce(f64::max));
    let range = range.map(|(least, most)| format!("The load average was from {least} to {most}."));
    hosts.into_iter().map(line).chain(range).collect()
}

fn row(problem: &Problem<'_>, pass: u32, cells: &[Cell<'_>]) -> Value {
    let cell = |&Cell { run, solution }: &Cell<'_>| {
        let run = run?;
        let status = if run.starved { "starved" } else { &run.status };
        let (wall, cpu) = (run.seconds, run.cpu_seconds);
        Some(json!([
            status,
            solution.is_some(),
            wall,
            cpu,
            run.peak_mib,
            run.reason,
            run.is_error()
        ]))
    };
    let header = &problem.header;
    let rating = header.rating.map(|it| format!("{it:.2}"));
    json!({
        "name": if pass > 0 { format!("{} #{pass}", problem.name) } else { problem.name.to_owned() },
        "expected": problem.expected.unwrap_or_default(),
        "about": Vec::from_iter([&header.domain, &rating, &header.spc].into_iter().flatten().cloned()).join(" "),
        "disputed": problem.is_disputed,
        "cells": cells.iter().map(cell).collect::<Value>(),
    })
}

fn rules<'a>(
    problems: impl Iterator<Item = &'a Problem<'a>>,
    prover: usize,
) -> Vec<(&'a str, u64)> {
    let mut sums = BTreeMap::<&str, u64>::new();
    let runs = problems.flat_map(|it| &it.rows).filter_map(|row| row[prover].run);
    for (rule, &count) in runs.flat_map(|run| &run.rules) {
        let sum = sums.entry(rule).or_default();
        *sum = sum.saturating_add(count);
    }
    sums.into_iter().collect()
}
