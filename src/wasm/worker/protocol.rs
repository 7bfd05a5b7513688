//! The messages between the page and a worker: jobs and their requests one way, events the other.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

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

    /// A worker is asked about the same text again and again, and reads it once.
    pub fn system(&self) -> JsResult<Rc<System>> {
        thread_local!(static LAST: RefCell<Option<(String, Rc<System>)>> = const { RefCell::new(None) });
        LAST.with_borrow_mut(|last| match last {
            Some((text, system)) if *text == self.text => Ok(Rc::clone(system)),
            _ => {
                let system = Rc::new(System::parse(&self.text).map_err(error)?);
                *last = Some((self.text.clone(), Rc::clone(&system)));
                Ok(system)
            }
        })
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
    /// `None` if the text is not a system at this value.
    pub kappa: Option<Condition>,
}

/// What a worker is asked to do.
#[derive(Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Job {
    Count { request: CountRequest, snapshots: bool },
    Condition { request: CountRequest },
    Detail { request: CountRequest, detail: DetailRequest },
    Strip { request: CountRequest, strip: StripRequest },
}

/// What a worker sends while it does a job.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum WorkerEvent {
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
