//! One refinement of the paper's methods, through its five phases.

use super::{Stage, globe_likeness};
use crate::count::paper::snapshot::{ComponentSnapshot, LevelSnapshot, PointClass, Points};
use crate::render::frame::Snapshot;
use crate::render::geometry::View;
use crate::render::pen::{Ball, Pen};
use crate::render::shape::{Color, Figure, Glyph, Paint, Xy, lerp};
use crate::render::shot::{Layer, Phase};
use crate::render::spots::zero_at;
use crate::render::{boxes, detail};
use crate::sphere::{cube, distance};

pub(super) struct Refinement<'a> {
    pub picture: &'a LevelSnapshot,
    stage: &'a Stage,
    /// The evaluated points, and the rest of the grid in sight once the worker has classed it.
    sources: Vec<&'a Points>,
    /// Pixels between grid points.
    spacing: f64,
    /// Of points that are far under a pixel apart, one in so many is drawn.
    stride: usize,
    is_filled: bool,
}

/// The vertices of one component, in their order of merging.
struct Group<'a> {
    color: Color,
    vertices: Vec<(&'a [f64], f64)>,
    joined: usize,
}

/// How deep a blue marks the cells that outlived a grid with this many pixels between its points.
fn band_depth(spacing: f64) -> f64 {
    (64.0 / spacing).log2() / 6.0
}

/// At most `most` items: the first few, and the rest evenly spaced.
fn spread<T: Copy>(items: &[T], most: usize) -> impl Iterator<Item = (usize, T)> {
    let stride = items.len().div_ceil(most.max(1)).max(1);
    items.iter().copied().enumerate().filter(move |(rank, _)| *rank < 2 || rank % stride == 0)
}

impl<'a> Refinement<'a> {
    pub fn new(pen: &mut Pen, stage: &'a Stage, picture: &'a LevelSnapshot, is_filled: bool) -> Self {
        let spacing = detail::spacing(pen.view, picture.level);
        let grid = stage.grid.as_ref().filter(|(level, points)| {
            *level == picture.level
                && !points.classes.is_empty()
                && !pen.is_lens
                && spacing >= detail::LEGIBLE
        });
        let grid = grid.filter(|_| !pen.shot.draft);
        let stride = if pen.view.is_ring() { 1 } else { ((1.5 / spacing).powi(2) as usize).min(12) | 1 };
        pen.notes.sampled |= picture.is_sample() && stride == 1;
        let sources = std::iter::once(&picture.points).chain(grid.map(|(_, points)| points)).collect();
        Self { picture, stage, sources, spacing, stride, is_filled }
    }

    fn coordinates(&self) -> usize {
        self.stage.names.len()
    }

