//! Each way to miss a clause of a proof is planted, and named.

use delsup::explain::{Cause, ChangeKind, Miss, Missing, Reference, Watch};
use delsup::falsify::{Falsifier, Property, Verdict};
use delsup::{Obstacle, Problem, Prover};

use super::{Faulty, prover};

fn problem(clauses: &[&str]) -> Problem {
    let role =
        |clause: &str| if clause.starts_with("~goal") { "negated_conjecture" } else { "axiom" };
    let line =
        |(clause, number): (&&str, u32)| format!("cnf(a{number}, {}, {clause}).", role(clause));
    Problem::parse(&String::from_iter(clauses.iter().zip(1..).map(line))).unwrap()
}

fn reference(by: &Prover, problem: &Problem) -> Reference {
    Reference::of(&by.prove(problem).unwrap().proof.unwrap()).unwrap()
}

fn miss(watched: &Prover, clauses: &[&str]) -> Miss {
    let problem = problem(clauses);
    watched.explain_miss(&problem, reference(&prover("fo-eager", "default"), &problem)).unwrap()
}

#[track_caller]
fn missing(miss: &Miss, clause: &str, cause: Cause) -> Missing {
    let missing = miss.missing.clone().unwrap_or_else(|| panic!("{miss}"));
    assert_eq!((&*missing.clause, missing.cause), (clause, cause), "{miss}");
    missing
}

const CHAIN: &[&str] = &["p(a)", "~p(X) | q(f(X))", "~q(X) | r(X)", "~r(f(Y)) | ~s(Y)", "s(a)"];

#[test]
fn a_search_that_finds_a_proof_misses_nothing() {
    let miss = miss(&prover("fo-delayed", "default"), CHAIN);
    assert_eq!((miss.ending, &miss.missing), ("refuted", &None));
}

#[test]
fn a_clause_that_is_not_generated_comes_with_the_meeting_of_its_premises() {
    let miss = miss(&Faulty::Index.prover(), CHAIN);
    let missing = missing(&miss, "q(f(a))", Cause::NotGenerated);
    let attempt = &missing.meetings[0].attempts[0];
    assert_eq!((attempt.obstacle, attempt.viable), (Some(Obstacle::NotOffered), true));
}

#[test]
fn a_clause_that_is_deleted_comes_with_the_rule_and_the_clause_that_did_it() {
    let miss = miss(&Faulty::Deletion.prover(), &[CHAIN, &["q(b)"]].concat());
    let changes = missing(&miss, "q(f(a))", Cause::Deleted).nearest.unwrap().changes;
    assert_eq!(changes[0].to_string(), "`greedy` deletes q(f(a)), by q(b)");
}

#[test]
fn a_clause_that_is_still_passive_comes_with_its_place_in_the_queue() {
    let problem =
        problem(&["p(a)", "~p(X) | q(f(f(f(X))))", "~q(f(Y)) | ~p(Z)", "t(b)", "t(c)", "t(d)"]);
    let proof = "cnf(a1, axiom, p(a)). cnf(a2, axiom, ~p(X) | q(f(f(f(X))))).
                 cnf(q, plain, q(f(f(f(a)))), inference(any, [], [a1, a2])).
                 cnf(end, plain, $false, inference(any, [], [q])).";
    let mut search = prover("fo-eager", "queues=1age").start(&problem).unwrap();
    let watch =
        Watch::start(&mut search, Reference::from_bytes("proof", proof.as_bytes()).unwrap());
    (0..2).for_each(|_| assert_eq!(search.step(), None));
    let miss = watch.finish(&mut search);
    let ranks =
        missing(&miss, "q(f(f(f(a))))", Cause::StillPassive).nearest.unwrap().ranks.unwrap();
    assert_eq!((&*ranks[0].queue, ranks[0].ahead, ranks[0].length), ("age", 4, 5));
    assert!(miss.to_string().contains("waits behind 4 clauses in the queue age, which holds 5"));
}

