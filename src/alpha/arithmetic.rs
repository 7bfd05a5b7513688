//! Floating-point arithmetic with a significand of any length up to 53 bits.

use crate::numeric::Real;

/// Up to this many bits, rounding the double nearest to a sum, product, quotient or square root is the same
/// as rounding the exact result, since 2 · 25 + 2 ≤ 53.
const ROUNDS_TWICE_SAFELY: u32 = 25;

/// Each operation returns its exact result rounded to nearest, ties to even, in each lane. Operands must be
/// numbers of the arithmetic. The exponent has `f64`'s range at every precision.
pub(crate) trait Arithmetic: Copy {
    fn bits(self) -> u32;

    fn round<V: Real>(self, value: V) -> V;

    /// Rounds a real number, given the `f64` nearest to it and the sign of the number minus that.
    fn nearest<V: Real>(self, value: V, remainder: impl FnOnce() -> V) -> V;

    /// The same for the result of one operation.
    #[inline(always)]
    fn result<V: Real>(self, value: V, remainder: impl FnOnce() -> V) -> V {
        if self.bits() <= ROUNDS_TWICE_SAFELY { self.round(value) } else { self.nearest(value, remainder) }
    }

    /// The round-off unit u.
    fn unit(self) -> f64 {
        1.0 / (1u64 << self.bits()) as f64
    }

    #[inline(always)]
    fn add<V: Real>(self, a: V, b: V) -> V {
        let sum = a + b;
        self.result(
            sum,
            #[inline(always)]
            || V::select(b.abs().is_at_most(a.abs()), b - (sum - a), a - (sum - b)),
        )
    }

    #[inline(always)]
    fn sub<V: Real>(self, a: V, b: V) -> V {
        self.add(a, -b)
    }

    #[inline(always)]
    fn mul<V: Real>(self, a: V, b: V) -> V {
        let product = a * b;
        self.result(product, || a.fused_mul_add(b, -product))
    }

    #[inline(always)]
    fn div<V: Real>(self, a: V, b: V) -> V {
        let quotient = a / b;
        self.result(quotient, || (-quotient).fused_mul_add(b, a) * b.all(1.0).copysign(b))
    }

    #[inline(always)]
    fn sqrt<V: Real>(self, a: V) -> V {
        let root = a.sqrt();
        self.result(root, || (-root).fused_mul_add(root, a))
    }

    /// Of vectors that are not empty.
    #[inline(always)]
    fn dot<V: Real>(self, x: &[V], y: &[V]) -> V {
        let mut sum = self.mul(x[0], y[0]);
        for j in 1..x.len() {
            sum = self.add(sum, self.mul(x[j], y[j]));
        }
        sum
    }

    #[inline(always)]
    fn norm<V: Real>(self, x: &[V]) -> V {
        self.sqrt(self.dot(x, x))
    }
}

/// The hardware's double precision.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Double;

impl Arithmetic for Double {
    #[inline(always)]
    fn bits(self) -> u32 {
        f64::MANTISSA_DIGITS
    }

    #[inline(always)]
    fn round<V: Real>(self, value: V) -> V {
        value
    }

    #[inline(always)]
    fn nearest<V: Real>(self, value: V, _: impl FnOnce() -> V) -> V {
        value
    }
}

/// A shorter significand, emulated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Emulated {
    bits: u32,
}

impl Emulated {
    /// `bits` is clamped to 8..=53.
    pub fn new(bits: u32) -> Self {
        Self { bits: bits.clamp(8, f64::MANTISSA_DIGITS) }
    }
}

impl Arithmetic for Emulated {
    #[inline(always)]
    fn bits(self) -> u32 {
        self.bits
    }

    #[inline(always)]
    fn round<V: Real>(self, value: V) -> V {
        match f64::MANTISSA_DIGITS - self.bits {
            0 => value,
            dropped => value.shortened(dropped).0,
        }
    }

