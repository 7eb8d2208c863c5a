//! AC-KBO and AC-RPO.

use std::cmp::Ordering::{self, Greater, Less};

use delsup_core::testing::assert_order_laws;
use delsup_core::{
    Deadline, OrderKind, Precedence, Problem, Search, Settings, Shape, Symbol, TermOrder, Terms,
};
use fastrand::Rng;

use delsup_ac::Eager;

/// `f` and `m` are AC.
fn signature(atom: &str) -> Problem {
    let mut problem = Problem::parse(&format!("cnf(symbols, axiom, {atom}).")).unwrap();
    for symbol in symbols(&problem, "f m") {
        problem.terms_mut().set_shape(symbol, Shape::Ac);
    }
    problem
}

fn symbols(problem: &Problem, names: &str) -> Vec<Symbol> {
    names.split(' ').filter_map(|name| problem.terms().signature().find(name)).collect()
}

fn order(problem: &Problem, kind: OrderKind, ascending: &[Symbol]) -> Box<dyn TermOrder> {
    kind.build(Precedence::from_order(problem.terms(), ascending))
}

/// Only a search gives symbols their weights.
fn weighted(problem: &Problem, seed: u64) -> Terms {
    let weights = ["unit", "arity", "random"][seed as usize % 3];
    let strategy = format!("weights={weights},seed={seed}").parse().unwrap();
    let clauses = problem.clausify(&Deadline::default()).unwrap();
    Search::new(Eager::default(), &clauses, &strategy, &Settings::default())
        .unwrap()
        .terms()
        .clone()
}

/// Small signatures make ties, and so reach the comparison of sums.
fn obeys_the_laws(kind: OrderKind) {
    let mut rng = Rng::with_seed(1);
    for atom in ["p(f(a,g(b)))", "p(f(a,m(b,c)))", "p(f(h(a,b),m(g(a),c)))"] {
        for seed in 0..24 {
            let problem = signature(atom);
            let mut ascending = symbols(&problem, "a b c f g h m p");
            rng.shuffle(&mut ascending);
            let mut order = order(&problem, kind, &ascending);
            assert_order_laws(&mut weighted(&problem, seed), &mut *order, seed, 100);
        }
    }
}

#[test]
fn kbo_obeys_the_laws() {
    obeys_the_laws(OrderKind::Kbo);
}

#[test]
fn rpo_obeys_the_laws() {
    obeys_the_laws(OrderKind::Lpo);
}

fn compare(kind: OrderKind, ascending: &str, texts: [&str; 2]) -> Option<Ordering> {
    let mut problem = signature("p(f(h(a,b),m(g(a),c)))");
    let (sides, _) = problem.parse_terms(&texts).unwrap();
    let mut order = order(&problem, kind, &symbols(&problem, ascending));
    order.compare(problem.terms(), sides[0], sides[1])
}

#[test]
fn rpo_orients_distributivity_and_homomorphisms() {
    let distributivity = ["m(X,f(Y,Z))", "f(m(X,Y),m(X,Z))"];
    assert_eq!(compare(OrderKind::Lpo, "f m", distributivity), Some(Greater));
    assert_eq!(compare(OrderKind::Kbo, "f m", distributivity), Some(Less));
    let homomorphism = ["g(f(X,Y))", "f(g(X),g(Y))"];
    assert_eq!(compare(OrderKind::Lpo, "f g", homomorphism), Some(Greater));
    assert_eq!(compare(OrderKind::Lpo, "g f", homomorphism), Some(Less));
}

#[test]
fn sums_compare_without_their_common_summands() {
    for kind in [OrderKind::Kbo, OrderKind::Lpo] {
        for ascending in ["f a b", "a f b", "a b f"] {
            assert_eq!(compare(kind, ascending, ["f(X,b)", "f(a,X)"]), Some(Greater));
            assert_eq!(compare(kind, ascending, ["f(X,f(Y,a))", "f(Y,X)"]), Some(Greater));
            assert_eq!(compare(kind, ascending, ["f(X,b)", "f(Y,a)"]), None);
        }
    }
}
