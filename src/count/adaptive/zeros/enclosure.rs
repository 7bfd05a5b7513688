//! A box about a simple zero, which exact arithmetic can shrink without end.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::exact_box::ExactBox;
use super::rational;
use crate::count::adaptive::equations::{LocalChart, Problem, series};
use crate::count::adaptive::prune::krawczyk::KrawczykBox;
use crate::numeric::{Ball, Dyadic, binary_exponent};
use crate::poly::IntegerPolynomial;

/// One refinement shrinks the box by at most 2 to this power, which bounds the length of its numbers.
const DEEPEST_SHRINK: i64 = -128;
/// The same for the Lipschitz constant that is counted on. A larger one is always sound.
const LEAST_LIPSCHITZ: i64 = -60;
/// A residual from pairs of doubles serves if it errs by less than 2 to this power, in radii. A worse
/// one would gain so few bits a step that exact arithmetic is quicker.
const USEFUL_ESTIMATE: i64 = -12;
/// A rational zero is looked for at once, and then whenever the precision has doubled from at least this.
const LEAST_GUESS_BITS: i64 = 16;

/// Holds exactly one zero, a simple one.
#[derive(Clone, Debug)]
pub struct ZeroEnclosure {
    /// The zero lies in its middle half. Each refinement is inside the one before.
    pub bounds: ExactBox,
    /// The Lipschitz constant is at most 2^lipschitz, and at most 1/2.
    lipschitz: i64,
    /// A point of the box, as near to the zero as is known.
    guess: Vec<Dyadic>,
    /// The zero's coordinates Y as integers, if it was found to be rational.
    pub exact: Option<Vec<IBig>>,
    /// The precision at which a rational zero is next looked for.
    next_guess: i64,
}

impl ZeroEnclosure {
    pub fn new(chart: &LocalChart, passed: &KrawczykBox) -> Self {
        let step =
            |axis: usize| chart.exact(axis, passed.centre[axis] + passed.radius[axis] * passed.step[axis]);
        Self {
            bounds: ExactBox::new(chart, passed),
            lipschitz: (binary_exponent(passed.lipschitz) + 1).max(LEAST_LIPSCHITZ),
            guess: (0..passed.centre.len()).map(step).collect(),
            exact: None,
            next_guess: 0,
        }
    }

    /// Shrinks the box at least fourfold, by the simplified Newton map T(u) = u − g(u).
    ///
    /// If u′ = T(u) + η, then |g(u′)| ≤ L|g(u)| + 1.5|η|, where η is the error of g(u) and the rounding
    /// of u′. A radius ρ ≥ 4|g(u′)| about u′ passes the Krawczyk test again, with the zero within ρ/2.
    pub fn refine(&mut self, problem: &Problem) {
        loop {
            let (g, error) = self.residual(problem);
            let residual = g.iter().map(Dyadic::order).max().unwrap_or(0);
            // ρ = 2^shrink is at least 8L|g(u)| and 32 times the error of g(u); u′ is rounded to ρ/2⁸.
            let shrink = (residual + self.lipschitz + 3).max(error + 5).max(DEEPEST_SHRINK);
            let ExactBox { centre, radius, preconditioner, .. } = &mut self.bounds;
            for ((x, g), r) in self.guess.iter_mut().zip(&g).zip(radius.iter()) {
                *x = (&*x - &(g * r)).floor_to(r.order() + shrink - 9).reduced();
            }
            if shrink <= -2 {
                centre.clone_from(&self.guess);
                radius.iter_mut().for_each(|r| r.exponent += shrink);
                preconditioner.iter_mut().flatten().for_each(|w| w.exponent -= shrink);
                return;
            }
        }
    }

    /// g at the guess, and the order of its error: by estimates where those are good enough.
    fn residual(&self, problem: &Problem) -> (Vec<Dyadic>, i64) {
        let ExactBox { face, preconditioner, .. } = &self.bounds;
        let combine = |values: &[Dyadic], weight: fn(&Dyadic) -> Dyadic| -> Vec<Dyadic> {
            preconditioner
                .iter()
                .map(|row| row.iter().zip(values).map(|(w, f)| weight(w) * f).sum())
                .collect()
        };
        let estimates: Option<(Vec<_>, Vec<_>)> =
            problem.estimators(*face).iter().map(|f| f.at(&self.guess)).collect();
        if let Some((values, errors)) = estimates
            && let Some(error @ ..=USEFUL_ESTIMATE) =
                combine(&errors, Dyadic::abs).iter().map(Dyadic::order).max()
        {
            return (combine(&values, Dyadic::clone), error);
        }
        if let ([f], [x]) = (problem.equations(*face), &self.guess[..]) {
            let (weight, error) = (&preconditioner[0][0], DEEPEST_SHRINK - 5);
            return (vec![series::value(f, x, error - weight.order()) * weight], error);
        }
        let values: Vec<_> = problem.equations(*face).iter().map(|f| f.at(&self.guess)).collect();
        (combine(&values, Dyadic::clone), Dyadic::ZERO.order())
    }

    /// Each radius is below 2^-precision.
    pub fn precision(&self) -> i64 {
        -self.bounds.radius.iter().map(Dyadic::order).max().unwrap_or(0)
    }

    /// The balanced coordinates Y.
    fn balls(&self) -> Vec<Ball> {
        let ball =
            |(centre, radius): (&Dyadic, &Dyadic)| Ball { centre: centre.clone(), radius: radius.clone() };
        (0..=self.guess.len()).map(|j| ball(self.bounds.coordinate(j))).collect()
    }

    /// The user's coordinates X.
    pub fn coordinates(&self, problem: &Problem) -> Vec<Ball> {
        self.balls().into_iter().zip(&problem.scale).map(|(y, &s)| y.times_power_of_two(s)).collect()
    }

    /// The exact sign at the zero of a form of low degree in X; `None` if a radius of 2^-most_bits does not
    /// settle it, or `stop` says so first.
    pub fn sign(
        &mut self,
        problem: &Problem,
        form: &IntegerPolynomial,
        most_bits: i64,
        stop: &dyn Fn() -> bool,
    ) -> Option<Ordering> {
        let form = form.clone().scaled(&problem.scale);
        let separation = problem.separation_bits(form.degree() as i64, form.norm_bits() as i64);

        loop {
            let value = form.on(&self.balls());
            if let Some(sign) = value.sign() {
                return Some(sign);
            }
            if let Some(point) = &self.exact {
                return Some(form.at(&point.iter().cloned().map(Dyadic::from).collect::<Vec<_>>()).sign());
            }
            if self.precision() >= self.next_guess {
                self.next_guess = 2 * self.precision().max(LEAST_GUESS_BITS);
                let ExactBox { face, centre, radius, .. } = &self.bounds;
                let sides = centre.iter().zip(radius).map(|(c, r)| [c - r, c + r]);
                self.exact = rational::zero_in(problem, *face, sides);
                continue;
            }
            // The enclosure of the form holds 0, so its values are at most twice this radius.
            if value.radius.order() < -separation {
                return Some(Ordering::Equal);
            }
            if self.precision() > most_bits || stop() {
                return None;
            }
            self.refine(problem);
        }
    }
}
