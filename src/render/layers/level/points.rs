//! The grid points: dots, and crosses for those that fail test (ii).

use super::{LevelLayer, has_class};
use crate::count::paper::snapshot::{PointClass, Points};
use crate::render::display::{Figure, Glyph, Xy, lerp};
use crate::render::layers::background::globe_likeness;
use crate::render::layers::context::DrawContext;
use crate::render::parameters::{Layer, Phase};

/// The most points that are boxed for differing from the 53-bit run.
const MAX_DIFFERING: usize = 600;
/// Between these spacings, in pixels, points fade in. Denser ones would hide the colour under them.
const FADING_SPACINGS: [f64; 2] = [2.5, 9.0];
/// The radius of a dot and of a cross over the spacing, and their limits in pixels.
const DOT_SIZE: f64 = 0.1;
const DOT_RADII: [f64; 2] = [0.8, 2.4];
const CROSS_SIZE: f64 = 0.17;
const CROSS_RADII: [f64; 2] = [1.7, 4.6];
/// The opacity of a dot while the grid is the news, and after that.
const DOT_OPACITIES: [f64; 2] = [0.85, 0.35];
/// That of the pruned points, which no level looks at, over that of the others.
const PRUNED_OPACITY: f64 = 0.35;
/// That of the crosses while the graph is the news.
const FAINT_CROSSES: f64 = 0.6;

impl<'a> LevelLayer<'a> {
    /// The points of a list that `keep` accepts, given their place in it.
    fn select(&self, points: &'a Points, keep: impl Fn(usize) -> bool) -> impl Iterator<Item = &'a [f64]> {
        points
            .coordinates
            .chunks(self.coordinates())
            .enumerate()
            .filter(move |(k, _)| keep(*k))
            .map(|(_, x)| x)
    }

    /// The pixels of the points, evaluated or not, that `keep` accepts, each with its opacity.
    fn scatter(&self, context: &DrawContext, keep: impl Fn(&Points, usize) -> bool + Copy) -> Vec<(Xy, f64)> {
        let lists = std::iter::once(&self.snapshot.points).chain(self.grid);
        let points = lists.flat_map(|points| self.select(points, move |k| keep(points, k)));
        context.scatter(points, self.depth(), |_, pixel| pixel)
    }

    /// The crosses come with the exclusion balls, are fainter beside the graph, and come back for test (ii).
    pub fn cross_opacity(&self, context: &DrawContext) -> f64 {
        let parameters = context.parameters;
        let aside =
            parameters.eased_between(Phase::Test, 0.0, 0.3) - parameters.eased_between(Phase::Halt, 0.0, 0.2);
        let aside = if self.snapshot.components.is_empty() { 0.0 } else { aside };
        let opacity = parameters.eased_between(Phase::Exclude, 0.5, 0.8) * lerp(1.0, FAINT_CROSSES, aside);
        if parameters.shows(Layer::Failing) { opacity } else { 0.0 }
    }

    pub(super) fn draw_points(&self, context: &mut DrawContext) {
        let parameters = context.parameters;
        let [dense, sparse] = FADING_SPACINGS;
        let legibility = ((self.spacing - dense) / (sparse - dense)).clamp(0.0, 1.0).sqrt();
        let crossed = self.cross_opacity(context);
        if legibility > 0.0 {
            context.notes.sampled |= self.snapshot.is_sample() && self.grid.is_none();
        }
        if parameters.shows(Layer::Grid) && legibility > 0.0 {
            self.dots(context, legibility, crossed > 0.5);
        }
        if crossed * legibility > 0.0 {
            let at = self.scatter(context, |points, k| has_class(points, k, PointClass::Failing));
            let radius = (CROSS_SIZE * self.spacing).clamp(CROSS_RADII[0], CROSS_RADII[1]);
            context.marks(at, Glyph::Cross, radius, context.palette.failing.faded(crossed * legibility));
        }
        if parameters.played(Phase::Test) > 0.0 && self.snapshot.differing > 0 {
            self.differing_points(context);
        }
    }

    /// The first grid moves from the cube to the sphere, and later ones fade in.
    fn dots(&self, context: &mut DrawContext, legibility: f64, is_crossed: bool) {
        let (view, parameters) = (context.view, context.parameters);
        let landed = parameters.eased(Phase::Grid);
        let from_cube = self.previous.is_none()
            && view.eye == 0.0
            && self.coordinates() <= 3
            && globe_likeness(view) == 1.0;
        if from_cube && landed < 1.0 {
            self.cube(context, 1.0 - landed);
        }
        let (centre, side) = (view.pixel_at([0.0; 2]), (self.coordinates() as f64).sqrt());
        let land = |x: &[f64], pixel: Xy| {
            let on_cube = 1.0 / (side * x.iter().fold(0.0, |most, x| x.abs().max(most)));
            [0, 1]
                .map(|j| lerp(centre[j], pixel[j], if from_cube { lerp(on_cube, 1.0, landed) } else { 1.0 }))
        };
        let radius = (DOT_SIZE * self.spacing).clamp(DOT_RADII[0], DOT_RADII[1]);
        let opacity = lerp(DOT_OPACITIES[0], DOT_OPACITIES[1], parameters.eased(Phase::Exclude));
        let color = context.palette.muted.faded(opacity * legibility * if from_cube { 1.0 } else { landed });
        for (points, opacity) in
            self.grid.map(|grid| (grid, PRUNED_OPACITY)).into_iter().chain([(&self.snapshot.points, 1.0)])
        {
            let plain = self.select(points, |k| !(is_crossed && has_class(points, k, PointClass::Failing)));
            let at = context.scatter(plain, self.depth(), land);
            context.marks(at, Glyph::Dot, radius, color.faded(opacity));
        }
    }

    /// Squares, around the points that the 53-bit run classes differently.
    fn differing_points(&self, context: &mut DrawContext) {
        let at = self.scatter(context, |points, k| {
            points.reference_classes.get(k).is_some_and(|class| *class != points.classes[k])
        });
        let radius = context.emphasized((0.5 * self.spacing).clamp(3.0, 6.5));
        let square =
            |&([x, y], _): &(Xy, f64)| Figure::rectangle([x - radius, y - radius], [x + radius, y + radius]);
        let color = context.palette.ink.faded(context.parameters.eased(Phase::Test));
        context.draw(at.iter().take(MAX_DIFFERING).map(square), context.line(color, 1.0));
    }

    /// The edges of the cube, shrunk to fit inside the sphere; its points lie on the same rays.
    fn cube(&self, context: &mut DrawContext, opacity: f64) {
        let (view, coordinates) = (context.view, self.coordinates());
        let corner = |code: usize| {
            let y: Vec<f64> = (0..coordinates).map(|j| if code >> j & 1 == 1 { 1.0 } else { -1.0 }).collect();
            let v = view.slice.project(&y) / (coordinates as f64).sqrt();
            view.pixel_at(if view.is_circle() { [v.y, v.x] } else { [v.y, v.z] })
        };
        let edges =
            (0..1 << coordinates).flat_map(|code| (0..coordinates).map(move |j| (code, code | 1 << j)));
        let lines = edges
            .filter(|(from, to)| from != to)
            .map(|(from, to)| Figure::Line(vec![corner(from), corner(to)]));
        context.draw(lines, context.line(context.palette.muted.faded(opacity), 1.0));
    }
}
