//! Boxes on the faces of the cube, as the paper's snapshots list them.

use std::cmp::Ordering;

use crate::count::paper::snapshot::Boxes;
use crate::sorting::Sorting;
use crate::sphere::Point;

/// Each box's lower and upper corner.
pub(crate) fn corners(cells: &Boxes, coordinates: usize) -> impl Iterator<Item = (&[f64], &[f64])> {
    cells.lower.chunks(coordinates).zip(cells.upper.chunks(coordinates))
}

/// Far fewer boxes with the same union: along each axis in turn, those that share a whole side become one.
pub(super) fn fused(cells: &Boxes, coordinates: usize) -> Boxes {
    let (lower, mut upper) = (&cells.lower, cells.upper.clone());
    // A box is named by where its coordinates start, which is quick to sort.
    let mut boxes: Vec<usize> = (0..lower.len()).step_by(coordinates).collect();
    for axis in 0..coordinates {
        let across = |upper: &[f64], a: usize, b: usize| {
            let side = |start: usize, j: usize| (lower[start + j], upper[start + j]);
            let differing = (0..coordinates).find(|&j| j != axis && side(a, j) != side(b, j));
            differing.and_then(|j| side(a, j).partial_cmp(&side(b, j))).unwrap_or(Ordering::Equal)
        };
        boxes.order_by(|&a, &b| across(&upper, a, b).then(lower[a + axis].total_cmp(&lower[b + axis])));
        boxes.dedup_by(|&mut next, &mut kept| {
            let joins = upper[kept + axis] >= lower[next + axis] && across(&upper, kept, next).is_eq();
            if joins {
                upper[kept + axis] = upper[kept + axis].max(upper[next + axis]);
            }
            joins
        });
    }
    let corner = |numbers: &[f64], start: usize| Point::new(&numbers[start..][..coordinates]);
    boxes.into_iter().map(|start| (corner(lower, start), corner(&upper, start))).collect()
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn fusing_keeps_the_union() {
        let mut rng = SmallRng::seed_from_u64(1);
        let corner = |k: u32, shift: f64| {
            Point::new(&[1.0, (f64::from(k / 8) + shift) / 8.0, (f64::from(k % 8) + shift) / 8.0])
        };
        let chosen: Vec<u32> = (0..64).filter(|_| rng.random_bool(0.7)).collect();
        let whole = fused(&chosen.iter().map(|&k| (corner(k, 0.0), corner(k, 1.0))).collect(), 3);
        assert!(corners(&whole, 3).count() < chosen.len() / 2);
        for k in 0..64 {
            let x = corner(k, 0.5);
            let holders = corners(&whole, 3)
                .filter(|(lower, upper)| (0..3).all(|j| (lower[j]..=upper[j]).contains(&x[j])));
            assert_eq!(holders.count(), usize::from(chosen.contains(&k)));
        }
    }
}
