//! The counterexamples of `docs/ho.md`: those that are mended, and those that remain.

use delsup_core::{Plugin, Stop};
use delsup_ho::{Delayed, Eager};

use crate::SIGNATURE;
use crate::problems::search_by;

fn stop(theory: impl Into<Plugin>, strategy: &str, axioms: &[&str]) -> Stop {
    let axioms = axioms.iter().map(|it| format!("thf(x, axiom, {it}).")).collect::<String>();
    search_by(theory.into(), &format!("{SIGNATURE} thf(d, type, d: $i). {axioms}"), strategy).0
}

const MODULO: [&str; 2] = ["(f @ a) = c", "![Y: $i > $i]: (((Y @ a) != c) | ((Y @ b) != (f @ b)))"];
const TWICE: [&str; 3] =
    ["(g @ a) = c", "(g @ b) = (f @ c)", "![Y: $i > $i]: (((Y @ a) != c) | ((Y @ b) != (f @ c)))"];
const PROJECTION: [&str; 1] =
    ["![X: ($i > $i) > $i]: (((X @ (^[Y: $i]: Y)) != b) | (X != (^[G: $i > $i]: (G @ (G @ b)))))"];

#[test]
fn each_selection_and_each_depth_refutes_the_mended_ones() {
    for axioms in [&MODULO[..], &TWICE, &PROJECTION] {
        for selection in ["first", "smallest", "largest", "none"] {
            for depth in 0..3 {
                let strategy = format!("constraints-first=off,selection={selection},depth={depth}");
                assert_eq!(
                    stop(Delayed::default(), &strategy, axioms),
                    Stop::Refuted,
                    "{strategy}"
                );
            }
        }
    }
}

#[test]
fn a_clash_in_a_branch_is_final_for_a_bold_strategy_and_for_the_baseline() {
    let axioms = [
        "(f @ a) = c",
        "(f @ b) = d",
        "![Y: $i > $i]: (((Y @ a) != (f @ c)) | ((Y @ b) != (f @ d)))",
    ];
    assert_eq!(stop(Delayed::default(), "default", &axioms), Stop::Refuted);
    assert_eq!(stop(Delayed::default(), "bold=on", &axioms), Stop::Exhausted);
    assert_eq!(stop(Eager::default(), "default", &axioms), Stop::Exhausted);
}

#[test]
fn a_function_that_only_choice_gives_is_not_found() {
    let axioms = ["a != b", "![Y: $i > $i]: (((Y @ a) != b) | ((Y @ b) != a))"];
    assert_ne!(stop(Delayed::default(), "default", &axioms), Stop::Refuted);
}

#[test]
fn only_extensionality_uses_an_equation_on_a_bound_variable() {
    let axioms = [
        "![X: $i]: ((h @ X @ a) = (g @ X))",
        "p @ (k @ (^[X: $i]: (h @ X @ a)))",
        "~(p @ (k @ g))",
    ];
    assert_eq!(stop(Delayed::default(), "default", &axioms), Stop::Refuted);
    assert_eq!(stop(Delayed::default(), "without=ext_sup", &axioms), Stop::Exhausted);
}
