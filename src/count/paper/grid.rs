//! The grid, level by level, without the cells in which every decision is already known.
//!
//! A cell leaves the grid in one of three ways:
//! - *pruned*: none of its points is a vertex, and each passes test (ii) from now on;
//! - *solid*: all are vertices of one component, which counts them from now on;
//! - *abandoned*, only past a budget: each passes test (ii) or is a vertex of one component. No
//!   decision rests on which, but the number of vertices is then unknown.

use std::task::Poll;

use super::cells::{CellCover, CellQueue};
use super::graph::{DISTANCE_WORK, Graph};
use super::recorder::SnapshotRecorder;
use super::rules::{Mesh, PointDecision, Rules};
use super::snapshot::{Exclusion, MAX_VERTICES, PointClass};
use crate::count::api::Options;
use crate::count::budget::STEP_WORK;
use crate::sphere::{Cap, Point, cube};

/// The most cells kept to describe where zeros may be missing. More give tighter regions, but clustering
/// them takes quadratic time.
const MAX_UNRESOLVED_CELLS: usize = 1024;
/// The most points that a level evaluates only to count vertices, a figure on which no decision rests.
const MAX_COUNT_ONLY_POINTS: u64 = 2_000_000;
/// Under a small memory budget, one such point is allowed for so many bytes.
const BYTES_PER_COUNT_ONLY_POINT: u64 = 200;

/// How much the grid spends on vertices that no decision needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct VertexBudget {
    /// Vertices are stored and evaluated one by one until there are this many.
    pub stored_vertices: usize,
    /// The most points that a level may evaluate only to count vertices.
    pub count_only_points: u64,
}

impl VertexBudget {
    pub fn within(memory: usize) -> Self {
        let count_only_points = (memory as u64 / BYTES_PER_COUNT_ONLY_POINT).min(MAX_COUNT_ONLY_POINTS);
        Self { stored_vertices: MAX_VERTICES, count_only_points }
    }
}

/// What one level found. Counts are for the whole sphere.
#[derive(Debug)]
pub(super) struct LevelStatistics {
    pub evaluated: u64,
    pub differing: u64,
    failing: u64,
    /// The point that is not a vertex and has the least ‖f‖∞.
    worst: Option<(Point, f64)>,
    /// The cells that were kept only to count vertices.
    count_only: u64,
    /// The cells that may hold a zero of no component.
    pub unresolved: CellCover,
}

impl LevelStatistics {
    fn new(mesh: &Mesh) -> Self {
        let unresolved = CellCover::new(mesh.eta, MAX_UNRESOLVED_CELLS);
        Self { evaluated: 0, differing: 0, failing: 0, worst: None, count_only: 0, unresolved }
    }

    #[inline]
    fn count(&mut self, x: &Point, decision: &PointDecision) {
        self.evaluated += 2;
        self.differing += 2 * u64::from(decision.class != decision.reference);
        self.failing += 2 * u64::from(decision.class == PointClass::Failing);
        let residual = decision.evaluation.residual;
        if decision.class != PointClass::Vertex && self.worst.as_ref().is_none_or(|worst| residual < worst.1)
        {
            self.worst = Some((*x, residual));
        }
    }
}

/// The open cells, and the level in hand.
pub(super) struct Grid {
    pub mesh: Mesh,
    pub statistics: LevelStatistics,
    pub recorder: Option<SnapshotRecorder>,
    /// The cells of the level before that are yet to be split.
    parents: CellQueue,
    /// The cell being split, and its next part.
    cursor: Option<(Point, Point)>,
    /// The cells of this level that the next must split.
    open: CellQueue,
    vertex_budget: VertexBudget,
    /// Whether count-only cells are abandoned.
    abandoning: bool,
    /// Whether every vertex of this level is counted.
    pub counts_vertices: bool,
}

impl Grid {
    /// The grid of mesh 1/2, not yet classified.
    pub fn new(rules: &Rules, vertex_budget: VertexBudget, options: &Options) -> Self {
        let (n, mesh) = (rules.system.dimension(), rules.mesh(1));
        Self {
            mesh,
            statistics: LevelStatistics::new(&mesh),
            recorder: options.snapshots.then(|| SnapshotRecorder::new(&mesh)),
            parents: CellQueue::coarsest(n),
            cursor: None,
            open: CellQueue::new(n),
            vertex_budget,
            abandoning: false,
            counts_vertices: true,
        }
    }

    pub fn open_cells(&self) -> u64 {
        self.parents.len() + self.open.len()
    }

