//! The record of a subdivision, from which a certificate is made.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cell::Slot;
use super::frame::Frame;

/// What one examination did to a cell. Positions and multipliers are those of its frame.
#[derive(Debug, Serialize, Deserialize)]
pub struct Entry {
    pub slot: Slot,
    /// Its parts have the slots 2·number and 2·number + 1.
    pub number: u64,
    pub slabs: Vec<Slab>,
    pub end: End,
}

/// The end of a cell, from `at` outward, in which a combination of the equations has no zero.
#[derive(Debug, Serialize, Deserialize)]
pub struct Slab {
    pub axis: usize,
    pub upper: bool,
    pub at: f64,
    pub multipliers: Vec<f64>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum End {
    /// This combination has no zero in the cell.
    Excluded(Vec<f64>),
    /// The slabs cover it.
    Emptied,
    /// What the slabs leave goes on as one cell.
    Kept,
    /// What they leave is cut in two, across an axis at a position.
    Cut(usize, f64),
}

/// A cell inside a region whose only zero is the one listed at `zero`.
pub struct Cover {
    pub slot: Slot,
    pub zero: usize,
    pub frame: Arc<Frame>,
    /// The combinations that show it, on the cell doubled about its centre.
    pub rows: Vec<Vec<f64>>,
}

/// A slot that is in neither list is an open cell.
#[derive(Default)]
pub struct Trace {
    pub sweeps: Vec<(Arc<Frame>, Vec<Entry>)>,
    pub covers: Vec<Cover>,
    pub bytes: usize,
}

impl Trace {
    pub fn add(&mut self, frame: &Arc<Frame>, entries: Vec<Entry>) {
        let witness = size_of::<Slab>() + 16 + 8 * frame.equations.program.n;
        self.bytes +=
            entries.iter().map(|entry| size_of::<Entry>() + (entry.slabs.len() + 1) * witness).sum::<usize>();
        self.sweeps.push((frame.clone(), entries));
    }
}
