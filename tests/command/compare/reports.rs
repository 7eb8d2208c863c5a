//! The figures, and what each file says of them.

use std::fs;
use std::process::Command;

use delsup::compare::{Identity, Limits, Report, Run};
use fastrand::Rng;
use serde_json::{Value, json};

use super::{Bench, OBEDIENT, PROVES, score, skip};

fn identities(names: &[&str]) -> Vec<Identity> {
    let identity = |name| json!({"name": name, "command": "", "version": null, "build": ""});
    names.iter().map(|name| serde_json::from_value(identity(name)).unwrap()).collect()
}

fn run(problem: usize, prover: &str, repeat: u32, seconds: Option<f64>) -> Run {
    let mut run = Run::default();
    (run.problem, run.digest, run.prover) =
        (problem.to_string(), problem.to_string(), prover.to_owned());
    run.status = if seconds.is_some() { "Theorem" } else { "Timeout" }.to_owned();
    (run.seconds, run.repeat) = (seconds.unwrap_or(10.0), repeat);
    run
}

/// A folder with a limit of 10 s, and each prover's time on each problem, or 0 for none.
fn folder(provers: &[(&str, &[f64])]) -> Bench {
    let names: Vec<_> = provers.iter().map(|it| it.0).collect();
    let limits = json!({"seconds": 10, "memory_mib": 9});
    let mut text =
        json!({"version": 1, "limits": limits, "provers": identities(&names)}).to_string();
    for (name, times) in provers {
        for (problem, &time) in times.iter().enumerate() {
            text += &format!("\n{}", json!(run(problem, name, 0, (time > 0.0).then_some(time))));
        }
    }
    let bench = Bench::new(&[]);
    bench.write("out/results.jsonl", text);
    bench
}

#[test]
fn the_figures_follow_their_definitions() {
    let bench = folder(&[
        ("a", &[1.0, 4.0, 6.0, 0.0, 0.0]),
        ("b", &[2.0, 8.0, 9.0, 0.0, 0.0]),
        ("c", &[9.0, 1.0, 0.0, 3.0, 0.0]),
    ]);
    bench.compare(&[], 0).prints("virtual best");
    let report: Value = serde_json::from_str(&bench.read("out/report.json")).unwrap();
    let figures = |score: &Value| {
        ["solved", "unique", "par2", "common_seconds"]
            .map(|it| (score[it].as_f64().unwrap() * 1e6).round() / 1e6)
    };
    assert_eq!(figures(&report["scores"][0]), [3.0, 0.0, 10.2, 2.0]);
    assert_eq!(figures(&report["scores"][2]), [3.0, 1.0, 10.6, 3.0]);
    assert_eq!(figures(&report["virtual_best"]), [4.0, 0.0, 6.2, 1.0]);
    let portfolio = json!([
        {"prover": "a", "adds": 3.0, "together": 3.0, "sharing": 3.0},
        {"prover": "c", "adds": 1.0, "together": 4.0, "sharing": 3.0},
    ]);
    assert_eq!(report["portfolio"], portfolio);
    let data = "# a\nseconds solved\n1.000000 1.000000\n4.000000 2.000000\n6.000000 3.000000\n10.000000 3.000000\n";
    assert_eq!(bench.read("out/latex/cactus-1.dat"), data);
}

#[test]
fn a_difference_is_judged_with_the_number_of_pairs_in_mind() {
    let bench = folder(&[("a", &[1.0; 6]), ("b", &[0.0; 6]), ("c", &[1.0; 6])]);
    for (only, adjusted, differ) in [("a,b", 1.0 / 32.0, true), ("a,b,c", 3.0 / 32.0, false)] {
        bench.compare(&["--only", only], 0);
        let report: Value = serde_json::from_str(&bench.read("out/report.json")).unwrap();
        let first = &report["differences"][0];
        assert!((first["adjusted_p"].as_f64().unwrap() - adjusted).abs() < 1e-9, "{first}");
        assert_eq!([&first["differ"], &first["wins"]], [&json!(differ), &json!([6, 0])]);
    }
}

/// In how many of 1,000 experiments with five repeats two provers are called different, and in how
/// many the interval has the first one's true mean. `chances` gives their chances on a problem.
fn experiments(problems: usize, chances: impl Fn(&mut Rng) -> [f64; 2]) -> [usize; 2] {
    let (provers, limits) = (identities(&["a", "b"]), Limits::new(10.0, 9).unwrap());
    let (mut random, mut counts) = (Rng::with_seed(0), [0; 2]);
    for _ in 0..1000 {
        let (mut runs, mut mean) = (Vec::new(), 0.0);
        for problem in 0..problems {
            let chances = chances(&mut random);
            mean += chances[0];
            for (repeat, prover) in (1..=5).flat_map(|repeat| [(repeat, 0), (repeat, 1)]) {
                let is_solved = random.f64() < chances[prover];
                runs.push(run(problem, &provers[prover].name, repeat, is_solved.then_some(1.0)));
            }
        }
        let report = Report::new(limits, &provers, &runs);
        let (least, most) = report.scores()[0].interval.unwrap();
        counts[0] += usize::from(report.differences()[0].differ);
        counts[1] += usize::from((least..=most).contains(&mean));
    }
    counts
}

