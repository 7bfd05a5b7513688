//! When to try Newton's method, and from which cells.

use crate::count::adaptive::equations::{LocalChart, Work};
use crate::count::adaptive::open_cells::WorkList;
use crate::count::adaptive::prune::kernel::InstructionSet;
use crate::count::adaptive::prune::krawczyk::KrawczykProof;
use crate::count::adaptive::zeros::multistart;

/// A quarter of a second. Most runs end sooner, and find their zeros without it.
const FIRST_ATTEMPT: Work = 1 << 31;
/// One start for the work of this many cells keeps an attempt to about a hundredth of the work so far.
const CELLS_A_START: Work = 2048;
/// And this keeps it short, as it cannot be interrupted.
const MOST_STARTS: u64 = 2048;

/// Makes an attempt each time that the run's work has doubled.
pub struct NewtonStarts {
    due_at: Work,
}

impl NewtonStarts {
    pub fn new() -> Self {
        Self { due_at: FIRST_ATTEMPT }
    }

    /// If an attempt is due after `spent`, starts from cells of each list, and hands on each proof.
    pub fn attempt(
        &mut self,
        instruction_set: InstructionSet,
        spent: Work,
        lists: &[&WorkList],
        mut on_proof: impl FnMut(&LocalChart, KrawczykProof),
    ) {
        if spent < self.due_at {
            return;
        }
        self.due_at = spent.saturating_mul(2);
        for list in lists {
            let Some(batch) = list.batches().first() else { continue };
            let count =
                (spent / (CELLS_A_START * batch.chart.cell_work())).min(MOST_STARTS) as usize / lists.len();
            let starts: Vec<_> = list.sample(count.max(1)).filter(|(chart, _)| chart.is_of_face()).collect();
            for on_face in starts.chunk_by(|a, b| a.0.face == b.0.face) {
                let (chart, cells) = (on_face[0].0, on_face.iter().map(|start| start.1).collect::<Vec<_>>());
                for proof in multistart::newton(instruction_set, chart, &cells) {
                    on_proof(chart, proof);
                }
            }
        }
    }
}
