//! Decompose, Bind and ReflDel, and the two rules of standard superposition that replace them.

use delsup_core::testing::{Calculus, calculus};
use delsup_fo::{Bind, Delayed, Eager, Fingerprint};

use crate::{SORTS, theories};

fn rule(name: &str) -> Calculus {
    calculus(Delayed).rule(name)
}

#[test]
fn decompose_splits_arguments() {
    let premise = ["p(X) | [f(X,a,c) != f(b,Y,c)]"];
    let conclusion = ["p(X) | [X != b] | [a != Y] | [c != c]"];
    calculus(Delayed).on(premise).gives(conclusion);
    calculus(Fingerprint).on(premise).gives(conclusion);
    calculus(Bind).on(premise).gives(["p(b)"]);
}

#[test]
fn decompose_takes_one_step_even_towards_a_clash() {
    rule("decompose").on(["f(g(a)) != f(g(b))"]).gives(["g(a) != g(b)"]);
}

#[test]
fn decompose_needs_a_disequation_of_different_terms_with_one_head() {
    for premise in ["f(X) != g(X)", "f(X) != f(X)", "X != Y", "f(X) = f(a)", "~p(X)"] {
        rule("decompose").on([premise]).gives_nothing();
    }
}

#[test]
fn decompose_needs_an_eligible_literal() {
    rule("decompose").on(["p | f(a) != f(b)"]).gives_nothing();
    rule("decompose").on(["[a != b] | f(a) != f(b)"]).gives_nothing();
}

#[test]
fn bind_substitutes_for_a_variable_on_either_side() {
    rule("bind").on(["p(X,Y) | [X != f(Y)]"]).gives(["p(f(Y),Y)"]);
    rule("bind").on(["p(X,Y) | [f(Y) != X]"]).gives(["p(f(Y),Y)"]);
    rule("bind").on(["p(X,Y) | [X != Y]"]).gives(["p(X,X)"]);
    rule("bind").on(["X != a"]).gives(["$false"]);
    rule("bind").declaring(SORTS).on(["of_s(X) | [X != z]"]).gives(["of_s(z)"]);
}

#[test]
fn bind_needs_a_variable_that_is_not_in_the_other_side() {
    for premise in ["X != f(g(X))", "X != X", "f(X) != f(a)", "X = a"] {
        rule("bind").on([premise]).gives_nothing();
    }
}

#[test]
fn bind_needs_a_literal_that_is_eligible_after_binding() {
    rule("bind").on(["p(X) | X != a"]).gives_nothing();
    rule("bind").on(["[a != b] | X != c"]).gives_nothing();
    rule("bind").on(["X != a | c = b"]).gives_nothing();
    rule("bind").on(["X != d | c = b"]).gives(["c = b"]);
}

#[test]
fn refl_del_is_an_inference_on_eligible_literals() {
    for refl_del in theories().map(|theory| calculus(theory).rule("refl_del")) {
        refl_del.on(["p(X) | [f(X) != f(X)]"]).gives(["p(X)"]);
        refl_del.on(["a != a | a != a"]).gives(["a != a"; 2]);
        for premise in ["p | a != a", "[a != b] | c != c", "f(X) != f(Y)", "a = a"] {
            refl_del.on([premise]).gives_nothing();
        }
    }
}

#[test]
fn refl_del_is_a_simplification_on_any_literal() {
    for refl_del in theories().map(|theory| calculus(theory).rule("refl_del")) {
        refl_del.on(["p | a != a | X != X"]).simplifies_to(["p"]);
        refl_del.on(["a != a"]).simplifies_to(["$false"]);
    }
}

#[test]
fn eq_res_unifies_in_full() {
    calculus(Eager).on(["~p(X,Y) | [f(X,g(X)) != f(a,Y)]"]).gives(["~p(a,g(a))"]);
}

#[test]
fn eq_res_needs_a_unifier_and_a_literal_that_is_eligible_under_it() {
    let eq_res = calculus(Eager).rule("eq_res");
    let no_unifier = ["f(a) != f(b)", "f(X,X) != f(Y,g(Y))", "~p(X)"];
    let other_rules = ["f(X) = f(a)", "f(X) != f(X)"];
    let not_eligible = ["p | f(X) != f(a)", "[a != b] | X != c", "f(X) != f(a) | f(b) = a"];
    for premise in no_unifier.iter().chain(&other_rules).chain(&not_eligible) {
        eq_res.on([premise]).gives_nothing();
    }
}

#[test]
fn var_elim_is_cautious_unless_the_strategy_is_bold() {
    for var_elim in [calculus(Eager), calculus(Bind)].map(|it| it.rule("var_elim")) {
        var_elim.on(["p(X,Y) | X != Y"]).simplifies_to(["p(X,X)"]);
        var_elim.on(["p(Y) | f(Y) != X"]).simplifies_to(["p(Y)"]);
        var_elim.on(["p(X) | X != f(a)"]).stay();
        let bold = var_elim.strategy("bold=on");
        bold.on(["p(X) | X != f(a)"]).simplifies_to(["p(f(a))"]);
        bold.on(["p | X != f(X)", "q | X = a"]).stay();
    }
}

#[test]
fn var_elim_is_no_part_of_the_bare_calculus() {
    calculus(Eager).on(["~p(X,Y) | X != Y"]).gives_nothing();
}
