//! Local coordinates on a face, in which doubles are precise enough.

use std::sync::Arc;

use super::bareiss;
use super::problem::Problem;
use super::rounded::{RoundedEquations, rounded};
use super::series::Series;
use super::taylor_program::TaylorProgram;
use crate::count::adaptive::cells::{ProjectiveBox, Side, cell};
use crate::numeric::{Dyadic, Interval, binary_exponent, times_power_of_two};
use crate::sorting::Sorting;

/// Coordinates x on a face, and the equations in them. The face's coordinates are
/// originⱼ + 2^exponentⱼ·xⱼ.
pub struct LocalChart {
    pub face: usize,
    pub(super) origin: Vec<Dyadic>,
    pub(super) exponents: Vec<i64>,
    /// Intervals that hold the origin; `None` for a face's own chart.
    pub(super) near_origin: Option<Vec<Interval>>,
    /// Equation i here is Σₖ `combinations[i][k]`·(the face's equation k).
    pub combinations: Vec<Vec<Dyadic>>,
    pub equations: RoundedEquations,
    /// Whether the equations are linearly dependent, so that no precision helps.
    pub is_dependent: bool,
    /// With one unknown: the equation here in many more bits, from which inner charts start.
    pub(super) series: Option<Series>,
}

impl LocalChart {
    /// Each face's own chart, whose coordinates are the face's.
    pub fn of_faces(problem: &Problem) -> Vec<Arc<Self>> {
        let n = problem.n;
        let (mut terms, mut combinations) = (Vec::new(), vec![vec![Dyadic::ZERO; n]; n]);
        for (i, form) in problem.forms.iter().enumerate() {
            let length = bareiss::bit_length(form.terms().iter().map(|term| &term.1));
            terms.extend(form.terms().iter().map(|(monomial, c)| (i, *monomial, rounded(c, length))));
            combinations[i][i] = Dyadic::ONE.times_power_of_two(-length);
        }
        let mut charts: Vec<Arc<Self>> = Vec::new();
        for face in 0..=n {
            let mut on_face: Vec<_> =
                terms.iter().map(|&(i, monomial, c)| ((i, monomial.removing(face)), c)).collect();
            on_face.order_by_key(|term| term.0);
            let (support, coefficients): (Vec<_>, _) = on_face.into_iter().unzip();
            let compiled = charts.iter().map(|chart| &chart.equations.program).find(|p| p.support == support);
            let program = compiled.cloned().unwrap_or_else(|| Arc::new(TaylorProgram::compile(n, support)));
            charts.push(Arc::new(Self {
                face,
                origin: vec![Dyadic::ZERO; n],
                exponents: vec![0; n],
                near_origin: None,
                combinations: combinations.clone(),
                equations: RoundedEquations::new(program, coefficients, 0.0),
                is_dependent: false,
                series: None,
            }));
        }
        charts
    }

    /// Whether it is a face's own chart, and no re-expansion.
    pub fn is_of_face(&self) -> bool {
        self.near_origin.is_none()
    }

    /// Roughly the memory that it takes.
    pub fn bytes(&self) -> usize {
        let combinations = self
            .combinations
            .iter()
            .flatten()
            .map(|weight| size_of::<Dyadic>() + bareiss::bit_length([&weight.mantissa]) as usize / 8);
        let series = self.series.as_ref().map_or(0, Series::bytes);
        size_of::<Self>()
            + series
            + 2 * size_of::<f64>() * self.equations.program.support.len()
            + combinations.sum::<usize>()
    }

    /// The face's coordinate of x along an axis.
    pub fn exact(&self, axis: usize, x: f64) -> Dyadic {
        self.length(axis, x) + &self.origin[axis]
    }

    /// Roughly where a coordinate of the face is in this chart.
    pub fn locate(&self, axis: usize, y: f64) -> f64 {
        self.near_origin
            .as_ref()
            .map_or(y, |origin| times_power_of_two(y - origin[axis].midpoint(), -self.exponents[axis]))
    }

    /// A length along an axis, on the face.
    pub fn length(&self, axis: usize, x: f64) -> Dyadic {
        Dyadic::from_f64(x).times_power_of_two(self.exponents[axis])
    }

    /// log₂ of a cell's longest side on the face, rounded down.
    pub fn log_size(&self, sides: &[Side]) -> i64 {
        let logs = sides.iter().zip(&self.exponents).map(|(&side, e)| binary_exponent(cell::width(side)) + e);
        logs.max().unwrap_or(0)
    }

    /// A combination of this chart's equations, as one of the face's.
    pub fn combination(&self, multipliers: &[f64]) -> Vec<Dyadic> {
        let multipliers: Vec<_> = multipliers.iter().map(|&y| Dyadic::from_f64(y)).collect();
        (0..self.combinations.len())
            .map(|k| self.combinations.iter().zip(&multipliers).map(|(row, y)| &row[k] * y).sum())
            .collect()
    }

    /// Holds a side, on the face.
    pub fn enclosure(&self, axis: usize, [lower, upper]: Side) -> Interval {
        let side = Interval { lower, upper };
        match &self.near_origin {
            None => side,
            Some(origin) => origin[axis] + side.times_power_of_two(self.exponents[axis]),
        }
    }

    /// Holds a cell.
    pub fn projective_box(&self, sides: &[Side]) -> ProjectiveBox {
        ProjectiveBox::new(
            self.face,
            sides.iter().enumerate().map(|(axis, &side)| self.enclosure(axis, side)),
        )
    }
}
