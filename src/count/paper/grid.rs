//! The grid, level by level, without the cells in which every decision is already known.
//!
//! A cell leaves the grid in one of three ways:
//! - *pruned*: none of its points is a vertex, and each passes test (ii) from now on;
//! - *solid*: all are vertices of one component, which counts them from now on;
//! - *abandoned*, only past a budget: each passes test (ii) or is a vertex of one component. No
//!   decision rests on which, but the number of vertices is then unknown.

use std::sync::Arc;
use std::task::Poll;

use super::cells::{CellCover, CellQueue};
use super::graph::{DISTANCE_WORK, Graph};
use super::parallel::batch::{Batch, CellIndex, Examined, ExaminedCell, Location, PointCounts};
use super::parallel::examiner::LevelSetting;
use super::parallel::processors::Processors;
use super::parallel::queue::{Advance, BatchQueue, QueuedBatch};
use super::recorder::SnapshotRecorder;
use super::rules::{Mesh, Rules};
use super::snapshot::{Exclusion, MAX_VERTICES, PointClass};
use crate::count::api::Options;
use crate::count::budget::STEP_WORK;
use crate::sphere::{Cap, Point, cube};

/// Roughly the work of merging a cell that adds nothing to the graph, in multiplications.
const MERGE_WORK: usize = 50;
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

/// What one level found.
#[derive(Debug)]
pub(super) struct LevelStatistics {
    pub counts: PointCounts,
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
        Self { counts: PointCounts::default(), worst: None, count_only: 0, unresolved }
    }

    /// `corner` finds a cell of the batch.
    fn add(&mut self, examined: &Examined, corner: impl FnOnce(CellIndex) -> Point) {
        self.counts.evaluated += examined.counts.evaluated;
        self.counts.failing += examined.counts.failing;
        self.counts.differing += examined.counts.differing;
        let least = self.worst.map_or(f64::INFINITY, |(_, least)| least);
        if let Some((cell, residual)) = examined.worst.filter(|&(_, residual)| residual < least) {
            self.worst = Some((Point::unit(&corner(cell)), residual));
        }
    }
}

/// The open cells, and the level in hand.
pub(super) struct Grid {
    pub mesh: Mesh,
    pub statistics: LevelStatistics,
    pub recorder: Option<SnapshotRecorder>,
    /// The cells of the level before that are yet to be split.
    pub batches: BatchQueue,
    /// The batch being merged, and its next cell.
    merging: Option<(Arc<QueuedBatch>, usize)>,
    /// The cells of this level that the next must split.
    open: CellQueue,
    vertex_budget: VertexBudget,
    /// Whether count-only cells are abandoned.
    abandoning: bool,
    /// Whether every vertex of this level is counted.
    pub counts_vertices: bool,
    /// In bytes, for the cells and the graph.
    memory: usize,
    /// This is decided as a batch ends, and not as a step does, since threads change where steps end.
    pub is_out_of_memory: bool,
}

impl Grid {
    /// The grid of mesh 1/2, not yet classified.
    pub fn new(
        rules: &Arc<Rules>,
        vertex_budget: VertexBudget,
        options: &Options,
        processors: Arc<Processors>,
    ) -> Self {
        let (n, mesh) = (rules.system.dimension(), rules.mesh(1));
        let setting = LevelSetting { level: 1, basins: Vec::new(), lists_pruned: options.snapshots };
        Self {
            mesh,
            statistics: LevelStatistics::new(&mesh),
            recorder: options.snapshots.then(|| SnapshotRecorder::new(&mesh)),
            batches: BatchQueue::new(rules, setting, CellQueue::coarsest(n), processors, options.memory),
            merging: None,
            open: CellQueue::new(n),
            vertex_budget,
            abandoning: false,
            counts_vertices: true,
            memory: options.memory,
            is_out_of_memory: false,
        }
    }

    pub fn open_cells(&self) -> u64 {
        self.batches.unfinished_parents() + self.open.len()
    }

    /// Frees the cells of a run that is over.
    pub fn clear(&mut self) {
        self.batches.clear();
        self.open.take();
        self.merging = None;
    }

    /// Classifies some more of this level's points, and adds the vertices among them to the graph.
    pub fn classify(&mut self, rules: &Rules, graph: &mut Graph) -> Poll<()> {
        let mut work = 0;
        while work < STEP_WORK && !self.is_out_of_memory {
            if let Some((queued, next)) = self.merging.take() {
                work += self.merge(queued, next, rules, graph);
                continue;
            }
            match self.batches.advance() {
                Advance::Next(queued) => self.merging = Some((queued, 0)),
                Advance::Worked(done) => work += done,
                Advance::LevelDone => return Poll::Ready(()),
            }
        }
        Poll::Pending
    }

