//! Sup and VSup.

use delsup_core::testing::{Calculus, calculus};
use delsup_fo::{Bind, Delayed, Eager, Fingerprint};

use crate::{SORTS, theories};

fn delayed() -> Calculus {
    calculus(Delayed).rule("sup")
}

fn eager() -> Calculus {
    calculus(Eager).rule("sup")
}

/// Where there is nothing to delay, the theories agree.
#[track_caller]
fn all_give(rule: &str, premises: &[&str], conclusions: &[&str]) {
    for theory in theories() {
        calculus(theory).rule(rule).on(premises).gives(conclusions);
    }
}

#[test]
fn sup_leaves_the_arguments_as_constraints() {
    let from_itself = "t = t | [g(b) != g(b)] | [Y != Z]";
    delayed()
        .on(["f(X,g(X)) != t", "f(g(b),Y) = t"])
        .gives(["t != t | [X != g(b)] | [g(X) != Y]", from_itself]);
}

#[test]
fn sup_keeps_the_other_literals_whichever_premise_is_older() {
    let (from, into) = ("c = b | b = a", "p(c) | b != a");
    all_give("sup", &[from, into], &["p(b) | b != a | b = a"]);
    all_give("sup", &[into, from], &["p(b) | b != a | b = a"]);
}

#[test]
fn sup_replaces_one_occurrence_unless_it_is_simultaneous() {
    let premises = ["b = a", "q(b,b) | p(b)"];
    all_give("sup", &premises, &["q(a,b) | p(b)", "q(b,a) | p(b)"]);
    delayed().simplifying().on(premises).gives(["q(a,a) | p(a)"]);
}

#[test]
fn sup_renames_its_premises_apart() {
    eager().on(["f(X,a) = X", "p(f(b,X),X)"]).gives(["p(b,a)"]);
}

#[test]
fn sup_overlaps_a_clause_with_itself() {
    eager().on(["f(f(X)) = g(X)"]).gives(["f(g(X)) = g(f(X))"]);
}

#[test]
fn sup_on_atoms_is_resolution() {
    let premises = ["q(a) | p", "~q(X) | b = X"];
    delayed().on(premises).gives(["$true != $true | p | b = X | [a != X]"]);
    eager().simplifying().on(premises).gives(["p | b = a"]);
}

#[test]
fn sup_needs_one_top_symbol() {
    all_give("sup", &["f(a) = a", "p(g(a))"], &[]);
}

#[test]
fn sup_never_goes_into_a_variable() {
    all_give("sup", &["b = a", "~p(X)"], &[]);
}

#[test]
fn sup_needs_a_strictly_eligible_equation() {
    all_give("sup", &["c = a | q", "p(c)"], &[]);
    all_give("sup", &["c = a | c = a", "p(c)"], &[]);
    all_give("sup", &["c = a | [b != a]", "p(c)"], &[]);
    all_give("sup", &["c != a", "p(c)"], &[]);
}

#[test]
fn sup_needs_an_eligible_target() {
    all_give("sup", &["b = a", "p(b) | q(c)"], &[]);
    all_give("sup", &["b = a", "[~p(c)] | q(b)"], &[]);
    all_give("sup", &["b = a", "[~p(b)] | q(b)"], &["~p(a) | q(b)"]);
}

#[test]
fn sup_needs_strictness_only_of_a_positive_target() {
    all_give("sup", &["b = a", "p(b) | p(b)"], &[]);
    all_give("sup", &["b = a", "~p(b) | ~p(b)"], &["~p(a) | ~p(b)"; 2]);
}

#[test]
fn sup_ignores_smaller_sides() {
    all_give("sup", &["b = a", "p(a)"], &[]);
    all_give("sup", &["b = a", "f(c) != b"], &[]);
    all_give("sup", &["b = a", "b != b"], &[]);
}

#[test]
fn sup_goes_only_into_the_greater_clause() {
    all_give("sup", &["c = a", "c = b"], &["a = b"]);
    all_give("sup", &["c = a", "c = a"], &[]);
    delayed().on(["f(c) = a", "f(b) != a"]).gives_nothing();
    delayed().on(["f(b) = a", "f(c) != a"]).gives(["a != a | [b != c]"]);
}

#[test]
fn sup_orients_the_equation_after_unification() {
    eager().on(["f(X,Y) = f(Y,X)", "p(f(a,b))"]).gives_nothing();
    eager().on(["f(X,Y) = f(Y,X)", "p(f(a,a))"]).gives_nothing();
    eager().on(["f(X,Y) = f(Y,X)", "p(f(b,a))"]).gives(["p(f(a,b))"; 2]);
}

#[test]
fn sup_orients_the_target_after_unification() {
    eager().on(["f(a,b) = c", "f(X,Y) != f(Y,X)"]).gives_nothing();
    eager().on(["f(b,a) = c", "f(X,Y) != f(Y,X)"]).gives(["c != f(a,b)"; 2]);
}

