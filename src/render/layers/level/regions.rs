//! What lies under the curves: the open region, and the exclusion balls that shrink it.

use super::LevelLayer;
use crate::count::paper::snapshot::{LevelSnapshot, PointClass};
use crate::render::display::{Figure, Paint};
use crate::render::layers::background;
use crate::render::layers::context::{Ball, DrawContext};
use crate::render::parameters::{Layer, Phase};
use crate::render::scene::boxes;
use crate::sphere::{cube, ray_chord};

/// The most exclusion balls that are drawn. More would be a tangle.
const MAX_BALLS: usize = 60;
/// Their centres are at least so many radii apart.
const BALL_GAP: f64 = 1.25;
/// Balls are outlined once grid points are so many pixels apart.
const LEAST_OUTLINED_SPACING: f64 = 2.5;
const BALL_WIDTH: f64 = 1.25;
const BALL_OPACITY: f64 = 0.75;
/// The radius of the dot that tells whose ball it is.
const BALL_CENTRE: f64 = 2.6;
/// The part of the phase in which the rest of what the balls clear turns blue.
const CLEARING: [f64; 2] = [0.45, 0.8];

impl LevelLayer<'_> {
    /// The open region of the level before, the balls over it, and the open region that they leave on top.
    pub fn draw_regions(&self, context: &mut DrawContext) {
        let parameters = context.parameters;
        let uncleared = 1.0 - parameters.eased_between(Phase::Exclude, CLEARING[0], CLEARING[1]);
        if uncleared > 0.0 && context.fills_regions() {
            let before = self.previous.map(|previous| self.open_region(context, previous));
            let figure = before.unwrap_or_else(|| background::sphere(context));
            context.draw(figure, Paint::fill(context.open_color().faded(uncleared)));
        }
        let opacity = self.ball_opacity(context);
        let has_balls = parameters.shows(Layer::Exclusion)
            && parameters.played(Phase::Exclude) > 0.0
            && opacity > 0.0
            && !context.is_inset();
        let balls = if has_balls { self.sparse_balls(context, PointClass::Passing) } else { Vec::new() };
        if uncleared > 0.0 && context.fills_regions() {
            let grown = context.ball_figures(&balls, parameters.eased(Phase::Exclude));
            context.draw(grown, Paint::fill(context.palette.excluded));
        }
        self.outline(context, &balls, opacity);
        if parameters.played(Phase::Exclude) > 0.0 && context.fills_regions() {
            self.fill_open_region(context);
        }
        // On a grid so coarse that no ball counts, they are drawn with nothing turning blue.
        if has_balls && !self.snapshot.points.classes.contains(&(PointClass::Passing as u32)) {
            let balls = self.sparse_balls(context, PointClass::Failing);
            self.outline(context, &balls, 0.6 * opacity);
        }
    }

    /// The exclusion balls make way for the vertices, or else for the tests.
    pub fn ball_opacity(&self, context: &DrawContext) -> f64 {
        let next = if self.snapshot.components.is_empty() { Phase::Halt } else { Phase::Test };
        1.0 - context.parameters.eased_between(next, 0.0, 0.3)
    }

    pub fn sparse_balls(&self, context: &DrawContext, class: PointClass) -> Vec<Ball> {
        let mut kept: Vec<Ball> = Vec::new();
        for ball in context.decimated(self.exclusion_balls(context, class), 0.5 * BALL_GAP, 4 * MAX_BALLS) {
            let is_apart =
                |other: &Ball| (other.centre - ball.centre).norm() > BALL_GAP * other.radius.max(ball.radius);
            if kept.len() < MAX_BALLS && kept.iter().all(is_apart) {
                kept.push(ball);
            }
        }
        kept
    }

    fn outline(&self, context: &mut DrawContext, balls: &[Ball], opacity: f64) {
        if context.view.is_circle() || self.spacing < LEAST_OUTLINED_SPACING {
            return;
        }
        let (color, grown) =
            (context.palette.excluded_edge.faded(opacity), context.parameters.eased(Phase::Exclude));
        context.draw(context.ball_figures(balls, grown), context.line(color.faded(BALL_OPACITY), BALL_WIDTH));
        let (view, radius) = (context.view, context.emphasized(BALL_CENTRE.min(0.3 * self.spacing)));
        // What a slice cuts from a ball has no grid point for its centre.
        let centres =
            balls.iter().filter(|_| self.coordinates() == 3).filter_map(|ball| view.locate(&ball.centre));
        context.draw(centres.map(|at| Figure::circle(at, radius)), Paint::fill(color));
    }

    fn open_region(&self, context: &DrawContext, level: &LevelSnapshot) -> Option<Figure> {
        context.region(boxes::corners(&level.open, self.coordinates()))
    }

    /// At a halt only the cells of vertices are open, and each takes the colour of its component.
    fn fill_open_region(&self, context: &mut DrawContext) {
        let (level, open) = (self.snapshot, context.open_color());
        let halted =
            if level.halts() { context.parameters.eased_between(Phase::Halt, 0.0, 0.3) } else { 0.0 };
        if halted == 0.0 {
            return context.draw(self.open_region(context, level), Paint::fill(open));
        }
        let mut cells = vec![Vec::new(); level.components.len()];
        for (lower, upper) in boxes::corners(&level.open, self.coordinates()) {
            let centre = cube::cap_around(lower, upper).centre;
            let distances = level.components.iter().map(|component| ray_chord(&component.zero, &centre));
            if let Some((_, own)) = distances.zip(&mut cells).min_by(|a, b| a.0.total_cmp(&b.0)) {
                own.push((lower, upper));
            }
        }
        for (component, cells) in level.components.iter().zip(cells) {
            let tint = context.palette.tint(self.color_of(context, component));
            context.draw(context.region(cells), Paint::fill(open.mix(tint, halted)));
        }
    }
}
