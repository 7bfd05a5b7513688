//! Tables of zeros.

use super::coordinate::{Coordinate, coordinates, doubles, has_values};
use super::table::table;
use crate::{Options, Place, Report, Zero};

/// With a longer number a table would not fit a terminal, so each coordinate gets a line.
const LONGEST_CELL: usize = 40;

type Row<'a> = (&'a Zero, Vec<Coordinate<'a>>);

/// The affine zeros, in the user's variables.
pub(super) fn solutions(report: &Report) -> String {
    listed(report, report.zeros.iter().filter(|zero| has_values(zero)))
}

/// The other zeros in one place, as points of the sphere.
pub(super) fn on_sphere(title: &str, report: &Report, place: Place) -> String {
    let rows = listed(report, report.zeros.iter().filter(|zero| zero.place == place && !has_values(zero)));
    if rows.is_empty() { rows } else { format!("{title}:\n{rows}") }
}

/// What was asked for and is not there.
pub(super) fn missing(report: &Report, options: &Options) -> String {
    let mut text = String::new();
    if options.digits.is_some() && report.zeros.iter().any(|zero| zero.digits.is_none()) {
        text += "The run ended before it had all the digits asked for, so some rows have those of a double. \
                 --timeout allows more.\n";
    }
    let lacks_polynomials = |zero: &Zero| zero.place == Place::Affine && zero.minimal_polynomials.is_none();
    if options.minimal_polynomials && report.zeros.iter().any(lacks_polynomials) {
        text += "No minimal polynomials were found. They need finitely many complex solutions, and may need \
                 more --timeout or --memory.\n";
    }
    text
}

fn listed<'a>(report: &'a Report, zeros: impl Iterator<Item = &'a Zero>) -> String {
    let mut rows: Vec<Row> = zeros.map(|zero| (zero, coordinates(report, zero))).collect();
    if rows.is_empty() {
        return String::new();
    }
    let key = |zero: &'a Zero| (zero.affine.is_none(), doubles(report, zero));
    rows.sort_by(|a, b| key(a.0).partial_cmp(&key(b.0)).unwrap_or(std::cmp::Ordering::Equal));
    let needs_a_line = |x: &Coordinate| {
        x.minimal_polynomial.is_some()
            || x.decimal.len().max(x.exact.as_ref().map_or(0, String::len)) > LONGEST_CELL
    };
    let mut text = if rows.iter().flat_map(|row| &row.1).any(needs_a_line) {
        as_lines(report, &rows)
    } else {
        as_table(report, &rows)
    };
    let look_equal = |(a, b): (&Coordinate, &Coordinate)| a.decimal == b.decimal;
    if rows.windows(2).any(|pair| pair[0].1.iter().zip(&pair[1].1).all(look_equal)) {
        text += "Zeros with equal decimals are distinct, and closer than these digits show; --digits shows more.\n";
    }
    if report.played.is_none() && rows.iter().any(|(zero, _)| zero.multiplicity.is_none()) {
        text += "A zero with no multiplicity is an isolated real point of a curve of complex zeros.\n";
    }
    text
}

/// Whether its multiplicity is worth telling. That of a general system's solution is often not known.
fn is_notable(report: &Report, zero: &Zero) -> bool {
    zero.multiplicity.map_or(report.played.is_none(), |multiplicity| multiplicity > 1)
}

fn multiplicity(report: &Report, zero: &Zero) -> String {
    let missing = if report.played.is_some() { "?" } else { "none" };
    zero.multiplicity.map_or(missing.to_owned(), |multiplicity| multiplicity.to_string())
}

/// Each row ends with its exact forms, which leaves the decimals in line.
fn as_table(report: &Report, rows: &[Row]) -> String {
    let has_multiple = rows.iter().any(|(zero, _)| is_notable(report, zero));
    let mut heading = [&["#".to_owned()], &report.variables[..]].concat();
    heading.extend(has_multiple.then(|| "multiplicity".to_owned()));
    let cells = |(place, (zero, coordinates)): (usize, &Row)| {
        [(place + 1).to_string()]
            .into_iter()
            .chain(coordinates.iter().map(|x| x.decimal.clone()))
            .chain(has_multiple.then(|| multiplicity(report, zero)))
            .collect()
    };
    let decimals = table(&heading, &rows.iter().enumerate().map(cells).collect::<Vec<_>>());
    let forms = rows.iter().map(|(_, coordinates)| {
        let forms = coordinates.iter().filter_map(|x| Some(format!("{} = {}", x.name, x.exact.as_ref()?)));
        forms.collect::<Vec<_>>().join(", ")
    });
    let width = decimals.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    let lines = decimals.lines().zip([String::new()].into_iter().chain(forms));
    lines.map(|(line, forms)| format!("{line:width$}    {forms}").trim_end().to_owned() + "\n").collect()
}

fn as_lines(report: &Report, rows: &[Row]) -> String {
    let mut text = String::new();
    for (place, (zero, coordinates)) in rows.iter().enumerate() {
        text += &format!("  #{}", place + 1);
        text.extend(
            is_notable(report, zero).then(|| format!(", multiplicity {}", multiplicity(report, zero))),
        );
        text += "\n";
        for Coordinate { name, decimal, is_decimal_exact, exact, minimal_polynomial } in coordinates {
            let sign = if *is_decimal_exact { '=' } else { '≈' };
            text += &format!("    {name} {sign} {}\n", decimal.trim_start_matches("≈ "));
            text.extend(exact.as_ref().map(|exact| format!("      exactly {exact}\n")));
            text.extend(minimal_polynomial.map(|f| format!("      minimal polynomial {f}\n")));
        }
    }
    text
}
