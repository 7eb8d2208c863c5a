//! `report.html`: the results as JSON, with the style and the script that show them.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::plots::COLOURS;
use super::{Report, Row};

pub(super) fn html(report: &Report<'_>) -> String {
    let count = report.provers.len();
    let is_common = |row: &&Row<'_>| (0..count).all(|prover| row.solved_by(prover).is_some());
    let common: Vec<_> = report.rows.iter().filter(is_common).collect();
    let prover = |place: usize| {
        json!({
            "identity": report.provers[place],
            "score": report.scores[place],
            "colour": format!("#{:06x}", COLOURS[place % COLOURS.len()]),
            "rules": rules(report.rows.iter(), place),
            "commonRules": rules(common.iter().copied(), place),
        })
    };
    let data = json!({
        "limits": report.limits,
        "provers": (0..count).map(prover).collect::<Value>(),
        "contradictions": report.contradictions(),
        "problems": report.rows.iter().map(problem).collect::<Value>(),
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

fn problem(row: &Row<'_>) -> Value {
    let cell = |place: usize| {
        let run = row.runs[place]?;
        let is_solved = row.solved_by(place).is_some();
        Some(json!([run.status, is_solved, run.seconds, run.cpu_seconds, run.peak_mib, run.reason]))
    };
    json!({
        "name": row.problem,
        "expected": row.expected().unwrap_or_default(),
        "disputed": row.is_contradictory(),
        "cells": (0..row.runs.len()).map(cell).collect::<Value>(),
    })
}

fn rules<'a>(rows: impl Iterator<Item = &'a Row<'a>>, prover: usize) -> Vec<(&'a str, u64)> {
    let mut sums = BTreeMap::<&str, u64>::new();
    for (rule, &count) in rows.filter_map(|row| row.runs[prover]).flat_map(|run| &run.rules) {
        let sum = sums.entry(rule).or_default();
        *sum = sum.saturating_add(count);
    }
    sums.into_iter().collect()
}
