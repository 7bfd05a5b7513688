//! What to ask of a run.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::alpha::Scaling;
use crate::poly::System;

/// A way to count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Cells refined where needed, with every rounding error bounded, and exact algebra where that cannot end.
    /// Its answers are proved.
    #[default]
    Adaptive,
    /// The paper's `Count_Roots_1`, in double precision.
    Paper,
    /// The paper's `Count_Roots_2`, at [`Options::bits`] bits.
    PaperFp,
}

/// The question and the budget. Start from `Options::default()` and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The method; `Adaptive` by default.
    pub method: Method,
    /// Asks only for the solutions in [-R, R]ⁿ. For `Adaptive` on affine input; ignored unless
    /// positive and finite.
    pub within: Option<f64>,
    /// Stops with a partial report after this long; 60 s by default.
    pub timeout: Option<Duration>,
    /// Stops with a partial report soon after the flag is set.
    pub cancel: Option<Arc<AtomicBool>>,
    /// Roughly the most memory to use, in bytes; 400 MB by default.
    pub memory: usize,
    /// The threads that share the work; 0, the default, is one a core. The report does not depend on it.
    pub threads: usize,
    /// The significand's length for `PaperFp`, clamped to 8..=53; 53 by default.
    pub bits: u32,
    /// Whether the paper's methods first scale each equation to Weyl norm 1, as by default.
    pub normalize: bool,
    /// Whether to choose a [`Fit`](crate::Fit) first: a shift and scale of the unknowns that lowers κ. The
    /// paper's methods then run in those coordinates, and `condition` is measured there. `Adaptive` needs
    /// none, and counts as typed. Ignored for homogeneous input.
    pub fit: bool,
    /// Whether to enclose the condition number κ(f) too.
    pub condition: bool,
    /// Whether `Adaptive` keeps what [`Run::certificate`](crate::Run::certificate) needs.
    pub certificate: bool,
    /// Asks `Adaptive` for [`Zero::digits`](crate::Zero::digits), clamped to 1..=10,000.
    pub digits: Option<u32>,
    /// Asks `Adaptive` for [`Zero::minimal_polynomials`](crate::Zero::minimal_polynomials). They need the
    /// algebra, which on a dense system takes far longer than the count.
    pub minimal_polynomials: bool,
    /// Whether steppers keep the snapshots that the page draws.
    pub(crate) snapshots: bool,
}

impl Options {
    /// The most [`Options::digits`].
    pub(crate) const MAX_DIGITS: u32 = 10_000;

    pub(crate) fn digit_count(&self) -> Option<u32> {
        self.digits.map(|count| count.clamp(1, Self::MAX_DIGITS))
    }

    /// [`Options::within`], where it applies.
    pub(crate) fn box_radius(&self, system: &System) -> Option<f64> {
        self.within.filter(|radius| !system.is_homogeneous() && *radius > 0.0 && radius.is_finite())
    }

    pub(crate) fn scaling(&self) -> Scaling {
        Scaling::from_normalize(self.normalize)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            within: None,
            timeout: Some(Duration::from_secs(60)),
            cancel: None,
            memory: 400 << 20,
            threads: 0,
            bits: 53,
            normalize: true,
            fit: false,
            condition: false,
            certificate: false,
            digits: None,
            minimal_polynomials: false,
            snapshots: false,
        }
    }
}
