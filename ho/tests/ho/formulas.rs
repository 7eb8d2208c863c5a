//! The rules for formulas inside terms, for equal functions and for predicate variables.

use crate::rules;

#[test]
fn constants_vanish_below_a_binder_too() {
    let simp = rules(&["bool_simp"]);
    simp.on(["p @ (k @ (^[Y:$i]: (m @ ((p @ Y) & (Y = Y)))))"])
        .simplifies_to(["p @ (k @ (^[Y:$i]: (m @ (p @ Y))))"]);
    simp.on(["p @ (m @ ((![Y:$i]: r) => $false))"]).simplifies_to(["p @ (m @ (~ r))"]);
    simp.on(["r = $false"]).simplifies_to(["~ r"]);
}

#[test]
fn quantifiers_go_by_their_sign_and_variants_share_a_skolem_symbol() {
    let clausify = rules(&["flatten", "exists", "conjuncts"]);
    clausify
        .on(["s | (![Y:$i]: ((p @ Y) & (q @ Y)))"])
        .simplifies_to(["s | (p @ X)", "s | (q @ X)"]);
    clausify
        .on(["s | (?[Y:$i]: ((f @ Y) = X))", "(q @ Z) | ~(![Y:$i]: ((f @ Y) != X))"])
        .simplifies_to(["s | (f @ (sk1 @ X)) = X", "(q @ Z) | (f @ (sk1 @ X)) = X"]);
}

#[test]
fn an_equation_between_formulas_is_an_equivalence() {
    rules(&["iff"]).on(["r = s"]).simplifies_to(["~ r | s", "r | ~ s"]);
    rules(&["bool_ext"]).on(["r != s"]).gives(["r | s", "~ r | ~ s"]);
}

#[test]
fn a_product_of_conjunctions_gets_a_name() {
    let [all_p, all_q] = ["p", "q"].map(|it| format!("(({it} @ a) & ({it} @ b) & ({it} @ c) & r)"));
    rules(&["name"])
        .on([format!("{all_p} | {all_q}")])
        .simplifies_to([format!("def1 | {all_q}"), format!("~ def1 | {all_p}")]);
}

#[test]
fn a_formula_as_an_argument_is_true_or_false() {
    let cases = ["(p @ (m @ $true)) | ~ r", "(p @ (m @ $false)) | r"];
    rules(&["cases"]).on(["p @ (m @ r)"]).gives(cases);
    rules(&["eager_cases"]).on(["p @ (m @ r)"]).simplifies_to(cases);
    rules(&["cases"]).on(["p @ (k @ (^[Y:$i]: (m @ (p @ Y))))"]).gives_nothing();
}

#[test]
fn functions_are_equal_just_if_their_values_are() {
    rules(&["arg_cong"]).on(["f = g"]).gives(["(f @ X) = (g @ X)"]);
    rules(&["neg_ext"]).on(["f != (h @ X)"]).gives(["(f @ (sk1 @ X)) != (h @ X @ (sk1 @ X))"]);
    rules(&["eager_ext"]).on(["f != g"]).simplifies_to(["(f @ sk1) != (g @ sk1)"]);
    rules(&["eager_ext"]).on(["(h @ a) != (h @ X)"]).stay();
    let pos_ext = rules(&["pos_ext"]);
    pos_ext.on(["(f @ X) = (g @ X)"]).gives(["f = g"]);
    pos_ext.on(["(f @ X) = (h @ X @ X)", "(f @ X) = (g @ X) | (p @ X)"]).gives_nothing();
}

#[test]
fn leibniz_equality_becomes_equality() {
    let leibniz = rules(&["leibniz", "bool_simp", "flatten", "refl_del"]);
    leibniz.on(["~(P @ a) | (P @ b)"]).simplifies_to(["b = a"]);
    leibniz.on(["~(P @ a) | r"]).simplifies_to(["r"]);
    leibniz.on(["~(P @ (m @ (P @ a))) | (P @ b)"]).stay();
}
