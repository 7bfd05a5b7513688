//! Numbers as people read them.

/// 1,234,567
pub(super) fn grouped(number: u128) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// The shortest decimal that reads back as `number`.
pub(super) fn full(number: f64) -> String {
    match number.abs() {
        0.0 => "0".to_owned(),
        1e-5..1e16 => number.to_string(),
        _ => format!("{number:e}"),
    }
}

/// The least double whose shortest decimal is at least the typed number, if that is positive and in range.
pub(super) fn at_least(typed: &str) -> Option<f64> {
    let nearest = typed.parse().ok().filter(|x: &f64| *x > 0.0 && x.is_finite())?;
    let is_below = sort_key(&format!("{nearest:e}"))? < sort_key(typed)?;
    Some(if is_below { nearest.next_up() } else { nearest }).filter(|x| x.is_finite())
}

/// The power of ten of a positive decimal, and its significant digits. These sort as the numbers do.
fn sort_key(decimal: &str) -> Option<(i64, String)> {
    let (digits, power) = decimal.split_once(['e', 'E']).unwrap_or((decimal, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let digits = [whole, fraction].concat();
    let digits = digits.trim_start_matches(['+', '0']);
    let power = power.parse::<i64>().ok()? + digits.len() as i64 - fraction.len() as i64;
    Some((power, digits.trim_end_matches('0').to_owned()))
}

/// Which way [`brief`] may move a number.
#[derive(Clone, Copy)]
pub(super) enum RoundingMode {
    Down,
    Nearest,
    Up,
}

/// `number` to `digits` significant digits. A bound stays a bound; it must not be negative.
pub(super) fn brief(number: f64, digits: usize, mode: RoundingMode) -> String {
    let nearest = |number: f64| format!("{number:.*e}", digits - 1);
    let value = |text: String| text.parse().unwrap_or(number);
    let exponent =
        format!("{number:e}").rsplit('e').next().and_then(|exponent| exponent.parse().ok()).unwrap_or(0);
    let (shown, unit) = (value(nearest(number)), value(format!("1e{}", exponent + 1 - digits as i32)));
    full(match mode {
        RoundingMode::Down if shown > number => value(nearest(shown - unit)),
        RoundingMode::Up if shown < number => value(nearest(shown + unit)),
        _ => shown,
    })
}

/// (0.7071, 0, -0.7071)
pub(super) fn point(coordinates: &[f64], separator: &str) -> String {
    let shown: Vec<String> = coordinates.iter().map(|&x| brief(x, 6, RoundingMode::Nearest)).collect();
    format!("({})", shown.join(separator))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_stays_a_bound() {
        assert_eq!(brief(1999.0, 3, RoundingMode::Down), "1990");
        assert_eq!(brief(9.9999, 3, RoundingMode::Down), "9.99");
        assert_eq!(brief(1.201e-9, 2, RoundingMode::Up), "1.3e-9");
        assert_eq!(brief(0.5, 3, RoundingMode::Up), "0.5");
        assert_eq!(brief(0.0, 3, RoundingMode::Up), "0");
    }

    #[test]
    fn a_typed_radius_is_never_made_smaller() {
        for (typed, radius) in [
            ("0.3", Some(0.3)),
            ("+00.300E0", Some(0.3)),
            (".03e+1", Some(0.3)),
            ("0.30000000000000001", Some(0.30000000000000004)),
            ("0.29999999999999999", Some(0.3)),
            ("0.99999999999999999999", Some(1.0)),
            ("9007199254740993", Some(9007199254740994.0)),
            ("6e-324", Some(1e-323)),
            ("1.79769313486231571e308", None),
            ("inf", None),
            ("0", None),
        ] {
            assert_eq!(at_least(typed), radius, "{typed}");
        }
    }

    #[test]
    fn numbers_are_short_and_exact() {
        assert_eq!(
            [-0.0, 0.1, -1e-7, 2f64.powi(100)].map(full),
            ["0", "0.1", "-1e-7", "1.2676506002282294e30"]
        );
        assert_eq!([999, 1000, 100_663_298].map(grouped), ["999", "1,000", "100,663,298"]);
    }
}