#[test]
fn a_clause_that_is_dropped_comes_with_the_reason() {
    // The conclusions of the first 800 clauses overflow the memory, so the queue turns later ones away.
    let flood = (0..400).flat_map(|it| [format!("t(c{it})"), format!("~t(X) | u{it}(X)")]);
    let flood: Vec<_> = flood.collect();
    let problem =
        problem(&Vec::from_iter(flood.iter().map(String::as_str).chain(CHAIN.iter().copied())));
    let proof = reference(&prover("fo-eager", "purity=on"), &problem);
    let tight = prover("fo-eager", "queues=1age").memory_limit(24 << 20).inference_limit(160_003);
    let miss = tight.explain_miss(&problem, proof).unwrap();
    let change = missing(&miss, "q(f(a))", Cause::Dropped).nearest.unwrap().changes.remove(0);
    assert_eq!(change.kind, ChangeKind::Dropped);
    assert!(miss.to_string().contains("it is dropped: it costs more than"), "{miss}");
}

#[test]
fn an_axiom_that_the_search_starts_without_is_dropped() {
    let clauses =
        ["~goal(a)", "~p(X) | goal(X)", "~q(X) | p(X)", "~r(X) | q(X)", "r(a)", "r(b) | r(c)"];
    let miss = miss(&prover("fo-eager", "sine-depth=1"), &clauses);
    let missing = miss.missing.as_ref().unwrap();
    assert_eq!((missing.cause, &*missing.rule), (Cause::Dropped, "input"), "{miss}");
    assert!(missing.notes[0].contains("SInE left axioms out"), "{miss}");
}

#[test]
fn constraints_are_followed_to_where_they_are_stuck() {
    let miss =
        miss(&prover("fo-delayed", "without=bind"), &["p(f(X)) | q(X)", "~p(f(a))", "~q(a)"]);
    let nearest =
        miss.missing.clone().and_then(|it| it.nearest).unwrap_or_else(|| panic!("{miss}"));
    assert!(!nearest.subsumes);
    let attempt = &nearest.meeting.unwrap().attempts[0];
    assert_eq!((attempt.rule, attempt.obstacle), ("bind", Some(Obstacle::SwitchedOff)), "{miss}");
}

#[test]
fn a_proof_with_splitting_and_goal_names_is_watched_without_their_symbols() {
    let problem = problem(&[
        "p(X) | q(Y)",
        "~p(X) | ~t(X) | goal(f(X))",
        "~q(X) | ~t(X) | goal(f(X))",
        "t(a)",
        "~goal(f(a))",
    ]);
    let proof =
        prover("fo-eager", "split=early,name-goal=on").prove(&problem).unwrap().proof.unwrap();
    assert!(["split", "name_goal"].iter().all(|rule| proof.rules().any(|it| it == *rule)));
    for strategy in
        ["without=sup+subsumption_resolution", "without=sup+subsumption_resolution,name-goal=on"]
    {
        let watched = prover("fo-eager", strategy);
        let miss = watched.explain_miss(&problem, Reference::of(&proof).unwrap()).unwrap();
        let missing = miss.missing.as_ref().unwrap();
        assert_eq!((miss.unwatched, missing.cause), (0, Cause::NotGenerated), "{miss}");
        assert!(!missing.clause.contains("split") && !missing.clause.contains("def"), "{miss}");
    }
}

#[test]
fn each_of_the_papers_rules_is_named_on_the_counterexample_that_its_loss_gives() {
    for rule in ["sup", "vsup", "eq_fact", "veq_fact", "decompose", "bind", "refl_del"] {
        let named = format!("the rule is switched off: `{rule}`");
        let falsifier = Falsifier::new(delsup::fo::Delayed)
            .without(rule)
            .properties(&[Property::Completeness, Property::Lifting]);
        let found = falsifier.run().unwrap().counterexample.unwrap();
        assert!(found.to_string().contains(&named), "{found}");
        let Verdict::Failed(again) = falsifier.replay(&found).unwrap() else { panic!("{found}") };
        assert!(again.contains(&named), "{again}");
        // A counterexample to lifting misses no proof, and ends with the meeting of its premises.
        if found.property() != Property::Lifting {
            let missing = falsifier.explain(&found).unwrap().unwrap().missing.unwrap();
            assert!(found.to_string().ends_with(&missing.to_string()), "{found}");
        }
    }
}