#[test]
fn sup_judges_eligibility_after_unification() {
    let from = |goal| eager().simplifying().on(["p(X,Y) | p(Y,X)", goal]);
    from("~p(a,b)").gives_nothing();
    from("~p(a,a)").gives_nothing();
    from("~p(b,a)").gives(["p(a,b)"; 2]);
    let into = |fact| eager().simplifying().on([fact, "~p(X,Y) | ~p(Y,X)"]);
    into("p(a,b)").gives_nothing();
    into("p(a,a)").gives(["~p(a,a)"; 2]);
}

#[test]
fn sup_follows_the_ordering() {
    let premises = ["f(f(a)) = g(a)", "p(f(f(a)),g(a))"];
    eager().strategy("order=kbo").on(premises).gives(["p(g(a),g(a))"]);
    eager().strategy("order=lpo").on(premises).gives(["p(f(f(a)),f(f(a)))"]);
}

#[test]
fn the_theories_differ_in_how_far_they_unify() {
    let premises = ["f(a,b,g(c)) = a", "~p(f(X,b,g(Y)),X,Y)"];
    let delayed_conclusion = "~p(a,X,Y) | [a != X] | [b != b] | [g(c) != g(Y)]";
    eager().on(premises).gives(["~p(a,a,c)"]);
    delayed().on(premises).gives([delayed_conclusion]);
    calculus(Fingerprint).on(premises).gives([delayed_conclusion]);
    calculus(Bind).on(premises).gives(["~p(a,a,Y) | [g(c) != g(Y)]"]);
}

#[test]
fn the_theories_differ_in_which_clashes_they_see() {
    let near = ["f(a) = a", "p(f(b))"];
    delayed().on(near).gives(["p(a) | [a != b]"]);
    calculus(Fingerprint).on(near).gives_nothing();
    calculus(Bind).on(near).gives_nothing();
    let far = ["f(g(g(a))) = a", "p(f(g(g(b))))"];
    calculus(Fingerprint).on(far).gives(["p(a) | [g(g(a)) != g(g(b))]"]);
    calculus(Bind).on(far).gives(["p(a) | [g(g(a)) != g(g(b))]"]);
    eager().on(far).gives_nothing();
}

#[test]
fn a_cycle_stays_as_a_constraint_under_fo_bind() {
    let premises = ["p(X,X)", "~p(Y,f(Y))"];
    calculus(Bind).simplifying().on(premises).gives(["[Y != f(Y)]"]);
    eager().on(premises).gives_nothing();
}

#[test]
fn constraints_are_superposed_into() {
    delayed().on(["b = a", "p | [f(b) != f(a)]"]).gives(["p | [f(a) != f(a)]"]);
}

#[test]
fn vsup_instantiates_the_variable() {
    all_give("vsup", &["X = a | X = b", "p(c)"], &["p(b) | c = a"]);
    let vsup = calculus(Delayed).rule("vsup").precedence(["c", "a"]);
    vsup.on(["X = c", "f(a,c) != t"]).gives(["f(c,c) != t", "c != t"]);
}

#[test]
fn vsup_respects_sorts_and_leaves_atoms_alone() {
    for theory in theories() {
        let vsup = calculus(theory).rule("vsup").declaring(SORTS);
        vsup.on(["X = a", "of_s(z)", "q"]).gives_nothing();
        vsup.on(["X = y", "of_s(z)", "p(zz)"]).gives(["of_s(y)"]);
    }
}

#[test]
fn vsup_never_goes_into_a_variable() {
    all_give("vsup", &["X = a", "~p(Y)"], &[]);
}

#[test]
fn vsup_orients_the_equation_after_binding() {
    all_give("vsup", &["X = b", "p(a,b,c)"], &["p(a,b,b)"]);
}

#[test]
fn vsup_needs_a_strictly_eligible_instance() {
    all_give("vsup", &["X = a | c = b", "p(b,d)"], &["p(b,a) | c = b"]);
    all_give("vsup", &["X = a | b = a", "p(b)"], &[]);
    all_give("vsup", &["X = a | [a != a]", "p(b)"], &[]);
}

#[test]
fn vsup_needs_an_eligible_target_on_a_greater_side() {
    all_give("vsup", &["X = a", "p(b) | q(a)"], &[]);
    all_give("vsup", &["X = a", "p(b) | p(b)"], &[]);
    all_give("vsup", &["X = a", "c != b"], &["a != b"]);
}

#[test]
fn vsup_goes_only_into_the_greater_clause() {
    all_give("vsup", &["X = b", "c = a"], &[]);
    all_give("vsup", &["X = a", "c = b"], &["a = b"]);
}
