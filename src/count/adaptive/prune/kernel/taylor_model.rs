//! Examines one box a lane through its Taylor model: a polynomial in u, and a bound on what it leaves out.
//!
//! Rows 0..n are the chart's equations. Rows n..2n are their combinations by the preconditioner, so
//! that row n + i is nearly uᵢ plus a constant.

use fearless_simd::prelude::*;

use super::contraction::{self, Slab};
use super::exclusion::{self, ErrorBound, Range};
use super::lanes::Lanes;
use super::{Analysis, Goal, Kernel, KrawczykRow, preconditioner, taylor_shift};
use crate::count::adaptive::equations::taylor_program::{MAX_ORDER, TaylorProgram};
use crate::count::adaptive::equations::{RoundedEquations, TINY};
use crate::numeric::power_of_two;

// When to ask for more precision. Asking early wastes a re-expansion, and asking late wastes cells.
/// Rounding may be this share of a row.
const ROUNDING_SHARE: f64 = 1.0 / 128.0;
/// On a narrow cell, the truncation bound may be this many times the terms that are known.
const TRUNCATION_EXCESS: f64 = 16.0;

/// The least stretch T of [`TaylorModel::expand`]. The Krawczyk test needs it: for T ≥ 2, k/Tᵏ does not
/// grow with k, so the gradient of the terms past the order K is at most K + 1 times their bound.
const LEAST_STRETCH: f64 = 2.0;
/// The estimate of the best T is enlarged by this factor.
const STRETCH_BIAS: f64 = 1.25;
/// T^(K+1) need not pass 2 to this power: the truncation bound is then below the rounding bound.
const STRETCH_BITS: i64 = 60;
const _: () = assert!(power_of_two(STRETCH_BITS / (MAX_ORDER as i64 + 1)) >= LEAST_STRETCH);
/// Covers the rounding of the majorant and of T^(K+1) in the truncation bound.
const TRUNCATION_SLACK: f64 = 1.0 + power_of_two(-20);

/// Adding and taking away this multiple of an equation's scale rounds its multipliers, and leaves its
/// part in each row right to about 2⁻¹².
const SHORTENER: f64 = power_of_two(40);

pub struct TaylorModel<'a, S: Simd, V> {
    simd: S,
    equations: &'a RoundedEquations,
    centre: Vec<V>,
    radius: Vec<V>,
    /// Where the majorant is evaluated.
    corner: Vec<V>,
    /// The slots of the expansion, and those of the majorant's evaluation. Results come first.
    taylor: Vec<V>,
    majorant: Vec<V>,
    errors: Vec<ErrorBound<V>>,
    /// [Jacobian | identity], which becomes [· | preconditioner].
    elimination: Vec<V>,
    /// The inverse of each equation's size on the box.
    scales: Vec<V>,
    /// The preconditioned row in hand.
    combination: Vec<V>,
    parts: Vec<(V, V)>,
    /// Each nonlinear monomial's share of the rows; first, that of the truncated terms.
    weights: Vec<V>,
    scores: Vec<V>,
    slabs: Vec<[Slab<V>; 2]>,
    krawczyk: Vec<KrawczykRow<V>>,
    /// A row without zeros, or -1.
    excluding: V,
    /// 1 where more precision is needed.
    needs_precision: V,
}

impl<'a, S: Simd, V: Lanes<S>> TaylorModel<'a, S, V> {
    pub fn new(simd: S, equations: &'a RoundedEquations) -> Self {
        let program = &*equations.program;
        let (n, width, zero) = (program.n, program.layout.monomials.len(), V::splat(simd, 0.0));
        Self {
            simd,
            equations,
            centre: vec![zero; n],
            radius: vec![zero; n],
            corner: vec![zero; n],
            taylor: vec![zero; program.expansion.slots],
            majorant: vec![zero.all(TINY); program.evaluation.slots],
            errors: vec![ErrorBound { rounding: zero, truncation: zero }; n],
            elimination: vec![zero; 2 * n * n],
            scales: vec![zero; n],
            combination: vec![zero; width],
            parts: vec![(zero, zero); n],
            weights: vec![zero; width],
            scores: vec![zero; n],
            slabs: vec![[Slab { depth: zero, row: zero }; 2]; n],
            krawczyk: vec![KrawczykRow { offset: zero, nonlinearity: zero, rounding: zero }; n],
            excluding: zero,
            needs_precision: zero,
        }
    }