#[test]
fn equal_provers_are_seldom_called_different_and_unequal_ones_mostly() {
    // As on TPTP, most problems are out of reach or easy.
    let chance = |random: &mut Rng| (random.f64() * 5.0 - 1.5).clamp(0.0, 1.0);
    let identical = experiments(100, |random| [chance(random); 2]);
    let noisy = experiments(30, |random| [random.f64(); 2]);
    let equally_good = experiments(100, |random| [chance(random), chance(random)]);
    let unequal = experiments(100, |random| {
        let chance = chance(random);
        [chance, 0.85 * chance]
    });
    println!("{identical:?} {noisy:?} {equally_good:?} {unequal:?}");
    for [different, covered] in [identical, noisy, equally_good] {
        assert!(different <= 70 && covered >= 920, "{different} {covered}");
    }
    assert!(unequal[0] >= 900, "{unequal:?}");
}

const OUTPUTS: [&str; 10] = [
    "table.tex",
    "report.html",
    "report.json",
    "cactus.svg",
    "scatter-2.svg",
    "latex/scores.tex",
    "latex/by-spc.tex",
    "latex/cactus.tex",
    "latex/cactus-1.dat",
    "latex/scatter-2.dat",
];

#[test]
fn every_output_says_that_shards_are_missing() {
    let bench = Bench::numbered(6, PROVES);
    let other = OBEDIENT.replace("=sh=", "=other=");
    let shard = |shard| bench.compare(&[OBEDIENT, &other, "-t9", "--shard", shard, "p"], 0);
    let note = "Incomplete: 8 of 12 runs are missing.";
    shard("1/3").prints(note).prints("sh (4: 1, 2, 4 and 1 more)");
    for file in OUTPUTS {
        assert!(bench.read(&format!("out/{file}")).contains(note), "{file}");
    }
    assert_eq!(bench.read("out/results.csv").matches("NotTried").count(), 8);
    fs::rename(bench.path("out"), bench.path("first")).unwrap();
    bench.compare(&["--merge", "first"], 0).prints(note);
    shard("2/3");
    shard("3/3");
    assert!(OUTPUTS.iter().all(|file| !bench.read(&format!("out/{file}")).contains("Incomplete")));
}

#[test]
fn a_problem_that_another_prover_has_not_run_is_not_unique() {
    let bench = folder(&[("a", &[1.0; 4]), ("b", &[1.0, 0.0])]);
    assert_eq!(score(bench.compare(&[], 0).prints("b (2: 2, 3)"), "a"), [4, 1]);
    let table = bench.read("out/table.tex");
    assert!(table.contains("{a} & 4 & 1 & 0 \\\\\n{b} & 1 & 0 & 2 \\\\"), "{table}");
    assert_eq!(score(&bench.compare(&["--complete"], 0), "a"), [2, 1]);
}

#[test]
fn the_plots_need_no_colour_and_label_the_unsolved() {
    let bench = folder(&[("a", &[0.1, 0.0]), ("b", &[0.0, 0.2])]);
    bench.compare(&[], 0);
    assert_eq!(bench.read("out/scatter-2.svg").matches("unsolved").count(), 2);
    let cactus = bench.read("out/cactus.svg");
    let polygons = cactus.lines().filter(|line| line.starts_with("<polygon"));
    let corners: Vec<_> = polygons.map(|line| line.matches(',').count()).collect();
    assert!(corners.contains(&3) && corners.contains(&4), "each prover has a marker of its own");
}

#[test]
fn the_latex_compiles_with_any_names() {
    let times: Vec<_> = (1..2000).map(|it| f64::from(it) / 200.0).collect();
    let names =
        ["Gödel λ† 名 þ«e\u{301}😀", r"[\input{x}] 5%, a_b #1 & $ ^ ~ = ]", "none", "\u{308}"];
    for provers in [
        &[(names[0], &times[..]), (names[1], &times[1..]), (names[2], &[0.0]), (names[3], &[])][..],
        &[(names[2], &[0.0])],
    ] {
        let bench = folder(provers);
        bench.compare(&[], 0);
        let files =
            fs::read_dir(bench.path("out/latex")).unwrap().map(|it| it.unwrap().file_name());
        let inputs = files.map(|file| match file.to_str().unwrap() {
            file if file.ends_with(".tex") => format!("\\input{{out/latex/{file}}}\n\n"),
            file => format!("\\pgfplotstableread{{out/latex/{file}}}\\data\n"),
        });
        let inputs: String = inputs.collect();
        let preamble = r"\documentclass{article}\usepackage{pgfplots}\begin{document}";
        bench.write(
            "paper.tex",
            format!("{preamble}\\input{{out/table}}\n\n{inputs}\\end{{document}}"),
        );
        if !Command::new("kpsewhich")
            .arg("pgfplots.sty")
            .output()
            .is_ok_and(|it| it.status.success())
        {
            return skip(
                "DELSUP_REQUIRE_LATEX",
                "the test of the report needs `pdflatex` with pgfplots",
            );
        }
        let mut latex = Command::new("pdflatex");
        latex.args(["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "paper"]);
        let output = latex.current_dir(bench.path("")).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}
