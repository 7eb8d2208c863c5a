//! Splitting changes no verdict, and what a withdrawn guess had made redundant comes back.

use delsup_core::{Deadline, Problem, Search, Settings, Stop};
use delsup_fo::Eager;

/// How the search ends, and how often it split.
fn run(clauses: &[String], strategy: &str) -> (Stop, u64) {
    let text: String = clauses.iter().map(|it| format!("cnf(c, axiom, {it}).")).collect();
    let clauses = Problem::parse(&text).unwrap().clausify(&Deadline::default()).unwrap();
    let strategy = strategy.parse().unwrap();
    let mut search = Search::new(Eager, &clauses, &strategy, &Settings::default()).unwrap();
    let stop = search.run();
    assert_eq!(search.proof().is_some(), stop == Stop::Refuted);
    (stop, search.statistics().rules["split"])
}

fn pigeons(count: usize, holes: usize) -> Vec<String> {
    let places = |pigeon| (0..holes).map(|hole| format!("in(p{pigeon},h{hole})")).collect();
    let mut clauses: Vec<_> = (0..count).map(places).map(|it: Vec<_>| it.join(" | ")).collect();
    for one in 0..count {
        clauses.extend((0..one).map(|other| format!("~in(p{one},H) | ~in(p{other},H)")));
    }
    clauses
}

#[test]
fn pigeons_fit_only_into_enough_holes() {
    for strategy in ["split=late", "split=early"] {
        for (holes, expected) in [(4, Stop::Refuted), (5, Stop::Saturated)] {
            let (stop, splits) = run(&pigeons(5, holes), strategy);
            assert!(stop == expected && splits >= 5, "{strategy}: {stop:?} after {splits} splits");
        }
    }
}

#[test]
fn a_clause_that_a_guess_subsumed_comes_back() {
    // The guess `p(X)` subsumes the second clause, and then fails. The other guess needs it.
    let clauses = ["p(X) | q(Y)", "p(a)", "~p(b)", "~p(a) | ~q(c)"].map(String::from);
    assert_eq!(run(&clauses, "split=late,queues=1age").0, Stop::Refuted);
    assert_eq!(run(&clauses[..3], "split=late,queues=1age").0, Stop::Saturated);
}
