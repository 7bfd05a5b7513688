//! The graph G_η: its vertices with some of their balls, then its edges, then the colour of each component
//! spreading along them.

use std::f64::consts::PI;

use super::LevelLayer;
use crate::count::paper::snapshot::{ComponentSnapshot, LevelSnapshot};
use crate::render::display::{Color, Figure, Glyph, Paint, Xy, lerp};
use crate::render::geometry::View;
use crate::render::layers::context::{Ball, DrawContext};
use crate::render::parameters::{Layer, Phase};
use crate::render::sampling::grid;
use crate::sorting::Sorting;
use crate::sphere::{Point, chord, cube, distance, ray_chord};

/// With at most so many vertices every edge is drawn; with more, those between neighbours.
const COMPLETE_GRAPH: usize = 4;
/// A neighbour is at most so many times as far as the longest edge that is needed to connect the graph.
const NEIGHBOURHOOD: f64 = 1.2;
/// With more vertices than this in a component no edges are drawn: choosing them takes quadratic time.
const MAX_JOINED: usize = 500;
/// Nor are they while vertices are less than so many pixels apart.
const LEAST_JOINED_SPACING: f64 = 7.0;
/// Vertices that are closer than so many pixels are a blot, and are left out: in the main picture, and in an inset.
const LEAST_SPACINGS: [f64; 2] = [1.0, 2.0];
/// In a view of this radius or more, a graph is a detail.
const WIDEST_CLOSE_UP: f64 = 1.0;
/// The most balls drawn of one component. More would be a tangle.
const MAX_BALLS: usize = 3;
/// A ball is drawn if its radius is at least so many pixels.
const SMALLEST_BALL: f64 = 5.0;
/// One of many is drawn if its radius is at most this part of the screen's longer side.
const LARGEST_BALL: f64 = 0.55;
/// A ball is filled with the background at this opacity, which lifts its vertices off the yellow.
const BALL_FILL_OPACITY: f64 = 0.16;
const BALL_WIDTH: f64 = 1.5;
/// A vertex's radius over the spacing of the grid, and its limits in pixels.
const VERTEX_SIZE: f64 = 0.2;
const VERTEX_RADII: [f64; 2] = [0.9, 8.0];
/// An edge's width over a vertex's radius.
const EDGE_WEIGHT: f64 = 0.45;
/// For n = 1, how far inside the circle the first ball lies, and the pixels from one to the next.
const FIRST_ROW: f64 = 34.0;
const ROW_PITCH: f64 = 12.0;
const ROW_THICKNESS: f64 = 5.0;
/// For n = 1 an edge is an arch of so many chords.
const ARCH_CHORDS: u32 = 12;

/// How far each part of the graph has appeared, from 0 to 1.
#[derive(Clone, Copy)]
struct Progress {
    opacity: f64,
    balls: f64,
    edges: f64,
    colour: f64,
}

/// A vertex, and the radius of its ball.
type Vertex<'a> = (&'a [f64], f64);

