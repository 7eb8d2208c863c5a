//! The helpers must fail when they should.

use std::cmp::Ordering;

use super::naive::Syntactic;
use super::random::small_signature;
use super::text::read_clause;
use super::variants::are_variants;
use super::{Calculus, assert_order_laws, calculus};
use crate::calculus::order::TermOrder;
use crate::input::Problem;
use crate::logic::{Term, Terms};

fn sup() -> Calculus {
    calculus(Syntactic).rule("sup")
}

#[test]
fn variants_differ_in_names_order_and_direction_only() {
    let variants = |one, other, marks| {
        let mut problem = Problem::default();
        let [one, other] = [one, other].map(|text| read_clause(&mut problem, text));
        are_variants(problem.terms_mut(), &one, &other, marks)
    };
    assert!(variants("p(X,Y) | X != f(Z)", "f(X) != Y | p(Y,Z)", true));
    assert!(variants("[a != X]", "X != a", false));
    assert!(!variants("[a != X]", "X != a", true));
    assert!(!variants("p(X,Y) | q(X)", "p(X,Y) | q(Y)", false));
    assert!(!variants("p(X,Y)", "p(X,X)", false));
    assert!(!variants("q(a) | q(a) | q(b)", "q(a) | q(b) | q(b)", false));
    assert!(!variants("q(a)", "~q(a)", false));
}

#[test]
fn precedence_is_alphabetical_unless_given() {
    sup().on(["b = a", "p(a,b)"]).gives(["p(a,a)"]);
    sup().precedence(["b", "a"]).on(["b = a", "p(a,b)"]).gives(["p(b,b)"]);
}

#[test]
#[should_panic(expected = "MISSING    p(a)")]
fn each_expected_clause_needs_its_own_conclusion() {
    sup().on(["b = a", "p(b)"]).gives(["p(a)", "p(a)"]);
}

#[test]
#[should_panic(expected = "UNEXPECTED p(a)   (sup)")]
fn an_unexpected_conclusion_fails() {
    sup().on(["b = a", "p(b)"]).gives_nothing();
}

#[test]
#[should_panic(expected = "has no rule sub")]
fn a_misspelt_rule_fails() {
    let _ = calculus(Syntactic).rule("sub");
}

#[test]
#[should_panic(expected = "should absorb")]
fn an_axiom_that_stays_fails() {
    sup().modulo(["f(X,Y) = f(Y,X)"]).on(["p"]).gives_nothing();
}

#[test]
#[should_panic(expected = "stability under substitution")]
fn an_unstable_ordering_fails() {
    struct BySize;
    impl TermOrder for BySize {
        fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
            Some(
                terms.size(left).cmp(&terms.size(right)).then(terms.compare_structure(left, right)),
            )
        }
    }
    assert_order_laws(&mut small_signature(), &mut BySize, 1, 500);
}
