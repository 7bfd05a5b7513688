//! Floating point with the precision of a double and an exponent of 64 bits.

use dashu_base::{Approximation, BitTest, Sign, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::exponent::binary_exponent;

/// significand · 2^exponent with 1 ≤ |significand| < 2: a nonzero float that cannot overflow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ExtendedFloat {
    pub significand: f64,
    pub exponent: i64,
}

impl ExtendedFloat {
    /// value · 2^exponent, for a normal double.
    pub fn new(value: f64, exponent: i64) -> Self {
        debug_assert!(value.is_normal());
        let own = binary_exponent(value);
        Self { significand: value * saturating_power_of_two(-own), exponent: exponent + own }
    }

    /// The nearest to a nonzero rational, and the sign of what remains.
    pub fn nearest(exact: &RBig) -> (Self, f64) {
        if let (true, Ok(small)) = (exact.denominator().is_one(), i32::try_from(exact.numerator())) {
            return (Self::new(small.into(), 0), 0.0);
        }
        let (sign, numerator) = (exact.numerator().sign(), exact.numerator().unsigned_abs());
        let shift = 64 + exact.denominator().bit_len() as i64 - numerator.bit_len() as i64;
        let numerator = numerator << shift.max(0) as usize;
        let denominator = exact.denominator() << (-shift).max(0) as usize;
        // A quotient of 64 bits or more, made odd if inexact, rounds as the fraction does.
        let quotient = &numerator / &denominator;
        let inexact = &quotient * &denominator != numerator;
        let (size, remainder) = match (quotient | UBig::from(inexact)).to_f64() {
            Approximation::Exact(size) => (size, 0.0),
            Approximation::Inexact(size, Sign::Positive) => (size, -1.0),
            Approximation::Inexact(size, Sign::Negative) => (size, 1.0),
        };
        (Self::new(sign * size, -shift), sign * remainder)
    }

    pub fn to_f64(self) -> f64 {
        self.significand * saturating_power_of_two(self.exponent)
    }

    /// log₂ of its size.
    pub fn log2(self) -> f64 {
        self.significand.abs().log2() + self.exponent as f64
    }

    pub fn times(self, other: Self) -> Self {
        Self::new(self.significand * other.significand, self.exponent + other.exponent)
    }

    pub fn over(self, other: Self) -> Self {
        Self::new(self.significand / other.significand, self.exponent - other.exponent)
    }

    /// For positive numbers, as are `max` and `sqrt`.
    pub fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let aligned = |term: Self| term.significand * saturating_power_of_two(term.exponent - exponent);
        Self::new(aligned(self) + aligned(other), exponent)
    }

    pub fn max(self, other: Self) -> Self {
        if self.over(other).exponent < 0 { other } else { self }
    }

    pub fn sqrt(self) -> Self {
        let odd = self.exponent.rem_euclid(2);
        Self::new((self.significand * saturating_power_of_two(odd)).sqrt(), self.exponent.div_euclid(2))
    }
}

/// 0 below the normal range and infinite above it.
fn saturating_power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).clamp(0, 2047) as u64) << 52)
}
