//! What a strategy may add to the calculus: ground joinability, clashes, extensionality and unfolding.

use std::time::{Duration, Instant};

use delsup_core::testing::calculus;
use delsup_core::{Deadline, Plugin, Search, Settings, Stop};
use delsup_fo::{Bind, Delayed, Eager};

use crate::{clause_set, theories};

const AC: [&str; 3] = ["f(X,Y) = f(Y,X)", "f(f(X,Y),Z) = f(X,f(Y,Z))", "f(X,f(Y,Z)) = f(Y,f(X,Z))"];

fn search(theory: impl Into<Plugin>, strategy: &str, clauses: &[&str]) -> (Stop, Search) {
    let mut settings = Settings::default();
    settings.inference_limit = Some(3000);
    let search = theory.into().start(&clause_set(clauses), &strategy.parse().unwrap(), &settings);
    let mut search = search.unwrap();
    (search.run(), search)
}

fn fired(search: &Search, rule: &str) -> u64 {
    search.statistics().rules[rule]
}

#[test]
fn a_permutation_goes_only_if_every_ordering_of_its_variables_joins_it() {
    for order in ["kbo", "lpo"] {
        let test = calculus(Eager).strategy(&format!("joinability=on,order={order}"));
        test.on([AC[0], "h(f(X,Y),f(Y,Z)) = h(f(Y,X),f(Z,Y))"]).simplifies_to([AC[0]]);
        for equation in ["g(f(X,f(Y,Z))) = g(f(Y,f(X,Z)))", "g(f(X,f(X,Y))) = g(f(Y,f(X,Y)))"] {
            test.on([AC[0], equation]).simplifies_to([AC[0], equation]);
        }
    }
}

#[test]
fn joinability_ends_the_permutations_of_ac_but_only_by_daring() {
    assert_eq!(search(Eager, "bold=on", &AC).0, Stop::OutOfInferences);
    let (stop, search) = search(Eager, "bold=on,joinability=on", &AC);
    assert_eq!(stop, Stop::Exhausted);
    assert!(fired(&search, "joinability") > 0);
}

#[test]
fn a_constraint_is_deleted_as_a_clash_only_if_no_equation_can_solve_it() {
    let (stop, done) = search(Delayed, "default", &["p(a)", "g(X) = c", "~p(b)"]);
    assert_eq!((stop, fired(&done, "clash")), (Stop::Saturated, 1));
    for equation in ["a = b | q(X)", "X = Y | q(X)"] {
        let (stop, _) = search(Delayed, "default", &["p(a)", equation, "~q(X)", "~p(b)"]);
        assert_eq!(stop, Stop::Refuted, "{equation}");
    }
    // Finding a deeper clash takes Decompose.
    let (_, done) = search(Delayed, "default", &["p(f(a))", "~p(f(b))"]);
    assert_eq!((fired(&done, "decompose"), fired(&done, "clash")), (1, 1));
}

#[test]
fn extensionality_resolves_with_a_literal_that_is_not_eligible() {
    for theory in theories() {
        let test = calculus(theory).simplifying().strategy("extensionality=on,selection=first");
        let axiom = "X = Y | ~sub(X,Y) | ~sub(Y,X)";
        let conclusion = "~sub(f(X),a) | ~sub(a,f(X))";
        test.on([axiom, "f(X) != a"]).gives([conclusion]);
        test.on(["f(X) != a", axiom]).gives([conclusion]);
        test.on([axiom, "[f(X) != a]"]).gives_nothing();
        test.on(["X = Y | g(X) != h(Y)", "b != a"]).gives_nothing();
    }
}

#[test]
fn unfolding_changes_no_verdict() {
    let axioms = ["d(X) = f(X,X)", "~p(X) | q(d(X))", "p(a)"];
    for (goal, expected) in [("~q(f(a,a))", Stop::Refuted), ("~q(f(a,b))", Stop::Saturated)] {
        let (stop, search) = search(Eager, "unfold=on", &[&axioms[..], &[goal]].concat());
        assert_eq!((stop, fired(&search, "unfolding")), (expected, 2));
    }
}

#[test]
fn following_a_constraint_gives_its_conclusions_next() {
    let clauses = ["p(f(f(f(X))),b)", "~p(f(f(f(a))),Y) | r", "s(a,Y)", "~s(X,b) | t"];
    let given = |strategy: &str| {
        let start = Plugin::from(Bind).start(
            &clause_set(&clauses),
            &strategy.parse().unwrap(),
            &Settings::default(),
        );
        let mut search = start.unwrap();
        let mut marks = String::new();
        while search.step().is_none() {
            let has_constraint = search.given().unwrap().iter().any(|literal| literal.constraint);
            marks.push(if has_constraint { 'c' } else { '.' });
        }
        marks
    };
    assert_eq!(given("queues=1age,selection=first,follow=5"), "....ccc..");
    assert_eq!(given("queues=1age,selection=first"), "....c.cc.");
}

#[test]
fn only_a_bold_search_drops_what_it_cannot_reach() {
    let clauses = ["p(a)", "p(b)", "~p(X) | ~p(Y) | p(f(X,Y))"];
    for (strategy, drops) in [("bold=on,prune=100", true), ("prune=100", false)] {
        let mut settings = Settings::default();
        settings.deadline = Deadline::new(Some(Instant::now() + Duration::from_secs(2)));
        let strategy = strategy.parse().unwrap();
        let mut search = Search::new(Eager, &clause_set(&clauses), &strategy, &settings).unwrap();
        while search.step().is_none() && search.incompleteness().is_none() {}
        assert_eq!(search.incompleteness().is_some_and(|why| why.contains("cannot reach")), drops);
    }
}
