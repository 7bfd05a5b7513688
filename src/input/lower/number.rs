//! Literals to exact numbers.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::arithmetic::{gcd_cost, words};
use crate::input::lexer::{superscript_digit, vulgar_fraction};
use crate::input::limits::{Excess, MAX_DIGITS, Meter};

/// The value of at most 19 digits.
#[inline]
fn small_integer(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'))
}

fn integer(digits: &str, meter: &mut Meter) -> Result<UBig, Excess> {
    match digits.len() {
        ..=19 => Ok(small_integer(digits.as_bytes()).into()),
        20..=38 => {
            let (high, low) = digits.as_bytes().split_at(digits.len() - 19);
            Ok((u128::from(small_integer(high)) * 10u128.pow(19) + u128::from(small_integer(low))).into())
        }
        length if length <= MAX_DIGITS => {
            meter.charge((length as u64 / 19).pow(2))?;
            Ok(digits.parse().expect("the lexer passes only digits"))
        }
        _ => Err(Excess::Digits),
    }
}

/// The value of a literal: `12`, `1.5e-3`, `½`, `⁻²`.
pub(super) fn value(literal: &str, meter: &mut Meter) -> Result<RBig, Excess> {
    if literal.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(integer(literal, meter)?.into());
    } else if literal.ends_with(|c| superscript_digit(c).is_some()) {
        let size = saturating(literal.chars().filter_map(superscript_digit));
        return Ok(if literal.starts_with('⁻') { -size } else { size }.into());
    }
    if let Some((numerator, denominator)) =
        literal.chars().next().filter(|c| !c.is_ascii()).and_then(vulgar_fraction)
    {
        return Ok(RBig::from_parts(numerator.into(), denominator.into()));
    }
    let (mantissa, exponent) = literal.split_at(literal.find(['e', 'E', 'D', '*']).unwrap_or(literal.len()));
    let mantissa = mantissa.split('`').next().unwrap_or_default();
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let digits = whole.bytes().chain(fraction.bytes()).filter(u8::is_ascii_digit);
    let significand = if whole.len() + fraction.len() <= 19 {
        digits.fold(0u64, |value, digit| value * 10 + u64::from(digit - b'0')).into()
    } else {
        integer(&digits.map(char::from).collect::<String>(), meter)?
    };
    let size = saturating(exponent.chars().filter_map(|c| c.to_digit(10)));
    let shift = if exponent.contains(['-', '−']) { -size } else { size } - fraction.len() as i64;
    if shift.unsigned_abs() > MAX_DIGITS as u64 {
        return Err(Excess::Digits);
    }
    let places = shift.unsigned_abs() as usize;
    meter.charge(100 + (places as u64 / 19 + 1).pow(2) + 2 * places as u64)?;
    let scale = if places <= 38 { 10u128.pow(places as u32).into() } else { UBig::from(10u8).pow(places) };
    if shift >= 0 {
        return Ok((significand * scale).into());
    }
    meter.charge(gcd_cost(words(&significand), words(&scale)))?;
    Ok(RBig::from_parts(IBig::from(significand), scale))
}

/// A whole number, held at a value that is past every limit.
fn saturating(digits: impl Iterator<Item = u32>) -> i64 {
    digits.fold(0, |value, digit| (value * 10 + i64::from(digit)).min(1 << 40))
}
