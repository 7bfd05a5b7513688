//! One refinement of the paper's methods, through its five phases.

use super::{Stage, globe_likeness};
use crate::count::paper::picture::{Cells, Class, Component, Picture, Points};
use crate::scene::detail;
use crate::scene::frame::Frame;
use crate::scene::geometry::View;
use crate::scene::pen::{Ball, Pen};
use crate::scene::shape::{Color, Figure, Glyph, Paint, Xy, lerp};
use crate::scene::shot::{Layer, Phase};
use crate::scene::spots::zero_at;
use crate::sphere::{cube, distance};

pub(super) struct Refinement<'a> {
    pub picture: &'a Picture,
    stage: &'a Stage,
    /// The evaluated points, and the rest of the grid in sight once the worker has classed it.
    sources: Vec<&'a Points>,
    /// Pixels between grid points.
    spacing: f64,
    is_filled: bool,
}

/// The vertices of one component, in their order of merging.
struct Group<'a> {
    color: Color,
    vertices: Vec<(&'a [f64], f64)>,
    joined: usize,
}

fn boxes(cells: &Cells, coordinates: usize) -> impl Iterator<Item = (&[f64], &[f64])> {
    cells.lower.chunks(coordinates).zip(cells.upper.chunks(coordinates))
}

/// At most `most` items: the first few, and the rest evenly spaced.
fn spread<T: Copy>(items: &[T], most: usize) -> impl Iterator<Item = (usize, T)> {
    let stride = items.len().div_ceil(most.max(1)).max(1);
    items.iter().copied().enumerate().filter(move |(rank, _)| *rank < 4 || rank % stride == 0)
}

impl<'a> Refinement<'a> {
    pub fn new(pen: &mut Pen, stage: &'a Stage, picture: &'a Picture, is_filled: bool) -> Self {
        let spacing = detail::spacing(pen.view, picture.level);
        let grid = stage.grid.as_ref().filter(|(level, points)| {
            *level == picture.level
                && !points.classes.is_empty()
                && !pen.is_lens
                && spacing >= detail::LEGIBLE
        });
        pen.notes.whole_grid = grid.is_some() || pen.shot.frame == 0;
        pen.notes.sampled |= picture.is_sample();
        let sources = std::iter::once(&picture.points).chain(grid.map(|(_, points)| points)).collect();
        Self { picture, stage, sources, spacing, is_filled }
    }

    fn coordinates(&self) -> usize {
        self.stage.names.len()
    }

