//! Files of laws from the library, and under the falsifier.

use delsup::falsify::Falsifier;
use delsup::tptp::Tree;
use delsup::{Laws, Plugin, Problem, Prover};

fn shipped() -> Vec<Laws> {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/laws")).unwrap();
    let all: Vec<_> = files.map(|file| Laws::read(file.unwrap().path()).unwrap()).collect();
    assert_eq!(all.len(), 7);
    all
}

fn text(clauses: &[&str]) -> String {
    clauses.iter().zip(0..).map(|(it, at)| format!("cnf(c{at}, axiom, {it}).\n")).collect()
}

#[track_caller]
fn assert_proves(prover: &Prover, clauses: &[&str]) {
    let text = text(clauses);
    let proof = prover.prove(&Problem::parse(&text).unwrap()).unwrap().proof.expect(&text);
    let proof = delsup::check::Proof::parse(&proof.tstp().to_string()).unwrap();
    proof.check(&Tree::parse(&text).unwrap()).unwrap();
}

const AC: [&str; 2] = ["f(X,Y) = f(Y,X)", "f(f(X,Y),Z) = f(X,f(Y,Z))"];

#[test]
fn each_shipped_file_survives_random_problems() {
    for laws in shipped() {
        Falsifier::new(laws).cases(300).budget(300).assert_survives();
    }
}

#[test]
fn without_narrow_each_shipped_file_is_caught() {
    for laws in shipped() {
        let falsifier = Falsifier::new(laws).cases(200).budget(200).without("narrow");
        assert!(falsifier.run().unwrap().counterexample.is_some(), "{falsifier:?}");
    }
}

#[test]
fn the_rules_for_equations_are_needed() {
    let laws = Laws::parse("l", &text(&["app(nil,Y) = Y", "app(c(X,Y),Z) = c(X,app(Y,Z))"]));
    let prover =
        Prover::new().plugin(laws.unwrap().into()).strategy(Default::default()).inference_limit(30);
    let case = Problem::parse(include_str!("../cases/laws/append/new-subterm.p")).unwrap();
    assert!(prover.clone().without("variant").prove(&case).unwrap().proof.is_none());
    let prover = prover.theory(concat!(env!("CARGO_MANIFEST_DIR"), "/laws/pairs.laws"));
    let case = Problem::parse(include_str!("../cases/laws/pairs/surjective.p")).unwrap();
    assert!(prover.clone().without("overlap").prove(&case).unwrap().proof.is_none());
    assert!(prover.prove(&case).unwrap().proof.is_some());
}

#[test]
fn other_kinds_of_laws_survive_too() {
    let monoid = [AC[1], "f(e,X) = X", "X = f(X,e)"];
    let unit = [AC[0], AC[1], "f(X,e) = X"];
    let power = [AC[0], AC[1], "exp(exp(X,Y),Z) = exp(X,f(Y,Z))"];
    let typed = "tff(l, type, 'a list': $tType). tff(c, type, '::': ($i * 'a list') > 'a list').
        tff(h, type, hd: 'a list' > $i). tff(a, axiom, ![X: $i, Y: 'a list']: hd('::'(X,Y)) = X).";
    for file in
        [text(&monoid), text(&unit), text(&power), text(&[AC[0], "f(X,X) = X"]), typed.into()]
    {
        Falsifier::new(Laws::parse("l", &file).unwrap()).cases(300).budget(300).assert_survives();
    }
}

#[test]
fn a_value_that_an_equation_rewrites_blocks_nothing_where_instances_collapse() {
    let laws = Plugin::new(Laws::parse("l", &text(&["f(f(X)) = X"])).unwrap());
    let prover = Prover::new().plugin(laws).strategy("blocking=on".parse().unwrap());
    assert_proves(
        &prover,
        &["f(f(X)) = X", "p(b,X) | ~p(f(Y),a)", "p(a,a)", "~p(b,b)", "a = f(a)"],
    );
}

#[test]
fn the_bare_calculus_takes_no_sealed_constraint_for_a_literal_that_it_has_seen() {
    let laws = [AC[0], "f(X,X) = X"];
    let prover = Prover::new().plugin(Laws::parse("l", &text(&laws)).unwrap().into());
    let clauses = ["f(d,c) != f(d,h(d,f(X,Y)))", "f(c,d) = f(d,h(X,c))"];
    assert_proves(&prover.simplify(false).strategy(Default::default()), &[clauses, laws].concat());
}

#[test]
fn narrowing_reaches_below_the_symbols_of_another_theory() {
    let flip = Plugin::new(Laws::parse("l", &text(&["i(i(X)) = X"])).unwrap());
    let both = Plugin::new(delsup::ac::Delayed::default()).combine(&flip);
    let prover = Prover::new().plugin(both.clone()).strategy(Default::default());
    assert_proves(
        &prover,
        &[AC[0], AC[1], "i(i(X)) = X", "f(i(X),c) = f(c,b)", "f(c,c) != f(b,c)"],
    );
    Falsifier::new(both).cases(500).budget(300).assert_survives();
}

#[test]
fn an_ordering_need_not_compare_huge_normal_forms() {
    let laws = Laws::parse("l", &text(&["h(Y) = f(f(Y,Y),m(Y,e))"])).unwrap();
    Falsifier::new(laws).cases(300).budget(300).assert_survives();
}

#[test]
fn a_sum_with_many_copies_of_a_summand_is_ordered() {
    let laws = Laws::parse("l", &text(&[AC[0], AC[1], "h(Y) = f(g(e),f(e,Y))"])).unwrap();
    Falsifier::new(laws).seed(50376).cases(200).budget(30).assert_survives();
}

#[test]
fn proofs_with_long_sums_and_laws_that_make_terms_larger_are_checked() {
    let group =
        ["f(X,e) = X", "f(X,i(X)) = e", "i(e) = e", "i(i(X)) = X", "i(f(X,Y)) = f(i(X),i(Y))"];
    let laws = [&AC[..], &group].concat();
    let prover = Prover::new().plugin(Laws::parse("l", &text(&laws)).unwrap().into());
    let sum = |names: &mut dyn Iterator<Item = u32>| {
        names.fold("c".to_owned(), |sum, number| format!("f({sum},g(a{number}))"))
    };
    let (up, down) = (sum(&mut (0..30)), sum(&mut (1..30).rev()));
    let clauses = [&format!("p(f({up},i(h(b))))")[..], &format!("h(X) = {down}"), "~p(g(a0))"];
    assert_proves(&prover, &[&laws[..], &clauses].concat());
}
