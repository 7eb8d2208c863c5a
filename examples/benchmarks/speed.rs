//! The tables of speed: against earlier commits, and with the page of a search.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use statrs::statistics::Statistics;

use crate::bench::{Bench, Result, Table, attempt, median, output, percent, thousands};
use crate::chromium::chromium;

const RELEASE: &str = "c586f59";
/// The last commit without observers.
const UNOBSERVED: &str = "b19117c";

/// What one search with the default strategy did.
struct Search {
    is_proved: bool,
    generated: f64,
    seconds: f64,
}

fn prove<'a>(
    theory: &'a str,
    limit: &'a str,
    problem: &'a Path,
) -> impl Iterator<Item = &'a OsStr> {
    let words =
        ["prove", "--json", "--proof=none", "--strategy=default", "--theory", theory, "-t", limit];
    words.into_iter().map(OsStr::new).chain([problem.as_os_str()])
}

fn search(delsup: &Path, theory: &str, limit: &str, problem: &Path) -> Result<Search> {
    let answer: Value = serde_json::from_str(
        &attempt(Command::new(delsup).args(prove(theory, limit, problem)))?.0,
    )?;
    let phases = answer["phases"].as_object().into_iter().flatten();
    let phases = phases.filter(|(phase, _)| !matches!(phase.as_str(), "read" | "clausify"));
    Ok(Search {
        is_proved: matches!(answer["status"].as_str(), Some("Theorem" | "Unsatisfiable")),
        generated: answer["generated"].as_f64().unwrap_or(0.0),
        seconds: phases.filter_map(|(_, seconds)| seconds.as_f64()).sum(),
    })
}

/// The same search by two builds. `turn` says which goes first.
fn both(
    builds: &[PathBuf; 2],
    turn: usize,
    theory: &str,
    limit: &str,
    problem: &Path,
) -> Result<[Search; 2]> {
    let run = |build: usize| search(&builds[build % 2], theory, limit, problem);
    let mut searches = [run(turn)?, run(turn + 1)?];
    searches.rotate_left(turn % 2);
    Ok(searches)
}

pub(crate) fn rates(bench: &Bench) -> Result<Table> {
    let builds = [bench.delsup_of(RELEASE)?, bench.delsup()?];
    let head = [
        "list",
        "theory",
        "problems",
        "rate against the release, geometric mean",
        "all problems pooled",
    ];
    let mut table = Table::new(2, head);
    for (list, theory) in [("fo", "fo-eager"), ("ac", "ac-delayed"), ("ho", "ho-delayed")] {
        let mut pairs = Vec::new();
        for (turn, problem) in bench.problems(list)?.iter().enumerate() {
            pairs.push(both(&builds, turn, theory, "0.5", problem)?);
        }
        pairs.retain(|pair| pair.iter().all(|it| it.generated > 0.0 && it.seconds > 0.05));
        let ratios = pairs
            .iter()
            .map(|[old, new]| new.generated / new.seconds / (old.generated / old.seconds));
        let [old, new] = [0, 1].map(|at| {
            pairs.iter().map(|it| it[at].generated).sum::<f64>()
                / pairs.iter().map(|it| it[at].seconds).sum::<f64>()
        });
        let pooled =
            format!("{} ({})", thousands((new / 1e3).round() as u64 * 1000), percent(new / old));
        table.row(
            format!("`{list}`"),
            [
                format!("`{theory}`"),
                pairs.len().to_string(),
                percent(ratios.geometric_mean()),
                pooled,
            ],
        );
    }
    Ok(table)
}

