//! TH0 and TXF: this text gives exactly this formula, or exactly this refusal.

use delsup_tptp::Status::{InputError, TypeError};

use super::tests::refuses;
use crate::input::Problem;
use crate::logic::{Deadline, Logic};

const TYPES: &str = "thf(a, type, a: $i). thf(b, type, b: $i). thf(f, type, f: $i > $i > $i).
    thf(p, type, p: $i > $o). thf(q, type, q: $o). thf(h, type, h: $o > $o).
    thf(k, type, k: ($i > $i) > $o). thf(r, type, r: ($o > $o > $o) > $o).";

fn shown(text: &str) -> String {
    let problem = Problem::parse(text).unwrap();
    assert_eq!(problem.logic(), Logic::HigherOrder);
    problem.terms().show_formula(&problem.formulas()[0].formula).to_string()
}

#[test]
fn a_let_name_hides_a_sort_of_that_name() {
    let text = "thf(s, type, s: $tType). thf(a, axiom, $let(s: $i > $o, s := p, h @ (?? @ s))).";
    assert_eq!(shown(&format!("{TYPES} {text}")), "(h @ (?[Y0:$i]: (p @ Y0)))");
}

#[test]
fn formulas_are_read_in_normal_form_and_read_back() {
    for (text, expected) in [
        ("p @ ((^[X: $i, Y: $i]: (f @ Y @ X)) @ a @ b)", "p(f(b,a))"),
        ("k @ (^[X: $i]: (f @ a @ X))", "(k @ (f @ a))"),
        ("k @ (^[X: $i]: ((^[Y: $i, X: $i]: Y) @ X @ a))", "(k @ (^[Y0:$i]: Y0))"),
        ("![F: $i > $o]: (F @ a)", "![X0:$i > $o]: (X0 @ a)"),
        ("![X: $o]: X = X", "![X0:$o]: (X0 <=> X0)"),
        ("(f @ a) != (f @ b)", "(f @ a) != (f @ b)"),
        ("h @ (q & (q <= $false) & (a != b))", "(h @ ((q & ($false => q)) & (~(a = b))))"),
        ("h @ (![X: $i]: (p @ X))", "(h @ (![Y0:$i]: (p @ Y0)))"),
        ("h @ (?? @ p)", "(h @ (?[Y0:$i]: (p @ Y0)))"),
        ("r @ (&)", "(r @ (^[Y0:$o]: (^[Y1:$o]: (Y0 & Y1))))"),
        ("r @ (=)", "(r @ (^[Y0:$o]: (^[Y1:$o]: (Y0 <=> Y1))))"),
        ("r @ (~|)", "(r @ (^[Y0:$o]: (^[Y1:$o]: (~(Y0 | Y1)))))"),
        ("p @ (@@- @ ((=) @ a))", "(p @ (@-[Y0:$i]: (a = Y0)))"),
        ("p @ ((@+[F: $i > $i]: (k @ F)) @ a)", "(p @ ((@+[Y0:$i > $i]: (k @ Y0)) @ a))"),
        ("h @ $ite(q, $true, p @ a)", "(h @ ((q => $true) & ((~q) => (p @ a))))"),
        ("p @ $ite(q, a, b)", "(p @ (@+[Y0:$i]: ((q => (Y0 = a)) & ((~q) => (Y0 = b)))))"),
        ("$let([a: $i, b: $i], [a := b, b := a], p @ (f @ a @ b))", "p(f(b,a))"),
        (
            "k @ (^[X: $i]: $let(g: $i > $i, g @ Y := f @ Y @ X, @+[X: $i]: (p @ (g @ X))))",
            "(k @ (^[Y0:$i]: (@+[Y1:$i]: (p @ (f @ Y1 @ Y0)))))",
        ),
    ] {
        for text in [text, expected] {
            assert_eq!(shown(&format!("{TYPES} thf(it, axiom, {text}).")), expected);
        }
    }
}

#[test]
fn a_definition_stays_an_equation() {
    let formula = |role| shown(&format!("{TYPES} thf(it, {role}, q = (~ (p @ a)))."));
    assert_eq!(formula("definition"), "q = (~(p @ a))");
    assert_eq!(formula("axiom"), "q <=> ~p(a)");
}

