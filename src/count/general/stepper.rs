//! The algebra and the subdivision by turns, for a question, and the findings of whichever has proved more.
//!
//! With as many equations as unknowns, the subdivision searches the space of all the variables. It drops the cells
//! in which a condition fails, and filters the zeros that it finds. Turns change on counted work, between its rounds.

use std::sync::Arc;

use super::Unlisted;
use super::answer::Answer;
use super::rejection::{self, Rejection};
use crate::algebra::task::{Task, Work};
use crate::count::api::{Cause, NearestMiss, Options, Place, Progress, Report, Status, Step, Stop};
use crate::count::filter::{Demand, Filter};
use crate::count::findings::{AtInfinity, Findings, Membership, ProvedZero};
use crate::count::{Budget, adaptive};
use crate::input::MAX_UNKNOWNS;
use crate::numeric::decimal;
use crate::poly::semialgebraic::{Inequality, Sign};
use crate::poly::{General, Polynomial, Semialgebraic, System};

/// The algebra has this to itself, about 30 ms. It finds the rejected candidates that the subdivision prunes.
const HEAD_START: Work = 1 << 28;
/// Then it gets as much as the subdivision, or this part of that while it expects to need so many times more.
const LESSER_PART: Work = 8;

const TOO_LARGE: &str = "the exact algebra that this question needs is past its limits";

/// What is kept of an [`Answer`].
struct Solved {
    zeros: Vec<ProvedZero>,
    rejections: Vec<Rejection>,
    nearest_miss: Option<NearestMiss>,
    certificate: Option<Vec<u8>>,
}

enum Algebra {
    Running(Task<Result<Solved, Unlisted>>),
    Ended(Result<Solved, Unlisted>),
    /// It needed more than the memory allowed.
    Dropped,
}

pub(crate) struct Stepper {
    system: Arc<System>,
    general: Arc<General>,
    within: Option<f64>,
    budget: Budget,
    /// Whether something is asked for that only the algebra gives.
    needs_algebra: bool,
    algebra: Algebra,
    subdivision: Option<adaptive::Stepper>,
    is_between_rounds: bool,
    /// Whether the subdivision has ended with a complete answer, once it has ended.
    is_subdivision_complete: Option<bool>,
    stopped: Option<Stop>,
    is_done: bool,
}

/// The question, with the sides of the box as its last inequalities.
fn in_box(question: &Semialgebraic, within: Option<f64>) -> Semialgebraic {
    let mut question = question.clone();
    if let Some(radius) = within.map(|radius| Polynomial::constant(decimal::shortest(radius))) {
        let sides =
            (0..question.unknowns).map(Polynomial::variable).flat_map(|x| [&radius - &x, &radius + &x]);
        question
            .inequalities
            .extend(sides.map(|polynomial| Inequality { polynomial, sign: Sign::NotNegative }));
    }
    question
}

