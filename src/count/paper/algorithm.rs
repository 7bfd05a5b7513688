//! `Count_Roots_1` and `Count_Roots_2`, which differ only in their [`Rules`].

use std::sync::Arc;
use std::task::{Poll, ready};

use super::cells::CellCover;
use super::graph::{Graph, UNCOUNTABLE};
use super::grid::{Grid, VertexBudget};
use super::parallel::processors::Processors;
use super::rules::Rules;
use super::separation::test_i;
use super::snapshot::{Exclusion, LevelSnapshot, Separation, UnresolvedCap};
use super::unresolved::{self, Cluster, Diagnosis, Space};
use crate::count::Budget;
use crate::count::api::{Level, Options, Step, Stop};
use crate::poly::System;
use crate::sphere::cube;

/// A run that cannot halt goes on to this level, to show how it is stuck.
pub(in crate::count) const LEVELS_SHOWN: u32 = 16;
/// It goes on to this one while it may yet find simple zeros.
const LEVELS_SEARCHED: u32 = 26;
/// It does not start a level of more multiplications than this, which take some tenths of a second.
const MAX_LEVEL_WORK: u64 = 600_000_000;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Termination {
    /// It halted and returned this count.
    Halted(usize),
    Stopped(Stop),
}

/// One of the two algorithms in progress, in one arithmetic.
pub(super) struct Algorithm {
    pub rules: Arc<Rules>,
    pub grid: Grid,
    pub graph: Graph,
    pub levels: Vec<Level>,
    pub end: Option<Termination>,
    /// Of the last level finished, until it is taken.
    pub snapshot: Option<LevelSnapshot>,
    /// Over all levels, the points that the 53-bit run classes differently.
    pub differing: u64,
    /// The cells that may hold a zero of no component, as of the last level finished.
    unresolved: CellCover,
    space: Space,
}

impl Algorithm {
    pub fn new(
        system: &System,
        options: &Options,
        vertex_budget: VertexBudget,
        processors: Arc<Processors>,
    ) -> Self {
        let rules = Arc::new(Rules::new(system, options));
        Self {
            grid: Grid::new(&rules, vertex_budget, options, processors),
            rules,
            graph: Graph::default(),
            levels: Vec::new(),
            end: None,
            snapshot: None,
            differing: 0,
            unresolved: CellCover::whole_sphere(),
            space: if system.is_homogeneous() { Space::Projective } else { Space::Affine },
        }
    }

    /// `Count_Roots_1` (§5.2) and `Count_Roots_2` (§6.3), from line (1) to "go to (1)".
    fn count_roots(&mut self) -> Poll<Option<Termination>> {
        // (1) let U₁, …, U_r be the connected components of G_η
        ready!(self.grid.classify(&self.rules, &mut self.graph));
        let r = self.graph.component_count();
        // if (i) different components are far apart, and (ii) ‖f‖ is large off the vertices
        let separation = test_i(&self.graph, &self.rules, &self.grid.mesh);
        let exclusion = self.grid.test_ii();
        let halts = separation.passed && exclusion.passed;
        self.record(separation, exclusion);
        Poll::Ready(if halts && !self.levels.is_empty() {
            // then HALT and return r/2
            Some(Termination::Halted(r / 2))
        } else if let Some(stop) = self.cannot_halt() {
            Some(Termination::Stopped(stop))
        } else {
            // else η := η/2, and go to (1)
            self.grid.halve_mesh(&self.rules, &mut self.graph);
            None
        })
    }

    /// Goes on with the level in hand, unless the budget is spent.
    pub fn step(&mut self, budget: &Budget) -> Step {
        if self.end.is_some() {
            return Step::Done;
        }
        let finished = self.levels.len();
        let memory = self.grid.is_out_of_memory.then_some(Stop::Memory);
        if let Some(stop) = budget.spent().or(memory) {
            self.end = Some(Termination::Stopped(stop));
        } else if let Poll::Ready(end) = self.count_roots() {
            self.end = end;
        }
        if self.end.is_some() {
            self.grid.clear();
        }
        self.levels.get(finished).cloned().map_or(Step::Working, Step::Level)
    }

    /// The count, if it halted.
    pub fn returned(&self) -> Option<usize> {
        if let Some(Termination::Halted(count)) = self.end { Some(count) } else { None }
    }

    pub fn stopped(&self) -> Option<Stop> {
        if let Some(Termination::Stopped(stop)) = self.end { Some(stop) } else { None }
    }

    /// Keeps the statistics of a level, unless it is coarser than the paper's first and served to prune.
    fn record(&mut self, separation: Separation, exclusion: Exclusion) {
        let (n, level, statistics) =
            (self.rules.system.dimension(), self.grid.mesh.level, &self.grid.statistics);
        self.unresolved = statistics.unresolved.clone();
        if level < cube::first_level(n) {
            return;
        }
        let vertices = self.graph.vertex_count();
        self.differing += statistics.counts.differing;
        self.levels.push(Level {
            level,
            grid_points: cube::grid_points(n, level),
            vertices: (self.grid.counts_vertices && vertices < UNCOUNTABLE).then_some(2 * vertices),
            components: self.graph.component_count() as u64,
            failing: exclusion.failing,
            separated: separation.passed,
            excluded: exclusion.passed,
            evaluated: statistics.counts.evaluated,
        });
        self.snapshot = self.grid.recorder.as_ref().map(|recorder| LevelSnapshot {
            level,
            separation,
            exclusion,
            unresolved: (unresolved::clusters(&self.unresolved, &self.graph, n).iter())
                .map(|cluster| UnresolvedCap { point: cluster.point.to_vec(), radius: cluster.radius() })
                .collect(),
            differing: statistics.counts.differing,
            ..recorder.snapshot(&self.rules, &self.graph)
        });
    }

    /// The places that may hold a zero of no component, with their likely causes.
    pub fn diagnosed_clusters(&self) -> Vec<Cluster> {
        let mut clusters = unresolved::clusters(&self.unresolved, &self.graph, self.rules.system.dimension());
        unresolved::diagnose(&mut clusters, &self.rules.system, self.space);
        clusters
    }

    /// Why further levels are of no use, if they are not. No point near a singular zero is a
    /// vertex, so test (ii) fails there at every level.
    fn cannot_halt(&self) -> Option<Stop> {
        let (rules, level) = (&self.rules, self.grid.mesh.level);
        let next_points = self.grid.open_cells() << rules.system.dimension();
        let is_costly = next_points.saturating_mul(rules.cost() as u64) > MAX_LEVEL_WORK;
        if !rules.resolves(&rules.mesh(level + 1)) || (is_costly && level >= rules.bits()) {
            return Some(Stop::Precision);
        }
        // A short arithmetic can halt at a singular zero, wrongly, and is given the chance.
        if self.levels.is_empty() || (!is_costly && (level < LEVELS_SHOWN || rules.is_emulated())) {
            return None;
        }
        let clusters = self.diagnosed_clusters();
        let permanent = clusters.iter().find(|cluster| cluster.is_permanent())?;
        let stop = if permanent.diagnosis == Diagnosis::Flat { Stop::Precision } else { Stop::Singular };
        (is_costly || level >= LEVELS_SEARCHED || clusters.iter().all(Cluster::is_permanent)).then_some(stop)
    }
}
