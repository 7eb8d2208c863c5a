//! `group` and `ring`: detection, rules and unifiers.

use delsup_ac::{Group, Ring};
use delsup_core::testing::{Calculus, calculus};
use delsup_core::{Deadline, Problem};

const MONOID: [&str; 3] = ["s(X,Y) = s(Y,X)", "s(s(X,Y),Z) = s(X,s(Y,Z))", "s(X,o) = X"];
const INVERSE: &str = "s(X,n(X)) = o";
const BITS: &str = "s(X,X) = o";
const CANCELS: &str = "s(X,Z) != s(Y,Z) | X = Y";
const LEFT: &str = "m(X,s(Y,Z)) = s(m(X,Y),m(X,Z))";
const RIGHT: &str = "m(s(X,Y),Z) = s(m(X,Z),m(Y,Z))";
const WORDS: &str = "m(m(X,Y),Z) = m(X,m(Y,Z))";
const SWAPS: &str = "m(X,Y) = m(Y,X)";
const CONSTANTS: &str =
    "tff(a,type,a:$i). tff(b,type,b:$i). tff(c,type,c:$i). tff(d,type,d:$i). tff(e,type,e:$i).";

fn group(law: &str) -> Calculus {
    calculus(Group::default()).declaring(CONSTANTS).modulo(MONOID.into_iter().chain([law]))
}

fn ring(laws: &[&str]) -> Calculus {
    calculus(Ring::default())
        .declaring(CONSTANTS)
        .modulo([&MONOID, &[INVERSE, LEFT, RIGHT], laws].concat())
}

#[test]
fn structures_are_found_in_any_spelling_and_only_whole() {
    let found = |laws: &[&str]| {
        let clauses = MONOID[..2].iter().chain(laws).map(|law| format!("cnf(law, axiom, {law})."));
        let problem = Problem::parse(&clauses.collect::<String>()).unwrap();
        let clauses = problem.clausify(&Deadline::default()).unwrap();
        [Group::is_stated_by(&clauses), Ring::is_stated_by(&clauses)]
    };
    let unit = "X = s(o,X)";
    for law in ["o = s(n(X),X)", BITS, "B = A | s(C,A) != s(B,C)"] {
        assert_eq!(found(&[unit, law]), [true, false], "{law}");
        assert_eq!(found(&[law]), [false, false], "{law}");
    }
    assert_eq!(found(&[unit, "s(X,n(X)) = one"]), [false, false]);
    assert_eq!(found(&[unit, INVERSE, LEFT]), [true, false]);
    assert_eq!(found(&[unit, CANCELS, LEFT, RIGHT]), [true, false]);
    assert_eq!(found(&[unit, INVERSE, LEFT, RIGHT, "n(n(X)) = X"]), [true, true]);
    assert_eq!(found(&[unit, BITS, SWAPS, RIGHT]), [true, true]);
}

#[test]
fn an_equation_is_solved_for_its_greatest_summand_and_never_divided() {
    let solve = |law| group(law).precedence(["d", "a", "b", "c"]).rule("solve");
    solve(INVERSE).on(["s(a,b) = s(c,s(c,a))"]).gives(["s(c,c) = b"]);
    solve(INVERSE).on(["s(c,c) != s(b,b)"]).gives_nothing();
    solve(INVERSE).on(["s(g(X),n(g(Y))) = a"]).gives(["g(X) = s(g(Y),a)"]);
    solve(BITS).on(["s(a,c) = s(b,s(a,s(a,a)))"]).gives(["c = b"]);
    solve(CANCELS).on(["s(a,s(c,b)) = s(a,d)"]).gives(["s(c,b) = d"]);
}

#[test]
fn powers_go_only_into_identities_in_one_variable() {
    let powers = ring(&[WORDS]).rule("powers");
    powers.on(["m(X,X) = o"]).gives([
        "m(X,X) = o",
        "s(m(X,X),s(m(X,X),s(m(X,X),m(X,X)))) = o",
        "m(s(X,m(X,X)),s(X,m(X,X))) = o",
    ]);
    for other in ["m(X,Y) = X", "m(X,X) = a", "m(X,X) = g(X)", "m(X,X) != X", "m(a,a) = a"] {
        powers.on([other]).gives_nothing();
    }
    ring(&[]).rule("powers").on(["m(X,X) = X"]).gives_nothing();
}

#[test]
fn superposition_works_on_maximal_summands() {
    let sup = group(INVERSE).precedence(["d", "a", "b", "c"]).rule("sup").simplifying();
    sup.on(["s(g(c),a) = b", "p(s(g(X),X))"]).gives(["p(s(s(b,n(a)),c))"]);
    sup.on(["s(c,a) = o", "p(s(X,b))"]).gives_nothing();
    sup.on(["b = a", "s(c,b) != a"]).gives_nothing();
}

