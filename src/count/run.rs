//! A count in progress, by any method.
//!
//! Each method has a *stepper*, which works a few milliseconds at a time and can report at any moment.
//! [`Run`] steps the one that was asked for and, in turn with it, the search for κ(f). The choice of a
//! fit comes before both.

use super::api::{Method, Options, Progress, Report, Status, Step};
use super::condition::{ConditionSearch, StoppingRule};
use super::fit::{FitSearch, Fitted, Fitting};
use super::{Budget, general, paper, prover};
use crate::poly::System;

/// Counts the real zeros of `system`, within the budget of `options`.
pub fn count(system: &System, options: &Options) -> Report {
    let mut run = Run::new(system, options);
    while run.step() != Step::Done {}
    run.report()
}

/// A count in progress. Pause it by not stepping it, and cancel it by dropping it.
pub struct Run {
    pub(crate) stepper: AnyStepper,
    /// For the paper's methods on a system that is not square. They find its candidates, and this decides them.
    answer: Option<Box<general::Stepper>>,
    condition: Option<TimedConditionSearch>,
    /// Until it is over, `stepper` only stands by, to report that nothing is known.
    choice: Option<Box<FitChoice>>,
    fitted: Option<Fitted>,
}

/// The search for a fit, and what the run starts from after it.
struct FitChoice {
    search: FitSearch,
    system: System,
    options: Options,
    budget: Budget,
}

/// The search for κ(f), which takes turns with the count so that neither starves the other.
struct TimedConditionSearch {
    search: ConditionSearch,
    budget: Budget,
    is_running: bool,
}

/// The stepper of whichever method runs.
pub(crate) enum AnyStepper {
    Adaptive(Box<prover::Stepper>),
    /// The adaptive method on a system that is not square.
    General(Box<general::Stepper>),
    Paper(Box<paper::Stepper>),
}

impl Run {
    /// Starts the clock of [`Options::timeout`].
    pub fn new(system: &System, options: &Options) -> Self {
        let budget = Budget::start(options);
        let search =
            options.fit.then(|| FitSearch::new(&system.played(), options, Fitting::Always)).flatten();
        let choice = search.map(|search| {
            Box::new(FitChoice {
                search,
                system: system.clone(),
                options: options.clone(),
                budget: budget.clone(),
            })
        });
        Self { choice, ..Self::start(system, None, options, budget) }
    }

    fn start(typed: &System, fitted: Option<Fitted>, options: &Options, budget: Budget) -> Self {
        let played = typed.general().map(|_| typed.played());
        let system = fitted.as_ref().map(|fitted| &fitted.system).or(played.as_ref()).unwrap_or(typed);
        let is_adaptive = options.method == Method::Adaptive;
        let mut answer = played.as_ref().map(|_| {
            let asked = if is_adaptive {
                options.clone()
            } else {
                Options { threads: options.threads, ..Options::default() }
            };
            Box::new(general::Stepper::new(typed, &asked, budget.clone()))
        });
        let condition = options.condition.then(|| TimedConditionSearch {
            search: ConditionSearch::new(system, options, StoppingRule::FOR_REPORT),
            budget: budget.clone(),
            is_running: true,
        });
        let stepper = match options.method {
            Method::Adaptive => match answer.take() {
                Some(answer) => AnyStepper::General(answer),
                None => AnyStepper::Adaptive(Box::new(prover::Stepper::new(typed, options, budget))),
            },
            Method::Paper | Method::PaperFp => {
                AnyStepper::Paper(Box::new(paper::Stepper::new(system, options, budget)))
            }
        };
        Self { stepper, answer, condition, choice: None, fitted }
    }

    /// Does a step of the choice of a fit. Returns whether there was one to do.
    pub(crate) fn step_fit(&mut self) -> bool {
        let Some(mut choice) = self.choice.take() else { return false };
        if choice.budget.spent().is_none() && choice.search.step() {
            self.choice = Some(choice);
        } else {
            *self = Self::start(&choice.system, choice.search.outcome(), &choice.options, choice.budget);
        }
        true
    }

    /// The fit, once it is chosen.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn fitted(&self) -> Option<&Fitted> {
        self.fitted.as_ref()
    }

    /// Does a little work. After [`Step::Done`] it does nothing.
    pub fn step(&mut self) -> Step {
        if self.step_fit() {
            return Step::Working;
        }
        let step = match &mut self.stepper {
            AnyStepper::Adaptive(stepper) => stepper.step(),
            AnyStepper::General(stepper) => stepper.step(),
            AnyStepper::Paper(stepper) => stepper.step(),
        };
        let is_answering = self.answer.as_mut().is_some_and(|answer| answer.step() != Step::Done);
        let step = if is_answering && step == Step::Done { Step::Working } else { step };
        let Some(condition) = self.condition.as_mut().filter(|condition| condition.is_running) else {
            return step;
        };
        condition.is_running = condition.budget.spent().is_none() && condition.search.step();
        if step == Step::Done { Step::Working } else { step }
    }

    /// How far the run has come.
    pub fn progress(&self) -> Progress {
        match &self.stepper {
            AnyStepper::Adaptive(stepper) => stepper.progress(),
            AnyStepper::General(stepper) => stepper.progress(),
            AnyStepper::Paper(stepper) => stepper.progress(),
        }
    }

    /// A file that proves the claims of [`Run::report`] to [`verify`](crate::verify).
    ///
    /// `None` unless the method is `Adaptive` and [`Options::certificate`] is set, or if the
    /// budget was spent before the first cell. A system that is not square has one only for most finite answers.
    /// docs/certificates.md says when it proves less than the report.
    pub fn certificate(&self) -> Option<Vec<u8>> {
        match &self.stepper {
            AnyStepper::Adaptive(stepper) => stepper.certificate(),
            AnyStepper::General(stepper) => stepper.certificate(),
            AnyStepper::Paper(_) => None,
        }
    }

    /// What is known now: a partial report until the run is done.
    pub fn report(&self) -> Report {
        let report = match &self.stepper {
            AnyStepper::Adaptive(stepper) => stepper.report(),
            AnyStepper::General(stepper) => stepper.report(),
            AnyStepper::Paper(stepper) => stepper.report(),
        };
        let condition = self.condition.as_ref().map(|condition| condition.search.enclosure());
        let report = Report { condition, ..report };
        let report = match (&self.fitted, &self.stepper) {
            (None, _) => report,
            (Some(fitted), AnyStepper::Adaptive(_) | AnyStepper::General(_)) => fitted.annotate(report),
            (Some(fitted), AnyStepper::Paper(_)) => fitted.restore(report),
        };
        match &self.answer {
            Some(answer) => with_played_run(answer.report(), report),
            None => report,
        }
    }
}

/// The answer to a question, with the figures of the paper's method on its played system. As for a square system,
/// there is a count only if that has halted.
pub(crate) fn with_played_run(mut answer: Report, played: Report) -> Report {
    if played.status == Status::Partial {
        answer.status = Status::Partial;
        answer.affine.iter_mut().for_each(|affine| affine.count = None);
        answer.unresolved.extend(played.unresolved);
    }
    let Report { method, levels, evaluated, condition, rounding, fit, .. } = played;
    Report {
        method,
        levels,
        evaluated,
        condition,
        rounding,
        fit,
        stopped: played.stopped.or(answer.stopped),
        ..answer
    }
}
