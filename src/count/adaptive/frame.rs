//! Local coordinates in which doubles are precise enough.
//!
//! A face's first frame is its chart. Where rounding blurs a cell, the exact equations are expanded
//! about it, and the work goes on in doubles in that new frame.

use std::sync::Arc;

use dashu_int::IBig;

use super::cell::{self, Cell, Cells, Side};
use super::kernel::{Equations, Program};
use super::patch::Patch;
use super::problem::Problem;
use super::reduce;
use super::univariate::{ACCURACY, Series, Zoom};
use crate::numeric::{Dyadic, Interval, binary_exponent, power_of_two, times_power_of_two};

/// A new frame is at most this wide along some axis of the old one, so that zooming makes progress.
pub const ZOOM: f64 = 0.25;

/// Coordinates x on a face, whose chart coordinates are originⱼ + 2^exponentⱼ·xⱼ.
pub struct Frame {
    pub face: usize,
    origin: Vec<Dyadic>,
    exponents: Vec<i64>,
    /// `None` for a face's first frame.
    near_origin: Option<Vec<Interval>>,
    /// Equation i here is Σₖ mix[i][k]·(the face's equation k).
    pub mix: Vec<Vec<Dyadic>>,
    pub equations: Equations,
    /// Whether the equations are linearly dependent, so that no precision helps.
    pub dependent: bool,
    /// With one unknown: the equation here in many more bits, from which inner frames start.
    series: Option<Series>,
}

/// Why there is no new frame.
pub enum Refusal {
    /// The cells are past the depth limit, or the expansion would be too large.
    Stuck,
    Interrupted,
}

/// c·2^-length, within a step of the doubles or below the kernel's allowance for underflow.
fn rounded(c: &IBig, length: i64) -> f64 {
    let x = Dyadic::new(c.clone(), -length).to_f64();
    if x.abs() < power_of_two(-1000) { 0.0 } else { x }
}

impl Frame {
    /// The first frame of each face.
    pub fn charts(problem: &Problem) -> Vec<Arc<Self>> {
        let n = problem.n;
        let (mut terms, mut mix) = (Vec::new(), vec![vec![Dyadic::ZERO; n]; n]);
        for (i, form) in problem.forms.iter().enumerate() {
            let length = reduce::length(form.terms().iter().map(|term| &term.1));
            terms.extend(form.terms().iter().map(|(monomial, c)| (i, *monomial, rounded(c, length))));
            mix[i][i] = Dyadic::ONE.times_power_of_two(-length);
        }
        let mut frames: Vec<Arc<Self>> = Vec::new();
        for face in 0..=n {
            let mut chart: Vec<_> =
                terms.iter().map(|&(i, monomial, c)| ((i, monomial.removing(face)), c)).collect();
            chart.sort_by_key(|term| term.0);
            let (support, coefficients): (Vec<_>, _) = chart.into_iter().unzip();
            let compiled = frames.iter().map(|frame| &frame.equations.program).find(|p| p.support == support);
            let program = compiled.cloned().unwrap_or_else(|| Arc::new(Program::compile(n, support)));
            frames.push(Arc::new(Self {
                face,
                origin: vec![Dyadic::ZERO; n],
                exponents: vec![0; n],
                near_origin: None,
                mix: mix.clone(),
                equations: Equations::new(program, coefficients, 0.0),
                dependent: false,
                series: None,
            }));
        }
        frames
    }

    pub fn is_chart(&self) -> bool {
        self.near_origin.is_none()
    }

