//! These premises give exactly these conclusions.

use delsup_core::testing::{Calculus, calculus};

use crate::{APPEND, INVOLUTION, PAIRS, XOR, load};

fn modulo(laws: &[&str]) -> Calculus {
    calculus(load(laws)).modulo(laws).depth(0)
}

#[test]
fn superposition_leaves_a_constraint() {
    let sup = modulo(&PAIRS).rule("sup");
    sup.on(["g(a) = b", "~p(g(fst(X)))"])
        .gives(["~p(b) | [a != fst(X)]", "~p(g(b)) | [g(a) != fst(X)]"]);
    sup.on(["g(a) = b", "~p(g(fst(h(X))))"]).gives_nothing();
}

#[test]
fn narrow_takes_one_step() {
    let narrow = modulo(&APPEND).rule("narrow");
    narrow
        .on(["p(X,Y) | [app(X,Y) != cons(a,nil)]"])
        .gives(["p(nil,cons(a,nil))", "p(cons(a,X),Y) | [app(X,Y) != nil]"]);
    narrow.on(["p(X) | [app(g(X),nil) != nil]"]).gives_nothing();
}

#[test]
fn narrow_also_unifies_the_sides_as_they_are() {
    let narrow = modulo(&["f(g(X)) = c"]).rule("narrow");
    narrow.on(["p(X) | [f(X) != f(a)]"]).gives(["p(a)"]);
    narrow.on(["p(X) | [f(X) != c]"]).gives(["p(g(X))"]);
}

#[test]
fn an_equation_overlaps_the_laws() {
    modulo(&INVOLUTION).rule("overlap").on(["f(a) = b"]).gives(["f(b) = a"]);
    let cipher = ["dec(enc(X,K),K) = X", "enc(dec(X,K),K) = X"];
    modulo(&cipher).depth(1).rule("overlap").on(["enc(c,c) = b"]).gives(["dec(b,c) = c"]);
    modulo(&PAIRS).rule("overlap").on(["pair(a,b) = c"]).gives(["fst(c) = a", "snd(c) = b"]);
    modulo(&PAIRS).rule("overlap").on(["g(a) = c"]).gives_nothing();
}

#[test]
fn an_equation_between_sums_overlaps_them_summand_by_summand() {
    modulo(&XOR).rule("overlap").on(["f(a,b) = c"]).gives(["f(a,c) = b", "f(b,c) = a"]);
}

#[test]
fn variants_are_drawn_only_for_an_equation_that_needs_them() {
    let variant = modulo(&APPEND).rule("variant");
    variant.on(["p(app(X,a))", "g(a) = b"]).gives_nothing();
    variant.on(["p(app(X,a))", "cons(a,a) = b"]).gives(["p(a)", "p(cons(X,app(Y,a)))"]);
}

#[test]
fn a_sealed_constraint_is_neither_rewritten_nor_superposed_into() {
    let clauses = ["g(a) = b", "p(X) | [f(X,g(a)) != c]"];
    modulo(&XOR).rule("sup").on(clauses).gives_nothing();
    modulo(&XOR).on(clauses).stay();
}

#[test]
fn subsumption_is_modulo_the_laws_but_spares_a_sealed_constraint() {
    modulo(&XOR).on(["p(f(X,a))", "p(b)"]).simplifies_to(["p(f(X,a))"]);
    modulo(&XOR).on(["f(X,a) != g(Y) | p(Y)", "[f(X,b) != g(Y)] | p(Y)"]).stay();
    modulo(&XOR).on(["f(h(X,Y),b) != f(g(X),f(X,Z))", "[f(h(a,Y),b) != f(g(a),h(Y,Y))]"]).stay();
    modulo(&XOR).on(["[f(X,a) != g(Y)] | p(Y)", "f(X,a) != g(b) | p(b)"]).stay();
}

#[test]
fn laws_are_found_under_any_names_and_as_often_as_they_occur() {
    let laws = ["u(u(X)) = X", "Y = v(v(Y))"];
    let narrow = calculus(load(&INVOLUTION)).modulo(laws).rule("narrow");
    narrow.on(["p(X) | [u(v(X)) != a]"]).gives(["p(v(u(a)))"]);
    narrow.on(["p(X) | [f(X) != a]"]).gives_nothing();
}

#[test]
fn with_a_law_missing_nothing_is_built_in() {
    calculus(load(&PAIRS)).rule("narrow").on([PAIRS[0], "p(X) | [fst(X) != a]"]).gives_nothing();
}
