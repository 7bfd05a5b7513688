//! A question in one unknown: the circle, cut wherever one of its polynomials vanishes.
//!
//! Between two cuts each side of an equation is analytic and no constraint changes sign. So a whole interval is
//! allowed or not, and solves the equations or has only isolated solutions.

use crate::poly::semialgebraic::{RoundedPolynomial, Variables};
use crate::render::display::lerp;
use crate::render::geometry::View;
use crate::render::scene::question::{Bracket, Question};

/// Half a bracket, over the distance between samples.
const BRACKET: f64 = 2e-3;
/// The steps of a ternary search, which leave far less than a bracket.
const SEARCH_STEPS: usize = 40;

/// A place on the circle, as an angle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    pub angle: f64,
    /// Half the bracket about it.
    pub reach: f64,
}

pub(crate) struct Intervals<'a> {
    question: &'a Question,
    view: &'a View,
    /// Increasing angles, a little beyond what is in sight.
    pub samples: Vec<f64>,
    /// In order. The first and the last are only the ends of the samples.
    pub cuts: Vec<Cut>,
}

impl<'a> Intervals<'a> {
    pub fn new(question: &'a Question, view: &'a View) -> Self {
        let mut samples = view.circle_samples();
        // Where the whole circle is in sight, a cut may lie just where its two ends meet.
        let last = samples.len() - 1;
        samples.push(2.0 * samples[last] - samples[last - 1]);
        samples.insert(0, 2.0 * samples[0] - samples[1]);
        let cuts = [0, last + 2].map(|k| Cut { angle: samples[k], reach: 0.0 }).to_vec();
        let mut intervals = Self { question, view, samples, cuts };
        intervals.cut_at(None);
        question.polynomials().for_each(|f| intervals.cut_at(Some(f)));
        intervals
    }

    /// The variables at an angle, with the radicals of [`Question::on_branch`] negated.
    pub fn at(&self, angle: f64, negated: u32) -> Variables {
        self.question.on_branch(&self.view.slice.embed(&View::circle_point(angle)), negated)
    }

    pub fn bracket(&self, Cut { angle, reach }: Cut, negated: u32) -> Bracket {
        [angle - reach, angle, angle + reach].map(|angle| self.at(angle, negated))
    }

    /// Cuts at the zeros of f, or else at infinity. They are sought as minima, to find those of even order too.
    fn cut_at(&mut self, f: Option<&RoundedPolynomial>) {
        let size = |angle: f64| f.map_or(angle.cos(), |f| self.question.value(f, &self.at(angle, 0))).abs();
        let (sizes, mut found): (Vec<f64>, _) =
            (self.samples.iter().map(|&angle| size(angle)).collect(), vec![]);
        for (sizes, angles) in sizes.windows(3).zip(self.samples.windows(3)) {
            if !(sizes[1] < sizes[0] && sizes[1] <= sizes[2]) {
                continue;
            }
            let (mut low, mut high) = (angles[0], angles[2]);
            for _ in 0..SEARCH_STEPS {
                let [left, right] = [1.0, 2.0].map(|thirds| lerp(low, high, thirds / 3.0));
                if size(left) <= size(right) { high = right } else { low = left }
            }
            let cut = Cut { angle: high, reach: BRACKET * (angles[2] - angles[1]) };
            if f.is_none_or(|f| self.question.vanishes(f, &self.bracket(cut, 0))) {
                found.push(cut);
            }
        }
        for cut in found {
            if self.cuts.iter().all(|other| (other.angle - cut.angle).abs() > 2.0 * cut.reach) {
                self.cuts.insert(self.cuts.partition_point(|other| other.angle < cut.angle), cut);
            }
        }
    }

    /// The cuts that are no ends of the samples.
    pub fn inner_cuts(&self) -> &[Cut] {
        &self.cuts[1..self.cuts.len() - 1]
    }

    /// For each interval, whether it passes a test. Two points of three decide, lest one be spoilt by rounding.
    pub fn passing(&self, test: &dyn Fn(&Variables) -> bool) -> Vec<bool> {
        let passes = |ends: &[Cut]| {
            let inside = [0.21, 0.47, 0.83].map(|t| self.at(lerp(ends[0].angle, ends[1].angle, t), 0));
            inside.iter().filter(|at| test(at)).count() >= 2
        };
        self.cuts.windows(2).map(passes).collect()
    }

    /// The samples in an interval, between two angles just inside its ends.
    pub fn angles_in(&self, interval: usize) -> Vec<f64> {
        let [from, to] = [self.cuts[interval], self.cuts[interval + 1]];
        let (low, high) = (from.angle + from.reach, to.angle - to.reach);
        let inside = self.samples.iter().copied().filter(|angle| (low..high).contains(angle));
        [low].into_iter().chain(inside).chain([high]).collect()
    }
}
