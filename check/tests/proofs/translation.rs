//! Type instances, and inputs that are made first-order.

use delsup_check::Proof;
use delsup_tptp::Tree;

const TYPES: &str = "tff(nat, type, nat: $tType). tff(z, type, z: nat).
    tff(list, type, list: $tType > $tType). tff(p, type, p: !>[A: $tType]: (A > $o)).";
const CONSTANTS: &str = "thf(a, type, a: $i). thf(b, type, b: $i). thf(f, type, f: $i > $i).
    thf(m, type, m: $o > $i). thf(q, type, q: $o). thf(r, type, r: $i > $o).";

/// What is wrong with some steps after a copy of the problem's one formula, which is called `x`.
fn fault(
    declarations: &str,
    (dialect, role, formula): (&str, &str, &str),
    steps: &str,
) -> Option<String> {
    let problem = format!("{declarations} {dialect}(x, {role}, {formula}).");
    let copy = format!("{dialect}(x, {role}, {formula}, file('problem',x)).");
    let proof = Proof::parse(&format!("% delsup proof format 4\n{copy}\n{steps}")).unwrap();
    let failure = proof.check(&Tree::parse(&problem).unwrap()).err()?.to_string();
    (!failure.contains("is the last step") && !failure.contains("ends with a conjecture"))
        .then_some(failure)
}

fn instance(name: &str, types: &str, formula: &str) -> String {
    let types = types.split(';').map(|it| format!("$tff({it})")).collect::<Vec<_>>().join(",");
    format!("tff({name}, plain, {formula}, inference(any,[status(thm),types([{types}])],[x])).")
}

/// The same as a conjecture.
fn goal(name: &str, types: &str, formula: &str) -> String {
    instance(name, types, formula).replacen("plain", "conjecture", 1)
}

#[track_caller]
fn assert_says(fault: Option<String>, words: &str) {
    assert!(fault.as_ref().is_some_and(|it| it.contains(words)), "{fault:?}");
}

const EVERY: &str = "![A: $tType, X: A]: p(A, X)";
const NEW: &str = "tff(s, type, s: $tType).";

#[test]
fn a_universal_type_variable_gets_any_type() {
    let at = |types, formula| fault(TYPES, ("tff", "axiom", EVERY), &instance("c", types, formula));
    assert_eq!(at("list(nat)", "![Y: list(nat)]: p(list(nat), Y)"), None);
    assert_says(at("list(nat)", "![Y: nat]: p(nat, Y)"), "not the translation");
    assert_says(at("nat;nat", "![Y: nat]: p(nat, Y)"), "2 types for 1");
    assert_says(at("A", "![Y: nat]: p(nat, Y)"), "`A` is no type");
    assert_says(at("list", "![Y: nat]: p(nat, Y)"), "has arity 1");
}

/// That every type has three elements is satisfiable in TF1, and not in TH1.
#[test]
fn only_higher_order_problems_have_formulas_and_functions_as_types() {
    let steps = |ty: &str| {
        format!(
            "thf(c, plain, ![Y: {ty}]: (p @ ({ty}) @ Y), inference(any,[status(thm),types([$thf({ty})])],[x]))."
        )
    };
    for ty in ["$o", "nat > nat", "list @ $o"] {
        assert_says(fault(TYPES, ("tff", "axiom", EVERY), &steps(ty)), "first-order problem");
        let every = "![A: $tType, X: A]: (p @ A @ X)";
        assert_eq!(fault(TYPES, ("thf", "axiom", every), &steps(ty)), None);
    }
}

#[test]
fn an_existential_type_variable_gets_a_sort_of_its_own() {
    let denied = format!("~{EVERY}");
    for (role, formula, sign) in [("conjecture", EVERY, ""), ("axiom", &denied, "~")] {
        let at = |ty: &str| {
            let write = if role == "conjecture" { goal } else { instance };
            let step = write("c", ty, &format!("{sign}![Y: {ty}]: p({ty}, Y)"));
            fault(TYPES, ("tff", role, formula), &format!("{NEW} {step}"))
        };
        assert_eq!(at("s"), None);
        ["nat", "$i", "list(s)"].into_iter().for_each(|ty| assert_says(at(ty), "no new sort"));
    }
    let both =
        ("tff", "conjecture", "![A: $tType, B: $tType]: ((![X: A]: p(A, X)) => ![X: B]: p(B, X))");
    let step = goal("c", "s;s", "(![X: s]: p(s, X)) => ![X: s]: p(s, X)");
    assert_says(fault(TYPES, both, &format!("{NEW} {step}")), "stands for another");
}

#[test]
fn a_type_variable_needs_one_sign_and_no_dependence() {
    let step = format!("{NEW} {}", instance("c", "s", "$true"));
    for (formula, words) in [
        ("$true <=> ![A: $tType]: $true", "both signs"),
        ("![X: nat]: ?[A: $tType]: $true", "depends on a variable"),
    ] {
        assert_says(fault(TYPES, ("tff", "axiom", formula), &step), words);
    }
}

