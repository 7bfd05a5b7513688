//! The record of a subdivision, from which a certificate is made.

use std::sync::Arc;

use crate::count::adaptive::equations::LocalChart;
use crate::count::adaptive::prune::witness::{SlabWitness, Witness};
use crate::count::adaptive::zeros::CoveredCell;

/// Roughly what the allocator adds to each list of multipliers.
const ALLOCATION_BYTES: usize = 16;

/// A cell that is in neither list is open.
#[derive(Default)]
pub struct Trace {
    /// The witnesses of each batch, with their chart.
    pub batches: Vec<(Arc<LocalChart>, Vec<Witness>)>,
    pub covered: Vec<CoveredCell>,
    pub bytes: usize,
}

impl Trace {
    pub fn add(&mut self, chart: Arc<LocalChart>, witnesses: Vec<Witness>, covered: Vec<CoveredCell>) {
        let slab = size_of::<SlabWitness>() + ALLOCATION_BYTES + size_of::<f64>() * chart.equations.program.n;
        let bytes = |witness: &Witness| size_of::<Witness>() + (witness.slabs.len() + 1) * slab;
        self.bytes += witnesses.iter().map(bytes).sum::<usize>();
        self.batches.push((chart, witnesses));
        self.covered.extend(covered);
    }
}
