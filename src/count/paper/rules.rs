//! The inequalities that the paper's two algorithms test, in the arithmetic of a run.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use super::snapshot::PointClass;
use crate::alpha::arithmetic::{Arithmetic, Emulated};
use crate::alpha::constants::{ALPHA_BULLET, ALPHA_STAR, SIGMA};
use crate::alpha::{CapBounds, Evaluation, FloatSystem, RoundingBound, accumulated_error};
use crate::count::api::{Method, Options};
use crate::poly::System;
use crate::sphere::{Cap, Point, cube};

/// The finest level at which the corners of cells, and sums of a few, are exact in double precision.
const FINEST_LEVEL: u32 = 50;
/// Roughly the work of an emulated operation over that of a hardware one.
const EMULATION_COST: usize = 6;
/// A value is far above its rounding error when it is this many times the bound.
const ROUNDING_CLEARANCE: f64 = 16.0;
/// A distance rounds about twice for each coordinate. This many more cover the few operations that make a
/// threshold or a radius.
const SPARE_ROUNDINGS: usize = 16;

/// All that tells `Count_Roots_1` from `Count_Roots_2`.
#[derive(Clone, Copy, Debug)]
struct Variant {
    /// A vertex has ᾱ below this.
    pub alpha: f64,
    /// Its ball has radius this times β̄.
    pub ball: f64,
    /// Test (i) asks for more than this times η√(n+1).
    pub separation: f64,
    /// Test (ii) asks for more than this times η√((n+1)D).
    pub exclusion: f64,
    /// It halts once η is at most this over (n+1)D²κ².
    pub halting: f64,
}

impl Variant {
    const COUNT_ROOTS_1: Self =
        Self { alpha: ALPHA_STAR, ball: SIGMA, separation: PI, exclusion: PI / 2.0, halting: ALPHA_STAR };

    const COUNT_ROOTS_2: Self = Self {
        alpha: ALPHA_BULLET / 2.0,
        ball: 1.5 * SIGMA,
        separation: 1.5 * PI,
        exclusion: FRAC_1_SQRT_2 * PI,
        halting: ALPHA_BULLET / 4.0,
    };

    /// `Count_Roots_1`, unless the method is `PaperFp`.
    pub fn of(method: Method) -> Self {
        if method == Method::PaperFp { Self::COUNT_ROOTS_2 } else { Self::COUNT_ROOTS_1 }
    }
}

/// Lemmas 5.5 and 5.6, or 6.2 and 6.3: the first level at which both tests must pass if κ(f) ≤ `kappa`.
pub(crate) fn guaranteed_level(method: Method, system: &FloatSystem, kappa: f64) -> u32 {
    let (n, degree) = (system.dimension(), system.degree() as f64);
    let level = ((n + 1) as f64 / Variant::of(method).halting).log2() + 2.0 * (degree * kappa).log2();
    (level.ceil() as u32).max(cube::first_level(n))
}

/// A mesh η = 2⁻ᵏ, and the thresholds that go with it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mesh {
    pub level: u32,
    pub eta: f64,
    /// Of test (i).
    pub separation: f64,
    /// Of test (ii).
    pub exclusion: f64,
    /// Of test (ii) at 53 bits.
    reference_exclusion: f64,
}

/// The decision at one grid point.
#[derive(Clone, Copy, Debug)]
pub(super) struct PointDecision {
    pub class: PointClass,
    /// The class at 53 bits.
    pub reference: PointClass,
    /// In the arithmetic of the run.
    pub evaluation: Evaluation,
}

/// A vertex of the graph, with its ball.
#[derive(Clone, Copy, Debug)]
pub(super) struct Vertex {
    pub point: Point,
    pub radius: f64,
    /// The radius that decides edges. At 53 bits it allows for rounding, so the ball holds its zero.
    pub reach: f64,
}

/// What is certain of every point of a cell, in the run's arithmetic and at 53 bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct CellGuarantees {
    pub no_vertex: bool,
    pub all_vertices: bool,
    /// Each is above the threshold of test (ii) at every later level.
    pub all_pass: bool,
    /// Rounding changes β̄ by a small part only, so a vertex's ball holds its zero with room to spare.
    pub above_rounding: bool,
}

/// The constants of the α test and of the balls, rounded.
#[derive(Clone, Copy, Debug)]
struct AlphaTest {
    r: Emulated,
    /// n D^(3/2).
    left: f64,
    /// Twice the limit of ᾱ.
    right: f64,
    /// The ball's radius over ‖f(x)‖∞ / σ_min.
    ball: f64,
}