    /// A frame about `cells`, and the same cells in it.
    pub fn zoomed(
        &self,
        problem: &Problem,
        cells: &Cells,
        stop: &dyn Fn() -> bool,
    ) -> Result<(Self, Cells), Refusal> {
        let n = problem.n;
        let mut placement = Vec::new();
        for axis in 0..n {
            let hull =
                cells.iter().map(|cell| cell.sides[axis]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
            let hull = hull.ok_or(Refusal::Stuck)?;
            // No end is rounder than `origin`, so the differences are exact.
            let origin = cell::roundest(hull);
            placement
                .push((origin, binary_exponent(cell::magnitude(hull.map(|x| x - origin)).next_down()) + 1));
        }
        let origin: Vec<_> = (0..n).map(|j| self.exact(j, placement[j].0).reduced()).collect();
        let exponents: Vec<_> = (0..n).map(|j| self.exponents[j] + placement[j].1).collect();
        let past =
            |depth: i64| exponents.iter().all(|&e| e < -depth) || exponents.iter().any(|&e| e < -32 * depth);
        if problem.depth().is_some_and(past) {
            return Err(Refusal::Stuck);
        }
        let program = problem.dense_program(self.face).ok_or(Refusal::Stuck)?;
        let series = (n == 1).then(|| {
            let whole = Zoom { centre: &origin[0], exponent: exponents[0] };
            let further = Zoom { centre: &Dyadic::from_f64(placement[0].0), exponent: placement[0].1 };
            self.series_after(problem, further, whole, stop).ok_or(Refusal::Interrupted)
        });
        let frame = self
            .expanded(problem, origin, exponents, series.transpose()?, program, stop)
            .ok_or(Refusal::Interrupted)?;
        let mut moved = Cells::with_capacity(n, cells.len());
        for Cell { sides, slot } in cells.iter() {
            let place =
                |(side, &(origin, e)): (&Side, &(f64, i64))| side.map(|x| (x - origin) * power_of_two(-e));
            moved.push(Cell { sides: &sides.iter().zip(&placement).map(place).collect::<Vec<_>>(), slot });
        }
        Ok((frame, moved))
    }

    /// From this frame's series while that has the bits, and else from the face's equation.
    fn series_after(
        &self,
        problem: &Problem,
        further: Zoom,
        whole: Zoom,
        stop: &dyn Fn() -> bool,
    ) -> Option<Series> {
        if let Some(series) = &self.series
            && let series = series.zoomed(further, stop)?
            && series.is_accurate()
        {
            return Some(series);
        }
        Series::of(&problem.equations(self.face)[0], whole, -self.mix[0][0].exponent, stop)
    }

    fn expanded(
        &self,
        problem: &Problem,
        origin: Vec<Dyadic>,
        exponents: Vec<i64>,
        series: Option<Series>,
        program: &Arc<Program>,
        stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let (n, face) = (problem.n, self.face);
        let monomials = &program.support[..program.support.len() / n];
        let (mut rows, mut powers) = (Vec::new(), Vec::new());
        for (i, equation) in problem.equations(face).iter().enumerate() {
            if let Some(series) = &series {
                let mut row = series.coefficients.clone();
                row.resize(monomials.len(), IBig::ZERO);
                row.push(IBig::ONE);
                (rows, powers) = (vec![row], vec![series.unit]);
                break;
            }
            let (mut local, mut power) = (equation.clone(), 0);
            for axis in 0..n {
                let gained;
                (local, gained) = local.substituted(axis, &origin[axis], exponents[axis], stop)?;
                power += gained;
            }
            let coefficients =
                monomials.iter().map(|term| local.coefficient(&term.1).cloned().unwrap_or_default());
            rows.push(coefficients.chain((0..n).map(|k| IBig::from(k == i))).collect::<Vec<_>>());
            powers.push(power);
        }
        reduce::reduce(&mut rows, monomials.len(), stop)?;
        let (mut coefficients, mut mix, mut dependent) = (Vec::new(), Vec::new(), false);
        for row in &rows {
            let (terms, weights) = row.split_at(monomials.len());
            let length = reduce::length(terms);
            dependent |= length == 0;
            coefficients.extend(terms.iter().map(|c| rounded(c, length)));
            mix.push(
                weights
                    .iter()
                    .zip(&powers)
                    .map(|(w, p)| Dyadic::new(w.clone(), -p - length).reduced())
                    .collect(),
            );
        }
        let near_origin = Some(origin.iter().map(Dyadic::enclosure).collect());
        let error = if series.is_some() { power_of_two(-ACCURACY) } else { 0.0 };
        let equations = Equations::new(program.clone(), coefficients, error);
        Some(Self { face, origin, exponents, near_origin, mix, equations, dependent, series })
    }

    pub fn bytes(&self) -> usize {
        let mix = self
            .mix
            .iter()
            .flatten()
            .map(|weight| size_of::<Dyadic>() + reduce::length([&weight.mantissa]) as usize / 8);
        let series = self.series.as_ref().map_or(0, Series::bytes);
        size_of::<Self>() + series + 16 * self.equations.program.support.len() + mix.sum::<usize>()
    }

    /// The work of examining one cell here.
    pub fn cell_work(&self) -> u64 {
        let program = &self.equations.program;
        (program.cost() + 300 * program.n) as u64
    }

    /// The work of making a frame inside this one.
    pub fn zoom_work(&self, problem: &Problem) -> u64 {
        let Some(program) = problem.dense_program(self.face) else { return 0 };
        let (n, degree) = (problem.n as u64, program.degree as u64);
        let depth = self.exponents.iter().map(|e| e.unsigned_abs()).max().unwrap_or(0) + 32;
        let words = (depth * degree + problem.coefficient_bits as u64) / 64 + 1;
        let shifting = degree * (600 + 10 * words * (1 + depth / 64));
        let reducing = (n - 1) * (2000 + 24 * n * words * (n * words).isqrt());
        (program.support.len() as u64).saturating_mul(shifting + reducing) / 2 + 100_000
    }

    /// The chart coordinate of x along an axis.
    pub fn exact(&self, axis: usize, x: f64) -> Dyadic {
        self.length(axis, x) + &self.origin[axis]
    }

    /// Roughly where a chart coordinate is in this frame.
    pub fn locate(&self, axis: usize, y: f64) -> f64 {
        self.near_origin
            .as_ref()
            .map_or(y, |origin| times_power_of_two(y - origin[axis].midpoint(), -self.exponents[axis]))
    }

    /// A length along an axis, in the chart.
    pub fn length(&self, axis: usize, x: f64) -> Dyadic {
        Dyadic::from_f64(x).times_power_of_two(self.exponents[axis])
    }

    /// log₂ of a cell's longest side in the chart, rounded down.
    pub fn log_size(&self, sides: &[Side]) -> i64 {
        let logs = sides.iter().zip(&self.exponents).map(|(&side, e)| binary_exponent(cell::width(side)) + e);
        logs.max().unwrap_or(0)
    }

    /// A combination of this frame's equations, as one of the face's.
    pub fn combination(&self, multipliers: &[f64]) -> Vec<Dyadic> {
        let multipliers: Vec<_> = multipliers.iter().map(|&y| Dyadic::from_f64(y)).collect();
        (0..self.mix.len())
            .map(|k| self.mix.iter().zip(&multipliers).map(|(row, y)| &row[k] * y).sum())
            .collect()
    }

    /// Holds a side, in the chart.
    pub fn enclosure(&self, axis: usize, [lower, upper]: Side) -> Interval {
        let side = Interval { lower, upper };
        match &self.near_origin {
            None => side,
            Some(origin) => origin[axis] + side.times_power_of_two(self.exponents[axis]),
        }
    }

    /// Holds a cell.
    pub fn patch(&self, sides: &[Side]) -> Patch {
        Patch::new(self.face, sides.iter().enumerate().map(|(axis, &side)| self.enclosure(axis, side)))
    }
}
