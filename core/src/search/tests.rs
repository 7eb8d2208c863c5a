//! The passive set and its encoding.

use super::codec::{Encoder, decode};
use super::passive::{Passive, Priority, Source};
use super::weights::Scales;
use crate::calculus::strategy::Strategy;
use crate::logic::{Literal, SymbolKind, Terms, Type};
use crate::record::{Lineage, Number, RuleId};
use crate::testing::random::{Random, small_signature};

/// The clause with its variables numbered by first occurrence.
fn renumbered(terms: &mut Terms, clause: &[Literal]) -> Vec<Literal> {
    let variables = terms.variables(clause.iter().flat_map(|literal| literal.sides()));
    let mut renumber = |side| {
        terms.substitute(side, |terms, it| {
            let place = variables.iter().position(|old| Some(old.0) == terms.as_variable(it));
            terms.variable(place.unwrap() as u32, terms.ty(it))
        })
    };
    clause.iter().map(|literal| literal.map(&mut renumber)).collect()
}

fn assert_round_trip(encoder: &mut Encoder, terms: &mut Terms, clause: &[Literal]) -> usize {
    let mut bytes = Vec::new();
    encoder.encode(terms, clause, &mut bytes);
    assert_eq!(decode(terms, &bytes), renumbered(terms, clause));
    bytes.len()
}

#[test]
fn clauses_survive_encoding() {
    let (random, terms) = (&mut Random::new(1), &mut small_signature());
    // Enough symbols for codes of two bytes.
    for number in 0..100 {
        let parameters = &[Type::INDIVIDUAL; 2][..number % 3];
        terms.signature_mut().fresh("s", SymbolKind::Input, parameters, Type::INDIVIDUAL);
    }
    let encoder = &mut Encoder::default();
    for _ in 0..2000 {
        let literal = |_| {
            let literal = random.literal(terms, 4);
            Literal { constraint: !literal.positive && random.below(2) == 0, ..literal }
        };
        let clause: Vec<_> = (0..4).map(literal).collect();
        assert_round_trip(encoder, terms, &clause[..random.below(5)]);
    }
}

#[test]
fn deep_shared_and_higher_order_terms_survive_encoding() {
    let (terms, encoder) = (&mut small_signature(), &mut Encoder::default());
    let [f, g] = ["f", "g"].map(|name| terms.signature().find(name).unwrap());
    let x = terms.variable(7, Type::INDIVIDUAL);
    let deep = (0..50_000).fold(x, |below, _| terms.app(g, &[below]));
    assert_round_trip(encoder, terms, &[Literal::new(true, deep, x)]);
    let wide = (0..200).fold(x, |below, _| terms.app(f, &[below, below]));
    for _ in 0..2 {
        assert!(assert_round_trip(encoder, terms, &[Literal::new(false, wide, wide)]) < 2000);
    }
    let (partial, bound) = (terms.app(f, &[x]), terms.bound(0, Type::INDIVIDUAL));
    let function = terms.variable(3, terms.ty(partial));
    let applied = terms.apply(function, &[bound]);
    let body = terms.app(f, &[bound, applied]);
    let abstraction = terms.lambda(Type::INDIVIDUAL, body);
    assert_round_trip(encoder, terms, &[Literal::constraint(abstraction, partial)]);
}

const GENERATED: Source = Source::Generated(RuleId::SUP, [Number(0); 2]);

fn passive(terms: &Terms, strategy: &str) -> Passive {
    let strategy: Strategy = strategy.parse().unwrap();
    Passive::new(Scales::new(terms, &strategy, &[], &[]), &strategy)
}

/// Each clause's number is its entry's depth.
fn push(passive: &mut Passive, terms: &Terms, depth: u16, clause: &[Literal], priority: Priority) {
    let origin = (GENERATED, Lineage { depth, ..Lineage::default() });
    passive.push(terms, origin, clause, clause, priority);
}

/// The numbers of the clauses, as they are chosen.
fn drain(passive: &mut Passive) -> Vec<u16> {
    let next = || passive.pop().inspect(|_| passive.advance()).map(|entry| entry.lineage.depth);
    std::iter::from_fn(next).collect()
}

fn size(terms: &Terms, clause: &[Literal]) -> u32 {
    let sides = clause.iter().flat_map(|literal| literal.sides());
    sides.filter(|&side| side != crate::logic::Term::TRUE).map(|side| terms.size(side)).sum()
}

