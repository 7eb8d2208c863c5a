//! Input that is deep, wide or long.

#[path = "../../examples/scaling/shapes.rs"]
mod shapes;

use delsup::tptp::MAX_DEPTH;

use crate::run::delsup_on;

#[test]
fn each_large_shape_is_proved_and_its_proof_holds() {
    for shape in shapes::SHAPES {
        let problem = shape.problem(shape.size.min(10_000)).to_string();
        let run = delsup_on(&problem, &["--check", "--proof", "none", "-t", "300", "-"]);
        assert!(matches!(run.status(), "Theorem" | "Unsatisfiable"), "{}: {run:#?}", shape.name);
    }
}

#[test]
fn nesting_past_the_limit_is_an_input_error() {
    for (language, open, close) in [
        ("fof", "(", ")"),
        ("fof", "~", ""),
        ("fof", "p(", ")"),
        ("fof", "![X]:", ""),
        ("tff", "$ite(p, p, ", ")"),
        ("thf", "^[X: $i]:", ""),
    ] {
        let (open, close) = (open.repeat(MAX_DEPTH + 1), close.repeat(MAX_DEPTH + 1));
        let run = delsup_on(&format!("{language}(deep, axiom, {open}p{close})."), &["-"]);
        run.ends("InputError", 2).complains("limit");
    }
}

#[test]
fn a_proof_may_be_deeper_than_a_problem() {
    use delsup::{Problem, Prover, check::Proof, tptp::Tree};
    let tower = |base: &str| format!("{}{base}{}", "s(".repeat(30_000), ")".repeat(30_000));
    let text = format!(
        "cnf(a, axiom, p({}) | ~q(X)). cnf(b, axiom, q({})). cnf(c, axiom, ~p(Y) | ~r). cnf(d, axiom, r).",
        tower("X"),
        tower("a")
    );
    let outcome = Prover::new()
        .strategy("selection=first".parse().unwrap())
        .simplify(false)
        .prove(&Problem::parse(&text).unwrap());
    let proof = outcome.unwrap().proof.unwrap().tstp().to_string();
    assert!(proof.contains(&"s(".repeat(MAX_DEPTH + 1)));
    Proof::parse(&proof).unwrap().check(&Tree::parse(&text).unwrap()).unwrap();
}
