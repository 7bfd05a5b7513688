//! The review of a run's guess that a zero is singular. No report says so until the review has failed to
//! prove otherwise.
//!
//! The run itself needs no correction. It gives up only at a point where rounding alone fails the α test,
//! and then no level that double precision resolves can halt, whether the zero is simple or not.

use super::Cluster;
use crate::count::Budget;
use crate::count::api::{Step, Stop};
use crate::count::paper::algorithm::Algorithm;
use crate::count::simplicity::{SimplicityCheck, SimplicityProof};
use crate::poly::System;

pub(in crate::count::paper) enum SingularityReview {
    /// For the runs to end.
    Waiting,
    Checking(SimplicityCheck),
    /// `None` if nothing looked singular.
    Over(Option<SimplicityProof>),
}

impl SingularityReview {
    /// Does a few milliseconds of work, once the runs have ended.
    pub fn step<'a>(
        &mut self,
        system: &System,
        mut runs: impl Iterator<Item = &'a Algorithm>,
        budget: &Budget,
    ) -> Step {
        match self {
            Self::Waiting if runs.any(|run| run.diagnosed_clusters().iter().any(Cluster::is_singular)) => {
                *self = Self::Checking(SimplicityCheck::new(system, budget.clone()));
            }
            Self::Waiting => *self = Self::Over(None),
            Self::Checking(check) => {
                if let Some(proof) = check.step() {
                    *self = Self::Over(Some(proof));
                }
            }
            Self::Over(_) => {}
        }
        if matches!(self, Self::Over(_)) { Step::Done } else { Step::Working }
    }

    /// The run's clusters, with no diagnosis that is contradicted or not yet reviewed.
    pub fn clusters(&self, run: &Algorithm) -> Vec<Cluster> {
        let proof = self.outcome().filter(|proof| proof.interrupted.is_none());
        let mut clusters = run.diagnosed_clusters();
        clusters.iter_mut().for_each(|cluster| cluster.correct(proof));
        clusters
    }

    /// What ended the run. `None` in place of `Singular` while the review goes on.
    pub fn stopped(&self, run: &Algorithm) -> Option<Stop> {
        if run.stopped() != Some(Stop::Singular) {
            return run.stopped();
        }
        let is_singular = || self.clusters(run).iter().any(Cluster::is_singular);
        self.outcome()?
            .interrupted
            .or_else(|| Some(if is_singular() { Stop::Singular } else { Stop::Precision }))
    }

    fn outcome(&self) -> Option<&SimplicityProof> {
        if let Self::Over(proof) = self { proof.as_ref() } else { None }
    }
}
