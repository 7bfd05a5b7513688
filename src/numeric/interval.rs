//! Intervals of doubles. wasm has no rounding modes, so each result moves one step outward.

use std::ops::{Add, Mul, Sub};

/// 2^exponent, for a normal double: -1022 ≤ exponent ≤ 1023.
pub(crate) const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// ⌊log₂|x|⌋ of a normal double; -1023 for 0 and subnormals.
pub(crate) fn binary_exponent(x: f64) -> i64 {
    ((x.to_bits() >> 52) & 0x7ff) as i64 - 1023
}

/// x·2^exponent: exact unless it overflows, or underflows, which errs by at most one step.
pub(crate) fn times_power_of_two(mut x: f64, exponent: i64) -> f64 {
    let mut left = exponent.clamp(-2200, 2200);
    while left != 0 {
        let part = left.clamp(-1000, 1000);
        x *= power_of_two(part);
        left -= part;
    }
    x
}

/// Invariant: `lower ≤ upper`. Operands of the arithmetic must be finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub lower: f64,
    pub upper: f64,
}

impl Interval {
    pub const fn point(x: f64) -> Self {
        Self { lower: x, upper: x }
    }

    /// Holds every real that rounds into [lower, upper].
    pub fn outward(lower: f64, upper: f64) -> Self {
        Self { lower: lower.next_down(), upper: upper.next_up() }
    }

    pub fn times_power_of_two(self, exponent: i64) -> Self {
        let scale = |x| times_power_of_two(x, exponent);
        Self::outward(scale(self.lower), scale(self.upper))
    }

    pub fn contains_zero(self) -> bool {
        self.lower <= 0.0 && 0.0 <= self.upper
    }

    /// The greatest |x|.
    pub fn magnitude(self) -> f64 {
        self.upper.max(-self.lower)
    }

    /// The least |x|.
    pub fn mignitude(self) -> f64 {
        self.lower.max(-self.upper).max(0.0)
    }

    pub fn midpoint(self) -> f64 {
        0.5 * self.lower + 0.5 * self.upper
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::outward(self.lower + other.lower, self.upper + other.upper)
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::outward(self.lower - other.upper, self.upper - other.lower)
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let [a, b, c, d] = [
            self.lower * other.lower,
            self.lower * other.upper,
            self.upper * other.lower,
            self.upper * other.upper,
        ];
        Self::outward(a.min(b).min(c).min(d), a.max(b).max(c).max(d))
    }
}
