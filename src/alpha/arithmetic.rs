//! Floating-point arithmetic with a significand of any length up to 53 bits.

/// Each operation returns its exact result rounded to nearest, ties to even. Operands must be
/// numbers of the arithmetic. The exponent has `f64`'s range at every precision.
pub(crate) trait Arithmetic: Copy {
    fn bits(self) -> u32;

    /// Rounds a real number, given the `f64` nearest to it and the sign of the number minus that.
    fn nearest(self, value: f64, remainder: impl FnOnce() -> f64) -> f64;

    /// The round-off unit u.
    fn unit(self) -> f64 {
        1.0 / (1u64 << self.bits()) as f64
    }

    #[inline]
    fn round(self, value: f64) -> f64 {
        self.nearest(value, || 0.0)
    }

    #[inline]
    fn add(self, a: f64, b: f64) -> f64 {
        let sum = a + b;
        self.nearest(sum, || if a.abs() >= b.abs() { b - (sum - a) } else { a - (sum - b) })
    }

    #[inline]
    fn sub(self, a: f64, b: f64) -> f64 {
        self.add(a, -b)
    }

    #[inline]
    fn mul(self, a: f64, b: f64) -> f64 {
        let product = a * b;
        self.nearest(product, || a.mul_add(b, -product))
    }

    #[inline]
    fn div(self, a: f64, b: f64) -> f64 {
        let quotient = a / b;
        self.nearest(quotient, || (-quotient).mul_add(b, a) * b.signum())
    }

    #[inline]
    fn sqrt(self, a: f64) -> f64 {
        let root = a.sqrt();
        self.nearest(root, || (-root).mul_add(root, a))
    }

    #[inline]
    fn dot(self, x: &[f64], y: &[f64]) -> f64 {
        x.iter().zip(y).fold(0.0, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }

    #[inline]
    fn norm(self, x: &[f64]) -> f64 {
        self.sqrt(self.dot(x, x))
    }
}

/// The hardware's double precision.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Double;

impl Arithmetic for Double {
    fn bits(self) -> u32 {
        f64::MANTISSA_DIGITS
    }

    #[inline]
    fn nearest(self, value: f64, _: impl FnOnce() -> f64) -> f64 {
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
    fn bits(self) -> u32 {
        self.bits
    }

    /// Rounding twice errs only when the first rounding lands on a midpoint; the remainder then
    /// tells from which side it came.
    #[inline]
    fn nearest(self, value: f64, remainder: impl FnOnce() -> f64) -> f64 {
        let last_place = 1u64 << (f64::MANTISSA_DIGITS - self.bits);
        let cut = value.to_bits() & (last_place - 1);
        if cut == 0 || !value.is_finite() {
            return value;
        }
        let kept = value.to_bits() - cut;
        let away = if 2 * cut == last_place {
            let beyond = remainder() * value.signum();
            beyond > 0.0 || (beyond == 0.0 && kept & last_place != 0)
        } else {
            2 * cut > last_place
        };
        f64::from_bits(kept + u64::from(away) * last_place)
    }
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