impl AlphaTest {
    fn new(r: Emulated, variant: Variant, system: &FloatSystem) -> Self {
        let (n, degree) = (system.dimension() as f64, r.round(system.degree() as f64));
        Self {
            r,
            left: r.mul(n, r.mul(degree, r.sqrt(degree))),
            right: r.round(2.0 * variant.alpha),
            ball: r.mul(r.round(variant.ball), r.sqrt(n)),
        }
    }

    /// The test as §6.3 writes it, without a division.
    #[inline]
    fn passes(&self, Evaluation { residual, sigma_min }: Evaluation) -> bool {
        self.r.mul(self.left, residual) < self.r.mul(self.right, self.r.mul(sigma_min, sigma_min))
    }

    fn radius(&self, Evaluation { residual, sigma_min }: Evaluation) -> f64 {
        self.r.div(self.r.mul(self.ball, residual), sigma_min)
    }
}

/// A system, one of the two algorithms, and an arithmetic.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub system: FloatSystem,
    variant: Variant,
    test: AlphaTest,
    /// At 53 bits.
    reference: AlphaTest,
    /// The errors of an evaluation in double precision.
    double_rounding: RoundingBound,
    /// How far an evaluation that a decision uses can be from the truth.
    rounding: RoundingBound,
    /// One plus the relative error of a threshold, a radius or a distance.
    pub slack: f64,
}

impl Rules {
    /// Reads `method`, `bits` and `normalize` from the options.
    pub fn new(system: &System, options: &Options) -> Self {
        let system = FloatSystem::new(system, options.scaling());
        let variant = Variant::of(options.method);
        let double = Emulated::new(f64::MANTISSA_DIGITS);
        let r = if options.method == Method::PaperFp { Emulated::new(options.bits) } else { double };
        let (double_rounding, own) = (system.rounding_bound(double), system.rounding_bound(r));
        Self {
            test: AlphaTest::new(r, variant, &system),
            reference: AlphaTest::new(double, variant, &system),
            double_rounding,
            rounding: RoundingBound {
                residual: own.residual + double_rounding.residual,
                sigma_min: own.sigma_min + double_rounding.sigma_min,
            },
            slack: 1.0 + accumulated_error(r, 2 * system.dimension() + SPARE_ROUNDINGS),
            system,
            variant,
        }
    }

    pub fn bits(&self) -> u32 {
        self.test.r.bits()
    }

    /// Whether the arithmetic is shorter than double precision.
    pub fn is_emulated(&self) -> bool {
        self.bits() < f64::MANTISSA_DIGITS
    }

    /// Roughly the work of one grid point, in multiplications.
    pub(crate) fn cost(&self) -> usize {
        self.system.cost() * if self.is_emulated() { EMULATION_COST } else { 1 }
    }

    pub fn mesh(&self, level: u32) -> Mesh {
        let (eta, coordinates) = (cube::mesh(level), self.system.dimension() + 1);
        let threshold = |r: Emulated, factor: f64, square: usize| {
            eta * r.mul(r.round(factor), r.sqrt(r.round(square as f64)))
        };
        let exclusion = |r| threshold(r, self.variant.exclusion, coordinates * self.system.degree());
        Mesh {
            level,
            eta,
            separation: threshold(self.test.r, self.variant.separation, coordinates),
            exclusion: exclusion(self.test.r),
            reference_exclusion: exclusion(self.reference.r),
        }
    }

    /// Whether test (ii) in double precision still excludes zeros. Its threshold is at least π/2 times
    /// what Lemma 3.1 needs, so a third of it can go to rounding.
    pub(super) fn resolves(&self, mesh: &Mesh) -> bool {
        mesh.level <= FINEST_LEVEL && mesh.reference_exclusion > 3.0 * self.double_rounding.residual
    }

    /// About the first level at which test (ii) can pass near a point where log₂ ‖f(x)‖∞ and log₂ σ_min
    /// are as given. Its threshold must be below ‖f(x)‖∞, or so low that every point under it is a vertex.
    pub fn halting_level(&self, log_residual: f64, log_sigma_min: f64) -> u32 {
        let log_vertex_residual = (self.reference.right / self.reference.left).log2() + 2.0 * log_sigma_min;
        let level = self.mesh(0).reference_exclusion.log2() - log_residual.max(log_vertex_residual);
        (level.ceil() as u32).max(cube::first_level(self.system.dimension()))
    }