/// The edges to draw, each from its earlier vertex. All join vertices whose balls meet.
pub(in crate::render) fn edges(vertices: &[Vertex]) -> Vec<[usize; 2]> {
    let length = |a: usize, b: usize| chord(vertices[a].0, 1.0, vertices[b].0);
    // Prim's algorithm, for the longest edge of a minimum spanning tree.
    let mut outside: Vec<(usize, f64)> = (1..vertices.len()).map(|k| (k, length(0, k))).collect();
    let mut longest: f64 = 0.0;
    while let Some(place) = (0..outside.len()).min_by(|&a, &b| outside[a].1.total_cmp(&outside[b].1)) {
        let (joined, gap) = outside.swap_remove(place);
        longest = longest.max(gap);
        outside.iter_mut().for_each(|(k, gap)| *gap = gap.min(length(joined, *k)));
    }
    let reach = if vertices.len() <= COMPLETE_GRAPH { f64::INFINITY } else { NEIGHBOURHOOD * longest };
    let meet = |a: usize, b: usize| distance(vertices[a].0, vertices[b].0) <= vertices[a].1 + vertices[b].1;
    let pairs = (0..vertices.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
    pairs.filter(|&[a, b]| length(a, b) <= reach && meet(a, b)).collect()
}

impl LevelLayer<'_> {
    /// How far the graph has taken over the picture: it is in the middle, and large enough for edges.
    pub fn graph_prominence(&self, context: &DrawContext) -> f64 {
        let (view, (level, progress)) = (context.view, self.graph_on_show(context));
        let is_central = |component: &ComponentSnapshot| {
            component.vertices > 1
                && ray_chord(&component.zero, &view.slice.embed(&view.window.0)) < view.window.1
        };
        let is_shown = context.parameters.shows(Layer::Balls) && !context.is_inset();
        let closeness = (1.0 - view.window.1 / WIDEST_CLOSE_UP).clamp(0.0, 0.5) * 2.0;
        let legibility = (grid::spacing(view, level.level) / LEAST_JOINED_SPACING - 0.5).clamp(0.0, 1.0);
        if is_shown && level.components.iter().any(is_central) {
            progress.opacity * closeness * legibility
        } else {
            0.0
        }
    }

    /// The graph of the level before fades as the new grid appears.
    fn graph_on_show(&self, context: &DrawContext) -> (&LevelSnapshot, Progress) {
        let parameters = context.parameters;
        let left = 1.0 - parameters.eased_between(Phase::Grid, 0.0, 0.4);
        match self.previous {
            Some(previous) if left > 0.0 => {
                (previous, Progress { opacity: left, balls: 1.0, edges: 1.0, colour: 1.0 })
            }
            _ => (
                self.snapshot,
                Progress {
                    opacity: parameters.eased_between(Phase::Test, 0.1, 0.4),
                    balls: parameters.eased_between(Phase::Test, 0.35, 0.8),
                    edges: parameters.eased_between(Phase::Merge, 0.0, 0.35),
                    colour: parameters.eased_between(Phase::Merge, 0.4, 0.85),
                },
            ),
        }
    }

    pub(super) fn draw_graph(&self, context: &mut DrawContext) {
        let (view, (level, progress)) = (context.view, self.graph_on_show(context));
        let least_spacing = LEAST_SPACINGS[usize::from(context.is_inset())];
        for component in level.components.iter().filter(|_| progress.opacity > 0.0) {
            let (foot, off) = view.slice.foot(&component.zero);
            let is_in_sight = [foot, -foot].iter().any(|v| view.may_show(v, component.extent));
            let spacing = grid::spacing_at(view, &if foot.x < 0.0 { -foot } else { foot }, level.level);
            if is_in_sight && off <= component.extent && (spacing >= least_spacing || component.spurious) {
                let vertices = self.vertices_near_slice(view, level, component);
                let color = self.color_of(context, component);
                Drawing { vertices, color, spacing, progress }.draw(context);
            }
        }
    }

    /// One layer of the grid, or the first few vertices if it has fewer. They are in order of their distance
    /// from the one nearest to the zero.
    fn vertices_near_slice<'a>(
        &self,
        view: &View,
        level: &'a LevelSnapshot,
        component: &ComponentSnapshot,
    ) -> Vec<Vertex<'a>> {
        let all = &level.vertices;
        let listed =
            all.coordinates.chunks(self.coordinates()).zip(all.radii.iter().copied()).zip(&all.components);
        let own = listed.filter(|(_, id)| **id == component.id).map(|(vertex, _)| vertex);
        let depth =
            if component.vertices <= 3 * COMPLETE_GRAPH as u64 { 1.0 } else { 0.5 * cube::mesh(level.level) };
        let mut vertices: Vec<_> = own.filter(|(x, _)| view.slice.foot(x).1 <= depth).collect();
        let away = |vertex: &Vertex| chord(vertex.0, 1.0, &component.approximate_zero);
        vertices.order_by(|a, b| away(a).total_cmp(&away(b)));
        vertices
    }
}

/// One component, ready to draw.
struct Drawing<'a> {
    /// In the order that the colour reaches them.
    vertices: Vec<Vertex<'a>>,
    color: Color,
    /// Pixels between grid points there.
    spacing: f64,
    progress: Progress,
}

