//! Numbers as labels.

use dashu_base::{Signed, UnsignedAbs};
use dashu_int::IBig;

fn spelled(number: i32, digits: &str) -> String {
    let digit = |c: char| c.to_digit(10).and_then(|d| digits.chars().nth(d as usize)).unwrap_or('⁻');
    number.to_string().chars().map(digit).collect()
}

pub(crate) fn superscript(number: i32) -> String {
    spelled(number, "⁰¹²³⁴⁵⁶⁷⁸⁹")
}

pub(crate) fn subscript(number: usize) -> String {
    spelled(number as i32, "₀₁₂₃₄₅₆₇₈₉")
}

/// digits · 10^power, with every one of its digits, so that it is told from its neighbours.
pub(super) fn label(digits: &IBig, power: i32) -> String {
    if digits.is_zero() {
        return "0".to_owned();
    }
    let (sign, digits) = (if digits.is_negative() { "−" } else { "" }, digits.unsigned_abs().to_string());
    let first = digits.len() as i32 - 1 + power;
    let fixed = |decimals: i32| {
        let padded = format!("{digits:0>0$}", decimals.max(0) as usize + 1);
        match padded.split_at(padded.len() - decimals.max(0) as usize) {
            (whole, "") => format!("{sign}{whole}{}", "0".repeat(-decimals as usize)),
            (whole, fraction) => format!("{sign}{whole}.{fraction}"),
        }
    };
    if (-3..6).contains(&first) || (power..=first).contains(&0) {
        return fixed(-power);
    }
    match fixed(first - power).as_str() {
        "1" => format!("10{}", superscript(first)),
        significand => format!("{significand}×10{}", superscript(first)),
    }
}

/// A positive number, to so many significant digits.
pub(crate) fn significant(value: f64, digits: u8) -> String {
    let decimals = digits - 1;
    let text = format!("{value:.0$e}", usize::from(decimals)).replace('.', "");
    let parts = text.split_once('e').and_then(|(digits, power)| digits.parse().ok().zip(power.parse().ok()));
    parts.map_or(text.clone(), |(digits, power): (IBig, i32)| label(&digits, power - i32::from(decimals)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_have_the_digits_of_their_step() {
        let label = |digits: i64, power| label(&digits.into(), power);
        assert_eq!(label(-15, -1), "−1.5");
        assert_eq!(label(0, -1), "0");
        assert_eq!(label(20, -3), "0.020");
        assert_eq!(label(12, 2), "1200");
        assert_eq!(label(894_427_191_002, -12), "0.894427191002");
        assert_eq!(label(10_000_005, -1), "1000000.5");
        assert_eq!(label(1, -12), "10⁻¹²");
        assert_eq!(label(25, 8), "2.5×10⁹");
        assert_eq!(
            [0.0996, 3.12, 1234.0, 2e-7].map(|x| significant(x, 2)),
            ["0.10", "3.1", "1200", "2.0×10⁻⁷"]
        );
    }
}