    /// Merges an examined batch from its cell `next` on, for a step at most. Returns the work done.
    fn merge(
        &mut self,
        queued: Arc<QueuedBatch>,
        mut next: usize,
        rules: &Rules,
        graph: &mut Graph,
    ) -> usize {
        let (batch, examined) = (&queued.batch, queued.result.get().expect("the queue gives it examined"));
        let (mut y, eta) = (Point::from_fn(rules.system.dimension() + 1, |_| 0.0), self.mesh.eta);
        let mut work = MERGE_WORK;
        while let Some(cell) = examined.cells.get(next) {
            if work >= STEP_WORK {
                self.merging = Some((queued, next));
                return work;
            }
            work += MERGE_WORK + self.merge_cell(batch, cell, &mut y, rules, graph);
            next += 1;
        }
        self.statistics.add(examined, |cell| {
            batch.write_corner(cell, eta, &mut y);
            y
        });
        self.is_out_of_memory = self.batches.bytes() + self.open.bytes() + graph.bytes() > self.memory;
        work
    }

    /// Adds a cell's corner to the graph if it is a new vertex, and decides what becomes of the cell. `y`
    /// is room for the corner. Returns the work done on the graph.
    #[inline]
    fn merge_cell(
        &mut self,
        batch: &Batch,
        cell: &ExaminedCell,
        y: &mut [f64],
        rules: &Rules,
        graph: &mut Graph,
    ) -> usize {
        let eta = self.mesh.eta;
        batch.write_corner(cell.index, eta, y);
        let (y, mut work) = (&*y, 0);
        if let (Some(recorder), Some(decision)) = (&mut self.recorder, &cell.decision) {
            recorder.add_point(y, decision);
        }
        let Some(known) = &cell.unpruned else { return 0 };
        let cap = |margin: f64| {
            let mut centre = Point::new(y);
            Cap { radius: cube::cell_cap(y, eta, &mut centre) + margin, centre }
        };

        let enclosing = known.location.and_then(|location| match location {
            Location::Outside if !graph.has_joined => None,
            Location::Inside(index) if !graph.has_joined => Some(index as usize),
            _ => {
                work += DISTANCE_WORK * y.len() * graph.components.len();
                graph.enclosing_component(&cap(self.mesh.separation * rules.slack))
            }
        });
        let is_count_only = enclosing.is_some() && known.all_pass;
        let is_solid = enclosing.is_some() && known.all_vertices && cell.decision.is_some();

        // A parent's corner joined the graph at an earlier level.
        let is_new = self.mesh.level == 1 || cell.index.part != 0;
        if let Some(decision) =
            cell.decision.filter(|decision| decision.class == PointClass::Vertex && is_new)
        {
            match enclosing {
                Some(index) => graph.components[index].count_vertex(),
                None => work += graph.add(rules.vertex(y, &decision), rules),
            }
        }

        if let Some(index) = enclosing.filter(|_| is_solid || (is_count_only && self.abandoning)) {
            let component = &mut graph.components[index];
            if is_solid {
                component.count_solid_cell(cube::dimension(y));
            }
        } else {
            self.open.push(y);
            self.statistics.count_only += u64::from(is_count_only);
            if let Some(residual) = known.residual_near_zero {
                work += DISTANCE_WORK * y.len() * graph.components.len();
                if graph.components.is_empty() || !graph.accounts_for(&cap(0.0)) {
                    self.statistics.unresolved.insert(y, residual);
                }
            }
        }
        work
    }

    /// Test (ii): ‖f(x)‖∞ is large at each grid point that is not a vertex.
    pub fn test_ii(&self) -> Exclusion {
        Exclusion {
            passed: self.statistics.counts.failing == 0,
            threshold: self.mesh.exclusion,
            failing: self.statistics.counts.failing,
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
        self.recorder.iter_mut().for_each(|recorder| *recorder = SnapshotRecorder::new(&self.mesh));
        graph.halve_mesh(self.vertex_budget.stored_vertices);
        let (level, lists_pruned) = (self.mesh.level, self.recorder.is_some());
        let setting = LevelSetting { level, basins: graph.saturated_basins(), lists_pruned };
        self.batches.restart(setting, self.open.take());
    }
}
