//! Collects a [`LevelSnapshot`] while a level is classified.

use super::graph::Graph;
use super::open_region::OpenRegion;
use super::rules::{Mesh, PointDecision, Rules};
use super::snapshot::{
    Boxes, ComponentSnapshot, LevelSnapshot, MAX_POINTS, MAX_VERTICES, PointClass, Points, Vertices,
};
use crate::alpha::arithmetic::Double;
use crate::sorting::Sorting;
use crate::sphere::Point;

/// A fixed pseudo-random number below `bound`, by multiplicative hashing.
fn hash_below(seed: u64, bound: u64) -> u64 {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = (0..3).fold(seed, |bits, _| (bits ^ (bits >> 31)).wrapping_add(1).wrapping_mul(GOLDEN));
    (mixed >> 11) % bound
}

/// A uniform sample of a stream (reservoir sampling).
struct Reservoir<T> {
    capacity: usize,
    items: Vec<T>,
    total: u64,
}

impl<T> Reservoir<T> {
    fn new(capacity: usize) -> Self {
        Self { capacity, items: Vec::new(), total: 0 }
    }

    #[inline]
    fn offer(&mut self, item: impl FnOnce() -> T) {
        self.total += 1;
        if self.items.len() < self.capacity {
            self.items.push(item());
        } else {
            let place = hash_below(self.total, self.total);
            if place < self.capacity as u64 {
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
            points.push(&x, &rules.decide(y, rules.system.evaluate(Double, &x), &mesh), rules);
            points.total += 1;
        }
        points
    }

    fn push(&mut self, x: &[f64], decision: &PointDecision, rules: &Rules) {
        self.coordinates.extend(x);
        self.exclusion_radii.push(rules.system.exclusion_lemma(decision.evaluation.residual));
        self.ball_radii.push(rules.ball_radius(decision));
        self.classes.push(decision.class as u32);
        if rules.is_emulated() {
            self.reference_classes.push(decision.reference as u32);
        }
    }
}

impl FromIterator<(Point, Point)> for Boxes {
    fn from_iter<I: IntoIterator<Item = (Point, Point)>>(boxes: I) -> Self {
        let mut cells = Self::default();
        for (lower, upper) in boxes {
            cells.lower.extend(&*lower);
            cells.upper.extend(&*upper);
        }
        cells
    }
}

pub(super) struct SnapshotRecorder {
    /// One sample for each [`PointClass`], and a last one for the points that differ from the 53-bit run.
    points: [Reservoir<(Point, PointDecision)>; PointClass::Vertex as usize + 2],
    /// That of test (ii).
    threshold: f64,
    open_region: OpenRegion,
}

impl SnapshotRecorder {
    pub fn new(mesh: &Mesh) -> Self {
        Self {
            points: std::array::from_fn(|_| Reservoir::new(MAX_POINTS)),
            threshold: mesh.exclusion,
            open_region: OpenRegion::new(mesh.eta),
        }
    }

    /// Takes the decision at the grid point y.
    #[inline]
    pub fn add_point(&mut self, y: &[f64], decision: &PointDecision) {
        let differs = decision.class != decision.reference;
        let sample = if differs { self.points.len() - 1 } else { decision.class as usize };
        self.points[sample].offer(|| (Point::unit(y), *decision));
        if decision.evaluation.residual <= self.threshold {
            self.open_region.insert(y);
        }
    }

    /// The snapshot of the points, the cells and the graph.
    pub fn snapshot(&self, rules: &Rules, graph: &Graph) -> LevelSnapshot {
        let mut points = Points::default();
        for sample in &self.points {
            sample.items.iter().for_each(|(x, decision)| points.push(x, decision, rules));
            points.total += sample.total;
        }
        LevelSnapshot {
            points,
            vertices: vertices(graph),
            components: (0..graph.components.len()).map(|index| component(graph, index)).collect(),
            open: self.open_region.boxes(),
            ..LevelSnapshot::default()
        }
    }
}

fn component(graph: &Graph, index: usize) -> ComponentSnapshot {
    let component = &graph.components[index];
    let best = component.stored.iter().min_by(|a, b| a.radius.total_cmp(&b.radius));
    ComponentSnapshot {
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
    let share = (MAX_VERTICES / graph.components.len().max(1)).max(1);
    let mut turns = Vec::new();
    for component in &graph.components {
        // The first vertex, then the rest shuffled, so that any first few of them are a fair sample.
        let mut order: Vec<usize> = (0..component.stored.len()).collect();
        for turn in 0..share.min(order.len()) {
            let left = if turn == 0 { 1 } else { order.len() - turn };
            order.swap(turn, turn + hash_below(turn as u64, left as u64) as usize);
            turns.push((turn, component.id, &component.stored[order[turn]]));
        }
    }
    turns.order_by_key(|&(turn, id, _)| (turn, id));
    let mut vertices = Vertices { total: graph.vertex_count(), ..Vertices::default() };
    for (_, id, vertex) in turns {
        vertices.coordinates.extend(&*Point::unit(&vertex.point));
        vertices.radii.push(vertex.radius);
        vertices.components.push(id);
    }
    vertices
}
