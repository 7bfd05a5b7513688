//! The grid of mesh η = 2⁻ᵏ on the cube ‖y‖∞ = 1, which φ(y) = y / ‖y‖ carries to the sphere.
//!
//! Of each antipodal pair we name the point whose first coordinate of size 1 is +1; that coordinate
//! is its *face*. A *cell* is named by its lowest corner y, and is the part of y + [0, η)ⁿ on y's
//! face. The cells of a level hold every ray once, and a cell's only grid point is its corner. All
//! coordinates are dyadic, so `f64` holds them exactly.

use std::f64::consts::{PI, SQRT_2};

use super::{Cap, Point, chord, norm};
use crate::numeric::Real;

/// η = 2⁻ᵏ.
pub(crate) fn mesh(level: u32) -> f64 {
    f64::from_bits(u64::from(1023 - level.min(1022)) << 52)
}

/// The least k ≥ 1 with 2⁻ᵏ below the paper's first mesh, 2√2 / (π√(n+1)).
pub(crate) fn first_level(n: usize) -> u32 {
    let first_mesh = 2.0 * SQRT_2 / (PI * ((n + 1) as f64).sqrt());
    (-first_mesh.log2()).ceil().max(1.0) as u32
}

/// The size of the whole grid, (s+1)ⁿ⁺¹ − (s−1)ⁿ⁺¹ for s = 2/η, or `u128::MAX` if that is less.
pub(crate) fn grid_points(n: usize, level: u32) -> u128 {
    let side = 2u128.saturating_pow(level + 1);
    let face = |before: u32| {
        let after = n as u32 - before;
        (side - 1).saturating_pow(before).saturating_mul(side.saturating_add(1).saturating_pow(after))
    };
    (0..=n as u32).map(face).fold(0, u128::saturating_add).saturating_mul(2)
}

#[inline]
pub(crate) fn face(corner: &[f64]) -> usize {
    corner.iter().position(|&y| y == 1.0).expect("a corner lies on a face")
}

/// Whether the corner names its antipodal pair. If not, it is on an edge and an earlier face has it.
#[inline(always)]
pub(crate) fn owns_corner<V: Real>(corner: &[V]) -> V::Mask {
    let mut is_owned = corner[0].mask(false);
    for &y in corner.iter().rev() {
        is_owned = y.equals(y.all(1.0)) | (is_owned & !y.equals(y.all(-1.0)));
    }
    is_owned
}

/// The cells of level 0 on a face: a coordinate before it starts at −1 or 0, and one after it also at 1.
fn coarsest_on_face(n: usize, face: usize) -> u64 {
    2u64.pow(face as u32) * 3u64.pow((n - face) as u32)
}

/// The number of cells of level 0.
pub(crate) fn coarsest_cells(n: usize) -> u64 {
    (0..=n).map(|face| coarsest_on_face(n, face)).sum()
}

/// The corner of one of them.
pub(crate) fn coarsest_cell(n: usize, mut index: u64) -> Point {
    let mut face = 0;
    while index >= coarsest_on_face(n, face) {
        index -= coarsest_on_face(n, face);
        face += 1;
    }
    Point::from_fn(n + 1, |j| {
        if j == face {
            return 1.0;
        }
        let choices = if j < face { 2 } else { 3 };
        let digit = index % choices;
        index /= choices;
        digit as f64 - 1.0
    })
}

/// The dimension of a cell: a coordinate that is 1 stays 1 all over it.
#[inline]
pub(crate) fn dimension(corner: &[f64]) -> usize {
    corner.iter().filter(|&&y| y < 1.0).count()
}

/// A cell splits into 2^[`dimension`] *parts* of half its side, numbered from the one at its own corner.
/// This gives each coordinate of the corner, and the bit of a part's number that moves it; 0 if none does.
#[inline(always)]
pub(crate) fn part_bits(corner: &[f64]) -> impl Iterator<Item = (f64, u16)> {
    corner.iter().scan(1u16, |next, &low| {
        let bit = if low < 1.0 { *next } else { 0 };
        *next += bit;
        Some((low, bit))
    })
}

/// The corner of a part, whose side is `mesh`.
#[inline(always)]
pub(crate) fn part(corner: &[f64], mesh: f64, number: u16) -> impl Iterator<Item = f64> {
    part_bits(corner).map(move |(low, bit)| low + mesh * f64::from(number & bit != 0))
}

