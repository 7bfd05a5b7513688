//! Exact binary fractions of any size.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed};

use super::exponent::times_power_of_two;
use super::interval::Interval;

/// mantissa·2^exponent. The form is not unique; comparisons are by value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dyadic {
    pub mantissa: IBig,
    pub exponent: i64,
}

impl Dyadic {
    pub const ZERO: Self = Self::new(IBig::ZERO, 0);
    pub const ONE: Self = Self::new(IBig::ONE, 0);

    pub const fn new(mantissa: IBig, exponent: i64) -> Self {
        Self { mantissa, exponent }
    }

    /// The exact value of a finite double.
    pub fn from_f64(x: f64) -> Self {
        assert!(x.is_finite());
        let (field, fraction) = ((x.to_bits() >> 52) as i64 & 0x7ff, x.to_bits() as i64 & ((1 << 52) - 1));
        let size = if field == 0 { fraction } else { fraction | 1 << 52 };
        Self::new(IBig::from(if x < 0.0 { -size } else { size }), field.max(1) - 1075).reduced()
    }

    /// The form with an odd mantissa, or 0·2⁰.
    pub fn reduced(self) -> Self {
        match self.mantissa.trailing_zeros() {
            Some(zeros) => Self::new(self.mantissa >> zeros, self.exponent + zeros as i64),
            None => Self::ZERO,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn sign(&self) -> Ordering {
        self.mantissa.cmp(&IBig::ZERO)
    }

    pub fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// The least e with |x| < 2^e; very negative for 0.
    pub fn order(&self) -> i64 {
        if self.is_zero() {
            i64::MIN / 4
        } else {
            self.exponent + (&self.mantissa).unsigned_abs().bit_len() as i64
        }
    }

    pub fn times_power_of_two(mut self, exponent: i64) -> Self {
        self.exponent += exponent;
        self
    }

    /// The greatest multiple of 2^exponent that is at most x.
    pub fn floor_to(self, exponent: i64) -> Self {
        match usize::try_from(exponent - self.exponent) {
            Ok(dropped) => Self::new(self.mantissa >> dropped, exponent),
            Err(_) => self,
        }
    }

    /// Within one unit in the last place, so `Interval::outward` of it holds x.
    pub fn to_f64(&self) -> f64 {
        let head = self.clone().floor_to(self.order().max(self.exponent) - 100);
        times_power_of_two(head.mantissa.to_f64().value(), head.exponent)
    }

    /// The double nearest to x/divisor, up to an error of 2⁻¹⁰⁰ of it before the rounding.
    pub fn quotient(&self, divisor: &Self) -> f64 {
        let head = |x: &Self| x.clone().floor_to(x.order().max(x.exponent) - 110);
        let (above, below) = (head(self), head(divisor));
        Self::new((above.mantissa << 220) / below.mantissa, above.exponent - below.exponent - 220).to_f64()
    }

    pub fn enclosure(&self) -> Interval {
        let near = self.to_f64();
        Interval::outward(near, near)
    }

    /// The exponent must not be negative, as that of a polynomial's value at integers is not.
    pub fn into_integer(self) -> IBig {
        self.mantissa << self.exponent as usize
    }

    pub fn to_rational(&self) -> RBig {
        self.to_relaxed().canonicalize()
    }

    pub fn to_relaxed(&self) -> Relaxed {
        let (up, down) = (self.exponent.max(0) as usize, (-self.exponent).max(0) as usize);
        Relaxed::from_parts(&self.mantissa << up, UBig::ONE << down)
    }
}

impl From<IBig> for Dyadic {
    fn from(integer: IBig) -> Self {
        Self::new(integer, 0)
    }
}

impl Add<&Dyadic> for Dyadic {
    type Output = Dyadic;

    fn add(self, other: &Dyadic) -> Dyadic {
        if self.is_zero() {
            return other.clone();
        }
        let gap = self.exponent.abs_diff(other.exponent) as usize;
        if other.is_zero() {
            self
        } else if self.exponent <= other.exponent {
            Dyadic::new(self.mantissa + (&other.mantissa << gap), self.exponent)
        } else {
            Dyadic::new((self.mantissa << gap) + &other.mantissa, other.exponent)
        }
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        self.clone() + other
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic::new(-&self.mantissa, self.exponent)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        other.neg().add(self)
    }
}

impl Mul<&Dyadic> for Dyadic {
    type Output = Dyadic;

    fn mul(self, other: &Dyadic) -> Dyadic {
        Dyadic::new(self.mantissa * &other.mantissa, self.exponent.strict_add(other.exponent))
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        self.clone() * other
    }
}

impl Sum for Dyadic {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + &term)
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        (self - other).sign()
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::numeric::testing::seeded;

    /// Mantissas of every length, and exponents that reach below the subnormal doubles.
    fn dyadic() -> impl Strategy<Value = Dyadic> {
        (any::<i128>(), 0..128_u32, -1300..800_i64)
            .prop_map(|(mantissa, shift, exponent)| Dyadic::new(IBig::from(mantissa >> shift), exponent))
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn arithmetic_agrees_with_rationals(a in dyadic(), b in dyadic()) {
            let (p, q) = (a.to_rational(), b.to_rational());
            prop_assert_eq!((&a - &b).to_rational(), &p - &q);
            prop_assert_eq!((&a * &b).to_rational(), &p * &q);
            prop_assert_eq!(a.cmp(&b), p.cmp(&q));
        }

        #[test]
        fn enclosures_hold_through_underflow(x in dyadic()) {
            let Interval { lower, upper } = x.enclosure();
            prop_assert!(Dyadic::from_f64(lower) <= x && x <= Dyadic::from_f64(upper));
            prop_assert_eq!(Dyadic::from_f64(upper).to_f64(), upper);
        }
    }
}
