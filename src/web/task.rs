//! What a worker does: a job, a few milliseconds at a time.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_time::Instant;

use super::convert::{Packet, Thrown, error, from_js, to_js};
use super::room::strip::{Sample, Sampling, Sweep};
use super::survey::{Survey, Surveying};
use crate::count::paper::condition::{Effort, Search};
use crate::count::{adaptive, run::Stepper};
use crate::scene::frame::{Frame, Summary};
use crate::scene::spots::{Spot, reported};
use crate::{Condition, Level, Method, Options, Progress, Report, Run, Step, System};

/// With the pictures and wasm's own needs, a worker stays under 500 MB.
const MEMORY: usize = 300 << 20;
const PROGRESS_EVERY: Duration = Duration::from_millis(120);

/// A system, and how to count its zeros.
#[derive(Deserialize, Tsify)]
#[tsify(missing_as_null)]
pub(super) struct Question {
    pub text: String,
    method: Method,
    within: Option<f64>,
    bits: u32,
    normalize: bool,
    seconds: f64,
}

impl Question {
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
    Count { question: Question, pictures: bool },
    Condition { question: Question },
    Survey { question: Question, survey: Survey },
    Strip { question: Question, sweep: Sweep },
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum News {
    Progress {
        progress: Progress,
    },
    Frame {
        summary: Summary,
        figures: Option<Level>,
        packet: Packet,
    },
    /// A long count also sends what it knows so far, with `last` false.
    Report {
        report: Box<Report>,
        json: String,
        spots: Vec<Spot>,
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

impl News {
    pub fn report(mut report: Report, last: bool) -> Self {
        let json = serde_json::to_string_pretty(&report).unwrap_or_default();
        // The zeros' numbers on the page: solutions from left to right, then the others.
        report.zeros.sort_by(|a, b| {
            let [a, b] =
                [a, b].map(|zero| (zero.affine.is_none(), zero.affine.as_ref().unwrap_or(&zero.point)));
            a.partial_cmp(&b).unwrap_or(std::cmp::Ordering::Equal)
        });
        Self::Report { spots: reported(&report), report: Box::new(report), json, last }
    }
}

/// What a short stretch of work came to.
pub(super) enum Stretch {
    Quiet,
    News(News),
    Last(Option<News>),
}

pub(super) trait Work {
    fn step(&mut self) -> Stretch;

    /// The count whose jobs other workers may share.
    fn lender(&mut self) -> Option<&mut adaptive::Stepper> {
        None
    }
}

struct Counting {
    run: Run,
    pictures: bool,
    started: Instant,
    next_progress: Duration,
    next_report: Duration,
}

impl Work for Counting {
    fn lender(&mut self) -> Option<&mut adaptive::Stepper> {
        match &mut self.run.stepper {
            Stepper::Adaptive(stepper) => Some(stepper),
            Stepper::Paper(_) => None,
        }
    }

    fn step(&mut self) -> Stretch {
        let figures = match self.run.step() {
            Step::Done => return Stretch::Last(Some(News::report(self.run.report(), true))),
            Step::Level(level) => Some(level),
            _ => None,
        };
        if let Some(frame) = Frame::take(&mut self.run) {
            return Stretch::News(News::Frame {
                summary: frame.summary(),
                figures,
                packet: Packet::of(&frame),
            });
        }
        let elapsed = self.started.elapsed();
        if elapsed > self.next_report && !self.pictures {
            self.next_report = 3 * elapsed;
            Stretch::News(News::report(self.run.report(), false))
        } else if elapsed > self.next_progress {
            self.next_progress = elapsed + PROGRESS_EVERY;
            Stretch::News(News::Progress { progress: self.run.progress() })
        } else {
            Stretch::Quiet
        }
    }
}

impl Work for Search {
    fn step(&mut self) -> Stretch {
        if Search::step(self) {
            return Stretch::Quiet;
        }
        Stretch::Last(Some(News::Condition { condition: self.enclosure() }))
    }
}

#[cfg(not(module = "lean"))]
#[wasm_bindgen]
impl Task {
    /// Jobs for an `Assistant`, if there are enough to be worth a message.
    pub fn lend(&mut self) -> Option<Vec<u8>> {
        self.work.as_mut()?.lender()?.lend()
    }

    /// Takes an assistant's reply to a loan of this very task.
    #[wasm_bindgen(js_name = takeBack)]
    pub fn take_back(&mut self, reply: &[u8]) {
        if let Some(lender) = self.work.as_mut().and_then(|work| work.lender()) {
            lender.take_back(reply);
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
            Job::Count { question, pictures } => Box::new(Counting {
                run: Run::new(&*question.system()?, &Options { pictures, ..question.options() }),
                pictures,
                started: Instant::now(),
                next_progress: PROGRESS_EVERY,
                next_report: 3 * PROGRESS_EVERY,
            }),
            Job::Condition { question } => {
                Box::new(Search::new(&*question.system()?, &question.options(), Effort::FULL))
            }
            Job::Survey { question, survey } => Box::new(Surveying::new(&question, survey)?),
            Job::Strip { question, sweep } => Box::new(Sampling::new(question, sweep)),
        };
        Ok(Self { work: Some(work) })
    }

    /// Works until there is news, the job is over, or about this long.
    #[wasm_bindgen(unchecked_return_type = "News | null")]
    pub fn advance(&mut self, milliseconds: u32) -> Thrown<JsValue> {
        let end = Instant::now() + Duration::from_millis(milliseconds.into());
        while let Some(work) = &mut self.work {
            match work.step() {
                Stretch::Quiet if Instant::now() < end => {}
                Stretch::Quiet => break,
                Stretch::News(news) => return to_js(&news),
                Stretch::Last(news) => {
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
