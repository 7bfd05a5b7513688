//! The two tests on a box, which is written as the cube [-1, 1]ⁿ in coordinates u.

use std::cell::OnceCell;

use dashu_base::{Abs, Signed};
use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::chart::{Chart, Coefficients, Substitution};
use super::error::Checked;
use super::interval::{ExactInterval, bits, longest_end};
use super::meter::Meter;

pub struct BoxExpansion<'a> {
    chart: &'a Chart,
    equations: &'a [Coefficients],
    substitutions: Vec<Substitution>,
    expanded: Vec<OnceCell<Checked<Coefficients>>>,
    meter: &'a Meter<'a>,
}

impl<'a> BoxExpansion<'a> {
    /// Every side has a positive width.
    pub fn new(
        chart: &'a Chart,
        equations: &'a [Coefficients],
        sides: &[ExactInterval],
        meter: &'a Meter<'a>,
    ) -> Checked<Self> {
        let expanded = equations.iter().map(|_| OnceCell::new()).collect();
        Ok(Self { chart, equations, substitutions: chart.substitutions(sides, meter)?, expanded, meter })
    }

    fn combination(&self, weights: &[IBig]) -> Checked<Coefficients> {
        let expanded = |k: usize| {
            let expand = || self.chart.expand(&self.equations[k], &self.substitutions, self.meter);
            self.expanded[k].get_or_init(expand).as_ref().map_err(Clone::clone)
        };
        self.chart.combine(weights, expanded, self.meter)
    }

    /// Whether a combination g has no zero on the part of the cube where u_axis is in `part`.
    ///
    /// g = constant + Σⱼ (lⱼuⱼ + qⱼuⱼ²) + rest. Each parabola has an exact range, and each other
    /// monomial lies in [-1, 1], or in [0, 1] if its exponents are even.
    pub fn excludes(&self, weights: &[IBig], axis: usize, part: &ExactInterval) -> Checked<bool> {
        let mut g = self.combination(weights)?;
        let whole = ExactInterval { lower: Relaxed::NEG_ONE, upper: Relaxed::ONE };
        let mut range = ExactInterval::point(std::mem::take(&mut g[0]).into());
        for (j, fibres) in self.chart.fibres.iter().enumerate() {
            let [l, q] = [1, 2].map(|k| Relaxed::from(std::mem::take(&mut g[fibres[0][k]])));
            // The ends of the range gain a denominator from each parabola.
            let length = bits(&l) + bits(&q) + longest_end(std::slice::from_ref(part));
            self.meter.spend_products(16, length, length + bits(&range.lower).max(bits(&range.upper)))?;
            range = range.plus(&parabola_range(&l, &q, if j == axis { part } else { &whole }));
        }
        let (mut down, mut up) = (IBig::ZERO, IBig::ZERO);
        for (c, monomial) in g.into_iter().zip(&self.chart.monomials) {
            let (is_even, is_negative, size) =
                (monomial.iter().all(|k| k % 2 == 0), c.is_negative(), c.abs());
            if is_negative || !is_even {
                down -= &size;
            }
            if !is_negative || !is_even {
                up += size;
            }
        }
        Ok(whole.contains(part)
            && range.plus(&ExactInterval { lower: down.into(), upper: up.into() }).sign().is_some())
    }

    /// Whether the combinations gᵢ show that the box has exactly one zero, and that it is simple.
    ///
    /// Write gᵢ = pᵢ·uᵢ + eᵢ(u). If |eᵢ(0)| + Σ degree·|coefficient of eᵢ| < |pᵢ| for each i, then
    /// uᵢ ↦ −eᵢ(u)/pᵢ contracts the cube into itself, and its fixed points are the zeros of g. Dg
    /// is diagonally dominant, so the combinations are independent and g has the equations' zeros.
    pub fn isolates(&self, rows: &[Vec<IBig>]) -> Checked<bool> {
        for (fibres, weights) in self.chart.fibres.iter().zip(rows) {
            let mut g = self.combination(weights)?;
            let pivot = std::mem::take(&mut g[fibres[0][1]]).abs();
            let weight = |monomial: &Vec<u16>| monomial.iter().sum::<u16>().max(1);
            if g.into_iter().zip(&self.chart.monomials).map(|(c, m)| c.abs() * weight(m)).sum::<IBig>()
                >= pivot
            {
                return Ok(false);
            }
        }
        Ok(rows.len() == self.chart.fibres.len())
    }
}

/// The range of lu + qu² on an interval: its values at the ends, and at the vertex if that is between.
fn parabola_range(l: &Relaxed, q: &Relaxed, interval: &ExactInterval) -> ExactInterval {
    let at = |u: &Relaxed| (l + q * u) * u;
    let vertex = (!q.is_zero()).then(|| -l / (q + q)).filter(|u| interval.lower < *u && *u < interval.upper);
    ExactInterval::hull(at(&interval.lower), vertex.iter().chain([&interval.upper]).map(at))
}
