//! A theory's own keys of a strategy.

use std::sync::Mutex;

use super::*;

fn with_options() -> Sketch {
    let last = TheoryOption::selection("last", "", |_, clause| {
        Vec::from_iter(clause.len().checked_sub(1))
    });
    let heavy =
        TheoryOption::weight("heavy", "", |terms, clause| 1000 / terms.size(clause[0].left));
    let way = TheoryOption::choice("way", "", &["up", "down"]);
    Sketch { options: vec![last, heavy, way], ..sketch() }
}

#[test]
fn a_choice_has_its_default_until_the_strategy_or_the_falsifier_sets_it() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let note = Arc::clone(&seen);
    let prepare = Arc::new(move |setup: &mut Setup<'_>| {
        note.lock().unwrap().push(setup.option("way").unwrap());
        setup.require_first_order()
    });
    let theory = Plugin::new(Sketch { prepare, ..with_options() });
    start(theory.clone(), &["p"], "default").unwrap();
    start(named("comm").combine(&theory), &["p"], "order=lpo,mine.way=down").unwrap();
    assert_eq!(std::mem::take(&mut *seen.lock().unwrap()), ["up", "down"]);
    falsify::Falsifier::new(theory).cases(100).assert_survives();
    assert!(["up", "down"].iter().all(|way| seen.lock().unwrap().contains(way)));
}

#[test]
fn a_wrong_key_or_value_is_refused_with_the_right_ones() {
    let refusal = |text: &str| {
        let prover = Prover::new().plugin(with_options().into()).strategy(text.parse().unwrap());
        assert!(start(with_options(), &["p"], text).is_err());
        prover.validate().unwrap_err().to_string()
    };
    assert!(refusal("mine.wya=up").contains("did you mean `mine.way`"));
    assert!(refusal("mine.way=left").contains("down, up"));
}

#[test]
fn a_selection_function_selects_and_may_cost_completeness() {
    let selected = |clause, strategy| {
        let mut search = start(with_options(), &[clause], strategy).unwrap();
        search.step();
        (search.selected().next().unwrap(), search.shortcut_taken().is_some())
    };
    assert_eq!(selected("~p | ~q", "selection=first"), (vec![0], false));
    assert_eq!(selected("~p | ~q", "selection=first,mine.last=on"), (vec![1], false));
    assert_eq!(selected("~p | q", "selection=first,mine.last=on"), (vec![1], true));
}

#[test]
fn a_weight_decides_which_clause_is_given() {
    let first = |strategy| {
        let mut search =
            start(with_options(), &["p(g(a))", "p(a)", "p(g(g(a)))"], strategy).unwrap();
        search.step();
        search.terms().show_clause(search.given().unwrap()).to_string()
    };
    assert_eq!(["queues=1size", "queues=1size,mine.heavy=on"].map(first), ["p(a)", "p(g(g(a)))"]);
}
