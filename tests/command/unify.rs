//! `delsup unify`.

use delsup::Registry;
use serde_json::{Value, json};

use crate::run::{Run, delsup, delsup_on};

const MANY: [&str; 2] = ["f(X,f(X,f(X,X)))", "f(A,f(B,f(C,D)))"];

fn unify(theory: &str, options: &[&str], terms: [&str; 2]) -> Run {
    delsup(&[&["unify", "--theory", theory], options, &terms].concat())
}

#[track_caller]
fn lists(run: &Run, expected: &[&str]) {
    let mut lines: Vec<_> = run.out.lines().collect();
    lines.sort_by_key(|line| (line.starts_with('%'), *line));
    assert_eq!((&lines[..], run.code), (expected, Some(0)), "{run:#?}");
}

#[track_caller]
fn refuses(run: &Run, cause: &str) {
    assert_eq!((&*run.complains(cause).out, run.code), ("", Some(2)), "{run:#?}");
}

#[test]
fn every_theory_unifies() {
    for plugin in Registry::builtin().plugins() {
        lists(&unify(plugin.name(), &["--count"], ["g(X)", "g(a)"]), &["1"]);
    }
}

#[test]
fn unifiers_have_the_users_names() {
    let run = unify("fo-eager", &[], ["g(X1,'X0',\"X0\",\"b\")", "g(h(Left),X0,U,V)"]);
    lists(&run, &["{X1 -> h(Left), X0 -> 'X0', U -> \"X0\", V -> \"b\"}", "% 1 unifier"]);
    lists(&unify("fo-eager", &[], ["X", "g(X)"]), &["% 0 unifiers"]);
    let run = unify("ac-eager", &["--ac", "f"], ["f(Z1,a)", "f(Y,b)"]);
    lists(&run, &["{Z1 -> b, Y -> a}", "{Z1 -> f(b,Z2), Y -> f(a,Z2)}", "% 2 unifiers"]);
}

#[test]
fn delayed_theories_show_their_constraints() {
    let summary = "% 1 outcome, 1 with constraints";
    let run = unify("fo-delayed", &[], ["g(X,a)", "g(b,Y)"]);
    lists(&run, &["{} leaving X != b | a != Y", summary]);
    let terms = ["g(Z,f(X,Y))", "g(a,f(a,b))"];
    let run = unify("ac-delayed", &["--ac", "f", "--unification-depth", "0"], terms);
    lists(&run, &["{Z -> a} leaving f(X,Y) != f(a,b)", summary]);
}

#[test]
fn counts() {
    let run = unify("ac-eager", &["--ac", "f", "--ac", "unused", "--count"], ["f(X,Y)", "f(U,V)"]);
    lists(&run, &["7"]);
}

#[test]
fn json_is_one_object() {
    let run = unify("fo-bind", &["--json"], ["g(X,h(Y))", "g(a,h(b))"]);
    let unifier = json!({ "bindings": { "X": "a" }, "constraints": ["h(Y) != h(b)"] });
    let expected = json!({
        "version": 1, "unifiers": [unifier], "count": 1, "constrained": 1, "complete": true, "reason": null
    });
    assert_eq!(serde_json::from_str::<Value>(&run.out).unwrap(), expected);
}

#[test]
fn a_list_that_is_cut_short_says_so() {
    let run = unify("ac-eager", &["--ac", "f", "--count", "-t", "0.1"], MANY);
    assert_eq!(run.prints("\n% cut short: the time limit was reached\n").code, Some(1));
    let run = unify("ac-eager", &["--ac", "f", "--json", "-t", "0.1"], MANY);
    let object: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((&object["complete"], run.code), (&json!(false), Some(1)));
    assert_eq!(object["count"], object["unifiers"].as_array().unwrap().len());
}

#[test]
fn axioms_declare_sorts_and_laws() {
    let axioms = "tff(s, type, s: $tType). tff(f, type, f: (s * s) > s). tff(c, type, c: s).
        tff(comm, axiom, ![X: s, Y: s]: f(X,Y) = f(Y,X)).";
    let run = |options: &[&str]| {
        delsup_on(axioms, &[&["unify", "--theory", "ac-eager", "--axioms", "-"], options].concat())
    };
    lists(&run(&["--ac", "f", "--count", "f(X,Y)", "f(c,Z)"]), &["4"]);
    refuses(&run(&["f(X,Y)", "f(c,Z)"]), "does not build in the axiom `f(X0,X1) = f(X1,X0)`");
    refuses(&run(&["--ac", "f", "c", "a"]), "has the type s, and the second $i");
    refuses(&run(&["--ac", "c", "X", "Y"]), "`c` cannot be AC");
}

#[test]
fn what_would_be_ignored_is_refused() {
    refuses(&unify("fo-eager", &["--ac", "f"], ["f(a,b)", "f(b,a)"]), "fo-eager does not build in");
    refuses(&unify("ac-eager", &["--ac", "f"], ["f(a,b,c)", "X"]), "takes two arguments");
    refuses(&unify("ac-eager", &["--ac", "X"], ["f(a,b)", "X"]), "is a variable");
    refuses(&unify("ac-eagre", &[], ["a", "a"]), "ac-eager");
    refuses(&unify("ac-eager", &[], ["f(a", "a"]), "expected");
}
