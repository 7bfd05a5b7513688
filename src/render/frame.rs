//! One level or round of a run, and what the page says about it.

use serde::Serialize;

use super::boxes;
use crate::count::adaptive::snapshot::Round;
use crate::count::paper::snapshot::LevelSnapshot;
use crate::count::run::{AnyStepper, Run};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Snapshot {
    Refinement(Box<LevelSnapshot>),
    Round(Round),
}

/// The figures of a frame that its picture does not show.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub(crate) enum SnapshotSummary {
    Refinement {
        level: u32,
        separation_threshold: f64,
        closest_pair: Option<f64>,
        exclusion_threshold: f64,
        least_residual: Option<f64>,
        /// Grid points that the 53-bit run classes differently.
        differing: u64,
        /// Components that rounding made.
        spurious: usize,
    },
    Round {
        level: u32,
        examined: u64,
        excluded: u64,
        covered: u64,
        split: u64,
        unresolved: u64,
        zeros: usize,
    },
}

/// Keeps at most `most` items, evenly spaced.
fn thin<T>(items: &mut Vec<T>, most: usize) {
    let (stride, mut rank) = (items.len().div_ceil(most), 0);
    items.retain(|_| {
        rank += 1;
        rank % stride == 0
    });
}

impl Snapshot {
    /// The frame of the level or round that `run` has just finished.
    pub fn take(run: &mut Run) -> Option<Self> {
        match &mut run.stepper {
            AnyStepper::Adaptive(stepper) => stepper.take_snapshot().map(|mut round| {
                // A run can have hundreds of rounds, and the page keeps them all.
                let most = if round.round <= 40 { 3000 } else { 400 };
                thin(&mut round.cells, most);
                thin(&mut round.waiting, most / 3);
                thin(&mut round.given_up, most);
                Self::Round(round)
            }),
            AnyStepper::Paper(stepper) => stepper.take_snapshot().map(|mut picture| {
                let coordinates = picture.points.coordinates.len() / picture.points.classes.len().max(1);
                if coordinates > 0 {
                    picture.open = boxes::fused(&picture.open, coordinates);
                }
                Self::Refinement(Box::new(picture))
            }),
        }
    }

    /// The zeros found so far.
    pub fn zeros(&self) -> Vec<&[f64]> {
        match self {
            Self::Refinement(picture) => {
                let real = picture.components.iter().filter(|component| !component.spurious);
                real.map(|component| &component.zero[..]).collect()
            }
            Self::Round(round) => round.zeros.iter().map(|island| &island.point[..]).collect(),
        }
    }

    pub fn summary(&self) -> SnapshotSummary {
        match self {
            Self::Refinement(picture) => SnapshotSummary::Refinement {
                level: picture.level,
                separation_threshold: picture.separation.threshold,
                closest_pair: picture.separation.closest.as_ref().map(|pair| pair.distance),
                exclusion_threshold: picture.exclusion.threshold,
                least_residual: picture.exclusion.worst.as_ref().map(|(_, residual)| *residual),
                differing: picture.differing,
                spurious: picture.components.iter().filter(|component| component.spurious).count(),
            },
            &Self::Round(Round {
                round, examined, excluded, covered, split, unresolved, ref zeros, ..
            }) => SnapshotSummary::Round {
                level: round,
                examined,
                excluded,
                covered,
                split,
                unresolved,
                zeros: zeros.len(),
            },
        }
    }
}
