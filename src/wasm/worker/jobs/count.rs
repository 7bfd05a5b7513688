//! A count, by any method: of the question for the answer, and otherwise of the played system.

use std::rc::Rc;
use std::time::Duration;

use web_time::Instant;

use crate::count::fit::Fitted;
use crate::count::run::AnyStepper;
use crate::render::scene::landmarks::{reported, reported_under};
use crate::render::scene::snapshot::Snapshot;
use crate::sorting::Sorting;
use crate::wasm::convert::{JsResult, Packet};
use crate::wasm::worker::protocol::{CountRequest, WorkerEvent};
use crate::wasm::worker::step::{StepResult, Steppable};
use crate::{Method, Options, Report, Run, Step};

/// Often enough to look alive, and seldom enough to read.
const PROGRESS_EVERY: Duration = Duration::from_millis(120);
/// A report is costly, so each interim one waits until the run is so many times as old as at the last.
const REPORT_BACKOFF: u32 = 3;

#[derive(Clone, Copy, PartialEq)]
enum ReportKind {
    Interim,
    Final,
}

/// A report is always in the user's coordinates, and landmarks are in the scene's.
enum Coordinates {
    AsTyped,
    /// The proved answer is counted as typed, so that its report is the command's.
    SceneFitted(Rc<Fitted>),
    RunFitted(Rc<Fitted>),
}

pub(in crate::wasm::worker) struct CountJob {
    run: Run,
    coordinates: Coordinates,
    /// Whether remote workers have the system that the run subdivides.
    is_shared: bool,
    snapshots: bool,
    started: Instant,
    next_progress: Duration,
    next_report: Duration,
}

impl CountJob {
    /// Starts the clock. With `Options::snapshots` it sends one of each level or round; without, a report from
    /// time to time.
    pub fn new(request: &CountRequest, options: Options) -> JsResult<Self> {
        let (reading, snapshots) = (request.reading()?, options.snapshots);
        let is_answer = options.method == Method::Adaptive && !snapshots;
        let (run, coordinates) = match request.fitted() {
            None if is_answer => (Run::new(&reading.system, &options), Coordinates::AsTyped),
            None => (Run::new(&reading.system.played(), &options), Coordinates::AsTyped),
            Some(fitted) if is_answer => {
                (Run::new(&reading.system, &options), Coordinates::SceneFitted(fitted))
            }
            Some(fitted) => {
                let within = options.within.and_then(|radius| fitted.box_around(radius));
                (Run::new(&fitted.system, &Options { within, ..options }), Coordinates::RunFitted(fitted))
            }
        };
        // A remote worker of the adaptive method has the system as typed, which must be square.
        let is_as_typed =
            reading.system.general().is_none() && !matches!(coordinates, Coordinates::RunFitted(_));
        Ok(Self {
            run,
            coordinates,
            is_shared: is_as_typed || options.method != Method::Adaptive,
            snapshots,
            started: Instant::now(),
            next_progress: PROGRESS_EVERY,
            next_report: REPORT_BACKOFF * PROGRESS_EVERY,
        })
    }

    fn report(&self, kind: ReportKind) -> WorkerEvent {
        let mut report = self.run.report();
        let in_user_coordinates = |report: Report| match &self.coordinates {
            Coordinates::RunFitted(fitted) => fitted.restore(report),
            _ => report,
        };
        let json = serde_json::to_string_pretty(&in_user_coordinates(report.clone())).unwrap_or_default();
        // The zeros' numbers on the page: solutions from left to right, then the others.
        report.zeros.order_by(|a, b| {
            let [a, b] =
                [a, b].map(|zero| (zero.affine.is_none(), zero.affine.as_ref().unwrap_or(&zero.point)));
            a.partial_cmp(&b).unwrap_or(std::cmp::Ordering::Equal)
        });
        let landmarks = match &self.coordinates {
            Coordinates::SceneFitted(fitted) => reported_under(&report, fitted),
            _ => reported(&report),
        };
        let (report, last) = (Box::new(in_user_coordinates(report)), kind == ReportKind::Final);
        WorkerEvent::Report { landmarks, report, json, last }
    }
}

impl Steppable for CountJob {
    fn shared_stepper(&mut self) -> Option<&mut AnyStepper> {
        self.is_shared.then_some(&mut self.run.stepper)
    }

    fn step(&mut self) -> StepResult {
        let level = match self.run.step() {
            Step::Done => return StepResult::Done(Some(self.report(ReportKind::Final))),
            Step::Level(level) => Some(level),
            _ => None,
        };
        if let Some(snapshot) = Snapshot::take(&mut self.run) {
            return StepResult::Event(WorkerEvent::Snapshot {
                summary: snapshot.summary(),
                level,
                packet: Packet::encode(&snapshot),
            });
        }
        let elapsed = self.started.elapsed();
        if elapsed > self.next_report && !self.snapshots {
            self.next_report = REPORT_BACKOFF * elapsed;
            StepResult::Event(self.report(ReportKind::Interim))
        } else if elapsed > self.next_progress {
            self.next_progress = elapsed + PROGRESS_EVERY;
            StepResult::Event(WorkerEvent::Progress { progress: self.run.progress() })
        } else {
            StepResult::Working
        }
    }
}
