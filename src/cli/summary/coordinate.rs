//! The coordinates of a zero, as people read them.

use crate::cli::numbers::full;
use crate::{Method, Place, Report, Zero};

pub(super) struct Coordinate<'a> {
    pub name: &'a str,
    pub decimal: String,
    /// Whether the decimal is proved to be the value itself.
    pub is_decimal_exact: bool,
    /// Unless it would repeat the decimal.
    pub exact: Option<String>,
    pub minimal_polynomial: Option<&'a str>,
}

/// Whether the zero can be given in the user's variables. Digits can where doubles cannot.
pub(super) fn has_values(zero: &Zero) -> bool {
    zero.affine.is_some() || (zero.place == Place::Affine && zero.digits.is_some())
}

/// The solution's doubles, or else those of its direction.
pub(super) fn doubles<'a>(report: &Report, zero: &'a Zero) -> &'a [f64] {
    zero.affine.as_deref().unwrap_or(&zero.point[usize::from(!report.homogeneous)..])
}

pub(super) fn coordinates<'a>(report: &'a Report, zero: &'a Zero) -> Vec<Coordinate<'a>> {
    let coordinate = |(j, (name, &double)): (usize, (&'a String, &f64))| {
        let exact = zero.exact.get(j).and_then(Option::as_deref);
        let decimal = match &zero.digits {
            Some(digits) => digits[j].clone(),
            None if double == 0.0 && exact != Some("0") && report.method == Method::Adaptive => {
                "≈ 0".to_owned()
            }
            None => full(double),
        };
        Coordinate {
            name,
            is_decimal_exact: exact == Some(&decimal),
            exact: exact.filter(|exact| has_values(zero) && *exact != decimal).map(with_root_sign),
            minimal_polynomial: zero.minimal_polynomials.as_ref().map(|all| all[j].as_str()),
            decimal,
        }
    };
    report.variables.iter().zip(doubles(report, zero)).enumerate().map(coordinate).collect()
}

/// The report's `(1 + 2*sqrt(5))/3` as `(1 + 2√5)/3`.
pub(super) fn with_root_sign(exact: &str) -> String {
    match exact.split_once("sqrt(") {
        Some((before, rest)) => format!("{}√{}", before.trim_end_matches('*'), rest.replacen(')', "", 1)),
        None => exact.to_owned(),
    }
}
