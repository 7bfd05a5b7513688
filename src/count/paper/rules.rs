//! The inequalities that the paper's two algorithms test, in the arithmetic of a run.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use serde::{Deserialize, Serialize};

use super::snapshot::PointClass;
use crate::alpha::arithmetic::{Arithmetic, Double, Emulated};
use crate::alpha::constants::{ALPHA_BULLET, ALPHA_STAR, SIGMA};
use crate::alpha::{CapBounds, Evaluation, FloatSystem, RoundingBound, accumulated_error};
use crate::count::api::{Method, Options};
use crate::numeric::Real;
use crate::poly::{MAX_COORDINATES, System};
use crate::sphere::{Point, cube};

/// The finest level at which the corners of cells, and sums of a few, are exact in double precision.
pub(crate) const FINEST_LEVEL: u32 = 50;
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
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct PointDecision {
    pub class: PointClass,
    /// The class at 53 bits.
    pub reference: PointClass,
    /// In the arithmetic of the run.
    pub evaluation: Evaluation,
}

/// The two comparisons that class a point, in each lane.
#[derive(Clone, Copy)]
pub(super) struct Comparisons<V: Real> {
    pub is_vertex: V::Mask,
    /// ‖f(x)‖∞ is above the threshold of test (ii).
    pub is_large: V::Mask,
    pub evaluation: Evaluation<V>,
}

impl PointClass {
    /// The class that [`Comparisons`] give.
    #[inline]
    pub(super) fn of(is_vertex: bool, is_large: bool) -> Self {
        match (is_vertex, is_large) {
            (true, _) => Self::Vertex,
            (false, true) => Self::Passing,
            (false, false) => Self::Failing,
        }
    }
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
pub(super) struct CellGuarantees<Mask> {
    pub no_vertex: Mask,
    pub all_vertices: Mask,
    /// Each is above the threshold of test (ii) at every later level.
    pub all_pass: Mask,
    /// Rounding changes β̄ by a small part only, so a vertex's ball holds its zero with room to spare.
    pub above_rounding: Mask,
}

/// The constants of the α test and of the balls, rounded.
#[derive(Clone, Copy, Debug)]
struct AlphaTest<R> {
    r: R,
    /// n D^(3/2).
    left: f64,
    /// Twice the limit of ᾱ.
    right: f64,
    /// The ball's radius over ‖f(x)‖∞ / σ_min.
    ball: f64,
}

impl<R: Arithmetic> AlphaTest<R> {
    fn new(r: R, variant: Variant, system: &FloatSystem) -> Self {
        let (n, degree) = (system.dimension() as f64, r.round(system.degree() as f64));
        Self {
            r,
            left: r.mul(n, r.mul(degree, r.sqrt(degree))),
            right: r.round(2.0 * variant.alpha),
            ball: r.mul(r.round(variant.ball), r.sqrt(n)),
        }
    }

