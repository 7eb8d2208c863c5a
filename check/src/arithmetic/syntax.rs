//! Numerals and operations as terms.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use delsup_tptp::{Error, Expr, Kind, Status};
use rustc_hash::FxHashMap;

use crate::elaborate::ill_typed;
use crate::failure::Verdict;
use crate::higher::Operator;
use crate::signature::{Signature, Sort};
use crate::term::{Head, Term, Terms};

const MAX_EXPONENT: i32 = 10_000;

/// How a quotient is made whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Rounding {
    Euclid,
    Truncate,
    Floor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    Less,
    LessEq,
    Greater,
    GreaterEq,
    IsInt,
    IsRat,
    Minus,
    Abs,
    Sum,
    Difference,
    Product,
    Quotient,
    Whole(Rounding),
    Remainder(Rounding),
    Floor,
    Ceiling,
    Truncate,
    Round,
    To(Sort),
}

impl Operation {
    /// By its name without the `$`.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "less" => Self::Less,
            "lesseq" => Self::LessEq,
            "greater" => Self::Greater,
            "greatereq" => Self::GreaterEq,
            "is_int" => Self::IsInt,
            "is_rat" => Self::IsRat,
            "uminus" => Self::Minus,
            "abs" => Self::Abs,
            "sum" => Self::Sum,
            "difference" => Self::Difference,
            "product" => Self::Product,
            "quotient" => Self::Quotient,
            "quotient_e" => Self::Whole(Rounding::Euclid),
            "quotient_t" => Self::Whole(Rounding::Truncate),
            "quotient_f" => Self::Whole(Rounding::Floor),
            "remainder_e" => Self::Remainder(Rounding::Euclid),
            "remainder_t" => Self::Remainder(Rounding::Truncate),
            "remainder_f" => Self::Remainder(Rounding::Floor),
            "floor" => Self::Floor,
            "ceiling" => Self::Ceiling,
            "truncate" => Self::Truncate,
            "round" => Self::Round,
            "to_int" => Self::To(Sort::INTEGER),
            "to_rat" => Self::To(Sort::RATIONAL),
            "to_real" => Self::To(Sort::REAL),
            _ => return None,
        })
    }

    pub(crate) fn of(expr: Expr<'_>) -> Option<Self> {
        let name = expr.spelling().filter(|_| matches!(expr.kind(), Kind::Defined(_)))?;
        Self::named(name.strip_prefix('$')?)
    }

    pub(crate) fn arity(self) -> usize {
        use Operation::{Abs, Ceiling, Floor, IsInt, IsRat, Minus, Round, To, Truncate};
        match self {
            IsInt | IsRat | Minus | Abs | Floor | Ceiling | Truncate | Round | To(_) => 1,
            _ => 2,
        }
    }

    fn result(self, arguments: Sort) -> Sort {
        use Operation::{Greater, GreaterEq, IsInt, IsRat, Less, LessEq, Quotient, To};
        match self {
            Less | LessEq | Greater | GreaterEq | IsInt | IsRat => Sort::BOOL,
            Quotient if arguments == Sort::INTEGER => Sort::RATIONAL,
            To(sort) => sort,
            _ => arguments,
        }
    }
}

/// The value of a numeral, and the sort that its spelling gives it.
pub(crate) fn value(expr: Expr<'_>) -> Result<(RBig, Sort), Error> {
    let text = expr.spelling().filter(|_| matches!(expr.kind(), Kind::Number(_)));
    text.and_then(parse).ok_or_else(|| {
        let cause = format!("this is no number with an exponent within ±{MAX_EXPONENT}");
        expr.error(Status::InputError, cause)
    })
}

fn parse(text: &str) -> Option<(RBig, Sort)> {
    if let Ok(integer) = text.parse::<IBig>() {
        return Some((integer.into(), Sort::INTEGER));
    }
    if let Some((above, below)) = text.split_once('/') {
        let below = below.parse::<UBig>().ok().filter(|it| !it.is_zero())?;
        return Some((RBig::from_parts(above.parse().ok()?, below), Sort::RATIONAL));
    }
    let mut parts = text.splitn(2, ['e', 'E']);
    let (digits, exponent) = (parts.next()?, parts.next().map_or(Ok(0), str::parse::<i32>).ok()?);
    let places = digits.find('.').map_or(0, |point| digits.len() - point - 1);
    (-MAX_EXPONENT..=MAX_EXPONENT).contains(&exponent).then_some(())?;
    let ten = |power: usize| UBig::from(10u8).pow(power);
    let above = digits.replace('.', "").parse::<IBig>().ok()? * ten(exponent.max(0) as usize);
    Some((RBig::from_parts(above, ten(places + (-exponent).max(0) as usize)), Sort::REAL))
}

/// The values of the numerals so far.
#[derive(Default)]
pub(crate) struct Numerals {
    values: Vec<RBig>,
    places: FxHashMap<RBig, u32>,
}

impl Terms<'_> {
    pub(super) fn constant(&mut self, value: RBig, sort: Sort) -> Verdict<Term> {
        let Numerals { values, places } = &mut self.numerals;
        let place = *places.entry(value).or_insert_with_key(|value| {
            values.push(value.clone());
            values.len() as u32 - 1
        });
        self.make(Head::Numeral(place), sort, &[])
    }

    /// A numeral of a step. In an untyped problem it is a distinct object, so it must be the problem's.
    pub(crate) fn numeral(&mut self, signature: &Signature<'_>, expr: Expr<'_>) -> Verdict<Term> {
        let (value, sort) = value(expr)?;
        self.budget.spend(super::polynomial::words(&value))?;
        match &signature.untyped_numbers {
            None => self.constant(value, sort),
            Some(known) if known.contains(&value) => self.constant(value, Sort::INDIVIDUAL),
            Some(_) => Err(ill_typed(expr, format!("the problem has no distinct object {expr}"))),
        }
    }

    pub(crate) fn value(&self, term: Term) -> Option<&RBig> {
        match self.head(term) {
            Head::Numeral(place) => Some(&self.numerals.values[place as usize]),
            _ => None,
        }
    }

    pub(crate) fn operation(&self, term: Term) -> Option<Operation> {
        match self.head(term) {
            Head::Higher(Operator::Arithmetic(operation)) => Some(operation),
            _ => None,
        }
    }

    /// Whether these are as many numbers of one sort as the operation takes.
    pub(super) fn suit(&self, operation: Operation, arguments: &[Term]) -> bool {
        let sort = |&term: &Term| self.sort(term);
        arguments.len() == operation.arity()
            && arguments.iter().all(|it| sort(it).is_number() && sort(it) == sort(&arguments[0]))
    }

    /// The caller knows that the arguments suit the operation.
    pub(super) fn operate(&mut self, operation: Operation, arguments: &[Term]) -> Verdict<Term> {
        let sort = operation.result(self.sort(arguments[0]));
        self.make(Head::Higher(Operator::Arithmetic(operation)), sort, arguments)
    }

    /// An operation as it is written at `place`.
    pub(crate) fn checked_operation(
        &mut self,
        (place, operation): (Expr<'_>, Operation),
        arguments: &[Term],
    ) -> Verdict<Term> {
        if self.suit(operation, arguments) {
            return self.operate(operation, arguments);
        }
        let (name, arity) = (place.spelling().unwrap_or_default(), operation.arity());
        Err(ill_typed(place, format!("`{name}` has arity {arity}, and takes numbers of one sort")))
    }
}
