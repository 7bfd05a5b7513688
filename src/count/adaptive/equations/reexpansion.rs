//! More precision: the exact equations, expanded about a few cells and rounded afresh.
//!
//! Near a cluster of zeros the terms of an equation cancel, and doubles keep none of the result. In
//! coordinates centred there the cancellation is done exactly, once, and the work goes on in doubles.

use std::sync::Arc;

use dashu_int::IBig;

use super::bareiss;
use super::local_chart::LocalChart;
use super::problem::Problem;
use super::rounded::{RoundedEquations, rounded};
use super::series::{ACCURACY, Series, Substitution};
use super::taylor_program::{TaylorProgram, Term};
use crate::count::adaptive::cells::{Cell, Cells, Side, cell};
use crate::numeric::{Dyadic, binary_exponent, power_of_two};

/// A new chart is at most this wide along some axis of the old one, so that each makes progress.
pub const REEXPANSION_WIDTH: f64 = 0.25;

/// Cells along a curve shrink on one axis only. It may go this many times past the depth limit.
const ONE_AXIS_DEPTHS: i64 = 32;

/// Why there is no new chart.
pub enum ReexpansionError {
    /// The cells are past the depth limit, or the expansion would be too large.
    OverLimit,
    /// The run's budget is spent.
    Interrupted,
}

/// The equations in a new chart, before they are rounded.
struct Expansion {
    /// For each: integer coefficients, then the weights of the face's equations that it combines.
    rows: Vec<Vec<IBig>>,
    /// The face's equation k was divided by 2^`units[k]` to make its coefficients integers.
    units: Vec<i64>,
    /// With one unknown, the series that the only row stands for.
    series: Option<Series>,
}

impl LocalChart {
    /// A chart about `cells`, and exactly the same cells in it.
    pub fn reexpanded(
        &self,
        problem: &Problem,
        cells: &Cells,
        stop: &dyn Fn() -> bool,
    ) -> Result<(Self, Cells), ReexpansionError> {
        let n = problem.n;
        let placement: Option<Vec<_>> = (0..n).map(|axis| placement(cells, axis)).collect();
        let placement = placement.ok_or(ReexpansionError::OverLimit)?;
        let origin: Vec<_> = (0..n).map(|j| self.exact(j, placement[j].0).reduced()).collect();
        let exponents: Vec<_> = (0..n).map(|j| self.exponents[j] + placement[j].1).collect();
        let is_past = |limit: i64| {
            exponents.iter().all(|&e| e < -limit) || exponents.iter().any(|&e| e < -ONE_AXIS_DEPTHS * limit)
        };
        if problem.depth_limit().is_some_and(is_past) {
            return Err(ReexpansionError::OverLimit);
        }
        let program = problem.dense_program(self.face).ok_or(ReexpansionError::OverLimit)?;
        let terms = &program.support[..program.support.len() / n];
        let expansion = if n == 1 {
            let from_face = Substitution { centre: &origin[0], exponent: exponents[0] };
            let from_here =
                Substitution { centre: &Dyadic::from_f64(placement[0].0), exponent: placement[0].1 };
            let series = self.series_after(problem, from_here, from_face, stop);
            series.map(|series| Expansion::of_series(series, terms))
        } else {
            Expansion::exact(problem, self.face, &origin, &exponents, terms, stop)
        };
        let expansion = expansion.ok_or(ReexpansionError::Interrupted)?;

        let mut moved = Cells::with_capacity(n, cells.len());
        for Cell { sides, id } in cells.iter() {
            let place =
                |(side, &(origin, e)): (&Side, &(f64, i64))| side.map(|x| (x - origin) * power_of_two(-e));
            moved.push(Cell { sides: &sides.iter().zip(&placement).map(place).collect::<Vec<_>>(), id });
        }
        Ok((expansion.into_chart(self.face, origin, exponents, program), moved))
    }

    /// From this chart's series while that has the bits, and else from the face's equation.
    fn series_after(
        &self,
        problem: &Problem,
        from_here: Substitution,
        from_face: Substitution,
        stop: &dyn Fn() -> bool,
    ) -> Option<Series> {
        if let Some(series) = &self.series
            && let series = series.substituted(from_here, stop)?
            && series.is_accurate()
        {
            return Some(series);
        }
        Series::of(&problem.equations(self.face)[0], from_face, -self.combinations[0][0].exponent, stop)
    }
}

/// An origin and an exponent that put all of `cells` in [-1, 1] along an axis; `None` if there is no cell.
fn placement(cells: &Cells, axis: usize) -> Option<(f64, i64)> {
    let hull = cells.iter().map(|cell| cell.sides[axis]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
    // No end is rounder than `origin`, so the differences are exact.
    let origin = cell::roundest(hull);
    Some((origin, binary_exponent(cell::magnitude(hull.map(|x| x - origin)).next_down()) + 1))
}

impl Expansion {
    fn of_series(series: Series, terms: &[Term]) -> Self {
        let mut row = series.coefficients.clone();
        row.resize(terms.len(), IBig::ZERO);
        row.push(IBig::ONE);
        Self { rows: vec![row], units: vec![series.unit], series: Some(series) }
    }

    /// `None` as soon as `stop` says so.
    fn exact(
        problem: &Problem,
        face: usize,
        origin: &[Dyadic],
        exponents: &[i64],
        terms: &[Term],
        stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let (mut rows, mut units) = (Vec::new(), Vec::new());
        for (i, equation) in problem.equations(face).iter().enumerate() {
            let (mut local, mut unit) = (equation.clone(), 0);
            for axis in 0..problem.n {
                let gained;
                (local, gained) = local.substituted(axis, &origin[axis], exponents[axis], stop)?;
                unit += gained;
            }
            let coefficients =
                terms.iter().map(|term| local.coefficient(&term.1).cloned().unwrap_or_default());
            rows.push(coefficients.chain((0..problem.n).map(|k| IBig::from(k == i))).collect::<Vec<_>>());
            units.push(unit);
        }
        bareiss::eliminate(&mut rows, terms.len(), stop)?;
        Some(Self { rows, units, series: None })
    }

    fn into_chart(
        self,
        face: usize,
        origin: Vec<Dyadic>,
        exponents: Vec<i64>,
        program: &Arc<TaylorProgram>,
    ) -> LocalChart {
        let Self { rows, units, series } = self;
        let (mut coefficients, mut combinations, mut is_dependent) = (Vec::new(), Vec::new(), false);
        for row in &rows {
            let (terms, weights) = row.split_at(row.len() - units.len());
            let length = bareiss::bit_length(terms);
            is_dependent |= length == 0;
            coefficients.extend(terms.iter().map(|c| rounded(c, length)));
            let weight = |(w, unit): (&IBig, &i64)| Dyadic::new(w.clone(), -unit - length).reduced();
            combinations.push(weights.iter().zip(&units).map(weight).collect());
        }
        let near_origin = Some(origin.iter().map(Dyadic::enclosure).collect());
        let error = if series.is_some() { power_of_two(-ACCURACY) } else { 0.0 };
        let equations = RoundedEquations::new(program.clone(), coefficients, error);
        LocalChart { face, origin, exponents, near_origin, combinations, equations, is_dependent, series }
    }
}
