//! Multistart Newton: iterates from open cells, so that a run which cannot finish still proves some zeros.

use crate::count::adaptive::cells::cell::{self, Cell, CutGrid, Side};
use crate::count::adaptive::equations::LocalChart;
use crate::count::adaptive::prune::kernel::{Analysis, Goal, InstructionSet};
use crate::count::adaptive::prune::krawczyk::{self, KrawczykProof};
use crate::numeric::power_of_two;

/// Enough to wander for a while, and then converge.
const NEWTON_STEPS: usize = 16;
/// A point with a larger coordinate has left its face, and is dropped.
const FARTHEST: f64 = 2.0;
/// The radii of the boxes tried about the last point: the second is for a zero with close neighbours.
const RADII: [f64; 2] = [power_of_two(-12), power_of_two(-22)];

/// The zeros that are reached from the cells' centres and proved, with repeats.
pub fn newton(instruction_set: InstructionSet, chart: &LocalChart, starts: &[Cell]) -> Vec<KrawczykProof> {
    let (mut kernel, mut analysis) = (instruction_set.kernel(&chart.equations), Analysis::default());
    let radius = vec![RADII[0]; chart.equations.program.n];
    let mut proofs = Vec::new();
    for chunk in starts.chunks(kernel.lanes()) {
        let mut points: Vec<Vec<f64>> =
            chunk.iter().map(|start| start.sides.iter().copied().map(cell::centre).collect()).collect();
        for _ in 0..NEWTON_STEPS {
            points.iter().enumerate().for_each(|(lane, point)| kernel.load(lane, point, &radius));
            kernel.examine(Goal::Existence);
            for (lane, point) in points.iter_mut().enumerate() {
                kernel.read(lane, &mut analysis);
                point.iter_mut().zip(&analysis.krawczyk).for_each(|(x, row)| *x -= RADII[0] * row.offset);
            }
            points.retain(|point| point.iter().all(|x| x.abs() <= FARTHEST));
        }
        for radius in RADII {
            let side =
                |&x: &f64| [x - radius, x + radius].map(|end| CutGrid::of([-radius, radius]).floor(end));
            let boxes: Vec<Vec<Side>> = points.iter().map(|point| point.iter().map(side).collect()).collect();
            let cells: Vec<_> = boxes.iter().map(|sides| Cell { sides, id: 0 }).collect();
            let mut attempts = krawczyk::prove(&mut *kernel, &cells).into_iter();
            points.retain(|_| attempts.next().flatten().map(|proof| proofs.push(proof)).is_none());
        }
    }
    proofs
}
