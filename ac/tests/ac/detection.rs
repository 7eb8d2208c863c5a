//! Which symbols count as AC.

use delsup_ac::ac_symbols;
use delsup_core::{Deadline, Problem};

use crate::{start, theories};

const COMMUTATIVE: &str = "f(X,Y) = f(Y,X)";
const ASSOCIATIVE: &str = "f(f(X,Y),Z) = f(X,f(Y,Z))";

fn cnf(clauses: &[&str]) -> String {
    clauses.iter().map(|clause| format!("cnf(c, axiom, {clause}).")).collect()
}

/// Both theories must also take just two axioms for each symbol out of the search.
#[track_caller]
fn finds(text: &str, expected: &[&str]) {
    let problem = Problem::parse(text).unwrap();
    let clauses = problem.clausify(&Deadline::default()).unwrap();
    let name = |symbol| clauses.terms().signature().name(symbol);
    assert_eq!(ac_symbols(&clauses).into_iter().map(name).collect::<Vec<_>>(), expected, "{text}");
    for theory in theories() {
        let left = start(theory, &problem, None).passive_count();
        assert_eq!(left + 2 * expected.len(), clauses.clauses().len(), "{text}");
    }
}

#[test]
fn associativity_counts_in_each_arrangement_that_commutativity_does_not_explain() {
    let orders =
        ["XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX"].map(|it| [0, 1, 2].map(|at| &it[at..=at]));
    let nests = orders
        .map(|[x, y, z]| [(x, format!("f({x},f({y},{z}))")), (x, format!("f(f({y},{z}),{x})"))]);
    for (left_alone, left) in nests.as_flattened() {
        for (right_alone, right) in nests.as_flattened().iter().filter(|it| it.1 != *left) {
            let expected: &[_] = if left_alone == right_alone { &[] } else { &["f"] };
            finds(&cnf(&[&format!("{left} = {right}"), COMMUTATIVE]), expected);
        }
    }
}

#[test]
fn reflexivity_is_not_commutativity() {
    finds(&cnf(&["f(X,Y) = f(X,Y)", ASSOCIATIVE]), &[]);
    finds(&cnf(&["f(X,Y) = f(X,Y)", ASSOCIATIVE, COMMUTATIVE]), &["f"]);
}

#[test]
fn the_laws_are_found_inside_formulas() {
    let both = "![A, B]: ('+'(B,A) = '+'(A,B) & ![C]: '+'(C,'+'(B,A)) = '+'('+'(C,B),A))";
    finds(&format!("fof(both, hypothesis, {both})."), &["+"]);
    finds(&format!("fof(goal, conjecture, ({both}) => p)."), &["+"]);
    finds(&format!("fof(goal, conjecture, {both})."), &[]);
    finds(&(cnf(&[ASSOCIATIVE]) + "fof(c, axiom, ~?[X, Y]: f(X,Y) != f(Y,X))."), &["f"]);
}

#[test]
fn each_symbol_needs_both_laws_of_its_own() {
    let of = |symbol, law: &str| cnf(&[&law.replace('f', symbol)]);
    let [f, g] = ["f", "g"].map(|symbol| of(symbol, COMMUTATIVE) + &of(symbol, ASSOCIATIVE));
    finds(&(f + &of("h", COMMUTATIVE) + &of("k", ASSOCIATIVE) + &g), &["f", "g"]);
}

#[test]
fn typed_symbols_count() {
    let text = format!(
        "tff(s, type, s: $tType). tff(f, type, f: (s * s) > s).
         tff(c, axiom, ![X: s, Y: s]: {COMMUTATIVE}). tff(a, axiom, ![X: s, Y: s, Z: s]: {ASSOCIATIVE})."
    );
    finds(&text, &["f"]);
}

#[test]
fn conditions_instances_and_near_misses_do_not_count() {
    for weaker in [
        "f(X,Y) = f(Y,X) | ~q(X)",
        "f(X,Y) = f(Y,X) | q",
        "f(X,Y) != f(Y,X)",
        "f(X,a) = f(a,X)",
        "f(g(X),Y) = f(Y,g(X))",
        "f(X,Y) = h(Y,X)",
        "f(X,Y) = f(Y,Z)",
    ] {
        finds(&cnf(&[weaker, ASSOCIATIVE]), &[]);
    }
    for weaker in [
        "f(f(X,Y),Z) = f(X,f(Y,Z)) | q(X)",
        "f(f(X,Y),Z) != f(X,f(Y,Z))",
        "f(f(X,X),Z) = f(X,f(X,Z))",
        "f(f(X,a),Z) = f(X,f(a,Z))",
        "f(f(X,Y),Z) = f(X,f(Y,W))",
        "f(h(X,Y),Z) = f(X,h(Y,Z))",
    ] {
        finds(&cnf(&[COMMUTATIVE, weaker]), &[]);
    }
}
