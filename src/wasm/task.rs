//! What a worker does: a job, a few milliseconds at a time.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_time::Instant;

use super::convert::{Packet, Thrown, error, from_js, to_js};
use super::detail::{DetailRequest, Surveying};
use super::strip::{Sample, Sampling, StripRequest};
use crate::count::condition::{ConditionSearch, StoppingRule};
use crate::count::{adaptive, run::AnyStepper};
use crate::render::frame::{Snapshot, SnapshotSummary};
use crate::render::spots::{Landmark, reported};
use crate::{Condition, Level, Method, Options, Progress, Report, Run, Step, System};

/// With the pictures and wasm's own needs, a worker stays under 500 MB.
const MEMORY: usize = 300 << 20;
const PROGRESS_EVERY: Duration = Duration::from_millis(120);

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
    pub fn system(&self) -> Thrown<Rc<System>> {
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

#[derive(Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Job {
    Count { request: CountRequest, snapshots: bool },
    Condition { request: CountRequest },
    Detail { request: CountRequest, detail: DetailRequest },
    Strip { request: CountRequest, strip: StripRequest },
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum WorkerEvent {
    Progress {
        progress: Progress,
    },
    Snapshot {
        summary: SnapshotSummary,
        figures: Option<Level>,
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

impl WorkerEvent {
    pub fn report(mut report: Report, last: bool) -> Self {
        let json = serde_json::to_string_pretty(&report).unwrap_or_default();
        // The zeros' numbers on the page: solutions from left to right, then the others.
        report.zeros.sort_by(|a, b| {
            let [a, b] =
                [a, b].map(|zero| (zero.affine.is_none(), zero.affine.as_ref().unwrap_or(&zero.point)));
            a.partial_cmp(&b).unwrap_or(std::cmp::Ordering::Equal)
        });
        Self::Report { landmarks: reported(&report), report: Box::new(report), json, last }
    }
}

/// What a short stretch of work came to.
pub(super) enum StepResult {
    Quiet,
    WorkerEvent(WorkerEvent),
    Last(Option<WorkerEvent>),
}

pub(super) trait Work {
    fn step(&mut self) -> StepResult;

    /// The count whose jobs other workers may share.
    fn lender(&mut self) -> Option<&mut adaptive::Stepper> {
        None
    }
}

struct Counting {
    run: Run,
    snapshots: bool,
    started: Instant,
    next_progress: Duration,
    next_report: Duration,
}

impl Work for Counting {
    fn lender(&mut self) -> Option<&mut adaptive::Stepper> {
        match &mut self.run.stepper {
            AnyStepper::Adaptive(stepper) => Some(stepper),
            AnyStepper::Paper(_) => None,
        }
    }

    fn step(&mut self) -> StepResult {
        let figures = match self.run.step() {
            Step::Done => return StepResult::Last(Some(WorkerEvent::report(self.run.report(), true))),
            Step::Level(level) => Some(level),
            _ => None,
        };
        if let Some(frame) = Snapshot::take(&mut self.run) {
            return StepResult::WorkerEvent(WorkerEvent::Snapshot {
                summary: frame.summary(),
                figures,
                packet: Packet::of(&frame),
            });
        }
        let elapsed = self.started.elapsed();
        if elapsed > self.next_report && !self.snapshots {
            self.next_report = 3 * elapsed;
            StepResult::WorkerEvent(WorkerEvent::report(self.run.report(), false))
        } else if elapsed > self.next_progress {
            self.next_progress = elapsed + PROGRESS_EVERY;
            StepResult::WorkerEvent(WorkerEvent::Progress { progress: self.run.progress() })
        } else {
            StepResult::Quiet
        }
    }
}

impl Work for ConditionSearch {
    fn step(&mut self) -> StepResult {
        if ConditionSearch::step(self) {
            return StepResult::Quiet;
        }
        StepResult::Last(Some(WorkerEvent::Condition { condition: self.enclosure() }))
    }
}

#[wasm_bindgen]
impl Task {
    /// Jobs for an `RemoteWorker`, if there are enough to be worth a message.
    #[wasm_bindgen(js_name = exportBatches)]
    pub fn export_batches(&mut self) -> Option<Vec<u8>> {
        self.work.as_mut()?.lender()?.export_batches()
    }

    /// Takes an assistant's reply to a loan of this very task.
    #[wasm_bindgen(js_name = importResults)]
    pub fn import_results(&mut self, reply: &[u8]) {
        if let Some(lender) = self.work.as_mut().and_then(|work| work.lender()) {
            lender.import_results(reply);
        }
    }
}

/// A job in progress. Cancel it by freeing it.
#[wasm_bindgen]
pub struct Task {
    work: Option<Box<dyn Work>>,
}

#[wasm_bindgen]
impl Task {
    /// Reads the system and starts the clock.
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "Job")] job: JsValue) -> Thrown<Task> {
        let work: Box<dyn Work> = match from_js(job)? {
            Job::Count { request, snapshots } => Box::new(Counting {
                run: Run::new(&*request.system()?, &Options { snapshots, ..request.options() }),
                snapshots,
                started: Instant::now(),
                next_progress: PROGRESS_EVERY,
                next_report: 3 * PROGRESS_EVERY,
            }),
            Job::Condition { request } => Box::new(ConditionSearch::new(
                &*request.system()?,
                &request.options(),
                StoppingRule::FOR_REPORT,
            )),
            Job::Detail { request, detail } => Box::new(Surveying::new(&request, detail)?),
            Job::Strip { request, strip } => Box::new(Sampling::new(request, strip)),
        };
        Ok(Self { work: Some(work) })
    }

    /// Works until there is news, the job is over, or about this long.
    #[wasm_bindgen(unchecked_return_type = "WorkerEvent | null")]
    pub fn advance(&mut self, milliseconds: u32) -> Thrown<JsValue> {
        let end = Instant::now() + Duration::from_millis(milliseconds.into());
        while let Some(work) = &mut self.work {
            match work.step() {
                StepResult::Quiet if Instant::now() < end => {}
                StepResult::Quiet => break,
                StepResult::WorkerEvent(news) => return to_js(&news),
                StepResult::Last(news) => {
                    self.work = None;
                    return to_js(&news);
                }
            }
        }
        Ok(JsValue::NULL)
    }

    /// Whether there is nothing left to do.
    #[wasm_bindgen(getter, js_name = isOver)]
    pub fn is_over(&self) -> bool {
        self.work.is_none()
    }
}
