//! Numbers of about 106 bits, as unevaluated sums of two doubles.

use std::ops::{Add, Mul};

use super::{Dyadic, power_of_two};

/// Invariant: |low| is at most a step of `high`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    pub high: f64,
    low: f64,
}

impl Wide {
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

    /// Knuth's exact sum.
    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// Dekker's exact product, from halves of 26 bits.
    fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let spread = x * (power_of_two(27) + 1.0);
            let head = spread - (spread - x);
            (head, x - head)
        };
        let (high, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
        Self { high, low: ((a1 * b1 - high) + a1 * b2 + a2 * b1) + a2 * b2 }
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let Self { high, low } = Self::sum(self.high, other.high);
        Self::sum(high, low + (self.low + other.low))
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let Self { high, low } = Self::product(self.high, other.high);
        Self::sum(high, low + (self.high * other.low + self.low * other.high))
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;

    #[test]
    fn errors_are_as_small_as_stated() {
        let mut rng = SmallRng::seed_from_u64(1);
        let mut random = || {
            Dyadic::new(rng.random::<i128>().into(), *[-700, -150, -128, -127, 100].choose(&mut rng).unwrap())
        };
        let is_near = |wide: Wide, x: Dyadic, size: Dyadic| {
            (&wide.exact().unwrap() - &x).abs()
                <= size * &Dyadic::from_f64(Wide::ERROR) + &Dyadic::from_f64(Wide::UNDERFLOW)
        };
        for _ in 0..5000 {
            let (x, y) = (random(), random());
            let (a, b) = (Wide::near(&x), Wide::near(&y));
            assert!(is_near(a, x.clone(), x.abs()));
            let (x, y) = (a.exact().unwrap(), b.exact().unwrap());
            assert!(is_near(a + b, &x + &y, &x.abs() + &y.abs()));
            assert!(is_near(a * b, &x * &y, (&x * &y).abs()));
        }
    }
}
