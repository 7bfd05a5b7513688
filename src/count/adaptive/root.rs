//! A proved simple zero, whose enclosure exact arithmetic can shrink without end.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::frame::Frame;
use super::isolate::Contraction;
use super::patch::Patch;
use super::problem::Problem;
use super::{rational, univariate};
use crate::numeric::{Dyadic, Interval, binary_exponent};

/// One refinement shrinks an enclosure by at most 2 to this power.
const DEEPEST_SHRINK: i64 = -128;

/// A box in a face's chart on which u ↦ u − rows·f is a contraction.
#[derive(Clone, Debug)]
pub struct Enclosure {
    pub face: usize,
    pub centre: Vec<Dyadic>,
    pub radius: Vec<Dyadic>,
    pub rows: Vec<Vec<Dyadic>>,
}

impl Enclosure {
    pub fn new(frame: &Frame, proof: &Contraction) -> Self {
        Self {
            face: frame.face,
            centre: proof.centre.iter().enumerate().map(|(axis, &c)| frame.exact(axis, c)).collect(),
            radius: proof.radius.iter().enumerate().map(|(axis, &r)| frame.length(axis, r)).collect(),
            rows: proof.rows.iter().map(|row| frame.combination(row)).collect(),
        }
    }

    /// The centre and radius of the homogeneous coordinate Yⱼ.
    pub fn coordinate(&self, j: usize) -> (&Dyadic, &Dyadic) {
        static FACE: (Dyadic, Dyadic) = (Dyadic::ONE, Dyadic::ZERO);
        let axis = j - usize::from(j > self.face);
        if j == self.face { (&FACE.0, &FACE.1) } else { (&self.centre[axis], &self.radius[axis]) }
    }

    /// The centre and radius of Σ weight·Yⱼ over distinct j.
    fn linear(&self, form: &[(usize, Dyadic)]) -> (Dyadic, Dyadic) {
        let centre = form.iter().map(|(j, weight)| self.coordinate(*j).0 * weight).sum();
        (centre, form.iter().map(|(j, weight)| self.coordinate(*j).1 * &weight.abs()).sum())
    }

    /// The sign of a linear form, unless it has a zero in the box.
    pub fn sign(&self, form: &[(usize, Dyadic)]) -> Option<Ordering> {
        let (centre, radius) = self.linear(form);
        (centre.abs() > radius).then(|| centre.sign())
    }

    /// For each axis of `other`: where Yⱼ/Y_face is, on this box, against its lower and upper end.
    fn against(&self, other: &Self) -> Option<impl Iterator<Item = [Option<Ordering>; 2]>> {
        let flipped = self.sign(&[(other.face, Dyadic::ONE)])?.is_lt();
        Some((0..=other.centre.len()).filter(|&j| j != other.face).map(move |j| {
            let (centre, radius) = other.coordinate(j);
            [centre - radius, centre + radius].map(|end| {
                let sign = self.sign(&[(j, Dyadic::ONE), (other.face, -&end)]);
                if flipped { sign.map(Ordering::reverse) } else { sign }
            })
        }))
    }

    pub fn is_inside(&self, other: &Self) -> bool {
        self.against(other)
            .is_some_and(|mut axes| axes.all(|ends| ends == [Some(Ordering::Greater), Some(Ordering::Less)]))
    }

    /// A sufficient test, which small enough boxes about distinct points pass one way round or both.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        let outside = |[low, high]: [Option<Ordering>; 2]| {
            low == Some(Ordering::Less) || high == Some(Ordering::Greater)
        };
        let one_way = |a: &Self, b: &Self| match a.against(b) {
            Some(mut axes) => axes.any(outside),
            // Here Y_face nearly vanishes on a, while on b no coordinate is 8 times larger.
            None => a.coordinate(b.face).1.order() < -4,
        };
        one_way(self, other) || one_way(other, self)
    }

    pub fn patch(&self) -> Patch {
        let side = |(c, r): (&Dyadic, &Dyadic)| Interval {
            lower: (c - r).enclosure().lower,
            upper: (c + r).enclosure().upper,
        };
        Patch::new(self.face, self.centre.iter().zip(&self.radius).map(side))
    }
}

#[derive(Clone, Debug)]
pub struct Root {
    /// The zero lies in its middle half. Each enclosure is inside the one before.
    pub enclosure: Enclosure,
    /// The contraction's constant is at most 2^lipschitz, and at most 1/2.
    lipschitz: i64,
    /// A point of the enclosure, as near to the zero as is known.
    guess: Vec<Dyadic>,
    /// The zero's coordinates Y as integers, if it was found to be rational.
    pub exact: Option<Vec<IBig>>,
}

