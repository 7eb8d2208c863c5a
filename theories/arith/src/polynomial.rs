//! Sums of monomials with rational coefficients.
//!
//! An atom is a number that is not looked into, and a monomial is an atom or a sorted product of
//! atoms. A coercion that loses nothing is left out, so one polynomial may mix the three sorts.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use delsup_ac::{Combination, gather};
use delsup_core::{Arguments, Number, NumberSort, Operation, Term, Terms};

use crate::meaning::is_defined;

/// A product stays as it is, and is an atom, if it would take more multiplications than this,
const MAX_MULTIPLICATIONS: usize = 1 << 10;
/// or have more factors than this,
const MAX_DEGREE: usize = 64;
/// or if both its sides have a number with more bits than this.
const MAX_BITS: usize = 1 << 16;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial {
    pub(crate) summands: Combination<Number>,
    pub(crate) constant: Number,
}

pub(crate) fn is_positive(number: &Number) -> bool {
    !number.is_zero() && !is_negative(number)
}

pub(crate) fn is_negative(number: &Number) -> bool {
    number.sign() == dashu_int::Sign::Negative
}

pub(crate) fn bits(number: &Number) -> usize {
    number.numerator().bit_len().max(number.denominator().bit_len())
}

pub(crate) fn is_huge(number: &Number) -> bool {
    bits(number) > MAX_BITS
}

pub(crate) fn magnitude(number: &Number) -> Number {
    if is_negative(number) { -number } else { number.clone() }
}

/// The greatest number of which all are whole multiples, or 1 if there are none. None of them is 0.
pub(crate) fn common_step<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Number {
    let (mut above, mut below) = (UBig::ZERO, UBig::ONE);
    for number in numbers {
        if !above.is_one() {
            above = above.gcd(number.numerator().unsigned_abs());
        }
        if !number.is_int() {
            below = number.denominator() / (&below).gcd(number.denominator()) * below;
        }
    }
    if above.is_zero() { Number::ONE } else { Number::from_parts(above.into(), below) }
}

pub(crate) fn sort_of(terms: &Terms, number: Term) -> NumberSort {
    terms.number_sort(number).expect("the term is a number")
}

/// A term without the coercions at its top that lose nothing.
pub(crate) fn bare(terms: &Terms, mut term: Term) -> Term {
    while matches!(terms.operation(term), Some(Operation::ToRat | Operation::ToReal))
        && terms.number_sort(terms.argument(term, 0)) <= terms.number_sort(term)
    {
        term = terms.argument(term, 0);
    }
    term
}

/// A term in a sort that is not below its own.
pub(crate) fn coerced(terms: &mut Terms, term: Term, sort: NumberSort) -> Term {
    match sort {
        _ if sort_of(terms, term) == sort => term,
        NumberSort::Real => terms.operate(Operation::ToReal, &[term]),
        _ => terms.operate(Operation::ToRat, &[term]),
    }
}

/// Whether a term is no numeral, sum or product, below its coercions.
pub(crate) fn is_atom(terms: &Terms, term: Term) -> bool {
    let term = bare(terms, term);
    terms.value(term).is_none()
        && !matches!(terms.operation(term), Some(Operation::Sum | Operation::Product))
}

/// The atoms of a monomial. A product that is too large to work out has none.
pub(crate) fn factors(terms: &Terms, monomial: Term) -> Option<Arguments> {
    if terms.operation(monomial) != Some(Operation::Product) {
        return Some(Arguments::from_slice(&[monomial]));
    }
    let arguments = terms.arguments(monomial).iter();
    arguments.map(|&it| is_atom(terms, it).then(|| bare(terms, it))).collect()
}

impl Polynomial {
    pub(crate) fn constant(value: impl Into<Number>) -> Self {
        Self { summands: Combination::new(), constant: value.into() }
    }

    pub(crate) fn monomial(term: Term) -> Self {
        Self { summands: [(term, Number::ONE)].into_iter().collect(), constant: Number::ZERO }
    }

