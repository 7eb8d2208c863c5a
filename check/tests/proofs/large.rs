use delsup_check::Proof;
use delsup_tptp::Tree;

use crate::{allows, axioms, follows, rejects};

const DEPTH: usize = 10_000;

fn nest(open: impl Fn(usize) -> String, core: &str) -> String {
    format!("{}{core}{}", (0..DEPTH).map(open).collect::<String>(), ")".repeat(DEPTH))
}

#[test]
fn deep_terms_and_formulas_are_checked() {
    let term = |core| format!("p({})", nest(|_| "f(".into(), core));
    assert!(follows(&[&term("a"), "a = b"], &term("b")));
    assert!(!follows(&[&term("a")], &term("b")));
    assert!(follows(&[&nest(|at| format!("(p{at} & "), "q")], "q"));
    assert!(follows(&[&nest(|_| "(p <=> ".into(), "q"), "p"], "q"));
    let binders = |x| nest(|at| format!("{}[{x}{at}]: (p({x}{at}) | ", ["!", "?"][at % 2]), "q");
    assert!(follows(&[&binders("X")], &binders("Y")));
}

#[test]
fn shared_terms_stay_graphs() {
    let (problem, steps) = axioms(&[
        "![X]: p(X, a)",
        "![X]: ~p(X, b)",
        "a = b",
        "![X, Y]: f(X, Y) = f(Y, X)",
        "![X, Y, Z]: f(X, f(Y, Z)) = f(f(X, Y), Z)",
    ]);
    let tower = |name: &str, base: &str| {
        let floors =
            (1..=300).map(|at| format!(",share({name}{at},$fot(f({name}{0},{name}{0})))", at - 1));
        format!(",share({name}0,$fot({base})){}", floors.collect::<String>())
    };
    let proof = |left, right, cited| {
        let cited = format!("a0:[bind(X,$fot(S300))],a1:[bind(X,$fot(T300))],a2{cited}");
        let shares = tower("S", left) + &tower("T", right);
        format!("{steps} cnf(c, plain, q, inference(any,[status(thm){shares}],[{cited}])).")
    };
    allows(&problem, &proof("a", "b", ""));
    rejects(&problem, &proof("a", "c", ""), "c", "does not follow");
    allows(&problem, &proof("f(a,f(c,d))", "f(c,f(d,b))", ",a3,a4"));
}

#[test]
fn a_hard_step_is_rejected_for_its_budget() {
    let holes = 12;
    let somewhere = |bird| (0..holes).map(|hole| format!("p{bird}_{hole}")).collect::<Vec<_>>();
    let mut clauses: Vec<_> = (0..=holes).map(|bird| somewhere(bird).join(" | ")).collect();
    for (one, other) in (0..=holes).flat_map(|one| (0..one).map(move |other| (one, other))) {
        clauses.extend((0..holes).map(|hole| format!("~p{one}_{hole} | ~p{other}_{hole}")));
    }
    let (problem, steps) = axioms(&[&format!("({})", clauses.join(") & ("))]);
    let last = "cnf(c, plain, $false, inference(any,[status(thm)],[a0])).";
    let proof = Proof::parse(&format!("% delsup proof format 1\n{steps}{last}")).unwrap();
    let failure = proof.budget(1_000_000).check(&Tree::parse(&problem).unwrap()).unwrap_err();
    assert!(failure.to_string().starts_with("step `c`: it is undecided after its budget"));
}
