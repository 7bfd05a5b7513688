//! The grid, level by level, without the cells in which every decision is already known.
//!
//! A cell leaves the grid in one of three ways:
//! - *pruned*: none of its points is a vertex, and each passes test (ii) from now on;
//! - *solid*: all are vertices of one component, which counts them from now on;
//! - *abandoned*, only past a budget: each passes test (ii) or is a vertex of one component. No
//!   decision rests on which, but the number of vertices is then unknown.

use std::task::Poll;

use super::cells::{Cover, Queue};
use super::graph::Graph;
use super::picture::{Class, Exclusion, VERTEX_BUDGET};
use super::rules::{Mesh, Rules, Verdict};
use super::sketch::Sketch;
use crate::sphere::{Cap, Point, cube};

/// Roughly the multiplications in one step: a few milliseconds.
pub const STEP_WORK: usize = 3_000_000;
const SUSPECT_BUDGET: usize = 1024;

/// When the grid starts to save on vertices.
#[derive(Clone, Copy, Debug)]
pub(super) struct Thrift {
    /// Vertices are stored and evaluated one by one until there are this many.
    pub stored_vertices: usize,
    /// The most points that a level may evaluate only to count vertices.
    pub fringe_points: u64,
}

impl Thrift {
    pub fn within(memory: usize) -> Self {
        Self { stored_vertices: VERTEX_BUDGET, fringe_points: (memory as u64 / 200).min(2_000_000) }
    }
}

/// What one level found. Counts are for the whole sphere.
#[derive(Debug)]
pub(super) struct Tally {
    pub evaluated: u64,
    pub differing: u64,
    failing: u64,
    /// The point that is not a vertex and has the least ‖f‖∞.
    worst: Option<(Point, f64)>,
    /// The cells that were kept only to count vertices.
    fringe: u64,
    /// The cells that may hold a zero of no component.
    pub suspects: Cover,
}

impl Tally {
    fn new(mesh: &Mesh) -> Self {
        let suspects = Cover::new(mesh.eta, SUSPECT_BUDGET);
        Self { evaluated: 0, differing: 0, failing: 0, worst: None, fringe: 0, suspects }
    }

    #[inline]
    fn count(&mut self, x: &Point, verdict: &Verdict) {
        self.evaluated += 2;
        self.differing += 2 * u64::from(verdict.class != verdict.reference);
        self.failing += 2 * u64::from(verdict.class == Class::Failing);
        let residual = verdict.reading.residual;
        if verdict.class != Class::Vertex && self.worst.as_ref().is_none_or(|worst| residual < worst.1) {
            self.worst = Some((*x, residual));
        }
    }
}

pub(super) struct Grid {
    pub mesh: Mesh,
    pub tally: Tally,
    pub sketch: Option<Sketch>,
    /// The cells of the level before that are yet to be split.
    parents: Queue,
    /// The cell being split, and its next part.
    cursor: Option<(Point, Point)>,
    /// The cells of this level that the next must split.
    live: Queue,
    thrift: Thrift,
    abandoning: bool,
    /// Whether every vertex of this level is counted.
    pub counts_vertices: bool,
}

impl Grid {
    /// The grid of mesh 1/2, not yet classified.
    pub fn new(rules: &Rules, thrift: Thrift, snapshots: bool) -> Self {
        let (n, mesh) = (rules.system.dimension(), rules.mesh(1));
        Self {
            mesh,
            tally: Tally::new(&mesh),
            sketch: snapshots.then(|| Sketch::new(&mesh)),
            parents: Queue::coarsest(n),
            cursor: None,
            live: Queue::new(n),
            thrift,
            abandoning: false,
            counts_vertices: true,
        }
    }

    pub fn open_cells(&self) -> u64 {
        self.parents.len() + self.live.len()
    }

    pub fn bytes(&self) -> usize {
        self.parents.bytes() + self.live.bytes()
    }

    /// Frees the cells of a run that is over.
    pub fn clear(&mut self) {
        self.parents.clear();
        self.live.clear();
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
                let is_new = self.mesh.level == 1 || *y != *parent;
                work += cost + self.visit(&y, is_new, rules, graph);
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

    /// Classifies the corner y and decides the fate of its cell. Returns the work done on the graph.
    fn visit(&mut self, y: &[f64], is_new: bool, rules: &Rules, graph: &mut Graph) -> usize {
        let dimension = y.iter().filter(|&&coordinate| coordinate < 1.0).count();
        let diagonal = self.mesh.eta * (dimension as f64).sqrt();
        let cell = Cap { centre: Point::unit(y), radius: cube::angle_within(y, diagonal) };
        let survey = rules.survey(&cell);
        let outlook = rules.outlook(&survey, &self.mesh);
        let is_owned = cube::owns_corner(y);
        let mut work = 4 * y.len() * graph.components.len();

        let mut shelter = None;
        if !outlook.no_vertex && outlook.clear_of_noise {
            shelter =
                graph.shelter(&Cap { radius: cell.radius + self.mesh.separation * rules.slack, ..cell });
        }
        let is_fringe = shelter.is_some() && outlook.all_pass;
        let is_solid = shelter.is_some() && outlook.all_vertices && is_owned;
        if let Some(component) = shelter.as_mut().filter(|_| is_solid) {
            component.count_solid_cell(dimension);
        }
        let home = shelter.as_ref().map(|component| component.id);

        if is_owned {
            let verdict = rules.judge(y, survey.centre, &self.mesh);
            self.tally.count(&cell.centre, &verdict);
            if let Some(sketch) = &mut self.sketch {
                sketch.point(&cell.centre, &verdict);
            }
            if is_new && verdict.class == Class::Vertex {
                match shelter {
                    Some(component) => component.count_vertex(),
                    None => work += graph.add(rules.vertex(y, &verdict), rules),
                }
            }
        }

        if outlook.no_vertex && outlook.all_pass {
            // Pruned: none of its points is a vertex or fails (ii) from now on.
        } else if let Some(id) = home.filter(|_| is_solid || (is_fringe && self.abandoning)) {
            self.sketch.iter_mut().for_each(|sketch| sketch.retired(y, id));
        } else {
            self.live.push(y);
            self.tally.fringe += u64::from(is_fringe);
            self.sketch.iter_mut().for_each(|sketch| sketch.live(y));
            if survey.best.residual == 0.0 && !graph.accounts_for(&cell) {
                self.tally.suspects.insert(y, survey.centre.residual);
            }
        }
        work
    }

    /// Test (ii): ‖f(x)‖∞ is large at each grid point that is not a vertex.
    pub fn test_ii(&self) -> Exclusion {
        Exclusion {
            passed: self.tally.failing == 0,
            threshold: self.mesh.exclusion,
            failing: self.tally.failing,
            worst: self.tally.worst.map(|(x, residual)| (x.to_vec(), residual)),
        }
    }

    /// η := η/2.
    pub fn halve_mesh(&mut self, rules: &Rules, graph: &mut Graph) {
        self.counts_vertices &= !self.abandoning;
        self.abandoning |= self.tally.fringe << rules.system.dimension() > self.thrift.fringe_points;
        self.mesh = rules.mesh(self.mesh.level + 1);
        self.tally = Tally::new(&self.mesh);
        self.sketch.iter_mut().for_each(|sketch| sketch.restart(&self.mesh));
        std::mem::swap(&mut self.parents, &mut self.live);
        graph.halve_mesh(self.thrift.stored_vertices);
    }
}
