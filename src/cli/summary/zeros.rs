//! Tables of zeros.

use super::table::table;
use crate::cli::numbers::full;
use crate::{Report, Zero};

/// The affine zeros, in the user's variables.
pub(super) fn solutions(report: &Report) -> String {
    let rows = report.zeros.iter().filter_map(|zero| Some((zero, zero.affine.as_deref()?)));
    zeros_table(&report.variables, rows.collect())
}

/// The zeros as points of the sphere, without their first `skip` coordinates.
pub(super) fn on_sphere<'a>(
    title: &str,
    report: &Report,
    zeros: impl Iterator<Item = &'a Zero>,
    skip: usize,
) -> String {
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
