//! Stored counterexamples.

use delsup_fo::Delayed;
use delsup_lab::falsify::{Counterexample, Error, Falsifier, Verdict};

/// Version 1 of the format must stay readable, so this file is never written again.
const STORED: &str = include_str!("../fixtures/without-decompose.p");

const SOUND: &str = "\
%$ delsup-counterexample: 1
%$ theory: fo-delayed
%$ property: soundness
%$ budget: 100
%$ strategy: default
%$ simplify: true
%$ sizes: 2
%$ table: f 1 0
cnf(c1, axiom, f(X) != X).
";

fn replay(text: &str) -> Result<Verdict, Error> {
    Falsifier::new(Delayed).replay(&Counterexample::from_tptp("case.p", text)?)
}

#[track_caller]
fn assert_refused(text: &str, [old, new]: [&str; 2], complaint: &str) {
    assert!(text.contains(old));
    let error = replay(&text.replacen(old, new, 1)).unwrap_err().to_string();
    assert!(error.contains(complaint), "{error}");
}

#[test]
fn a_stored_case_fails_until_the_fault_is_gone() {
    assert!(matches!(replay(STORED), Ok(Verdict::Failed(_))));
    assert_eq!(replay(&STORED.replace("%$ without: decompose\n", "")), Ok(Verdict::Passed));
}

#[test]
fn evidence_is_checked_again() {
    let unfounded: Vec<_> = STORED.lines().filter(|line| !line.contains("instance:")).collect();
    assert!(matches!(replay(&unfounded.join("\n")), Ok(Verdict::Inconclusive(_))));
    assert_eq!(replay(SOUND), Ok(Verdict::Passed));
    assert!(matches!(replay(&SOUND.replace("f 1 0", "f 1 1")), Ok(Verdict::Inconclusive(_))));
}

#[test]
fn a_damaged_file_is_refused_with_its_place() {
    assert_refused(STORED, ["counterexample: 1", "counterexample: 5"], "version 5");
    assert_refused(STORED, ["without: decompose", "source-line: x"], "case.p:4: no `source` comes");
    assert_refused(STORED, ["%$ delsup", "% delsup"], "needs a line `%$ delsup-counterexample");
    assert_refused(STORED, ["budget: 1000", "budget: many"], "case.p:5: in `budget`");
    assert_refused(STORED, ["budget:", "bugdet:"], "case.p:5: `bugdet` is not one of");
    assert_refused(STORED, ["without: decompose", "without: x"], "has no rule `x`");
    assert_refused(STORED, ["instance: c1", "instance: c9"], "no clause is named `c9`");
    assert_refused(STORED, ["instance: c1", "instance: c1 X"], "ground term");
    assert_refused(STORED, ["instance: c1", "instance: c1 new"], "declared symbols");
    assert_refused(STORED, ["tcf(c1", "tcf(c1,"], "case.p:");
    assert_refused(SOUND, ["sizes: 2", "sizes: 0"], "case.p:7: in `sizes`");
    assert_refused(SOUND, ["f 1 0", "f 1 2"], "`f` needs 2 values below 2");
    assert_refused(SOUND, ["%$ table", "% table"], "for `f`");
    assert_refused(SOUND, ["cnf(c1, axiom, f(X) != X", "fof(c1, axiom, ?[X]: p(X)"], "clause");
    assert_refused(SOUND, ["soundness", "agreement\n%$ peer: other"], "`other`");
}

#[test]
fn no_missing_character_causes_a_panic() {
    for text in [STORED, SOUND] {
        let damaged =
            (0..text.len()).map(|at| replay(&format!("{}{}", &text[..at], &text[at + 1..])));
        for verdict in damaged.flatten() {
            assert!(!format!("{verdict:?}").contains("panics"), "{verdict:?}");
        }
    }
}
