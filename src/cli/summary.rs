//! A report in words and tables.

use std::f64::consts::FRAC_PI_2;

use super::figures::{Round, brief, full, grouped, point};
use super::table::table;
use crate::input::{Format, Reading, counted, terms};
use crate::{Condition, Level, Method, Options, Place, Report, Rounding, Status, Stop, Unresolved, Zero};

/// An equation is cut at about this many bytes.
const LONGEST_EQUATION: usize = 240;
const MOST_REGIONS: usize = 20;

/// The system as it was read.
pub(super) fn reading(Reading { system, format, parameters, notes }: &Reading) -> String {
    let names = system.variables();
    let kind = if system.is_homogeneous() { "homogeneous equation" } else { "equation" };
    let origin = match format {
        Format::Text => "",
        Format::Phcpack => " from a PHCpack file",
        Format::Msolve => " from an msolve file",
    };
    let mut text = format!("Read {} in {}{origin}", counted(system.dimension(), kind), names.join(", "));
    for (place, parameter) in parameters.iter().enumerate() {
        text += &format!(
            ", {}{} = {}",
            if place == 0 { "with " } else { "" },
            parameter.name,
            full(parameter.value)
        );
    }
    text += ":\n";
    for polynomial in system.polynomials() {
        let (mut line, mut terms) = (String::new(), terms(polynomial, names.len()));
        while line.len() < LONGEST_EQUATION
            && let Some(term) = terms.next()
        {
            let first = line.is_empty();
            term.write(&mut line, names, first).expect("a string takes any text");
        }
        if line.len() > 2 * LONGEST_EQUATION {
            line.replace_range(line.floor_char_boundary(LONGEST_EQUATION).., "…");
        }
        let more = if terms.len() > 0 {
            format!(" + … ({})", counted(terms.len(), "more term"))
        } else {
            String::new()
        };
        text += &format!("  {line}{more} = 0\n");
    }
    text.extend(notes.iter().map(|note| format!("Note: {note}\n")));
    text + "\n"
}

pub(super) fn verdict(report: &Report, options: &Options) -> String {
    let verdict = if report.method == Method::Adaptive { proved(report, options) } else { halted(report) };
    verdict + stopped(report)
}

pub(super) fn report(report: &Report, options: &Options) -> String {
    let at = |place: Place| report.zeros.iter().filter(move |zero| zero.place == place);
    let parts = [
        verdict(report, options) + "\n",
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
        levels(&report.levels),
        report.condition.as_ref().map(condition).unwrap_or_default(),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

fn exactly(count: usize, noun: &str) -> String {
    if count == 0 { format!("no {noun}") } else { format!("exactly {}", counted(count, noun)) }
}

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
                cube(brief(reach, 3, Round::Down))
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
        let (room, doubt) =
            (reach * zero.point[0].abs() - largest, 4.0 * (1.0 + reach) * zero.radius.max(1e-15));
        (room.abs() > doubt).then_some(usize::from(room > 0.0))
    };
    zeros.iter().filter(|zero| zero.place != Place::Infinity).map(is_inside).sum()
}

fn partial(found: usize, noun: &str) -> String {
    match found {
        0 => format!("Partial answer: no {noun} was proved to exist, but there may be some."),
        _ => format!("Partial answer: {} proved to exist, and there may be more.", counted(found, noun)),
    }
}

fn halted(report: &Report) -> String {
    let name = if report.method == Method::Paper { "Count_Roots_1" } else { "Count_Roots_2" };
    let level = report.levels.last().map_or(0, |level| level.level);
    let outcome = match report.rounding.as_ref().map_or(report.count, |rounding| rounding.returned) {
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

fn stopped(report: &Report) -> &'static str {
    match report.stopped {
        None => "",
        Some(Stop::Time) => "\nThe time ran out; --timeout allows more.",
        Some(Stop::Memory) => "\nMore work would not fit in memory; --memory allows more.",
        Some(Stop::Precision) => "\nA finer grid is of no use in this arithmetic.",
        Some(Stop::Singular) => "\nIt cannot halt at a zero that is singular, and there seems to be one.",
        Some(Stop::Cancelled) => "\nThe run was interrupted.",
    }
}

fn solutions(report: &Report) -> String {
    let rows = report.zeros.iter().filter_map(|zero| Some((zero, zero.affine.as_deref()?)));
    zeros_table(&report.variables, rows.collect())
}

/// The zeros as points of the sphere, without their first `skip` coordinates.
fn on_sphere<'a>(title: &str, report: &Report, zeros: impl Iterator<Item = &'a Zero>, skip: usize) -> String {
    let rows = zeros_table(&report.variables, zeros.map(|zero| (zero, &zero.point[skip..])).collect());
    if rows.is_empty() { rows } else { format!("{title}:\n{rows}") }
}

