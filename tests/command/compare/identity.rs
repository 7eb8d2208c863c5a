//! A problem counts once, whatever it is called, and is known by its text and its includes.

use std::fs;

use super::{Bench, OBEDIENT, PROVES, score};

fn namesakes() -> Bench {
    Bench::new(&[("a/x", PROVES), ("b/x", "echo SZS status GaveUp")])
}

#[test]
fn a_second_call_knows_a_problem_under_another_name() {
    for (calls, names) in [
        (["p/a", "p", "p/b"], ["b/x GaveUp", "x Theorem"]),
        (["p", "p/a", "p/b"], ["a/x Theorem", "b/x GaveUp"]),
        (["p/a", "p/b", "p"], ["b/x GaveUp", "x Theorem"]),
    ] {
        let bench = namesakes();
        let runs = calls.map(|problems| bench.compare(&[OBEDIENT, "-t9", problems], 0));
        assert_eq!(score(runs[2].prints("2 problems"), "sh"), [1, 1]);
        fs::rename(bench.path("p"), bench.path("moved")).unwrap();
        bench.compare(&[OBEDIENT, "-t9", "moved"], 0);
        assert_eq!(bench.column("status"), names);
    }
}

#[test]
fn a_merge_knows_it_too() {
    let bench = namesakes();
    for (problems, folder) in [("p/a", "one"), ("p/b", "two"), ("p", "both")] {
        bench.compare(&[OBEDIENT, "-t9", problems], 0);
        fs::rename(bench.path("out"), bench.path(folder)).unwrap();
    }
    bench.compare(&["--merge", "one", "two", "both"], 0).prints("2 problems");
    assert_eq!(bench.column("status"), ["b/x GaveUp", "x Theorem"]);
}

#[test]
fn what_version_1_counted_twice_counts_once() {
    let bench = Bench::new(&[]);
    let run = |problem, digest| {
        let figures = r#""status":"Theorem","seconds":1,"cpu_seconds":1,"peak_mib":1"#;
        format!(r#"{{"problem":"{problem}","prover":"fo-bind","digest":"{digest}",{figures}}}"#)
    };
    let settings = super::store::VERSION_1.lines().next().unwrap().to_owned();
    // The first two may differ in their includes, for all that is known.
    let lines = [settings, run("x", 1), run("a/x", 1), run("b/x", 1), run("c/x", 2), String::new()];
    bench.write("out/results.jsonl", lines.join("\n"));
    assert_eq!(score(&bench.compare(&[], 0), "fo-bind"), [3, 3]);
    assert_eq!(bench.read("out/results.jsonl"), lines.join("\n"));
}

#[test]
fn a_changed_include_is_noticed_at_any_depth() {
    let bench = Bench::new(&[
        ("a", "include('one.ax'). cnf(b, axiom, ~p)."),
        ("b", "cnf(a, axiom, $false)."),
    ]);
    bench.write("p/one.ax", "% include('absent.ax').\ninclude('two.ax').");
    bench.write("p/two.ax", "cnf(a, axiom, p).");
    let arguments = ["--theory=fo-eager", "-t20", "p"];
    assert_eq!(bench.compare(&arguments, 0).err, "");
    let unchanged = bench.results().pop();
    bench.write("p/two.ax", "cnf(a, axiom, q).");
    bench.compare(&arguments, 2).complains("`a` had other includes; `--rerun changed`");
    bench.compare(&[&arguments[..], &["--rerun=changed"]].concat(), 0);
    assert_eq!(bench.column("status"), ["a Satisfiable", "b Unsatisfiable"]);
    assert_eq!(bench.results().first(), unchanged.as_ref());
}

#[test]
fn an_include_that_turns_up_is_no_change() {
    let bench = Bench::new(&[("a", "include('one.ax').")]);
    let arguments = ["--theory=fo-eager", "-t20", "--rerun=errors", "p"];
    bench.compare(&arguments, 0).complains("includes `one.ax`, which is not found");
    bench.write("p/one.ax", "cnf(a, axiom, $false). include('one.ax', [a]).");
    bench.compare(&arguments, 0);
    assert_eq!(bench.column("status"), ["a InputError"], "a cycle of includes ends");
}

#[test]
fn a_copy_under_another_name_is_pointed_out() {
    let bench = Bench::new(&[("a", PROVES), ("b", PROVES)]);
    bench.compare(&[OBEDIENT, "-t9", "p"], 0).prints("These are the same: a, b.");
}
