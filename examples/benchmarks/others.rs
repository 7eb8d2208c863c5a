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

/// A file with `length` equations modulo xor, whose sum is the goal.
fn xor_chain(bench: &Bench, length: usize) -> Result<String> {
    let sum = |all: Vec<String>| {
        all.into_iter().reduce(|a, b| format!("xor({b},{a})")).unwrap_or_default()
    };
    let ends = |i: usize, j: usize| {
        vec![format!("c{i}"), format!("c{j}"), format!("k{i}"), format!("k{j}")]
    };
    let laws = [
        "xor(X,Y) = xor(Y,X)",
        "xor(xor(X,Y),Z) = xor(X,xor(Y,Z))",
        "xor(X,o) = X",
        "xor(X,X) = o",
    ];
    let links = (0..length).map(|i| sum([ends(i, i + 1), vec![format!("m{i}")]].concat()) + " = o");
    let goal =
        sum(ends(0, length).into_iter().chain((0..length).map(|i| format!("m{i}"))).collect());
    let axioms = laws
        .map(str::to_owned)
        .into_iter()
        .chain(links)
        .map(|it| format!("cnf(a, axiom, {it}).\n"));
    let file = bench.out.join(format!("xor-chain-{length}.p"));
    std::fs::write(
        &file,
        format!("{}cnf(goal, negated_conjecture, {goal} != o).\n", axioms.collect::<String>()),
    )?;
    Ok(file.display().to_string())
}

/// Each run checks its proof, and has up to ten minutes.
pub(crate) fn hard_algebra(bench: &Bench) -> Result<Table> {
    let cases = "jacobi xor-chain power-3 power-4 power-6 square-minus-self-central huntington";
    let hard = ["power-5", "winker-1", "winker-2"];
    let files = cases.split(' ').map(|it| (it, format!("tests/cases/algebra/{it}.p")));
    let files = files.chain([("xor-chain, ten times as long", xor_chain(bench, 240)?)]);
    let mut table = Table::new(1, ["problem", "seconds"]);
    for (name, file) in files.chain(hard.map(|it| (it, format!("benchmarks/hard/{it}.p")))) {
        let (mut command, limit) = (Command::new(bench.delsup()?), 600 / bench.every);
        command.args(["prove", "--check", "--proof=none", &format!("-t{limit}"), &file]);
        if hard.contains(&name) {
            command.arg(if name.starts_with("power") {
                "--theory=ring"
            } else {
                "--theory=ac-delayed"
            });
        }
        let began = Instant::now();
        let is_proved = attempt(&mut command)?.1;
        let seconds = format!("{:.3}", began.elapsed().as_secs_f64());
        table.row(name, [if is_proved { seconds } else { "not solved".to_owned() }]);
    }
    Ok(table)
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
        chaining ac-delayed+comm group ring ho-delayed ho-eager arith arith-instances arith-axioms ho-arith";
    for theory in theories.split(' ') {
        let cases = match theory {
            "arith-axioms" => 10_000,
            _ if theory.starts_with("fo-") => 100_000,
            _ => 30_000,
        };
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
