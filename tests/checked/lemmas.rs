//! Proofs that run through several searches.

use delsup::tptp::Tree;
use delsup::{Outcome, Problem, Prover, Status};

use crate::assert_holds;

/// Searches with and without flat sums, normal forms, names and splitting. None can close a proof.
const LENDERS: [&str; 4] = [
    "fo-eager name-goal=on,bold=on,split=late,without=subsumption_resolution+refl_del+eq_res",
    "ac-delayed name-goal=on,bold=on,without=subsumption_resolution+refl_del",
    "group name-goal=on,bold=on,without=subsumption_resolution+refl_del+eliminate+unify",
    "ring bold=on,without=subsumption_resolution+refl_del+eliminate+unify",
];
/// These can, but they do not superpose.
const BORROWERS: [&str; 2] = ["fo-eager without=sup", "ac-eager name-goal=on,without=sup"];

fn prove(problem: &Tree, slices: &[&str], lemmas: u32) -> Outcome {
    let lines = slices.iter().map(|it| format!("1 {it},lemmas={lemmas}\n"));
    let prover = Prover::new().schedule(lines.collect::<String>().parse().unwrap());
    let prover = prover.time_limit(None).inference_limit(300);
    prover.prove(&Problem::from_syntax(problem).unwrap()).unwrap()
}

#[test]
fn searches_prove_together_what_none_does_alone_and_the_proofs_hold() {
    let mut gained = [0; LENDERS.len()];
    for text in [
        include_str!("../cases/algebra/below-a-symbol.p"),
        include_str!("../cases/algebra/coprime-orders.p"),
        include_str!("../cases/algebra/homomorphism.p"),
        include_str!("../cases/algebra/inverse-of-a-difference.p"),
        include_str!("../cases/algebra/two-sorts.p"),
        "fof(sum, axiom, ![X,Y,Z]: (s(s(X,Y),Z) = s(X,s(Y,Z)) & s(X,Y) = s(Y,X))).
         fof(facts, axiom, ![X]: (f(g(X),b) = s(X,s(X,c)) & f(g(a),X) = X)).
         fof(goal, conjecture, ![X]: h(s(a,s(a,c)),X) = h(b,X)).",
    ] {
        let problem = Tree::parse(text).unwrap();
        for (at, borrower) in (0..LENDERS.len()).flat_map(|at| BORROWERS.map(|it| (at, it))) {
            let (lender, other) = (LENDERS[at], LENDERS[(at + 1) % LENDERS.len()]);
            for slices in [&[lender, borrower][..], &[lender, other, borrower]] {
                let outcome = prove(&problem, slices, 50);
                let Some(proof) = outcome.proof else { continue };
                let text = format!("% SZS status {} for test\n{}", outcome.status, proof.tstp());
                assert_holds(&problem, &text);
                gained[at] += usize::from(prove(&problem, slices, 0).proof.is_none());
            }
        }
    }
    assert!(gained.iter().all(|&count| count >= 4), "{gained:?}");
}

#[test]
fn lemmas_refute_no_satisfiable_problem_and_keep_a_search_complete() {
    let slices = [&LENDERS[..], &["fo-eager default"]].concat();
    let status = |text| prove(&Tree::parse(text).unwrap(), &slices, 50).status;
    for text in [
        include_str!("../cases/algebra/no-cancellation.p"),
        include_str!("../cases/algebra/no-division.p"),
        include_str!("../cases/algebra/no-half.p"),
        include_str!("../cases/algebra/near-ring.p"),
    ] {
        assert_eq!(status(text), Status::GaveUp, "{text}");
    }
    let model = "cnf(a, axiom, f(X,b) = g(X)). cnf(b, axiom, f(a,X) = X).
        cnf(goal, negated_conjecture, g(g(a)) != a).";
    assert_eq!(status(model), Status::Satisfiable);
}