/// The corner opposite the lowest.
pub(crate) fn far_corner(corner: &[f64], mesh: f64) -> Point {
    Point::from_fn(corner.len(), |j| (corner[j] + mesh).min(1.0))
}

/// The greatest angle from φ(y) to φ(z), for y and z on one face with ‖y − z‖ ≤ `length`: along the
/// segment, φ shrinks lengths by the norm at least.
#[inline]
pub(crate) fn angle_within(y: &[f64], length: f64) -> f64 {
    angle_at_norm(norm(y), length)
}

/// The same, given ‖y‖.
#[inline(always)]
fn angle_at_norm<V: Real>(norm: V, length: V) -> V {
    length / norm.all(1.0).at_least(norm - length) * (1.0 + 1e-14)
}

/// A cap that holds the image of the cell at the corner y. Writes its centre φ(y), and returns its radius.
#[inline(always)]
pub(crate) fn cell_cap<V: Real>(y: &[V], mesh: f64, centre: &mut [V]) -> V {
    let (zero, one) = (y[0].all(0.0), y[0].all(1.0));
    let (mut square, mut dimension) = (zero, zero);
    for &y in y {
        square = square + y * y;
        dimension = dimension + V::select(y.is_below(one), one, zero);
    }
    let norm = square.sqrt();
    for (x, &y) in centre.iter_mut().zip(y) {
        *x = y / norm;
    }
    angle_at_norm(norm, dimension.sqrt() * mesh)
}

/// A cap that holds the image of a box on one face.
pub(crate) fn cap_around(lower: &[f64], upper: &[f64]) -> Cap {
    let middle = Point::from_fn(lower.len(), |j| 0.5 * (lower[j] + upper[j]));
    let radius = angle_within(&middle, 0.5 * chord(lower, 1.0, upper)) + 4.0 * f64::EPSILON;
    Cap { centre: Point::unit(&middle), radius }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::sphere::distance;

    /// The cells of side `mesh` that make up a cell of twice that side.
    fn parts(corner: Point, mesh: f64) -> impl Iterator<Item = Point> {
        (0..1 << dimension(&corner))
            .map(move |index| Point::new(&part(&corner, mesh, index).collect::<Vec<_>>()))
    }

    fn cells(n: usize, level: u32) -> Vec<Point> {
        let coarsest = (0..coarsest_cells(n)).map(|index| coarsest_cell(n, index)).collect();
        (1..=level).fold(coarsest, |parents, k| parents.iter().flat_map(|&y| parts(y, mesh(k))).collect())
    }

    #[test]
    fn corners_and_their_antipodes_are_the_grid_once_over() {
        for (n, level) in [(1, 4), (2, 3), (3, 2), (4, 1)] {
            let mut seen = BTreeSet::new();
            for y in cells(n, level).iter().filter(|y| owns_corner(y)) {
                assert_eq!(y.iter().fold(0.0, |most, c| c.abs().max(most)), 1.0);
                for sign in [1.0, -1.0] {
                    assert!(
                        seen.insert(y.iter().map(|c| (sign * c / mesh(level)) as i64).collect::<Vec<_>>())
                    );
                }
            }
            assert_eq!(seen.len() as u128, grid_points(n, level));
        }
    }

    #[test]
    fn sizes_and_first_levels() {
        assert_eq!(grid_points(2, 11), 100_663_298);
        assert_eq!(grid_points(3, 10), 68_719_493_120);
        assert_eq!(grid_points(2, 50), 24 * (1 << 100) + 2);
        assert_eq!(grid_points(9, 40), u128::MAX);
        assert_eq!([1, 2, 3, 11, 12].map(first_level), [1, 1, 2, 2, 3]);
    }

    #[test]
    fn caps_hold_their_cells() {
        for y in &cells(3, 2) {
            let cap = cap_around(y, &far_corner(y, 0.25));
            for z in parts(*y, 0.25) {
                assert!(distance(&cap.centre, &Point::unit(&z)) <= cap.radius);
                assert!(distance(&Point::unit(y), &Point::unit(&z)) <= angle_within(y, 0.25 * 3f64.sqrt()));
            }
        }
    }
}
