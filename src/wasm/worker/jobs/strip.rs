//! The number of solutions, and κ(f) of the played system, at many values of one parameter.

use crate::count::condition::{ConditionSearch, StoppingRule};
use crate::count::fit::CoordinateChange;
use crate::input::read_at;
use crate::wasm::worker::protocol::{CountRequest, Sample, StripRequest, WorkerEvent};
use crate::wasm::worker::step::{StepResult, Steppable};
use crate::{Options, Place, Run, Status, Step};

/// Enough for a chart on a logarithmic scale.
const FOR_CHART: StoppingRule = StoppingRule { tolerance: 0.03, work: 6_000_000 };

/// The request's time is for each value.
pub(in crate::wasm::worker) struct StripJob {
    text: String,
    fit: Option<String>,
    options: Options,
    parameter: String,
    values: std::vec::IntoIter<f64>,
    current: Option<(f64, Run, ConditionSearch)>,
}

impl StripJob {
    pub fn new(request: CountRequest, StripRequest { parameter, values }: StripRequest) -> Self {
        let (options, values) = (request.options(), values.into_iter());
        Self { text: request.text, fit: request.fit, options, parameter, values, current: None }
    }

    fn begin(&mut self) -> StepResult {
        let Some(value) = self.values.next() else { return StepResult::Done(None) };
        let Ok(reading) = read_at(&self.text, &[(&self.parameter, value)]) else {
            return StepResult::Event(WorkerEvent::Sample {
                sample: Sample { value, count: None, infinite: false, kappa: None },
            });
        };
        let played = reading.system.played();
        let change = self.fit.as_ref().and_then(|key| CoordinateChange::from_key(key, &played));
        let fitted = change.and_then(|change| change.apply(&played));
        let search = ConditionSearch::new(fitted.as_ref().unwrap_or(&played), &self.options, FOR_CHART);
        self.current = Some((value, Run::new(&reading.system, &self.options), search));
        StepResult::Working
    }
}

impl Steppable for StripJob {
    fn step(&mut self) -> StepResult {
        let Some((value, run, search)) = &mut self.current else { return self.begin() };
        if run.step() != Step::Done || search.step() {
            return StepResult::Working;
        }
        let report = run.report();
        let solutions = report.zeros.iter().filter(|zero| report.homogeneous || zero.place == Place::Affine);
        let count = (report.status == Status::Complete).then(|| solutions.count());
        let infinite = report.affine.is_some_and(|affine| affine.infinite);
        let sample = Sample { value: *value, count, infinite, kappa: Some(search.enclosure()) };
        self.current = None;
        StepResult::Event(WorkerEvent::Sample { sample })
    }
}
