//! Core's simplifications, which are the same for every theory.

use delsup_core::testing::calculus;
use delsup_fo::{Delayed, Eager, Fingerprint};

use crate::{SORTS, theories};

/// `by` turns `clause` into `results`, both forward and backward.
#[track_caller]
fn simplifies(rule: &str, by: &str, clause: &str, results: &[&str]) {
    for theory in theories() {
        let test = calculus(theory).rule(rule).declaring(SORTS);
        test.on([by, clause]).simplifies_to([&[by], results].concat());
        test.on([clause, by]).simplifies_to([&[by], results].concat());
    }
}

#[track_caller]
fn spares(rule: &str, by: &str, clause: &str) {
    simplifies(rule, by, clause, &[clause]);
}

#[test]
fn demodulation_reaches_a_normal_form_in_every_literal() {
    let clause = "p(f(f(a))) | f(b) != c | g(f(Y)) = a";
    simplifies("demodulation", "f(X) = X", clause, &["p(a) | b != c | g(Y) = a"]);
}

#[test]
fn demodulation_uses_a_new_equation_on_old_normal_forms() {
    calculus(Eager)
        .on(["d = c", "p(f(d))", "f(c) = b", "q(f(d))", "b = a"])
        .simplifies_to(["d = c", "p(a)", "f(c) = a", "q(a)", "b = a"]);
}

#[test]
fn demodulation_needs_a_positive_unit_that_matches() {
    spares("demodulation", "f(a) = a", "p(f(X))");
    spares("demodulation", "f(X,X) = a", "p(f(a,b))");
    spares("demodulation", "b = a | q", "p(b)");
    spares("demodulation", "b != a", "p(b)");
}

#[test]
fn demodulation_only_makes_terms_smaller() {
    spares("demodulation", "b = a", "p(a)");
    let clause = "p(f(b,a),f(a,b),f(X,Y))";
    simplifies("demodulation", "f(X,Y) = f(Y,X)", clause, &["p(f(a,b),f(a,b),f(X,Y))"]);
}

#[test]
fn demodulation_respects_sorts_and_leaves_atoms_alone() {
    simplifies("demodulation", "X = a", "of_s(z) | p(b) | q", &["of_s(z) | p(a) | q"]);
}

#[test]
fn demodulation_at_the_top_of_an_equation_needs_a_greater_clause() {
    spares("demodulation", "f(X) = b", "f(c) = a");
    simplifies("demodulation", "f(X) = b", "f(a) = c", &["b = c"]);
    simplifies("demodulation", "f(X) = b", "f(c) != a", &["b != a"]);
    simplifies("demodulation", "f(X) = b", "f(c) = a | p", &["b = a | p"]);
    spares("demodulation", "f(X) = b", "f(c) = a | b = a");
    let bold = calculus(Eager).rule("demodulation").strategy("bold=on");
    bold.on(["f(X) = b", "f(c) = a"]).simplifies_to(["f(X) = a", "b = a"]);
}

#[test]
fn constraints_are_rewritten() {
    calculus(Delayed).on(["b = a", "p | [f(b) != f(a)]"]).simplifies_to(["b = a", "p"]);
}

#[test]
fn subsumption_deletes_a_clause_that_holds_an_instance() {
    simplifies("subsumption", "p(X)", "p(a) | q", &[]);
    simplifies("subsumption", "p(X,Y) | ~q(Y)", "~q(a) | r | ~q(b) | p(c,b)", &[]);
    simplifies("subsumption", "f(X) != X | p(X)", "p(a) | a != f(a)", &[]);
    simplifies("subsumption", "p(X) | q(Y)", "q(Z) | p(W)", &[]);
}

#[test]
fn subsumption_needs_one_matcher_and_equal_signs() {
    spares("subsumption", "p(X) | q(X)", "p(a) | q(b)");
    spares("subsumption", "p(X) | q(X)", "p(a) | ~q(a)");
    spares("subsumption", "p(a)", "p(X) | q");
    spares("subsumption", "X = Y", "z = y | p");
}

