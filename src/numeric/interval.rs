//! Intervals of doubles. wasm has no rounding modes, so each end of a result moves outward to the
//! next double.

use std::ops::{Add, Mul, Sub};

use super::exponent::times_power_of_two;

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

#[cfg(test)]
mod tests {
    use proptest::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    use proptest::prelude::*;

    use super::*;
    use crate::numeric::Dyadic;
    use crate::numeric::testing::seeded;

    /// Ends of every size, so that results overflow and underflow, or of like size, so that they cancel.
    fn interval() -> impl Strategy<Value = Interval> {
        let end = || prop_oneof![POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO, -4.0..4.0];
        (end(), end()).prop_map(|(a, b): (f64, f64)| Interval { lower: a.min(b), upper: a.max(b) })
    }

    fn ends(x: Interval) -> [Dyadic; 2] {
        [x.lower, x.upper].map(Dyadic::from_f64)
    }

    fn holds(x: Interval, exact: &Dyadic) -> bool {
        (x.lower == f64::NEG_INFINITY || Dyadic::from_f64(x.lower) <= *exact)
            && (x.upper == f64::INFINITY || *exact <= Dyadic::from_f64(x.upper))
    }

    proptest! {
        #![proptest_config(seeded(1000))]

        /// Each operation is monotonic in each operand, so its extremes are at the ends.
        #[test]
        fn arithmetic_holds_the_exact_results(a in interval(), b in interval()) {
            for x in &ends(a) {
                for y in &ends(b) {
                    prop_assert!(holds(a + b, &(x + y)));
                    prop_assert!(holds(a - b, &(x - y)));
                    prop_assert!(holds(a * b, &(x * y)));
                }
            }
        }

        #[test]
        fn scaling_holds_the_exact_results(a in interval(), exponent in -2300..2300_i64) {
            for x in ends(a) {
                prop_assert!(holds(a.times_power_of_two(exponent), &x.times_power_of_two(exponent)));
            }
        }
    }
}
