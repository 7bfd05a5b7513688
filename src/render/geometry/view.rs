//! Points of the sphere to pixels, and back.
//!
//! With the eye at t, the point (z, x, y) of a slice lands on (x, y) / w in the plane, where
//! w = 1 − t + tz. For n = 1 the point (z, x) lands on (x, z) / w: the circle, with X0 up, slides along
//! its rays to the affine line X0 = 1.

use std::f64::consts::PI;

use nalgebra::Matrix3;
use serde::Deserialize;

use super::slice::rotation;
use super::{Camera, Slice, V3};
use crate::render::display::{Xy, plane_distance};
use crate::sphere::Point;

/// The radius of the unit disc at zoom 1, over the shorter side of the screen.
const FILL: f64 = 0.46;
/// The longest side of a screen, in pixels. It bounds the lattices that a view can ask for.
const MAX_SIDE: f64 = 16384.0;

/// All that decides where a point lands.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Viewpoint {
    /// In CSS pixels.
    pub size: [f64; 2],
    pub camera: Camera,
    /// Three vectors one after another; ignored unless n ≥ 3.
    pub slice: Vec<f64>,
}

impl Viewpoint {
    pub fn view(&self, coordinates: usize) -> View {
        View::new(Slice::from_flat(coordinates, &self.slice), self.camera, self.size)
    }
}

/// A viewpoint, ready to project. Its camera is sanitized, and each side of `size` is at least 1.
#[derive(Clone, Debug)]
pub(crate) struct View {
    /// Turned as the camera sees it.
    pub slice: Slice,
    /// Undoes that turn.
    pub unturn: Matrix3<f64>,
    pub eye: f64,
    pub size: Xy,
    /// Pixels to a unit of the plane.
    pub scale: f64,
    pub pan: Xy,
    /// The radius in the plane of all that can be seen: the sphere's rim, or a circle off the screen.
    pub horizon: f64,
    /// The z of the points that land on the horizon.
    pub(super) horizon_depth: f64,
    /// A cap of the slice that holds all that is on the screen.
    pub window: (V3, f64),
}

impl View {
    pub fn new(slice: Slice, camera: Camera, size: Xy) -> Self {
        let Camera { eye, turn, pan, zoom } = camera.sanitized();
        let size = size.map(|side| if side >= 1.0 { side.min(MAX_SIDE) } else { 1.0 });
        let scale = zoom * FILL * size[0].min(size[1]);
        let is_circle = slice.coordinates() == 2;
        let turn = rotation(&if is_circle { V3::zeros() } else { turn.into() });
        let (slice, unturn) = (slice.turned(&turn), turn.inverse().to_rotation_matrix().into_inner());
        let reach = 0.5 * plane_distance(size, [0.0; 2]) / scale;
        let rim = if eye < 0.5 && !is_circle { (1.0 - 2.0 * eye).sqrt().recip() } else { f64::INFINITY };
        let horizon = rim.min((2.0 * (plane_distance(pan, [0.0; 2]) + reach)).max(4.0));
        let mut view =
            Self { slice, unturn, eye, size, scale, pan, horizon, horizon_depth: 0.0, window: (V3::x(), PI) };
        view.horizon_depth = if is_circle { -1.0 } else { view.lift([horizon, 0.0]).x };
        // From t = 1/2 on the projection stretches every length, as it does along the circle for n = 1.
        view.window = match (is_circle, eye) {
            (true, 0.0) => (view.lift(pan), 2.0 * reach),
            (true, 1.0) | (false, 0.5..) => (view.lift(pan), reach),
            (false, 0.0) if pan == [0.0; 2] => (V3::x(), reach.min(1.0).asin()),
            _ => (V3::x(), PI),
        };
        view.window.1 = view.window.1.min(PI);
        view
    }

    /// A stereographic close-up in which the ball about x of this radius just fits.
    pub fn close_up(parent: &Slice, x: &[f64], radius: f64, size: Xy) -> Self {
        let (eye, pan) = if x.len() == 2 { (0.0, [0.0, 1.0]) } else { (0.5, [0.0; 2]) };
        Self::new(parent.facing(x), Camera { eye, turn: [0.0; 3], pan, zoom: 1.0 / radius }, size)
    }

    /// What `scale` is at a zoom of 1.
    pub fn unit_scale(&self) -> f64 {
        FILL * self.size[0].min(self.size[1])
    }

    /// Whether n = 1.
    #[inline]
    pub fn is_circle(&self) -> bool {
        self.slice.coordinates() == 2
    }

