//! Each thing that can stop an inference is planted, and named.

use delsup::explain::{Attempt, ChangeKind, Meeting};
use delsup::{Obstacle, Problem, Prover};

use super::{Faulty, prover};

const AC: &str = "cnf(c, axiom, f(X,Y) = f(Y,X)). cnf(a, axiom, f(f(X,Y),Z) = f(X,f(Y,Z))).";
const TRANSITIVE: &str = "cnf(t, axiom, ~r(X,Y) | ~r(Y,Z) | r(X,Z)).";

fn meet(prover: &Prover, axioms: &str, clauses: &[&str]) -> Meeting {
    let axioms = Problem::parse(axioms).unwrap();
    prover.explain(clauses[0], clauses.get(1).copied(), Some(&axioms)).unwrap()
}

/// The attempt by a rule at these terms, or at this one literal.
#[track_caller]
fn at<'a>(meeting: &'a Meeting, rule: &str, places: &[&str]) -> &'a Attempt {
    let found = meeting.attempts.iter().find(|attempt| match &attempt.places[..] {
        _ if attempt.rule != rule => false,
        [only] => [&only.literal] == places,
        both => both.iter().map(|spot| &spot.term).eq(places),
    });
    found.unwrap_or_else(|| panic!("no {rule} at {places:?} in {meeting}"))
}

#[track_caller]
fn stops(meeting: Meeting, rule: &str, places: &[&str], why: Obstacle, culprit: Option<usize>) {
    let attempt = at(&meeting, rule, places);
    assert_eq!((attempt.obstacle, attempt.culprit), (Some(why), culprit), "{meeting}");
    let words =
        if why == Obstacle::NoConclusion { "no conclusion".into() } else { why.to_string() };
    assert!(meeting.to_string().contains(&words), "{meeting}");
}

fn eager(clauses: &[&str]) -> Meeting {
    meet(&prover("fo-eager", "precedence=declared"), "", clauses)
}

fn delayed(strategy: &str, clauses: &[&str]) -> Meeting {
    meet(&prover("fo-delayed", strategy), "", clauses)
}

#[test]
fn a_conclusion_comes_with_its_unifier_in_the_users_names() {
    let meeting = meet(&prover("fo-eager", "default"), "", &["p(A,b) | q(B)", "~p(f(A),C)"]);
    let made = at(&meeting, "sup", &["p(A,b)", "p(f(A′),C)"]);
    assert_eq!(made.conclusion.as_deref(), Some("q(B)"));
    let unifier: Vec<_> =
        made.unifier.iter().map(|(name, value)| format!("{name}={value}")).collect();
    assert_eq!(unifier, ["A=f(A′)", "C=b"]);
}

#[test]
fn what_the_search_never_looks_at() {
    use Obstacle::*;
    stops(eager(&["f(X) = a | ~q(X)", "p(f(b))"]), "sup", &["f(X)", "f(b)"], NotEligible, Some(0));
    stops(eager(&["f(X) = a", "p(f(b)) | ~q(c)"]), "sup", &["f(X)", "f(b)"], NotEligible, Some(1));
    stops(eager(&["p(X) | p(a) | ~q(X)"]), "eq_fact", &["p(X)", "p(a)"], NotEligible, Some(1));
    stops(eager(&["f(g(X)) = g(X)", "p(g(a))"]), "sup", &["g(X)", "g(a)"], SmallerSide, Some(0));
    stops(
        eager(&["g(X) = X", "f(f(f(a))) = g(b)"]),
        "sup",
        &["g(X)", "g(b)"],
        SmallerSide,
        Some(1),
    );
    stops(eager(&["p(X)", "p(a) | q(b) | p(Y)"]), "sup", &["p(X)", "p(Y)"], OnlyTautology, None);
    let closed = delayed("into-constraints=off", &["f(a) = a", "[f(f(b)) != c]"]);
    stops(closed, "sup", &["f(a)", "f(b)"], Closed, Some(1));
}

#[test]
fn an_index_that_hides_a_partner_is_told_from_one_that_is_right() {
    let faulty = meet(&Faulty::Index.prover(), "", &["p(X)", "~p(a)"]);
    assert!(
        faulty.to_string().contains("does not offer it, though `unify` accepts it"),
        "{faulty}"
    );
    stops(faulty, "sup", &["p(X)", "p(a)"], Obstacle::NotOffered, None);
    let right = eager(&["p(b)", "~p(a)"]);
    assert!(!at(&right, "sup", &["p(b)", "p(a)"]).viable);
    stops(right, "sup", &["p(b)", "p(a)"], Obstacle::NotOffered, None);
}

#[test]
fn unification_and_each_side_condition() {
    use Obstacle::*;
    stops(eager(&["p(X,X)", "~p(Y,f(Y))"]), "sup", &["p(X,X)", "p(Y,f(Y))"], NoUnifier, None);
    stops(eager(&["p(X,a) | p(b,X)"]), "eq_fact", &["p(X,a)", "p(b,X)"], NoUnifier, None);
    let swap = "f(X,Y) = f(Y,X)";
    stops(
        eager(&[swap, "p(f(a,g(a)))"]),
        "sup",
        &["f(X,Y)", "f(a,g(a))"],
        SmallerInstance,
        Some(0),
    );
    stops(eager(&["f(a) = a", "f(Z) = g(Z,b,V) "]), "sup", &["f(a)", "f(Z)"], SmallerSide, Some(1));
    let into = eager(&["f(a,g(a)) = a", swap]);
    stops(into, "sup", &["f(a,g(a))", "f(X,Y)"], SmallerInstance, Some(1));
    let from = eager(&["p(X,Y) | p(Y,X)", "~p(a,f(a))"]);
    stops(from, "sup", &["p(X,Y)", "p(a,f(a))"], IneligibleInstance, Some(0));
    let into = meet(&prover("fo-eager", "selection=none"), "", &["p(a,f(a))", "~p(X,Y) | ~p(Y,X)"]);
    stops(into, "sup", &["p(a,f(a))", "p(X,Y)"], IneligibleInstance, Some(1));
    let order = eager(&["f(g(a)) = g(a)", "f(g(a)) = a"]);
    let refused = order.attempts.iter().find(|it| it.obstacle == Some(SmallerPremise));
    assert_eq!(refused.map(|it| it.places[0].premise), Some(0), "{order}");
}

