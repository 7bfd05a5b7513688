//! The choice of a fit. It is policy: any fit gives the same count.
//!
//! 1. A glance at the system as typed settles that most small systems need no fit.
//! 2. The adaptive method looks for the solutions, for a few hundredths of a second at most.
//! 3. [`seeds`] frames them, balances the [`coefficients`], and closes in on near misses.
//! 4. A local search over [`round`] numbers improves the best seed.
//!
//! [`judge`] scores each candidate by its [`kappa`] and its [`view`]. Work is counted, never timed, so the
//! same system always gets the same fit.

mod coefficients;
mod judge;
mod kappa;
mod round;
mod seeds;
mod view;

use dashu_ratio::RBig;

use self::coefficients::{balancing_scales, longest_bits};
use self::judge::{Candidate, Judge, Regularity};
use self::round::Move;
use super::Fitted;
use super::change::CoordinateChange;
use crate::count::api::{Options, Step};
use crate::count::condition::{ConditionSearch, StoppingRule};
use crate::count::{Budget, prover};
use crate::poly::Allowance;
use crate::poly::System;

/// For judging candidates: about a tenth of a second. Two unknowns seldom need a third of it.
const WORK: u64 = 100_000_000;
/// For the adaptive method, in its own units: about 25 ms.
const SOLVING_WORK: u64 = 200_000_000;
/// Its rounds, since each has some work that it does not count.
const MOST_SOLVING_STEPS: usize = 400;
/// It is not tried if the terms times the degree times the words of a coefficient exceed this, as it could
/// not be stopped while it prepares the equations.
const LARGEST_SOLVED: usize = 20_000;
/// A system with more terms is left as typed: the work would not pay for two candidates.
const MOST_TERMS: usize = 10_000;
/// Each close-up gains several digits, and a centre has at most 40.
const MOST_CLOSE_UPS: usize = 6;
/// A move must lower the score by this much. Less would follow the noise of the estimates.
const LEAST_GAIN: f64 = 0.03;
/// For the two figures that are reported.
const FOR_FIGURES: StoppingRule = StoppingRule { tolerance: 0.1, work: 4_000_000 };
/// Above this a figure shows the limit of double precision, and not κ.
const GREATEST_FIGURE: f64 = 1e13;

/// A run takes about κⁿ points a level. Below this it is quick, and a fit would gain nothing that shows.
const QUICK_RUN: f64 = 5e3;
/// With one unknown the run is always quick, but above this κ zeros look like one.
const GREATEST_PLAIN_KAPPA: f64 = 300.0;
/// From here on a grid is too large, however small κ is, and a fit is only for poor units or a poor view.
const MANY_UNKNOWNS: usize = 4;
/// Coefficients that ask for a scale within so many decades of 1 are balanced.
const BALANCED: f64 = 0.7;
/// With coefficients this short, a zero that looks singular in double precision hides no finer detail.
const SHORT_BITS: usize = 16;
/// A fit helps much if it divides κ by this.
const GOOD_FACTOR: f64 = 4.0;
/// Or if it lowers the score by this much where the view as typed is not legible.
const BETTER_VIEW: f64 = 0.4;

/// When a system is fitted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fitting {
    /// With the best fit found, even if that is the identity.
    Always,
    IfItHelpsMuch,
}

enum Stage {
    Glance,
    Solve {
        stepper: Box<prover::Stepper>,
        steps: usize,
    },
    /// Judges the pending seeds, and then makes those of the next round.
    Seed {
        round: usize,
    },
    /// `failures` moves in a row have failed.
    Improve {
        next: usize,
        failures: usize,
    },
    Done,
}

/// A search in progress.
pub(crate) struct FitSearch {
    fitting: Fitting,
    judge: Judge,
    stage: Stage,
    /// From the coefficients, in decades.
    balancing_scales: Vec<f64>,
    moves: Vec<Move>,
    pending: Vec<CoordinateChange>,
    tried: Vec<CoordinateChange>,
    /// The system as typed, and then every seed and every improvement.
    candidates: Vec<Candidate>,
    /// The index of the best of them, and its score.
    best: (usize, f64),
    /// The fit in which the next close-up is taken.
    closest: Option<CoordinateChange>,
}