    /// The product of some atoms.
    pub(crate) fn of_factors(terms: &mut Terms, atoms: &[Term]) -> Self {
        let Some(sort) = atoms.iter().map(|&it| sort_of(terms, it)).max() else {
            return Self::constant(1);
        };
        let mut atoms = Arguments::from_slice(atoms);
        atoms.sort_by(|&one, &other| terms.compare_structure(one, other));
        atoms.iter_mut().for_each(|atom| *atom = coerced(terms, *atom, sort));
        Self::monomial(if let [only] = atoms[..] {
            only
        } else {
            terms.operate(Operation::Product, &atoms)
        })
    }

    fn gathered(
        terms: &Terms,
        all: impl IntoIterator<Item = (Term, Number)>,
        constant: Number,
    ) -> Self {
        Self { summands: gather(terms, all, |sum, it| *sum += it, |it| !it.is_zero()), constant }
    }

    /// Any number. Its sums and products need not be normal, but a quotient or a rounding stays only
    /// if it is an atom.
    pub(crate) fn of(terms: &mut Terms, term: Term) -> Self {
        if let Some(value) = terms.value(term) {
            return Self::constant(value.clone());
        }
        let own =
            terms.operation(term).filter(|_| !is_defined(terms, term)).and_then(|operation| {
                let arguments = terms.copy_arguments(term);
                terms.descend(term, |terms| Self::of_operation(terms, operation, &arguments))
            });
        own.unwrap_or_else(|| Self::monomial(term))
    }

    pub(crate) fn of_difference(terms: &mut Terms, left: Term, right: Term) -> Self {
        let (left, right) = (Self::of(terms, left), Self::of(terms, right));
        left.plus(terms, &Number::NEG_ONE, &right)
    }

    /// The value of an operation, unless that is an atom.
    pub(crate) fn of_operation(
        terms: &mut Terms,
        operation: Operation,
        at: &[Term],
    ) -> Option<Self> {
        use Operation::{Ceiling, Floor, Round, ToInt, Truncate};
        if operation == Operation::Sum {
            let (mut all, mut constant) = (Combination::new(), Number::ZERO);
            for &argument in at {
                let part = Self::of(terms, argument);
                all.extend(part.summands);
                constant += part.constant;
            }
            return Some(Self::gathered(terms, all, constant));
        }
        let x = Self::of(terms, at[0]);
        if operation == Operation::Product {
            return at[1..].iter().try_fold(x.clone(), |product, &next| {
                let next = if next == at[0] { x.clone() } else { Self::of(terms, next) };
                product.times(terms, &next)
            });
        }
        let y = at.get(1).map(|&it| Self::of(terms, it));
        let divisor = y.as_ref().and_then(Self::as_constant);
        match operation {
            Operation::Negation => Some(x.negated()),
            Operation::Difference => Some(x.plus(terms, &Number::NEG_ONE, &y?)),
            Operation::Quotient => divisor.filter(|it| !it.is_zero()).map(|it| x.divided(it)),
            Operation::ToReal => Some(x),
            Operation::ToRat => (x.sort(terms) != NumberSort::Real).then_some(x),
            ToInt | Floor | Ceiling | Truncate | Round if x.sort(terms) == NumberSort::Integer => {
                Some(x)
            }
            _ if y.is_some() => operation.value(&[x.as_constant()?, divisor?]).map(Self::constant),
            _ => operation.value(&[x.as_constant()?]).map(Self::constant),
        }
    }

    pub(crate) fn as_constant(&self) -> Option<&Number> {
        self.summands.is_empty().then_some(&self.constant)
    }

    pub(crate) fn coefficient(&self, monomial: Term) -> Option<&Number> {
        self.summands.iter().find(|it| it.0 == monomial).map(|it| &it.1)
    }

    pub(crate) fn monomials(&self) -> impl Iterator<Item = Term> + Clone {
        self.summands.iter().map(|it| it.0)
    }

    fn numbers(&self) -> impl Iterator<Item = &Number> {
        self.summands.iter().map(|it| &it.1).chain([&self.constant])
    }

    /// Whether each monomial is an integer.
    pub(crate) fn is_over_integers(&self, terms: &Terms) -> bool {
        self.monomials().all(|it| sort_of(terms, it) == NumberSort::Integer)
    }

    /// The least sort that can hold it.
    pub(crate) fn sort(&self, terms: &Terms) -> NumberSort {
        let is_whole = self.numbers().all(Number::is_int);
        let least = if is_whole { NumberSort::Integer } else { NumberSort::Rational };
        self.monomials().map(|it| sort_of(terms, it)).fold(least, Ord::max)
    }

