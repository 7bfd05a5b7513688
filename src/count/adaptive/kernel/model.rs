//! Examines one box a lane through its Taylor model.
//!
//! Rows 0..n are the frame's equations. Rows n..2n are their combinations by the inverse of the
//! Jacobian at the centre, so that row n + i is nearly uᵢ plus a constant.

use fearless_simd::prelude::*;

use super::lanes::Lanes;
use super::program::Program;
use super::row::{self, Doubt, Range, Trim};
use super::{Equations, Finding, Kernel, NewtonRow, TINY, inverse, shift};
use crate::numeric::power_of_two;

/// A row is blurred when rounding may be this share of it.
const BLUR: f64 = 1.0 / 128.0;

pub struct Model<'a, S: Simd, V> {
    simd: S,
    equations: &'a Equations,
    centre: Vec<V>,
    radius: Vec<V>,
    corner: Vec<V>,
    taylor: Vec<V>,
    majorant: Vec<V>,
    doubts: Vec<Doubt<V>>,
    /// [Jacobian | identity], which becomes [· | inverse].
    elimination: Vec<V>,
    /// The inverse of each equation's size on the box.
    scales: Vec<V>,
    combination: Vec<V>,
    parts: Vec<(V, V)>,
    /// Each nonlinear monomial's share of the rows; first, that of the truncated terms.
    weights: Vec<V>,
    scores: Vec<V>,
    trims: Vec<[Trim<V>; 2]>,
    newton: Vec<NewtonRow<V>>,
    /// A row without zeros, or -1.
    excluding: V,
    /// 1 where more precision is needed.
    blurred: V,
}

