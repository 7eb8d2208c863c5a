//! On random clause sets, no configuration refutes what another saturates.

use delsup_core::{AtomOrder, OrderKind, Selection, Settings, Stop};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::{clause_set, theories};

fn clause() -> impl Strategy<Value = String> {
    let term = select(&["X", "Y", "a", "b", "c"]).prop_map(String::from);
    let term = term.prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            3 => inner.clone().prop_map(|it| format!("g({it})")),
            1 => (inner.clone(), inner).prop_map(|(left, right)| format!("f({left},{right})")),
        ]
    });
    let literal = prop_oneof![
        ("~?[pq]", term.clone()).prop_map(|(head, it)| format!("{head}({it})")),
        (term.clone(), "!?=", term).prop_map(|(left, sign, right)| format!("{left}{sign}{right}")),
    ];
    prop::collection::vec(literal, 1..=2).prop_map(|literals| literals.join(" | "))
}

fn strategy() -> impl Strategy<Value = delsup_core::Strategy> {
    let choices = (select(OrderKind::ALL), select(AtomOrder::ALL), select(Selection::ALL));
    (choices, any::<[bool; 4]>(), any::<u64>()).prop_map(|(choices, switches, seed)| {
        let mut it: delsup_core::Strategy = "precedence=random,weights=random".parse().unwrap();
        (it.order, it.atoms, it.selection) = choices;
        [it.constraints_first, it.simultaneous, it.orphans, it.bold] = switches;
        it.seed = seed;
        it
    })
}

#[test]
fn the_theories_never_contradict_each_other() {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(1), None);
    let config = ProptestConfig { cases: 300, rng_seed, failure_persistence, ..Default::default() };
    let cases = (prop::collection::vec(clause(), 3..8), prop::array::uniform8(strategy()));
    let verdicts = std::cell::Cell::new([0, 0]);
    let outcome = TestRunner::new(config).run(&cases, |(clauses, strategies)| {
        let (clauses, theories) = (clause_set(&clauses), theories());
        let runs = theories.iter().flat_map(|theory| [(theory, true), (theory, false)]);
        let run = |((theory, simplify), strategy): ((&delsup_core::Plugin, _), _)| {
            let mut settings = Settings::default();
            (settings.simplify, settings.inference_limit) = (simplify, Some(100));
            theory.start(&clauses, strategy, &settings).unwrap().run()
        };
        let stops: Vec<_> = runs.zip(&strategies).map(run).collect();
        let seen = [Stop::Refuted, Stop::Saturated].map(|stop| stops.contains(&stop));
        prop_assert!(seen != [true, true], "{stops:?}");
        verdicts.update(|counts| [0, 1].map(|at| counts[at] + u32::from(seen[at])));
        Ok(())
    });
    outcome.unwrap();
    assert!(verdicts.get().iter().all(|&count| count > 50), "too few verdicts: {verdicts:?}");
}