    /// The test as §6.3 writes it, without a division.
    #[inline(always)]
    fn passes<V: Real>(&self, Evaluation { residual, sigma_min }: Evaluation<V>) -> V::Mask {
        let (r, left, right) = (self.r, residual.all(self.left), residual.all(self.right));
        r.mul(left, residual).is_below(r.mul(right, r.mul(sigma_min, sigma_min)))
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
    test: AlphaTest<Emulated>,
    /// At 53 bits.
    reference: AlphaTest<Double>,
    /// The errors of an evaluation in double precision.
    double_rounding: RoundingBound,
    /// How far an evaluation that a decision uses can be from the truth.
    rounding: RoundingBound,
    /// One plus the relative error of a threshold, a radius or a distance.
    pub slack: f64,
    /// A hash of the system, the algorithm and the arithmetic, by which a remote worker knows its run.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fingerprint: u64,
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
            reference: AlphaTest::new(Double, variant, &system),
            double_rounding,
            rounding: RoundingBound {
                residual: own.residual + double_rounding.residual,
                sigma_min: own.sigma_min + double_rounding.sigma_min,
            },
            slack: 1.0 + accumulated_error(r, 2 * system.dimension() + SPARE_ROUNDINGS),
            #[cfg(any(test, target_arch = "wasm32"))]
            fingerprint: {
                use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
                let hasher = BuildHasherDefault::<DefaultHasher>::new();
                hasher.hash_one((&system, variant.alpha.to_bits(), r.bits()))
            },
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
            reference_exclusion: exclusion(Emulated::new(f64::MANTISSA_DIGITS)),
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

    /// Writes φ(y) = y / ‖y‖ to x.
    #[inline(always)]
    fn write_phi<V: Real>(&self, y: &[V], x: &mut [V]) {
        let r = self.test.r;
        for (x, &y) in x.iter_mut().zip(y) {
            *x = r.round(y);
        }
        let length = r.norm(x);
        for x in x {
            *x = r.div(*x, length);
        }
    }

    fn phi(&self, y: &[f64]) -> Point {
        let mut x = Point::new(y);
        self.write_phi(y, &mut x);
        x
    }

    /// The comparisons at 53 bits, given the evaluation in double precision.
    #[inline(always)]
    pub(super) fn compare_double<V: Real>(&self, evaluation: Evaluation<V>, mesh: &Mesh) -> Comparisons<V> {
        Comparisons {
            // At a multiple zero, rounding alone can give ‖f(x)‖ = 0 < σ_min: test the worst case.
            is_vertex: self.reference.passes(self.double_rounding.worst(evaluation)),
            is_large: evaluation.residual.all(mesh.reference_exclusion).is_below(evaluation.residual),
            evaluation,
        }
    }

    /// The comparisons in a short arithmetic, given the evaluation in it.
    #[inline(always)]
    fn compare_emulated<V: Real>(&self, evaluation: Evaluation<V>, mesh: &Mesh) -> Comparisons<V> {
        let is_large = evaluation.residual.all(mesh.exclusion).is_below(evaluation.residual);
        Comparisons { is_vertex: self.test.passes(evaluation), is_large, evaluation }
    }

    /// Evaluates and compares in a short arithmetic, at a grid point y in each lane.
    #[inline(never)]
    pub(super) fn emulate_lanes<V: Real>(&self, y: &[V], mesh: &Mesh) -> Comparisons<V> {
        y[0].vectorize(
            #[inline(always)]
            || {
                let x = &mut [y[0]; MAX_COORDINATES][..y.len()];
                self.write_phi(y, x);
                self.compare_emulated(self.system.evaluate_lanes(self.test.r, x), mesh)
            },
        )
    }

    /// Classifies the one grid point y, given the evaluation at φ(y) in double precision.
    pub(super) fn decide(&self, y: &[f64], double: Evaluation, mesh: &Mesh) -> PointDecision {
        let reference = self.compare_double(double, mesh);
        let own = match self.is_emulated() {
            true => self.compare_emulated(self.system.evaluate(self.test.r, &self.phi(y)), mesh),
            false => reference,
        };
        PointDecision {
            class: PointClass::of(own.is_vertex, own.is_large),
            reference: PointClass::of(reference.is_vertex, reference.is_large),
            evaluation: own.evaluation,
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
    #[inline(always)]
    fn rules_out<V: Real>(&self, best: Evaluation<V>) -> V::Mask {
        !self.system.alpha_is_below(self.variant.alpha * self.slack, self.rounding.best(best))
    }

    /// Bounds over the cap of this radius about x. Where no point is a vertex, no decision needs σ_min.
    #[inline(always)]
    pub(super) fn cell_bounds<V: Real>(&self, x: &[V], radius: V) -> CapBounds<V> {
        self.system.cap_bounds_until(
            x,
            radius,
            #[inline(always)]
            |best| self.rules_out(best),
        )
    }

    #[inline(always)]
    pub(super) fn cell_guarantees<V: Real>(
        &self,
        bounds: &CapBounds<V>,
        mesh: &Mesh,
    ) -> CellGuarantees<V::Mask> {
        let (best, worst) = (self.rounding.best(bounds.best), self.rounding.worst(bounds.worst));
        let (residual, sigma_min) = (best.residual, worst.sigma_min);
        CellGuarantees {
            no_vertex: self.rules_out(bounds.best),
            all_vertices: self.system.alpha_is_below(self.variant.alpha / self.slack, worst),
            all_pass: residual.all(0.5 * mesh.reference_exclusion * self.slack).is_below(residual),
            above_rounding: residual.all(ROUNDING_CLEARANCE * self.rounding.residual).is_below(residual)
                & sigma_min.all(ROUNDING_CLEARANCE * self.rounding.sigma_min).is_below(sigma_min),
        }
    }
}
