//! The score of a fit: ln κ, plus a price for a poor view and for numbers that are not round.

use dashu_ratio::RBig;

use super::kappa::{afford, kappa_at, midpoints, worst_point};
use super::round::complexity;
use super::view::{Features, View};
use crate::alpha::{FloatSystem, Scaling};
use crate::count::api::{Cause, Report, Status};
use crate::count::fit::change::{CoordinateChange, direction, exactly};
use crate::poly::Allowance;
use crate::poly::System;
use crate::sphere::Point;

/// Greater values of κ count as this, unless κ is proved finite. At a singular zero an estimate is noise
/// above it, which a search must not chase.
const GREATEST_KAPPA: f64 = 1e6;
/// With κ proved finite: past this, double precision tells nothing.
const GREATEST_FINITE_KAPPA: f64 = 1e15;
/// The most points kept of each kind. More make estimates steadier, and each one slower.
const MOST_POINTS: usize = 24;
/// The work of one exact operation on a fit's numbers, for each pair of their words.
const EXACT_OPERATION: u64 = 250;
/// One substitution may take this part of the work that is left, which also keeps a step short.
const SUBSTITUTION_SHARE: u64 = 6;

/// What is known of κ in all coordinates at once.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Regularity {
    Unknown,
    Regular,
    /// κ is infinite under every fit, so only the simple zeros are judged.
    Singular,
}

/// A fit, as far as it has been judged.
#[derive(Clone)]
pub(super) struct Candidate {
    pub fit: CoordinateChange,
    pub system: System,
    pub kappa: f64,
    /// Where on its sphere κ is attained.
    pub worst: Option<Point>,
}

pub(super) struct Judge {
    pub system: System,
    pub normalize: bool,
    pub work: Allowance,
    pub features: Features,
    pub regularity: Regularity,
    /// Simple zeros, exactly, in the user's homogeneous coordinates.
    zeros: Vec<Vec<RBig>>,
    /// Likewise the worst points of earlier candidates, latest first. They refute most candidates at once.
    worst_points: Vec<Vec<RBig>>,
}

impl Judge {
    pub fn new(system: &System, normalize: bool, work: Allowance) -> Self {
        Self {
            system: system.clone(),
            normalize,
            work,
            features: Features::new(system.dimension()),
            regularity: Regularity::Unknown,
            zeros: Vec::new(),
            worst_points: Vec::new(),
        }
    }

    /// Takes what the adaptive method found.
    pub fn learn(&mut self, report: &Report) {
        let multiple = report.unresolved.iter().filter(|region| region.cause == Cause::MultipleZero);
        let solutions =
            report.zeros.iter().map(|zero| &zero.affine).chain(multiple.map(|region| &region.affine));
        solutions.flatten().for_each(|x| self.features.add_solution(x));
        let simple = report.zeros.iter().filter(|zero| zero.multiplicity == Some(1));
        let exact = simple.clone().map(|zero| match &zero.affine {
            Some(x) => [1.0].iter().chain(x).copied().map(exactly).collect(),
            None => zero.point.iter().copied().map(exactly).collect(),
        });
        self.zeros = exact.step_by(report.zeros.len().div_ceil(MOST_POINTS).max(1)).collect();
        let is_degenerate = report.unresolved.iter().any(|region| region.cause != Cause::Budget)
            || (report.status == Status::Complete && report.count.is_none());
        if is_degenerate || simple.count() < report.zeros.len() {
            self.regularity = Regularity::Singular;
        } else if report.count.is_some() {
            self.regularity = Regularity::Regular;
        }
    }

    pub fn view(&self, candidate: &Candidate) -> View {
        self.features.view(&candidate.fit, &candidate.system)
    }

    /// Lower is better.
    pub fn score(&self, candidate: &Candidate) -> f64 {
        self.log_kappa(candidate.kappa) + self.view(candidate).penalty + complexity(&candidate.fit)
    }

    pub fn log_kappa(&self, kappa: f64) -> f64 {
        let is_unknown = self.regularity == Regularity::Unknown;
        kappa.clamp(1.0, if is_unknown { GREATEST_KAPPA } else { GREATEST_FINITE_KAPPA }).ln()
    }

    /// `None` if its score would be at least `bound`, or if there is not enough work left to tell.
    pub fn assess(&mut self, fit: CoordinateChange, bound: f64) -> Option<Candidate> {
        let n = self.system.dimension() as u64;
        let per_point = 4 * n * EXACT_OPERATION * fit.words()?.pow(2);
        self.work.spend((4 + 3 * n) * per_point)?;
        let system = self.work.share(SUBSTITUTION_SHARE, |work| fit.apply_within(&self.system, work))?;
        let mut candidate = Candidate { fit, system, kappa: 1.0, worst: None };
        let room = bound - self.score(&candidate);
        if room <= 0.0 {
            return None;
        }
        let (system, map) = (
            FloatSystem::new(&candidate.system, Scaling::from_normalize(self.normalize)),
            candidate.fit.to_fitted(),
        );
        let is_singular = self.regularity == Regularity::Singular;
        let mut known = Vec::new();
        for point in self.worst_points.iter().filter(|_| !is_singular).chain(&self.zeros) {
            self.work.spend(per_point)?;
            afford(&system, 1, &mut self.work)?;
            known.push(direction(&map.apply(point)));
            candidate.kappa = candidate.kappa.max(kappa_at(&system, &known[known.len() - 1]));
            if self.log_kappa(candidate.kappa) >= room {
                return None;
            }
        }
        if !is_singular {
            known.extend(midpoints(&known[self.worst_points.len()..]));
            let (kappa, worst) = worst_point(&system, &known, &mut self.work)?;
            self.worst_points.insert(0, candidate.fit.to_user().image(&worst));
            self.worst_points.truncate(MOST_POINTS);
            (candidate.kappa, candidate.worst) = (kappa, Some(worst));
        }
        (self.log_kappa(candidate.kappa) < room).then_some(candidate)
    }
}