fn zeros_table(names: &[String], mut zeros: Vec<(&Zero, &[f64])>) -> String {
    if zeros.is_empty() {
        return String::new();
    }
    zeros.sort_by(|(_, a), (_, b)| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    let has_multiple = zeros.iter().any(|(zero, _)| zero.multiplicity != Some(1));
    let mut heading = [&["#".to_owned()], names].concat();
    heading.extend(has_multiple.then(|| "multiplicity".to_owned()));
    let row = |(place, (zero, coordinates)): (usize, &(&Zero, &[f64]))| {
        let multiplicity =
            has_multiple.then(|| zero.multiplicity.map_or("> 1".to_owned(), |m| m.to_string()));
        [(place + 1).to_string()]
            .into_iter()
            .chain(coordinates.iter().map(|&x| full(x)))
            .chain(multiplicity)
            .collect()
    };
    let has_twins = zeros.windows(2).any(|pair| pair[0].1 == pair[1].1);
    let remark = if has_twins {
        "Rows that look equal are distinct zeros, closer than a double can show.\n"
    } else {
        ""
    };
    table(&heading, &zeros.iter().enumerate().map(row).collect::<Vec<_>>()) + remark
}

fn unresolved(report: &Report) -> String {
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
    let (names, angle) = (report.variables.join(", "), brief(region.radius, 2, Round::Up));
    match &region.affine {
        Some(centre) if region.radius > 0.1 => {
            format!("Spread widely, up to {angle} rad on the sphere from ({names}) = {}", point(centre, ", "))
        }
        Some(centre) => format!("Near ({names}) = {}, within {angle} rad on the sphere", point(centre, ", ")),
        None if region.radius >= FRAC_PI_2 => "Anywhere".to_owned(),
        None if report.homogeneous => {
            format!("Within {angle} rad of ({names}) = ±{}", point(&region.point, ", "))
        }
        None if region.point[0].abs() < 1e-6 => {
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

fn levels(levels: &[Level]) -> String {
    if levels.is_empty() {
        return String::new();
    }
    let heading = [
        "level",
        "grid points",
        "evaluated",
        "vertices",
        "components",
        "failing",
        "(i) separated",
        "(ii) excluded",
    ];
    let passed = |test: bool| if test { "yes" } else { "no" }.to_owned();
    let row = |level: &Level| {
        vec![
            level.level.to_string(),
            if level.grid_points < 10u128.pow(18) {
                grouped(level.grid_points)
            } else {
                format!("{:.2e}", level.grid_points)
            },
            grouped(level.evaluated.into()),
            level.vertices.map_or("?".to_owned(), |vertices| grouped(vertices.into())),
            grouped(level.components.into()),
            grouped(level.failing.into()),
            passed(level.separated),
            passed(level.excluded),
        ]
    };
    table(&heading.map(str::to_owned), &levels.iter().map(row).collect::<Vec<_>>())
}

fn condition(condition: &Condition) -> String {
    let lower = brief(condition.lower, 4, Round::Down);
    let bounds = match condition.upper {
        Some(upper) => format!("{lower} ≤ κ ≤ {}", brief(upper, 4, Round::Up)),
        None => format!("κ ≥ {lower}, and it may be infinite"),
    };
    let mut text =
        format!("Condition number: {bounds}; the worst point found is {}.\n", point(&condition.point, " : "));
    text.extend(
        condition.guaranteed_level.map(|level| format!("The paper guarantees a halt by level {level}.\n")),
    );
    text
}