#[test]
fn multiples_combine_to_their_greatest_common_divisor() {
    let rule = |law| group(law).precedence(["d", "a", "b", "c"]).rule("sum_sup").simplifying();
    rule(INVERSE).on(["s(c,c) = a", "s(c,s(c,c)) != b"]).gives(["s(c,a) != b"]);
    rule(INVERSE).on(["s(c,c) = a", "c != b"]).gives_nothing();
    rule(INVERSE).on(["s(g(X),g(X)) = X", "p(n(g(a)))"]).gives(["p(s(g(a),n(a)))"]);
    rule(CANCELS).on(["s(c,a) = b", "c != s(b,b)"]).gives(["o != s(a,b)"]);
}

#[test]
fn unifiers_in_a_group_are_linear_algebra() {
    let unify = group(INVERSE).rule("unify");
    unify.on(["p(X) | [s(X,a) != b]"]).gives(["p(s(b,n(a)))"]);
    unify.on(["p(X) | [s(X,X) != s(a,s(a,s(b,b)))]"]).gives(["p(s(a,b))"]);
    unify.on(["p(X) | [s(X,X) != s(a,b)]"]).gives_nothing();
    unify.on(["p(X) | [s(g(X),g(Y)) != s(g(a),g(b))]"]).gives(["p(a)", "p(b)"]);
    unify.on(["p(X) | [X != g(s(X,Y))]"]).gives(["p(g(Z))"]);
    let swapped = ["p(o)", "p(X) | o != s(g(s(g(X),Y)),s(X,Y))"];
    unify.on(["p(X) | [g(X) != s(g(Y),s(X,Y))]"]).gives(swapped);
    let bits = group(BITS).rule("unify");
    bits.on(["p(X) | [s(X,s(a,g(s(X,b)))) != g(s(a,b))]"]).gives(["p(a)"]);
    bits.on(["p(X) | [X != g(s(X,g(o)))]"]).gives(["p(g(o))"]);
}

#[test]
fn unifiers_in_a_monoid_have_no_inverse() {
    let unify = group(CANCELS).rule("unify");
    unify.on(["p(X) | [s(X,a) != b]"]).gives_nothing();
    unify.on(["p(X,Y) | [s(X,a) != s(Y,b)]"]).gives(["p(s(Z,b),s(Z,a))"]);
    unify.on(["p(X,Y) | [s(X,X) != s(Y,s(Y,Y))]"]).gives(["p(s(Z,s(Z,Z)),s(Z,Z))"]);
    unify.on(["p(X,Y) | [s(X,Y) != o]"]).gives(["p(o,o)"]);
}

#[test]
fn the_depth_decides_whether_a_choice_is_delayed() {
    let premises = ["p(X) | q(s(g(X),g(Y)))", "~q(s(g(a),g(b)))"];
    let sup = |depth| {
        group(INVERSE)
            .precedence(["p", "q"])
            .strategy("atoms=ranked")
            .depth(depth)
            .rule("sup")
            .simplifying()
    };
    sup(0).on(premises).gives(["p(X) | s(g(X),g(Y)) != s(g(a),g(b))"]);
    sup(9).on(premises).gives(["p(a)", "p(b)"]);
}

#[test]
fn an_identity_is_linearised_down_to_degree_one() {
    let linearise = ring(&[]).rule("linearise");
    linearise.on(["m(X,X) = X"]).gives(["s(m(X,Y),m(Y,X)) = o"]);
    linearise.on(["m(X,Y) = m(Y,X)"]).gives_nothing();
    linearise.on(["m(X,a) = b"]).gives(["o = b"]);
    linearise.on(["p(m(X,a))"]).gives(["p(o)", "p(n(m(Y,a)))", "p(s(m(Y,a),m(Z,a)))"]);
}

#[test]
fn products_overlap_as_their_laws_allow() {
    let sup =
        |laws: &[&str]| ring(laws).precedence(["e", "d", "c", "b", "a"]).rule("sup").simplifying();
    let premises = ["m(a,b) = d", "m(b,c) = e"];
    sup(&[]).on(premises).gives_nothing();
    sup(&[WORDS]).on(premises).gives(["m(d,c) = m(a,e)"]);
    calculus(Ring::default())
        .modulo([&MONOID[..], &[INVERSE, LEFT, SWAPS]].concat())
        .rule("sup")
        .simplifying()
        .on(["m(a,X) = X", "p(m(b,a))"])
        .gives(["p(b)"]);
}

#[test]
fn a_multiple_reduces_coefficients_within_products() {
    let rewrite = ring(&[WORDS]).precedence(["d", "a", "b", "c"]).rule("demodulation");
    let three = "s(c,s(c,c)) = a";
    rewrite.on([three, "p(m(b,s(c,c)))"]).simplifies_to([three, "p(s(m(b,a),n(m(b,c))))"]);
    rewrite.on([three, "p(s(m(b,c),n(c)))"]).stay();
}

#[test]
fn instances_of_an_identity_wait_as_constraints() {
    let instantiate = ring(&[]).strategy("ring.instances=on").simplifying().rule("instantiate");
    let law = "m(m(X,X),Y) = m(X,m(X,Y))";
    instantiate.on([law, "p(m(m(a,a),b))"]).gives([format!("{law} | X != a | Y != b")]);
    instantiate.on([law, "p(m(m(a,b),b))"]).gives_nothing();
}
