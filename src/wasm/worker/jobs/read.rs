//! Reading a text, and fitting its system: all that the page needs before it can draw.

use std::rc::Rc;

use crate::Options;
use crate::count::fit::{FitSearch, Fitted, Fitting};
use crate::count::forecast::forecast;
use crate::input::{InputError, Reading};
use crate::render::scene::subject::Subject;
use crate::wasm::convert::Packet;
use crate::wasm::worker::as_read::{AsRead, fingerprint};
use crate::wasm::worker::cache;
use crate::wasm::worker::protocol::{CountRequest, FitSummary, WorkerEvent};
use crate::wasm::worker::step::{StepResult, Steppable};

pub(in crate::wasm::worker) struct ReadJob {
    reading: Result<Rc<Reading>, InputError>,
    text: String,
    options: Options,
    /// While the fit is being chosen.
    search: Option<FitSearch>,
    fitted: Option<Rc<Fitted>>,
}

impl ReadJob {
    pub fn new(request: &CountRequest) -> Self {
        let (reading, options) = (cache::read(&request.text), request.options());
        let to_fit = reading.as_ref().ok().filter(|_| request.fit.as_deref() == Some("auto"));
        let search = to_fit
            .and_then(|reading| FitSearch::new(&reading.system.played(), &options, Fitting::IfItHelpsMuch));
        let fitted = reading.as_ref().ok().and_then(|_| request.fitted());
        Self { reading, text: request.text.clone(), options, search, fitted }
    }

    fn event(&self, reading: &Reading) -> WorkerEvent {
        let fitted = self.fitted.as_deref();
        let played = reading.system.played();
        let system = fitted.map_or(&played, |fitted| &fitted.system);
        let subject = Subject::new(&reading.system, fitted, self.options.scaling());
        WorkerEvent::Read {
            as_read: AsRead::new(reading, &self.text),
            fingerprint: fingerprint(&reading.system),
            fit: fitted.map(FitSummary::new),
            forecast: forecast(system, &self.options),
            packet: Packet::encode(&subject),
        }
    }
}

impl Steppable for ReadJob {
    fn step(&mut self) -> StepResult {
        if let Some(search) = &mut self.search {
            if !search.step() {
                self.fitted = search.outcome().map(Rc::new);
                self.search = None;
            }
            return StepResult::Working;
        }
        StepResult::Done(Some(match &self.reading {
            Ok(reading) => self.event(reading),
            Err(error) => WorkerEvent::Unreadable { diagnostic: error.details() },
        }))
    }
}
