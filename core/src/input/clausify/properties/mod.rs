//! Random formulas, judged by finite models.

mod ground;
mod model;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use self::model::{closure, model};
use super::tests::explain;
use crate::input::Problem;
use crate::logic::{Deadline, Formula, SymbolKind};
use crate::record::{Content, Origin};

fn formula() -> impl Strategy<Value = String> {
    let term = || prop::sample::select(vec!["X", "Y", "Z", "X", "Y", "a", "f(X)"]);
    let atom = prop_oneof![
        1 => prop::sample::select(vec!["$true", "$false", "s", "t", "u"]).prop_map(String::from),
        3 => ("[pqvw]", term()).prop_map(|(name, term)| format!("{name}({term})")),
        3 => (term(), term()).prop_map(|(left, right)| format!("r({left},{right})")),
        1 => (term(), term()).prop_map(|(left, right)| format!("({left} = {right})")),
    ];
    let body = atom.prop_recursive(6, 32, 2, |inner| {
        let connective = prop::sample::select(vec!["&", "|", "=>", "<=>", "&", "|", "<~>"]);
        prop_oneof![
            1 => inner.clone().prop_map(|body| format!("~{body}")),
            // A name that is used both with a variable and with its Skolem term.
            1 => inner.clone().prop_map(|a| {
                format!("({a} <=> ![X]: (p(X) <=> (q(X) <=> (v(X) <=> (w(X) <=> (t <=> (u <=> r(X,Y))))))))")
            }),
            // Too many clauses to multiply out, and half the height that is cut.
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| {
                format!("(({a} & s & t & u & p(X)) | ({b} & ~s & q(Y) & v(Z) & w(X)))")
            }),
            1 => inner.clone().prop_map(|body| {
                format!("{}{body}{}", "(t | (u & ".repeat(16), "))".repeat(16))
            }),
            3 => (r"[!?]\[(X|Y|Z|X,Y)\]", inner.clone()).prop_map(|(q, body)| format!("({q}: {body})")),
            8 => (inner.clone(), connective, inner).prop_map(|(a, op, b)| format!("({a} {op} {b})")),
        ]
    });
    (r"[!?]\[X\]: [!?]\[Y\]: [!?]\[Z\]", body)
        .prop_map(|(prefix, body)| format!("{prefix}: {body}"))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// This is stronger than equisatisfiability at each size.
    #[test]
    fn the_models_of_a_formula_are_those_that_extend_to_its_clauses(
        text in formula(),
        models in prop::collection::vec((1..=2_u8, any::<u64>()), 8),
    ) {
        let problem = Problem::parse(&format!("fof(a, axiom, {text}).")).unwrap();
        let set = problem.clausify(&Deadline::default()).unwrap();
        let mut terms = set.terms.clone();
        let clauses = set.clauses.iter().map(|clause| closure(&mut terms, &clause.literals));
        let clauses = Formula::And(clauses.collect());
        for (size, bits) in models {
            let mut model = model(&terms, size, bits, |kind| kind == SymbolKind::Input);
            let expected = model.holds(&problem.formulas[0].formula).unwrap();
            let found = model.extends(&clauses, &mut 2_000);
            // A case that is too large counts for nothing, and too many of them fail the test.
            prop_assume!(found.is_some());
            prop_assert_eq!(found, Some(expected));
        }
    }

    #[test]
    fn each_inference_holds_where_its_premises_do(
        text in formula(),
        models in prop::collection::vec(any::<u64>(), 8),
    ) {
        let proof = explain(&super::tests::clausify(&format!("fof(a, conjecture, {text}).")));
        delsup_tptp::Tree::parse(&proof.tstp().to_string()).unwrap();
        let mut terms = proof.terms().clone();
        let stated: Vec<Formula> = proof.steps().iter().map(|step| match &step.content {
            Content::Formula(formula) => formula.clone(),
            Content::Clause(literals) => closure(&mut terms, literals),
        }).collect();
        for bits in models {
            let mut model = model(&terms, 2, bits, |_| true);
            let truth: Vec<bool> = stated.iter().map(|it| model.holds(it).unwrap()).collect();
            for (step, holds) in proof.steps().iter().zip(&truth).rev().skip(1) {
                if let Origin::Inference { .. } = step.origin {
                    let premises_hold = step.origin.parents().all(|parent| truth[parent.index()]);
                    prop_assert!(*holds || !premises_hold, "{}", proof.text());
                }
            }
        }
    }

    #[test]
    fn each_clause_follows_propositionally_from_the_instances_that_it_cites(text in formula()) {
        let proof = explain(&super::tests::clausify(&format!("fof(a, axiom, {text}).")));
        let steps = proof.steps().iter();
        for step in steps.filter(|it| matches!(it.origin, Origin::Inference { rule: "clausify", .. })) {
            let (terms, problem) = ground::problem(&proof, step);
            let found = model(&terms, 1, 0, |_| false).extends(&problem, &mut 2_000);
            prop_assume!(found.is_some());
            prop_assert_eq!(found, Some(false), "{}", proof.tstp());
        }
    }
}
