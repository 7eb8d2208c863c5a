//! Normal forms, unifiers and matchers.

use crate::{APPEND, ASSOCIATIVE, COMMUTATIVE, INVOLUTION, PAIRS, XOR, file, start};

/// Each outcome as the values of the variables, and then any constraints.
fn unify(laws: &[&str], depth: u32, pair: [&str; 2]) -> Vec<String> {
    let (mut search, sides, _) = start(&file(laws), depth, &pair);
    let mut found = Vec::new();
    assert!(search.unify(sides[0], sides[1], |terms, mut outcome| {
        outcome.bindings.sort_by_key(|it| it.0);
        let values = outcome.bindings.iter().map(|it| terms.show(it.1).to_string());
        let constraints =
            outcome.constraints.iter().map(|&it| format!("[{}]", terms.show_literal(it)));
        found.push(values.chain(constraints).collect::<Vec<_>>().join(" "));
        true
    }));
    found.sort();
    found
}

fn normal_form(laws: &[&str], term: &str) -> String {
    let (mut search, term, _) = start(&file(laws), 0, &[term]);
    let normal = search.terms_mut().rebuild(term[0]);
    search.terms().show(normal).to_string()
}

fn matches(laws: &[&str], pair: [&str; 2]) -> bool {
    let (mut search, sides, _) = start(&file(laws), 0, &pair);
    let [pattern, target] = [0, 1].map(|at| search.terms_mut().rebuild(sides[at]));
    let mut is_matched = false;
    search.matchers(pattern, target, |_, _| !std::mem::replace(&mut is_matched, true));
    is_matched
}

fn nest(parts: impl Iterator<Item = String>) -> String {
    parts.reduce(|nest, next| format!("f({nest},{next})")).unwrap()
}

#[test]
fn terms_are_in_normal_form() {
    assert_eq!(normal_form(&XOR, "f(f(a,g(f(b,e))),f(f(g(b),c),a))"), "c");
    assert_eq!(normal_form(&APPEND, "app(cons(a,cons(b,nil)),X)"), "cons(a,cons(b,X0))");
    let halves = (0..200).chain((1..200).rev()).map(|number| format!("a{number}"));
    assert_eq!(normal_form(&XOR, &nest(halves)), "a0");
}

#[test]
fn a_long_word_cancels() {
    let inverses = ["f(X,i(X)) = e", "f(i(X),X) = e", "i(e) = e", "i(i(X)) = X"];
    let rest = [ASSOCIATIVE, "f(e,X) = X", "f(X,e) = X", "i(f(X,Y)) = f(i(Y),i(X))"];
    let word = nest((0..40).map(|number| format!("a{number}")));
    assert_eq!(
        normal_form(&[&rest[..], &inverses].concat(), &format!("f(f(b,{word}),i({word}))")),
        "b"
    );
}

#[test]
fn depth_goes_from_fully_delayed_to_eager() {
    let pair = ["app(X,Y)", "cons(a,nil)"];
    assert_eq!(unify(&APPEND, 0, pair), ["X0 X1 [app(X0,X1) != cons(a,nil)]"]);
    assert_eq!(unify(&APPEND, 1, pair), ["cons(a,X3) X1 [app(X3,X1) != nil]", "nil cons(a,nil)"]);
    assert_eq!(unify(&APPEND, 9, pair), ["cons(a,nil) nil", "nil cons(a,nil)"]);
}

#[test]
fn only_a_pair_that_the_laws_could_make_equal_is_delayed() {
    assert_eq!(unify(&PAIRS, 0, ["g(fst(X),Y)", "g(a,b)"]), ["X0 b [fst(X0) != a]"]);
    assert_eq!(unify(&PAIRS, 0, ["fst(g(X))", "fst(g(a))"]), ["a"]);
    assert!(unify(&PAIRS, 0, ["fst(g(X))", "a"]).is_empty());
    assert!(unify(&INVOLUTION, 0, ["f(g(X))", "a"]).is_empty());
    assert!(unify(&XOR, 0, ["f(g(X),a)", "b"]).is_empty());
}

#[test]
fn an_inverse_gives_one_unifier() {
    assert_eq!(unify(&XOR, 1, ["f(X,a)", "b"]), ["f(a,b)"]);
    assert_eq!(unify(&XOR, 1, ["f(X,f(Y,Z))", "f(U,V)"]).len(), 1);
    assert_eq!(unify(&INVOLUTION, 1, ["f(X)", "a"]), ["f(a)"]);
}

#[test]
fn a_variable_may_occur_in_the_other_side() {
    assert_eq!(unify(&PAIRS, 9, ["X", "pair(fst(X),a)"]).len(), 1);
    let unit = [COMMUTATIVE, ASSOCIATIVE, "f(X,e) = X"];
    assert!(unify(&unit, 9, ["X", "f(f(X,Y),f(Y,Y))"]).contains(&"X0 e".to_owned()));
}

#[test]
fn words_and_commutative_symbols_unify() {
    let monoid = [ASSOCIATIVE, "f(e,X) = X", "f(X,e) = X"];
    assert_eq!(unify(&monoid, 9, ["f(X,Y)", "f(a,b)"]), ["a b", "e f(a,b)", "f(a,b) e"]);
    assert_eq!(unify(&monoid, 9, ["b", "f(b,f(X,X))"]), ["e"]);
    assert_eq!(unify(&[COMMUTATIVE, "f(X,X) = X"], 9, ["f(X,Y)", "f(a,b)"]).len(), 3);
}

#[test]
fn matching_is_modulo_the_laws() {
    assert!(matches(&XOR, ["p(f(X,a))", "p(b)"]));
    assert!(matches(&XOR, ["p(X,f(X,a))", "p(a,e)"]));
    assert!(!matches(&XOR, ["p(X,f(X,a))", "p(a,b)"]));
    assert!(matches(&INVOLUTION, ["p(f(X),X)", "p(a,f(a))"]));
    assert!(matches(&[COMMUTATIVE, ASSOCIATIVE, "f(X,X) = X"], ["p(f(X,Y))", "p(a)"]));
    assert!(!matches(&PAIRS, ["p(fst(X),X)", "p(a,b)"]));
}
