//! The proved count: the subdivision and the algebra by turns, and what follows from both.
//!
//! The subdivision is quick on regular systems, and can never finish at a multiple zero or a degenerate
//! infinity. The algebra finishes there, and is slow on dense systems. [`turns`] shares the work between them.
//! Once the algebra has the solutions, a last task looks at infinity and adds the details asked for.
//!
//! Turns change only between the subdivision's rounds, and on counted work. So a run that ends by itself
//! gives the same report on any number of threads.

mod turns;

use std::sync::Arc;

use self::turns::Turns;
use super::Budget;
use super::adaptive::{self, zeros_at_infinity};
use super::api::{Options, Progress, Report, Status, Step, Stop};
use super::exact::{self, Answer, Outcome};
use super::findings::{AtInfinity, Findings, ProvedZero};
use crate::algebra::rur::Unsolved;
use crate::algebra::task::{Task, Work};
use crate::poly::System;

/// The search at infinity may take this, about half a second, or as much as the run has taken.
const INFINITY_WORK: Work = 1 << 32;

enum Algebra {
    Running(Task<Outcome>),
    /// It needed more than the memory allowed.
    Dropped,
    Ended(Outcome),
    /// Its answer has been taken for the report, as `Stepper::solved`.
    Searching(Task<AtInfinity>, Box<Answer>),
    Detailing(Task<Vec<ProvedZero>>),
    Reported,
}

/// What the algebra has proved, once the subdivision has had its last turn.
struct Solved {
    zeros: Vec<ProvedZero>,
    at_infinity: AtInfinity,
}

pub(crate) struct Stepper {
    system: Arc<System>,
    options: Options,
    budget: Budget,
    pub subdivision: adaptive::Stepper,
    algebra: Algebra,
    /// That of all its tasks.
    algebra_work: Work,
    turns: Turns,
    is_between_rounds: bool,
    /// Whether the subdivision has ended with a complete answer, once it has ended.
    is_subdivision_complete: Option<bool>,
    solved: Option<Solved>,
    /// The algebra's, if it is wanted and the subdivision's would not do.
    certificate: Option<Vec<u8>>,
    stopped: Option<Stop>,
    is_done: bool,
}

/// Does a step of a task that may spend `allowed` in all, and adds its work to `total`.
fn advance<T>(task: &mut Task<T>, allowed: Work, total: &mut Work) -> Option<T> {
    let before = task.meter().spent();
    let result = task.step(allowed);
    *total += task.meter().spent() - before;
    result
}

impl Stepper {
    pub fn new(system: &System, options: &Options, budget: Budget) -> Self {
        let system = Arc::new(system.clone());
        let subdivision = adaptive::Stepper::shared(system.clone(), options, budget.clone());
        let (shared, within) = (system.clone(), options.box_radius(&system));
        let algebra = Task::new(|meter| async move { exact::decide(&shared, within, &meter).await });
        Self {
            turns: Turns::new(&system, options, &subdivision),
            algebra: Algebra::Running(algebra),
            options: options.clone(),
            algebra_work: 0,
            is_between_rounds: false,
            is_subdivision_complete: None,
            solved: None,
            certificate: None,
            stopped: None,
            is_done: false,
            system,
            budget,
            subdivision,
        }
    }

    pub fn step(&mut self) -> Step {
        let step = if self.is_done { Step::Done } else { self.take_turn() };
        self.is_done = step == Step::Done;
        step
    }

    fn take_turn(&mut self) -> Step {
        self.stopped = self.budget.spent();
        if self.stopped.is_some() {
            return Step::Done;
        }
        if self.subdivision.is_over() && self.is_subdivision_complete.is_none() {
            self.is_subdivision_complete = Some(self.subdivision.findings().status() == Status::Complete);
        }
        if !self.is_between_rounds && !self.subdivision.is_over() {
            return self.subdivide();
        }
        match &mut self.algebra {
            Algebra::Running(task) => {
                let allowed =
                    self.turns.for_algebra(&self.subdivision, self.is_subdivision_complete, task.meter());
                if task.meter().spent() >= allowed {
                    return self.subdivide();
                }
                let outcome = advance(task, allowed, &mut self.algebra_work);
                if let Some(outcome) = outcome {
                    self.algebra = Algebra::Ended(outcome);
                } else if task.meter().bytes() > self.budget.memory / 2 {
                    self.algebra = Algebra::Dropped;
                }
            }
            Algebra::Ended(outcome)
                if self.subdivision.is_over()
                    || !self.turns.subdivision_goes_on(&self.subdivision, outcome) =>
            {
                return self.take_answer();
            }
            Algebra::Ended(_) | Algebra::Dropped => return self.subdivide(),
            Algebra::Searching(task, _) => {
                if let Some(found) = advance(task, Work::MAX, &mut self.algebra_work)
                    && let Algebra::Searching(_, answer) =
                        std::mem::replace(&mut self.algebra, Algebra::Reported)
                {
                    self.solved.iter_mut().for_each(|solved| solved.at_infinity = found.clone());
                    self.start_details(answer);
                }
            }
            Algebra::Detailing(task) => {
                if let Some(zeros) = advance(task, Work::MAX, &mut self.algebra_work) {
                    self.solved.iter_mut().for_each(|solved| solved.zeros.clone_from(&zeros));
                    self.algebra = Algebra::Reported;
                }
            }
            Algebra::Reported => return Step::Done,
        }
        Step::Working
    }