pub(crate) fn observing(bench: &Bench) -> Result<Table> {
    let builds = [bench.delsup_of(UNOBSERVED)?, bench.delsup()?];
    let mut table =
        Table::new(1, ["", "by instructions, under Cachegrind", "by the clock, best of 15 runs"]);
    for (list, theory) in
        [("fo", "fo-eager"), ("fo", "fo-delayed"), ("ac", "ac-delayed"), ("ho", "ho-delayed")]
    {
        let (mut by_count, mut by_clock) = (Vec::new(), Vec::new());
        for problem in &bench.problems(list)? {
            let [old, new] = both(&builds, 0, theory, "0.4", problem)?;
            let is_alike = old.is_proved && new.is_proved && old.generated == new.generated;
            if !is_alike || new.seconds < 0.005 {
                continue;
            }
            let [old, new] =
                builds.each_ref().map(|build| instructions(bench, build, theory, problem));
            by_count.push(old? / new?);
            let mut best = [f64::INFINITY; 2];
            for turn in 0..15 {
                let searches = both(&builds, turn, theory, "60", problem)?;
                best = [0, 1].map(|at| best[at].min(searches[at].seconds));
            }
            by_clock.push(best[0] / best[1]);
            if by_clock.len() == 12_usize.div_ceil(bench.every) {
                break;
            }
        }
        table.row(
            format!("`{theory}`"),
            [by_count, by_clock].map(|it| percent(it.geometric_mean())),
        );
    }
    Ok(table.turned())
}

fn instructions(bench: &Bench, delsup: &Path, theory: &str, problem: &Path) -> Result<f64> {
    let file = bench.out.join("cachegrind.out");
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--tool=cachegrind", "--cache-sim=no", "--log-file=/dev/null"]);
    output(
        valgrind
            .arg(format!("--cachegrind-out-file={}", file.display()))
            .arg(delsup)
            .args(prove(theory, "600", problem)),
    )?;
    let text = fs::read_to_string(file)?;
    Ok(text
        .lines()
        .find_map(|line| line.strip_prefix("summary:"))
        .ok_or("Cachegrind gave no summary")?
        .trim()
        .parse()?)
}

pub(crate) fn page(bench: &Bench) -> Result<Table> {
    let (delsup, explore, file) =
        (bench.delsup()?, bench.example("explore")?, bench.out.join("search.html"));
    let mut table =
        Table::new(1, ["median (worst)", "time against no page", "size in MB", "opens in ms"]);
    for theory in ["fo-eager", "fo-delayed"] {
        let mut columns: [Vec<f64>; 3] = Default::default();
        for problem in bench.problems("fo")?.iter().step_by(if bench.every == 1 { 2 } else { 1 }) {
            let answer: Value = serde_json::from_str(
                &attempt(Command::new(&delsup).args(prove(theory, "3", problem)))?.0,
            )?;
            if answer["given"].as_u64() <= Some(10_000) {
                continue;
            }
            let printed = output(Command::new(&explore).arg(theory).arg(problem).arg(&file))?;
            columns[0].push(
                printed
                    .split_whitespace()
                    .nth_back(1)
                    .ok_or("the example printed nothing")?
                    .parse()?,
            );
            columns[1].push(fs::metadata(&file)?.len() as f64 / 1e6);
            columns[2].push(opens_in(&file)?);
            if columns[0].len() == 8_usize.div_ceil(bench.every) {
                break;
            }
        }
        let cell = |(values, places): (&Vec<f64>, usize)| {
            format!("{:.places$} ({:.places$})", median(values), Statistics::max(values))
        };
        table.row(format!("`{theory}`"), columns.iter().zip([2, 0, 0]).map(cell));
    }
    Ok(table)
}

/// The milliseconds until headless Chromium has laid a page out.
fn opens_in(page: &Path) -> Result<f64> {
    let script =
        "document.body.getBoundingClientRect(); document.title = `opened ${performance.now()} `";
    fs::write(page, format!("{}<script type=module>{script}</script>", fs::read_to_string(page)?))?;
    let scratch = tempfile::tempdir()?;
    let (shown, _) = attempt(chromium(scratch.path()).arg(page))?;
    let (_, rest) = shown.split_once("<title>opened ").ok_or("Chromium did not open the page")?;
    Ok(rest.split([' ', '<']).next().unwrap_or_default().parse()?)
}