    /// The Taylor coefficients, and the error of each equation.
    ///
    /// The majorant M has the absolute coefficients. M(|c| + t·r) has non-negative coefficients in t,
    /// and the k-th bounds the terms of degree k. So those past the order K sum to at most
    /// M(|c| + T·r)/T^(K+1), for any T ≥ 1.
    #[inline(always)]
    fn expand(&mut self) {
        let RoundedEquations { program, coefficients, majorant } = self.equations;
        taylor_shift::expand(&program.expansion, coefficients, &self.centre, &self.radius, &mut self.taylor);
        let zero = self.needs_precision.all(0.0);
        let (mut stretch, mut share) = (zero.all(1.0), zero);
        if program.order < program.degree {
            // M grows about as ‖(1, x)‖^degree; T is chosen to minimise the bound if it does.
            let degree = program.degree as f64;
            let (mut growth, mut length) = (zero, zero.all(1.0));
            for (&c, &r) in self.centre.iter().zip(&self.radius) {
                growth += r * (c.abs() + degree.sqrt().recip());
                length += c * c;
            }
            let most = power_of_two(STRETCH_BITS / (program.order as i64 + 1));
            let best = length * (STRETCH_BIAS * (program.order + 1) as f64 / degree) / growth;
            stretch = best.at_least(zero.all(LEAST_STRETCH)).at_most(zero.all(most));
            let mut power = stretch;
            for _ in 0..program.order {
                power *= stretch;
            }
            share = zero.all(TRUNCATION_SLACK) / power;
        }
        for j in 0..program.n {
            self.corner[j] = self.centre[j].abs() + self.radius[j] * stretch;
        }
        taylor_shift::evaluate(&program.evaluation, majorant, &self.corner, &mut self.majorant);
        for (error, &majorant) in self.errors.iter_mut().zip(&self.majorant) {
            *error = ErrorBound { rounding: majorant * program.rounding, truncation: majorant * share };
        }
    }

    /// Tries exclusion and contraction by row `index`, whose coefficients are the equation's or
    /// `self.combination`. Returns its range, and the inverse of its size.
    #[inline(always)]
    fn apply(&mut self, n: usize, index: usize, error: ErrorBound<V>) -> (Range<V>, V) {
        let layout = &self.equations.program.layout;
        let width = layout.monomials.len();
        let g = if index < n { &self.taylor[index * width..][..width] } else { &self.combination[..] };
        let range = exclusion::range(n, layout, g, error, &mut self.parts);
        let row = g[0].all(index as f64);
        self.excluding =
            (exclusion::excludes(&range) & self.excluding.simd_lt(0.0)).select(row, self.excluding);
        for j in if index < n { 0..n } else { index - n..index - n + 1 } {
            contraction::deepen(
                &range,
                error,
                [g[1 + j], g[1 + n + j]],
                self.parts[j],
                row,
                &mut self.slabs[j],
            );
        }
        let size = range.variation;
        self.needs_precision = error
            .rounding
            .simd_gt((size + g[0].abs() + error.truncation) * ROUNDING_SHARE)
            .select(row.all(1.0), self.needs_precision);
        let scale = row.all(1.0) / (size + error.rounding + error.truncation);
        for (sum, &c) in self.weights[1 + n..].iter_mut().zip(&g[1 + n..]) {
            *sum += c.abs() * scale;
        }
        self.weights[0] += error.truncation * scale;
        (range, scale)
    }

    /// N is the number of unknowns, so that loops unroll, or 0 for any number.
    #[inline(always)]
    fn test<const N: usize>(&mut self, goal: Goal) {
        let program: &TaylorProgram = &self.equations.program;
        let n = if N == 0 { program.n } else { N };
        let (width, zero) = (program.layout.monomials.len(), self.needs_precision.all(0.0));
        (self.excluding, self.needs_precision) = (zero.all(-1.0), zero);
        self.slabs.fill([Slab { depth: zero, row: zero }; 2]);
        self.weights.fill(zero);
        let mut span = zero;
        for &r in &self.radius[..n] {
            span += r;
        }
        let narrow = (span * program.degree as f64).simd_le(1.0);
        for i in 0..n {
            let (range, scale) = self.apply(n, i, self.errors[i]);
            // On a narrow cell only cancellation lets the majorant swamp the terms that are known.
            let known = range.variation + self.taylor[i * width].abs();
            self.needs_precision = (narrow & self.errors[i].truncation.simd_gt(known * TRUNCATION_EXCESS))
                .select(zero.all(1.0), self.needs_precision);
            self.scales[i] = scale;
            let row = &mut self.elimination[2 * n * i..][..2 * n];
            for j in 0..n {
                row[j] = self.taylor[i * width + 1 + j] * scale;
                row[n + j] = if i == j { scale } else { zero };
            }
        }
        if goal == Goal::Exclusion && self.excluding.simd_ge(0.0).all_true() {
            return;
        }
        preconditioner::eliminate(n, &mut self.elimination);
        if goal == Goal::Exclusion {
            for row in self.elimination.chunks_exact_mut(2 * n) {
                for (y, &scale) in row[n..].iter_mut().zip(&self.scales) {
                    *y = (*y + scale * SHORTENER) - scale * SHORTENER;
                }
            }
        }
        for i in 0..n {
            let error = self.combine(n, i);
            let (range, _) = self.apply(n, n + i, error);
            // A term of degree k adds at most k times its coefficient to the gradient's 1-norm.
            let (pivot, degree) = (self.combination[1 + i], (program.order + 1) as f64);
            let off_identity = range.linear - pivot.abs() + (pivot - 1.0).abs();
            let nonlinearity = off_identity
                + range.squares * 2.0
                + range.rest * program.order as f64
                + error.truncation * degree;
            self.krawczyk[i] = KrawczykRow {
                offset: self.combination[0],
                nonlinearity,
                rounding: error.rounding * (degree + 1.0),
            };
        }
        // An axis scores by its part in the terms that keep the model from being linear.
        let unknown = self.weights[0] * program.order as f64 / span;
        for j in 0..n {
            self.scores[j] = unknown * self.radius[j];
        }
        for &(monomial, axis, exponent) in &program.layout.factors {
            self.scores[axis] += self.weights[monomial] * exponent;
        }
    }

