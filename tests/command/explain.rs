//! `delsup explain`. The library's tests plant each reason.

use serde_json::{Value, json};

use crate::run::{EXAMPLE, Run, delsup, delsup_on};

const MANUAL: &str = include_str!("../../docs/explain.md");

fn object(run: &Run) -> Value {
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:#?}"))
}

fn watch(proof: &str, options: &[&str]) -> Run {
    delsup_on(proof, &[&["explain", "--proof", "-", EXAMPLE], options].concat())
}

/// The keys at every depth.
fn keys(value: &Value) -> Vec<&str> {
    match value {
        Value::Object(fields) => {
            fields.iter().flat_map(|(key, it)| [vec![&**key], keys(it)].concat()).collect()
        }
        Value::Array(items) => items.iter().flat_map(keys).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn the_manuals_meetings_are_what_it_prints() {
    let examples = MANUAL.split("```console\n$ delsup ").skip(1);
    let examples = examples.filter_map(|it| it.split_once("```")?.0.split_once('\n'));
    let examples: Vec<_> = examples.filter(|(command, _)| command.contains('\'')).collect();
    assert!(!examples.is_empty());
    for (command, expected) in examples {
        let parts = command.split('\'').zip([false, true].into_iter().cycle());
        let words =
            parts.flat_map(
                |(part, is_quoted)| {
                    if is_quoted { vec![part] } else { part.split_whitespace().collect() }
                },
            );
        assert_eq!(delsup(&Vec::from_iter(words)).out, expected);
    }
}

#[test]
fn the_manual_has_each_obstacle_and_each_json_field() {
    for obstacle in delsup::Obstacle::ALL {
        assert!(MANUAL.contains(&format!("| `{}` |", obstacle.name())), "{obstacle:?}");
    }
    let meeting = object(&delsup(&["explain", "--json", "f(X) = a", "p(f(b)) | q(f(c))"]));
    let miss = object(&watch(
        &delsup(&[EXAMPLE]).out,
        &["--json", "--theory", "fo-delayed", "--without", "bind", "-t", "1"],
    ));
    assert_eq!((&meeting["version"], &meeting["complete"]), (&json!(1), &json!(true)));
    assert!(miss["missing"]["cause"].is_string(), "{miss}");
    for key in [keys(&meeting), keys(&miss)].concat() {
        assert!(MANUAL.contains(&format!("`{key}`")), "{key}");
    }
}

#[test]
fn axioms_are_built_in_and_a_file_of_laws_brings_its_own() {
    let pair =
        ["explain", "--theory", "comm", "p(f(a,X))", "~p(f(b,a))", "--unification-depth", "9"];
    delsup(&pair).prints("0 conclusions");
    delsup_on("cnf(c, axiom, f(X,Y) = f(Y,X)).", &[&pair[..], &["--axioms", "-"]].concat())
        .prints("gives    ⊥");
    delsup(&["explain", "--theory", "laws/involution.laws", "p(inv(inv(a)))"]).prints("(1) p(a)\n");
}

#[test]
fn it_reads_a_proof_in_each_way_that_it_can_be_saved() {
    for saved in [delsup(&[EXAMPLE]).out, delsup(&[EXAMPLE, "--json"]).out] {
        let run = watch(&saved, &["--theory", "fo-delayed"]);
        assert_eq!(run.prints("finds a refutation").code, Some(0));
    }
}

#[test]
fn it_reads_the_proofs_of_the_release() {
    let release = "tests/release/c586f59";
    for proof in ["ac", "cnf", "cnf.split", "fof", "tcf", "tff", "thf", "txf"] {
        let problem = format!("{release}/problems/{}.p", proof.trim_end_matches(".split"));
        let proof = format!("{release}/proofs/{proof}.proof");
        delsup(&["explain", "--proof", &proof, &problem]).prints("finds a refutation");
    }
}

#[test]
fn a_first_order_search_does_not_watch_for_higher_order_clauses() {
    let proof = "thf(t, type, t: $i). thf(f, type, f: $i > $i > $i).
        thf(odd, plain, (f @ t) = (^[X: $i]: X), inference(any, [], [])).
        thf(end, plain, $false, inference(any, [], [odd])).";
    assert_eq!(object(&watch(proof, &["--json"]))["unwatched"], 1);
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let refused =
        |run: Run, cause: &str| assert_eq!(run.complains(cause).code, Some(2), "{run:#?}");
    let meet = |arguments: &[&str]| delsup(&[&["explain"], arguments].concat());
    refused(meet(&["p(X", "q"]), "1:4: expected");
    refused(meet(&["[p] | q"]), "must be one negative literal");
    refused(meet(&["--theory", "fo-dleayed", "p"]), "fo-delayed");
    refused(meet(&["--without", "bnid", "p"]), "bind");
    refused(meet(&["--axioms", "no-such-file", "p"]), "no-such-file");
    refused(meet(&["--proof", "x", "p", "q"]), "cannot be used with");
    refused(watch("", &[]), "is empty");
    refused(watch("cnf(a, axiom, p).", &[]), "no refutation");
    refused(watch(&delsup(&[EXAMPLE, "--proof", "text"]).out, &[]), "--proof tstp");
    refused(watch("cnf(a, plain, $false, inference(r, [], [lost])).", &[]), "`lost` is cited");
    let other = delsup_on("cnf(a, axiom, odd). cnf(b, axiom, ~odd).", &["-"]).out;
    refused(watch(&other, &[]), "the symbol `odd`");
    assert!(object(&watch("", &["--json"]))["reason"].as_str().unwrap().contains("is empty"));
}
