//! What a worker adds to one view: the whole grid in sight, costly curves, and fields.

use crate::count::paper::Rules;
use crate::count::paper::snapshot::Points;
use crate::render::geometry::View;
use crate::render::sampling::curves::{self, affordable_step};
use crate::render::sampling::field::Sampler;
use crate::render::sampling::grid::points_in_sight;
use crate::render::sampling::regions;
use crate::render::scene::question::{self, Question};
use crate::wasm::convert::{JsResult, Packet};
use crate::wasm::worker::protocol::{CountRequest, DetailRequest, WorkerEvent};
use crate::wasm::worker::step::{StepResult, Steppable};

/// The multiplications of one step of a field, at one evaluation a node. It is low, since a node of the
/// basins takes many.
const FIELD_STEP_WORK: usize = 200_000;
/// The lattices of a field's three passes, in pixels: a coarse one shows soon, and finer ones replace it.
const FIELD_STEPS: [f64; 3] = [12.0, 4.0, 1.5];
/// The multiplications of the curves' two passes.
const CURVE_WORK: [f64; 2] = [6e7, 1.5e9];

enum Part {
    Grid(u32),
    /// With this much work.
    Curves(f64),
    Field(Box<Sampler>),
}

pub(in crate::wasm::worker) struct DetailJob {
    rules: Rules,
    /// In two unknowns.
    question: Option<Question>,
    view: View,
    /// From fine to coarse: the last is done first.
    parts: Vec<Part>,
}

impl DetailJob {
    pub fn new(request: &CountRequest, detail: DetailRequest) -> JsResult<Self> {
        let system = request.system()?;
        let view = detail.viewpoint.view(system.dimension() + 1);
        let field = |step| detail.field.map(|field| Part::Field(Box::new(Sampler::new(field, &view, step))));
        let curves = |work| detail.curves.then_some(Part::Curves(work));
        let ([coarse_field, medium_field, fine_field], [coarse_curves, fine_curves]) =
            (FIELD_STEPS.map(field), CURVE_WORK.map(curves));
        let parts =
            [fine_field, medium_field, fine_curves, detail.grid.map(Part::Grid), coarse_field, coarse_curves];
        let parts = parts.into_iter().flatten().collect();
        let (reading, fitted) = (request.reading()?, request.fitted());
        let rounded = (detail.curves && !view.is_circle())
            .then(|| question::rounded(&reading.system, fitted.as_ref().map(|fitted| &fitted.change)));
        let question = rounded.flatten().map(|rounded| Question::new(rounded, 2));
        Ok(Self { rules: Rules::new(&system, &request.options()), question, view, parts })
    }
}

impl Steppable for DetailJob {
    fn step(&mut self) -> StepResult {
        let (system, view) = (&self.rules.system, &self.view);
        let event = match self.parts.last_mut() {
            None => return StepResult::Done(None),
            Some(&mut Part::Grid(level)) => WorkerEvent::Grid {
                packet: Packet::encode(&Points::classified(
                    &self.rules,
                    level,
                    &points_in_sight(view, level),
                )),
            },
            Some(&mut Part::Curves(work)) => {
                let curves = curves::trace(system, view, affordable_step(system, view, work));
                // The scene knows whether to show the solutions.
                let regions = self.question.as_ref().map(|question| {
                    regions::trace(question, view, regions::affordable_step(question, view, work), true)
                });
                WorkerEvent::Curves { packet: Packet::encode(&(curves, regions)) }
            }
            Some(Part::Field(sampler)) => {
                match sampler.advance(system, view, 1 + FIELD_STEP_WORK / system.cost()) {
                    Some(samples) => WorkerEvent::Field { packet: Packet::encode(&samples) },
                    None => return StepResult::Working,
                }
            }
        };
        self.parts.pop();
        StepResult::Event(event)
    }
}
