//! A report in words and tables. [`report`] gives the parts in the order that they are printed.

mod coordinate;
mod fit;
mod headline;
mod paper;
mod reason;
mod rejected;
mod system;
mod table;
mod unresolved;
mod zeros;

pub(super) use self::fit::fit;
pub(super) use self::headline::headline;
pub(super) use self::paper::hopeless;
pub(super) use self::paper::played;
use self::paper::{condition, levels};
use self::rejected::{nearest_miss, rejected};
pub(super) use self::system::reading;
use self::unresolved::unresolved;
use self::zeros::{missing, on_sphere, solutions};
use crate::count::explanation::Explanation;
use crate::{Method, Options, Place, Report};

pub(super) fn report(report: &Report, options: &Options, explanation: Option<&Explanation>) -> String {
    let at_infinity = match &report.affine {
        Some(affine) if affine.at_infinity.is_none() && report.method == Method::Adaptive => {
            "At infinity, where there may be others, in the directions"
        }
        _ => "At infinity, in the directions",
    };
    let parts = [
        headline(report, options, explanation) + "\n",
        solutions(report),
        on_sphere(at_infinity, report, Place::Infinity),
        on_sphere("Too far out for double precision, in the directions", report, Place::Affine),
        on_sphere("At or near infinity, in the directions", report, Place::Undecided),
        on_sphere("On the unit sphere, one of each antipodal pair", report, Place::Projective),
        missing(report, options),
        rejected(report),
        nearest_miss(report),
        unresolved(report),
        played(report),
        fit(report, options),
        levels(&report.levels),
        report.condition.as_ref().map(condition).unwrap_or_default(),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}
