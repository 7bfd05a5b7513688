//! What lies under the curves: the pruned and the open cells, and the balls.

use super::{Group, LevelLayer, MERGING_PART, spread};
use crate::render::display::{Figure, Paint, lerp};
use crate::render::geometry::View;
use crate::render::layers::context::{Ball, DrawContext};
use crate::render::parameters::{Layer, Phase};
use crate::render::sampling::grid;
use crate::render::scene::boxes;
use crate::render::scene::snapshot::Snapshot;

/// The most exclusion balls that are filled, in the main picture and in an inset. More show their union
/// more truly, and slow each repaint.
const FILLED_BALLS: (usize, usize) = (600, 250);
/// The most that are outlined. More would be a tangle.
const OUTLINED_BALLS: (usize, usize) = (260, 60);
/// The vertices' balls that the components in sight share among them.
const VERTEX_BALLS: usize = 400;

/// How deep a blue marks the cells that outlived a grid with this many pixels between its points.
fn band_depth(spacing: f64) -> f64 {
    (64.0 / spacing).log2() / 6.0
}

impl LevelLayer<'_> {
    /// What earlier levels left open, each within the last. Bands that held out longer are deeper, and
    /// the last is open still.
    fn bands(&self, context: &mut DrawContext, earlier: &[Snapshot]) {
        let palette = context.palette;
        let levels = earlier.iter().filter_map(|snapshot| {
            if let Snapshot::Level(snapshot) = snapshot { Some(snapshot) } else { None }
        });
        let spacings: Vec<_> =
            levels.map(|snapshot| (snapshot, grid::spacing(context.view, snapshot.level))).collect();
        for (place, &(snapshot, spacing)) in spacings.iter().enumerate() {
            let (is_open, depth) = (place + 1 == spacings.len(), band_depth(spacing));
            if is_open || (0.0..1.3).contains(&depth) && !(context.parameters.draft && self.coordinates() > 3)
            {
                let mut cells = Vec::new();
                boxes::corners(&snapshot.unpruned, self.coordinates())
                    .for_each(|(lower, upper)| context.cell(lower, upper, 0.0, &mut cells));
                let color = if is_open { palette.open } else { palette.band(depth) };
                context.draw(Figure::joined(cells), Paint::fill(color));
            }
        }
    }

    pub fn draw_regions(&self, context: &mut DrawContext, earlier: &[Snapshot]) {
        let (palette, is_circle) = (context.palette, context.view.is_circle());
        if context.parameters.shows(Layer::Open) && context.fills_regions() {
            self.bands(context, earlier);
        }
        let grown = context.parameters.eased(Phase::Exclude);
        if grown > 0.0 && context.parameters.shows(Layer::Exclusion) {
            let is_inset = context.is_inset();
            let most = |(main, inset)| if is_inset { inset } else { main };
            let balls = context.decimated(self.exclusion_balls(context), 0.7, most(FILLED_BALLS));
            if context.fills_regions() {
                // They take the colour of the band that they will leave behind.
                let depth = if is_circle { 1.0 } else { band_depth(2.0 * self.spacing).max(0.4) };
                context.draw(context.ball_figures(&balls, grown), Paint::fill(palette.band(depth)));
            }
            if !is_circle {
                let outlined = context.decimated(balls, 1.3, most(OUTLINED_BALLS));
                let strength = lerp(0.9, 0.5, grown) * lerp(1.0, 0.6, context.parameters.eased(Phase::Test));
                context.draw(
                    context.ball_figures(&outlined, grown),
                    context.line(palette.excluded_edge.faded(strength), 1.0),
                );
            }
        }
        if context.parameters.played(Phase::Test) > 0.0 && context.parameters.shows(Layer::Balls) {
            let groups = self.groups(context);
            let share = (VERTEX_BALLS / groups.len().max(1)).clamp(6, 40);
            for group in &groups {
                if is_circle {
                    self.stacked_arcs(context, group)
                } else {
                    self.proximity_balls(context, group, share)
                }
            }
        }
    }

    /// The balls of one component, grey until they join it.
    fn proximity_balls(&self, context: &mut DrawContext, group: &Group, most: usize) {
        let (palette, grown) = (context.palette, context.parameters.eased(Phase::Test));
        let cuts = group
            .vertices
            .iter()
            .enumerate()
            .flat_map(|(rank, &(x, radius))| context.cut(x, radius).map(move |ball| (rank, ball)));
        let balls: Vec<(usize, Ball)> = cuts.collect();
        let part = |balls: &[(usize, Ball)], is_joined: bool| -> Vec<Ball> {
            balls
                .iter()
                .filter(|(rank, _)| (*rank < group.joined) == is_joined)
                .map(|(_, ball)| *ball)
                .collect()
        };
        let is_filled = context.fills_regions();
        let parts = [(false, palette.muted), (true, group.color)];
        for (is_joined, color) in parts.into_iter().filter(|_| is_filled) {
            // The largest balls make the outline of the union.
            let mut union = part(&balls, is_joined);
            union.sort_unstable_by(|a, b| b.radius.total_cmp(&a.radius));
            union.truncate(union.len().div_ceil(2).max(most));
            let union = context.decimated(union, 0.15, most);
            context.draw(context.ball_figures(&union, grown), Paint::fill(palette.tint(color)));
        }
        // The same balls are outlined before and after they join, so that each is seen to change colour.
        let size = balls.iter().fold(0.0, |most, (_, ball)| ball.radius.max(most))
            * context.view.magnification(&context.view.window.0);
        let mut ranks: Vec<usize> = balls.iter().map(|(rank, _)| *rank).collect();
        ranks.dedup();
        let ranks: Vec<usize> =
            spread(&ranks, (size as usize / 6).clamp(2, 14).min(most)).map(|(_, rank)| rank).collect();
        let outlined: Vec<_> = balls.iter().copied().filter(|(rank, _)| ranks.contains(rank)).collect();
        context.notes.sampled |= outlined.len() < balls.len() && size > 12.0;
        for (is_joined, color) in parts {
            context.draw(
                context.ball_figures(&part(&outlined, is_joined), grown),
                context.line(color.faded(0.75), 1.0),
            );
        }
        if let Some((_, newest)) = balls
            .iter()
            .rfind(|(rank, _)| *rank < group.joined)
            .filter(|_| context.parameters.played(Phase::Merge) < MERGING_PART)
        {
            context.draw(context.figure(*newest), context.line(group.color, 2.25));
        }
    }

    /// For n = 1 the balls overlap entirely, so each gets a row of its own, with a stem to its vertex.
    fn stacked_arcs(&self, context: &mut DrawContext, group: &Group) {
        let (view, grown) = (context.view, context.parameters.eased(Phase::Test));
        let rows = ((0.3 * view.size[1] / context.emphasized(5.0)) as usize).clamp(4, 14);
        context.notes.sampled |= group.vertices.len() > rows;
        let mut shown: Vec<_> = spread(&group.vertices, rows - 1).collect();
        shown.sort_by(|a, b| a.1.1.total_cmp(&b.1.1));
        let longest = shown.last().map_or(0.0, |(_, (_, radius))| *radius);
        for (row, (rank, (x, radius))) in shown.into_iter().enumerate() {
            let color = if rank < group.joined { group.color } else { context.palette.muted };
            for Ball { centre, radius } in context.cut(x, radius * grown) {
                // Arcs too short to tell apart share a row.
                let pitch = 5.0 * ((view.magnification(&centre) * longest - 8.0) / 10.0).clamp(0.0, 1.0);
                let (angle, height) =
                    (View::circle_angle(&centre), -context.emphasized(10.0 + pitch * row as f64));
                let stem = view.clipped_lines([0.0, height].map(|height| Some(view.above(&centre, height))));
                context.draw(stem, context.line(color.faded(0.07 * pitch), 1.0));
                let (reach, half) = (radius.max(1.0 / view.magnification(&centre)), context.emphasized(1.5));
                context.draw(
                    view.ribbon(angle - reach, angle + reach, [height - half, height + half]),
                    Paint::fill(color),
                );
            }
        }
    }
}
