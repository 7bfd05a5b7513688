//! Why a cell, or part of one, has no zero, in a form that exact arithmetic can check.

use serde::{Deserialize, Serialize};

use crate::count::adaptive::cells::CellId;

/// What one examination did to a cell. Positions and multipliers are those of its chart.
#[derive(Debug, Serialize, Deserialize)]
pub struct Witness {
    pub id: CellId,
    /// Its parts have the ids 2·serial and 2·serial + 1.
    pub serial: u64,
    pub slabs: Vec<SlabWitness>,
    pub remainder: Remainder,
}

/// The end of a cell, from `at` outward, in which a combination of the equations has no zero.
#[derive(Debug, Serialize, Deserialize)]
pub struct SlabWitness {
    pub axis: usize,
    pub upper: bool,
    pub at: f64,
    pub multipliers: Vec<f64>,
}

/// What became of the part of a cell that its slabs leave.
#[derive(Debug, Serialize, Deserialize)]
pub enum Remainder {
    /// This combination has no zero in the cell.
    Excluded(Vec<f64>),
    /// The slabs leave nothing.
    Empty,
    /// It goes on as one cell.
    Kept,
    /// It is cut in two, across an axis at a position.
    Cut(usize, f64),
}
