//! Where the viewer stands, and the passage from one place to another.

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use super::slice::rotation;
use crate::render::display::{lerp, plane_distance};

/// At this zoom a pixel is about 10⁻¹⁵ rad, as fine as `f64` resolves the sphere.
pub(super) const MAX_ZOOM: f64 = 4e12;

/// The named places of the [`Camera::eye`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Projection {
    Sphere,
    Stereo,
    Affine,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Camera {
    /// The sphere is projected to the plane that touches its front, from a point on the line of sight:
    /// infinitely far at 0 (the globe), the sphere's back at 1/2 (stereographic), its centre at 1
    /// (the affine chart).
    pub eye: f64,
    /// The sphere's rotation, as axis times angle.
    pub turn: [f64; 3],
    /// The point of the plane at the middle of the screen.
    pub pan: [f64; 2],
    /// At 1 the unit disc nearly fills the screen.
    pub zoom: f64,
}

impl Camera {
    /// The nearest camera that makes sense. A link can hold any numbers.
    pub fn sanitized(self) -> Self {
        let within =
            |x: f64, low: f64, high: f64| if x.is_nan() { 0f64.clamp(low, high) } else { x.clamp(low, high) };
        let eye = within(self.eye, 0.0, 1.0);
        let zoom = within(self.zoom, if eye > 0.5 { 1e-12 } else { 0.05 }, MAX_ZOOM);
        // Far from the origin the coordinates themselves have fewer digits to spare.
        let reach = (4.0 * MAX_ZOOM / zoom).min(1e13);
        Self {
            eye,
            turn: self.turn.map(|x| within(x, -7.0, 7.0)),
            pan: self.pan.map(|x| within(x, -reach, reach)),
            zoom,
        }
    }

    /// On the way from one camera to another. The width of the view changes geometrically and the
    /// closer end glides between its place on the screen and the middle; between two close-ups the
    /// camera backs off.
    pub fn between(from: Self, to: Self, t: f64) -> Self {
        let (start, end) = (rotation(&from.turn.into()), rotation(&to.turn.into()));
        let (near, far) = (1.0 / from.zoom, 1.0 / to.zoom);
        let width = near * (far / near).powf(t);
        let changes_projection = from.eye != to.eye;
        let moved = if changes_projection || (far / near).ln().abs() < 0.1 {
            t
        } else if far < near {
            1.0 - (1.0 - t) * (width - far) / (near - far)
        } else {
            t * (width - near) / (far - near)
        };
        let turn = (end * start.inverse()).scaled_axis();
        let distance = turn.norm() + plane_distance(from.pan, to.pan);
        let backing = if changes_projection { 0.0 } else { (0.6 * distance - near.max(far)).max(0.0) };
        Self {
            eye: lerp(from.eye, to.eye, t),
            turn: (rotation(&(turn * moved)) * start).scaled_axis().into(),
            pan: [0, 1].map(|j| lerp(from.pan[j], to.pan[j], moved)),
            zoom: 1.0 / (width + backing * (PI * t).sin().powi(2)),
        }
    }
}