#[test]
fn what_a_strategy_or_a_theory_skips() {
    use Obstacle::*;
    let axiom = "cnf(a, axiom, g(X) = X).";
    let blocked = meet(&prover("fo-eager", "blocking=on"), axiom, &["p(X)", "~p(g(Y)) | q"]);
    stops(blocked, "sup", &["p(X)", "p(g(Y))"], Blocked, None);
    let off = meet(&prover("fo-eager", "default").without("sup"), "", &["p(X)", "~p(a)"]);
    stops(off, "sup", &["p(X)", "p(a)"], SwitchedOff, None);
    let has = |meeting: Meeting, why| {
        assert!(meeting.attempts.iter().any(|it| it.obstacle == Some(why)), "{meeting}");
    };
    let sums = prover("ac-eager", "default");
    has(meet(&sums, AC, &["f(a,b) = c", "p(f(X,d))"]), BelowVariable);
    has(meet(&sums.simplify(false), AC, &["f(a,b) = c", "X = d"]), NeedlessExtension);
}

#[test]
fn the_theorys_rules_on_one_clause() {
    use Obstacle::*;
    let stuck = delayed("default", &["p(X) | f(X) != f(a) | [X != g(X)]"]);
    assert_eq!(stuck.premises[0].eligible, ["⟦X ≉ g(X)⟧"]);
    stops(stuck.clone(), "bind", &["⟦X ≉ g(X)⟧"], NoConclusion, None);
    stops(stuck, "decompose", &["f(X) ≉ f(a)"], NotEligible, Some(0));
    let late = delayed("selection=none,atoms=mixed", &["X != a | f(f(Y)) = Y | p(Y)"]);
    stops(late, "bind", &["X ≉ a"], IneligibleInstance, Some(0));
    let off = meet(&prover("fo-delayed", "without=bind"), "", &["p(X) | [X != a]"]);
    stops(off, "bind", &["⟦X ≉ a⟧"], SwitchedOff, None);
}

#[test]
fn a_theorys_rule_with_two_premises() {
    let chain = |prover: Prover, clauses| meet(&prover, TRANSITIVE, clauses);
    let outcomes = |meeting: Meeting| -> Vec<_> {
        let own = meeting.attempts.into_iter().filter(|it| it.viable && !it.rule.ends_with("sup"));
        own.map(|it| (it.conclusion, it.obstacle)).collect()
    };
    let plain = || prover("chaining", "default");
    let made = outcomes(chain(plain(), &["r(a,f(b))", "r(f(X),c)"]));
    assert_eq!(made, [(Some("r(a,c)".into()), None)]);
    let shut = outcomes(chain(plain(), &["r(a,f(b))", "r(f(X),c) | ~q"]));
    assert_eq!(shut, [(None, Some(Obstacle::NotEligible))]);
    let rule = chain(plain(), &["r(a,f(b))", "r(f(X),c)"]).attempts[0].rule;
    let off = outcomes(chain(plain().without(rule), &["r(a,f(b))", "r(f(X),c)"]));
    assert_eq!(off, [(None, Some(Obstacle::SwitchedOff))]);
}

#[test]
fn a_simplification_that_removes_the_conclusion_is_named_with_what_it_uses() {
    let fate = |prover: Prover, axioms, clauses| -> Vec<_> {
        let changes = meet(&prover, axioms, clauses).attempts.remove(0).changes;
        changes.into_iter().map(|it| (it.kind, it.rule, it.by.join(" and "))).collect()
    };
    let (eager, pair) = (|| prover("fo-eager", "default"), &["p(g(a))", "~p(X) | q(X)"]);
    let deleted = |rule, by: &str| (ChangeKind::Deleted, rule, by.to_owned());
    assert_eq!(fate(eager(), "", pair), []);
    assert_eq!(fate(eager(), "cnf(a, axiom, q(g(Y))).", pair), [deleted("subsumption", "q(g(X))")]);
    assert_eq!(
        fate(eager(), "cnf(a, axiom, h(g(Y)) = b).", &["p(g(a))", "~p(X) | k(h(X)) = k(b)"]),
        [(ChangeKind::Simplified, "demodulation", "h(g(X)) ≈ b".into()), deleted("tautology", "")]
    );
    assert_eq!(
        fate(Faulty::Deletion.prover(), "cnf(a, axiom, q(b)).", pair),
        [deleted("greedy", "q(b)")]
    );
    assert_eq!(
        fate(prover("fo-delayed", "default"), "", &["p(a)", "~p(b)"]),
        [deleted("clash", "")]
    );
}

#[test]
fn a_premise_that_a_search_would_not_keep_says_so() {
    let meeting = eager(&["p(f(a))", "f(X) = X"]);
    assert_eq!(
        meeting.premises[0].changes[0].to_string(),
        "`demodulation` simplifies it to p(a), by f(X) ≈ X"
    );
    assert!(meeting.premises[1].changes.is_empty());
    let law = meet(&prover("chaining", "default"), "", &["~r(X,Y) | ~r(Y,Z) | r(X,Z)", "r(a,b)"]);
    assert_eq!(Vec::from_iter(law.premises.iter().map(|it| it.built_in)), [true, false]);
}
