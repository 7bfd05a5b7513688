//! The count and κ(f) at many values of one parameter.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::count::condition::{ConditionSearch, StoppingRule};
use crate::input::read_at;
use crate::wasm::task::{CountRequest, StepResult, Work, WorkerEvent};
use crate::{Condition, Options, Place, Run, Status, Step};

/// Enough for a chart on a logarithmic scale.
const FOR_CHART: StoppingRule = StoppingRule { tolerance: 0.03, work: 6_000_000 };

#[derive(Deserialize, Tsify)]
pub(super) struct StripRequest {
    parameter: String,
    values: Vec<f64>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(super) struct Sample {
    value: f64,
    /// The number of the page's headline, if it is proved.
    count: Option<usize>,
    /// `None` if the text is not a system at this value.
    kappa: Option<Condition>,
}

/// The request's time is for each value.
pub(super) struct Sampling {
    text: String,
    options: Options,
    parameter: String,
    values: std::vec::IntoIter<f64>,
    in_hand: Option<(f64, Run, ConditionSearch)>,
}

impl Sampling {
    pub fn new(request: CountRequest, StripRequest { parameter, values }: StripRequest) -> Self {
        let (options, values) = (request.options(), values.into_iter());
        Self { text: request.text, options, parameter, values, in_hand: None }
    }

    fn begin(&mut self) -> StepResult {
        let Some(value) = self.values.next() else { return StepResult::Last(None) };
        let Ok(reading) = read_at(&self.text, &[(&self.parameter, value)]) else {
            return StepResult::WorkerEvent(WorkerEvent::Sample {
                sample: Sample { value, count: None, kappa: None },
            });
        };
        let search = ConditionSearch::new(&reading.system, &self.options, FOR_CHART);
        self.in_hand = Some((value, Run::new(&reading.system, &self.options), search));
        StepResult::Quiet
    }
}

impl Work for Sampling {
    fn step(&mut self) -> StepResult {
        let Some((value, run, search)) = &mut self.in_hand else { return self.begin() };
        if run.step() != Step::Done || search.step() {
            return StepResult::Quiet;
        }
        let report = run.report();
        let solutions = report.zeros.iter().filter(|zero| report.homogeneous || zero.place == Place::Affine);
        let count = (report.status == Status::Complete).then(|| solutions.count());
        let sample = Sample { value: *value, count, kappa: Some(search.enclosure()) };
        self.in_hand = None;
        StepResult::WorkerEvent(WorkerEvent::Sample { sample })
    }
}
