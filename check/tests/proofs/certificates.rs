//! Steps that are true in arithmetic, each beside a false one that is nearly the same.

use delsup_check::{Failure, Proof};
use delsup_tptp::Tree;

const PROBLEM: &str = "tff(i, type, i: $int). tff(j, type, j: $int).
    tff(r, type, r: $real). tff(s, type, s: $real). tff(a, axiom, i = j & r = s).";

fn holds_in(format: u8, clause: &str, certificate: &str) -> bool {
    let items = ["status(thm)", certificate].join(if certificate.is_empty() { "" } else { "," });
    let text = format!(
        "% delsup proof format {format}\ntff(c, plain, {clause}, inference(any,[{items}],[]))."
    );
    match Proof::parse(&text).unwrap().check(&Tree::parse(PROBLEM).unwrap()) {
        Err(Failure::Rejected(rejection)) => rejection.reason.contains("is the last step"),
        other => panic!("{other:?}"),
    }
}

#[track_caller]
fn tells_apart(certificate: &str, truth: &str, falsehood: &str) {
    assert!(holds_in(3, truth, certificate), "{truth}");
    assert!(!holds_in(3, falsehood, certificate), "{falsehood}");
}

const BOTH: &str = "sum([times(1,[1]),times(1,[2])])";

#[test]
fn equal_polynomials_need_no_certificate() {
    let square = "$product($sum(i,1),$difference(i,1))";
    let equal = |constant| format!("{square} = $sum($product(i,i),{constant})");
    tells_apart("", &equal(-1), &equal(1));
    tells_apart("", "$quotient_t(-7,2) = -3", "$quotient_e(-7,2) = -3");
    tells_apart("", "$to_real($to_rat(i)) = $to_real(i)", "$to_real($to_rat(r)) = r");
    tells_apart("", "$floor($to_real(i)) = $to_real(i)", "$floor(r) = r");
    tells_apart("", "$quotient($product(2.0,r),2.0) = r", "$quotient($product(s,r),s) = r");
}

#[test]
fn a_sum_must_be_false_and_needs_the_third_format() {
    tells_apart(BOTH, "$less(r,s) | $lesseq(s,r)", "$less(r,s) | $less(s,r)");
    assert!(!holds_in(2, "$less(r,s) | $lesseq(s,r)", BOTH));
    assert!(!holds_in(3, "$less(r,s) | $lesseq(s,r)", "sum([times(1,[1]),times(1,[3])])"));
}

#[test]
fn only_integers_are_tightened() {
    tells_apart(BOTH, "$lesseq(i,0) | $lesseq(1,i)", "$lesseq(r,0.0) | $lesseq(1.0,r)");
    tells_apart("sum([times(1,[1])])", "$product(2,i) != 1", "$product(2.0,r) != 1.0");
    assert!(!holds_in(3, "$product(2,i) != 4", "sum([times(1,[1])])"));
}

#[test]
fn only_an_equation_may_change_its_sign() {
    for flipped in ["times(-1,[1])", "times(1,[1],$fot(-1.0))"] {
        let sum = format!("sum([{flipped},times(1,[2])])");
        tells_apart(&sum, "r != s | $lesseq(r,s)", "$less(r,s) | $lesseq(r,s)");
    }
    assert!(!holds_in(3, "$lesseq(r,s)", "sum([times(0,[1])])"));
}

#[test]
fn a_product_is_strict_only_if_each_factor_is() {
    let sum = "sum([times(1,[1,2]),times(1,[3])])";
    let clause = |first| format!("{first}(r,0.0) | $lesseq(s,0.0) | $less(0.0,$product(r,s))");
    tells_apart(sum, &clause("$lesseq"), &clause("$less"));
}

#[test]
fn two_cases_split_one_equation() {
    let cases = "sum([times(1,[1]),times(1,[2])]),sum([times(1,[1]),times(1,[3])])";
    let total = "r = s | $less(s,r) | $less(r,s)";
    tells_apart(cases, total, "r = s | $less(s,r) | $less(s,r)");
    assert!(!holds_in(3, "r = s | $less(s,r)", BOTH));
    assert!(!holds_in(3, "r = s | s = r", &format!("{BOTH},{BOTH}")));
}

#[test]
fn a_meaning_says_nothing_of_a_divisor_that_may_be_zero() {
    let undone = "$product(s,$quotient(r,s)) = r";
    tells_apart("meaning(quotient,[$fot(r),$fot(s)])", &format!("s = 0.0 | {undone}"), undone);
    let rest = "$remainder_e(i,j) = $difference(i,$product(j,$quotient_e(i,j)))";
    tells_apart("meaning(remainder_e,[$fot(i),$fot(j)])", &format!("j = 0 | {rest}"), rest);
    assert!(!holds_in(3, "$is_rat(r)", "meaning(is_rat,[$fot(r)])"));
    assert!(!holds_in(3, "i = j", "meaning(quotient,[$fot(i),$fot(r)])"));
}
