//! One level of the paper's methods, through the [`Phase`]s in which it is played.
//!
//! Under the curves lie its [`regions`]. Over them lie its grid [`points`], its [`graph`], and the marks of
//! its [`halting`] tests. This file selects what they draw from.

pub(super) mod graph;
mod halting;
mod points;
mod regions;

use super::context::{Ball, DrawContext};
use crate::count::paper::snapshot::{ComponentSnapshot, LevelSnapshot, PointClass, Points};
use crate::render::display::Color;
use crate::render::parameters::{Layer, Phase};
use crate::render::sampling::grid;
use crate::render::scene::Scene;
use crate::render::scene::landmarks::zero_at;
use crate::sphere::cube;

/// An exclusion ball of more than so many times the least that counts lies where all was blue already.
const LARGEST_NEW_BALL: f64 = 2.0;

pub(super) struct LevelLayer<'a> {
    pub snapshot: &'a LevelSnapshot,
    /// The level before.
    previous: Option<&'a LevelSnapshot>,
    scene: &'a Scene,
    /// The grid in sight, pruned or not, once the worker has classed it.
    grid: Option<&'a Points>,
    /// Pixels between grid points.
    spacing: f64,
}

fn has_class(points: &Points, k: usize, class: PointClass) -> bool {
    points.classes[k] == class as u32
}

impl<'a> LevelLayer<'a> {
    pub fn new(
        context: &DrawContext,
        scene: &'a Scene,
        snapshot: &'a LevelSnapshot,
        previous: Option<&'a LevelSnapshot>,
    ) -> Self {
        let spacing = grid::spacing(context.view, snapshot.level);
        let wants_grid = !context.is_inset() && !context.parameters.draft && spacing >= grid::LEGIBLE_SPACING;
        let grid = scene.grid.as_ref().filter(|(level, _)| wants_grid && *level == snapshot.level);
        Self { snapshot, previous, scene, grid: grid.map(|(_, points)| points), spacing }
    }

    /// All that lies over the curves.
    pub fn draw_marks(&self, context: &mut DrawContext) {
        let parameters = context.parameters;
        if !context.is_inset() {
            self.draw_points(context);
        }
        if parameters.shows(Layer::Balls) {
            self.draw_graph(context);
        }
        if parameters.shows(Layer::Failing) && !context.is_inset() && parameters.played(Phase::Halt) > 0.0 {
            self.draw_tests(context);
        }
    }

    fn coordinates(&self) -> usize {
        self.scene.coordinates()
    }

    /// How far from the slice a point is still drawn: one layer of the grid, or as many as a pixel is thick.
    fn depth(&self) -> f64 {
        0.6 * cube::mesh(self.snapshot.level) / self.spacing.min(1.0)
    }

    fn color_of(&self, context: &DrawContext, component: &ComponentSnapshot) -> Color {
        let index = zero_at(&self.scene.landmarks, &component.zero).filter(|_| !component.spurious);
        let is_candidate = self.scene.is_played && !component.spurious;
        let otherwise = if is_candidate { context.palette.rejected } else { context.palette.failing };
        index.map_or(otherwise, |index| context.palette.zero(index))
    }

    /// The exclusion balls of one class of points, without those that clear nothing new.
    fn exclusion_balls(&self, context: &DrawContext, class: PointClass) -> Vec<Ball> {
        let points = &self.snapshot.points;
        let least = self.scene.system.exclusion_lemma(self.snapshot.exclusion.threshold);
        let largest = if self.previous.is_some() { LARGEST_NEW_BALL * least } else { f64::INFINITY };
        let balls = points.coordinates.chunks(self.coordinates()).zip(&points.exclusion_radii).enumerate();
        let new = balls.filter(|&(k, (_, &radius))| has_class(points, k, class) && radius <= largest);
        new.flat_map(|(_, (x, &radius))| context.cut(x, radius)).collect()
    }
}
