use delsup_check::{Failure, Proof};
use delsup_tptp::Tree;

use crate::{allows, axioms, check, follows, rejects};

const STORED: &str = include_str!("../stored/version-1.proof");

fn stored(bytes: &[u8]) -> Result<&'static str, Failure> {
    let problem = Tree::parse(include_str!("../stored/version-1.p")).unwrap();
    Ok(Proof::from_bytes("stored", bytes)?.check(&problem)?.status())
}

/// The fixture is never regenerated: users have proofs like it.
#[test]
fn a_stored_proof_of_version_1_holds_in_any_encoding() {
    assert_eq!(stored(STORED.as_bytes()).unwrap(), "Theorem");
    let windows = format!("\u{feff}{}", STORED.replace('\n', "\r\n"));
    let utf16: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(stored(&utf16).unwrap(), "Theorem");
}

#[test]
fn other_versions_are_refused() {
    for (line, reason) in [("proof format 5", "format `5`"), ("proof", "does not start with")] {
        let failure = stored(STORED.replace("proof format 1", line).as_bytes()).unwrap_err();
        assert!(matches!(&failure, Failure::Unreadable(it) if it.cause().contains(reason)));
    }
}

#[test]
fn the_status_line_must_fit() {
    for status in ["Unsatisfiable", "ContradictoryAxioms", "CounterSatisfiable", "Timeout"] {
        let text = STORED.replace("status Theorem", &format!("status {status}"));
        let failure = stored(text.as_bytes()).unwrap_err();
        assert!(matches!(&failure, Failure::Rejected(it) if it.reason.contains(status)));
    }
    assert!(matches!(stored(b"% SZS status Theorem for p\n"), Err(Failure::Rejected(_))));
}

#[test]
fn no_cut_short_proof_holds_and_no_damage_panics() {
    let end = STORED.rfind(").").unwrap();
    (0..end).step_by(97).for_each(|cut| assert!(stored(&STORED.as_bytes()[..cut]).is_err()));
    let (mut rng, mut rejected) = (fastrand::Rng::with_seed(3), 0);
    let tokens: Vec<_> = STORED.split_inclusive(['(', ')', ',', '[', ']']).collect();
    for _ in 0..500 {
        let mut damaged = tokens.clone();
        let at = rng.usize(..tokens.len());
        let alike = tokens.iter().filter(|it| it.chars().last() == tokens[at].chars().last());
        damaged[at] = rng.choice(alike.collect::<Vec<_>>()).unwrap();
        let verdict = stored(damaged.concat().as_bytes());
        rejected += usize::from(matches!(verdict, Err(Failure::Rejected(_))));
    }
    assert!(rejected > 100, "{rejected}");
}

#[test]
fn inputs_are_the_problems_own() {
    let problem = "fof(a, axiom, ![X]: (p(X) => q)).";
    let input = |formula, name| format!("fof(s, axiom, {formula}, file('problem',{name})).");
    allows(problem, &input("![Y]: (~p(Y) | q | $false)", "a"));
    rejects(problem, &input("![Y]: (q => p(Y))", "a"), "s", "differs");
    rejects(problem, &input("![X]: (p(X) => q)", "b"), "s", "no formula named `b`");
    rejects(problem, &input("p(X) => q", "a"), "s", "not bound");
    rejects(problem, &input("![X]: (p(X) => q)", "a").repeat(2), "s", "same name");
    rejects(problem, "fof(s, axiom, $false).", "s", "source");
}

#[test]
fn conjectures_are_only_negated_and_all_together() {
    let problem = "fof(g, conjecture, $false). fof(h, question, q).";
    let g = "fof(g, conjecture, $false, file('problem',g)).";
    let both = format!("{g} fof(h, conjecture, q, file('problem',h)).");
    let step = |formula, status, cited| {
        format!("{both} fof(n, plain, {formula}, inference(any,[status({status})],[{cited}])).")
    };
    rejects(problem, g, "g", "ends with a conjecture");
    rejects(problem, &g.replace("conjecture", "axiom"), "g", "has the role `conjecture`");
    rejects(problem, &step("$false", "thm", "g"), "n", "assumes the conjecture");
    rejects(problem, &step("~q", "cth", "h"), "n", "leaves out the conjecture `g`");
    rejects(problem, &step("~q", "cth", "g,h"), "n", "not the negation");
    allows(problem, &step("$true", "cth", "g,h"));
    let none = "fof(n, plain, $false, inference(any,[status(cth)],[])).";
    rejects("fof(a, axiom, p).", none, "n", "no conjecture");
}

