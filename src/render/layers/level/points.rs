//! What lies over the curves: grid points by class, and what stops a halt.

use super::LevelLayer;
use crate::count::paper::snapshot::{PointClass, Points};
use crate::render::display::{Figure, Glyph, Xy, lerp};
use crate::render::layers::background::globe_likeness;
use crate::render::layers::context::DrawContext;
use crate::render::parameters::{Layer, Phase};
use crate::sphere::{cube, distance};

/// So many first levels show their grid moving from the cube to the sphere. Later ones are too dense.
const LEVELS_FROM_CUBE: usize = 3;
/// The most points that are boxed for differing from the 53-bit run.
const MAX_DIFFERING: usize = 600;

fn is_vertex(points: &Points, k: usize) -> bool {
    points.classes[k] == PointClass::Vertex as u32
}

fn is_failing(points: &Points, k: usize) -> bool {
    points.classes[k] == PointClass::Failing as u32
}

impl<'a> LevelLayer<'a> {
    /// The grid points that `keep` accepts, given their list and their place in it.
    fn select(&self, keep: impl Fn(&Points, usize) -> bool + Copy) -> impl Iterator<Item = &'a [f64]> {
        self.sources.iter().flat_map(move |&points| {
            let numbered = points.coordinates.chunks(self.coordinates()).enumerate().step_by(self.stride);
            numbered.filter(move |(k, _)| keep(points, *k)).map(|(_, x)| x)
        })
    }

    pub fn draw_points(&self, context: &mut DrawContext) {
        let parameters = context.parameters;
        let is_tested = parameters.eased(Phase::Test) > 0.0;
        if parameters.shows(Layer::Grid) {
            self.plain_points(context);
        }
        if parameters.shows(Layer::Failing) {
            self.failing_points(context);
        }
        if is_tested && parameters.shows(Layer::Balls) {
            self.vertices(context);
        }
        if is_tested {
            self.differing_points(context);
        }
        if parameters.played(Phase::Halt) > 0.0 && parameters.shows(Layer::Failing) {
            self.obstacles(context);
        }
    }

    /// How far from the slice a point is still drawn: one layer of the grid, or as many as a pixel is thick.
    fn depth(&self) -> f64 {
        0.6 * cube::mesh(self.snapshot.level) / self.spacing.min(1.0)
    }

    /// The pixels of the points, each with its opacity.
    fn scatter<'x>(&self, context: &DrawContext, points: impl Iterator<Item = &'x [f64]>) -> Vec<(Xy, f64)> {
        context.scatter(points, self.depth(), |_, pixel| pixel)
    }

    /// Dots, for the points that have no other mark yet.
    fn plain_points(&self, context: &mut DrawContext) {
        let (view, parameters) = (context.view, context.parameters);
        let (landed, tested) = (parameters.eased(Phase::Grid), parameters.eased(Phase::Test));
        let is_crossed = parameters.shows(Layer::Failing) && parameters.played(Phase::Exclude) > 0.75;
        let is_plain = |points: &Points, k: usize| {
            !(tested == 1.0 && is_vertex(points, k) || is_crossed && is_failing(points, k))
        };
        let from_cube = parameters.snapshot < LEVELS_FROM_CUBE
            && view.eye == 0.0
            && !context.is_inset()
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
        let at = context.scatter(self.select(is_plain), self.depth(), land);
        let radius = (0.11 * self.spacing).clamp(0.7, 2.2);
        let strength = if from_cube { 1.0 } else { landed } * (0.05 * self.spacing).clamp(0.3, 0.9);
        context.marks(at, Glyph::Dot, radius, context.palette.muted.faded(strength));
    }

    /// Crosses, for the points that fail test (ii).
    fn failing_points(&self, context: &mut DrawContext) {
        let (parameters, color) = (context.parameters, context.palette.failing);
        let tested = parameters.eased(Phase::Test);
        // The crosses fade while the vertices are shown.
        let aside =
            if self.snapshot.components.is_empty() { 0.0 } else { tested - parameters.eased(Phase::Halt) };
        let strength =
            ((parameters.played(Phase::Exclude) - 0.5) * 4.0).clamp(0.0, 1.0) * (1.0 - 0.55 * aside);
        let strength = strength * (0.4 + 0.06 * self.spacing).min(0.9);
        if strength > 0.0 {
            let radius = (0.24 * self.spacing).clamp(1.6, 4.2);
            let at = self.scatter(context, self.select(is_failing));
            context.marks(at, Glyph::Cross, radius, color.faded(strength));
            // Until the α test, vertices with a small residual look like any point that fails (ii).
            let least = self.scene.system.exclusion_lemma(self.snapshot.exclusion.threshold);
            let untested = self.select(|points, k| {
                tested < 1.0 && is_vertex(points, k) && points.exclusion_radii[k] <= least
            });
            let at = self.scatter(context, untested);
            context.marks(at, Glyph::Cross, radius, color.faded(strength * (1.0 - tested)));
        }
    }

    /// Larger dots, which take their component's colour as they join it.
    fn vertices(&self, context: &mut DrawContext) {
        let (tested, radius) = (context.parameters.eased(Phase::Test), (0.26 * self.spacing).clamp(0.9, 3.4));
        for group in self.groups(context) {
            let (joined, waiting) = group.vertices.split_at(group.joined);
            for (vertices, color) in [(waiting, context.palette.ink), (joined, group.color)] {
                let at = self.scatter(context, vertices.iter().map(|(x, _)| *x));
                context.marks(at, Glyph::Dot, radius, color.faded(tested));
            }
        }
    }

    /// Squares, around the points that the 53-bit run classes differently.
    fn differing_points(&self, context: &mut DrawContext) {
        let differing = self.select(|points, k| {
            points.reference_classes.get(k).is_some_and(|class| *class != points.classes[k])
        });
        let at = self.scatter(context, differing);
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

    /// The pair that fails test (i), and the point that fails test (ii) by most.
    fn obstacles(&self, context: &mut DrawContext) {
        let (color, shown) = (context.palette.failing, context.parameters.eased(Phase::Halt));
        let mut named: Vec<(&[f64], &str)> = Vec::new();
        if let Some(pair) =
            self.snapshot.separation.closest.as_ref().filter(|_| !self.snapshot.separation.passed)
        {
            let [from, to] = &pair.points;
            if distance(from, to) < 3.1 {
                context.draw(context.arcs(from, to), context.line(color.faded(shown), 2.5));
            }
            named.extend([(&from[..], "(i)"), (&to[..], "(i)")]);
        }
        if let Some((worst, _)) =
            self.snapshot.exclusion.worst.as_ref().filter(|_| !self.snapshot.exclusion.passed)
        {
            named.push((worst, "(ii)"));
        }
        let radius = context.emphasized(lerp(22.0, 9.0, shown));
        for (x, test) in named {
            let is_in_slice = context.view.slice.distance(x) <= 2.0 * cube::mesh(self.snapshot.level);
            for at in context.view.pixels(x).filter(|_| is_in_slice) {
                context
                    .draw([Figure::circle(at, radius)], context.line(context.palette.ink.faded(shown), 1.5));
                context.bold_label(
                    test,
                    [at[0] - 2.1 * radius, at[1] + radius],
                    context.palette.ink.faded(shown),
                );
            }
        }
    }
}
