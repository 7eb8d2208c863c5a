//! Options, and mistakes in them.

use std::fs;

use crate::run::{BINARY, ENDLESS, EXAMPLE, Run, delsup, delsup_on, feed, piped};

const SATISFIABLE: &str = "tests/cases/fo/occurs-check.p";

#[test]
fn a_file_alone_is_proved() {
    delsup(&[EXAMPLE]).ends("Unsatisfiable", 0).prints("for example-1\n");
    delsup(&["-t", "inf", EXAMPLE]).ends("Unsatisfiable", 0);
    delsup_on("fof(a, conjecture, p => p).", &["-"]).ends("Theorem", 0).prints("for stdin\n");
}

#[test]
fn mistyped_names_get_the_nearest() {
    delsup(&["--theory", "fo-delayd", EXAMPLE]).ends("InputError", 2).complains("`fo-delayed`?");
    delsup(&["--without", "decompse", EXAMPLE]).ends("InputError", 2).complains("`decompose`?");
    delsup(&["--simplfy", "off", EXAMPLE]).ends("InputError", 2).complains("--simplify");
    let run = delsup(&["clausfy", EXAMPLE]);
    assert_eq!(run.complains("'clausify'").code, Some(2));
}

#[test]
fn bad_values_get_a_status_and_a_cause() {
    for (option, value, cause) in [
        ("-t", "-1", "number of seconds"),
        ("-t", "NaN", "number of seconds"),
        ("--jobs", "0", "--jobs"),
        ("--memory-limit", "0", "--memory-limit"),
        ("--strategy", "order=rpo", "kbo"),
        ("--schedule", "of", "`auto`, `off` or a file"),
    ] {
        let run = delsup(&["prove", option, value, EXAMPLE]);
        run.ends("InputError", 2).prints("for example-1").complains(cause);
    }
    delsup(&["prove", "no such.p"]).ends("InputError", 2).complains("no such.p");
    delsup(&["--schedule", "auto", "--strategy", "default", EXAMPLE]).ends("InputError", 2);
}

#[test]
fn saturation_without_a_rule_is_no_model() {
    let bare = ["--theory", "fo-delayed", "--simplify", "off"];
    delsup(&[&bare[..], &["--without", "bind", EXAMPLE]].concat()).ends("GaveUp", 1);
    delsup(&[SATISFIABLE]).ends("Satisfiable", 0);
    delsup(&["--without", "sup", SATISFIABLE]).ends("GaveUp", 1).prints("not complete");
}

#[test]
fn exit_zero_keeps_the_status() {
    delsup_on("fof(", &["--exit-zero", "-"]).ends("SyntaxError", 0);
    delsup_on(ENDLESS, &["--exit-zero", "-t", "0.1", "-"]).ends("Timeout", 0);
}

#[test]
fn a_schedule_goes_on_past_an_incomplete_slice() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("my schedule");
    fs::write(&file, "1 selection=any-specific\r\n1 fo-bind order=lpo # complete\r\n").unwrap();
    let options = ["--stats", "--schedule", file.to_str().unwrap(), SATISFIABLE];
    for jobs in ["1", "2", "9"] {
        let run = delsup(&[&options[..], &["--jobs", jobs]].concat());
        run.ends("Satisfiable", 0).prints("fo-bind").prints("order=lpo");
    }
    delsup(&[&options[..], &["--theory", "fo-eager"]].concat()).prints("fo-eager");
    delsup(&["--strategy", "selection=any-specific", SATISFIABLE]).ends("GaveUp", 1);

    fs::write(&file, "1 default\nmany default").unwrap();
    delsup(&options).ends("InputError", 2).complains("my schedule: line 2");
    fs::write(&file, "1 fo-bund default").unwrap();
    delsup(&options).ends("InputError", 2).complains("`fo-bind`?");
}

#[test]
fn includes_are_found_under_tptp() {
    let root = tempfile::tempdir().unwrap();
    fs::write(root.path().join("facts.ax"), "fof(fact, axiom, p).").unwrap();
    let problem = "include('facts.ax'). fof(goal, conjecture, p).";
    Run::of(feed(piped(BINARY).env("TPTP", root.path()).arg("-"), problem)).ends("Theorem", 0);
    delsup_on(problem, &["-"]).ends("InputError", 2).complains("facts.ax");
}
