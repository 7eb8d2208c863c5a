//! The inferences and simplifications for numbers.
//!
//! | module | its job |
//! |---|---|
//! | `literals` | the normal form of comparisons, and two bounds on one sum |
//! | `variables` | the elimination of variables |
//! | `chaining` | inferences from the greatest summands of two literals |
//! | `factoring` | those within one clause |
//! | `axioms` | the axioms of the operations that a clause has |

mod axioms;
mod chaining;
mod factoring;
mod literals;
mod variables;

use std::cmp::Ordering;

use delsup_core::{Focus, Literal, Rule, Term, Unifier};

pub(crate) use axioms::meaning;
pub(crate) use literals::{conclude_truth, drop_false};
pub(crate) use variables::{eliminate, solve};

use crate::comparison::{Comparison, Relation, is_comparison};
use crate::polynomial::{Polynomial, sort_of};
use crate::unify::Abstraction;

/// Simplifications are tried in this order.
pub(crate) fn all(abstraction: Abstraction) -> Vec<Rule> {
    vec![
        literals::normalise(),
        solve(),
        eliminate(),
        literals::bounds(),
        chaining::chain(),
        factoring::cancel(abstraction),
        factoring::factor_bounds(abstraction),
        factoring::trichotomy(),
        meaning(),
        axioms::signs(),
    ]
}

/// The monomials that are no variables, and are below no other.
fn greatest(unifier: &mut Unifier<'_>, polynomial: &Polynomial) -> Vec<Term> {
    let mut found =
        Vec::from_iter(polynomial.monomials().filter(|&it| !unifier.terms().is_variable(it)));
    found.retain(|&one| {
        polynomial
            .monomials()
            .all(|other| other == one || unifier.compare(one, other) != Some(Ordering::Less))
    });
    found
}

/// The term that an equation gives for one of its monomials, if the monomial's sort can hold it.
fn value_of(unifier: &mut Unifier<'_>, polynomial: &Polynomial, monomial: Term) -> Option<Term> {
    let (value, terms) = (polynomial.solved_for(monomial)?, unifier.terms_mut());
    let sort = sort_of(terms, monomial);
    (value.sort(terms) <= sort).then(|| value.build(terms, sort))
}

/// An equation between numbers is a rule for each of its greatest monomials that it can be solved for.
pub(crate) fn readings(premise: &mut Focus<'_>) -> Option<Vec<[Term; 2]>> {
    let literal @ Literal { positive: true, .. } = premise.literal() else { return None };
    if literal.is_atom() || !is_comparison(premise.terms(), literal) {
        return None;
    }
    let Comparison { polynomial, relation: Relation::Zero } =
        Comparison::of(premise.terms_mut(), literal)?
    else {
        return None;
    };
    let monomials = greatest(premise, &polynomial);
    let reading = |monomial| Some([monomial, value_of(premise, &polynomial, monomial)?]);
    Some(monomials.into_iter().filter_map(reading).collect())
}