impl Drawing<'_> {
    fn draw(&self, context: &mut DrawContext) {
        let Some(&(first, _)) = self.vertices.first() else { return };
        // The colour spreads from the first vertex at an even speed.
        let away: Vec<f64> = self.vertices.iter().map(|(x, _)| chord(x, 1.0, first)).collect();
        let front = self.progress.colour * away[away.len() - 1];
        let reached =
            if self.progress.colour > 0.0 { away.partition_point(|away| *away <= front) } else { 0 };
        let [neutral, color] =
            [context.palette.ink, self.color].map(|color| color.faded(self.progress.opacity));
        let radius = (VERTEX_SIZE * self.spacing).clamp(VERTEX_RADII[0], VERTEX_RADII[1]);

        if !context.is_inset() {
            self.balls(context, |rank| if rank < reached { color } else { neutral });
        }
        let is_joined = self.spacing >= LEAST_JOINED_SPACING && self.vertices.len() <= MAX_JOINED;
        if is_joined && self.progress.edges > 0.0 {
            let (mut plain, mut coloured) = (Vec::new(), Vec::new());
            for [a, b] in edges(&self.vertices) {
                let part = if b < reached {
                    1.0
                } else if a < reached {
                    (front - away[a]) / (away[b] - away[a])
                } else {
                    0.0
                };
                let ends = [self.vertices[a].0, self.vertices[b].0];
                coloured.extend(edge(context.view, ends, [0.0, part]));
                plain.extend(edge(context.view, ends, [part, self.progress.edges]));
            }
            context.draw(plain, context.line(neutral, EDGE_WEIGHT * radius));
            context.draw(coloured, context.line(color, EDGE_WEIGHT * radius));
        }
        let (done, waiting) = self.vertices.split_at(reached);
        for (vertices, color) in [(waiting, neutral), (done, color)] {
            let at = context.scatter(vertices.iter().map(|(x, _)| *x), f64::INFINITY, |_, pixel| pixel);
            context.marks(at, Glyph::Dot, radius, color);
        }
    }

    /// The balls of a few vertices: all if there are few, and otherwise the smallest that fit on the screen.
    fn balls(&self, context: &mut DrawContext, color_of: impl Fn(usize) -> Color) {
        let view = context.view;
        let magnification = view.magnification(&view.window.0);
        let room = LARGEST_BALL * view.size[0].max(view.size[1]);
        let fits = |&(_, &(_, radius)): &(usize, &Vertex)| {
            (SMALLEST_BALL.max(self.spacing)..room).contains(&(radius * magnification))
                || self.vertices.len() <= MAX_BALLS
        };
        let mut chosen: Vec<_> = self.vertices.iter().enumerate().filter(fits).collect();
        chosen.order_by(|a, b| a.1.1.total_cmp(&b.1.1));
        for (row, (rank, &(x, radius))) in
            chosen.into_iter().take(MAX_BALLS).enumerate().filter(|_| self.progress.balls > 0.0)
        {
            let color = color_of(rank);
            if !view.is_circle() {
                let paint = Paint::fill(context.palette.background.faded(BALL_FILL_OPACITY * color.alpha))
                    .edged(color, context.emphasized(BALL_WIDTH));
                context.draw(context.ball(x, radius * self.progress.balls), paint);
                continue;
            }
            // On the circle the balls overlap entirely, so each gets a row of its own, with a stem to its vertex.
            let height = -context.emphasized(FIRST_ROW + ROW_PITCH * row as f64);
            for Ball { centre, radius } in
                context.cut(x, radius).filter(|_| radius * magnification >= SMALLEST_BALL)
            {
                let (angle, reach) = (View::circle_angle(&centre), radius * self.progress.balls);
                let stem = view.clipped_lines([0.0, height].map(|height| Some(view.above(&centre, height))));
                context.draw(stem, context.line(color, 1.0));
                let half = context.emphasized(0.5 * ROW_THICKNESS);
                let bar = view.ribbon(angle - reach, angle + reach, [height - half, height + half]);
                context.draw(bar, Paint::fill(color.faded(0.55)));
            }
        }
    }
}

/// The part of an edge between two fractions of its length, and of its antipode. For n = 1 it is an arch.
fn edge(view: &View, [x, y]: [&[f64]; 2], [start, end]: [f64; 2]) -> Vec<Figure> {
    if start >= end {
        return Vec::new();
    }
    let chords = if view.is_circle() { ARCH_CHORDS } else { 1 };
    let line = |sign: f64| {
        view.clipped_lines((0..=chords).map(|k| -> Option<Xy> {
            let (sin, cos) = (PI * lerp(start, end, f64::from(k) / f64::from(chords))).sin_cos();
            let between = Point::from_fn(x.len(), |j| sign * lerp(x[j], y[j], 0.5 * (1.0 - cos)));
            let v = view.slice.foot(&Point::unit(&between)).0;
            let rise = || 0.5 * sin * chord(x, 1.0, y) * view.magnification(&v);
            view.faces(&v).then(|| if view.is_circle() { view.above(&v, rise()) } else { view.pixel(&v) })
        }))
    };
    [line(1.0), line(-1.0)].concat()
}