    /// Forms row n + i.
    #[inline(always)]
    fn combine(&mut self, n: usize, i: usize) -> ErrorBound<V> {
        let y = &mut self.elimination[2 * n * i + n..][..n];
        let zero = y[0].all(0.0);
        let mut error = ErrorBound { rounding: zero.all(TINY), truncation: zero };
        for (y, equation) in y.iter().zip(&self.errors[..n]) {
            error.rounding += y.abs() * equation.rounding;
            error.truncation += y.abs() * equation.truncation;
        }
        let width = self.combination.len();
        let equation = |k: usize| &self.taylor[k * width..][..width];
        // Two equations a pass keep their multipliers in registers on every instruction set.
        let (first, second) = (y[0], y[1.min(n - 1)]);
        if n % 2 == 1 {
            for (sum, &a) in self.combination.iter_mut().zip(equation(0)) {
                *sum = first * a;
            }
        } else {
            for (sum, (&a, &b)) in self.combination.iter_mut().zip(equation(0).iter().zip(equation(1))) {
                *sum = first * a + second * b;
            }
        }
        for k in (2 - n % 2..n).step_by(2) {
            let (first, second) = (y[k], y[k + 1]);
            for (sum, (&a, &b)) in self.combination.iter_mut().zip(equation(k).iter().zip(equation(k + 1))) {
                *sum += first * a + second * b;
            }
        }
        error
    }

    fn test_in<const N: usize>(&mut self, goal: Goal) {
        self.simd.vectorize(
            #[inline(always)]
            || self.test::<N>(goal),
        );
    }
}

impl<S: Simd, V: Lanes<S>> Kernel for TaylorModel<'_, S, V> {
    fn lanes(&self) -> usize {
        V::LEN
    }

    fn load(&mut self, lane: usize, centre: &[f64], radius: &[f64]) {
        for (j, (c, r)) in self.centre.iter_mut().zip(&mut self.radius).enumerate() {
            (c[lane], r[lane]) = (centre[j], radius[j]);
        }
    }

    fn examine(&mut self, goal: Goal) {
        self.simd.vectorize(
            #[inline(always)]
            || self.expand(),
        );
        match self.equations.program.n {
            2 => self.test_in::<2>(goal),
            3 => self.test_in::<3>(goal),
            4 => self.test_in::<4>(goal),
            _ => self.test_in::<0>(goal),
        }
    }

    fn excluding_row(&self, lane: usize) -> Option<usize> {
        (self.excluding[lane] >= 0.0).then(|| self.excluding[lane] as usize)
    }

    fn read(&self, lane: usize, analysis: &mut Analysis) {
        analysis.needs_precision = self.needs_precision[lane] > 0.0;
        for (j, ((ends, score), row)) in self.slabs.iter().zip(&self.scores).zip(&self.krawczyk).enumerate() {
            analysis.slabs[j] =
                ends.each_ref().map(|end| Slab { depth: end.depth[lane], row: end.row[lane] });
            analysis.scores[j] = score[lane];
            analysis.krawczyk[j] = KrawczykRow {
                offset: row.offset[lane],
                nonlinearity: row.nonlinearity[lane],
                rounding: row.rounding[lane],
            };
        }
    }

    fn multipliers(&self, lane: usize, row: usize) -> Vec<f64> {
        let n = self.centre.len();
        match row.checked_sub(n) {
            Some(i) => self.elimination[2 * n * i + n..][..n].iter().map(|y| y[lane]).collect(),
            None => (0..n).map(|k| f64::from(k == row)).collect(),
        }
    }
}
