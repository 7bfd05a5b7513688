//! For n = 1: places along the circle or the line, and heights in pixels above it.

use super::{V3, View};
use crate::render::display::{Figure, Xy, lerp, plane_distance, toward};

impl View {
    pub fn circle_point(angle: f64) -> V3 {
        V3::new(angle.cos(), angle.sin(), 0.0)
    }

    pub fn circle_angle(v: &V3) -> f64 {
        v.y.atan2(v.x)
    }

    /// The pixel at a height above v: outwards from the circle, or up from the line.
    pub fn above(&self, v: &V3, height: f64) -> Xy {
        let normal = [(1.0 - self.eye) * v.y, -lerp(v.x, 1.0, self.eye)];
        toward(self.pixel(v), normal, height / plane_distance(normal, [0.0; 2]).max(1e-300))
    }

    /// The line at one height from one angle to another.
    pub fn offset_curve(&self, from: f64, to: f64, height: f64) -> Vec<Xy> {
        let curve = |t: f64| self.above(&Self::circle_point(lerp(from, to, t)), height);
        let mut pixels = vec![curve(0.0)];
        self.flatten_curve(&curve, 1 + (4.0 * (to - from).abs()) as usize, &mut pixels);
        pixels
    }

    /// The ribbon between two angles and two heights, if it can be seen.
    pub fn ribbon(&self, from: f64, to: f64, [low, high]: [f64; 2]) -> Option<Figure> {
        let ring =
            self.clip_ring([self.offset_curve(from, to, low), self.offset_curve(to, from, high)].concat());
        (ring.len() > 2).then(|| Figure::polygon(ring))
    }

    /// Increasing angles that cover what is in sight, about two pixels apart.
    pub fn circle_samples(&self) -> Vec<f64> {
        if self.eye == 1.0 {
            let columns = (0.5 * self.size[0]) as u32;
            return (0..=columns + 1).map(|k| self.plane_at([2.0 * f64::from(k), 0.0])[0].atan()).collect();
        }
        let (middle, reach) = (Self::circle_angle(&self.window.0), self.window.1);
        let half = (0.5 * reach * self.scale).clamp(60.0, 900.0) as i32;
        (-half..=half).map(|k| middle + reach * f64::from(k) / f64::from(half)).collect()
    }
}