#[test]
fn queues_take_turns_and_compaction_loses_nothing() {
    let (random, terms) = (&mut Random::new(2), &mut small_signature());
    let mut passive = passive(terms, "queues=1age+2size");
    let (mut model, mut picks) = (Vec::<(u16, Vec<Literal>)>::new(), 0);
    for number in 0..5000 {
        if random.below(100) == 0 {
            passive.shrink(true, |_| usize::MAX);
        } else if random.below(3) == 0 && !model.is_empty() {
            let cost = |&at: &usize| if picks % 3 == 0 { 0 } else { size(terms, &model[at].1) };
            let expected = model.remove((0..model.len()).min_by_key(cost).unwrap());
            let entry = passive.pop().unwrap();
            assert_eq!((entry.lineage.depth, passive.literals(terms, entry)), expected);
            passive.advance();
            picks += 1;
        } else {
            let clause = [random.literal(terms, 2)];
            let clause = renumbered(terms, &clause);
            push(&mut passive, terms, number, &clause, Priority::Normal);
            model.push((number, clause));
        }
        assert_eq!((passive.count(), passive.has_cutoff()), (model.len(), false));
    }
}

/// A passive set of these clauses, numbered from 0.
fn filled(strategy: &str, clauses: &[&str]) -> (Passive, crate::input::Problem) {
    let mut problem = crate::input::Problem::default();
    let clauses: Vec<_> = clauses.iter().map(|text| problem.parse_clause(text).unwrap()).collect();
    let mut passive = passive(problem.terms(), strategy);
    for (clause, number) in clauses.iter().zip(0..) {
        push(&mut passive, problem.terms(), number, clause, Priority::Normal);
    }
    (passive, problem)
}

#[test]
fn shrinking_keeps_the_best_of_each_queue_and_then_turns_worse_clauses_away() {
    let clauses = ["p(f(f(f(a))))", "p(f(f(a)))", "p(f(b))", "p(a)"];
    let (mut passive, mut problem) = filled("queues=1age+1size", &clauses);
    passive.shrink(true, |_| 1);
    assert_eq!(passive.count(), 2);
    for (number, text, priority) in [
        (4, "p(f(a))", Priority::Normal),
        (5, "p(b)", Priority::Normal),
        (6, "p(f(f(b)))", Priority::Favoured),
        (7, "p(f(f(f(b))))", Priority::Urgent),
    ] {
        let clause = problem.parse_clause(text).unwrap();
        push(&mut passive, problem.terms(), number, &clause, priority);
    }
    assert_eq!(drain(&mut passive), [7, 0, 6, 3, 5]);
    push(&mut passive, problem.terms(), 8, &[], Priority::Normal);
    passive.shrink(false, |_| 0);
    assert_eq!(drain(&mut passive), [8], "a refutation is never dropped");
}

#[test]
fn a_layer_has_turns_of_its_own() {
    let clauses =
        ["p(X) | q", "p(f(X)) | q", "p(f(f(X))) | ~q", "p(f(f(f(f(X)))))", "p(f(f(f(f(a))))) | q"];
    let order = |layers: &str| drain(&mut filled(&format!("queues=1size{layers}"), &clauses).0);
    assert_eq!(order(""), [0, 1, 2, 3, 4]);
    assert_eq!(order(",layers=unit"), [0, 3, 1, 2, 4]);
    assert_eq!(order(",layers=horn"), [0, 2, 1, 3, 4]);
    assert_eq!(order(",layers=ground+unit"), [0, 4, 3, 1, 2]);
}

#[test]
fn a_constraint_costs_more_if_it_clashes() {
    let mut problem = crate::input::Problem::default();
    let mut constraint =
        |text| Literal { constraint: true, ..problem.parse_clause(text).unwrap()[0] };
    let clauses = ["f(a) != f(b)", "f(g(g(X))) != f(Y)"].map(&mut constraint);
    for (costs, order) in [("clash-cost=100", [0, 1]), ("clash-cost=200", [1, 0])] {
        let mut passive = passive(problem.terms(), &format!("queues=1size,{costs}"));
        for (&clause, number) in clauses.iter().zip(0..) {
            push(&mut passive, problem.terms(), number, &[clause], Priority::Normal);
        }
        assert_eq!(drain(&mut passive), order);
    }
}
