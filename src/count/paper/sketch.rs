//! Collects a [`Picture`] while a level is classified.

use std::collections::BTreeMap;

use super::cells::Cover;
use super::graph::Graph;
use super::picture::{
    CELL_BUDGET, Cells, Class, Component, POINT_BUDGET, Picture, Points, VERTEX_BUDGET, Vertices,
};
use super::rules::{Mesh, Rules, Verdict};
use crate::alpha::arithmetic::Double;
use crate::sphere::{Point, cube};

/// A fixed pseudo-random number below `bound`, by multiplicative hashing.
fn scatter(seed: u64, bound: u64) -> u64 {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = (0..3).fold(seed, |bits, _| (bits ^ (bits >> 31)).wrapping_add(1).wrapping_mul(GOLDEN));
    (mixed >> 11) % bound
}

/// A uniform sample of a stream (reservoir sampling).
struct Sample<T> {
    budget: usize,
    items: Vec<T>,
    total: u64,
}

impl<T> Sample<T> {
    fn new(budget: usize) -> Self {
        Self { budget, items: Vec::new(), total: 0 }
    }

    #[inline]
    fn offer(&mut self, item: impl FnOnce() -> T) {
        self.total += 1;
        if self.items.len() < self.budget {
            self.items.push(item());
        } else {
            let place = scatter(self.total, self.total);
            if place < self.budget as u64 {
                self.items[place as usize] = item();
            }
        }
    }
}

impl Points {
    /// Points y of the cube, one after another and of either sign, as `level` classifies them.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page zooms"))]
    pub fn classified(rules: &Rules, level: u32, cube_points: &[f64]) -> Self {
        let (mesh, mut points) = (rules.mesh(level), Self::default());
        for y in cube_points.chunks_exact(rules.system.dimension() + 1) {
            let x = Point::unit(y);
            points.push(&x, &rules.judge(y, rules.system.read(Double, &x), &mesh), rules);
            points.total += 1;
        }
        points
    }

    fn push(&mut self, x: &[f64], verdict: &Verdict, rules: &Rules) {
        self.coordinates.extend(x);
        self.exclusion_radii.push(rules.system.exclusion_lemma(verdict.reading.residual));
        self.ball_radii.push(rules.ball_radius(verdict));
        self.classes.push(verdict.class as u32);
        if rules.is_emulated() {
            self.reference_classes.push(verdict.reference as u32);
        }
    }
}

impl FromIterator<(Point, Point)> for Cells {
    fn from_iter<I: IntoIterator<Item = (Point, Point)>>(boxes: I) -> Self {
        let mut cells = Self::default();
        for (lower, upper) in boxes {
            cells.lower.extend(&*lower);
            cells.upper.extend(&*upper);
        }
        cells
    }
}

pub(super) struct Sketch {
    eta: f64,
    /// One sample for each [`Class`], and a last one for the points that differ from the 53-bit run.
    points: [Sample<(Point, Verdict)>; Class::Vertex as usize + 2],
    live: Cover,
    /// For each component and face, a box around the solid and abandoned cells of all levels.
    retired: BTreeMap<(u32, usize), (Point, Point)>,
}

impl Sketch {
    pub fn new(mesh: &Mesh) -> Self {
        Self {
            eta: mesh.eta,
            points: std::array::from_fn(|_| Sample::new(POINT_BUDGET)),
            live: Cover::new(mesh.eta, CELL_BUDGET),
            retired: BTreeMap::new(),
        }
    }

    pub fn restart(&mut self, mesh: &Mesh) {
        *self = Self { retired: std::mem::take(&mut self.retired), ..Self::new(mesh) };
    }

    pub fn point(&mut self, x: &Point, verdict: &Verdict) {
        let differs = verdict.class != verdict.reference;
        let sample = if differs { self.points.len() - 1 } else { verdict.class as usize };
        self.points[sample].offer(|| (*x, *verdict));
    }

    pub fn live(&mut self, corner: &[f64]) {
        self.live.insert(corner, 0.0);
    }

    pub fn retired(&mut self, corner: &[f64], component: u32) {
        let far = cube::far_corner(corner, self.eta);
        let key = (component, cube::face(corner));
        let (lower, upper) = self.retired.entry(key).or_insert((Point::new(corner), far));
        for j in 0..corner.len() {
            (lower[j], upper[j]) = (lower[j].min(corner[j]), upper[j].max(far[j]));
        }
    }

    /// The picture of the points, the cells and the graph.
    pub fn picture(&self, rules: &Rules, graph: &Graph) -> Picture {
        let mut points = Points::default();
        for sample in &self.points {
            sample.items.iter().for_each(|(x, verdict)| points.push(x, verdict, rules));
            points.total += sample.total;
        }
        Picture {
            points,
            vertices: vertices(graph),
            components: (0..graph.components.len()).map(|index| component(graph, index)).collect(),
            live: self.live_cells(rules.system.dimension()),
            ..Picture::default()
        }
    }

    fn live_cells(&self, n: usize) -> Cells {
        let Some(tiles) = self.live.tiles() else {
            let face = |face| Point::from_fn(n + 1, |j| if j == face { 1.0 } else { -1.0 });
            return (0..=n).map(|j| (face(j), Point::from_fn(n + 1, |_| 1.0))).collect();
        };
        let boxes = tiles.iter().map(|tile| (tile.corner, self.live.far_corner(tile)));
        boxes.chain(self.retired.values().copied()).collect()
    }
}

fn component(graph: &Graph, index: usize) -> Component {
    let component = &graph.components[index];
    let best = component.stored.iter().min_by(|a, b| a.radius.total_cmp(&b.radius));
    Component {
        id: component.id,
        approximate_zero: Point::unit(&best.expect("a component has a vertex").point).to_vec(),
        zero: component.centre.to_vec(),
        // From a chord to an angle.
        extent: component.extent * (1.0 + component.extent * component.extent),
        vertices: component.vertices,
        spurious: graph.is_spurious(index),
    }
}

fn vertices(graph: &Graph) -> Vertices {
    let share = (VERTEX_BUDGET / graph.components.len().max(1)).max(1);
    let mut turns = Vec::new();
    for component in &graph.components {
        // The founder, then the rest shuffled, so that any first few of them are a fair sample.
        let mut order: Vec<usize> = (0..component.stored.len()).collect();
        for turn in 0..share.min(order.len()) {
            let left = if turn == 0 { 1 } else { order.len() - turn };
            order.swap(turn, turn + scatter(turn as u64, left as u64) as usize);
            turns.push((turn, component.id, &component.stored[order[turn]]));
        }
    }
    turns.sort_by_key(|&(turn, id, _)| (turn, id));
    let mut vertices = Vertices { total: graph.vertex_count(), ..Vertices::default() };
    for (_, id, vertex) in turns {
        vertices.coordinates.extend(&*Point::unit(&vertex.point));
        vertices.radii.push(vertex.radius);
        vertices.components.push(id);
    }
    vertices
}