#[test]
fn an_instance_of_the_conjecture_is_a_conjecture() {
    let [plain, goal] =
        [instance, goal].map(|write| format!("{NEW} {}", write("c", "s", "![Y: s]: p(s, Y)")));
    let cited = |first, name| {
        let step =
            format!("tff(d, plain, ![Y: s]: p(s, Y), inference(any,[status(thm)],[{name}])).");
        format!("{first} {step}")
    };
    assert_says(
        fault(TYPES, ("tff", "conjecture", EVERY), &cited(&goal, "c")),
        "assumes the conjecture",
    );
    assert_says(fault(TYPES, ("tff", "axiom", EVERY), &cited(&plain, "x")), "not a translation");
    assert_says(fault(TYPES, ("tff", "conjecture", EVERY), &plain), "the role `conjecture`");
    assert_says(fault(TYPES, ("tff", "axiom", EVERY), &goal), "the role `axiom`");
}

#[test]
fn the_proof_changes_no_formula_and_no_declaration() {
    let problem = Tree::parse(&format!("{TYPES} tff(x, axiom, {EVERY}).")).unwrap();
    for (step, words) in [
        ("tff(x, axiom, ![A: $tType, X: A]: ~p(A, X), file('problem',x)).", "differs"),
        ("tff(x, axiom, ![X: nat]: p(nat, X), file('problem',x)).", "differs"),
        ("tff(t, type, p: !>[A: $tType]: (list(A) > $o)).", "another type"),
        ("tff(t, type, p: nat > $o).", "another type"),
        ("tff(t, type, z: !>[A: $tType]: A).", "another type"),
        ("tff(t, type, list: $tType).", "another type"),
    ] {
        let proof = Proof::parse(&format!("% delsup proof format 4\n{step}")).unwrap();
        assert_says(proof.check(&problem).err().map(|it| it.to_string()), words);
    }
}

fn lowered(formula: &str, symbols: &str, conclusion: &str) -> Option<String> {
    let source = format!("inference(any,[status(thm),first_order([{symbols}])],[x])");
    let new = "tff(g, type, g: $i > $o). tff(h, type, h: ($i * $i) > $o).";
    fault(
        CONSTANTS,
        ("thf", "axiom", formula),
        &format!("{new} tff(c, plain, {conclusion}, {source})."),
    )
}

#[test]
fn each_rule_of_lowering_has_one_result() {
    for (formula, right, wrong) in [
        ("f = (^[X: $i]: a)", "![X]: f(X) = a", "f(b) = a"),
        ("![P: $o]: (P | q)", "q", "$true"),
        ("r @ (m @ q)", "(q => r(m($true))) & (~q => r(m($false)))", "r(m($true))"),
        ("r @ $ite(q, a, b)", "(q => r(a)) & (~q => r(b))", "(q => r(b)) & (~q => r(a))"),
    ] {
        assert_eq!(lowered(formula, "", right), None);
        assert_says(lowered(formula, "", wrong), "not the translation");
    }
    assert_says(lowered("r @ (@+[X: $i]: (r @ X))", "", "r(a)"), "not first-order");
}

#[test]
fn only_an_existential_function_gets_a_new_symbol() {
    assert_eq!(lowered("?[P: $i > $o]: (P @ a)", "g", "g(a)"), None);
    assert_says(lowered("?[P: $i > $o]: (P @ a)", "r", "r(a)"), "not new");
    assert_says(lowered("![P: $i > $o]: (P @ a)", "g", "g(a)"), "for all functions");
    assert_says(lowered("q <=> ?[P: $i > $o]: (P @ a)", "g", "q <=> g(a)"), "for all functions");
    let each = "![X: $i]: ?[P: $i > $o]: (P @ X)";
    assert_eq!(lowered(each, "h", "![X]: h(X, X)"), None);
    assert_says(lowered(each, "g", "![X]: g(X)"), "of the right type");
    let two = "?[P: $i > $o, Q: $i > $o]: ((P @ a) & ~(Q @ a))";
    assert_says(lowered(two, "g,g", "g(a) & ~g(a)"), "twice");
}

/// A theory that delays unification makes constraints of them.
#[test]
fn an_equation_between_truth_values_counts_as_its_value() {
    let problem = ("thf", "axiom", "q");
    let first = "tff(c, plain, q, inference(any,[status(thm),first_order([])],[x])).";
    let follows = |formula: &str| {
        let step = format!("{first} tff(d, plain, {formula}, inference(any,[status(thm)],[c])).");
        fault(CONSTANTS, problem, &step).is_none()
    };
    assert!(follows("q | $false != $false") && follows("$true != $false"));
    assert!(!follows("$false != $false") && !follows("$false = $true"));
}
