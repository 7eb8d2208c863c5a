//! TPTP's sorts of numbers, and its operations on them.

use dashu_int::IBig;

/// An exact number of any size.
pub type Number = dashu_ratio::RBig;

/// A sort of numbers. Each can be coerced to the later ones without loss.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum NumberSort {
    /// `$int`.
    Integer,
    /// `$rat`.
    Rational,
    /// `$real`.
    Real,
}

impl NumberSort {
    /// All three, in their order.
    pub const ALL: [Self; 3] = [Self::Integer, Self::Rational, Self::Real];

    /// How TPTP spells it.
    pub fn name(self) -> &'static str {
        ["$int", "$rat", "$real"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.name() == name)
    }
}

macro_rules! operations {
    ($($value:ident $name:literal $arity:literal $about:literal,)*) => {
        /// An arithmetic function or predicate of TPTP. Its arguments have one sort of numbers.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Operation {
            $(#[doc = concat!("`", $name, "`: ", $about, ".")] $value,)*
        }

        impl Operation {
            /// Every operation.
            pub const ALL: &'static [Self] = &[$(Self::$value),*];

            /// How TPTP spells it.
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            /// How many arguments it takes.
            pub fn arity(self) -> usize {
                [$($arity),*][self as usize]
            }
        }
    };
}

operations! {
    Less "$less" 2 "the first is below the second",
    LessEq "$lesseq" 2 "the first is not above the second",
    Greater "$greater" 2 "the first is above the second",
    GreaterEq "$greatereq" 2 "the first is not below the second",
    IsInt "$is_int" 1 "it is an integer",
    IsRat "$is_rat" 1 "it is rational",
    Negation "$uminus" 1 "its negation",
    Sum "$sum" 2 "their sum",
    Difference "$difference" 2 "the first less the second",
    Product "$product" 2 "their product",
    Quotient "$quotient" 2 "the exact quotient, which for integers is a `$rat`",
    QuotientE "$quotient_e" 2 "the whole quotient whose remainder is not negative",
    QuotientT "$quotient_t" 2 "the quotient, rounded towards zero",
    QuotientF "$quotient_f" 2 "the quotient, rounded down",
    RemainderE "$remainder_e" 2 "what `$quotient_e` leaves",
    RemainderT "$remainder_t" 2 "what `$quotient_t` leaves",
    RemainderF "$remainder_f" 2 "what `$quotient_f` leaves",
    Abs "$abs" 1 "its absolute value",
    Floor "$floor" 1 "it, rounded down",
    Ceiling "$ceiling" 1 "it, rounded up",
    Truncate "$truncate" 1 "it, rounded towards zero",
    Round "$round" 1 "the nearest whole number, and the even one in a tie",
    ToInt "$to_int" 1 "its floor, as an `$int`",
    ToRat "$to_rat" 1 "it as a `$rat`, or some unknown value if it is irrational",
    ToReal "$to_real" 1 "it as a `$real`",
}

impl Operation {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| it.name() == name)
    }

    /// The sort of its value for arguments of this sort, unless it is a predicate.
    pub fn result(self, arguments: NumberSort) -> Option<NumberSort> {
        match self {
            _ if self <= Self::IsRat => None,
            Self::Quotient => Some(arguments.max(NumberSort::Rational)),
            Self::ToInt => Some(NumberSort::Integer),
            Self::ToRat => Some(NumberSort::Rational),
            Self::ToReal => Some(NumberSort::Real),
            _ => Some(arguments),
        }
    }

    /// The value of a function. A quotient or remainder by zero has no known one.
    pub fn value(self, arguments: &[&Number]) -> Option<Number> {
        let whole = |x: &Number, y: &Number| -> IBig {
            match self {
                Self::QuotientT | Self::RemainderT => (x / y).trunc(),
                Self::QuotientE | Self::RemainderE if *y < Number::ZERO => (x / y).ceil(),
                _ => (x / y).floor(),
            }
        };
        Some(match (self, arguments) {
            (Self::Negation, &[x]) => -x,
            (Self::Abs, &[x]) => x.clone().max(-x),
            (Self::Floor | Self::ToInt, &[x]) => x.floor().into(),
            (Self::Ceiling, &[x]) => x.ceil().into(),
            (Self::Truncate, &[x]) => x.trunc().into(),
            (Self::Round, &[x]) if *x.denominator() == 2u8.into() => {
                Number::from((x / Number::from(2)).round() * 2)
            }
            (Self::Round, &[x]) => x.round().into(),
            (Self::ToRat | Self::ToReal, &[x]) => x.clone(),
            (Self::Sum, &[x, y]) => x + y,
            (Self::Difference, &[x, y]) => x - y,
            (Self::Product, &[x, y]) => x * y,
            (_, &[_, y]) if y.is_zero() => return None,
            (Self::Quotient, &[x, y]) => x / y,
            (Self::QuotientE | Self::QuotientT | Self::QuotientF, &[x, y]) => whole(x, y).into(),
            (Self::RemainderE | Self::RemainderT | Self::RemainderF, &[x, y]) => {
                x - y * Number::from(whole(x, y))
            }
            _ => return None,
        })
    }

    /// Whether a predicate holds.
    pub fn holds(self, arguments: &[&Number]) -> Option<bool> {
        Some(match (self, arguments) {
            (Self::Less, &[x, y]) | (Self::Greater, &[y, x]) => x < y,
            (Self::LessEq, &[x, y]) | (Self::GreaterEq, &[y, x]) => x <= y,
            (Self::IsInt, &[x]) => x.is_int(),
            (Self::IsRat, &[_]) => true,
            _ => return None,
        })
    }
}
