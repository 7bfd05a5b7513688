//! One level or round of a run, and what the page says about it.

use serde::Serialize;

use crate::count::adaptive::picture::Round;
use crate::count::paper::picture::Picture;
use crate::count::run::{Run, Stepper};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Frame {
    Refinement(Box<Picture>),
    Round(Round),
}

/// The figures of a frame that its picture does not show.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub(crate) enum Summary {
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

impl Frame {
    /// The frame of the level or round that `run` has just finished.
    pub fn take(run: &mut Run) -> Option<Self> {
        match &mut run.stepper {
            Stepper::Adaptive(stepper) => stepper.take_picture().map(Self::Round),
            Stepper::Paper(stepper) => {
                stepper.take_picture().map(|picture| Self::Refinement(Box::new(picture)))
            }
        }
    }

    /// The zeros found so far.
    pub fn zeros(&self) -> Vec<&[f64]> {
        match self {
            Self::Refinement(picture) => {
                let real = picture.components.iter().filter(|component| !component.spurious);
                real.map(|component| &component.zero[..]).collect()
            }
            Self::Round(round) => round.islands.iter().map(|island| &island.point[..]).collect(),
        }
    }

    pub fn summary(&self) -> Summary {
        match self {
            Self::Refinement(picture) => Summary::Refinement {
                level: picture.level,
                separation_threshold: picture.separation.threshold,
                closest_pair: picture.separation.closest.as_ref().map(|pair| pair.distance),
                exclusion_threshold: picture.exclusion.threshold,
                least_residual: picture.exclusion.worst.as_ref().map(|(_, residual)| *residual),
                differing: picture.differing,
                spurious: picture.components.iter().filter(|component| component.spurious).count(),
            },
            &Self::Round(Round {
                round,
                examined,
                excluded,
                covered,
                split,
                unresolved,
                ref islands,
                ..
            }) => Summary::Round {
                level: round,
                examined,
                excluded,
                covered,
                split,
                unresolved,
                zeros: islands.len(),
            },
        }
    }
}
