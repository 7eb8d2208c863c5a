//! Polymorphic text gives exactly these instances, or exactly this refusal.

use delsup_tptp::Status::{Inappropriate, TypeError};

use super::tests::refuses;
use crate::input::Problem;
use crate::logic::Deadline;

const LISTS: &str = "tff(nat, type, nat: $tType). tff(z, type, z: nat).
    tff(list, type, list: $tType > $tType). tff(nil, type, nil: !>[A: $tType]: list(A)).
    tff(p, type, p: !>[A: $tType]: (A > $o)). tff(q, type, q: !>[A: $tType]: (A > $o)).";

fn formulas(text: &str) -> Vec<String> {
    let problem = Problem::parse(&format!("{LISTS} {text}")).unwrap();
    let show = |it: &crate::InputFormula| problem.terms().show_formula(&it.formula).to_string();
    problem.formulas().iter().map(show).collect()
}

#[test]
fn instances_spread_from_the_goal() {
    let found = formulas(
        "tff(one, axiom, ![A: $tType]: (q(list(A), nil(A)) => ![X: A]: p(A, X))).
         tff(two, axiom, ![B: $tType, X: B]: q(B, X)). tff(goal, conjecture, p(nat, z)).",
    );
    assert_eq!(found[0], "q(list(nat),nil(nat)) => (![X0:nat]: p(nat,X0))");
    assert!(found.contains(&"![X0:list(nat)]: q(list(nat),X0)".to_owned()), "{found:?}");
}

#[test]
fn types_that_grow_for_ever_get_few_instances() {
    let found = formulas(
        "tff(up, axiom, ![A: $tType, X: A]: (p(A, X) => p(list(A), nil(A)))).
         tff(goal, conjecture, ~p(nat, z)).",
    );
    assert!((3..20).contains(&found.len()), "{found:?}");
}

#[test]
fn a_type_variable_means_what_its_sign_says() {
    let goal = "![A: $tType, X: A]: p(A, X)";
    assert_eq!(formulas(&format!("tff(a, conjecture, {goal}).")), ["![X0:sk1]: p(sk1,X0)"]);
    assert_eq!(formulas(&format!("tff(a, axiom, ~{goal}).")), ["~ ![X0:sk1]: p(sk1,X0)"]);
    let some = "tff(a, axiom, p(nat, z) | p(list(nat), nil(nat))).
                tff(b, conjecture, ?[A: $tType, X: A]: p(A, X)).";
    assert_eq!(formulas(some)[1], "(?[X0:nat]: p(nat,X0)) | (?[X1:list(nat)]: p(list(nat),X1))");
}

#[test]
fn clauses_print_without_polymorphism_and_say_what_they_lack() {
    let text = format!(
        "{LISTS} tff(a, axiom, ![A: $tType]: p(list(A), nil(A))). tff(b, axiom, ~p(list(nat), nil(nat)))."
    );
    let printed = Problem::parse(&text).unwrap().clausify(&Deadline::default()).unwrap().to_tptp();
    assert!(printed.starts_with("% These are instances") && !printed.contains("!>"), "{printed}");
    assert!(!Problem::parse(&printed).unwrap().terms().signature().is_polymorphic());
}

#[test]
fn a_clause_may_use_an_instance() {
    let mut problem = Problem::parse(LISTS).unwrap();
    let clause = problem.parse_clause("p(list(nat), X) | X = nil(nat)").unwrap();
    assert_eq!(problem.terms().show_clause(&clause).to_string(), "p(list(nat),X0) | X0 = nil(nat)");
}

/// Each is well typed at some instance, or has no instance that anything asks for.
#[test]
fn a_formula_is_checked_with_its_variables_as_they_stand() {
    for (formula, cause) in [
        (
            "![A: $tType]: p(A, z)",
            "`z` has type `nat`, but argument 2 of `p: A > $o` must have type `A`",
        ),
        ("![A: $tType, B: $tType, X: A, Y: B]: X = Y", "`Y` has type `B`"),
        ("![A: $tType, X: A]: ![A: $tType]: p(A, X)", "must have type `A#2`"),
        ("![X: A]: p(A, X)", "`A` is no type variable"),
        ("(![A: $tType]: $true) & ![X: A]: $true", "`A` is no type variable"),
        ("p(z)", "`z` is no type: `p` is polymorphic"),
        ("p(nat)", "with its types it has arity 2"),
        ("nil = nil", "takes 1 type argument(s) first"),
        ("![X: list]: $true", "the type `list` has arity 1, and not 0"),
        ("![X: nat(nat)]: $true", "the type `nat` has arity 0, and not 1"),
        ("![X: tree(nat)]: $true", "`tree` is not declared"),
        ("![A: $tType]: A = A", "expected a term, found a type"),
    ] {
        refuses(&format!("{LISTS} tff(a, axiom, {formula})."), TypeError, cause);
    }
}

#[test]
fn declarations_must_agree() {
    assert_eq!(formulas("tff(again, type, nil: !>[B: $tType]: list(B)).").len(), 0);
    for (declaration, cause) in [
        ("nil: !>[B: $tType]: B", "declared twice"),
        ("nil: nat", "declared twice"),
        ("z: !>[B: $tType]: B", "declared twice"),
        ("list: $tType", "arity 0 here, and 1 before"),
        ("\"x\": !>[B: $tType]: B", "cannot be polymorphic"),
    ] {
        refuses(&format!("{LISTS} tff(a, type, {declaration})."), TypeError, cause);
    }
}

#[test]
fn what_is_beyond_rank_one_is_named() {
    for (text, feature) in [
        ("thf(a, type, vector: nat > $tType).", "dependent type"),
        ("thf(a, type, zeros: !>[N: nat]: nat).", "dependent type"),
        ("thf(a, type, size: $tType > nat).", "dependent type"),
        ("thf(a, type, f: (!>[A: $tType]: A) > nat).", "quantifier inside a type"),
        ("tff(a, axiom, p(nat, z) <=> ![A: $tType, X: A]: p(A, X)).", "inside an equivalence"),
        ("thf(a, axiom, (^[A: $tType]: $true) = (^[A: $tType]: $true)).", "or a term"),
        ("tff(a, axiom, ![X: nat]: ?[A: $tType, Y: A]: p(A, Y)).", "depends on a universal"),
        ("tff(a, conjecture, ?[A: $tType]: ![B: $tType]: $true).", "depends on a universal"),
    ] {
        refuses(&format!("{LISTS} {text}"), Inappropriate, feature);
    }
}

#[test]
fn deep_types_need_no_deep_stack() {
    let nest = |core| format!("{}{core}{}", "list(".repeat(20_000), ")".repeat(20_000));
    let (general, own) = (nest("A"), nest("nat"));
    let text = format!(
        "{LISTS} tff(a, axiom, ![A: $tType, X: {general}]: p({general}, X)).
         tff(b, conjecture, ![X: {own}]: p({own}, X))."
    );
    let clauses = Problem::parse(&text).unwrap().clausify(&Deadline::default()).unwrap();
    let symbols = clauses.clauses().iter().map(|it| clauses.terms().symbol(it.literals[0].left));
    let symbols = Vec::from_iter(symbols);
    assert_eq!(symbols[0], symbols[symbols.len() - 1]);
}
