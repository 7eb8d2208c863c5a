//! `delsup falsify`.

use crate::run::{Run, delsup};

const STORED: &str = "lab/tests/fixtures/without-decompose.p";

#[track_caller]
fn falsify(arguments: &[&str], code: i32) -> Run {
    let run = delsup(&[&["falsify"], arguments].concat());
    assert_eq!(run.code, Some(code), "{run:#?}");
    run
}

#[test]
fn a_sound_and_complete_theory_survives() {
    let run = falsify(&["--theory", "fo-bind", "--cases", "500", "--seed", "7"], 0);
    run.prints("fo-bind: 500 cases, seed 7").prints("veq_fact").prints("No counterexample");
    assert_eq!(run.err, "");
}

#[test]
fn a_counterexample_is_stored_and_replays() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("new folder");
    let options = ["--theory", "fo-delayed", "--without", "sup", "--property", "completeness"];
    let run =
        falsify(&[&options[..], &["--cases", "50", "--out", out.to_str().unwrap()]].concat(), 1);
    let file = out.join("fo-delayed-without-sup-completeness-0.p");
    let file = file.to_str().unwrap();
    run.prints("Counterexample to completeness").prints(&format!("falsify --replay '{file}'"));
    falsify(&["--replay", file], 1).prints("saturates without the empty clause");

    delsup(&["prove", file]).ends("Unsatisfiable", 0);
    let options = run.out.lines().find_map(|line| line.strip_prefix("The search's options: "));
    let options: Vec<_> = options.unwrap().split(' ').collect();
    delsup(&[&["prove", file], &options[..]].concat()).ends("GaveUp", 1);
}

#[test]
fn a_stored_case_can_be_put_to_another_theory() {
    falsify(&["--replay", STORED], 1).prints("fo-delayed fails completeness");
    falsify(&["--replay", STORED, "--theory", "fo-fingerprint"], 1).prints("fo-fingerprint fails");
}

#[test]
fn a_counterexample_is_shown_even_if_it_cannot_be_stored() {
    let options = ["--theory", "fo-delayed", "--without", "bind", "--cases", "50"];
    let run = falsify(&[&options[..], &["--out", "Cargo.toml"]].concat(), 1);
    run.prints("Counterexample to").complains("cannot write Cargo.toml");
}

#[test]
fn bad_input_is_refused() {
    falsify(&[], 2).complains("--theory");
    falsify(&["--theory", "fo-delayd"], 2).complains("fo-delayed");
    falsify(&["--theory", "fo-eager", "--without", "bind"], 2).complains("no rule `bind`");
    falsify(&["--theory", "fo-eager", "--cases", "0"], 2).complains("--cases");
    falsify(&["--theory", "fo-eager", "--property", "speed"], 2).complains("soundness");
    falsify(&["--replay", "missing.p"], 2).complains("cannot read missing.p");
    falsify(&["--replay", crate::run::EXAMPLE], 2).complains("delsup-counterexample");
}
