//! Where the camera goes after a gesture, or to look at a point.

use super::camera::{Camera, MAX_ZOOM};
use super::slice::{Slice, V3, rotation, turning};
use super::view::{View, Viewpoint};
use crate::render::display::{Xy, plane_distance};

/// Within this fraction of the globe's radius, a drag keeps the point under the pointer.
const EXACT_DRAG_RADIUS: f64 = 0.95;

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
