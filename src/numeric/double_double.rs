//! Double-double arithmetic: numbers of about 106 bits, as unevaluated sums of two doubles.

use std::ops::{Add, Mul};

use super::{Dyadic, power_of_two};

/// Invariant: |low| is at most a unit in the last place of `high`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DoubleDouble {
    pub high: f64,
    low: f64,
}

impl DoubleDouble {
    pub const ZERO: Self = Self { high: 0.0, low: 0.0 };
    pub const ONE: Self = Self { high: 1.0, low: 0.0 };

    /// `near(x)` errs by at most ERROR·|x|, a sum by ERROR·(|a| + |b|), and a product by
    /// ERROR·|a·b|; each by UNDERFLOW more. Overflow gives NaN or an infinity.
    pub const ERROR: f64 = power_of_two(-100);
    pub const UNDERFLOW: f64 = power_of_two(-1000);

    /// For |x| < 2¹⁰⁰⁰.
    pub fn near(x: &Dyadic) -> Self {
        let high = x.to_f64();
        Self { high, low: (x - &Dyadic::from_f64(high)).to_f64() }
    }

    /// `None` after an overflow.
    pub fn exact(self) -> Option<Dyadic> {
        (self.high + self.low).is_finite().then(|| Dyadic::from_f64(self.high) + &Dyadic::from_f64(self.low))
    }

    /// Knuth's error-free sum (TwoSum).
    fn two_sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// Dekker's error-free product (TwoProduct), from halves of 26 bits.
    fn two_product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let spread = x * (power_of_two(27) + 1.0);
            let head = spread - (spread - x);
            (head, x - head)
        };
        let (high, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
        Self { high, low: ((a1 * b1 - high) + a1 * b2 + a2 * b1) + a2 * b2 }
    }
}

impl Add for DoubleDouble {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let Self { high, low } = Self::two_sum(self.high, other.high);
        Self::two_sum(high, low + (self.low + other.low))
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let Self { high, low } = Self::two_product(self.high, other.high);
        Self::two_sum(high, low + (self.high * other.low + self.low * other.high))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::numeric::testing::seeded;

    /// Few exponents, so that sums often cancel; the lowest makes products underflow.
    fn dyadic() -> impl Strategy<Value = Dyadic> {
        (any::<i128>(), select(vec![-700, -150, -128, -127, 100]))
            .prop_map(|(mantissa, exponent)| Dyadic::new(mantissa.into(), exponent))
    }

    fn is_near(computed: DoubleDouble, x: Dyadic, size: Dyadic) -> bool {
        (&computed.exact().unwrap() - &x).abs()
            <= size * &Dyadic::from_f64(DoubleDouble::ERROR) + &Dyadic::from_f64(DoubleDouble::UNDERFLOW)
    }

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn errors_are_as_small_as_stated(x in dyadic(), y in dyadic()) {
            let (a, b) = (DoubleDouble::near(&x), DoubleDouble::near(&y));
            prop_assert!(is_near(a, x.clone(), x.abs()));
            let (x, y) = (a.exact().unwrap(), b.exact().unwrap());
            prop_assert!(is_near(a + b, &x + &y, &x.abs() + &y.abs()));
            prop_assert!(is_near(a * b, &x * &y, (&x * &y).abs()));
        }
    }
}