    /// Rounding twice errs only when the first rounding lands on a midpoint; the remainder then
    /// tells from which side it came.
    #[inline(always)]
    fn nearest<V: Real>(self, value: V, remainder: impl FnOnce() -> V) -> V {
        match f64::MANTISSA_DIGITS - self.bits {
            0 => value,
            dropped => nearest_shortened(value, dropped, remainder),
        }
    }
}

/// Few runs need this, so it is kept out of the formulas, whose code it would double.
#[inline(never)]
fn nearest_shortened<V: Real>(value: V, dropped: u32, remainder: impl FnOnce() -> V) -> V {
    value.vectorize(
        #[inline(always)]
        || {
            let (even, is_midpoint) = value.shortened(dropped);
            if !V::any(is_midpoint) {
                return even;
            }
            let (remainder, zero) = (remainder(), value.all(0.0));
            let is_odd_nearer = (even.is_below(value) & zero.is_below(remainder))
                | (value.is_below(even) & remainder.is_below(zero));
            V::select(is_midpoint & is_odd_nearer, value + (value - even), even)
        },
    )
}

#[cfg(test)]
mod tests {
    use dashu_base::Abs;
    use dashu_ratio::RBig;
    use rand::rngs::SmallRng;
    use rand::{Rng, SeedableRng};

    use super::*;

    fn operands(arithmetic: Emulated, count: usize) -> impl Iterator<Item = (f64, f64)> {
        let mut rng = SmallRng::seed_from_u64(arithmetic.bits.into());
        let mut number = move || {
            // Short significands make ties common.
            let short = Emulated::new(rng.random_range(8..80));
            arithmetic.round(short.round(rng.random_range(-1.0..1.0)) * 2f64.powi(rng.random_range(-20..20)))
        };
        (0..count).map(move |_| (number(), number()))
    }

    fn results(r: Emulated, a: f64, b: f64) -> [f64; 5] {
        [r.add(a, b), r.sub(a, b), r.mul(a, b), r.div(a, b), r.sqrt(a.abs())]
    }

    #[test]
    fn agrees_with_the_hardware_at_24_and_53_bits() {
        for (a, b) in operands(Emulated::new(24), 100_000) {
            let (x, y) = (a as f32, b as f32);
            let hardware = [x + y, x - y, x * y, x / y, x.abs().sqrt()].map(f64::from);
            assert_eq!(results(Emulated::new(24), a, b), hardware);
        }
        for (a, b) in operands(Emulated::new(53), 100_000) {
            assert_eq!(results(Emulated::new(53), a, b), [a + b, a - b, a * b, a / b, a.abs().sqrt()]);
            assert_eq!(Emulated::new(24).round(a), f64::from(a as f32));
        }
    }

    #[test]
    fn rounds_the_exact_result_once_at_every_precision() {
        let exact = |x: f64| RBig::try_from(x).unwrap();
        let mut rounding_twice_differs = 0;
        for bits in 8..=53 {
            let (r, last_place) = (Emulated::new(bits), 1u64 << (53 - bits));
            let neighbours =
                |x: f64| [x.to_bits() - last_place, x.to_bits() + last_place].map(f64::from_bits);
            for (a, b) in operands(r, 300) {
                let [sum, difference, product, quotient, root] = results(r, a, b);
                let (x, y) = (exact(a), exact(b));
                let cases = [(sum, &x + &y), (difference, &x - &y), (product, &x * &y), (quotient, &x / &y)];
                for (got, want) in cases.into_iter().filter(|(_, want)| !want.is_zero()) {
                    assert_eq!(got.to_bits() % last_place, 0);
                    for other in neighbours(got) {
                        let (ours, theirs) = ((exact(got) - &want).abs(), (exact(other) - &want).abs());
                        assert!(ours < theirs || (ours == theirs && got.to_bits() & last_place == 0));
                    }
                }
                let [below, above] = neighbours(root).map(|other| (exact(other) + exact(root)).sqr());
                assert!((below..above).contains(&exact(4.0 * a.abs())));
                rounding_twice_differs += usize::from(r.round(a / b) != quotient);
            }
        }
        assert!(rounding_twice_differs > 0);
    }
}
