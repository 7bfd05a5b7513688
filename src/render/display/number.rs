//! Numbers as labels.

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

/// The greatest of 1, 2 or 5 times a power of ten that is at most `limit`.
pub(crate) fn round_below(limit: f64) -> f64 {
    let power = 10f64.powi(limit.log10().floor() as i32);
    power * [5.0, 2.0].into_iter().find(|factor| factor * power <= limit).unwrap_or(1.0)
}

/// A multiple of `step`, with just the digits that tell it from its neighbours.
pub(crate) fn label(value: f64, step: f64) -> String {
    if value.abs() < 0.5 * step {
        return "0".to_owned();
    }
    let decade = |x: f64| (x.abs().log10() + 1e-9).floor() as i32;
    let (first, last) = (decade(value), decade(step));
    let fixed = |x: f64, decimals: i32| format!("{x:.0$}", decimals.max(0) as usize).replace('-', "−");
    if (-3..6).contains(&first) {
        return fixed(value, -last);
    }
    match fixed(value / 10f64.powi(first), first - last).as_str() {
        "1" => format!("10{}", superscript(first)),
        significand => format!("{significand}×10{}", superscript(first)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_have_the_digits_of_their_step() {
        assert_eq!(label(-1.5, 0.5), "−1.5");
        assert_eq!(label(1e-17, 0.1), "0");
        assert_eq!(label(0.894_427_191_002, 2e-12), "0.894427191002");
        assert_eq!(label(1e-12, 1e-12), "10⁻¹²");
        assert_eq!(label(2.5e9, 5e8), "2.5×10⁹");
        assert_eq!([0.9, 1.0, 37.0].map(round_below), [0.5, 1.0, 20.0]);
    }
}
