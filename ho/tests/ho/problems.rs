//! Whole problems, each of which needs a rule, and near misses that have a model.

use delsup_core::{Deadline, Logical, Plugin, Problem, Search, Settings, Stop, Type};

use crate::SIGNATURE;

fn search(text: &str, strategy: &str) -> (Stop, Search) {
    search_by(delsup_ho::Delayed::default().into(), text, strategy)
}

pub(crate) fn search_by(plugin: Plugin, text: &str, strategy: &str) -> (Stop, Search) {
    let mut problem = Problem::parse(text).unwrap();
    problem.keep_logic();
    let clauses = problem.clausify(&Deadline::default()).unwrap();
    let mut settings = Settings::default();
    settings.inference_limit = Some(3000);
    let mut search = plugin.start(&clauses, &strategy.parse().unwrap(), &settings).unwrap();
    (search.run(), search)
}

#[track_caller]
fn assert_proved_by(text: &str, strategy: &str, rules: &[&str]) {
    let (stop, search) = search(text, strategy);
    assert_eq!(stop, Stop::Refuted, "{text}");
    let proof = search.proof().expect("a refutation has a proof").tstp().to_string();
    for rule in rules {
        assert!(proof.contains(&format!("inference({rule},")), "no {rule} in\n{proof}");
    }
}

fn conjecture(formula: &str) -> String {
    format!("{SIGNATURE} thf(goal, conjecture, {formula}).")
}

const EXAMPLES: [&str; 3] = [
    include_str!("../../../examples/example-3.p"),
    include_str!("../../../examples/example-4.p"),
    include_str!("../../../examples/example-5.p"),
];

/// Demodulation is off, since it does rewrite below variables.
#[test]
fn the_papers_examples_are_proved_at_every_depth() {
    for example in EXAMPLES {
        for depth in 0..4 {
            assert_proved_by(example, &format!("depth={depth},without=demodulation"), &[]);
        }
    }
    assert_proved_by(EXAMPLES[1], "depth=0", &["imitate", "project"]);
}

#[test]
fn imitate_and_project_are_both_needed() {
    let text = conjecture("?[F: $i > $i]: (((F @ a) = (h @ a @ c)) & ((F @ b) = (h @ b @ c)))");
    assert_proved_by(&text, "default", &[]);
    for rule in ["imitate", "project"] {
        assert_ne!(search(&text, &format!("without={rule}+generalise")).0, Stop::Refuted, "{rule}");
    }
}

/// The counterexample of `docs/ho.md`.
#[test]
fn selecting_the_wrong_constraint_loses_the_proof() {
    let text = format!(
        "{SIGNATURE} thf(one, axiom, (f @ a) = c).
        thf(two, axiom, ![Y: $i > $i]: (((Y @ a) != c) | ((Y @ b) != (f @ b))))."
    );
    let strategy =
        |selection| format!("depth=0,constraints-first=off,without=flex_sup,selection={selection}");
    assert_proved_by(&text, &strategy("largest"), &["imitate"]);
    assert_eq!(search(&text, &strategy("smallest")).0, Stop::Exhausted);
}

#[test]
fn predicate_variables_get_their_values() {
    let guesses = ["prim_subst", "comprehend", "induction", "lambda_subst"];
    let complement = "?[S: $i > $o]: ![X: $i]: ((S @ X) <=> ~(p @ X))";
    let meet = "?[S: $i > $o]: ![X: $i]: ((S @ X) <=> ((p @ X) & (q @ X)))";
    let induction = "(![P: $i > $o]: (((P @ a) & (![X: $i]: ((P @ X) => (P @ (f @ X))))) => (![X: $i]: (P @ X)))
        & ((g @ a) = a) & ![X: $i]: ((g @ (f @ X)) = (f @ (g @ X)))) => ![X: $i]: ((g @ X) = X)";
    let given = "((^[X: $i]: ((p @ X) & (q @ X))) != p) => ?[S: $i > $o]: ![X: $i]: ((S @ X) <=> ((p @ X) & (q @ X)))";
    for (rule, formula) in guesses.into_iter().zip([complement, meet, induction, given]) {
        let others: Vec<_> = guesses.into_iter().filter(|&other| other != rule).collect();
        let strategy = format!(
            "bold=on,queues=1depth+1size,without=flex_sup+delay+wide_subst+{}",
            others.join("+")
        );
        assert_proved_by(&conjecture(formula), &strategy, &[rule]);
    }
}