#[test]
fn txf_and_mixtures_are_higher_order() {
    for (text, expected) in [
        ("tff(p, type, p: ($o * $i) > $o). tff(a, axiom, p(q & r, a)).", "(p @ (q & r) @ a)"),
        ("tff(a, axiom, ![X: $o]: X).", "![X0:$o]: X0"),
        ("tff(p, type, p: $o). tff(a, axiom, p = p).", "p <=> p"),
        ("tff(a, axiom, $ite(p, q, r)).", "((p => q) & ((~p) => r))"),
        ("tff(a, axiom, $let(f: $i > $i, f(X) := g(X, X), p(f(a)))).", "p(g(a,a))"),
        ("cnf(a, axiom, p(X) | X = a). thf(p, type, p: $i > $o).", "![X0]: (p(X0) | (X0 = a))"),
    ] {
        assert_eq!(shown(text), expected);
    }
}

#[test]
fn type_errors_name_both_types() {
    for (text, cause) in [
        ("k @ f", "`f` has type `$i > $i > $i`, but argument 1 of `k: ($i > $i) > $o` must have"),
        ("p @ a @ b", "`b` is one argument too many for `p: $i > $o`"),
        ("p", "`p` has type `$i > $o`, but a formula must have type `$o`"),
        ("p = h", "`h` has type `$o > $o`, but a term compared with `p` must have type `$i > $o`"),
        ("h @ (q & a)", "`a` has type `$i`, but a formula"),
        ("!! @ f", "takes a predicate"),
        ("p @ $ite(q, a, q)", "`q` has type `$o`, but a term compared with `a`"),
        ("$ite(q, q)", "lacks arguments"),
        ("$let(c: $i, c := q, p @ c)", "the definition of `c` must have type `$i`"),
        ("$let(c: $i, d := a, p @ c)", "one definition for each name"),
        ("p @ c", "`c` is not declared"),
        ("p @ $i", "found a type"),
    ] {
        refuses(&format!("{TYPES} thf(it, axiom, {text})."), TypeError, cause);
    }
    refuses(&format!("{TYPES} thf(it, axiom, (^[X: $i]: p @ X) @ a)."), InputError, "unbound");
}

#[test]
fn fragments_infer_types() {
    let mut problem = Problem::parse(TYPES).unwrap();
    for (text, expected) in [
        ("(F @ X) != a | ~(k @ F) | Y", "((X0 @ X1) != a) | ~(k @ X0) | X2"),
        ("![G: $o > $i, X: $o]: (X = q | (G @ X) = a)", "(X1 = q) | ((X0 @ X1) = a)"),
        ("(q & Z) | $false", "(q & X0)"),
    ] {
        let clause = problem.parse_clause(text).unwrap();
        assert_eq!(problem.terms().show_clause(&clause).to_string(), expected);
    }
    let (terms, names) = problem.parse_terms(&["k @ F", "^[X: $i]: (F @ (F @ X))"]).unwrap();
    assert_eq!(problem.terms().show(terms[1]).to_string(), "^[Y0:$i]: (X0 @ (X0 @ Y0))");
    assert_eq!(names, ["F"]);
}

#[test]
fn skolem_functions_may_be_applied() {
    let text = format!("{TYPES} thf(it, axiom, ![P: $i > $o]: ?[G: $i > $i]: (P @ (G @ a))).");
    let clauses = Problem::parse(&text).unwrap().clausify(&Deadline::default()).unwrap();
    let expected = "thf(type_1, type, a: $i).\nthf(type_2, type, sk1: ($i > $o) > $i > $i).\n\
                    thf(input_0, axiom, ![X0:$i > $o]: ((X0 @ (sk1 @ X0 @ a)))).\n";
    assert_eq!(clauses.to_string(), expected);
}

#[test]
fn deep_input() {
    let nest = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(10_000), close.repeat(10_000))
    };
    for text in [
        nest("(h @ ", "q", ")"),
        nest("(h @ (?[X: $o]: ", "X", "))"),
        nest("(q = ", "(h @ q)", ")"),
        nest("$let(c: $o, c := q, ", "h @ c", ")"),
        format!("![F: {}]: (h @ (F = F))", nest("($i > ", "$o", ")")),
        format!("![F: {}]: (h @ (F = F))", nest("(", "$o", " > $i)")),
    ] {
        let once = shown(&format!("{TYPES} thf(it, axiom, {text})."));
        assert_eq!(shown(&format!("{TYPES} thf(it, axiom, {once}).")), once);
    }
}
