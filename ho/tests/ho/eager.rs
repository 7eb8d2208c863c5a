//! The unifiers of `ho-eager`, and their streams.

use delsup_core::Stop;
use delsup_core::testing::{Calculus, calculus};
use delsup_ho::Eager;

use crate::SIGNATURE;
use crate::problems::search_by;

fn eq_res(strategy: &str) -> Calculus {
    let all = calculus(Eager::default()).declaring(SIGNATURE).depth(0).strategy(strategy);
    ["eq_res", "imitate", "project", "solid"].iter().fold(all, |it, name| it.rule(name))
}

#[test]
fn a_solid_pair_costs_no_depth() {
    let premise = ["[(F @ a) != (h @ a @ a)] | (p @ (F @ b))"];
    let all = ["p @ (h @ b @ b)", "p @ (h @ a @ b)", "p @ (h @ b @ a)", "p @ (h @ a @ a)"];
    eq_res("default").on(premise).gives(all);
    eq_res("ho-eager.batch=1").on(premise).gives([all[0]]);
    eq_res("without=solid+curry+generalise").on(premise).gives_nothing();
}

#[test]
fn a_solid_flex_flex_pair_has_a_most_general_unifier() {
    eq_res("default")
        .on(["[(h @ (F @ a) @ c) != (h @ (G @ a) @ c)] | (p @ (h @ (F @ b) @ (G @ c)))"])
        .gives(["p @ (h @ (H @ b @ b @ a) @ (H @ c @ a @ c))"]);
    eq_res("default")
        .on(["[(f @ (F @ a @ b)) != (f @ (F @ a @ c))] | (p @ (F @ c @ c))"])
        .gives(["p @ (H @ c)"]);
}

#[test]
fn the_fixpoint_oracle_fails_on_a_rigid_path() {
    eq_res("default").on(["[(g @ X) != (g @ (f @ X))] | (p @ X)"]).gives_nothing();
}

/// Only `λx. f (f (f x))` unifies both pairs, and the proof must repeat a later part.
#[test]
fn a_stream_gives_the_unifiers_beyond_the_depth() {
    let text = format!(
        "{SIGNATURE} thf(one, axiom, q @ (h @ (f @ (f @ (f @ a))) @ (f @ (f @ (f @ b))))).
         thf(two, axiom, ![F: $i > $i]: ~(q @ (h @ (F @ a) @ (F @ b))))."
    );
    let run = |parts| {
        let strategy =
            format!("depth=0,without=solid+curry+generalise+flex_sup,ho-eager.parts={parts}");
        search_by(Eager::default().into(), &text, &strategy)
    };
    let (stop, search) = run(8);
    assert!(stop == Stop::Refuted && search.proof().is_some());
    let (stop, search) = run(4);
    assert!(stop == Stop::Exhausted && search.has_left_out());
}