impl Root {
    pub fn new(frame: &Frame, core: &Contraction) -> Self {
        let step = |axis: usize| frame.exact(axis, core.centre[axis] + core.radius[axis] * core.step[axis]);
        Self {
            enclosure: Enclosure::new(frame, core),
            lipschitz: (binary_exponent(core.lipschitz) + 1).max(-60),
            guess: (0..core.centre.len()).map(step).collect(),
            exact: None,
        }
    }

    /// Shrinks the enclosure at least fourfold, by the simplified Newton map T(u) = u − g(u).
    ///
    /// If u′ = T(u) + η, then |g(u′)| ≤ L|g(u)| + 1.5|η|, where η is the error of g(u) and the rounding
    /// of u′. A radius ρ ≥ 4|g(u′)| about u′ passes the contraction test again, with the zero within ρ/2.
    pub fn refine(&mut self, problem: &Problem) {
        loop {
            let (g, error) = self.residual(problem);
            let residual = g.iter().map(Dyadic::order).max().unwrap_or(0);
            let shrink = (residual + self.lipschitz + 3).max(error + 5).max(DEEPEST_SHRINK);
            let Enclosure { centre, radius, rows, .. } = &mut self.enclosure;
            for ((x, g), r) in self.guess.iter_mut().zip(&g).zip(radius.iter()) {
                *x = (&*x - &(g * r)).floor_to(r.order() + shrink - 9).reduced();
            }
            if shrink <= -2 {
                centre.clone_from(&self.guess);
                radius.iter_mut().for_each(|r| r.exponent += shrink);
                rows.iter_mut().flatten().for_each(|w| w.exponent -= shrink);
                return;
            }
        }
    }

    /// g at the guess, and the order of its error: by estimates where those are good enough.
    fn residual(&self, problem: &Problem) -> (Vec<Dyadic>, i64) {
        let Enclosure { face, rows, .. } = &self.enclosure;
        let combine = |values: &[Dyadic], weight: fn(&Dyadic) -> Dyadic| -> Vec<Dyadic> {
            rows.iter().map(|row| row.iter().zip(values).map(|(w, f)| weight(w) * f).sum()).collect()
        };
        let estimates: Option<(Vec<_>, Vec<_>)> =
            problem.estimators(*face).iter().map(|f| f.at(&self.guess)).collect();
        if let Some((values, errors)) = estimates
            && let Some(error @ ..=-12) = combine(&errors, Dyadic::abs).iter().map(Dyadic::order).max()
        {
            return (combine(&values, Dyadic::clone), error);
        }
        if let ([f], [x]) = (problem.equations(*face), &self.guess[..]) {
            let (weight, error) = (&rows[0][0], DEEPEST_SHRINK - 5);
            return (vec![univariate::value(f, x, error - weight.order()) * weight], error);
        }
        let values: Vec<_> = problem.equations(*face).iter().map(|f| f.at(&self.guess)).collect();
        (combine(&values, Dyadic::clone), Dyadic::ZERO.order())
    }

    /// Each radius is below 2^-precision.
    pub fn precision(&self) -> i64 {
        -self.enclosure.radius.iter().map(Dyadic::order).max().unwrap_or(0)
    }

    /// The exact sign of a linear form at the zero; `None` if a radius of 2^-effort does not
    /// settle it, or `stop` says so first.
    pub fn sign(
        &mut self,
        problem: &Problem,
        form: &[(usize, Dyadic)],
        effort: i64,
        stop: &dyn Fn() -> bool,
    ) -> Option<Ordering> {
        // Times 2^-unit, the form has integer weights.
        let unit = form.iter().map(|(_, weight)| weight.exponent).min().unwrap_or(0);
        let norm: Dyadic = form.iter().map(|(_, weight)| weight.abs()).sum();
        let gap = problem.gap(norm.order() - unit);
        let mut next_attempt = 0;
        loop {
            if let Some(sign) = self.enclosure.sign(form) {
                return Some(sign);
            }
            if let Some(point) = &self.exact {
                return Some(
                    form.iter().map(|(j, w)| Dyadic::from(point[*j].clone()) * w).sum::<Dyadic>().sign(),
                );
            }
            if self.precision() >= next_attempt {
                next_attempt = 2 * self.precision().max(16);
                let Enclosure { face, centre, radius, .. } = &self.enclosure;
                let sides = centre.iter().zip(radius).map(|(c, r)| [c - r, c + r]);
                self.exact = rational::zero_in(problem, *face, sides);
                continue;
            }
            // The form has a zero in the box, so its values there are at most twice this radius.
            if self.enclosure.linear(form).1.order() + 1 - unit <= -gap {
                return Some(Ordering::Equal);
            }
            if self.precision() > effort || stop() {
                return None;
            }
            self.refine(problem);
        }
    }
}
