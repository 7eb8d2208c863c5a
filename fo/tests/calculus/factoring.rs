//! EqFact and VEqFact.

use delsup_core::testing::calculus;
use delsup_fo::{Bind, Delayed, Eager};

use crate::{SORTS, theories};

#[track_caller]
fn all_give(rule: &str, premise: &str, conclusions: &[&str]) {
    for theory in theories() {
        calculus(theory).rule(rule).declaring(SORTS).on([premise]).gives(conclusions);
    }
}

#[test]
fn eq_fact_leaves_the_arguments_as_constraints() {
    calculus(Delayed)
        .rule("eq_fact")
        .on(["f(X) = a | f(b) = c"])
        .gives(["f(X) = a | a != c | [b != X]", "f(b) = c | c != a | [X != b]"]);
}

#[test]
fn eq_fact_keeps_the_eligible_literal_and_the_rest() {
    all_give("eq_fact", "c = a | c = b | b = a", &["c = b | b != a | b = a"]);
}

#[test]
fn eq_fact_needs_no_strictness() {
    all_give("eq_fact", "c = a | c = a", &["c = a | a != a"; 2]);
}

#[test]
fn eq_fact_factors_atoms() {
    let premise = ["p(X) | p(a)"];
    calculus(Eager).rule("eq_fact").on(premise).gives(["p(a) | $true != $true"; 2]);
    calculus(Eager).rule("eq_fact").simplifying().on(premise).gives(["p(a)"; 2]);
}

#[test]
fn eq_fact_needs_an_eligible_literal() {
    all_give("eq_fact", "c = b | c = a | p", &[]);
    all_give("eq_fact", "c = b | c = a | [a != b]", &[]);
}

#[test]
fn eq_fact_judges_eligibility_after_unification() {
    for eq_fact in [calculus(Eager), calculus(Bind)].map(|it| it.rule("eq_fact")) {
        eq_fact.on(["f(X) = a | f(b) = c"]).gives(["f(b) = c | c != a"]);
    }
}

#[test]
fn eq_fact_needs_two_equations_with_one_top_symbol() {
    all_give("eq_fact", "f(c) = a | f(a) != b", &[]);
    all_give("eq_fact", "g(a) = a | f(a) = b", &[]);
}

#[test]
fn eq_fact_ignores_smaller_sides() {
    all_give("eq_fact", "c = b | b = a", &[]);
    calculus(Delayed)
        .rule("eq_fact")
        .on(["f(c) = a | f(a) = f(b)"])
        .gives(["f(c) = a | a != f(a) | [b != c]"]);
}

#[test]
fn veq_fact_binds_either_side_and_keeps_the_eligible_instance() {
    all_give("veq_fact", "X = a | c = b", &["c = b | b != a"]);
    all_give("veq_fact", "X = b | c = a", &["c = b | b != a"]);
}

#[test]
fn veq_fact_needs_an_eligible_literal() {
    all_give("veq_fact", "X = a | c = b | [a != b]", &[]);
    all_give("veq_fact", "X = a | c = b | d = a", &["d = a | a != a | c = b"; 2]);
}

#[test]
fn veq_fact_orients_both_equations_after_binding() {
    all_give("veq_fact", "X = d | c = a", &[]);
    all_give("veq_fact", "X = c | c = b", &[]);
    all_give("veq_fact", "X = a | c = c", &[]);
}

#[test]
fn veq_fact_needs_a_unifier() {
    all_give("veq_fact", "f(X) = a | X = b", &[]);
    all_give("veq_fact", "X = a | z = y", &[]);
    all_give("veq_fact", "X = a | p", &[]);
}
