//! What a run found. Serialized, this is the JSON report.

use serde::Serialize;

use super::api::Method;
use crate::poly::System;

/// Everything that a run established. `None` always means "not known" or "does not apply".
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Report {
    /// The version of the JSON form: 1.
    pub schema: u32,
    /// Whether the question asked is wholly answered.
    pub status: Status,
    /// The method that ran.
    pub method: Method,
    /// The unknowns, in the order of [`Zero::affine`].
    pub variables: Vec<String>,
    /// Whether the input was n homogeneous equations in n + 1 unknowns.
    pub homogeneous: bool,
    /// The number of distinct real projective zeros.
    pub count: Option<usize>,
    /// The answer in the user's variables; `None` for homogeneous input.
    pub affine: Option<Affine>,
    /// The zeros found, one of each antipodal pair.
    pub zeros: Vec<Zero>,
    /// Points that clearing fractions and roots, or leaving out a condition or an equation, would take for
    /// solutions. Each is proved to be none. The list explains, and need not hold every such point.
    pub rejected: Vec<Rejected>,
    /// Where more equations than unknowns have no solution: a point that nearly solves them.
    pub nearest_miss: Option<NearestMiss>,
    /// Unless the system is square: the square polynomial system that the paper's methods play, an equation
    /// a string. `levels`, `condition` and `fit` are about that system.
    pub played: Option<Vec<String>>,
    /// The places where zeros may be missing from the list.
    pub unresolved: Vec<Unresolved>,
    /// The refinements of the paper's methods; empty for `Adaptive`.
    pub levels: Vec<Level>,
    /// What ended the run before its answer, if anything did.
    pub stopped: Option<Stop>,
    /// Cells (`Adaptive`) or grid points (the paper's methods) evaluated.
    pub evaluated: u64,
    /// The condition number, if it was asked for.
    pub condition: Option<Condition>,
    /// How `PaperFp` below 53 bits compares with its 53-bit run. `count` is set only if they agree.
    pub rounding: Option<Rounding>,
    /// The fitted coordinates, if they were asked for and the input is affine.
    pub fit: Option<Fit>,
    /// What the reader chose or left out: [`System::notes`].
    pub notes: Vec<String>,
}

impl Report {
    /// A report that claims nothing.
    pub(crate) fn unknown(system: &System, method: Method) -> Self {
        Self {
            schema: 1,
            status: Status::Partial,
            method,
            variables: system.variables().to_vec(),
            homogeneous: system.is_homogeneous(),
            count: None,
            affine: (!system.is_homogeneous()).then_some(Affine {
                count: None,
                complete_within: None,
                at_infinity: None,
                infinite: false,
            }),
            zeros: Vec::new(),
            rejected: Vec::new(),
            nearest_miss: None,
            played: system.played_equations(),
            unresolved: Vec::new(),
            levels: Vec::new(),
            stopped: None,
            evaluated: 0,
            condition: None,
            rounding: None,
            fit: None,
            notes: system.notes().to_vec(),
        }
    }
}

/// Whether the question asked is wholly answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It is. For the paper's methods: they halted.
    Complete,
    /// Something is open; what the report does claim still holds.
    Partial,
}

/// What ended a run before its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stop {
    /// The timeout passed.
    Time,
    /// More work would not fit in the memory allowed.
    Memory,
    /// The arithmetic is too coarse to go on.
    Precision,
    /// One of the paper's methods met a zero that seems singular, where it can never halt.
    Singular,
    /// The caller asked.
    Cancelled,
}

/// The answer in the user's variables.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Affine {
    /// The number of distinct real solutions in all of ℝⁿ.
    pub count: Option<usize>,
    /// When `count` is not known: an R such that the zeros hold every solution in [-R, R]ⁿ.
    pub complete_within: Option<f64>,
    /// The number of distinct real zeros at infinity.
    pub at_infinity: Option<usize>,
    /// Whether the real solutions are proved to be infinitely many. The report is then `Partial`.
    pub infinite: bool,
}

/// Which side of the hyperplane X0 = 0 a zero is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Place {
    /// It is a solution in the user's variables.
    Affine,
    /// It lies exactly at infinity.
    Infinity,
    /// It is too near infinity to tell.
    Undecided,
    /// The input was homogeneous, so no hyperplane is special.
    Projective,
}