#[test]
fn subsumption_is_on_multisets() {
    spares("subsumption", "p(X) | p(Y)", "p(a) | q");
    spares("subsumption", "p(X,Y) | p(Y,X)", "p(a,a)");
}

#[test]
fn a_unit_equation_counts_in_a_context() {
    let (subsumption, resolution) = ("subsumption", "subsumption_resolution");
    let test = |rule, unit, clause| calculus(Delayed).rule(rule).on([unit, clause]);
    test(subsumption, "b = a", "f(c,b) = f(c,a) | p").simplifies_to(["b = a"]);
    test(resolution, "b = a", "f(c,b) != f(c,a) | p").simplifies_to(["b = a", "p"]);
    test(subsumption, "b = a", "f(c,b) = f(d,a) | p").stay();
    test(subsumption, "b != a", "f(b) != f(a) | p").stay();
    test(resolution, "b != a", "f(b) = f(a) | p").stay();
}

#[test]
fn subsumption_resolution_deletes_a_literal() {
    let rule = "subsumption_resolution";
    simplifies(rule, "p(X)", "~p(a) | q | ~p(b)", &["q"]);
    simplifies(rule, "p(X) | q(X)", "~p(a) | q(a) | r", &["q(a) | r"]);
    simplifies(rule, "f(X) != X | q(X)", "a = f(a) | q(a)", &["q(a)"]);
    calculus(Delayed).on(["p(X)", "~p(a)"]).simplifies_to(["$false"]);
    calculus(Delayed).on(["~p(a)", "p(X)"]).simplifies_to(["$false"]);
}

#[test]
fn subsumption_resolution_turns_one_literal_under_one_matcher() {
    let rule = "subsumption_resolution";
    spares(rule, "p(X) | q(X)", "~p(a) | q(b)");
    spares(rule, "p(X) | q(X)", "~p(a) | ~q(a)");
    spares(rule, "p(X) | p(f(X))", "~p(a) | ~p(f(a))");
    spares(rule, "~p(X) | p(f(Y))", "p(f(a)) | q");
    spares(rule, "p(a)", "~p(X) | q");
}

#[test]
fn tautologies_and_repeated_literals_go() {
    let padding: String = (0..30).map(|number| format!(" | r{number}")).collect();
    for padding in ["", &padding] {
        let test = |clause| calculus(Delayed).on([format!("{clause}{padding}")]);
        for tautology in ["f(X) = f(X) | q", "p(X) | q | ~p(X)", "a = b | b != a"] {
            test(tautology).simplifies_to([""; 0]);
        }
        test("a = b | p(X) | b = a | p(X)").simplifies_to([format!("a = b | p(X){padding}")]);
        test("p(X) | ~p(Y) | p(Z) | g(X,Z) = f(Y)").stay();
    }
}

#[test]
fn condensation_merges_a_literal_whose_variables_are_its_own() {
    let test = |clause| calculus(Delayed).on([clause]);
    test("p(X,Y) | p(a,Y) | q(Y)").simplifies_to(["p(a,Y) | q(Y)"]);
    test("p(X) | p(a) | q(X)").stay();
    test("p(X) | ~p(a)").stay();
    test("X != a | b != a").stay();
}

#[test]
fn no_simplification_of_the_delayed_calculi_unifies() {
    let clauses = [
        "p(X) | X != a",
        "p | X != a",
        "p(X,Y) | X != Y",
        "X != a",
        "p | f(X) != f(a)",
        "p | f(a) != f(b)",
        "p | [X != a] | [f(Y) != f(a)]",
    ];
    for delayed in [calculus(Delayed), calculus(Fingerprint)] {
        for clause in clauses {
            delayed.on([clause]).stay();
            delayed.clone().strategy("bold=on").on([clause]).stay();
        }
    }
}
