//! The regions where zeros may be missing.

use std::f64::consts::FRAC_PI_2;

use crate::cli::numbers::{RoundingMode, brief, full};
use crate::input::counted;
use crate::{Report, Unresolved};

/// More would push the answer off the screen; `--json` lists them all.
const MOST_REGIONS: usize = 20;
/// A region of a greater angle is not said to be "near" its centre.
const WIDE_ANGLE: f64 = 0.1;
/// A centre with |X0| below this is given as a direction.
const NEAR_INFINITY: f64 = 1e-6;

pub(super) fn unresolved(report: &Report) -> String {
    // Infinitely many solutions leave regions open, but no question.
    if report.unresolved.is_empty() || report.affine.as_ref().is_some_and(|affine| affine.infinite) {
        return String::new();
    }
    let mut text =
        format!("{}, where zeros may be missing:\n", counted(report.unresolved.len(), "unresolved region"));
    for region in report.unresolved.iter().take(MOST_REGIONS) {
        text +=
            &format!("  {}:\n    {}.\n", whereabouts(region, report), region.reason.trim_end_matches('.'));
    }
    let hidden = report.unresolved.len().saturating_sub(MOST_REGIONS);
    text.extend((hidden > 0).then(|| format!("  … and {hidden} more, which --json lists.\n")));
    text
}

fn whereabouts(region: &Unresolved, report: &Report) -> String {
    let Unresolved { point, radius, .. } = region;
    let names = report.variables.join(", ");
    let list = |centre: &[f64], between| centre.iter().map(|&x| full(x)).collect::<Vec<_>>().join(between);
    match &region.affine {
        Some(affine) => {
            let (centre, angle) = rounded(&[&[1.0], &affine[..]].concat(), *radius, false);
            let place = format!("({names}) = ({})", list(&centre[1..], ", "));
            if *radius > WIDE_ANGLE {
                format!("Spread widely, up to {angle} rad on the sphere from {place}")
            } else {
                format!("Near {place}, within {angle} rad on the sphere")
            }
        }
        None if *radius >= FRAC_PI_2 => "Anywhere".to_owned(),
        None if !report.homogeneous && point[0].abs() < NEAR_INFINITY => {
            let (centre, angle) = rounded(point, *radius, true);
            let direction = list(&centre[1..], ", ");
            format!("Towards infinity, within {angle} rad of the direction ({names}) = ±({direction})")
        }
        None => {
            let (centre, angle) = rounded(point, *radius, false);
            if report.homogeneous {
                format!("Within {angle} rad of ({names}) = ±({})", list(&centre, ", "))
            } else {
                let names = report.variables.join(" : ");
                format!("Within {angle} rad of (1 : {names}) ~ ({})", list(&centre, " : "))
            }
        }
    }
}

/// A centre to the digits that its radius calls for, and an angle about that which holds the region.
fn rounded(centre: &[f64], radius: f64, at_infinity: bool) -> (Vec<f64>, String) {
    let digits = (3.0 - radius.log10()).clamp(6.0, 15.0) as usize;
    let nearest =
        |&x: &f64| brief(x, digits, RoundingMode::Nearest).parse().ok().filter(|y: &f64| y.is_finite());
    let mut shown: Vec<f64> = centre.iter().map(|x| nearest(x).unwrap_or(*x)).collect();
    if at_infinity {
        shown[0] = 0.0;
    }
    let largest = centre.iter().fold(0.0, |largest, x| x.abs().max(largest));
    let moved = centre.iter().zip(&shown).fold(0.0, |length: f64, (x, y)| length.hypot((x - y) / largest));
    // An affine centre is a rounded quotient, and a printed decimal is not quite its double: half an
    // epsilon each. The factor covers the arcsine of `moved`, and the rounding here.
    (shown, brief((radius + moved + f64::EPSILON) * 1.000001, 2, RoundingMode::Up))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_angle_covers_what_rounding_moves() {
        let third = [1.0, 1.0 / 3.0];
        assert_eq!(rounded(&third, 2e-15, false), (vec![1.0, 0.333333333333333], "2.6e-15".to_owned()));
        assert_eq!(rounded(&third, 0.01, false), (vec![1.0, 0.333333], "0.011".to_owned()));
        assert_eq!(rounded(&[5e-7, 1.0], 6e-7, true), (vec![0.0, 1.0], "1.2e-6".to_owned()));
    }
}
