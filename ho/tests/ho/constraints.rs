//! Unification in superposition, the rules that work constraints off, and matching.

use crate::rules;

#[test]
fn superposition_solves_patterns_and_delays_the_rest() {
    let sup = rules(&["sup"]).simplifying();
    sup.on(["q @ (k @ (^[Y:$i]: (h @ Y @ a)))", "[~(q @ (k @ F))] | (p @ (F @ b))"])
        .gives(["p @ (h @ b @ a)"]);
    sup.on(["p @ (f @ a)", "~(p @ (F @ a))"]).gives(["[(F @ a) != (f @ a)]"]);
    sup.clone().strategy("without=delay").on(["p @ (f @ a)", "~(p @ (F @ a))"]).gives_nothing();
}

#[test]
fn depth_takes_branching_steps_at_once() {
    let sup = rules(&["sup"]).simplifying().depth(2);
    let premises = ["p @ (f @ a)", "[~(p @ (F @ a))] | ((F @ b) = c)"];
    let unifiers = ["(f @ a) = c", "(f @ b) = c"];
    sup.clone().strategy("bold=on,without=curry").on(premises).gives(unifiers);
    let whole = "[(F @ a) != (f @ a)] | ((F @ b) = c)";
    sup.strategy("without=curry").on(premises).gives([unifiers[0], unifiers[1], whole]);
}

#[test]
fn generalise_abstracts_every_occurrence() {
    let premise = ["[(F @ a) != (h @ a @ (g @ a))] | (p @ (F @ b))"];
    rules(&["generalise"]).on(premise).gives_nothing();
    rules(&["generalise"]).depth(1).on(premise).gives(["p @ (h @ b @ (g @ b))"]);
}

#[test]
fn clashing_functions_become_a_constraint() {
    let (sup, premises) = (rules(&["sup"]).simplifying(), ["p @ (k @ g)", "~(p @ (k @ f))"]);
    sup.on(premises).gives(["[f != g]"]);
    sup.strategy("without=ext_sup").on(premises).gives_nothing();
}

#[test]
fn imitate_gives_each_argument_its_own_variable() {
    rules(&["imitate"]).on(["[(F @ a) != (h @ b @ c)]"]).gives(["(G @ a) != b | (H @ a) != c"]);
}

#[test]
fn project_has_a_conclusion_for_each_argument_of_the_right_sort() {
    let project = rules(&["project"]);
    project
        .on(["[(F @ a @ r @ b) != a] | (p @ (F @ c @ s @ b))"])
        .gives(["p @ c", "b != a | (p @ b)"]);
    project.on(["[(F @ f) != (f @ a)]"]).gives(["(G @ f) != a"]);
}

#[test]
fn curry_is_no_part_of_the_sketch() {
    let premise = ["[(F @ X) != (h @ a @ b)] | (p @ (F @ (f @ X)))"];
    rules(&["curry"]).on(premise).gives_nothing();
    rules(&["curry"]).depth(1).on(premise).gives(["p @ (h @ a @ (f @ b))"]);
}

#[test]
fn bind_prunes_and_never_captures() {
    let bind = rules(&["bind"]);
    bind.on(["[(^[Y:$i]: X) != (^[Y:$i]: (f @ (G @ Y)))] | (p @ (h @ X @ (G @ a)))"])
        .gives(["p @ (h @ (f @ Z) @ Z)"]);
    bind.on(["[(^[Y:$i]: X) != (^[Y:$i]: Y)]"]).gives_nothing();
    bind.on(["[X != (f @ X)]"]).gives_nothing();
}

#[test]
fn decompose_keeps_a_clash_only_if_a_binding_revealed_it() {
    let decompose = rules(&["decompose"]);
    decompose.on(["[(h @ (F @ a) @ (k @ F)) != (h @ c @ (k @ f))]"]).gives(["(f @ a) != c"]);
    decompose.on(["[(h @ (f @ a) @ X) != (h @ c @ b)]"]).gives_nothing();
}

#[test]
fn flex_flex_literals_wait_until_nothing_else_is_left() {
    rules(&["imitate", "project", "bind", "sup"])
        .on(["(F @ a) != (G @ b)", "b = a"])
        .gives_nothing();
    let flex_flex = rules(&["flex_flex"]);
    flex_flex.on(["(F @ a) != (G @ b) | (F @ X) != X"]).simplifies_to(["$false"]);
    flex_flex.on(["(F @ a) != (G @ b) | (p @ (F @ a))"]).stay();
}

#[test]
fn nothing_is_superposed_below_a_variable() {
    let sup = rules(&["sup"]).strategy("without=flex_sup");
    sup.on(["b = a", "~(p @ (F @ b))"]).gives_nothing();
    sup.on(["b = a", "~(p @ (k @ (^[Y:$i]: (h @ Y @ b))))"])
        .gives(["~(p @ (k @ (^[Y:$i]: (h @ Y @ a))))"]);
}

#[test]
fn rewriting_matches_patterns_and_prefixes() {
    let rule = "(k @ (^[Y:$i]: (f @ (F @ Y)))) = (k @ F)";
    let demodulation = rules(&["demodulation", "ho_match"]);
    demodulation
        .on([rule, "p @ (k @ (^[Y:$i]: (f @ (h @ Y @ Y))))"])
        .simplifies_to([rule, "p @ (k @ (^[Y:$i]: (h @ Y @ Y)))"]);
    let premises = ["p @ (F @ a)", "p @ (h @ b @ a)"];
    rules(&["subsumption"]).on(premises).stay();
    rules(&["subsumption", "ho_match"]).on(premises).simplifies_to([premises[0]]);
}

#[test]
fn a_flex_atom_that_grows_blocks_no_other_literal() {
    let big = "(^[Y:$i]: (q @ (h @ (h @ Y @ Y) @ (h @ Y @ (h @ Y @ Y)))))";
    let sup = rules(&["sup"]).simplifying().strategy("without=delay");
    let sup = sup.declaring("thf(e, type, e: ($i > $o) > $i).");
    sup.on(["~(P @ a) | (p @ (e @ P))".to_owned(), format!("[~(p @ (e @ {big}))]")])
        .gives([format!("~({big} @ a)")]);
}
