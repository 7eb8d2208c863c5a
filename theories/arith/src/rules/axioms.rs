//! The axioms of an operation, at the arguments that an eligible literal gives it.
//!
//! No axiom is ever stated for all numbers, where it would meet every term.

use delsup_core::{Focus, Literal, Operation, Rule, Term, Terms};

use crate::comparison::{Comparison, Relation, is_inequality};
use crate::lemma::{Lemma, multiplied};
use crate::meaning::{axioms, is_defined};
use crate::polynomial::{Polynomial, factors};

/// Later conclusions get no axioms for their products.
const MAX_GENERATION: u32 = 2;

/// The closed subterms of a literal that pass a test.
fn subterms(terms: &Terms, literal: Literal, test: fn(&Terms, Term) -> bool) -> Vec<Term> {
    let mut found = Vec::new();
    for side in literal.sides() {
        terms.walk(side, |term| {
            found.extend(
                (test(terms, term) && terms.loose(term) == 0 && !found.contains(&term))
                    .then_some(term),
            );
            !terms.is_syntactic(term)
        });
    }
    found
}

fn conclude(premise: &mut Focus<'_>, lemma: Lemma) {
    premise.branch(|premise| {
        premise.drop_others();
        lemma.literals.iter().for_each(|&literal| premise.add(literal));
        lemma.cite(premise);
        premise.emit();
    });
}

pub(crate) fn meaning() -> Rule {
    let about = "states the axioms of a quotient, a remainder, a rounding or a test";
    let rule = Rule::inference("define", about, |premise| {
        for term in subterms(premise.terms(), premise.literal(), is_defined) {
            axioms(premise.terms_mut(), term).into_iter().for_each(|it| conclude(premise, it));
        }
    });
    rule.only_if(|terms, it| {
        it.sides().iter().any(|&side| !terms.is_syntactic(side) || is_defined(terms, side))
    })
    .anywhere()
}

pub(super) fn signs() -> Rule {
    let rule =
        Rule::inference("signs", "states the rules of signs for a product in a bound", |premise| {
            let is_product = |terms: &Terms, it| terms.operation(it) == Some(Operation::Product);
            for product in subterms(premise.terms(), premise.literal(), is_product) {
                let atoms = factors(premise.terms(), product)
                    .filter(|_| premise.generation() <= MAX_GENERATION);
                let Some(atoms) = atoms else { continue };
                let parts = [&atoms[..1], &atoms[1..]]
                    .map(|it| Polynomial::of_factors(premise.terms_mut(), it));
                for flips in [[false, false], [true, true], [false, true], [true, false]] {
                    let signed = |at: usize| {
                        if flips[at] { parts[at].clone().negated() } else { parts[at].clone() }
                    };
                    let bounds =
                        [0, 1].map(|at| Comparison::new(signed(at), Relation::NotNegative));
                    let terms = premise.terms_mut();
                    if let Some(bound) = multiplied(terms, bounds.each_ref()) {
                        let lemma = Lemma::product(terms, bounds.each_ref(), &bound);
                        conclude(premise, lemma);
                    }
                }
            }
        });
    rule.only_if(|terms, it| !terms.is_syntactic(it.left) && is_inequality(terms, it))
}
