//! Why a run stopped, and what a halt of the paper's methods would take.

use crate::cli::numbers::{RoundingMode, brief};
use crate::count::explanation::Explanation;
use crate::count::paper::FINEST_LEVEL;
use crate::count::simplicity::Simplicity;
use crate::{Report, Stop};

/// With a smaller κ the coordinates are about as good as any, and a fit is not suggested.
const KAPPA_WORTH_FITTING: f64 = 30.0;

/// The lines that follow the claim.
pub(super) fn reason(report: &Report, explanation: Option<&Explanation>) -> Vec<String> {
    let Some(stop) = report.stopped else { return Vec::new() };
    match explanation {
        Some(Explanation { zeros: Simplicity::Multiple, .. }) => {
            vec![
                "It cannot halt at a zero that is singular, and the system is proved to have one.".to_owned(),
            ]
        }
        Some(explanation) if stop != Stop::Singular => {
            [stopped(stop).to_owned()].into_iter().chain(difficulty(report, explanation)).collect()
        }
        _ => vec![stopped(stop).to_owned()],
    }
}

fn stopped(stop: Stop) -> &'static str {
    match stop {
        Stop::Time => "The time ran out; --timeout allows more.",
        Stop::Memory => "More work would not fit in memory; --memory allows more.",
        Stop::Precision => "A finer grid is of no use in this arithmetic.",
        Stop::Singular => "It cannot halt at a zero that is singular, and there seems to be one.",
        Stop::Cancelled => "The run was interrupted.",
    }
}

/// The bound on κ is proved, the first level is an estimate, and the second is the paper's theorem.
fn difficulty(report: &Report, explanation: &Explanation) -> Option<String> {
    let (kappa, level) = explanation.kappa.zip(explanation.level)?;
    let level = level.max(report.levels.last().map_or(0, |last| last.level + 1));
    let opening = match explanation.zeros {
        Simplicity::Simple => "No real zero is multiple, but the",
        _ => "The",
    };
    let beyond = if level > FINEST_LEVEL { ", which is beyond double precision" } else { "" };
    let guarantee =
        explanation.guaranteed_level.map(|level| format!(" The paper guarantees one by level {level}."));
    let can_fit = report.fit.is_none() && !report.homogeneous && kappa >= KAPPA_WORTH_FITTING;
    format!(
        "{opening} condition number is κ ≥ {}, and a halt would take about level {level} or more{beyond}.{}\n\
         Try {}--method adaptive.",
        brief(kappa, 2, RoundingMode::Down),
        guarantee.unwrap_or_default(),
        if can_fit { "--fit, or " } else { "" },
    )
    .into()
}