impl FitSearch {
    /// Reads `normalize` from the options. `None` for homogeneous input, which has no affine coordinates.
    pub fn new(system: &System, options: &Options, fitting: Fitting) -> Option<Self> {
        (!system.is_homogeneous()).then(|| Self {
            fitting,
            judge: Judge::new(system, options.normalize, Allowance(WORK)),
            stage: Stage::Glance,
            balancing_scales: Vec::new(),
            moves: Move::all(system.dimension()),
            pending: Vec::new(),
            tried: Vec::new(),
            candidates: Vec::new(),
            best: (0, f64::INFINITY),
            closest: None,
        })
    }

    /// Does a few milliseconds of work. Returns whether there is more to do.
    pub fn step(&mut self) -> bool {
        self.stage = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Glance => self.glance(),
            Stage::Solve { stepper, steps } => self.solve(stepper, steps),
            Stage::Seed { round } => self.seed(round),
            Stage::Improve { next, failures } => self.improve(next, failures),
            Stage::Done => Stage::Done,
        };
        !matches!(self.stage, Stage::Done)
    }

    fn glance(&mut self) -> Stage {
        let system = &self.judge.system;
        let terms: usize = system.polynomials().iter().map(|polynomial| polynomial.terms().len()).sum();
        if terms > MOST_TERMS {
            return Stage::Done;
        }
        let degree = system.polynomials().iter().map(|polynomial| polynomial.degree()).max().unwrap_or(0);
        let size = (terms + degree) * degree * (1 + longest_bits(system) / 64);
        self.balancing_scales = balancing_scales(system);
        self.try_seed(CoordinateChange::identity(system.dimension()));
        if self.candidates.is_empty() || self.fitting == Fitting::IfItHelpsMuch && self.is_plain_as_typed() {
            return Stage::Done;
        }
        if size > LARGEST_SOLVED {
            return Stage::Seed { round: 0 };
        }
        let options = Options { threads: 1, timeout: None, ..Options::default() };
        let stepper = prover::Stepper::new(&self.judge.system, &options, Budget::start(&options));
        Stage::Solve { stepper: Box::new(stepper), steps: 0 }
    }

    /// Whether all is in view as typed, and the run is quick or stuck under every fit.
    fn is_plain_as_typed(&self) -> bool {
        let (typed, system) = (&self.candidates[0], &self.judge.system);
        let is_quick =
            typed.kappa <= QUICK_RUN.powf(1.0 / system.dimension() as f64).min(GREATEST_PLAIN_KAPPA);
        let is_stuck = (typed.kappa.is_infinite() || system.dimension() >= MANY_UNKNOWNS)
            && longest_bits(system) <= SHORT_BITS
            && self.balancing_scales.iter().all(|decades| decades.abs() <= BALANCED);
        (is_quick || is_stuck) && self.judge.view(typed).is_legible
    }

    fn solve(&mut self, mut stepper: Box<prover::Stepper>, steps: usize) -> Stage {
        if steps < MOST_SOLVING_STEPS && stepper.work() < SOLVING_WORK && stepper.step() != Step::Done {
            return Stage::Solve { stepper, steps: steps + 1 };
        }
        self.judge.learn(&stepper.report());
        // It is judged again, like the others, with what is now known.
        if let Some(typed) = self.judge.assess(self.candidates[0].fit.clone(), f64::INFINITY) {
            self.candidates[0] = typed;
        }
        Stage::Seed { round: 0 }
    }

    fn seed(&mut self, round: usize) -> Stage {
        if let Some(fit) = self.pending.pop() {
            self.try_seed(fit);
            return Stage::Seed { round };
        }
        // Features have been added, which changes every score.
        let scores = self.candidates.iter().map(|candidate| self.judge.score(candidate));
        self.best = scores.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or(self.best);
        let scales = &self.balancing_scales;
        let mut seeds = seeds::framing(&self.judge.features.whole(), scales);
        seeds.extend(seeds::framing(&self.judge.features.solutions, scales));
        if round == 0 {
            seeds.extend(seeds::about(&vec![RBig::ZERO; scales.len()], scales));
        } else if round <= MOST_CLOSE_UPS {
            seeds.extend(self.close_ups().into_iter().flatten());
        }
        seeds.retain(|fit| !self.tried.contains(fit));
        if round > 0 && seeds.is_empty() || round > MOST_CLOSE_UPS + 1 {
            return Stage::Improve { next: 0, failures: 0 };
        }
        self.pending = seeds;
        Stage::Seed { round: round + 1 }
    }

    /// Of the worst point of the last close-up or, at first, of the best candidate. A cluster that double
    /// precision cannot resolve takes several, between which κ shows no gain.
    fn close_ups(&mut self) -> Option<Vec<CoordinateChange>> {
        let last = self.candidates.iter().find(|candidate| Some(&candidate.fit) == self.closest.as_ref());
        let best = &self.candidates[self.best.0];
        if best.kappa <= GOOD_FACTOR * GOOD_FACTOR {
            return None;
        }
        let Judge { system, work, .. } = &mut self.judge;
        let from = last.unwrap_or(best);
        let fits = work.share(4, |work| seeds::close_ups(system, from, &from.worst?, work))?;
        self.closest = fits.first().cloned();
        Some(fits)
    }

    fn try_seed(&mut self, fit: CoordinateChange) {
        if let Some(candidate) = self.assess_new(fit, f64::INFINITY) {
            let Judge { features, work, .. } = &mut self.judge;
            work.share(16, |work| features.look(&candidate.fit, &candidate.system, work));
            self.candidates.push(candidate);
        }
    }

    fn assess_new(&mut self, fit: CoordinateChange, bound: f64) -> Option<Candidate> {
        if self.tried.contains(&fit) {
            return None;
        }
        self.tried.push(fit.clone());
        self.judge.assess(fit, bound)
    }

    /// Tries the moves in turn, and repeats one for as long as it helps.
    fn improve(&mut self, next: usize, failures: usize) -> Stage {
        if failures == self.moves.len() {
            return Stage::Done;
        }
        let (index, score) = self.best;
        let fit = self.moves[next].applied(&self.candidates[index].fit);
        let Some(better) = self.assess_new(fit, score - LEAST_GAIN) else {
            return Stage::Improve { next: (next + 1) % self.moves.len(), failures: failures + 1 };
        };
        self.best = (self.candidates.len(), self.judge.score(&better));
        self.candidates.push(better);
        Stage::Improve { next, failures: 0 }
    }

    /// The best fit so far; `None` if it was to help much, and does not.
    pub fn outcome(&self) -> Option<Fitted> {
        let is_always = self.fitting == Fitting::Always;
        let (Some(typed), Some(best)) = (self.candidates.first(), self.candidates.get(self.best.0)) else {
            let identity = CoordinateChange::identity(self.judge.system.dimension());
            return is_always.then(|| Fitted::new(&self.judge.system, identity)).flatten();
        };
        (is_always || self.helps_much(typed, best)).then(|| Fitted {
            change: best.fit.clone(),
            system: best.system.clone(),
            kappa_before: self.figure(typed),
            kappa_after: self.figure(best),
        })
    }

    fn helps_much(&self, typed: &Candidate, best: &Candidate) -> bool {
        let judge = &self.judge;
        judge.log_kappa(typed.kappa) - judge.log_kappa(best.kappa) >= GOOD_FACTOR.ln()
            || !judge.view(typed).is_legible && judge.score(typed) - judge.score(best) >= BETTER_VIEW
    }

    /// κ for people: the greater of the local search's estimate and a short branch and bound's.
    fn figure(&self, candidate: &Candidate) -> Option<f64> {
        let local = match self.judge.regularity {
            Regularity::Singular => return None,
            _ if candidate.kappa.is_finite() => candidate.kappa,
            // The worst point only looks singular.
            Regularity::Regular => 1.0,
            Regularity::Unknown => return None,
        };
        let options = Options { normalize: self.judge.normalize, ..Options::default() };
        let mut search = ConditionSearch::new(&candidate.system, &options, FOR_FIGURES);
        candidate.worst.iter().for_each(|worst| search.seed(worst));
        while search.step() {}
        Some(search.enclosure().lower.max(local)).filter(|&kappa| kappa < GREATEST_FIGURE)
    }
}
