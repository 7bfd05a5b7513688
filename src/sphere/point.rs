//! Points, distances and the exponential map.

use std::fmt;
use std::ops::{Deref, DerefMut, Neg};

use crate::poly::MAX_COORDINATES;

/// A vector of ℝⁿ⁺¹ that needs no allocation. It reads as a slice.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Point {
    coordinates: [f64; MAX_COORDINATES],
    len: usize,
}

impl Point {
    pub fn new(coordinates: &[f64]) -> Self {
        Self::from_fn(coordinates.len(), |j| coordinates[j])
    }

    #[inline]
    pub fn from_fn(len: usize, mut coordinate: impl FnMut(usize) -> f64) -> Self {
        let mut point = Self { coordinates: [0.0; MAX_COORDINATES], len };
        for (j, slot) in point.iter_mut().enumerate() {
            *slot = coordinate(j);
        }
        point
    }

    /// The paper's φ: y / ‖y‖.
    pub fn unit(y: &[f64]) -> Self {
        let length = norm(y);
        Self::from_fn(y.len(), |j| y[j] / length)
    }

    /// Whichever of ±self is nearer to `other`.
    pub fn facing(self, other: &[f64]) -> Self {
        if dot(&self, other) < 0.0 { -self } else { self }
    }
}

impl Deref for Point {
    type Target = [f64];

    #[inline]
    fn deref(&self) -> &[f64] {
        &self.coordinates[..self.len]
    }
}

impl DerefMut for Point {
    #[inline]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.coordinates[..self.len]
    }
}

impl Neg for Point {
    type Output = Self;

    /// Subtracts from 0, so that no -0 reaches a report.
    fn neg(self) -> Self {
        Self::from_fn(self.len, |j| 0.0 - self[j])
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.deref().fmt(formatter)
    }
}

#[inline]
pub(crate) fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(a, b)| a * b).sum()
}

#[inline]
pub(crate) fn norm(x: &[f64]) -> f64 {
    dot(x, x).sqrt()
}

/// ‖x − sign·y‖.
#[inline]
pub(crate) fn chord(x: &[f64], sign: f64, y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(a, b)| (a - sign * b) * (a - sign * b)).sum::<f64>().sqrt()
}

/// The chord from x to the nearer of ±y, which is at most the angle.
#[inline]
pub(crate) fn ray_chord(x: &[f64], y: &[f64]) -> f64 {
    chord(x, dot(x, y).signum(), y)
}

/// The angle between unit vectors. Unlike arccos⟨x, y⟩, this keeps the digits of small angles.
pub(crate) fn distance(x: &[f64], y: &[f64]) -> f64 {
    2.0 * chord(x, 1.0, y).atan2(chord(x, -1.0, y))
}

/// The angle from x to the nearer of ±y.
pub(crate) fn ray_distance(x: &[f64], y: &[f64]) -> f64 {
    let (minus, plus) = (chord(x, 1.0, y), chord(x, -1.0, y));
    2.0 * minus.min(plus).atan2(minus.max(plus))
}

/// exp_x(h) = cos‖h‖ x + sin‖h‖ h / ‖h‖, for h tangent at x.
pub(crate) fn exp(x: &[f64], h: &[f64]) -> Point {
    let angle = norm(h);
    if angle == 0.0 {
        return Point::new(x);
    }
    let (sin, cos) = angle.sin_cos();
    Point::unit(&Point::from_fn(x.len(), |j| cos * x[j] + sin / angle * h[j]))
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn distance_inverts_exp_at_every_scale() {
        let x = [0.6, 0.0, 0.8];
        for angle in [1e-300_f64.sqrt(), 1e-12, 1e-8, 0.3, 3.0, PI - 1e-9] {
            let y = exp(&x, &[0.0, angle, 0.0]);
            assert!((distance(&x, &y) / angle - 1.0).abs() < 1e-8, "{angle}");
            assert!((ray_distance(&x, &y) - angle.min(PI - angle)).abs() < 1e-14);
        }
        assert_eq!(*exp(&x, &[0.0; 3]), x);
    }
}
