//! Boxes on the faces of the cube, as the paper's snapshots list them.

use crate::count::paper::snapshot::Boxes;
use crate::sphere::Point;

/// Each box's lower and upper corner.
pub(crate) fn corners(cells: &Boxes, coordinates: usize) -> impl Iterator<Item = (&[f64], &[f64])> {
    cells.lower.chunks(coordinates).zip(cells.upper.chunks(coordinates))
}

/// Far fewer boxes with the same union: along each axis in turn, those that share a whole side become one.
pub(super) fn fused(cells: &Boxes, coordinates: usize) -> Boxes {
    let mut boxes: Vec<_> =
        corners(cells, coordinates).map(|(lower, upper)| (Point::new(lower), Point::new(upper))).collect();
    for axis in 0..coordinates {
        let across = |&(lower, upper): &(Point, Point)| {
            (0..coordinates).filter(move |&j| j != axis).map(move |j| (lower[j], upper[j]))
        };
        boxes.sort_unstable_by(|a, b| {
            across(a)
                .partial_cmp(across(b))
                .unwrap_or(std::cmp::Ordering::Equal)
                .then(a.0[axis].total_cmp(&b.0[axis]))
        });
        boxes.dedup_by(|next, kept| {
            let joins = kept.1[axis] >= next.0[axis] && across(kept).eq(across(next));
            if joins {
                kept.1[axis] = kept.1[axis].max(next.1[axis]);
            }
            joins
        });
    }
    boxes.into_iter().collect()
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
