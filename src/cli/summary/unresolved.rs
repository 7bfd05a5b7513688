//! The regions where zeros may be missing.

use std::f64::consts::FRAC_PI_2;

use crate::cli::numbers::{RoundingMode, brief, point};
use crate::input::counted;
use crate::{Report, Unresolved};

/// More would push the answer off the screen; `--json` lists them all.
const MOST_REGIONS: usize = 20;
/// A region of a greater angle is not said to be "near" its centre.
const WIDE_ANGLE: f64 = 0.1;
/// A centre with |X0| below this is given as a direction.
const NEAR_INFINITY: f64 = 1e-6;

pub(super) fn unresolved(report: &Report) -> String {
    if report.unresolved.is_empty() {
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
    let (names, angle) = (report.variables.join(", "), brief(region.radius, 2, RoundingMode::Up));
    match &region.affine {
        Some(centre) if region.radius > WIDE_ANGLE => {
            format!("Spread widely, up to {angle} rad on the sphere from ({names}) = {}", point(centre, ", "))
        }
        Some(centre) => format!("Near ({names}) = {}, within {angle} rad on the sphere", point(centre, ", ")),
        None if region.radius >= FRAC_PI_2 => "Anywhere".to_owned(),
        None if report.homogeneous => {
            format!("Within {angle} rad of ({names}) = ±{}", point(&region.point, ", "))
        }
        None if region.point[0].abs() < NEAR_INFINITY => {
            format!(
                "Towards infinity, within {angle} rad of the direction ({names}) = ±{}",
                point(&region.point[1..], ", ")
            )
        }
        None => format!(
            "Within {angle} rad of (1 : {}) ~ {}",
            report.variables.join(" : "),
            point(&region.point, " : ")
        ),
    }
}
