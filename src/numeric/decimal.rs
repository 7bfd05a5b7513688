//! Doubles as the short decimals that people type and read.

use dashu_int::IBig;
use dashu_ratio::RBig;

/// The shortest decimal that rounds to x, which is what the user typed.
pub fn shortest(x: f64) -> RBig {
    let text = format!("{x:e}");
    let (digits, exponent) = text.split_once('e').expect("exponential notation");
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as isize);
    let power = exponent.parse::<isize>().expect("an exponent") - places;
    let ten = |power: isize| IBig::from(10).pow(power.max(0) as usize);
    RBig::from_parts_signed(
        digits.replace('.', "").parse::<IBig>().expect("digits") * ten(power),
        ten(-power),
    )
}

/// The double nearest to digits·10^exponent.
fn nearest(digits: f64, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap_or(f64::INFINITY)
}

/// The first two decimal digits of x > 0 as an integer, and the exponent of the second.
fn leading_digits(x: f64) -> (f64, i32) {
    let text = format!("{x:.17e}");
    let exponent = text.split_once('e').and_then(|(_, exponent)| exponent.parse::<i32>().ok());
    (text[..3].replace('.', "").parse().unwrap_or(0.0), exponent.unwrap_or(0) - 1)
}

/// x > 0, rounded down to two decimal digits.
pub fn round_down(x: f64) -> f64 {
    let (digits, exponent) = leading_digits(x);
    nearest(digits, exponent).min(x)
}

/// The next of 1, 2, 5, 10, 20, … above x > 0.
pub fn next_round_number(x: f64) -> f64 {
    let (_, exponent) = leading_digits(x);
    let mut round = [20.0, 50.0, 100.0, 200.0].into_iter().map(|digits| nearest(digits, exponent));
    round.find(|&number| number > x).unwrap_or(f64::INFINITY)
}
