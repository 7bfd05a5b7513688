//! The two tests for halting: the gap between the closest components, and the places that fail (ii).

use super::{LevelLayer, has_class};
use crate::count::paper::snapshot::{PointClass, VertexPair};
use crate::render::display::number::significant;
use crate::render::display::{Figure, Xy, plane_distance};
use crate::render::layers::context::DrawContext;
use crate::render::parameters::Phase;
use crate::sphere::{Point, cube};

/// Components further apart than this are a zero and its antipode, with no shortest way between them.
const WIDEST_GAP: f64 = 3.0;
const GAP_WIDTH: f64 = 2.0;
const GAP_DASH: f64 = 5.0;
const GAP_LABEL_OFFSET: f64 = 24.0;
/// The radius of the ring about what fails test (ii).
const RING: f64 = 16.0;
const RING_WIDTH: f64 = 2.0;
/// Crosses that are so many pixels apart show what fails, with no ring.
const PLAIN_CROSSES: f64 = 5.0;
/// The part of the phase in which the marks appear, as the camera comes to rest.
const APPEARING: [f64; 2] = [0.6, 0.85];

impl LevelLayer<'_> {
    pub(super) fn draw_tests(&self, context: &mut DrawContext) {
        let shown = context.parameters.eased_between(Phase::Halt, APPEARING[0], APPEARING[1]);
        let separation = &self.snapshot.separation;
        let is_in_slice = |x: &[f64]| context.view.slice.distance(x) <= 2.0 * cube::mesh(self.snapshot.level);
        let view = context.view;
        let is_in_sight = |pair: &&VertexPair| {
            let sees =
                |sign: f64| pair.points.iter().all(|x| view.locate(&(view.slice.foot(x).0 * sign)).is_some());
            pair.distance < WIDEST_GAP
                && pair.points.iter().all(|x| is_in_slice(x))
                && (sees(1.0) || sees(-1.0))
        };
        let pair = separation.closest.as_ref().filter(is_in_sight);
        if let Some(pair) = pair.filter(|_| shown > 0.0) {
            self.gap(context, pair, shown);
        }
        if shown > 0.0 && self.spacing < PLAIN_CROSSES {
            self.rings(context, shown);
        }
    }

    /// Rings about the clusters of failing points, if all are too small to be seen.
    fn rings(&self, context: &mut DrawContext, shown: f64) {
        let (points, radius) = (&self.snapshot.points, context.emphasized(RING));
        let listed = points.coordinates.chunks(self.coordinates()).enumerate();
        let failing = listed.filter(|(k, _)| has_class(points, *k, PointClass::Failing)).map(|(_, x)| x);
        // The first pixel of each cluster, and the sum and number of all.
        let mut clusters: Vec<(Xy, Xy, f64)> = Vec::new();
        for (at, _) in context.scatter(failing, self.depth(), |_, pixel| pixel) {
            match clusters.iter_mut().find(|(first, ..)| plane_distance(*first, at) < 4.0 * radius) {
                Some((first, ..)) if plane_distance(*first, at) > 3.0 * radius => return,
                Some((_, sum, count)) => (*sum, *count) = ([sum[0] + at[0], sum[1] + at[1]], *count + 1.0),
                None => clusters.push((at, at, 1.0)),
            }
        }
        let centres: Vec<Xy> = clusters.into_iter().map(|(_, sum, count)| sum.map(|x| x / count)).collect();
        let color = context.palette.failing_text.faded(shown);
        context.draw(centres.iter().map(|&at| Figure::circle(at, radius)), context.line(color, RING_WIDTH));
        if let Some([x, y]) = centres.into_iter().min_by(|a, b| a[1].total_cmp(&b[1])) {
            context.bold_label("(ii) crosses remain", [x, y - 2.1 * radius], color);
        }
    }

    fn gap(&self, context: &mut DrawContext, pair: &VertexPair, shown: f64) {
        let (palette, separation) = (context.palette, &self.snapshot.separation);
        let (color, verdict) = if separation.passed {
            (palette.ink, "wide enough")
        } else {
            (palette.failing_text, "too narrow")
        };
        let [from, to] = &pair.points;
        let paint = context.line(color.faded(shown), GAP_WIDTH).dashed(context.emphasized(GAP_DASH));
        context.draw(context.arcs(from, to), paint);
        let middle = Point::unit(&Point::from_fn(from.len(), |j| from[j] + to[j]));
        // The reasons for rejecting the candidates at its ends need the room.
        let has_room =
            !separation.passed || !self.scene.landmarks.iter().any(|each| each.kind.is_ruled_out());
        if let Some([x, y]) = context.view.pixels(&middle).next().filter(|_| has_room) {
            let text = format!("(i) gap {}: {verdict}", significant(pair.distance, 3));
            let inward = context.emphasized(GAP_LABEL_OFFSET).copysign(0.5 * context.view.size[1] - y);
            context.bold_label(text, [x, y + inward], color.faded(shown));
        }
    }
}
