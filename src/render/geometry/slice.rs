//! Great 2-spheres of Sⁿ.

use nalgebra::{UnitQuaternion, Vector3};

use crate::sphere::{Point, dot, norm};

/// Coordinates in a slice: towards the viewer, to the right, and up.
pub(crate) type V3 = Vector3<f64>;

/// A vector this short after projection is taken to be dependent on the others.
const DEPENDENT: f64 = 1e-6;

/// The unit sphere of the span of three orthonormal vectors. For n = 2 that is all of S². For n = 1
/// the third vector is 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slice {
    pub basis: [Point; 3],
}

pub(super) fn axis(coordinates: usize, index: usize) -> Point {
    Point::from_fn(coordinates, |j| f64::from(j == index))
}

/// Extends an orthonormal list by Gram-Schmidt, with each candidate that is independent of it.
fn extend(basis: &mut Vec<Point>, candidates: impl IntoIterator<Item = Point>, until: usize) {
    for mut vector in candidates {
        if basis.len() >= until {
            return;
        }
        // The second pass removes what rounding left of the first.
        for known in basis.iter().chain(basis.iter()) {
            let along = dot(&vector, known);
            vector.iter_mut().zip(known.iter()).for_each(|(v, k)| *v -= along * k);
        }
        if norm(&vector) > DEPENDENT {
            basis.push(Point::unit(&vector));
        }
    }
}

impl Slice {
    /// The span of the first independent vectors, completed by the axes X0, X1, …
    pub fn spanned(coordinates: usize, vectors: impl IntoIterator<Item = Point>) -> Self {
        let mut basis = Vec::new();
        extend(&mut basis, vectors.into_iter().chain((0..coordinates).map(|j| axis(coordinates, j))), 3);
        Self { basis: [0, 1, 2].map(|k| basis.get(k).copied().unwrap_or(axis(coordinates, coordinates))) }
    }

    /// From three vectors one after another, as a link has them. Whatever they are, this is a slice.
    pub fn from_flat(coordinates: usize, flat: &[f64]) -> Self {
        let fits = coordinates > 3 && flat.len() == 3 * coordinates && flat.iter().all(|x| x.abs() <= 2.0);
        Self::spanned(coordinates, flat.chunks(coordinates).filter(|_| fits).map(Point::new))
    }

    pub fn to_flat(self) -> Vec<f64> {
        self.basis.iter().flat_map(|vector| vector.iter().copied()).collect()
    }

    /// n + 1.
    pub fn coordinates(&self) -> usize {
        self.basis[0].len()
    }

    /// The slices that hold the first three independent points: one, or one for each way of
    /// completing them by X0 and another direction.
    pub fn through(coordinates: usize, points: &[Point]) -> impl Iterator<Item = Self> {
        let mut held = Vec::new();
        extend(&mut held, points.iter().copied(), 3);
        // Along an axis, the traces of sparse equations tend to coincide.
        let skew = Point::from_fn(coordinates, |j| (2.2 * j as f64).sin());
        let others = (1..coordinates).map(move |j| axis(coordinates, j));
        let choices = if held.len() == 3 { 1 } else { coordinates };
        std::iter::once(skew).chain(others).take(choices).map(move |last| {
            Self::spanned(coordinates, held.iter().copied().chain([axis(coordinates, 0), last])).upright()
        })
    }

    /// The same sphere, facing X0 and lined up with the other axes as far as it can be.
    fn upright(&self) -> Self {
        let shadows =
            (0..self.coordinates()).map(|j| self.embed(&self.project(&axis(self.coordinates(), j))));
        Self::spanned(self.coordinates(), shadows.chain(self.basis))
    }

    /// A slice that faces x and is otherwise as like this one as it can be.
    pub fn facing(&self, x: &[f64]) -> Self {
        if self.coordinates() == 2 {
            return Self { basis: [Point::new(x), Point::new(&[-x[1], x[0]]), self.basis[2]] };
        }
        let [_, right, up] = self.turned(&turning(&self.project(x), &V3::x())).basis;
        Self::spanned(self.coordinates(), [Point::new(x), right, up])
    }

    /// The same sphere, in which the point that had coordinates v has coordinates `rotation` · v.
    pub fn turned(&self, rotation: &UnitQuaternion<f64>) -> Self {
        Self {
            basis: [V3::x(), V3::y(), V3::z()].map(|v| self.embed(&rotation.inverse_transform_vector(&v))),
        }
    }

    /// An orthonormal basis of the n − 2 directions out of the slice.
    pub fn normals(&self) -> Vec<Point> {
        let (mut basis, coordinates) = (self.basis.to_vec(), self.coordinates());
        extend(&mut basis, (0..coordinates).map(|j| axis(coordinates, j)), coordinates);
        basis.split_off(3)
    }

    /// Turns the first vector towards a normal. From the axes X0, X1, X2 of S³ this gives the parallel
    /// planes z = tan(angle), which sweep the whole sphere in half a turn.
    pub fn swept(&self, normal: usize, angle: f64) -> Self {
        let Some(normal) = self.normals().get(normal).copied() else { return *self };
        let ((sin, cos), [front, right, up]) = (angle.sin_cos(), self.basis);
        Self { basis: [Point::from_fn(front.len(), |j| cos * front[j] + sin * normal[j]), right, up] }
    }

