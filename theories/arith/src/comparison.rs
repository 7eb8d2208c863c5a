//! A literal between numbers, as a polynomial and its relation to 0.

use delsup_core::{Literal, Number, Operation, Term, Terms};

use crate::normal::summands;
use crate::polynomial::{Polynomial, is_negative, is_positive};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    Zero,
    NotZero,
    NotNegative,
    Positive,
}

impl Relation {
    pub(crate) fn bound(is_strict: bool) -> Self {
        if is_strict { Self::Positive } else { Self::NotNegative }
    }

    pub(crate) fn is_bound(self) -> bool {
        matches!(self, Self::NotNegative | Self::Positive)
    }

    pub(crate) fn holds_of(self, value: &Number) -> bool {
        match self {
            Self::Zero => value.is_zero(),
            Self::NotZero => !value.is_zero(),
            Self::NotNegative => !is_negative(value),
            Self::Positive => is_positive(value),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Comparison {
    pub(crate) polynomial: Polynomial,
    pub(crate) relation: Relation,
}

/// The side that a literal says is the greater, the other side, and how the first less the second
/// relates to 0.
pub(crate) fn sides(terms: &Terms, literal: Literal) -> Option<([Term; 2], Relation)> {
    if !literal.is_atom() {
        let relation = if literal.positive { Relation::Zero } else { Relation::NotZero };
        return terms.number_sort(literal.left).map(|_| (literal.sides(), relation));
    }
    let (is_rising, is_strict) = match terms.operation(literal.left)? {
        Operation::Less => (true, true),
        Operation::LessEq => (true, false),
        Operation::Greater => (false, true),
        Operation::GreaterEq => (false, false),
        _ => return None,
    };
    let places = if is_rising == literal.positive { [1, 0] } else { [0, 1] };
    let sides = places.map(|place| terms.argument(literal.left, place));
    Some((sides, Relation::bound(is_strict == literal.positive)))
}

pub(crate) fn is_comparison(terms: &Terms, literal: Literal) -> bool {
    sides(terms, literal).is_some()
}

pub(crate) fn is_inequality(terms: &Terms, literal: Literal) -> bool {
    literal.is_atom() && is_comparison(terms, literal)
}

/// Whether a comparison has a variable as a summand, and no other summand that has a variable.
pub(crate) fn is_about_variables(terms: &Terms, literal: Literal) -> bool {
    let Some((sides, _)) = sides(terms, literal) else { return false };
    let all = sides.iter().flat_map(|side| summands(terms, side));
    let mut open = all.map(|it| it.0).filter(|&it| !terms.is_ground(it)).peekable();
    open.peek().is_some() && open.all(|it| terms.is_variable(it))
}

impl Comparison {
    pub(crate) fn new(polynomial: Polynomial, relation: Relation) -> Self {
        Self { polynomial, relation }
    }

    pub(crate) fn of(terms: &mut Terms, literal: Literal) -> Option<Self> {
        let ([above, below], relation) = sides(terms, literal)?;
        Some(Self::new(Polynomial::of_difference(terms, above, below), relation))
    }

    /// Whether it is true, if its atoms do not matter.
    pub(crate) fn truth(&self, terms: &Terms) -> Option<bool> {
        let Self { polynomial, relation } = self;
        let misses = || {
            polynomial.is_over_integers(terms)
                && !(&polynomial.constant / polynomial.step()).is_int()
        };
        match polynomial.as_constant() {
            Some(value) => Some(relation.holds_of(value)),
            None => (!relation.is_bound() && misses()).then_some(*relation == Relation::NotZero),
        }
    }

    /// The same with whole coefficients that have no common divisor, and what it was divided by. A bound
    /// on integers is made tight, and an equation starts with a positive coefficient.
    pub(crate) fn normal(self, terms: &Terms) -> (Self, Number) {
        let Self { polynomial, mut relation } = self;
        let is_flipped = polynomial.summands.first().is_some_and(|it| is_negative(&it.1));
        let step =
            if is_flipped && !relation.is_bound() { -polynomial.step() } else { polynomial.step() };
        let mut polynomial = if step.is_one() { polynomial } else { polynomial.divided(&step) };
        if relation.is_bound() && polynomial.is_over_integers(terms) {
            let constant = &polynomial.constant;
            let tight =
                if relation == Relation::Positive { constant.ceil() - 1 } else { constant.floor() };
            (polynomial.constant, relation) = (tight.into(), Relation::NotNegative);
        }
        (Self { polynomial, relation }, step)
    }

    /// A bound is `0 ≤ p` or `0 < p`. An equation has its negative summands and its constant on the right.
    pub(crate) fn literal(&self, terms: &mut Terms) -> Literal {
        let Self { polynomial, relation } = self;
        let sort = polynomial.sort(terms);
        if relation.is_bound() {
            let less =
                if *relation == Relation::Positive { Operation::Less } else { Operation::LessEq };
            let sides = [terms.number(&Number::ZERO, sort), polynomial.build(terms, sort)];
            return Literal::atom(true, terms.operate(less, &sides));
        }
        let (mut left, mut right) = (polynomial.clone(), polynomial.clone().negated());
        left.constant = Number::ZERO;
        [&mut left, &mut right]
            .into_iter()
            .for_each(|side| side.summands.retain(|it| is_positive(&it.1)));
        Literal::new(*relation == Relation::Zero, left.build(terms, sort), right.build(terms, sort))
    }
}