impl Stepper {
    /// The system is not square.
    pub fn new(system: &System, options: &Options, budget: Budget) -> Self {
        let (general, within) =
            (system.general().expect("the system is not square").clone(), options.box_radius(system));
        let (system, question) = (Arc::new(system.clone()), in_box(&general.exact, within));
        let mut equations = question.lifted_equations();
        equations.retain(|f| !f.is_zero());
        let subdivision =
            (equations.len() == question.variables() && equations.len() <= MAX_UNKNOWNS).then(|| {
                let lifted = System::new(vec![String::new(); equations.len()], equations);
                let options =
                    Options { within: None, certificate: false, snapshots: false, ..options.clone() };
                adaptive::Stepper::filtered(
                    lifted,
                    Filter::new(&question, &|_| true),
                    &options,
                    budget.clone(),
                )
            });
        let (asked, asking) = (system.clone(), Options { within, ..options.clone() });
        let algebra = Task::new(|meter| async move {
            let mut answer = Answer::new(&asked, &question, &asking, &meter).await?;
            let certificate =
                if asking.certificate { answer.certificate(&asked, &meter).await } else { None };
            let Answer { zeros, rejections, nearest_miss, .. } = answer;
            Ok(Solved { zeros, rejections, nearest_miss, certificate })
        });
        Self {
            needs_algebra: options.certificate || options.minimal_polynomials,
            algebra: Algebra::Running(algebra),
            is_between_rounds: true,
            is_subdivision_complete: None,
            stopped: None,
            is_done: false,
            system,
            general,
            within,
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
        if self.is_subdivision_complete.is_none()
            && self.subdivision.as_ref().is_none_or(adaptive::Stepper::is_over)
        {
            self.is_subdivision_complete = Some(self.subdivision_findings().0.status() == Status::Complete);
        }
        if self.stopped.is_some()
            || matches!(self.algebra, Algebra::Ended(Ok(_) | Err(Unlisted::Infinite)))
            || self.is_subdivision_complete == Some(true) && !self.needs_algebra
        {
            return Step::Done;
        }
        let subdivision = self.subdivision.as_mut().filter(|_| self.is_subdivision_complete.is_none());
        if let Algebra::Running(task) = &mut self.algebra {
            let allowed = subdivision.as_ref().map_or(Work::MAX, |subdivision| {
                let is_far =
                    task.meter().forecast().is_some_and(|total| total / LESSER_PART > subdivision.work());
                HEAD_START.saturating_add(
                    subdivision.work()
                        / if is_far && !subdivision.has_hard_cells() { LESSER_PART } else { 1 },
                )
            });
            if task.meter().spent() < allowed && (self.is_between_rounds || subdivision.is_none()) {
                if let Some(outcome) = task.step(allowed) {
                    self.algebra = Algebra::Ended(outcome);
                } else if task.meter().bytes() > self.budget.memory / 2 {
                    self.algebra = Algebra::Dropped;
                }
                return Step::Working;
            }
        }
        let Some(step) = subdivision.map(adaptive::Stepper::step) else { return Step::Done };
        self.is_between_rounds = step != Step::Working;
        if step == Step::Done { Step::Working } else { step }
    }

    /// In the user's unknowns. What cannot be said in those leaves all of space open.
    fn subdivision_findings(&self) -> (Findings, Vec<Rejection>) {
        let (mut findings, mut rejections) = (Findings::nothing(&self.system), Vec::new());
        let Some(found) = self.subdivision.as_ref().map(adaptive::Stepper::findings) else {
            return (findings, rejections);
        };
        let has_hidden = !self.general.exact.radicals.is_empty();
        let mut is_placed = found.open.is_empty() || !has_hidden;
        for ProvedZero { zero, membership, .. } in found.zeros {
            match (zero.place, membership) {
                (Place::Infinity, _) => {}
                (Place::Affine, Membership::Inside) => {
                    let multiplicity = zero.multiplicity.filter(|_| !has_hidden);
                    findings
                        .zeros
                        .push(ProvedZero::described(crate::Zero { multiplicity, ..zero }, membership));
                }
                // A point on another branch may be a solution on the meant one, or have been pruned there.
                (Place::Affine, Membership::Fails(demand, value)) => {
                    let is_told =
                        !matches!(demand, Demand::Branch(_)) && rejection::is_told(&self.general, demand);
                    rejections.extend(is_told.then_some(Rejection {
                        zero,
                        demand,
                        value,
                        other_branches: 0,
                    }));
                }
                _ => is_placed = false,
            }
        }
        if is_placed {
            findings.open = found.open;
        } else if self
            .subdivision
            .as_ref()
            .is_some_and(|subdivision| subdivision.stopped().is_none() && subdivision.is_over())
        {
            findings.open[0].cause = found.open.first().map_or(Cause::MultipleZero, |region| region.cause);
        }
        (findings, rejections)
    }

    pub fn progress(&self) -> Progress {
        let progress = self.subdivision.as_ref().map(adaptive::Stepper::progress).unwrap_or_default();
        match &self.algebra {
            Algebra::Ended(Ok(solved)) => Progress { open: 0, zeros: solved.zeros.len(), ..progress },
            // The subdivision's are only candidates.
            _ => Progress { zeros: 0, ..progress },
        }
    }

    pub fn report(&self) -> Report {
        let (mut findings, rejections, nearest_miss) = match &self.algebra {
            Algebra::Ended(Ok(Solved { zeros, rejections, nearest_miss, .. })) => (
                Findings::of_all_solutions(None, zeros.clone(), AtInfinity::default()),
                rejections.clone(),
                nearest_miss.clone(),
            ),
            Algebra::Ended(Err(Unlisted::Infinite)) => {
                (Findings { is_infinite: true, ..Findings::nothing(&self.system) }, Vec::new(), None)
            }
            _ => {
                let (findings, rejections) = self.subdivision_findings();
                (findings, rejections, None)
            }
        };
        let mut stopped = self.stopped.or(self.subdivision.as_ref().and_then(adaptive::Stepper::stopped));
        match self.algebra {
            Algebra::Dropped if self.is_done => stopped = stopped.or(Some(Stop::Memory)),
            Algebra::Ended(Err(Unlisted::Infinite | Unlisted::Undecided)) => findings.blame_a_curve(),
            _ => {}
        }
        // The conditions have pruned infinity, and clearing denominators has changed it.
        (findings.within, findings.is_infinity_open) = (self.within, true);
        let mut report = findings.report(&self.system, stopped, self.progress().evaluated);
        if self.is_done && stopped.is_none() {
            let unsearched = report.unresolved.iter_mut().filter(|region| region.cause == Cause::Budget);
            unsearched.for_each(|region| TOO_LARGE.clone_into(&mut region.reason));
        }
        let solutions: Vec<_> = findings.zeros.into_iter().map(|proved| proved.zero).collect();
        Report { rejected: rejection::listed(&self.general, &rejections, &solutions), nearest_miss, ..report }
    }

    pub fn certificate(&self) -> Option<Vec<u8>> {
        if let Algebra::Ended(Ok(solved)) = &self.algebra { solved.certificate.clone() } else { None }
    }
}