    /// The divisor w of the projection.
    #[inline]
    pub fn weight(&self, v: &V3) -> f64 {
        1.0 - self.eye + self.eye * v.x
    }

    /// Whether v is on the visible side of the horizon.
    #[inline]
    pub fn faces(&self, v: &V3) -> bool {
        if self.is_circle() { self.weight(v) * self.horizon >= 0.5 } else { v.x >= self.horizon_depth }
    }

    /// Where v lands in the plane. What cannot be seen lands on the horizon, continuously.
    #[inline]
    pub fn to_plane(&self, v: &V3) -> Xy {
        let side = if self.is_circle() { [v.y, v.x] } else { [v.y, v.z] };
        let divisor = match (self.faces(v), self.is_circle()) {
            (true, _) => self.weight(v),
            (false, true) => 0.5 / self.horizon,
            (false, false) => plane_distance(side, [0.0; 2]).max(1e-300) / self.horizon,
        };
        side.map(|x| x / divisor)
    }

    /// The point that lands on a point of the plane; or the nearest that does, off the sphere.
    pub fn lift(&self, [x, y]: Xy) -> V3 {
        if self.is_circle() {
            return V3::new(if self.eye == 1.0 { 1.0 } else { y }, x, 0.0)
                .try_normalize(0.0)
                .unwrap_or_else(V3::x);
        }
        let (t, radius) = (self.eye, plane_distance([x, y], [0.0; 2]));
        let shrink = (self.horizon / radius).min(1.0);
        let squared = (radius * shrink).powi(2);
        // z² + ρ²w² = 1 is a quadratic in w.
        let (root, below) = ((1.0 + squared * (2.0 * t - 1.0)).max(0.0).sqrt(), 1.0 + t * t * squared);
        let weight = shrink * (1.0 - t + t * root) / below;
        V3::new((root - squared * t * (1.0 - t)) / below, x * weight, y * weight)
    }

    /// The pixel of a point of the plane.
    #[inline]
    pub fn pixel_at(&self, [x, y]: Xy) -> Xy {
        [
            0.5 * self.size[0] + (x - self.pan[0]) * self.scale,
            0.5 * self.size[1] - (y - self.pan[1]) * self.scale,
        ]
    }

    /// The point of the plane at a pixel.
    pub fn plane_at(&self, [x, y]: Xy) -> Xy {
        [
            self.pan[0] + (x - 0.5 * self.size[0]) / self.scale,
            self.pan[1] - (y - 0.5 * self.size[1]) / self.scale,
        ]
    }

    #[inline]
    pub fn pixel(&self, v: &V3) -> Xy {
        self.pixel_at(self.to_plane(v))
    }

    #[inline]
    pub fn is_on_screen(&self, [x, y]: Xy, margin: f64) -> bool {
        x >= -margin && y >= -margin && x <= self.size[0] + margin && y <= self.size[1] + margin
    }

    /// The pixel of v, if it can be seen.
    #[inline]
    pub fn locate(&self, v: &V3) -> Option<Xy> {
        self.faces(v).then(|| self.pixel(v)).filter(|&pixel| self.is_on_screen(pixel, 8.0))
    }

    /// Where the points of the slice nearest to x and −x are seen.
    pub fn pixels(&self, x: &[f64]) -> impl Iterator<Item = Xy> + use<> {
        let foot = self.slice.foot(x).0;
        [foot, -foot].map(|v| self.locate(&v)).into_iter().flatten()
    }

    /// Whether the sphere is behind this pixel. For n = 1 every pixel stands for its ray.
    pub fn covers(&self, pixel: Xy) -> bool {
        self.is_circle() || plane_distance(self.plane_at(pixel), [0.0; 2]) <= self.horizon
    }

    /// The point of Sⁿ at a pixel.
    pub fn pick(&self, pixel: Xy) -> Option<Point> {
        self.covers(pixel).then(|| self.slice.embed(&self.lift(self.plane_at(pixel))))
    }

    /// Whether a cap may reach the screen. A chord is shorter than its arc.
    #[inline]
    pub fn may_show(&self, centre: &V3, radius: f64) -> bool {
        centre.x + radius >= self.horizon_depth
            && (centre - self.window.0).norm_squared() <= (radius + 1.05 * self.window.1).powi(2)
    }

    /// Pixels to a radian at v: across the direction from the plane's origin, or along the circle.
    #[inline]
    pub fn magnification(&self, v: &V3) -> f64 {
        let weight = self.weight(v).max(1e-300);
        self.scale / if self.is_circle() && self.eye == 1.0 { weight * weight } else { weight }
    }
}