    #[inline]
    pub fn project(&self, x: &[f64]) -> V3 {
        V3::new(dot(&self.basis[0], x), dot(&self.basis[1], x), dot(&self.basis[2], x))
    }

    #[inline]
    pub fn embed(&self, v: &V3) -> Point {
        let [front, right, up] = &self.basis;
        Point::from_fn(front.len(), |j| v.x * front[j] + v.y * right[j] + v.z * up[j])
    }

    /// The point of the slice nearest to the unit vector x, and sin δ for their distance δ.
    #[inline]
    pub fn foot(&self, x: &[f64]) -> (V3, f64) {
        let v = self.project(x);
        if x.len() <= 3 {
            return (v, 0.0);
        }
        let [front, right, up] = self.basis.each_ref().map(|vector| &vector[..x.len()]);
        let rest = (0..x.len()).map(|j| x[j] - v.x * front[j] - v.y * right[j] - v.z * up[j]);
        let off = rest.map(|part| part * part).sum::<f64>().sqrt();
        (v.try_normalize(0.0).unwrap_or_else(V3::x), off.min(1.0))
    }

    /// The angle from x to the slice.
    pub fn distance(&self, x: &[f64]) -> f64 {
        self.foot(x).1.asin()
    }

    /// The cap in which a ball of radius r < π/2 cuts the slice. Its radius r' has
    /// cos r' = cos r / cos δ, or without cancellation tan r' = √(sin² r − sin² δ) / cos r.
    #[inline]
    pub fn cut(&self, centre: &[f64], radius: f64) -> Option<(V3, f64)> {
        let (foot, off) = self.foot(centre);
        if off == 0.0 {
            return Some((foot, radius));
        }
        if off >= radius {
            return None;
        }
        let (sin, cos) = radius.sin_cos();
        (off < sin).then(|| (foot, ((sin - off) * (sin + off)).sqrt().atan2(cos)))
    }

    /// The corners of the convex polygon in which the rays through a box cut the slice; none if they
    /// miss it. Some coordinate of the box has `lower = upper = 1`.
    pub fn section(&self, lower: &[f64], upper: &[f64]) -> Vec<V3> {
        let Some(face) = (0..lower.len()).find(|&j| lower[j] == 1.0 && upper[j] == 1.0) else {
            return Vec::new();
        };
        if lower.len() == 3 {
            let (a, b) = ((face + 1) % 3, (face + 2) % 3);
            let corner = |(first, second): (&[f64], &[f64])| {
                let mut y = V3::repeat(1.0);
                (y[a], y[b]) = (first[a], second[b]);
                self.project((y / y.amax()).as_slice()).normalize()
            };
            return [(lower, lower), (upper, lower), (upper, upper), (lower, upper)].map(corner).to_vec();
        }
        let row = |j: usize| V3::new(self.basis[0][j], self.basis[1][j], self.basis[2][j]);
        let Some(front) = row(face).try_normalize(1e-12) else { return Vec::new() };
        // The hemisphere y_face ≥ 0 is two lunes; but no box reaches its rim, so a wide square will do.
        let reach = 2.0 * lower.iter().zip(upper).map(|(l, u)| l.abs().max(u.abs())).sum::<f64>();
        let (right, up) = tangents(&front);
        let square = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
        let mut corners = square.map(|(a, b)| front + (right * a + up * b) * reach.min(1e9)).to_vec();
        for j in (0..lower.len()).filter(|&j| j != face) {
            for side in [row(j) - row(face) * lower[j], row(face) * upper[j] - row(j)] {
                corners = clip(&corners, |v| side.dot(v), |a, b, t| a.lerp(b, t));
            }
        }
        corners.iter().map(V3::normalize).collect()
    }
}

/// The part of a polygon where the affine function `height` is not negative (Sutherland and Hodgman).
pub(super) fn clip<T: Copy>(
    ring: &[T],
    height: impl Fn(&T) -> f64,
    mix: impl Fn(&T, &T, f64) -> T,
) -> Vec<T> {
    let mut kept = Vec::with_capacity(ring.len() + 1);
    for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let (a, b) = (height(from), height(to));
        if a >= 0.0 {
            kept.push(*from);
        }
        if (a >= 0.0) != (b >= 0.0) {
            kept.push(mix(from, to, a / (a - b)));
        }
    }
    kept
}

/// Two unit vectors that complete the unit vector v to an orthonormal basis.
pub(crate) fn tangents(v: &V3) -> (V3, V3) {
    let first = v.cross(&if v.z.abs() < 0.9 { V3::z() } else { V3::y() }).normalize();
    (first, v.cross(&first))
}

/// The least rotation that takes the direction `from` to `to`, accurate for tiny angles too.
pub(super) fn turning(from: &V3, to: &V3) -> UnitQuaternion<f64> {
    let normal = from.cross(to);
    let angle = normal.norm().atan2(from.dot(to));
    rotation(&(normal.try_normalize(0.0).unwrap_or_else(V3::z) * angle))
}

/// The rotation about a vector by its length. nalgebra's own rounds the tiny ones to nothing.
pub(super) fn rotation(vector: &V3) -> UnitQuaternion<f64> {
    UnitQuaternion::from_scaled_axis_eps(*vector, 0.0)
}
