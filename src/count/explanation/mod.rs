//! Why a run of the paper's methods gave no count: a multiple zero, or else how large κ is and which level
//! that would take. The stages each have a fixed amount of work, about a second in all.
//!
//! 1. A [`SimplicityCheck`] proves zeros. If one is multiple, that is the reason.
//! 2. A [`ConditionSearch`], seeded with those zeros, encloses κ in double precision.
//! 3. [`Refinement`] goes on from the worst points in exact arithmetic.

mod refinement;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::time::Duration;

use serde::Serialize;

use self::refinement::Refinement;
use super::Budget;
use super::api::Options;
use super::condition::{ConditionSearch, StoppingRule};
use super::forecast::Sample;
use super::paper::Rules;
use super::simplicity::{Simplicity, SimplicityCheck, SimplicityProof};
use crate::poly::System;
use crate::sorting::Sorting;
use crate::sphere::Point;

/// The level of the guarantee needs κ only roughly.
const ROUGH_SEARCH: StoppingRule = StoppingRule { tolerance: 0.05, work: 200_000_000 };
/// Counted work misses some of the cost of a huge system, so there is a timeout too.
const LONGEST: Duration = Duration::from_secs(5);

/// What keeps the paper's methods from halting. With a multiple zero κ is infinite, and all else is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Explanation {
    pub zeros: Simplicity,
    /// κ(f) is at least this, with rounding accounted for.
    pub kappa: Option<f64>,
    /// An estimate of the level at which a run in exact arithmetic would halt. It errs low.
    pub level: Option<u32>,
    /// The level by which the paper guarantees a halt, if κ(f) has a known upper bound.
    pub guaranteed_level: Option<u32>,
}

enum Stage {
    Checking(SimplicityCheck),
    /// With the points from which the next stage starts.
    Searching(Box<ConditionSearch>, Vec<Point>),
    Refining(Refinement),
}

/// An explanation in progress.
pub(crate) struct Explainer {
    system: System,
    options: Options,
    rules: Rules,
    budget: Budget,
    stage: Stage,
    known: Explanation,
}

impl Explainer {
    /// For a run with these options. It starts a clock of its own, with the same timeout at most.
    pub fn new(system: &System, options: &Options) -> Self {
        let timeout = Some(options.timeout.map_or(LONGEST, |timeout| timeout.min(LONGEST)));
        let options = Options { timeout, ..options.clone() };
        let budget = Budget::start(&options);
        Self {
            system: system.clone(),
            rules: Rules::new(system, &options),
            stage: Stage::Checking(SimplicityCheck::new(system, budget.clone())),
            known: Explanation {
                zeros: Simplicity::Unknown,
                kappa: None,
                level: None,
                guaranteed_level: None,
            },
            options,
            budget,
        }
    }

    /// Does a few milliseconds of work. Returns the explanation when there is no more to do.
    pub fn step(&mut self) -> Option<Explanation> {
        if self.budget.spent().is_some() {
            return Some(self.known);
        }
        match &mut self.stage {
            Stage::Checking(check) => {
                let proof = check.step()?;
                self.known.zeros = proof.zeros;
                if proof.zeros == Simplicity::Multiple {
                    return Some(self.known);
                }
                self.stage = self.start_search(proof);
            }
            Stage::Searching(search, seeds) => {
                if search.step() {
                    return None;
                }
                let (condition, mut seeds) = (search.enclosure(), std::mem::take(seeds));
                (self.known.kappa, self.known.guaranteed_level) =
                    (Some(condition.lower), condition.guaranteed_level);
                seeds.push(Point::new(&condition.point));
                seeds.order_by_cached_key(|x| Reverse(self.rules.halting_level_at(x)));
                self.known.level = Some(self.rules.halting_level_at(&seeds[0]));
                self.stage = Stage::Refining(Refinement::new(&self.system, self.options.scaling(), seeds));
            }
            Stage::Refining(refinement) => {
                let Some(bounds) = refinement.step() else { return Some(self.known) };
                let log_root = 0.5 * (self.system.dimension() as f64).log2();
                let kappa = (-bounds.residual.max(bounds.sigma_min - log_root)).exp2().min(f64::MAX);
                self.known.kappa = self.known.kappa.map(|known| known.max(kappa));
                self.known.level =
                    self.known.level.max(Some(self.rules.halting_level(bounds.residual, bounds.sigma_min)));
                if bounds.residual.max(bounds.sigma_min) == f64::NEG_INFINITY {
                    // f and a combination of the rows of Df are exactly 0 here.
                    let zeros = Simplicity::Multiple;
                    return Some(Explanation { zeros, kappa: None, level: None, guaranteed_level: None });
                }
            }
        }
        None
    }

    fn start_search(&self, proof: SimplicityProof) -> Stage {
        let mut seeds = proof.simple_zeros;
        seeds.extend(proof.suspects.iter().map(|suspect| suspect.cap.centre));
        seeds.extend(Sample::of(&self.rules).minima);
        let mut search = Box::new(ConditionSearch::new(&self.system, &self.options, ROUGH_SEARCH));
        seeds.iter().for_each(|seed| search.seed(seed));
        Stage::Searching(search, seeds)
    }
}

/// Steps an [`Explainer`] to its end.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn explain(system: &System, options: &Options) -> Explanation {
    let mut explainer = Explainer::new(system, options);
    loop {
        if let Some(explanation) = explainer.step() {
            return explanation;
        }
    }
}
