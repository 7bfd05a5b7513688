//! The first sentences: what is claimed, and why the run stopped.

use super::reason::reason;
use crate::cli::numbers::{RoundingMode, brief, full, grouped};
use crate::count::explanation::Explanation;
use crate::input::counted;
use crate::{Method, Options, Place, Report, Rounding, Status, Stop, Zero};

pub(crate) fn headline(report: &Report, options: &Options, explanation: Option<&Explanation>) -> String {
    let headline = match report.played {
        _ if report.method == Method::Adaptive => proved(report, options),
        None => halted(report, report.count),
        // The paper's method only plays, so the question's own answer comes first.
        Some(_) => {
            let last = report.levels.last().filter(|level| level.separated && level.excluded);
            let played = halted(report, last.map(|level| level.components as usize / 2));
            format!("{}\n{played}", proved(report, options))
        }
    };
    [vec![headline], reason(report, explanation)].concat().join("\n")
}

fn exactly(count: usize, noun: &str) -> String {
    if count == 0 { format!("no {noun}") } else { format!("exactly {}", counted(count, noun)) }
}

/// For the adaptive method, and for a general system.
fn proved(report: &Report, options: &Options) -> String {
    let Some(affine) = &report.affine else {
        return report.count.map_or_else(
            || partial(report.zeros.len(), "real projective zero"),
            |count| format!("Proved: {}.", exactly(count, "real projective zero")),
        );
    };
    if let Some(count) = affine.count {
        let beyond = affine.at_infinity.filter(|&count| count > 0);
        let beyond = beyond.map(|count| format!(", and {} at infinity", counted(count, "real zero")));
        return format!("Proved: {}{}.", exactly(count, "real solution"), beyond.unwrap_or_default());
    }
    let found = report.zeros.iter().filter(|zero| zero.place == Place::Affine).count();
    if affine.infinite {
        let listed = if found > 0 { " The table has those that were proved to be isolated." } else { "" };
        return format!("Proved: infinitely many real solutions.{listed}");
    }
    let cube = |reach: String| format!("with every coordinate in [-{reach}, {reach}]");
    match (options.within.filter(|_| report.status == Status::Complete), affine.complete_within) {
        (Some(asked), _) => match count_within(&report.zeros, asked) {
            Some(count) => format!("Proved: {} {}.", exactly(count, "real solution"), cube(full(asked))),
            None => format!("Proved: every real solution {} is among those listed.", cube(full(asked))),
        },
        (None, Some(reach)) if reach > 0.0 => {
            let others = if found == 0 { "none" } else { "no other" };
            format!(
                "{} There is {others} {}.",
                partial(found, "real solution"),
                cube(brief(reach, 3, RoundingMode::Down))
            )
        }
        _ => partial(found, "real solution"),
    }
}

/// How many zeros are in [-reach, reach]ⁿ, unless one is too near its border to tell.
fn count_within(zeros: &[Zero], reach: f64) -> Option<usize> {
    let is_inside = |zero: &Zero| {
        let largest = zero.point[1..].iter().fold(0.0, |largest, x| x.abs().max(largest));
        // Each coordinate is within the radius of the zero's; the factor covers rounding.
        let (margin, error_bound) =
            (reach * zero.point[0].abs() - largest, 4.0 * (1.0 + reach) * zero.radius.max(1e-15));
        (margin.abs() > error_bound).then_some(usize::from(margin > 0.0))
    };
    zeros.iter().filter(|zero| zero.place != Place::Infinity).map(is_inside).sum()
}

fn partial(found: usize, noun: &str) -> String {
    match found {
        0 => format!("Partial answer: no {noun} was proved to exist, but there may be some."),
        _ => format!("Partial answer: {} proved to exist, and there may be more.", counted(found, noun)),
    }
}

/// For the paper's methods, with the count that they gave.
fn halted(report: &Report, count: Option<usize>) -> String {
    let name = if report.method == Method::Paper { "Count_Roots_1" } else { "Count_Roots_2" };
    let level = report.levels.last().map_or(0, |level| level.level);
    let outcome = match report.rounding.as_ref().map_or(count, |rounding| rounding.returned) {
        Some(_) if report.played.is_some() => format!("{name} halted at level {level}."),
        Some(count) => {
            format!("{name} halted at level {level} with {}.", counted(count, "real projective zero"))
        }
        None => format!("{name} had not halted by level {level}, so it gives no count."),
    };
    match &report.rounding {
        Some(rounding) => format!("{outcome}\n{}", effect_of(rounding)),
        None if report.count.is_some() => {
            outcome + "\nRounding is not bounded here; the adaptive method gives a proof."
        }
        None => outcome,
    }
}

fn effect_of(rounding: &Rounding) -> String {
    let Rounding { bits, returned, reference, reference_level, reference_stopped, differing } = rounding;
    let effect = match (returned, reference.zip(*reference_level)) {
        (Some(count), Some((right, _))) if *count == right => {
            "the count is the same as at 53 bits".to_owned()
        }
        (Some(_), Some((right, _))) => format!("the count is wrong: at 53 bits it is {right}"),
        (None, Some((right, level))) => {
            format!("it no longer halts: at 53 bits it halts at level {level} with {right}")
        }
        _ if !matches!(reference_stopped, Some(Stop::Precision | Stop::Singular)) => {
            "there is nothing to compare with: the 53-bit run did not finish".to_owned()
        }
        (Some(_), None) => "the count cannot be trusted: at 53 bits it does not halt".to_owned(),
        (None, None) => "it is as at 53 bits, where it does not halt either".to_owned(),
    };
    format!(
        "In {bits}-bit arithmetic {effect}. Grid points decided differently: {}.",
        grouped((*differing).into())
    )
}
