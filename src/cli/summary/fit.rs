//! The fit, and what it did for κ.

use dashu_ratio::RBig;

use crate::cli::numbers::{RoundingMode, brief};
use crate::count::fit::decimal::Decimal;
use crate::{Options, Report};

pub(crate) fn fit(report: &Report, options: &Options) -> String {
    let Some(fit) = &report.fit else {
        let reason = "Not fitted: homogeneous input has no affine coordinates to shift and scale.\n";
        return if options.fit { reason } else { "" }.to_owned();
    };
    let about = |kappa: f64| format!("about {}", brief(kappa, 2, RoundingMode::Nearest));
    if fit.centre.iter().all(|centre| centre == "0") && fit.scale.iter().all(|scale| scale == "1") {
        let kappa = fit.kappa_before.map(|kappa| format!(" κ is {}.", about(kappa))).unwrap_or_default();
        return format!("Not fitted: no shift or scale was found that helps.{kappa}\n");
    }
    let numbers = fit.centre.iter().zip(&fit.scale);
    let changes = report.variables.iter().zip(numbers).map(|(name, (centre, scale))| {
        let shift = if centre == "0" { String::new() } else { format!("{} + ", decimal(centre)) };
        let factor = if scale == "1" { String::new() } else { format!("{}·", decimal(scale)) };
        format!("{name} = {shift}{factor}{name}′")
    });
    let effect = match (fit.kappa_before, fit.kappa_after) {
        (Some(before), Some(after)) => format!("κ goes from {} to {}", about(before), about(after)),
        (None, Some(after)) => format!("κ goes from beyond double precision to {}", about(after)),
        (_, None) => "κ is infinite or beyond double precision even so".to_owned(),
    };
    format!("Fitted with {}: {effect}.\n", changes.collect::<Vec<_>>().join(", "))
}

/// The report's `-3/2` as `-1.5`.
fn decimal(fraction: &str) -> String {
    let decimal = fraction.parse::<RBig>().ok().as_ref().and_then(Decimal::from_fraction);
    decimal.map_or_else(|| fraction.to_owned(), |decimal| decimal.to_string())
}
