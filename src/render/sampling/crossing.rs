//! Equations near one point, for views so small that rounding would hide their curves.
//!
//! Where a curve crosses itself, its equation grows as the square of the distance, and within 10⁻⁸ rad it is
//! smaller than its rounding errors. There the curve is traced from the equation's Taylor polynomial of degree
//! 2 about the crossing, whose coefficients are differences over a far longer step.

use nalgebra::{Matrix2, Vector2};

use crate::alpha::FloatSystem;
use crate::render::geometry::{V3, View, tangents};

/// In a view of a smaller radius, terms of degree 3 move a curve by far less than a pixel.
const LARGEST_VIEW: f64 = 1e-5;
/// The step of the differences, times the degree. Their error, of order 4 in it, is about that of rounding.
const STEP: f64 = 1e-3;
/// A critical value that is smaller than this cannot be told from 0, for an equation of norm 1.
const ROUNDING: f64 = 2e-15;
/// A Hessian with a smaller determinant may be singular.
const LEAST_DETERMINANT: f64 = 1e-9;

/// An equation near a point at which its curve crosses itself.
pub(super) struct Crossing {
    /// Two tangents at the middle of the view, and that point.
    frame: [V3; 3],
    at: Vector2<f64>,
    hessian: Matrix2<f64>,
}

impl Crossing {
    /// The crossing of one equation's curve with itself, if the view is a small one of such a point.
    pub fn find(system: &FloatSystem, equation: usize, view: &View) -> Option<Self> {
        let (middle, radius) = view.window;
        if radius > LARGEST_VIEW {
            return None;
        }
        let ((right, up), step) = (tangents(&middle), STEP / system.degree() as f64);
        let f = |u: Vector2<f64>| {
            let mut values = vec![0.0; system.dimension()];
            system.values(&view.slice.embed(&(middle + right * u.x + up * u.y)), &mut values);
            values[equation]
        };
        let value = f(Vector2::zeros());
        // The first and second derivatives along a direction, by central differences.
        let along = |u: Vector2<f64>| {
            let [a, b, c, d] = [-2.0, -1.0, 1.0, 2.0].map(|k| f(u * (k * step)));
            [
                (8.0 * (c - b) - (d - a)) / (12.0 * step),
                (16.0 * (c + b) - (d + a) - 30.0 * value) / (12.0 * step * step),
            ]
        };
        let ([fx, fxx], [fy, fyy], [_, diagonal]) =
            (along(Vector2::x()), along(Vector2::y()), along(Vector2::repeat(1.0)));
        let fxy = 0.5 * (diagonal - fxx - fyy);
        let determinant = fxx * fyy - fxy * fxy;
        let at = Vector2::new(fxy * fy - fyy * fx, fxy * fx - fxx * fy) / determinant;
        let is_crossing =
            determinant < -LEAST_DETERMINANT && at.norm() < LARGEST_VIEW && f(at).abs() < ROUNDING;
        is_crossing.then(|| Self {
            frame: [right, up, middle],
            at,
            hessian: Matrix2::new(fxx, fxy, fxy, fyy),
        })
    }

    /// The equation at a point of the slice.
    pub fn value(&self, v: &V3) -> f64 {
        let [right, up, middle] = &self.frame;
        let u = Vector2::new(right.dot(&(v - middle)), up.dot(&(v - middle))) - self.at;
        0.5 * u.dot(&(self.hessian * u))
    }
}
