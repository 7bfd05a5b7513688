//! The paper's quantities: the table of levels, the forecast, and the condition number.

use super::system::shortened;
use super::table::table;
use crate::cli::numbers::{RoundingMode, brief, grouped, point};
use crate::count::forecast::Forecast;
use crate::{Condition, Level, Method, Report};

/// Which square system the levels, the fit and κ are about, if that is not the one typed.
pub(crate) fn played(report: &Report) -> String {
    let is_used = report.method != Method::Adaptive || report.fit.is_some() || report.condition.is_some();
    let Some(equations) = report.played.as_ref().filter(|_| is_used) else { return String::new() };
    let equations: Vec<_> = equations.iter().map(|equation| shortened(equation)).collect();
    let subject =
        if report.method == Method::Adaptive { "κ is that of" } else { "The paper's method plays" };
    format!("{subject} the square system {}.\n", equations.join(", "))
}

pub(super) fn levels(levels: &[Level]) -> String {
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

pub(crate) fn hopeless(Forecast { points, level, .. }: &Forecast) -> String {
    format!(
        "warning: a halt is probably out of reach: it would take about level {level} and {points:.0e} grid \
         points, or more. Try --method adaptive."
    )
}

pub(super) fn condition(condition: &Condition) -> String {
    let lower = brief(condition.lower, 4, RoundingMode::Down);
    let bounds = match condition.upper {
        Some(upper) => format!("{lower} ≤ κ ≤ {}", brief(upper, 4, RoundingMode::Up)),
        None => format!("κ ≥ {lower}, with no upper bound found"),
    };
    let mut text =
        format!("Condition number: {bounds}; the worst point found is {}.\n", point(&condition.point, " : "));
    text.extend(
        condition.guaranteed_level.map(|level| format!("The paper guarantees a halt by level {level}.\n")),
    );
    text
}
