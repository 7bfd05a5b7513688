//! The messages between the page and a worker: jobs and their requests one way, events the other.

use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::as_read::AsRead;
use super::cache;
use crate::count::explanation::Explanation;
use crate::count::fit::Fitted;
use crate::count::forecast::Forecast;
use crate::input::{Diagnostic, Reading};
use crate::render::geometry::Viewpoint;
use crate::render::sampling::field::Field;
use crate::render::scene::landmarks::Landmark;
use crate::render::scene::snapshot::SnapshotSummary;
use crate::wasm::convert::{JsResult, Packet, error};
use crate::{Condition, Level, Method, Options, Progress, Report, System};

/// With the snapshots and wasm's own needs, a worker stays under 500 MB.
const MEMORY: usize = 300 << 20;

/// A system, and how to count its zeros.
#[derive(Deserialize, Tsify)]
#[tsify(missing_as_null)]
pub(super) struct CountRequest {
    pub text: String,
    /// As a link spells it. A `read` job also takes `auto`.
    pub fit: Option<String>,
    method: Method,
    within: Option<f64>,
    bits: u32,
    normalize: bool,
    seconds: f64,
}

impl CountRequest {
    pub fn options(&self) -> Options {
        let Self { method, within, bits, normalize, seconds, .. } = *self;
        let timeout = Duration::try_from_secs_f64(seconds).ok();
        Options { method, within, bits, normalize, timeout, memory: MEMORY, ..Options::default() }
    }

    pub fn reading(&self) -> JsResult<Rc<Reading>> {
        cache::read(&self.text).map_err(error)
    }

    /// `None` without a fit that makes sense for the text.
    pub fn fitted(&self) -> Option<Rc<Fitted>> {
        cache::fitted(&self.text, self.fit.as_deref()?)
    }

    /// The played system, in the scene's coordinates.
    pub fn system(&self) -> JsResult<System> {
        let reading = self.reading()?;
        Ok(self.fitted().map_or_else(|| reading.system.played(), |fitted| fitted.system.clone()))
    }
}

/// The fit in use.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub(super) struct FitSummary {
    /// As a link spells it.
    key: String,
    /// Exact decimals, one for each unknown.
    centre: Vec<String>,
    scale: Vec<String>,
    /// Estimates, for an automatic fit alone; `None` also if κ seems infinite.
    kappa_before: Option<f64>,
    kappa_after: Option<f64>,
}

impl FitSummary {
    pub fn new(&Fitted { ref change, kappa_before, kappa_after, .. }: &Fitted) -> Self {
        Self {
            key: change.key(),
            centre: change.axes.iter().map(|axis| axis.centre.to_string()).collect(),
            scale: change.axes.iter().map(|axis| axis.scale.to_string()).collect(),
            kappa_before,
            kappa_after,
        }
    }
}

/// What to add to one view.
#[derive(Deserialize, Tsify)]
#[tsify(missing_as_null)]
pub(super) struct DetailRequest {
    pub viewpoint: Viewpoint,
    /// The level whose grid points are wanted.
    pub grid: Option<u32>,
    pub curves: bool,
    pub field: Option<Field>,
}

/// The values of one parameter at which to count.
#[derive(Deserialize, Tsify)]
pub(super) struct StripRequest {
    pub parameter: String,
    pub values: Vec<f64>,
}

/// The outcome at one value of a strip.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(super) struct Sample {
    pub value: f64,
    /// The number of the page's headline, if it is proved.
    pub count: Option<usize>,
    /// Whether the solutions are proved to be infinitely many.
    pub infinite: bool,
    /// `None` if the text is not a system at this value.
    pub kappa: Option<Condition>,
}

/// What a worker is asked to do.
#[derive(Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Job {
    Read { request: CountRequest },
    Count { request: CountRequest, snapshots: bool },
    MinimalPolynomials { request: CountRequest },
    Condition { request: CountRequest },
    Explain { request: CountRequest },
    Detail { request: CountRequest, detail: DetailRequest },
    Strip { request: CountRequest, strip: StripRequest },
}

/// What a worker sends while it does a job.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum WorkerEvent {
    Unreadable {
        diagnostic: Diagnostic,
    },
    Read {
        #[serde(rename = "asRead")]
        as_read: AsRead,
        /// Equal exactly when two texts give the same system, whatever the fit.
        fingerprint: String,
        fit: Option<FitSummary>,
        /// For the system as fitted.
        forecast: Forecast,
        /// What `Scene` is made from.
        packet: Packet,
    },
    Progress {
        progress: Progress,
    },
    Snapshot {
        summary: SnapshotSummary,
        level: Option<Level>,
        packet: Packet,
    },
    /// A long count also sends what it knows so far, with `last` false.
    Report {
        report: Box<Report>,
        json: String,
        landmarks: Vec<Landmark>,
        last: bool,
    },
    Condition {
        condition: Condition,
    },
    Explanation {
        explanation: Explanation,
    },
    Sample {
        sample: Sample,
    },
    Grid {
        packet: Packet,
    },
    Curves {
        packet: Packet,
    },
    Field {
        packet: Packet,
    },
}
