//! What a worker adds to one view: the whole grid in sight, costly curves, and fields.

use serde::Deserialize;
use tsify::Tsify;

use super::convert::{Packet, Thrown};
use super::task::{CountRequest, StepResult, Work, WorkerEvent};
use crate::count::paper::Rules;
use crate::count::paper::snapshot::Points;
use crate::render::detail::{affordable_step, curves, grid_in_sight};
use crate::render::field::{Field, Sampler};
use crate::render::geometry::{View, Viewpoint};

/// Multiplications in a stretch of work.
const STRETCH: usize = 2_000_000;

#[derive(Deserialize, Tsify)]
#[tsify(missing_as_null)]
pub(super) struct DetailRequest {
    viewpoint: Viewpoint,
    /// The level whose grid points are wanted.
    grid: Option<u32>,
    curves: bool,
    field: Option<Field>,
}

enum Part {
    Grid(u32),
    /// With this much work.
    Curves(f64),
    Field(Box<Sampler>),
}

pub(super) struct Surveying {
    rules: Rules,
    view: View,
    /// From fine to coarse: the last is done first.
    parts: Vec<Part>,
}

impl Surveying {
    pub fn new(request: &CountRequest, detail: DetailRequest) -> Thrown<Self> {
        let system = request.system()?;
        let view = detail.viewpoint.view(system.dimension() + 1);
        let field = |step| detail.field.map(|field| Part::Field(Box::new(Sampler::new(field, &view, step))));
        let curves = |work| detail.curves.then_some(Part::Curves(work));
        let parts =
            [field(1.5), field(4.0), curves(1.5e9), detail.grid.map(Part::Grid), field(12.0), curves(6e7)];
        let parts = parts.into_iter().flatten().collect();
        Ok(Self { rules: Rules::new(&system, &request.options()), view, parts })
    }
}

impl Work for Surveying {
    fn step(&mut self) -> StepResult {
        let (system, view) = (&self.rules.system, &self.view);
        let news = match self.parts.last_mut() {
            None => return StepResult::Last(None),
            Some(&mut Part::Grid(level)) => WorkerEvent::Grid {
                packet: Packet::of(&Points::classified(&self.rules, level, &grid_in_sight(view, level))),
            },
            Some(&mut Part::Curves(work)) => WorkerEvent::Curves {
                packet: Packet::of(&curves(system, view, affordable_step(system, view, work))),
            },
            Some(Part::Field(sampler)) => {
                match sampler.advance(system, view, 1 + STRETCH / 10 / system.cost()) {
                    Some(samples) => WorkerEvent::Field { packet: Packet::of(&samples) },
                    None => return StepResult::Quiet,
                }
            }
        };
        self.parts.pop();
        StepResult::WorkerEvent(news)
    }
}
