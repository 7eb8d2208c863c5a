//! Clauses that are true in arithmetic, with their certificates.

use delsup_core::{Certificate, Literal, Multiple, Number, Term, Terms, Unifier};

use crate::comparison::{Comparison, Relation};

#[derive(Clone, Debug)]
pub(crate) struct Lemma {
    pub(crate) literals: Vec<Literal>,
    pub(crate) certificate: Certificate,
}

impl Lemma {
    /// Some facts cannot all hold, since this sum of them is false.
    pub(crate) fn contradiction(facts: impl IntoIterator<Item = (Literal, Number)>) -> Self {
        let (mut literals, mut sum) = (Vec::new(), Vec::new());
        for (fact, coefficient) in facts {
            sum.push(Multiple::new(coefficient, [literals.len()]));
            literals.push(fact.negated());
        }
        Self { literals, certificate: Certificate::Sum(sum) }
    }

    /// A fact implies a bound that is no tighter than the fact divided by `step`.
    pub(crate) fn weakening(fact: Literal, step: &Number, bound: Literal) -> Self {
        Self::contradiction([(fact, Number::ONE), (bound.negated(), step.clone())])
    }

    /// `p ≈ 0`, or else one of two bounds holds, which together leave out only 0.
    pub(crate) fn trichotomy(equation: Literal, above: Literal, below: Literal) -> Self {
        let case =
            |other| vec![Multiple::new(Number::ONE, [0]), Multiple::new(Number::ONE, [other])];
        let certificate = Certificate::Cases([case(1), case(2)]);
        Self { literals: vec![equation, above, below], certificate }
    }

    /// The same for the sides of an equation.
    pub(crate) fn of_sides(terms: &mut Terms, [left, right]: [Term; 2]) -> Self {
        let [above, below] = [[right, left], [left, right]]
            .map(|sides| Literal::atom(true, terms.operate(delsup_core::Operation::Less, &sides)));
        Self::trichotomy(Literal::new(true, left, right), above, below)
    }

    /// Two bounds imply one on their product, which is the last literal. Each must be tight.
    pub(crate) fn product(
        terms: &mut Terms,
        bounds: [&Comparison; 2],
        product: &Comparison,
    ) -> Self {
        let mut literals = Vec::from(bounds.map(|it| it.literal(terms).negated()));
        literals.push(product.literal(terms));
        let sum = vec![Multiple::new(Number::ONE, [0, 1]), Multiple::new(Number::ONE, [2])];
        Self { literals, certificate: Certificate::Sum(sum) }
    }

    pub(crate) fn cite(self, unifier: &mut Unifier<'_>) {
        unifier.certify(self.literals, self.certificate);
    }
}

/// What two bounds say of their product, unless that is too large.
pub(crate) fn multiplied(terms: &mut Terms, [one, other]: [&Comparison; 2]) -> Option<Comparison> {
    let is_strict = [one, other].iter().all(|it| it.relation == Relation::Positive);
    let product = one.polynomial.times(terms, &other.polynomial)?;
    Some(Comparison::new(product, Relation::bound(is_strict)))
}