/// One real zero.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Zero {
    /// On the unit sphere; X0 comes first for affine input.
    pub point: Vec<f64>,
    /// In the user's variables; `None` unless the zero is affine and within the range of `f64`.
    pub affine: Option<Vec<f64>>,
    /// The zero lies within this angle of `point`.
    pub radius: f64,
    /// Whether it is affine or at infinity.
    pub place: Place,
    /// 1 for a simple zero; `None` for a point of a complex curve of zeros, which has none.
    pub multiplicity: Option<u32>,
    /// The paper's ᾱ at `point`, an estimate in floating point that bounds Smale's α.
    /// No proof rests on it.
    pub alpha: Option<f64>,
    /// For each unknown, its value in the input language, such as `4/5` or `(1 + sqrt(5))/2`, if that is proved.
    /// A coordinate is proved to be 0 only if this is `0`: a tiny number rounds to the double 0 too.
    pub exact: Vec<Option<String>>,
    /// For each unknown, its value rounded to [`Options::digits`](crate::Options::digits) significant digits.
    /// Unless the zero is affine, these are the coordinates of `point`.
    pub digits: Option<Vec<String>>,
    /// For each unknown of a solution, the minimal polynomial of its value over ℚ, in the input language.
    pub minimal_polynomials: Option<Vec<String>>,
}

/// A candidate that is no solution.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Rejected {
    /// In the user's variables.
    pub affine: Vec<f64>,
    /// As [`Zero::exact`].
    pub exact: Vec<Option<String>>,
    /// The kind of thing that rules it out.
    pub by: RejectedBy,
    /// What the point does, such as `makes x - 3 zero` or `has y < 0`.
    pub reason: String,
}

/// What rules a candidate out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RejectedBy {
    /// A divisor is 0.
    Divisor,
    /// A root or an absolute value would have to be negative, or an even root has a negative argument.
    Root,
    /// It solves some of the equations, and not all.
    Equation,
    /// A condition fails.
    Condition,
}

/// The best point that a least-squares search found. It is no solution, and nothing about it is proved.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct NearestMiss {
    /// In the user's variables.
    pub affine: Vec<f64>,
    /// For each equation, its left side less its right.
    pub residuals: Vec<f64>,
}

/// What probably keeps a region open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Cause {
    /// A multiple zero, or zeros too close to tell apart.
    MultipleZero,
    /// A curve or surface of zeros.
    Curve,
    /// The system is degenerate at infinity.
    Infinity,
    /// The run stopped first, for the reason in [`Report::stopped`].
    Budget,
}

/// A region that may hold zeros which are not in the list.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Unresolved {
    /// Its centre on the unit sphere.
    pub point: Vec<f64>,
    /// Its centre in the user's variables, unless it reaches infinity or the input is homogeneous.
    pub affine: Option<Vec<f64>>,
    /// It lies within this angle of `point` or its antipode.
    pub radius: f64,
    /// The likely cause; a guess, not a claim.
    pub cause: Cause,
    /// The cause in a sentence.
    pub reason: String,
}

/// One refinement of the paper's methods, with figures for the whole sphere.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Level {
    /// The k of the mesh η = 2⁻ᵏ.
    pub level: u32,
    /// The size of the literal grid, exact up to `u128::MAX`.
    pub grid_points: u128,
    /// Grid points that pass the α test; `None` if counting them was past the budget.
    pub vertices: Option<u64>,
    /// Connected components of the graph.
    pub components: u64,
    /// Grid points that are not vertices and do not pass test (ii).
    pub failing: u64,
    /// Test (i).
    pub separated: bool,
    /// Test (ii).
    pub excluded: bool,
    /// Grid points at which the system was evaluated.
    pub evaluated: u64,
}

/// An enclosure of the condition number κ(f).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Condition {
    /// κ(f) is at least this.
    pub lower: f64,
    /// κ(f) is at most this; `None` if no finite bound was found.
    pub upper: Option<f64>,
    /// Where on the sphere the lower bound is attained.
    pub point: Vec<f64>,
    /// The level by which the paper guarantees a halt, from `upper`.
    pub guaranteed_level: Option<u32>,
}

/// An exact change x = centre + scale·u of the unknowns.
///
/// Points, coordinates and radii in the report stay the user's. Its condition number is that of the system
/// in u, and for the paper's methods so are its levels and each zero's `alpha`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Fit {
    /// For each unknown, an integer or a fraction such as `-3/2`.
    pub centre: Vec<String>,
    /// Likewise, and positive.
    pub scale: Vec<String>,
    /// An estimate of κ as typed; `None` if it seems infinite or is past double precision.
    pub kappa_before: Option<f64>,
    /// The same estimate for the system in u.
    pub kappa_after: Option<f64>,
}

/// A run of `PaperFp` in a short arithmetic, beside the same run at 53 bits.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Rounding {
    /// The length of the significand.
    pub bits: u32,
    /// The r/2 that the run returned, right or wrong; `None` if it did not halt.
    pub returned: Option<usize>,
    /// What the 53-bit run returned; `None` if it did not halt.
    pub reference: Option<usize>,
    /// The level at which the 53-bit run halted.
    pub reference_level: Option<u32>,
    /// What ended the 53-bit run, if it did not halt.
    pub reference_stopped: Option<Stop>,
    /// Grid points that the 53-bit run classes differently, summed over the levels.
    pub differing: u64,
}
