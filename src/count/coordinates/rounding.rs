//! A coordinate rounded to the nearest double or decimal, with a tie going to the even one.

use dashu_base::{BitTest, DivRem, Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed};

use super::{BITS, Coordinate, Refinable, equals};
use crate::algebra::task::Meter;
use crate::numeric::{Ball, Dyadic};

/// An enclosure that is this many bits narrower than the last place, and still holds a tie, is tested for it.
const TIE_BITS: i64 = 64;
/// Below 2 to this power a number rounds to the double 0.
const LEAST_ORDER: i64 = -1076;

#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    Double,
    /// Significant ones.
    Digits(u32),
}

/// digits·base^exponent. It has all the digits of its precision, unless it is a subnormal double or 0.
#[derive(PartialEq)]
pub struct Rounded {
    digits: IBig,
    base: u8,
    exponent: i64,
}

impl Precision {
    fn bits(self) -> i64 {
        match self {
            Self::Double => 53,
            Self::Digits(count) => i64::from(count) * 10 / 3 + 1,
        }
    }

    fn nearest(self, x: &Relaxed) -> Rounded {
        let (above, below) = (x.numerator().unsigned_abs(), x.denominator());
        // |x| > 2^order. So the first exponent is not too large, as log₁₀ 2 is 0.30103 to within 10⁻⁸.
        let order = above.bit_len() as i64 - below.bit_len() as i64 - 1;
        let (base, length, mut exponent) = match self {
            Self::Double => (2, 53, (order - 52).max(-1074)),
            Self::Digits(count) => {
                (10, count as usize, (order * 30103).div_euclid(100_000) - i64::from(count) - 1)
            }
        };
        let power = |exponent: i64| UBig::from(base).pow(exponent.max(0) as usize);
        loop {
            let divisor = below * power(exponent);
            let (mut digits, rest) = (&above * power(-exponent)).div_rem(&divisor);
            let twice = rest << 1;
            digits += u8::from(twice > divisor || (twice == divisor && digits.bit(0)));
            if digits < power(length as i64) {
                exponent = if digits.is_zero() { 0 } else { exponent };
                return Rounded { digits: x.numerator().signum() * digits, base, exponent };
            }
            exponent += 1;
        }
    }
}

impl Rounded {
    fn value(&self) -> RBig {
        let power = |exponent: i64| UBig::from(self.base).pow(exponent.max(0) as usize);
        RBig::from_parts(&self.digits * power(self.exponent), power(-self.exponent))
    }

    /// For [`Precision::Double`]. It is infinite if it is too large.
    pub fn to_f64(&self) -> f64 {
        Dyadic::new(self.digits.clone(), self.exponent).to_f64()
    }

    /// For [`Precision::Digits`]: every digit, with an exponent where plain writing would add or need many zeros.
    pub fn to_text(&self, is_negated: bool) -> String {
        let sign = if self.digits.is_negative() == is_negated { "" } else { "-" };
        let digits = (&self.digits).unsigned_abs().to_string();
        let whole = digits.len() as i64 + self.exponent;
        let point = |at: usize| {
            if at < digits.len() { format!("{}.{}", &digits[..at], &digits[at..]) } else { digits.clone() }
        };
        match whole {
            -4..=0 => format!("{sign}0.{}{digits}", "0".repeat(-whole as usize)),
            1.. if self.exponent <= 0 => format!("{sign}{}", point(whole as usize)),
            _ => format!("{sign}{}e{}", point(1), whole - 1),
        }
    }
}

/// What is known of a number that is not told from 0.
pub fn about_zero(ball: &Ball) -> String {
    let order = (ball.centre.abs() + &ball.radius).order();
    format!("0 ± 1e{}", (order * 30103).div_euclid(100_000) + 2)
}

/// For a coordinate that is not proved to be 0. The error is its enclosure, if that holds 0 and either rounds
/// to 0 or cannot be told from it.
///
/// Where a tie cannot be decided, the result is one of the two numbers beside it.
pub async fn round(
    zero: &mut impl Refinable,
    coordinate: Coordinate,
    precision: Precision,
    meter: &Meter,
) -> Result<Rounded, Ball> {
    let (mut is_no_tie, mut is_nonzero) = (false, false);
    loop {
        let Some(ball) = coordinate.enclosure(zero) else {
            zero.refine(BITS, meter).await;
            continue;
        };
        if precision != Precision::Double && zero.must_stop() {
            return Err(ball);
        }
        if ball.sign().is_none() {
            if ball.radius.order() < LEAST_ORDER && !is_nonzero {
                if precision == Precision::Double
                    || equals(zero, coordinate.index(), &RBig::ZERO, meter).await != Some(false)
                {
                    return Err(ball);
                }
                is_nonzero = true;
            }
            zero.refine(BITS.max(-ball.radius.order() / 2), meter).await;
            continue;
        }
        if ball.accuracy() >= precision.bits() {
            let [lower, upper] = ball.ends().map(|end| precision.nearest(&end.to_relaxed()));
            if lower == upper {
                return Ok(lower);
            }
            if !is_no_tie && ball.accuracy() > precision.bits() + TIE_BITS {
                let (Coordinate::Affine(j), tie) =
                    (coordinate, (lower.value() + upper.value()) / RBig::from(2))
                else {
                    return Ok(lower);
                };
                if equals(zero, j, &tie, meter).await != Some(false) {
                    return Ok(precision.nearest(tie.as_relaxed()));
                }
                is_no_tie = true;
            }
        }
        zero.refine(BITS.max(precision.bits() + 8 - ball.accuracy()), meter).await;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::numeric::testing::seeded;

    proptest! {
        #![proptest_config(seeded(2000))]

        /// The standard library reads and writes decimals with correct rounding.
        #[test]
        fn rounding_agrees_with_the_standard_library(digits: i128, exponent in -370..300_i64, count in 1..30_u32) {
            let x = Rounded { digits: digits.into(), base: 10, exponent }.value();
            let double: f64 = format!("{digits}e{exponent}").parse().unwrap();
            prop_assert_eq!(Precision::Double.nearest(x.as_relaxed()).to_f64(), double);
            prop_assume!(double.is_normal());
            let rounded = Precision::Digits(count).nearest(&Dyadic::from_f64(double).to_relaxed());
            let expected = format!("{double:.*e}", count as usize - 1);
            prop_assert_eq!(rounded.digits.to_string(), expected.split('e').next().unwrap().replace('.', ""));
            prop_assert_eq!(rounded.to_text(false).parse::<f64>(), expected.parse::<f64>());
        }
    }
}
