//! One level or round of a run, and what the page says about it.

use serde::Serialize;

use super::boxes;
use crate::count::adaptive::snapshot::{BoxCorners, CellStatus, Round};
use crate::count::paper::snapshot::LevelSnapshot;
use crate::count::run::{AnyStepper, Run};
use crate::render::parameters::Phase;

/// The page keeps every snapshot, and a run can have hundreds of rounds. So many keep their detail.
const DETAILED_ROUNDS: u32 = 40;
/// The most cells kept of such a round.
const DETAILED_CELLS: usize = 3000;
/// The most cells kept of a later one.
const LATER_CELLS: usize = 400;

/// A level of the paper's methods, or a round of the adaptive method.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Snapshot {
    Level(Box<LevelSnapshot>),
    Round(Round),
}

/// The numbers of a snapshot that the page puts in words.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub(crate) enum SnapshotSummary {
    Level {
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
        /// No cell is left open, in this round or an earlier one.
        is_final: bool,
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

impl Round {
    pub(crate) fn cells_with(&self, status: CellStatus) -> impl Iterator<Item = &BoxCorners> {
        self.cells.iter().filter(move |(_, its)| *its == status).map(|(cell, _)| cell)
    }

    /// Whether it lists every cell that it gives up on.
    pub(crate) fn lists_unresolved(&self) -> bool {
        self.cells_with(CellStatus::Unresolved).count() as u64 >= self.unresolved
    }

    /// Whether it lists every other cell that it leaves open.
    pub(crate) fn lists_pending(&self) -> bool {
        self.cells_with(CellStatus::Split).count() as u64 >= self.split
            && self.waiting.len() as u64 >= self.waiting_cells
    }
}

impl Snapshot {
    /// The snapshot of the level or round that `run` has just finished.
    pub fn take(run: &mut Run) -> Option<Self> {
        match &mut run.stepper {
            AnyStepper::Adaptive(stepper) => stepper.subdivision.take_snapshot().map(|mut round| {
                let most = if round.round <= DETAILED_ROUNDS { DETAILED_CELLS } else { LATER_CELLS };
                thin(&mut round.cells, most);
                thin(&mut round.waiting, most / 3);
                thin(&mut round.given_up, most);
                Self::Round(round)
            }),
            AnyStepper::General(_) => None,
            AnyStepper::Paper(stepper) => stepper.take_snapshot().map(|mut snapshot| {
                snapshot.open = boxes::fused(&snapshot.open, snapshot.coordinates());
                Self::Level(Box::new(snapshot))
            }),
        }
    }

    pub fn as_level(&self) -> Option<&LevelSnapshot> {
        if let Self::Level(level) = self { Some(level) } else { None }
    }

    pub fn as_round(&self) -> Option<&Round> {
        if let Self::Round(round) = self { Some(round) } else { None }
    }

    pub fn last_phase(&self) -> Phase {
        if self.as_level().is_some() { Phase::Halt } else { Phase::Test }
    }

    /// Whether the method has its whole answer here.
    pub fn is_final(&self) -> bool {
        match self {
            Self::Level(level) => level.halts(),
            Self::Round(round) => round.split + round.unresolved == 0 && self.open_boxes().next().is_none(),
        }
    }

    /// The corners of the boxes that it leaves open. Of a round they can be a sample.
    pub fn open_boxes(&self) -> Box<dyn Iterator<Item = (&[f64], &[f64])> + '_> {
        match self {
            Self::Level(level) => Box::new(boxes::corners(&level.open, level.coordinates())),
            Self::Round(round) => {
                let is_open = |status| matches!(status, CellStatus::Split | CellStatus::Unresolved);
                let examined = round.cells.iter().filter(move |(_, status)| is_open(*status));
                let cells = examined.map(|(cell, _)| cell).chain(&round.waiting).chain(&round.given_up);
                Box::new(cells.map(|cell| (&cell.lower[..], &cell.upper[..])))
            }
        }
    }

    /// The zeros found so far.
    pub fn zeros(&self) -> Vec<&[f64]> {
        match self {
            Self::Level(snapshot) => {
                let real = snapshot.components.iter().filter(|component| !component.spurious);
                real.map(|component| &component.zero[..]).collect()
            }
            Self::Round(round) => round.zeros.iter().map(|zero| &zero.point[..]).collect(),
        }
    }

    pub fn summary(&self) -> SnapshotSummary {
        match self {
            Self::Level(snapshot) => SnapshotSummary::Level {
                level: snapshot.level,
                separation_threshold: snapshot.separation.threshold,
                closest_pair: snapshot.separation.closest.as_ref().map(|pair| pair.distance),
                exclusion_threshold: snapshot.exclusion.threshold,
                least_residual: snapshot.exclusion.worst.as_ref().map(|(_, residual)| *residual),
                differing: snapshot.differing,
                spurious: snapshot.components.iter().filter(|component| component.spurious).count(),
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
                is_final: self.is_final(),
            },
        }
    }
}