    /// The grid points that `keep` accepts, given their list and their place in it.
    fn select(&self, keep: impl Fn(&Points, usize) -> bool + Copy) -> impl Iterator<Item = &'a [f64]> {
        self.sources.iter().flat_map(move |&points| {
            let numbered = points.coordinates.chunks(self.coordinates()).enumerate();
            numbered.filter(move |(k, _)| keep(points, *k)).map(|(_, x)| x)
        })
    }

    fn exclusion_balls(&self, pen: &Pen, grown: f64) -> Vec<Ball> {
        // The grid's other points lie where all is settled, unless they were left out of a sample.
        let is_whole = self.picture.points.classes.len() as u64 == self.picture.points.total;
        let sources = self.sources.iter().take(if is_whole { 1 } else { 2 });
        let balls = sources
            .flat_map(|points| points.coordinates.chunks(self.coordinates()).zip(&points.exclusion_radii));
        balls.flat_map(|(x, radius)| pen.cut(x, radius * grown)).collect()
    }

    /// For n = 1, some exclusion balls in sight, far enough apart to draw what makes each.
    pub fn sparse_balls(&self, pen: &Pen) -> Vec<Ball> {
        let mut balls = self.exclusion_balls(pen, 1.0);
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
        let group = |component: &Component| {
            let vertices: Vec<_> = std::mem::take(&mut members[component.id as usize]);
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

    /// What lies under the curves: open cells, pruned cells and balls.
    pub fn regions(&self, pen: &mut Pen, earlier: &[Frame]) {
        let (palette, coordinates) = (pen.palette, self.coordinates());
        let pictures = earlier
            .iter()
            .filter_map(|frame| if let Frame::Refinement(picture) = frame { Some(picture) } else { None });
        if pen.shot.shows(Layer::Open) && self.is_filled {
            let mut open = Vec::new();
            for (lower, upper) in
                pictures.clone().next_back().into_iter().flat_map(|last| boxes(&last.live, coordinates))
            {
                pen.cell(lower, upper, 0.0, &mut open);
            }
            pen.draw(Figure::joined(open), Paint::fill(palette.open));
            pen.faint_cells(pictures.flat_map(|picture| boxes(&picture.pruned, coordinates)));
        }
        let grown = pen.shot.eased(Phase::Exclude);
        if grown > 0.0 && pen.shot.shows(Layer::Exclusion) {
            let balls = self.exclusion_balls(pen, grown);
            let figures = pen.thinned(&balls, 900);
            let outlines: Vec<Figure> =
                figures.iter().step_by(figures.len().div_ceil(450).max(1)).cloned().collect();
            let strength = (9.0 / (outlines.len() as f64).sqrt()).clamp(0.3, 0.6)
                * lerp(1.0, 0.55, pen.shot.eased(Phase::Test));
            if self.is_filled {
                pen.draw(
                    figures,
                    Paint::fill(if pen.view.is_ring() {
                        palette.excluded.mix(palette.excluded_edge, 0.3)
                    } else {
                        palette.excluded
                    }),
                );
            }
            if !pen.view.is_ring() {
                pen.draw(outlines, Paint::line(palette.excluded_edge.faded(strength), pen.sized(0.8)));
            }
        }
        if pen.shot.played(Phase::Test) > 0.0 && pen.shot.shows(Layer::Balls) {
            let groups = self.groups(pen);
            let share = (900 / groups.len().max(1)).clamp(8, 120);
            for group in &groups {
                if pen.view.is_ring() {
                    self.stacked_arcs(pen, group)
                } else {
                    self.proximity_balls(pen, group, share)
                }
            }
        }
    }

    fn proximity_balls(&self, pen: &mut Pen, group: &Group, most: usize) {
        let (palette, grown) = (pen.palette, pen.shot.eased(Phase::Test));
        let cut = |pen: &Pen, vertices: &[(&[f64], f64)]| -> Vec<Ball> {
            vertices.iter().flat_map(|(x, radius)| pen.cut(x, radius * grown)).collect()
        };
        let (joined, waiting) = group.vertices.split_at(group.joined);
        let parts = [(cut(pen, waiting), palette.muted), (cut(pen, joined), group.color)];
        for (balls, color) in parts.iter().filter(|_| self.is_filled) {
            let union = pen.thinned(balls, most);
            pen.draw(union, Paint::fill(palette.tint(*color)));
        }
        // The same balls are outlined before and after they join, so that each is seen to change colour.
        let size = group.vertices.iter().fold(0.0, |most, (_, radius)| radius.max(most))
            * pen.view.magnification(&pen.view.window.0);
        let in_slice: Vec<usize> = (0..group.vertices.len())
            .filter(|&rank| !cut(pen, &group.vertices[rank..=rank]).is_empty())
            .collect();
        let outlined = (size as usize / 2).clamp(2, 36).min(most / 2);
        pen.notes.sampled |= in_slice.len() > outlined && size > 12.0;
        let mut outlines = [Vec::new(), Vec::new()];
        for (_, rank) in spread(&in_slice, outlined) {
            let (x, radius) = group.vertices[rank];
            outlines[usize::from(rank < group.joined)].extend(pen.ball(x, radius * grown));
        }
        for (figures, (_, color)) in outlines.into_iter().zip(parts) {
            pen.draw(figures, pen.line(color.faded(if in_slice.len() > 12 { 0.5 } else { 0.9 }), 1.0));
        }
        if let Some((x, radius)) = joined.last().filter(|_| pen.shot.played(Phase::Merge) < 0.85) {
            pen.draw(pen.ball(x, *radius), pen.line(group.color, 2.0));
        }
    }

    /// For n = 1 the balls overlap entirely, so each gets a lane of its own, with a stem to its vertex.
    fn stacked_arcs(&self, pen: &mut Pen, group: &Group) {
        let (view, grown) = (pen.view, pen.shot.eased(Phase::Test));
        let lanes = ((0.3 * view.size[1] / pen.sized(5.0)) as usize).clamp(4, 14);
        pen.notes.sampled |= group.vertices.len() > lanes;
        let mut shown: Vec<_> = spread(&group.vertices, lanes - 3).collect();
        shown.sort_by(|a, b| a.1.1.total_cmp(&b.1.1));
        for (lane, (rank, (x, radius))) in shown.into_iter().enumerate() {
            let color = if rank < group.joined { group.color } else { pen.palette.muted };
            for Ball { centre, radius } in pen.cut(x, radius * grown).collect::<Vec<_>>() {
                // Arcs too short to tell apart share a lane.
                let pitch = (view.magnification(&centre) * group.vertices[0].1.max(radius) / 4.0).min(1.0);
                let pitch = if self.spacing > 0.5 { 1.0 } else { pitch.min(self.spacing) };
                let (angle, height) =
                    (View::ring_angle(&centre), -pen.sized(11.0 + 5.0 * pitch * lane as f64));
                let stem = view.strokes([0.0, height].map(|height| Some(view.above(&centre, height))));
                pen.draw(stem, pen.line(color.faded(0.35), 1.0));
                let reach = radius.max(1.0 / view.magnification(&centre));
                let half = pen.sized(1.5);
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
        let (depth, spacing) = (0.6 * cube::mesh(self.picture.level), self.spacing);
        let stay = |_: &[f64], pixel: Xy| pixel;
        let is_vertex = |points: &Points, k: usize| points.classes[k] == Class::Vertex as u32;
        let dot = (0.16 * spacing).clamp(0.7, 2.2);
        if shot.shows(Layer::Grid) {
            let from_cube = shot.frame < 3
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
            let at = pen.scatter(self.select(|points, k| tested < 1.0 || !is_vertex(points, k)), depth, land);
            let strength = if from_cube { 1.0 } else { landed } * (0.12 * spacing).clamp(0.35, 0.9);
            pen.marks(at, Glyph::Dot, dot, palette.muted.faded(strength));
        }
        let flagged = ((shot.played(Phase::Exclude) - 0.5) * 4.0).clamp(0.0, 1.0);
        if shot.shows(Layer::Failing) && flagged > 0.0 {
            let cross = (0.33 * spacing).clamp(1.6, 4.0);
            let failing = self.select(|points, k| points.classes[k] == Class::Failing as u32);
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
