//! Points that are not solutions: the rejected candidates, and the nearest miss.

use super::coordinate::with_root_sign;
use crate::cli::numbers::{RoundingMode, brief, full};
use crate::input::counted;
use crate::{NearestMiss, Rejected, Report};

/// More would push the answer off the screen; `--json` lists them all.
const MOST_CANDIDATES: usize = 10;
/// Enough to recognize a candidate by.
const CANDIDATE_DIGITS: usize = 6;
/// A longer exact form is harder to read than a decimal.
const LONGEST_EXACT: usize = 24;

pub(super) fn rejected(report: &Report) -> String {
    if report.rejected.is_empty() {
        return String::new();
    }
    let mut text = format!("{} rejected:\n", counted(report.rejected.len(), "candidate"));
    for Rejected { affine, exact, reason, .. } in report.rejected.iter().take(MOST_CANDIDATES) {
        let coordinate = |(j, name): (usize, &String)| match exact.get(j) {
            Some(Some(exact)) if exact.len() <= LONGEST_EXACT => {
                format!("{name} = {}", with_root_sign(exact))
            }
            _ => format!("{name} ≈ {}", brief(affine[j], CANDIDATE_DIGITS, RoundingMode::Nearest)),
        };
        let point: Vec<_> = report.variables.iter().enumerate().map(coordinate).collect();
        text += &format!("  {}: it {reason}.\n", point.join(", "));
    }
    let hidden = report.rejected.len().saturating_sub(MOST_CANDIDATES);
    text.extend((hidden > 0).then(|| format!("  … and {hidden} more, which --json lists.\n")));
    text
}

pub(super) fn nearest_miss(report: &Report) -> String {
    let Some(NearestMiss { affine, residuals }) = &report.nearest_miss else { return String::new() };
    let point: Vec<_> =
        report.variables.iter().zip(affine).map(|(name, &x)| format!("{name} ≈ {}", full(x))).collect();
    let residuals: Vec<_> = residuals.iter().map(|&x| brief(x, 2, RoundingMode::Nearest)).collect();
    format!(
        "The nearest miss that was found is not a solution:\n  {}\n  Its residuals, each left side less its right: {}.\n",
        point.join(", "),
        residuals.join(", ")
    )
}
