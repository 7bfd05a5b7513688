//! A report in words and tables. [`report`] gives the parts in the order that they are printed.

mod fit;
mod headline;
mod paper;
mod reason;
mod system;
mod table;
mod unresolved;
mod zeros;

pub(super) use self::fit::fit;
pub(super) use self::headline::headline;
pub(super) use self::paper::hopeless;
use self::paper::{condition, levels};
pub(super) use self::system::reading;
use self::unresolved::unresolved;
use self::zeros::{on_sphere, solutions};
use crate::count::explanation::Explanation;
use crate::{Options, Place, Report};

pub(super) fn report(report: &Report, options: &Options, explanation: Option<&Explanation>) -> String {
    let at = |place: Place| report.zeros.iter().filter(move |zero| zero.place == place);
    let parts = [
        headline(report, options, explanation) + "\n",
        solutions(report),
        on_sphere("At infinity, in the directions", report, at(Place::Infinity), 1),
        on_sphere(
            "Too far out for double precision, in the directions",
            report,
            at(Place::Affine).filter(|zero| zero.affine.is_none()),
            1,
        ),
        on_sphere("At or near infinity, in the directions", report, at(Place::Undecided), 1),
        on_sphere("On the unit sphere, one of each antipodal pair", report, at(Place::Projective), 0),
        unresolved(report),
        fit(report, options),
        levels(&report.levels),
        report.condition.as_ref().map(condition).unwrap_or_default(),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}