    fn subdivide(&mut self) -> Step {
        if self.subdivision.is_over() {
            return Step::Done;
        }
        let step = self.subdivision.step();
        self.is_between_rounds = step != Step::Working;
        if step == Step::Done { Step::Working } else { step }
    }

    /// Moves on from an outcome. Only a finite one leaves anything to do.
    fn take_answer(&mut self) -> Step {
        let answer = match std::mem::replace(&mut self.algebra, Algebra::Reported) {
            Algebra::Ended(Outcome::Finite(answer)) => answer,
            other => {
                self.algebra = other;
                return Step::Done;
            }
        };
        let is_complete = self.is_subdivision_complete == Some(true);
        if self.options.certificate && !(is_complete && self.turns.is_quick_to_check(&self.subdivision)) {
            self.certificate = Some(answer.certificate(&self.system));
        }
        if is_complete && !self.options.minimal_polynomials {
            return Step::Done;
        }
        let at_infinity = self.known_at_infinity(&answer);
        let is_worth_a_search = !at_infinity.is_closed
            && !self.subdivision.has_singular_vertex_at_infinity()
            && self.options.box_radius(&self.system).is_none();
        self.solved = Some(Solved { zeros: answer.zeros.clone(), at_infinity });
        if is_worth_a_search {
            let (system, limit) = (self.system.clone(), INFINITY_WORK.max(self.work()));
            let search = Task::new(|meter| async move { zeros_at_infinity(&system, limit, &meter).await });
            self.algebra = Algebra::Searching(search, answer);
        } else {
            self.start_details(answer);
        }
        Step::Working
    }

    fn known_at_infinity(&self, answer: &Answer) -> AtInfinity {
        match () {
            () if answer.has_every_zero() => AtInfinity { zeros: Vec::new(), is_closed: true },
            () if self.subdivision.is_over() => self.subdivision.findings().at_infinity(),
            () => AtInfinity { zeros: Vec::new(), is_closed: false },
        }
    }

    fn start_details(&mut self, answer: Box<Answer>) {
        let (system, options) = (self.system.clone(), self.options.clone());
        self.algebra =
            Algebra::Detailing(Task::new(
                |meter| async move { answer.detailed(&system, &options, &meter).await },
            ));
    }

    /// The algebra's answer while the subdivision still has turns.
    fn waiting_answer(&self) -> Option<&Answer> {
        if let Algebra::Ended(Outcome::Finite(answer)) = &self.algebra { Some(answer) } else { None }
    }

    fn findings(&self) -> Findings {
        let within = self.options.box_radius(&self.system);
        if let Some(Solved { zeros, at_infinity }) = &self.solved {
            return Findings::of_all_solutions(within, zeros.clone(), at_infinity.clone());
        }
        if let Some(answer) = self.waiting_answer().filter(|_| self.is_subdivision_complete != Some(true)) {
            return Findings::of_all_solutions(within, answer.zeros.clone(), self.known_at_infinity(answer));
        }
        let mut findings = self.subdivision.findings();
        if let Algebra::Ended(Outcome::Infinite | Outcome::Undecided(Unsolved::ProbablyInfinite)) =
            self.algebra
        {
            findings.complex_solutions_seem_infinite = true;
        }
        if matches!(self.algebra, Algebra::Ended(Outcome::Infinite)) && within.is_none() {
            findings.is_infinite = true;
            findings.blame_a_curve();
        }
        findings
    }

    pub fn work(&self) -> Work {
        self.subdivision.work().saturating_add(self.algebra_work)
    }

    pub fn progress(&self) -> Progress {
        let progress = self.subdivision.progress();
        self.solved.as_ref().map_or(progress, |solved| Progress {
            open: 0,
            zeros: solved.zeros.len(),
            ..progress
        })
    }

    pub fn report(&self) -> Report {
        let lacks_memory =
            self.subdivision.stopped().or(matches!(self.algebra, Algebra::Dropped).then_some(Stop::Memory));
        let stopped = self.stopped.or(lacks_memory.filter(|_| self.subdivision.is_over()));
        self.findings().report(&self.system, stopped, self.progress().evaluated)
    }

    /// `None` unless `Options::certificate` is set and the search has begun.
    pub fn certificate(&self) -> Option<Vec<u8>> {
        let waiting = self
            .waiting_answer()
            .filter(|_| self.options.certificate && self.is_subdivision_complete != Some(true));
        (self.certificate.clone())
            .or_else(|| waiting.map(|answer| answer.certificate(&self.system)))
            .or_else(|| self.subdivision.certificate())
    }
}