impl<'a, S: Simd, V: Lanes<S>> Model<'a, S, V> {
    pub fn new(simd: S, equations: &'a Equations) -> Self {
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
            doubts: vec![Doubt { rounding: zero, truncation: zero }; n],
            elimination: vec![zero; 2 * n * n],
            scales: vec![zero; n],
            combination: vec![zero; width],
            parts: vec![(zero, zero); n],
            weights: vec![zero; width],
            scores: vec![zero; n],
            trims: vec![[Trim { depth: zero, row: zero }; 2]; n],
            newton: vec![NewtonRow { offset: zero, bending: zero, rounding: zero }; n],
            excluding: zero,
            blurred: zero,
        }
    }

    /// The Taylor coefficients, and the doubt of each equation.
    ///
    /// The majorant M has the absolute coefficients. M(|c| + t·r) has non-negative coefficients in t,
    /// and the k-th bounds the terms of degree k. So those past the order K sum to at most
    /// M(|c| + T·r)/T^(K+1), for any T ≥ 1.
    #[inline(always)]
    fn expand(&mut self) {
        let Equations { program, coefficients, absolute, .. } = self.equations;
        shift::expand(&program.expansion, coefficients, &self.centre, &self.radius, &mut self.taylor);
        let zero = self.blurred.all(0.0);
        let (mut stretch, mut share) = (zero.all(1.0), zero);
        if program.order < program.degree {
            // M grows about as ‖(1, x)‖^degree; T is chosen to minimise the bound if it does.
            let degree = program.degree as f64;
            let (mut growth, mut length) = (zero, zero.all(1.0));
            for (&c, &r) in self.centre.iter().zip(&self.radius) {
                growth += r * (c.abs() + degree.sqrt().recip());
                length += c * c;
            }
            let most = power_of_two(60 / (program.order as i64 + 1));
            let best = length * (1.25 * (program.order + 1) as f64 / degree) / growth;
            stretch = best.at_least(zero.all(2.0)).at_most(zero.all(most));
            let mut power = stretch;
            for _ in 0..program.order {
                power *= stretch;
            }
            share = zero.all(1.0 + power_of_two(-20)) / power;
        }
        for j in 0..program.n {
            self.corner[j] = self.centre[j].abs() + self.radius[j] * stretch;
        }
        shift::evaluate(&program.evaluation, absolute, &self.corner, &mut self.majorant);
        for (doubt, &majorant) in self.doubts.iter_mut().zip(&self.majorant) {
            *doubt = Doubt { rounding: majorant * program.rounding, truncation: majorant * share };
        }
    }

    /// Applies row `index`, whose coefficients are the equation's or `self.combination`.
    #[inline(always)]
    fn apply(&mut self, n: usize, index: usize, doubt: Doubt<V>) -> (Range<V>, V) {
        let layout = &self.equations.program.layout;
        let width = layout.monomials.len();
        let g = if index < n { &self.taylor[index * width..][..width] } else { &self.combination[..] };
        let range = row::range(n, layout, g, &mut self.parts);
        let name = g[0].all(index as f64);
        self.excluding =
            (row::excludes(&range, doubt) & self.excluding.simd_lt(0.0)).select(name, self.excluding);
        for j in if index < n { 0..n } else { index - n..index - n + 1 } {
            row::trim(&range, doubt, [g[1 + j], g[1 + n + j]], self.parts[j], name, &mut self.trims[j]);
        }
        let size = range.linear + range.squares + range.rest;
        self.blurred = doubt
            .rounding
            .simd_gt((size + g[0].abs() + doubt.truncation) * BLUR)
            .select(name.all(1.0), self.blurred);
        let scale = name.all(1.0) / (size + doubt.rounding + doubt.truncation);
        for (sum, &c) in self.weights[1 + n..].iter_mut().zip(&g[1 + n..]) {
            *sum += c.abs() * scale;
        }
        self.weights[0] += doubt.truncation * scale;
        (range, scale)
    }

    #[inline(always)]
    fn test<const N: usize>(&mut self, thorough: bool) {
        let program: &Program = &self.equations.program;
        let n = if N == 0 { program.n } else { N };
        let (width, zero) = (program.layout.monomials.len(), self.blurred.all(0.0));
        (self.excluding, self.blurred) = (zero.all(-1.0), zero);
        self.trims.fill([Trim { depth: zero, row: zero }; 2]);
        self.weights.fill(zero);
        let mut span = zero;
        for &r in &self.radius[..n] {
            span += r;
        }
        let narrow = (span * program.degree as f64).simd_le(1.0);
        for i in 0..n {
            let (range, scale) = self.apply(n, i, self.doubts[i]);
            // On a narrow cell only cancellation lets the majorant swamp the terms that are known.
            let known = range.linear + range.squares + range.rest + self.taylor[i * width].abs();
            self.blurred = (narrow & self.doubts[i].truncation.simd_gt(known * 16.0))
                .select(zero.all(1.0), self.blurred);
            self.scales[i] = scale;
            let row = &mut self.elimination[2 * n * i..][..2 * n];
            for j in 0..n {
                row[j] = self.taylor[i * width + 1 + j] * scale;
                row[n + j] = if i == j { scale } else { zero };
            }
        }
        if !thorough && self.excluding.simd_ge(0.0).all_true() {
            return;
        }
        inverse::eliminate(n, &mut self.elimination);
        if !thorough {
            // Short multipliers make short certificates. Adding and taking away 2⁴⁰ times an
            // equation's scale leaves its part in each row right to about 2⁻¹².
            for row in self.elimination.chunks_exact_mut(2 * n) {
                for (y, &scale) in row[n..].iter_mut().zip(&self.scales) {
                    *y = (*y + scale * power_of_two(40)) - scale * power_of_two(40);
                }
            }
        }
        for i in 0..n {
            let doubt = self.combine(n, i);
            let (range, _) = self.apply(n, n + i, doubt);
            // A term of degree k adds at most k times its coefficient to the gradient's 1-norm.
            let (pivot, degree) = (self.combination[1 + i], (program.order + 1) as f64);
            let off_identity = range.linear - pivot.abs() + (pivot - 1.0).abs();
            let bending = off_identity
                + range.squares * 2.0
                + range.rest * program.order as f64
                + doubt.truncation * degree;
            self.newton[i] =
                NewtonRow { offset: self.combination[0], bending, rounding: doubt.rounding * (degree + 1.0) };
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
    fn combine(&mut self, n: usize, i: usize) -> Doubt<V> {
        let y = &mut self.elimination[2 * n * i + n..][..n];
        let zero = y[0].all(0.0);
        let mut doubt = Doubt { rounding: zero.all(TINY), truncation: zero };
        for (y, equation) in y.iter().zip(&self.doubts[..n]) {
            doubt.rounding += y.abs() * equation.rounding;
            doubt.truncation += y.abs() * equation.truncation;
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
        doubt
    }

    fn test_in<const N: usize>(&mut self, thorough: bool) {
        self.simd.vectorize(
            #[inline(always)]
            || self.test::<N>(thorough),
        );
    }
}

impl<S: Simd, V: Lanes<S>> Kernel for Model<'_, S, V> {
    fn lanes(&self) -> usize {
        V::LEN
    }

    fn load(&mut self, lane: usize, centre: &[f64], radius: &[f64]) {
        for (j, (c, r)) in self.centre.iter_mut().zip(&mut self.radius).enumerate() {
            (c[lane], r[lane]) = (centre[j], radius[j]);
        }
    }

    fn examine(&mut self, thorough: bool) {
        self.simd.vectorize(
            #[inline(always)]
            || self.expand(),
        );
        match self.equations.program.n {
            2 => self.test_in::<2>(thorough),
            3 => self.test_in::<3>(thorough),
            4 => self.test_in::<4>(thorough),
            _ => self.test_in::<0>(thorough),
        }
    }

    fn excluding_row(&self, lane: usize) -> Option<usize> {
        (self.excluding[lane] >= 0.0).then(|| self.excluding[lane] as usize)
    }

    fn read(&self, lane: usize, finding: &mut Finding) {
        finding.blurred = self.blurred[lane] > 0.0;
        for (j, ((ends, score), row)) in self.trims.iter().zip(&self.scores).zip(&self.newton).enumerate() {
            finding.trims[j] = ends.each_ref().map(|end| Trim { depth: end.depth[lane], row: end.row[lane] });
            finding.scores[j] = score[lane];
            finding.newton[j] = NewtonRow {
                offset: row.offset[lane],
                bending: row.bending[lane],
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