#[test]
fn equality_and_case_splits_decide_ground_steps() {
    assert!(follows(&["f(f(f(a))) = a", "f(f(f(f(f(a))))) = a"], "f(a) = a"));
    assert!(follows(&["a = b | a = c", "p(b)", "p(c)"], "p(a)"));
    assert!(follows(&["p <=> q", "q <~> r"], "p <=> ~r"));
    assert!(follows(&["$distinct(a, b, c)", "c = d"], "d != a"));
    assert!(!follows(&["f(a) = f(b)"], "a = b"));
    assert!(!follows(&["a = b | a = c", "p(b)"], "p(a)"));
    assert!(!follows(&["p(a)"], "![X]: p(X)"));
    assert!(!follows(&["![X]: ?[Y]: r(X, Y)"], "?[Y]: ![X]: r(X, Y)"));
    assert!(!follows(&["![X]: (p(X) | q(X))"], "(![X]: p(X)) | (![X]: q(X))"));
    assert!(follows(&["![X, Y]: (p(X) | q(Y))"], "(![X]: p(X)) | (![X]: q(X))"));
}

#[test]
fn only_the_problems_distinct_objects_differ() {
    assert!(follows(&[r#"a = "x""#, r#"b = "y""#], "a != b"));
    assert!(!follows(&[r#"x = "y""#, r#"p("x")"#], "$false"));
    let (problem, steps) = axioms(&["![X, Y]: X = Y"]);
    let source = r#"inference(any,[status(thm)],[a0:[bind(X,$fot("x")),bind(Y,$fot("y"))]])"#;
    rejects(
        &problem,
        &format!("{steps} cnf(c, plain, $false, {source})."),
        "c",
        "no distinct object",
    );
}

#[test]
fn an_instance_of_an_existential_is_no_fact() {
    let (problem, steps) = axioms(&["?[X]: p(X)", "![X]: q(X)"]);
    let step = |formula, cited| {
        format!("{steps} cnf(c, plain, {formula}, inference(any,[status(thm)],[{cited}])).")
    };
    rejects(&problem, &step("p(a)", "a0:[bind(X,$fot(a))]"), "c", "does not follow");
    rejects(&problem, &step("q(Y)", "a1:[bind(X,$fot(Z))]"), "c", "does not follow");
    rejects(&problem, &step("q(a)", "a1:[bind(X,$fot(a)),bind(X,$fot(b))]"), "c", "twice");
    rejects(&problem, &step("q(a)", "c"), "c", "not an earlier step");
    allows(&problem, &step("q(Y)", "a1:[bind(X,$fot(Y))]"));
}

#[test]
fn sorts_count() {
    let problem = "tff(u, type, u: $tType). tff(c, type, c: u).
        tff(one, axiom, ![X: u, Y: u]: X = Y). tff(two, axiom, a != b).";
    let steps = "tff(one, axiom, ![X: u, Y: u]: X = Y, file('problem',one)).
        tff(two, axiom, a != b, file('problem',two)).
        tcf(c, plain, $false, inference(any,[status(thm)],[one:[bind(X,$fot(a)),bind(Y,$fot(b))],two])).";
    rejects(problem, steps, "c", "of sort `u`, to a term of sort `$i`");
    rejects(problem, &steps.replace(": u", ""), "one", "differs");
    rejects(problem, &format!("tff(d, type, a: u). {steps}"), "d", "another type");
    rejects(problem, &format!("tff(d, type, c: $i). {steps}"), "d", "another type");
    let ill_typed = problem.replace("a != b", "a != c");
    assert!(matches!(check(&ill_typed, steps), Err(Failure::Unreadable(_))));
}
