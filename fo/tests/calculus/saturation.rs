//! Whole searches: the paper's examples, and when running out of clauses means `Saturated`.

use delsup_core::{
    Completeness, Deadline, Plugin, Rule, Settings, Stop, Term, UnificationTheory, Unifier,
};
use delsup_fo::{Delayed, Eager};

use crate::{clause_set, theories};

const SATISFIABLE: [&str; 4] = ["r(c)", "p(a)", "~p(X) | q(X) | s(X)", "~q(b)"];

fn stop(theory: &Plugin, clauses: &[&str], strategy: &str, set: impl Fn(&mut Settings)) -> Stop {
    let mut settings = Settings::default();
    settings.inference_limit = Some(100_000);
    set(&mut settings);
    let strategy = strategy.parse().unwrap();
    let mut search = theory.start(&clause_set(clauses), &strategy, &settings).unwrap();
    let stop = search.run();
    assert_eq!(search.proof().is_some(), stop == Stop::Refuted);
    assert!(stop != Stop::Exhausted || search.incompleteness().is_some());
    stop
}

#[test]
fn small_problems_get_their_verdicts_with_and_without_simplification() {
    let problems: [(&[&str], _); 8] = [
        (&["f(X,g(X)) != t", "f(g(b),Y) = t"], Stop::Refuted),
        (&["X = c", "f(a,c) != t", "f(c,c) = t"], Stop::Refuted),
        (&["p(X) | p(Y)", "~p(X) | ~p(Y)"], Stop::Refuted),
        (&["a = b | a = c", "b = c", "f(a) != f(b)"], Stop::Refuted),
        (&["$false"], Stop::Refuted),
        (&["f(a) = b", "f(c) != b"], Stop::Saturated),
        (&["p(X,X)", "~p(Y,f(Y))"], Stop::Saturated),
        (&["X != f(X)"], Stop::Saturated),
    ];
    for (theory, simplify) in theories().iter().flat_map(|it| [(it, true), (it, false)]) {
        for (clauses, verdict) in problems {
            let found = stop(theory, clauses, "default", |it| it.simplify = simplify);
            assert_eq!(found, verdict, "{theory:?} on {clauses:?}, simplify: {simplify}");
        }
    }
}

#[test]
fn decompose_keeps_its_premise() {
    let (clauses, strategy) = (clause_set(&["f(a) != f(b)"]), "without=clash".parse().unwrap());
    let mut search = Plugin::new(Delayed).start(&clauses, &strategy, &Settings::default()).unwrap();
    assert_eq!(search.run(), Stop::Saturated);
    let active: Vec<_> =
        search.active().map(|clause| search.terms().show_clause(clause).to_string()).collect();
    assert_eq!(active, ["f(a) != f(b)", "a != b"]);
}

#[test]
fn a_strategy_that_leaves_something_out_proves_nothing() {
    for theory in &theories() {
        let stop = |strategy| stop(theory, &SATISFIABLE, strategy, |_| {});
        assert_eq!(stop("default"), Stop::Saturated);
        assert_eq!(stop("bold=on"), Stop::Saturated, "nothing bold was done");
        for strategy in
            ["sine-depth=1", "support=on", "selection=any-specific", "selection=any-lookahead"]
        {
            assert_eq!(stop(strategy), Stop::Exhausted, "{theory:?} with {strategy}");
        }
    }
}

#[test]
fn a_bold_simplification_proves_nothing() {
    let eager = &Eager.into();
    let strategy = |bold| format!("queues=1age,precedence=declared,bold={bold}");
    for clauses in [&["p(X) | X != f(a)"][..], &["r(a,b,c)", "f(X) = b", "f(c) = a", "~q"]] {
        assert_eq!(stop(eager, clauses, &strategy("off"), |_| {}), Stop::Saturated);
        assert_eq!(stop(eager, clauses, &strategy("on"), |_| {}), Stop::Exhausted);
    }
}

#[test]
fn a_missing_rule_proves_nothing_but_a_missing_simplification_is_harmless() {
    for theory in &theories() {
        let without =
            |name: &str| stop(theory, &SATISFIABLE, "default", |it| it.without = vec![name.into()]);
        for rule in theory.rules() {
            assert_eq!(without(rule.name), Stop::Exhausted, "{theory:?} without {}", rule.name);
        }
        for rule in theory.simplifications() {
            assert_eq!(without(rule.name), Stop::Saturated, "{theory:?} without {}", rule.name);
        }
    }
}

#[test]
fn a_theory_that_is_not_proved_complete_proves_nothing() {
    #[derive(Clone)]
    struct Modest(Completeness, bool);

    impl UnificationTheory for Modest {
        fn name(&self) -> &str {
            "modest"
        }

        fn completeness(&self) -> Completeness {
            self.0
        }

        fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
            if self.1 {
                unifier.give_up_completeness("it skips unifiers");
            }
            Eager.unify(unifier, left, right);
        }

        fn rules(&self) -> Vec<Rule> {
            Eager.rules()
        }
    }

    let stop = |theory: Modest| stop(&theory.into(), &SATISFIABLE, "default", |_| {});
    assert_eq!(stop(Modest(Completeness::Complete, false)), Stop::Saturated);
    assert_eq!(stop(Modest(Completeness::Complete, true)), Stop::Exhausted);
    assert_eq!(stop(Modest(Completeness::Conjectured, false)), Stop::Exhausted);
    assert_eq!(stop(Modest(Completeness::Incomplete, false)), Stop::Exhausted);
}

#[test]
fn dropped_clauses_prove_nothing() {
    // Each fact meets each rule, and the conclusions are alike: they fill only the passive set.
    let wide = format!("q({})", ["a"; 100].join(","));
    let facts = (0..60).map(|number| format!("p(c{number},X)"));
    let rules = (0..60).map(|number| format!("~p(X,d{number}) | {wide} | r"));
    let clauses: Vec<_> = facts.chain(rules).collect();
    let clauses: Vec<_> = clauses.iter().map(String::as_str).collect();
    let strategy = "queues=1age,selection=first";
    let stop = |limit| stop(&Eager.into(), &clauses, strategy, |it| it.memory_limit = limit);
    assert_eq!(stop(None), Stop::Saturated);
    let mut limits = (4..16).map(|step| Some(100_000 * step));
    assert_eq!(
        limits.find_map(|it| Some(stop(it)).filter(|&it| it != Stop::OutOfMemory)),
        Some(Stop::Exhausted)
    );
}

#[test]
fn limits_end_an_endless_search() {
    let endless = ["p(a)", "~p(X) | p(f(X))", "~q"];
    let stop = |set: fn(&mut Settings)| stop(&Eager.into(), &endless, "selection=first", set);
    assert_eq!(stop(|it| it.inference_limit = Some(50)), Stop::OutOfInferences);
    let by_work = stop(|it| (it.inference_limit, it.work_limit) = (None, Some(500)));
    assert_eq!(by_work, Stop::OutOfInferences);
    assert_eq!(stop(|it| it.memory_limit = Some(100_000)), Stop::OutOfMemory);
    let cancel = |it: &mut Settings| {
        it.deadline = Deadline::new(None);
        it.deadline.cancel();
    };
    assert_eq!(stop(cancel), Stop::OutOfTime);
}