    /// The same at x, as far as double precision can tell.
    pub fn halting_level_at(&self, x: &[f64]) -> u32 {
        let evaluation = self.system.evaluate(self.reference.r, x);
        let (worst, best) = (self.double_rounding.worst(evaluation), self.double_rounding.best(evaluation));
        self.halting_level(worst.residual.log2(), best.sigma_min.log2())
    }

    /// φ(y) = y / ‖y‖.
    fn phi(&self, y: &[f64]) -> Point {
        let r = self.test.r;
        let y = Point::from_fn(y.len(), |j| r.round(y[j]));
        let length = r.norm(&y);
        Point::from_fn(y.len(), |j| r.div(y[j], length))
    }

    /// Classifies the grid point y, given the evaluation at φ(y) in double precision.
    #[inline]
    pub(super) fn decide(&self, y: &[f64], double: Evaluation, mesh: &Mesh) -> PointDecision {
        let class = |vertex: bool, residual: f64, threshold: f64| match vertex {
            true => PointClass::Vertex,
            false if residual > threshold => PointClass::Passing,
            false => PointClass::Failing,
        };
        // At a multiple zero, rounding alone can give ‖f(x)‖ = 0 < σ_min: test the worst case.
        let vertex = self.reference.passes(self.double_rounding.worst(double));
        let reference = class(vertex, double.residual, mesh.reference_exclusion);
        if !self.is_emulated() {
            return PointDecision { class: reference, reference, evaluation: double };
        }
        let evaluation = self.system.evaluate(self.test.r, &self.phi(y));
        PointDecision {
            class: class(self.test.passes(evaluation), evaluation.residual, mesh.exclusion),
            reference,
            evaluation,
        }
    }

    /// The radius of the point's ball; 0 unless it is a vertex.
    pub(super) fn ball_radius(&self, decision: &PointDecision) -> f64 {
        if decision.class == PointClass::Vertex { self.test.radius(decision.evaluation) } else { 0.0 }
    }

    pub(super) fn vertex(&self, y: &[f64], decision: &PointDecision) -> Vertex {
        debug_assert_eq!(decision.class, PointClass::Vertex);
        let radius = self.ball_radius(decision);
        let reach = if self.is_emulated() {
            radius
        } else {
            self.test.radius(self.double_rounding.worst(decision.evaluation))
        };
        Vertex { point: self.phi(y), radius, reach }
    }

    /// d(x, y) = 2 atan2(‖x − y‖, ‖x + y‖).
    pub(super) fn distance(&self, x: &[f64], y: &[f64]) -> f64 {
        let r = self.test.r;
        let chord = |sign: f64| r.norm(&Point::from_fn(x.len(), |j| r.sub(x[j], sign * y[j])));
        2.0 * r.round(chord(1.0).atan2(chord(-1.0)))
    }

    /// Whether the vertices' balls meet, or one meets the other's antipode.
    pub(super) fn edge(&self, a: &Vertex, b: &Vertex) -> bool {
        self.distance(&a.point, &b.point.facing(&a.point)) <= self.test.r.add(a.reach, b.reach)
    }

    /// Whether no point is a vertex whose true values are no better than `best`.
    #[inline]
    fn rules_out(&self, best: Evaluation) -> bool {
        !self.system.alpha_is_below(self.variant.alpha * self.slack, self.rounding.best(best))
    }

    /// Where no point is a vertex, no decision needs σ_min.
    #[inline]
    pub(super) fn cell_bounds(&self, cell: &Cap) -> CapBounds {
        self.system.cap_bounds_until(&cell.centre, cell.radius, |best| self.rules_out(best))
    }

    #[inline]
    pub(super) fn cell_guarantees(&self, bounds: &CapBounds, mesh: &Mesh) -> CellGuarantees {
        let (best, worst) = (self.rounding.best(bounds.best), self.rounding.worst(bounds.worst));
        CellGuarantees {
            no_vertex: self.rules_out(bounds.best),
            all_vertices: self.system.alpha_is_below(self.variant.alpha / self.slack, worst),
            all_pass: best.residual > 0.5 * mesh.reference_exclusion * self.slack,
            above_rounding: best.residual > ROUNDING_CLEARANCE * self.rounding.residual
                && worst.sigma_min > ROUNDING_CLEARANCE * self.rounding.sigma_min,
        }
    }
}