    pub fn bytes(&self) -> usize {
        self.parents.bytes() + self.open.bytes()
    }

    /// Frees the cells of a run that is over.
    pub fn clear(&mut self) {
        self.parents.clear();
        self.open.clear();
    }

    /// Classifies some more of this level's points, and adds the vertices among them to the graph.
    pub fn classify(&mut self, rules: &Rules, graph: &mut Graph) -> Poll<()> {
        let (cost, mut work) = (rules.cost(), 0);
        while work < STEP_WORK {
            let Some((parent, mut y)) = self.cursor.take().or_else(|| self.parents.pop().map(|y| (y, y)))
            else {
                return Poll::Ready(());
            };
            loop {
                work += cost + self.visit(&y, &parent, rules, graph);
                if !cube::next_part(&parent, self.mesh.eta, &mut y) {
                    break;
                }
                if work >= STEP_WORK {
                    self.cursor = Some((parent, y));
                    break;
                }
            }
        }
        Poll::Pending
    }

    /// Classifies the corner y and decides what becomes of its cell. Returns the work done on the graph.
    fn visit(&mut self, y: &[f64], parent: &[f64], rules: &Rules, graph: &mut Graph) -> usize {
        let dimension = y.iter().filter(|&&coordinate| coordinate < 1.0).count();
        let diagonal = self.mesh.eta * (dimension as f64).sqrt();
        let cell = Cap { centre: Point::unit(y), radius: cube::angle_within(y, diagonal) };
        let bounds = rules.cell_bounds(&cell);
        let known = rules.cell_guarantees(&bounds, &self.mesh);
        let is_owned = cube::owns_corner(y);
        let mut work = DISTANCE_WORK * y.len() * graph.components.len();

        let mut enclosing = None;
        if !known.no_vertex && known.above_rounding {
            enclosing = graph.enclosing_component(&Cap {
                radius: cell.radius + self.mesh.separation * rules.slack,
                ..cell
            });
        }
        let is_count_only = enclosing.is_some() && known.all_pass;
        let is_solid = enclosing.is_some() && known.all_vertices && is_owned;
        if let Some(component) = enclosing.as_mut().filter(|_| is_solid) {
            component.count_solid_cell(dimension);
        }
        let enclosing_id = enclosing.as_ref().map(|component| component.id);

        if is_owned {
            let decision = rules.decide(y, bounds.centre, &self.mesh);
            self.statistics.count(&cell.centre, &decision);
            if let Some(recorder) = &mut self.recorder {
                recorder.add_point(&cell.centre, &decision);
            }
            // A parent's corner joined the graph at an earlier level.
            if decision.class == PointClass::Vertex && (self.mesh.level == 1 || y != parent) {
                match enclosing {
                    Some(component) => component.count_vertex(),
                    None => work += graph.add(rules.vertex(y, &decision), rules),
                }
            }
        }

        if known.no_vertex && known.all_pass {
            // Pruned: none of its points is a vertex or fails (ii) from now on.
        } else if let Some(id) = enclosing_id.filter(|_| is_solid || (is_count_only && self.abandoning)) {
            self.recorder.iter_mut().for_each(|recorder| recorder.add_closed_cell(y, id));
        } else {
            self.open.push(y);
            self.statistics.count_only += u64::from(is_count_only);
            self.recorder.iter_mut().for_each(|recorder| recorder.add_open_cell(y));
            if bounds.best.residual == 0.0 && !graph.accounts_for(&cell) {
                self.statistics.unresolved.insert(y, bounds.centre.residual);
            }
        }
        work
    }

    /// Test (ii): ‖f(x)‖∞ is large at each grid point that is not a vertex.
    pub fn test_ii(&self) -> Exclusion {
        Exclusion {
            passed: self.statistics.failing == 0,
            threshold: self.mesh.exclusion,
            failing: self.statistics.failing,
            worst: self.statistics.worst.map(|(x, residual)| (x.to_vec(), residual)),
        }
    }

    /// η := η/2.
    pub fn halve_mesh(&mut self, rules: &Rules, graph: &mut Graph) {
        self.counts_vertices &= !self.abandoning;
        self.abandoning |=
            self.statistics.count_only << rules.system.dimension() > self.vertex_budget.count_only_points;
        self.mesh = rules.mesh(self.mesh.level + 1);
        self.statistics = LevelStatistics::new(&self.mesh);
        self.recorder.iter_mut().for_each(|recorder| recorder.restart(&self.mesh));
        std::mem::swap(&mut self.parents, &mut self.open);
        graph.halve_mesh(self.vertex_budget.stored_vertices);
    }
}
