//! The small theories that come with delsup.

use delsup::falsify::{Falsifier, Property};
use delsup::testing::{assert_order_laws, calculus};

use super::*;

const TRANSITIVE: &str = "~r(X,Y) | ~r(Y,Z) | r(X,Z)";

#[test]
fn each_survives_random_problems() {
    for name in ["assoc", "acu", "chaining", "ac-delayed+comm", "acu+assoc"] {
        let peers = Registry::builtin().plugins().cloned().collect::<Vec<_>>();
        let report = Falsifier::new(named(name)).peers(peers).cases(600).run().unwrap();
        assert!(report.counterexample.is_none() && report.total().passed > 540, "{report}");
    }
}

#[test]
fn groups_and_rings_survive_random_problems_and_need_their_rules() {
    for (name, rules) in [("group", &["unify"][..]), ("ring", &["linearise", "unify"])] {
        let peers = Registry::builtin().plugins().cloned().collect::<Vec<_>>();
        let report = Falsifier::new(named(name)).peers(peers).cases(600).run().unwrap();
        assert!(report.counterexample.is_none() && report.total().passed > 500, "{report}");
        for &rule in rules {
            let falsifier = Falsifier::new(named(name)).without(rule);
            let report = falsifier
                .properties(&[Property::Completeness, Property::Constraints])
                .run()
                .unwrap();
            assert!(report.counterexample.is_some(), "{report}");
        }
    }
}

#[test]
fn each_needs_its_own_rules() {
    for (name, rule) in
        [("assoc", "decompose"), ("acu", "collapse"), ("acu", "unit"), ("chaining", "chain")]
    {
        let report = Falsifier::new(named(name)).without(rule).run().unwrap();
        assert!(report.counterexample.is_some(), "{report}");
    }
}

/// With the other literal selected, subsumption deletes the next overlap, and the search saturates.
#[test]
fn a_whole_overlap_is_worked_off_whatever_the_selection() {
    let problem = cnf(&[C, A, UNIT, "f(f(X,X),Y) != X"]);
    assert!(search(named("ac-delayed"), &problem, "constraints-first=off,depth=0").is_some());
}

#[test]
fn each_fits_on_a_page() {
    for (name, most) in [("comm", 45), ("assoc", 100), ("acu", 100), ("chaining", 100)] {
        let path = format!("{}/theories/src/{name}.rs", env!("CARGO_MANIFEST_DIR"));
        let source = std::fs::read_to_string(path).unwrap();
        let lines = source.lines().filter(|line| !line.trim_start().starts_with("//")).count();
        assert!(lines <= most, "{name} has {lines} lines");
    }
}

#[test]
fn assoc_delays_only_words_that_repeat_a_variable() {
    let decompose = calculus(Assoc).modulo([A]).rule("decompose");
    decompose.on(["p(X) | [f(X,Y) != f(a,f(b,c))]"]).gives(["p(a)", "p(f(a,b))"]);
    decompose.on(["p(X) | [f(a,X) != f(X,a)]"]).gives(["p(a)", "p(f(a,Y)) | f(a,Y) != f(Y,a)"]);
    decompose.on(["[f(a,X) != f(b,Y)]"]).gives_nothing();
}

#[test]
fn two_words_overlap_only_where_they_share_letters() {
    let sup = calculus(Assoc).modulo([A]).rule("sup").simplifying();
    sup.on(["f(a,b) = c", "f(b,d) = e"]).gives(["f(c,d) = f(a,e)"]);
    sup.on(["f(a,b) = c", "p(f(X,d))"]).gives_nothing();
}

#[test]
fn acu_overlaps_with_the_law_in_both_directions() {
    let acu = calculus(Acu::default()).modulo([C, A, "f(e,X) = X"]);
    acu.clone().rule("collapse").on(["p(f(X,f(Y,a)))"]).gives(["p(f(X,a))", "p(f(Y,a))"]);
    acu.clone().rule("unit").on(["e = a"]).gives(["f(Z,a) = Z"]);
    acu.rule("unit").on(["k = e"]).gives_nothing();
    assert!(refutes(Acu::default(), &[C, A, UNIT, "f(X,d) = X", "d != e"]));
}

#[test]
fn chaining_joins_only_links_of_one_relation() {
    let chain = calculus(Chaining::default())
        .modulo([TRANSITIVE, &TRANSITIVE.replace('r', "s")])
        .rule("chain");
    chain.on(["r(a,g(X)) | q(X)", "r(g(b),c)"]).gives(["r(a,c) | q(b)"]);
    chain.on(["r(X,g(X))"]).gives(["r(X,g(g(X)))"]);
    chain.on(["r(a,b)", "s(b,c)"]).gives_nothing();
    chain.on(["r(a,b)", "~r(b,c)"]).gives_nothing();
}

#[test]
fn the_orderings_obey_their_laws_for_any_mix_of_shapes() {
    let mut problem =
        Problem::parse("cnf(symbols, axiom, p(f(g(a), m(b, k(a, w(a, b)))))).").unwrap();
    let terms = problem.terms_mut();
    let shapes = [Shape::Associative, Shape::Associative, Shape::Ac, Shape::Commutative];
    for (name, shape) in ["f", "w", "m", "k"].into_iter().zip(shapes) {
        terms.set_shape(terms.signature().find(name).unwrap(), shape);
    }
    for seed in 0..8 {
        let mut symbols: Vec<_> = terms.signature().symbols().skip(2).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut symbols);
        for &kind in OrderKind::ALL {
            let mut order = kind.build(Precedence::from_order(terms, &symbols));
            assert_order_laws(terms, &mut *order, seed, 150);
        }
    }
}
