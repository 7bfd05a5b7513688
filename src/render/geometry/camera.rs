//! Where the viewer stands, and how that changes.

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use super::slice::{rotation, turning};
use super::{Slice, V3, View, Viewpoint};
use crate::render::display::{Xy, lerp, plane_distance};
use crate::sphere::Point;

/// At this zoom a pixel is about 10⁻¹⁵ rad, as fine as `f64` resolves the sphere.
const MAX_ZOOM: f64 = 4e12;

/// Within this fraction of the globe's radius, a drag keeps the point under the pointer.
const EXACT_DRAG_RADIUS: f64 = 0.95;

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
    /// The view to start from. The affine one takes in the given points.
    pub fn home(projection: Projection, n: usize, points: &[Point]) -> Self {
        let facing_origin = Self { eye: 0.0, turn: [0.0; 3], pan: [0.0; 2], zoom: 1.0 };
        let finite = points
            .iter()
            .filter(|x| x[0].abs() > 1e-9)
            .map(|x| [x[1] / x[0], x.get(2).unwrap_or(&0.0) / x[0]]);
        let (mut low, mut high) = ([0.0_f64; 2], [0.0_f64; 2]);
        for point in finite {
            (low, high) = ([0, 1].map(|j| low[j].min(point[j])), [0, 1].map(|j| high[j].max(point[j])));
        }
        let zoom =
            1.0 / (0.65 * (high[0] - low[0]).max(high[1] - low[1])).max(if n == 1 { 1.2 } else { 2.2 });
        let middle = [0, 1].map(|j| 0.5 * (low[j] + high[j]));
        match (projection, n) {
            (Projection::Affine, 1) => Self { eye: 1.0, pan: [middle[0], 1.0], zoom, ..facing_origin },
            (_, 1) => Self { zoom: 0.68, ..facing_origin },
            (Projection::Affine, _) => Self { eye: 1.0, pan: middle, zoom, ..facing_origin },
            (Projection::Stereo, _) => Self { eye: 0.5, zoom: 0.49, ..facing_origin },
            // Turned a little, so that the circle at infinity leaves the rim.
            (Projection::Sphere, _) => Self { turn: [0.0, 0.26, -0.2], ..facing_origin },
        }
    }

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
    /// middle moves in proportion to it, so that the closer end stays in sight; between two close-ups
    /// the camera backs off.
    pub fn between(from: Self, to: Self, t: f64) -> Self {
        let (start, end) = (rotation(&from.turn.into()), rotation(&to.turn.into()));
        let (near, far) = (1.0 / from.zoom, 1.0 / to.zoom);
        let width = near * (far / near).powf(t);
        let changes_projection = from.eye != to.eye;
        let moved = if changes_projection || (far / near).ln().abs() < 0.1 {
            t
        } else {
            (width - near) / (far - near)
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

impl Viewpoint {
    /// The camera after a gesture that takes the pixel `from` to `to` and magnifies by `factor`.
    pub fn moved(&self, coordinates: usize, from: Xy, to: Xy, factor: f64) -> Camera {
        let camera = self.camera.sanitized();
        let reach = camera.pan[0].abs().max(camera.pan[1].abs()).max(1.0);
        let zoomed =
            Camera { zoom: (camera.zoom * factor).min(4.0 * MAX_ZOOM / reach), ..camera }.sanitized();
        let slice = Slice::from_flat(coordinates, &self.slice);
        let (before, after) = (View::new(slice, camera, self.size), View::new(slice, zoomed, self.size));
        let (held, target) = (before.plane_at(from), after.plane_at(to));
        if camera.eye > 0.0 || coordinates == 2 {
            let mut pan = [0, 1].map(|j| camera.pan[j] + (held[j] - target[j]));
            if coordinates == 2 && camera.eye == 1.0 {
                pan[1] = 1.0;
            }
            return Camera { pan, ..zoomed }.sanitized();
        }
        // The globe follows the pointer exactly, except near its rim, where that would spin it.
        let step = if plane_distance(held, [0.0; 2]).max(plane_distance(target, [0.0; 2])) < EXACT_DRAG_RADIUS
        {
            turning(&before.lift(held), &after.lift(target))
        } else {
            rotation(&(V3::new(0.0, to[1] - from[1], to[0] - from[0]) / after.scale))
        };
        Camera { turn: (step * rotation(&camera.turn.into())).scaled_axis().into(), ..zoomed }
    }

    /// The camera that has ±x in the middle, with a ball of this radius about it just in sight.
    /// `None` if x is at infinity in the affine view.
    pub fn aimed(&self, x: &[f64], radius: f64) -> Option<Camera> {
        let camera = self.camera.sanitized();
        let view = self.view(x.len());
        let foot = view.slice.foot(x).0;
        let v = if foot.x < 0.0 { -foot } else { foot };
        if camera.eye == 0.0 && x.len() > 2 {
            let turn = (turning(&v, &V3::x()) * rotation(&camera.turn.into())).scaled_axis().into();
            return Some(Camera { turn, zoom: 1.0 / radius, ..camera }.sanitized());
        }
        let weight = view.weight(&v);
        let stretch = if camera.eye == 1.0 { weight * weight } else { weight };
        (weight > 1e-9)
            .then(|| Camera { pan: view.to_plane(&v), zoom: stretch / radius, ..camera }.sanitized())
    }
}
