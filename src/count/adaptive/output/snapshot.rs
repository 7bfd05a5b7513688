//! What the renderer is given of one round of the adaptive method.

pub(crate) use crate::count::adaptive::prune::CellStatus;

/// The rays through a box in ℝⁿ⁺¹, and their antipodes. One coordinate has `lower = upper = 1`;
/// the others may lie outside [-1, 1], since variables are scaled.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BoxCorners {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

/// A zero proved so far, and the region in which it is the only one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ZeroRegion {
    /// On the unit sphere.
    pub point: Vec<f64>,
    pub region: BoxCorners,
}

/// One generation of the subdivision. Whatever no cell covers is settled already.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Round {
    /// From 1.
    pub round: u32,
    /// The cells examined, or a sample when there are fewer here than `examined`.
    pub cells: Vec<(BoxCorners, CellStatus)>,
    pub examined: u64,
    pub excluded: u64,
    pub covered: u64,
    pub split: u64,
    pub unresolved: u64,
    /// Regions still open but not examined in this round: a sample of those waiting their turn.
    pub waiting: Vec<BoxCorners>,
    /// How many are waiting.
    pub waiting_cells: u64,
    /// Regions given up on in earlier rounds.
    pub given_up: Vec<BoxCorners>,
    /// Every zero proved up to this round; a zero keeps its index from round to round.
    pub zeros: Vec<ZeroRegion>,
}