#[test]
fn wide_subst_tries_each_connective_and_quantifier() {
    use Logical::{And, Equal, Exists, Forall, Not, Or};
    let text = format!("{SIGNATURE} thf(one, axiom, ![P: $i > $o]: (P @ a)).");
    let clauses = Problem::parse(&text).unwrap().clausify(&Deadline::default()).unwrap();
    let mut settings = Settings::default();
    settings.simplify = false;
    let plugin = Plugin::new(delsup_ho::Delayed::default());
    let mut search = plugin.start(&clauses, &Default::default(), &settings).unwrap();
    let derived = search.infer_from_inputs().into_iter().filter(|it| it.rule == "wide_subst");
    let tops: Vec<_> = derived.map(|it| search.terms().as_logical(it.literals[0].left)).collect();
    let i = Type::INDIVIDUAL;
    assert_eq!(tops, [And, Or, Equal(i), Not, Forall(i), Exists(i)].map(Some));
}

#[test]
fn choice_and_description_have_their_meaning() {
    let stated = "?[E: ($i > $o) > $i]: ![P: $i > $o]: ((?[X: $i]: (P @ X)) => (P @ (E @ P)))";
    for formula in ["(p @ a) => (p @ (@+[X: $i]: (p @ X)))", "(@-[X: $i]: (X = a)) = a", stated] {
        assert_proved_by(&conjecture(formula), "default", &["choice"]);
    }
    let text = conjecture("(p @ a) => (p @ (e @ p))").replace(
        "thf(goal",
        "thf(e, type, e: ($i > $o) > $i).
        thf(axiom, axiom, ![P: $i > $o, X: $i]: ((P @ X) => (P @ (e @ P)))). thf(goal",
    );
    assert_proved_by(&text, "default", &["choice"]);
}

#[test]
fn only_an_injective_function_has_an_inverse() {
    let inverse = "?[G: $i > $i]: ![X: $i]: ((G @ (f @ X)) = X)";
    let given = |law| conjecture(&format!("(![X: $i, Y: $i]: ({law} => (X = Y))) => {inverse}"));
    assert_proved_by(&given("((f @ X) = (f @ Y))"), "default", &["inverse"]);
    assert_ne!(search(&given("((f @ X) = (g @ Y))"), "default").0, Stop::Refuted);
}

#[test]
fn definitions_unfold_and_a_cycle_does_not_loop() {
    let text = format!(
        "{SIGNATURE} thf(one, definition, p = (^[X: $i]: (q @ (f @ X)))).
        thf(two, definition, q = (^[X: $i]: (p @ (g @ X)))).
        thf(goal, conjecture, (p @ a) => (p @ (g @ (f @ a))))."
    );
    assert_proved_by(&text, "default", &["unfold"]);
    assert_proved_by(&text, "without=unfold", &["arg_cong"]);
}

#[test]
fn what_has_a_countermodel_is_neither_proved_nor_called_satisfiable() {
    for formula in [
        "?[Y: $i]: ((^[X: $i]: Y) = (^[X: $i]: X))",
        "p @ (@+[X: $i]: (p @ X))",
        "(p @ a) => (p @ (@-[X: $i]: (p @ X)))",
        "((f @ a) = (g @ a)) => ((k @ f) = (k @ g))",
        "(m @ r) = (m @ s)",
        "?[F: $i > $i]: (((F @ a) = b) & ((F @ a) = c))",
        "?[P: $i > $o]: ((P @ a) & ~(P @ b))",
    ] {
        for strategy in ["default", "bold=on,depth=0", "order=lpo,depth=3"] {
            let stop = search(&conjecture(formula), strategy).0;
            assert!(!matches!(stop, Stop::Refuted | Stop::Saturated), "{formula}: {stop:?}");
        }
    }
}
