//! Numbers with an infinitesimal part, which make a strict bound a weak one.

use delsup_core::Number;

/// `real + small·δ`, for a positive δ that is small enough.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Delta {
    pub(super) real: Number,
    pub(super) small: Number,
}

impl Delta {
    pub(super) fn new(real: Number, small: i8) -> Self {
        Self { real, small: small.into() }
    }

    /// Adds `factor` times `other`.
    #[inline]
    pub(super) fn add(&mut self, factor: &Number, other: &Self) {
        for (own, part) in [(&mut self.real, &other.real), (&mut self.small, &other.small)] {
            if !part.is_zero() {
                add_product(own, factor, part);
            }
        }
    }

    /// Itself less `other`, divided by a number.
    pub(super) fn gap(&self, other: &Self, divisor: &Number) -> Self {
        let part =
            |own: &Number, other| if own == other { Number::ZERO } else { (own - other) / divisor };
        Self { real: part(&self.real, &other.real), small: part(&self.small, &other.small) }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.real.is_int() && self.small.is_zero()
    }

    pub(super) fn floor(&self) -> Number {
        let is_below = self.real.is_int() && self.small < Number::ZERO;
        (self.real.floor() - u8::from(is_below)).into()
    }
}

/// Nearly all numbers are integers, which need no common divisor to be found.
#[inline]
pub(super) fn add_product(sum: &mut Number, one: &Number, other: &Number) {
    if sum.is_int() && one.is_int() && other.is_int() {
        *sum = (sum.numerator() + one.numerator() * other.numerator()).into();
    } else {
        *sum += one * other;
    }
}
