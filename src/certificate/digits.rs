//! Exact numbers in decimal, with no digit that is not proved.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use dashu_base::{Abs, BitTest, Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;

use super::interval::ExactInterval;

/// The most significant digits of a coordinate.
pub const DIGITS: i64 = 15;
/// Those of a bound on an error.
const BOUND_DIGITS: i64 = 2;
/// Powers of ten that are short enough to print without an exponent.
const PLAIN_POWERS: Range<i64> = -4..15;

/// mantissa·10^exponent, with no trailing zero in the mantissa.
#[derive(PartialEq)]
pub struct Decimal {
    mantissa: IBig,
    exponent: i64,
}

fn power_of_ten(exponent: i64) -> Relaxed {
    let ten_to = |power: i64| UBig::from(10u8).pow(power.max(0) as usize);
    Relaxed::from_parts(ten_to(exponent).into(), ten_to(-exponent))
}

/// The k with 10^k ≤ |x| < 10^(k+1); any k if x is 0.
fn magnitude(x: &Relaxed) -> i64 {
    let bits = x.numerator().unsigned_abs().bit_len() as f64 - x.denominator().bit_len() as f64;
    // |x| > 2^(bits − 1), so this starts below the answer.
    let mut k = ((bits - 1.0) * std::f64::consts::LOG10_2).floor() as i64 - 1;
    let mut rest = x.clone().abs() / power_of_ten(k + 1);
    while rest >= Relaxed::ONE {
        (k, rest) = (k + 1, rest / Relaxed::from(10u8));
    }
    k
}

impl Decimal {
    fn new(mut mantissa: IBig, mut exponent: i64) -> Self {
        while !mantissa.is_zero() && &mantissa % 10i8 == 0 {
            (mantissa, exponent) = (mantissa / 10i8, exponent + 1);
        }
        Self { exponent: if mantissa.is_zero() { 0 } else { exponent }, mantissa }
    }

    /// The multiple of 10^exponent that `round` picks for x.
    fn at(x: &Relaxed, exponent: i64, round: fn(&Relaxed) -> IBig) -> Self {
        Self::new(round(&(x / power_of_ten(exponent))), exponent)
    }

    /// x to the nearest of so many significant digits.
    pub fn nearest(x: &Relaxed, digits: i64) -> Self {
        Self::at(x, magnitude(x) + 1 - digits, Relaxed::round)
    }

    /// A short number that is at least x.
    pub fn above(x: &Relaxed) -> Self {
        Self::at(x, magnitude(x) + 1 - BOUND_DIGITS, Relaxed::ceil)
    }

    /// The shortest decimal that reads back as a finite double, which is how it is printed.
    pub fn shortest(x: f64) -> Self {
        let text = format!("{x:e}");
        let (digits, power) = text.split_once('e').expect("exponential notation");
        let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i64);
        let power: i64 = power.parse().expect("an exponent");
        Self::new(digits.replace('.', "").parse().expect("digits"), power - places)
    }

    pub fn value(&self) -> Relaxed {
        power_of_ten(self.exponent) * &self.mantissa
    }
}

impl Display for Decimal {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let sign = if self.mantissa.is_negative() { "-" } else { "" };
        let digits = (&self.mantissa).unsigned_abs().to_string();
        let power = self.exponent + digits.len() as i64 - 1;
        if !PLAIN_POWERS.contains(&power) {
            let (first, rest) = digits.split_at(1);
            write!(out, "{sign}{first}{}{rest}e{power}", if rest.is_empty() { "" } else { "." })
        } else if self.exponent >= 0 {
            write!(out, "{sign}{digits}{}", "0".repeat(self.exponent as usize))
        } else if power >= 0 {
            let (whole, fraction) = digits.split_at(power as usize + 1);
            write!(out, "{sign}{whole}.{fraction}")
        } else {
            write!(out, "{sign}0.{}{digits}", "0".repeat((-power - 1) as usize))
        }
    }
}

/// What every number in the interval rounds to at [`DIGITS`] digits, if they all agree; so `0` is
/// exactly 0. Otherwise `centre ± radius`, which holds the interval.
pub fn digits(interval: &ExactInterval) -> String {
    let [lower, upper] = [&interval.lower, &interval.upper].map(|end| Decimal::nearest(end, DIGITS));
    if lower == upper {
        return lower.to_string();
    }
    let centre = if interval.sign().is_some() { interval.centre() } else { Relaxed::ZERO };
    let place = (magnitude(&interval.width()) - 1).max(magnitude(&centre) + 1 - DIGITS);
    let centre = Decimal::at(&centre, place, Relaxed::round);
    let radius = (&interval.upper - centre.value()).max(centre.value() - &interval.lower);
    format!("{centre} ± {}", Decimal::above(&radius))
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;

    fn read(text: &str) -> Relaxed {
        let (digits, power) = text.split_once('e').unwrap_or((text, "0"));
        let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i64);
        power_of_ten(power.parse::<i64>().unwrap() - places)
            * digits.replace('.', "").parse::<IBig>().unwrap()
    }

    #[test]
    fn an_interval_gets_its_digits_or_a_bound() {
        for (lower, upper, shown) in [
            ("0", "0", "0"),
            ("-1e-30", "2e-30", "0 ± 2e-30"),
            ("0", "1e-400", "0 ± 1e-400"),
            ("0.5", "1999.5", "1000 ± 1000"),
            ("1.2341", "1.2349", "1.2345 ± 0.0004"),
            ("0.99999999999999999", "1.00000000000000001", "1"),
            ("1.00000000000000499", "1.00000000000000501", "1.00000000000001 ± 5.1e-15"),
            ("-1.23456789012345671e400", "-1.2345678901234567e400", "-1.23456789012346e400"),
            ("2.5e-400", "2.5e-400", "2.5e-400"),
            ("-0.00012", "-0.00012", "-0.00012"),
            ("1e15", "1e15", "1e15"),
        ] {
            assert_eq!(digits(&ExactInterval { lower: read(lower), upper: read(upper) }), shown);
        }
    }

    #[test]
    fn what_is_printed_holds_the_interval() {
        let (mut rng, mut bounded) = (SmallRng::seed_from_u64(3), 0);
        for _ in 0..2000 {
            let size = power_of_ten(rng.random_range(-30..30)) / Relaxed::from(rng.random_range(1..99u8));
            let centre = Relaxed::from(rng.random_range(-999..999i32)) * &size;
            let interval = ExactInterval::centred(&centre, &(size * power_of_ten(rng.random_range(-25..4))));
            let text = digits(&interval);
            let (shown, radius) = match text.split_once(" ± ") {
                Some((shown, radius)) => (read(shown), read(radius)),
                None => (read(&text), read("5") * power_of_ten(magnitude(&read(&text)) - DIGITS)),
            };
            bounded += usize::from(text.contains('±'));
            assert!(ExactInterval::centred(&shown, &radius).contains(&interval), "{text}");
        }
        assert!((500..1500).contains(&bounded), "{bounded}");
    }
}
