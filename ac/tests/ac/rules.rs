//! These premises give exactly these conclusions.

use delsup_ac::{Delayed, Eager};
use delsup_core::testing::Calculus;

use crate::{modulo_ac, theories};

const INFERENCES: [&str; 4] = ["ac_cancel", "ac_pair", "ac_assign", "ac_split"];

/// At depth 0 a rule takes its own step, and no other that branches.
fn rule(name: &str) -> Calculus {
    modulo_ac(Delayed::default()).depth(0).rule(name)
}

#[test]
fn cancel_takes_out_each_common_copy() {
    let cancel = rule("ac_cancel");
    cancel.on(["p(X) | [f(a,f(X,Y)) != f(a,f(Z,W))]"]).gives(["p(X) | [f(X,Y) != f(Z,W)]"]);
    cancel.on(["p(X) | [f(a,X) != f(a,f(a,b))]"]).gives(["p(f(a,b))"]);
    cancel.on(["p(X) | [f(a,X) != f(b,Y)]"]).gives_nothing();
    cancel.on(["p(X) | [f(a,X) != f(a,f(b,X))]"]).gives_nothing();
}

#[test]
fn pair_tries_each_partner_with_the_same_head() {
    let pair = rule("ac_pair");
    pair.on(["p(X,Y) | [f(g(X),Y) != f(g(a),f(g(b),c))]"])
        .gives(["p(a,f(g(b),c))", "p(b,f(g(a),c))"]);
    pair.on(["p(X,Y) | [f(g(X),Y) != f(h(a,a),Z)]"]).gives_nothing();
}

#[test]
fn assign_makes_a_rigid_summand_the_whole_of_a_variable_or_a_part() {
    let assign = rule("ac_assign");
    assign.on(["p(X,Y) | [f(a,X) != f(b,Y)]"]).gives(["p(b,a)", "p(f(b,Z),f(a,Z))"]);
    assign.on(["p(X,Y) | [f(X,Y) != f(Z,W)]"]).gives_nothing();
    assign.on(["p(X) | [f(g(X),Y) != f(X,a)]"]).gives_nothing();
}

#[test]
fn split_has_seven_ways() {
    let split = rule("ac_split");
    split.on(["p(X,Y,Z,W) | [f(X,Y) != f(Z,W)]"]).gives([
        "p(P,S,P,S)",
        "p(Q,R,R,Q)",
        "p(f(P,Q),S,P,f(Q,S))",
        "p(P,f(R,S),f(P,R),S)",
        "p(f(P,Q),R,f(P,R),Q)",
        "p(Q,f(R,S),R,f(Q,S))",
        "p(f(P,Q),f(R,S),f(P,R),f(Q,S))",
    ]);
    split.on(["p(X) | [f(X,Y) != f(Z,a)]"]).gives_nothing();
}

#[test]
fn branching_waits_for_cancellation() {
    let branching = rule("ac_pair").rule("ac_assign").rule("ac_split");
    branching.on(["p(X) | [f(U,f(X,Y)) != f(U,f(Z,W))]"]).gives_nothing();
    branching.on(["p(X) | [f(a,f(g(X),Y)) != f(a,f(g(b),W))]"]).gives_nothing();
}

#[test]
fn the_rules_need_an_eligible_disequation_between_sums_of_one_symbol() {
    for name in INFERENCES {
        for [left, right] in
            [["f(a,X)", "f(a,Y)"], ["f(g(X),Y)", "f(g(a),Z)"], ["f(X,Y)", "f(Z,W)"]]
        {
            rule(name).on([format!("{left} = {right}")]).gives_nothing();
            rule(name).on([format!("{left} != {right} | [b != c]")]).gives_nothing();
            rule(name).on([format!("{left} != {}", right.replace('f', "m"))]).gives_nothing();
        }
    }
}

#[test]
fn no_simplification_cancels() {
    for theory in theories() {
        modulo_ac(theory.clone()).on(["f(a,c) != f(b,c)"]).stay();
        modulo_ac(theory.clone()).on(["p(X) | f(a,X) != f(a,b)"]).stay();
        modulo_ac(theory).on(["f(b,c) = f(a,c)", "a != b"]).stay();
    }
}

#[test]
fn decompose_is_for_free_symbols() {
    let decompose = rule("decompose");
    decompose.on(["p(X) | [h(X,f(Y,Z)) != h(a,f(b,c))]"]).gives(["p(a) | [f(Y,Z) != f(b,c)]"]);
    decompose.on(["p(X) | [f(X,Y) != f(a,b)]"]).gives_nothing();
}

#[test]
fn discharge_needs_a_solvable_constraint_with_variables_of_its_own() {
    let discharge = rule("ac_discharge");
    discharge.on(["p(Z) | [f(X,X) != f(Y,a)]"]).simplifies_to(["p(Z)"]);
    discharge.on(["p(X) | [f(X,X) != f(Y,a)]"]).stay();
    discharge.on(["p(Z) | [f(X,X) != f(a,b)]"]).stay();
}

