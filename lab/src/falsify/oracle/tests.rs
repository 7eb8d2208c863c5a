use delsup_core::Problem;

use super::*;
use crate::falsify::store::statements;
use crate::falsify::syntax::{Literal, Signature};

fn read(texts: &[&str]) -> (Signature, Vec<Vec<Literal>>) {
    let lines = texts.iter().zip(0..).map(|(text, n)| format!("cnf(c{n}, axiom, {text}).\n"));
    let read = statements(&Problem::parse(&lines.collect::<String>()).unwrap()).unwrap();
    (read.signature, read.clauses.into_iter().map(|clause| clause.literals).collect())
}

fn refuted(laws: &[&str], texts: &[&str]) -> bool {
    let (_, clauses) = read(&[laws, texts].concat());
    is_unsatisfiable(&clauses[laws.len()..], &clauses[..laws.len()])
}

#[test]
fn congruence_and_case_splits_decide_ground_problems() {
    assert!(refuted(&[], &["a = b | a = c", "p(f(b))", "p(f(c))", "~p(f(a))"]));
    assert!(!refuted(&[], &["a = b | a = c", "p(f(b))", "~p(f(a))"]));
    assert!(!refuted(&[], &["f(a) = f(b)", "a != b"]));
}

#[test]
fn laws_apply_to_parts_of_sums() {
    let ac = ["f(X,Y) = f(Y,X)", "f(f(X,Y),Z) = f(X,f(Y,Z))"];
    let peak = ["f(a,b) = c", "f(b,d) = e", "f(c,d) != f(a,e)"];
    assert!(refuted(&ac, &peak));
    assert!(!refuted(&ac[..1], &peak));
    assert!(!refuted(&ac, &["f(a,f(a,b)) != f(b,f(a,b))"]));
}

#[test]
fn horn_laws_apply_where_their_conditions_hold() {
    let order = ["~r(X,Y) | ~r(Y,Z) | r(X,Z)", "~r(X,X)"];
    let path = ["r(a,b)", "r(b,c) | r(b,d)", "d = c", "r(c,a)"];
    assert!(refuted(&order, &path));
    assert!(!refuted(&order[..1], &path) && !refuted(&order, &path[..3]));
    assert!(refuted(&["f(X) != f(Y) | X = Y"], &["f(a) = f(b)", "a != b"]));
    assert!(refuted(&["r(X,X)"], &["~r(a,b)", "a = b"]) && !refuted(&["r(X,X)"], &["~r(a,b)"]));
}

#[test]
fn terms_differ_only_where_the_classes_are_exact() {
    let equal = |law, pair| {
        let (_, clauses) = read(&[law, pair]);
        are_equal(clauses[1][0].sides.each_ref(), &clauses[..1])
    };
    assert_eq!(equal("f(X,Y) = f(Y,X)", "f(X,f(a,b)) = f(f(b,a),X)"), Some(true));
    assert_eq!(equal("f(X,Y) = f(Y,X)", "f(X,f(a,b)) = f(f(X,a),b)"), Some(false));
    assert_eq!(equal("f(X,e) = X", "f(a,e) = a"), Some(true));
    assert_eq!(equal("f(X,e) = X", "f(e,a) = a"), None);
}

#[test]
fn a_model_names_the_values_that_falsify_a_clause() {
    let (signature, clauses) = read(&["f(X) != X", "f(f(X)) = X", "f(X) = Y | Y != f(f(X))"]);
    let model = Model { sizes: vec![2, 2], tables: vec![vec![1], vec![0], vec![1, 0]] };
    let truths: Vec<_> = clauses.iter().map(|clause| model.truth(&signature, clause)).collect();
    assert_eq!(truths, [Truth::True, Truth::True, Truth::False(vec![0, 0])]);
}

#[test]
fn the_orderings_differ_where_they_should() {
    let (signature, clauses) = read(&["g(g(a)) = h(a)"]);
    let rank = |name: &str| ["a", "g", "h"].iter().position(|&one| one == name).unwrap_or(0) as u32;
    let ranks: Vec<_> = signature.symbols.iter().map(|symbol| rank(&symbol.name)).collect();
    let [left, right] = &clauses[0][0].sides;
    let order = |weights| GroundOrder { ranks: ranks.clone(), weights, levels: vec![0; 5] };
    assert!(order(Some(vec![1; 5])).terms(left, right).is_gt());
    assert!(order(None).terms(left, right).is_lt());
    assert!(order(None).literals(&clauses[0][0].negated(), &clauses[0][0]).is_gt());
}

#[test]
fn a_cover_may_leave_only_small_solvable_constraints() {
    let covered = |general, ground, leeway| {
        let (signature, clauses) = read(&[general, ground]);
        Cover::new(&signature, &[], &[&clauses[1]]).unwrap().covers(
            &clauses[0],
            &clauses[1],
            leeway,
        )
    };
    assert!(covered("p(X) | X != g(Y) | Y != Z", "p(g(a))", 2));
    assert!(!covered("p(X) | X != g(Y) | Y != Z", "p(g(a))", 1));
    assert!(!covered("p(X) | X != g(b)", "p(g(a))", 9));
    assert!(!covered("p(a) | X != g(X)", "p(a)", 9));
    assert!(!covered("p(X) | p(Y)", "p(a)", 9));
}
