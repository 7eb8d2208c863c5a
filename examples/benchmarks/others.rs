//! The tables that come from `falsify`, from the other examples and from the tests.

use std::process::Command;
use std::time::Instant;

use crate::bench::{Bench, Result, Table, attempt, output, percent, thousands};

pub(crate) fn ac_scaling(bench: &Bench) -> Result<Table> {
    let printed =
        output(Command::new(bench.example("ac_scaling")?).arg(bench.out.join("ac-scaling.svg")))?;
    let mut table = None;
    for family in printed.split("\n`").map(|it| it.trim_start_matches('`')) {
        let (title, rows) = (family.split('`').next().unwrap_or_default(), Table::rows_in(family));
        let [head, rows @ ..] = &rows[..] else { continue };
        let cell = |column: usize| {
            let failure = rows.iter().find(|row| row[column].parse::<f64>().is_err());
            match (failure, rows.last()) {
                (Some(row), _) => format!("over 1 s from n = {}", row[0]),
                (None, last) => last.map(|row| format!("{} ms", row[column])).unwrap_or_default(),
            }
        };
        let head = ["problem at n = 12"].into_iter().chain(head[1..].iter().map(|it| &**it));
        let columns = 1..head.clone().count();
        table
            .get_or_insert_with(|| Table::new(1, head))
            .row(format!("`{title}`"), columns.map(cell));
    }
    Ok(table.ok_or("the example printed no table")?)
}

pub(crate) fn laws_scaling(bench: &Bench) -> Result<Table> {
    Table::read(2, &output(&mut Command::new(bench.example("laws_scaling")?))?)
}

pub(crate) fn input(bench: &Bench) -> Result<Table> {
    let mut scaling = Command::new(bench.example("scaling")?);
    Table::read(1, &output(scaling.arg("shapes").arg("--delsup").arg(bench.delsup()?))?)
}

fn falsify(bench: &Bench, theory: &str, cases: u64) -> Result<Command> {
    let mut command = Command::new(bench.delsup()?);
    command.args(["falsify", "--theory", theory, "--cases", &cases.to_string(), "--out"]);
    command.arg(bench.out.join("counterexamples"));
    Ok(command)
}

/// The cases, the share that is inconclusive, and the time. A case that fails is an error.
fn survives(bench: &Bench, theory: &str, cases: u64) -> Result<[String; 3]> {
    let cases = cases.div_ceil(bench.every as u64);
    let (mut command, began) = (falsify(bench, theory, cases)?, Instant::now());
    let printed = output(&mut command)?;
    let total =
        printed.lines().find_map(|line| line.strip_prefix("total ")?.split_whitespace().nth(1));
    let inconclusive: f64 = total.ok_or("falsify gave no total")?.parse()?;
    Ok([
        thousands(cases),
        percent(inconclusive / cases as f64),
        format!("{:.0} s", began.elapsed().as_secs_f64()),
    ])
}

pub(crate) fn falsified(bench: &Bench) -> Result<Table> {
    let mut table = Table::new(1, ["theory", "cases", "inconclusive", "time"]);
    let theories = "fo-eager fo-delayed fo-fingerprint fo-bind ac-eager ac-delayed comm assoc acu \
        chaining ac-delayed+comm ho-delayed";
    for theory in theories.split(' ') {
        let cases = if theory.starts_with("fo-") { 100_000 } else { 30_000 };
        table.row(format!("`{theory}`"), survives(bench, theory, cases)?);
    }
    Ok(table)
}

pub(crate) fn laws_falsified(bench: &Bench) -> Result<Table> {
    let mut table =
        Table::new(1, ["file", "inconclusive", "time", "`--without narrow` is caught in"]);
    for name in "xor involution semilattice pairs symmetric-encryption public-key-encryption append"
        .split(' ')
    {
        let file = format!("laws/{name}.laws");
        let [_, inconclusive, time] = survives(bench, &file, 10_000)?;
        let (mut command, began) = (falsify(bench, &file, 10_000)?, Instant::now());
        let is_caught = attempt(command.arg("--without=narrow"))?.0.contains("To replay it");
        let caught = if is_caught {
            format!("{:.1} s", began.elapsed().as_secs_f64())
        } else {
            "not caught".to_owned()
        };
        table.row(format!("`{name}`"), [inconclusive, time, caught]);
    }
    Ok(table)
}

pub(crate) fn random_text(bench: &Bench) -> Result<Table> {
    let mut cargo = Command::new("cargo");
    cargo.args(["test", "--locked", "--quiet", "--test", "checked", "random", "--", "--nocapture"]);
    cargo
        .env("DELSUP_SEED", "0")
        .env("DELSUP_CASES", 20_000_usize.div_ceil(bench.every).to_string());
    let (printed, fields) = (output(&mut cargo)?.to_uppercase(), ["runs", "proofs", "answers"]);
    let mut table = Table::new(1, [""].into_iter().chain(fields));
    for (dialect, title) in ["CNF", "FOF", "TCF", "TFF", "TXF", "THF"]
        .into_iter()
        .zip(["CNF", "FOF", "TCF", "TF0", "TXF", "TH0"])
    {
        let count = |field: &str| {
            let tally = printed.split_once(&format!("{dialect}: "))?.1;
            let number = tally
                .split_once(&format!("{}: ", field.to_uppercase()))?
                .1
                .split([',', ' '])
                .next()?;
            number.parse().ok().map(thousands)
        };
        let counts: Option<Vec<_>> = fields.into_iter().map(count).collect();
        table.row(title, counts.ok_or_else(|| format!("the tests gave no tally for {dialect}"))?);
    }
    Ok(table.turned())
}