    /// The greatest number of which each coefficient is a whole multiple.
    pub(crate) fn step(&self) -> Number {
        common_step(self.summands.iter().map(|it| &it.1))
    }

    pub(crate) fn scaled(mut self, factor: &Number) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        if !factor.is_one() {
            self.summands.iter_mut().for_each(|it| it.1 *= factor);
            self.constant *= factor;
        }
        self
    }

    pub(crate) fn divided(self, divisor: &Number) -> Self {
        self.scaled(&(Number::ONE / divisor))
    }

    pub(crate) fn negated(self) -> Self {
        self.scaled(&Number::NEG_ONE)
    }

    pub(crate) fn shifted(mut self, by: impl Into<Number>) -> Self {
        self.constant += by.into();
        self
    }

    /// Itself plus `factor` times `other`.
    pub(crate) fn plus(self, terms: &Terms, factor: &Number, other: &Self) -> Self {
        let added = other.summands.iter().map(|(monomial, it)| (*monomial, it * factor));
        let constant = self.constant + &other.constant * factor;
        Self::gathered(terms, self.summands.into_iter().chain(added), constant)
    }

    /// What a monomial of it must be for it to be 0.
    pub(crate) fn solved_for(&self, monomial: Term) -> Option<Self> {
        let (mut rest, coefficient) = (self.clone(), self.coefficient(monomial)?);
        rest.summands.retain(|it| it.0 != monomial);
        Some(rest.divided(&-coefficient))
    }

    /// The product, unless it is too large.
    pub(crate) fn times(&self, terms: &mut Terms, other: &Self) -> Option<Self> {
        if self.numbers().any(is_huge) && other.numbers().any(is_huge) {
            return None;
        }
        match (self.as_constant(), other.as_constant()) {
            (Some(factor), _) => return Some(other.clone().scaled(factor)),
            (_, Some(factor)) => return Some(self.clone().scaled(factor)),
            _ if self.summands.len() * other.summands.len() > MAX_MULTIPLICATIONS => return None,
            _ => {}
        }
        let mut all = self.clone().scaled(&other.constant).summands;
        all.extend(other.clone().scaled(&self.constant).summands);
        for (left, one) in &self.summands {
            for (right, another) in &other.summands {
                let mut atoms = factors(terms, *left)?;
                atoms.extend(factors(terms, *right)?);
                (atoms.len() <= MAX_DEGREE).then_some(())?;
                all.push((Self::of_factors(terms, &atoms).summands[0].0, one * another));
            }
        }
        Some(Self::gathered(terms, all, &self.constant * &other.constant))
    }

    /// Its normal term, in a sort that can hold it.
    pub(crate) fn build(&self, terms: &mut Terms, sort: NumberSort) -> Term {
        let mut parts = Arguments::new();
        for (monomial, coefficient) in &self.summands {
            let mut part = coerced(terms, *monomial, sort);
            if !coefficient.is_one() {
                let factor = terms.number(coefficient, sort);
                part = terms.operate(Operation::Product, &[factor, part]);
            }
            parts.push(part);
        }
        if parts.is_empty() || !self.constant.is_zero() {
            parts.push(terms.number(&self.constant, sort));
        }
        if let [only] = parts[..] { only } else { terms.operate(Operation::Sum, &parts) }
    }

    /// The greatest integer that is not above it.
    pub(crate) fn floor(&self, terms: &mut Terms) -> Self {
        let (integers, sort) = (NumberSort::Integer, self.sort(terms));
        let floor = if self.summands.iter().all(|it| it.1.is_int()) && self.is_over_integers(terms)
        {
            return Self { constant: self.constant.floor().into(), ..self.clone() };
        } else if self.is_over_integers(terms) {
            let step = common_step(self.numbers().filter(|it| !it.is_zero()));
            let divisor = Number::from(step.denominator().clone());
            let dividend = self.clone().scaled(&divisor).build(terms, integers);
            let divisor = terms.number(&divisor, integers);
            terms.operate(Operation::QuotientE, &[dividend, divisor])
        } else {
            let whole = self.build(terms, sort);
            terms.operate(Operation::ToInt, &[whole])
        };
        Self::of(terms, floor)
    }
}