    /// The grid points that `keep` accepts, given their list and their place in it.
    fn select(&self, keep: impl Fn(&Points, usize) -> bool + Copy) -> impl Iterator<Item = &'a [f64]> {
        self.sources.iter().flat_map(move |&points| {
            let numbered = points.coordinates.chunks(self.coordinates()).enumerate().step_by(self.stride);
            numbered.filter(move |(k, _)| keep(points, *k)).map(|(_, x)| x)
        })
    }

    fn exclusion_balls(&self, pen: &Pen) -> Vec<Ball> {
        // The grid's other points lie where all is settled, unless they were left out of a sample.
        let is_whole = self.picture.points.classes.len() as u64 == self.picture.points.total;
        let sources = self.sources.iter().take(if is_whole { 1 } else { 2 });
        let balls = sources
            .flat_map(|points| points.coordinates.chunks(self.coordinates()).zip(&points.exclusion_radii));
        balls.step_by(self.stride).flat_map(|(x, &radius)| pen.cut(x, radius)).collect()
    }

    /// For n = 1, some exclusion balls in sight, far enough apart to draw what makes each.
    pub fn sparse_balls(&self, pen: &Pen) -> Vec<Ball> {
        let mut balls = self.exclusion_balls(pen);
        balls.retain(|ball| {
            pen.view.locate(&ball.centre).is_some()
                && ball.radius * pen.view.magnification(&ball.centre) > 2.0
        });
        balls.sort_by(|a, b| View::ring_angle(&a.centre).total_cmp(&View::ring_angle(&b.centre)));
        balls.dedup_by(|next, kept| {
            (next.centre - kept.centre).norm() * pen.view.magnification(&kept.centre) < 9.0
        });
        balls
    }

    fn groups(&self, pen: &Pen) -> Vec<Group<'a>> {
        let (components, vertices) = (&self.picture.components, &self.picture.vertices);
        let mut members = vec![Vec::new(); components.iter().map(|c| c.id as usize + 1).max().unwrap_or(0)];
        for ((x, &radius), &id) in
            vertices.coordinates.chunks(self.coordinates()).zip(&vertices.radii).zip(&vertices.components)
        {
            if let Some(list) = members.get_mut(id as usize) {
                list.push((x, radius));
            }
        }
        let merged = (pen.shot.played(Phase::Merge) / 0.85).min(1.0);
        let group = |component: &ComponentSnapshot| {
            let mut vertices: Vec<_> = std::mem::take(&mut members[component.id as usize]);
            let pixels = component.extent * pen.view.magnification(&pen.view.window.0);
            let most = pen.ration((2.0 * pixels * pixels).clamp(60.0, 1e4) as usize);
            if vertices.len() > most {
                vertices = spread(&vertices, most).map(|(_, vertex)| vertex).collect();
            }
            let index = zero_at(&self.stage.spots, &component.zero).filter(|_| !component.spurious);
            // One by one at first, then faster and faster.
            let joined = if merged > 0.0 { (vertices.len() as f64).powf(merged).round() as usize } else { 0 };
            Group {
                color: index.map_or(pen.palette.failing, |index| pen.palette.zero(index)),
                joined: joined.min(vertices.len()),
                vertices,
            }
        };
        let view = pen.view;
        let in_sight = components.iter().filter(|component| {
            let foot = view.slice.foot(&component.zero).0;
            view.may_show(&foot, component.extent) || view.may_show(&-foot, component.extent)
        });
        in_sight.map(group).collect()
    }

    /// What earlier levels left open, each within the last. Bands that held out longer are deeper, and
    /// the last is open still.
    fn bands(&self, pen: &mut Pen, earlier: &[Snapshot]) {
        let palette = pen.palette;
        let pictures = earlier
            .iter()
            .filter_map(|frame| if let Snapshot::Refinement(picture) = frame { Some(picture) } else { None });
        let spacings: Vec<_> =
            pictures.map(|picture| (picture, detail::spacing(pen.view, picture.level))).collect();
        for (place, &(picture, spacing)) in spacings.iter().enumerate() {
            let (is_open, depth) = (place + 1 == spacings.len(), band_depth(spacing));
            if is_open || (0.0..1.3).contains(&depth) && !(pen.shot.draft && self.coordinates() > 3) {
                let mut cells = Vec::new();
                boxes::corners(&picture.open, self.coordinates())
                    .for_each(|(lower, upper)| pen.cell(lower, upper, 0.0, &mut cells));
                let color = if is_open { palette.open } else { palette.band(depth) };
                pen.draw(Figure::joined(cells), Paint::fill(color));
            }
        }
    }

    /// What lies under the curves: the pruned and the open cells, and the balls.
    pub fn regions(&self, pen: &mut Pen, earlier: &[Snapshot]) {
        let (palette, is_ring) = (pen.palette, pen.view.is_ring());
        if pen.shot.shows(Layer::Open) && self.is_filled {
            self.bands(pen, earlier);
        }
        let grown = pen.shot.eased(Phase::Exclude);
        if grown > 0.0 && pen.shot.shows(Layer::Exclusion) {
            let balls = pen.thinned(self.exclusion_balls(pen), 0.7, if pen.is_lens { 250 } else { 600 });
            if self.is_filled {
                // They take the colour of the band that they will leave behind.
                let depth = if is_ring { 1.0 } else { band_depth(2.0 * self.spacing).max(0.4) };
                pen.draw(pen.grown(&balls, grown), Paint::fill(palette.band(depth)));
            }
            if !is_ring {
                let outlined = pen.thinned(balls, 1.3, if pen.is_lens { 60 } else { 260 });
                let strength = lerp(0.9, 0.5, grown) * lerp(1.0, 0.6, pen.shot.eased(Phase::Test));
                pen.draw(pen.grown(&outlined, grown), pen.line(palette.excluded_edge.faded(strength), 1.0));
            }
        }
        if pen.shot.played(Phase::Test) > 0.0 && pen.shot.shows(Layer::Balls) {
            let groups = self.groups(pen);
            let share = (400 / groups.len().max(1)).clamp(6, 40);
            for group in &groups {
                if is_ring { self.stacked_arcs(pen, group) } else { self.proximity_balls(pen, group, share) }
            }
        }
    }

    fn proximity_balls(&self, pen: &mut Pen, group: &Group, most: usize) {
        let (palette, grown) = (pen.palette, pen.shot.eased(Phase::Test));
        let cuts = group
            .vertices
            .iter()
            .enumerate()
            .flat_map(|(rank, &(x, radius))| pen.cut(x, radius).map(move |ball| (rank, ball)));
        let balls: Vec<(usize, Ball)> = cuts.collect();
        let part = |balls: &[(usize, Ball)], is_joined: bool| -> Vec<Ball> {
            balls
                .iter()
                .filter(|(rank, _)| (*rank < group.joined) == is_joined)
                .map(|(_, ball)| *ball)
                .collect()
        };
        let parts = [(false, palette.muted), (true, group.color)];
        for (is_joined, color) in parts.into_iter().filter(|_| self.is_filled) {
            // The largest balls make the outline of the union.
            let mut union = part(&balls, is_joined);
            union.sort_unstable_by(|a, b| b.radius.total_cmp(&a.radius));
            union.truncate(union.len().div_ceil(2).max(most));
            let union = pen.thinned(union, 0.15, most);
            pen.draw(pen.grown(&union, grown), Paint::fill(palette.tint(color)));
        }
        // The same balls are outlined before and after they join, so that each is seen to change colour.
        let size = balls.iter().fold(0.0, |most, (_, ball)| ball.radius.max(most))
            * pen.view.magnification(&pen.view.window.0);
        let mut ranks: Vec<usize> = balls.iter().map(|(rank, _)| *rank).collect();
        ranks.dedup();
        let ranks: Vec<usize> =
            spread(&ranks, (size as usize / 6).clamp(2, 14).min(most)).map(|(_, rank)| rank).collect();
        let outlined: Vec<_> = balls.iter().copied().filter(|(rank, _)| ranks.contains(rank)).collect();
        pen.notes.sampled |= outlined.len() < balls.len() && size > 12.0;
        for (is_joined, color) in parts {
            pen.draw(pen.grown(&part(&outlined, is_joined), grown), pen.line(color.faded(0.75), 1.0));
        }
        if let Some((_, newest)) = balls
            .iter()
            .rfind(|(rank, _)| *rank < group.joined)
            .filter(|_| pen.shot.played(Phase::Merge) < 0.85)
        {
            pen.draw(pen.figure(*newest), pen.line(group.color, 2.25));
        }
    }

    /// For n = 1 the balls overlap entirely, so each gets a lane of its own, with a stem to its vertex.
    fn stacked_arcs(&self, pen: &mut Pen, group: &Group) {
        let (view, grown) = (pen.view, pen.shot.eased(Phase::Test));
        let lanes = ((0.3 * view.size[1] / pen.sized(5.0)) as usize).clamp(4, 14);
        pen.notes.sampled |= group.vertices.len() > lanes;
        let mut shown: Vec<_> = spread(&group.vertices, lanes - 1).collect();
        shown.sort_by(|a, b| a.1.1.total_cmp(&b.1.1));
        let longest = shown.last().map_or(0.0, |(_, (_, radius))| *radius);
        for (lane, (rank, (x, radius))) in shown.into_iter().enumerate() {
            let color = if rank < group.joined { group.color } else { pen.palette.muted };
            for Ball { centre, radius } in pen.cut(x, radius * grown) {
                // Arcs too short to tell apart share a lane.
                let pitch = 5.0 * ((view.magnification(&centre) * longest - 8.0) / 10.0).clamp(0.0, 1.0);
                let (angle, height) = (View::ring_angle(&centre), -pen.sized(10.0 + pitch * lane as f64));
                let stem = view.strokes([0.0, height].map(|height| Some(view.above(&centre, height))));
                pen.draw(stem, pen.line(color.faded(0.07 * pitch), 1.0));
                let (reach, half) = (radius.max(1.0 / view.magnification(&centre)), pen.sized(1.5));
                pen.draw(
                    view.strip(angle - reach, angle + reach, [height - half, height + half]),
                    Paint::fill(color),
                );
            }
        }
    }

    /// What lies over the curves: grid points by class, and what stops a halt.
    pub fn points(&self, pen: &mut Pen) {
        let (palette, view, shot) = (pen.palette, pen.view, pen.shot);
        let (landed, tested) = (shot.eased(Phase::Grid), shot.eased(Phase::Test));
        let spacing = self.spacing;
        // A slice shows one layer of the grid, or as many as a pixel is thick.
        let depth = 0.6 * cube::mesh(self.picture.level) / spacing.min(1.0);
        let stay = |_: &[f64], pixel: Xy| pixel;
        let is_vertex = |points: &Points, k: usize| points.classes[k] == PointClass::Vertex as u32;
        let dot = (0.11 * spacing).clamp(0.7, 2.2);
        let is_crossed = shot.shows(Layer::Failing) && shot.played(Phase::Exclude) > 0.75;
        let is_plain = |points: &Points, k: usize| {
            !(tested == 1.0 && is_vertex(points, k)
                || is_crossed && points.classes[k] == PointClass::Failing as u32)
        };
        if shot.shows(Layer::Grid) {
            let from_cube = shot.snapshot < 3
                && view.eye == 0.0
                && !pen.is_lens
                && self.coordinates() <= 3
                && globe_likeness(view) == 1.0;
            if from_cube && landed < 1.0 {
                self.cube(pen, 1.0 - landed);
            }
            let (centre, side) = (view.pixel_at([0.0; 2]), (self.coordinates() as f64).sqrt());
            let land = |x: &[f64], pixel: Xy| {
                let on_cube = 1.0 / (side * x.iter().fold(0.0, |most, x| x.abs().max(most)));
                [0, 1].map(|j| {
                    lerp(centre[j], pixel[j], if from_cube { lerp(on_cube, 1.0, landed) } else { 1.0 })
                })
            };
            let at = pen.scatter(self.select(is_plain), depth, land);
            let strength = if from_cube { 1.0 } else { landed } * (0.05 * spacing).clamp(0.3, 0.9);
            pen.marks(at, Glyph::Dot, dot, palette.muted.faded(strength));
        }
        // The crosses step back while the vertices have the stage.
        let aside = if self.picture.components.is_empty() { 0.0 } else { tested - shot.eased(Phase::Halt) };
        let flagged = ((shot.played(Phase::Exclude) - 0.5) * 4.0).clamp(0.0, 1.0) * (1.0 - 0.55 * aside);
        let flagged = flagged * (0.4 + 0.06 * spacing).min(0.9);
        if shot.shows(Layer::Failing) && flagged > 0.0 {
            let cross = (0.24 * spacing).clamp(1.6, 4.2);
            let failing = self.select(|points, k| points.classes[k] == PointClass::Failing as u32);
            pen.marks(pen.scatter(failing, depth, stay), Glyph::Cross, cross, palette.failing.faded(flagged));
            // Until the α test, vertices with a small residual look like any point that fails (ii).
            let least = self.stage.system.exclusion_lemma(self.picture.exclusion.threshold);
            let doubtful = self.select(|points, k| {
                tested < 1.0 && is_vertex(points, k) && points.exclusion_radii[k] <= least
            });
            pen.marks(
                pen.scatter(doubtful, depth, stay),
                Glyph::Cross,
                cross,
                palette.failing.faded(flagged * (1.0 - tested)),
            );
        }
        for group in self.groups(pen).iter().filter(|_| tested > 0.0 && shot.shows(Layer::Balls)) {
            let (joined, waiting) = group.vertices.split_at(group.joined);
            for (vertices, color) in [(waiting, palette.ink), (joined, group.color)] {
                let at = pen.scatter(vertices.iter().map(|(x, _)| *x), depth, stay);
                pen.marks(at, Glyph::Dot, (0.26 * spacing).clamp(0.9, 3.4), color.faded(tested));
            }
        }
        if tested > 0.0 {
            let differing = self.select(|points, k| {
                points.reference_classes.get(k).is_some_and(|class| *class != points.classes[k])
            });
            let (at, radius) =
                (pen.scatter(differing, depth, stay), pen.sized((0.5 * spacing).clamp(3.0, 6.5)));
            let frames = at
                .iter()
                .take(600)
                .map(|([x, y], _)| Figure::rectangle([x - radius, y - radius], [x + radius, y + radius]));
            pen.draw(frames, pen.line(palette.ink.faded(tested), 1.0));
        }
        if shot.played(Phase::Halt) > 0.0 && shot.shows(Layer::Failing) {
            self.obstacles(pen);
        }
    }

    /// The edges of the cube, shrunk to fit inside the sphere; its points lie on the same rays.
    fn cube(&self, pen: &mut Pen, opacity: f64) {
        let (view, coordinates) = (pen.view, self.coordinates());
        let corner = |code: usize| {
            let y: Vec<f64> = (0..coordinates).map(|j| if code >> j & 1 == 1 { 1.0 } else { -1.0 }).collect();
            let v = view.slice.project(&y) / (coordinates as f64).sqrt();
            view.pixel_at(if view.is_ring() { [v.y, v.x] } else { [v.y, v.z] })
        };
        let edges =
            (0..1 << coordinates).flat_map(|code| (0..coordinates).map(move |j| (code, code | 1 << j)));
        let lines = edges
            .filter(|(from, to)| from != to)
            .map(|(from, to)| Figure::Line(vec![corner(from), corner(to)]));
        pen.draw(lines, pen.line(pen.palette.muted.faded(opacity), 1.0));
    }

    /// The pair that fails test (i), and the point that fails test (ii) by most.
    fn obstacles(&self, pen: &mut Pen) {
        let (color, shown) = (pen.palette.failing, pen.shot.eased(Phase::Halt));
        let mut named: Vec<(&[f64], &str)> = Vec::new();
        if let Some(pair) =
            self.picture.separation.closest.as_ref().filter(|_| !self.picture.separation.passed)
        {
            let [from, to] = &pair.points;
            if distance(from, to) < 3.1 {
                pen.draw(pen.arcs(from, to), pen.line(color.faded(shown), 2.5));
            }
            named.extend([(&from[..], "(i)"), (&to[..], "(i)")]);
        }
        if let Some((worst, _)) =
            self.picture.exclusion.worst.as_ref().filter(|_| !self.picture.exclusion.passed)
        {
            named.push((worst, "(ii)"));
        }
        let radius = pen.sized(lerp(22.0, 9.0, shown));
        for (x, test) in named {
            let is_in_slice = pen.view.slice.distance(x) <= 2.0 * cube::mesh(self.picture.level);
            for at in pen.view.pixels(x).filter(|_| is_in_slice) {
                pen.draw([Figure::circle(at, radius)], pen.line(pen.palette.ink.faded(shown), 1.5));
                pen.bold_label(test, [at[0] - 2.1 * radius, at[1] + radius], pen.palette.ink.faded(shown));
            }
        }
    }
}