#[test]
fn eager_resolution_draws_a_conclusion_for_each_unifier() {
    let eq_res = modulo_ac(Eager::default()).rule("eq_res");
    eq_res.on(["p(X) | [f(X,Y) != f(a,f(a,b))]"]).gives(["p(a)", "p(b)", "p(f(a,a))", "p(f(a,b))"]);
    eq_res.on(["p(X) | [f(X,X) != f(a,b)]"]).gives_nothing();
}

#[test]
fn superposition_delays_a_hard_pair() {
    let premises = ["g(f(a,b)) = c", "~p(g(f(X,Y)),X)"];
    rule("sup").on(premises).gives(["~p(c,X) | [f(a,b) != f(X,Y)]"]);
    rule("sup").depth(1).on(premises).gives(["~p(c,a)", "~p(c,b)"]);
    modulo_ac(Eager::default()).rule("sup").on(premises).gives(["~p(c,a)", "~p(c,b)"]);
}

/// What the extension of `f(a,b) = c` gives with its own copy.
const WITH_ITSELF: &str = "f(c,X) = f(c,X)";

#[test]
fn an_extension_reaches_part_of_a_sum() {
    for theory in theories() {
        let sup = modulo_ac(theory).rule("sup");
        sup.on(["f(a,b) = c", "~p(f(a,f(d,b)))"]).gives(["~p(f(c,d))", WITH_ITSELF]);
        sup.on(["f(a,b) = c", "~p(m(a,m(d,b)))"]).gives([WITH_ITSELF]);
    }
}

#[test]
fn two_extensions_overlap() {
    for theory in theories() {
        let sup = modulo_ac(theory).rule("sup");
        sup.on(["f(a,b) = c", "f(b,d) = e"]).gives([
            "f(c,d) = f(a,e)",
            "f(c,f(d,X)) = f(a,f(e,X))",
            WITH_ITSELF,
            "f(e,X) = f(e,X)",
        ]);
    }
}

#[test]
fn rewriting_applies_to_part_of_a_sum() {
    for theory in theories() {
        for (by, clause, result) in [
            ("f(a,b) = c", "p(f(b,f(d,a)))", "p(f(c,d))"),
            ("f(X,g(X)) = e", "p(f(g(f(a,b)),f(a,f(b,Y))))", "p(f(e,Y))"),
            ("f(X,X) = X", "p(f(a,f(b,f(a,f(c,b)))))", "p(f(a,f(b,c)))"),
            ("f(X,e) = X", "p(f(a,f(e,f(b,e))))", "p(f(a,b))"),
            ("f(a,b) = c", "p(f(a,m(b,d)))", "p(f(a,m(b,d)))"),
            ("f(a,a) = c", "p(f(a,f(b,d)))", "p(f(a,f(b,d)))"),
        ] {
            let test = modulo_ac(theory.clone()).rule("demodulation");
            test.on([by, clause]).simplifies_to([by, result]);
            test.on([clause, by]).simplifies_to([by, result]);
        }
    }
}

#[test]
fn premises_do_not_rewrite_their_delayed_overlap() {
    let text = "cnf(c, axiom, f(X,Y) = f(Y,X)). cnf(a, axiom, f(f(X,Y),Z) = f(X,f(Y,Z))).
        cnf(one, axiom, f(X,a) = b). cnf(two, axiom, f(Y,c) = d). cnf(goal, axiom, b != d).";
    let clauses = delsup_core::Problem::parse(text).unwrap().clausify(&Default::default()).unwrap();
    let mut settings = delsup_core::Settings::default();
    (settings.unification_depth, settings.inference_limit) = (Some(0), Some(10_000));
    let theory = delsup_ac::Delayed::default();
    let search = delsup_core::Search::new(theory, &clauses, &Default::default(), &settings);
    assert_eq!(search.unwrap().run(), delsup_core::Stop::Refuted);
}

#[test]
fn two_overlaps_of_one_sum_do_not_block_each_other() {
    let text = "cnf(c, axiom, f(X,Y) = f(Y,X)). cnf(a, axiom, f(f(X,Y),Z) = f(X,f(Y,Z))).
        cnf(rule, axiom, f(a,f(b,X)) = X). cnf(fact, axiom, q(a)).
        cnf(goal, axiom, ~q(f(b,f(b,f(X,f(X,X)))))).";
    let clauses = delsup_core::Problem::parse(text).unwrap().clausify(&Default::default()).unwrap();
    for theory in theories() {
        let search = theory.start(&clauses, &"blocking=on".parse().unwrap(), &Default::default());
        assert_eq!(search.unwrap().run(), delsup_core::Stop::Refuted);
    }
}

#[test]
fn variables_are_not_merged_beside_a_constraint_between_sums() {
    let var_elim = rule("var_elim");
    var_elim.on(["X != Z | [f(c,Z) != f(X,f(Y,Y))]"]).stay();
    var_elim.on(["X != Z | [g(Z) != g(f(X,a))]"]).simplifies_to(["[g(X) != g(f(X,a))]"]);
}
