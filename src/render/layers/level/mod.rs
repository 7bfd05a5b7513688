//! One level of the paper's methods, through the [`Phase`]s in which it is played.
//!
//! It is drawn in two parts, with the curves between them: [`regions`] and [`points`]. This file selects
//! what both draw from.

mod points;
mod regions;

use super::context::{Ball, DrawContext};
use crate::count::paper::snapshot::{ComponentSnapshot, LevelSnapshot, Points};
use crate::render::display::Color;
use crate::render::geometry::View;
use crate::render::parameters::Phase;
use crate::render::sampling::grid;
use crate::render::scene::Scene;
use crate::render::scene::landmarks::zero_at;

/// The part of the merging phase by which every vertex has joined its component.
const MERGING_PART: f64 = 0.85;

pub(super) struct LevelLayer<'a> {
    pub snapshot: &'a LevelSnapshot,
    scene: &'a Scene,
    /// The evaluated points, and the rest of the grid in sight once the worker has classed it.
    sources: Vec<&'a Points>,
    /// Pixels between grid points.
    spacing: f64,
    /// Of points that are far under a pixel apart, one in so many is drawn.
    stride: usize,
}

/// The vertices of one component, in their order of merging.
struct Group<'a> {
    color: Color,
    vertices: Vec<(&'a [f64], f64)>,
    /// How many of them have joined it so far.
    joined: usize,
}

/// At most `most` items: the first few, and the rest evenly spaced.
fn spread<T: Copy>(items: &[T], most: usize) -> impl Iterator<Item = (usize, T)> {
    let stride = items.len().div_ceil(most.max(1)).max(1);
    items.iter().copied().enumerate().filter(move |(rank, _)| *rank < 2 || rank % stride == 0)
}

impl<'a> LevelLayer<'a> {
    pub fn new(context: &mut DrawContext, scene: &'a Scene, snapshot: &'a LevelSnapshot) -> Self {
        let spacing = grid::spacing(context.view, snapshot.level);
        let grid = scene.grid.as_ref().filter(|(level, points)| {
            *level == snapshot.level
                && !points.classes.is_empty()
                && !context.is_inset()
                && spacing >= grid::LEGIBLE_SPACING
        });
        let grid = grid.filter(|_| !context.parameters.draft);
        let stride =
            if context.view.is_circle() { 1 } else { ((1.5 / spacing).powi(2) as usize).min(12) | 1 };
        context.notes.sampled |= snapshot.is_sample() && stride == 1;
        let sources = std::iter::once(&snapshot.points).chain(grid.map(|(_, points)| points)).collect();
        Self { snapshot, scene, sources, spacing, stride }
    }

    fn coordinates(&self) -> usize {
        self.scene.names.len()
    }

    fn exclusion_balls(&self, context: &DrawContext) -> Vec<Ball> {
        // The grid's other points lie where all is settled, unless they were left out of a sample.
        let is_whole = self.snapshot.points.classes.len() as u64 == self.snapshot.points.total;
        let sources = self.sources.iter().take(if is_whole { 1 } else { 2 });
        let balls = sources
            .flat_map(|points| points.coordinates.chunks(self.coordinates()).zip(&points.exclusion_radii));
        balls.step_by(self.stride).flat_map(|(x, &radius)| context.cut(x, radius)).collect()
    }

    /// For n = 1, some exclusion balls in sight, far enough apart to draw what makes each.
    pub fn sparse_balls(&self, context: &DrawContext) -> Vec<Ball> {
        let mut balls = self.exclusion_balls(context);
        balls.retain(|ball| {
            context.view.locate(&ball.centre).is_some()
                && ball.radius * context.view.magnification(&ball.centre) > 2.0
        });
        balls.sort_by(|a, b| View::circle_angle(&a.centre).total_cmp(&View::circle_angle(&b.centre)));
        balls.dedup_by(|next, kept| {
            (next.centre - kept.centre).norm() * context.view.magnification(&kept.centre) < 9.0
        });
        balls
    }

    /// The components in sight.
    fn groups(&self, context: &DrawContext) -> Vec<Group<'a>> {
        let (components, vertices) = (&self.snapshot.components, &self.snapshot.vertices);
        let mut members = vec![Vec::new(); components.iter().map(|c| c.id as usize + 1).max().unwrap_or(0)];
        for ((x, &radius), &id) in
            vertices.coordinates.chunks(self.coordinates()).zip(&vertices.radii).zip(&vertices.components)
        {
            if let Some(list) = members.get_mut(id as usize) {
                list.push((x, radius));
            }
        }
        let merged = (context.parameters.played(Phase::Merge) / MERGING_PART).min(1.0);
        let group = |component: &ComponentSnapshot| {
            let mut vertices: Vec<_> = std::mem::take(&mut members[component.id as usize]);
            let pixels = component.extent * context.view.magnification(&context.view.window.0);
            let most = context.figure_limit((2.0 * pixels * pixels).clamp(60.0, 1e4) as usize);
            if vertices.len() > most {
                vertices = spread(&vertices, most).map(|(_, vertex)| vertex).collect();
            }
            let index = zero_at(&self.scene.landmarks, &component.zero).filter(|_| !component.spurious);
            // One by one at first, then faster and faster.
            let joined = if merged > 0.0 { (vertices.len() as f64).powf(merged).round() as usize } else { 0 };
            Group {
                color: index.map_or(context.palette.failing, |index| context.palette.zero(index)),
                joined: joined.min(vertices.len()),
                vertices,
            }
        };
        let view = context.view;
        let in_sight = components.iter().filter(|component| {
            let foot = view.slice.foot(&component.zero).0;
            view.may_show(&foot, component.extent) || view.may_show(&-foot, component.extent)
        });
        in_sight.map(group).collect()
    }
}
