//! What is accepted, and how the rest is refused.

use delsup_core::UnificationTheory;
use delsup_laws::Laws;

use crate::{APPEND, ASSOCIATIVE, COMMUTATIVE, PAIRS, XOR, file, load};

#[track_caller]
fn assert_refused(text: &str, parts: &[&str]) {
    let message = Laws::parse("test.laws", text).map(drop).unwrap_err().to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}

#[track_caller]
fn assert_reports(laws: &[&str], parts: &[&str]) {
    let report = load(laws).report().to_string();
    assert!(parts.iter().all(|part| report.contains(part)), "{report}");
}

#[test]
fn sets_a_and_c_apart_and_adds_the_extensions() {
    let extension = "f(X0,f(X0,X1)) -> f(e,X1)    (the extension of l4)";
    assert_reports(&XOR, &["associative and commutative: f", "f(e,X0) -> X0", extension]);
    assert_reports(&[COMMUTATIVE, "f(X,X) = X"], &["  commutative: f", "f has 2\n"]);
    let monoid = [ASSOCIATIVE, "f(e,X) = X", "f(X,e) = X"];
    assert_reports(&monoid, &["  associative: f", "f(X1,f(e,X0)) -> f(X1,X0)"]);
}

#[test]
fn counts_variants_as_far_as_it_can() {
    assert_reports(&XOR, &["variants: yes", "f has 7\n"]);
    assert_reports(&APPEND, &["variants: no end found", "or more"]);
    assert!(load(&PAIRS).has_finite_variants() && !load(&APPEND).has_finite_variants());
}

#[test]
fn turns_a_law_round_if_it_must_or_if_that_makes_it_confluent() {
    assert_reports(&["X = f(f(X))"], &["f(f(X0)) -> X0"]);
    let backwards = [APPEND[0], "cons(X,app(Y,Z)) = app(cons(X,Y),Z)", "hd(cons(X,Y)) = X"];
    assert_reports(&backwards, &["app(cons(X0,X1),X2) -> cons(X0,app(X1,X2))"]);
    assert_reports(&["h(f(X,Y)) = f(h(X),h(Y))", COMMUTATIVE, ASSOCIATIVE], &["LPO with h > f"]);
}

#[test]
fn a_law_that_follows_from_the_others_is_not_asked_of_a_problem() {
    let laws = [&XOR[..], &["f(X,f(X,Y)) = Y", "f(e,X) = X", "f(Y,X) = f(X,Y)"]].concat();
    assert_reports(&laws, &["l5 follows", "l6 follows", "l7 follows"]);
    assert_eq!(load(&laws).laws().len(), 4);
}

#[test]
fn shows_the_law_that_it_cannot_orient() {
    let swap = file(&["g(e) = e", "f(X,f(Y,Z)) = f(Y,f(X,Z))"]);
    assert_refused(&swap, &["test.laws:2:16: cannot orient the law `l2`", "Neither side"]);
    assert_refused(&file(&["f(X) = g(Y)"]), &["cannot orient the law `l1`", "lacks a variable"]);
    assert_refused(&file(&["X = Y"]), &["cannot orient the law `l1`"]);
    let circle = file(&["f(g(X),Y) = k(Y,Y)", "k(g(X),Y) = f(Y,Y)"]);
    assert_refused(&circle, &["cannot orient the law `l2`", "the laws before it"]);
}

#[test]
fn shows_the_critical_pair_that_does_not_join() {
    let parts = ["not confluent", "`l1` overlaps itself", "f(f(f(X0)))", "g(f(X0)) = f(g(X0))"];
    assert_refused(&file(&["f(f(X)) = g(X)"]), &parts);
    assert_refused(&file(&["g(a) = b", "g(X) = c"]), &["`l2` overlaps `l1`", "axiom, "]);
    // Only the extensions of these overlap.
    let sums = [COMMUTATIVE, ASSOCIATIVE, "f(a,b) = c", "f(a,d) = e"];
    assert_refused(&file(&sums), &["`l4` overlaps `l3`", "f(c,d)", "f(b,e)"]);
}

#[test]
fn following_the_suggestions_completes_abelian_groups() {
    let mut text = file(&[COMMUTATIVE, ASSOCIATIVE, "f(X,e) = X", "f(X,i(X)) = e"]);
    let mut added = 0;
    while let Err(refusal) = Laws::parse("group.laws", &text) {
        let message = refusal.to_string();
        assert!(message.contains("not confluent") && added < 8, "{text}{message}");
        text = format!("{text}{}\n", message.lines().last().unwrap());
        added += 1;
    }
    let report = Laws::parse("group.laws", &text).unwrap().report().to_string();
    assert!(added >= 3 && report.contains("i(i(X0)) -> X0"), "{report}");
}

#[test]
fn a_typed_suggestion_is_typed() {
    let text = "tff(s, type, s: $tType). tff(f, type, f: s > s). tff(g, type, g: s > s).
        tff(l, axiom, ![X: s]: f(f(X)) = g(X)).";
    let message = Laws::parse("t.laws", text).map(drop).unwrap_err().to_string();
    assert!(Laws::parse("t.laws", &format!("{text}{}", message.lines().last().unwrap())).is_ok());
}

#[test]
fn refuses_what_is_no_law_at_its_place() {
    for law in ["p(X)", "f(X) != X", "f(X) = X | f(X) = a", "$true"] {
        assert_refused(&file(&["g(e) = e", law]), &["test.laws:2:16: a law is one equation"]);
    }
    assert_refused("fof(l, axiom, ?[X]: f(X) = X).", &["a law is one equation"]);
    assert_refused("fof(l, conjecture, ![X]: f(X) = X).", &["test.laws:1:20", "a conjecture"]);
    assert_refused("thf(f, type, f: $i > $i). thf(l, axiom, f = f).", &["first-order"]);
    assert_refused(&file(&["f(X,\"e\") = X"]), &["distinct object"]);
    assert_refused(&file(&["f(X) = "]), &["test.laws:1:"]);
    assert_refused("% nothing", &["test.laws has no law"]);
    assert_refused(&file(&["f(X,Y) = f(X,Y)"]), &["nothing to build in"]);
}

#[test]
fn states_its_limits() {
    assert_refused(&file(&["f(X) = X"; 65]), &["test.laws:65:1: a file has at most 64 laws"]);
    let tower = format!("{}X{} = X", "f(".repeat(64), ")".repeat(64));
    assert_refused(&file(&[&tower]), &["at most 64 symbols and variables"]);
    let many: Vec<_> = (0..33).map(|number| format!("f{number}(X) = X")).collect();
    let many: Vec<_> = many.iter().map(String::as_str).collect();
    assert_refused(&file(&many), &["test.laws:33:", "at most 32 symbols"]);
    load(&many[..32]);
}

#[test]
fn the_source_loads_as_the_same_theory_whatever_the_comments_and_names() {
    let text =
        "% Sums.\nfof(c, axiom, ![A,B]: '+'(A,B) = '+'(B,A)). cnf(u, axiom, '+'(X,'0') = X).";
    let laws = Laws::parse("a.laws", text).unwrap();
    let again = Laws::parse("a.laws", laws.source().unwrap()).unwrap();
    assert_eq!((again.source(), again.laws()), (laws.source(), laws.laws()));
    assert_eq!(laws.laws(), ["op1(X0,X1) = op1(X1,X0)", "op1(X0,op2) = X0"]);
}
