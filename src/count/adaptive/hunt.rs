//! Newton's method from open cells, so that a run which cannot finish still proves some zeros.

use super::cell::{self, Cell, Grid, Side};
use super::frame::Frame;
use super::isolate::{Isolation, isolate};
use super::kernel::{Finding, Instructions};
use crate::numeric::power_of_two;

const NEWTON_STEPS: usize = 16;
/// The radii of the boxes tried about the last point.
const RADII: [f64; 2] = [power_of_two(-12), power_of_two(-22)];

/// The zeros that are reached from the cells' centres and proved, with repeats.
pub fn hunt(instructions: Instructions, frame: &Frame, starts: &[Cell]) -> Vec<Isolation> {
    let (mut kernel, mut finding) = (instructions.kernel(&frame.equations), Finding::default());
    let radius = vec![RADII[0]; frame.equations.program.n];
    let mut isolations = Vec::new();
    for chunk in starts.chunks(kernel.lanes()) {
        let mut points: Vec<Vec<f64>> =
            chunk.iter().map(|start| start.sides.iter().copied().map(cell::centre).collect()).collect();
        for _ in 0..NEWTON_STEPS {
            points.iter().enumerate().for_each(|(lane, point)| kernel.load(lane, point, &radius));
            kernel.examine(true);
            for (lane, point) in points.iter_mut().enumerate() {
                kernel.read(lane, &mut finding);
                point.iter_mut().zip(&finding.newton).for_each(|(x, row)| *x -= RADII[0] * row.offset);
            }
            points.retain(|point| point.iter().all(|x| x.abs() <= 2.0));
        }
        for radius in RADII {
            let side = |&x: &f64| [x - radius, x + radius].map(|end| Grid::of([-radius, radius]).floor(end));
            let boxes: Vec<Vec<Side>> = points.iter().map(|point| point.iter().map(side).collect()).collect();
            let cells: Vec<_> = boxes.iter().map(|sides| Cell { sides, slot: 0 }).collect();
            let mut proofs = isolate(&mut *kernel, &cells).into_iter();
            points.retain(|_| proofs.next().flatten().map(|isolation| isolations.push(isolation)).is_none());
        }
    }
    isolations
}
