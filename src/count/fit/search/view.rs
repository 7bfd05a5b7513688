//! How well a fit shows the solutions and the curves.

use dashu_ratio::RBig;

use super::coefficients::inner_radius;
use super::kappa::simple_zeros;
use crate::alpha::FloatSystem;
use crate::count::fit::change::{Axis, CoordinateChange, exactly};
use crate::count::fit::decimal::log10;
use crate::poly::Allowance;
use crate::poly::{Monomial, Polynomial, System};

/// A figure fills the globe if it reaches between these values of |u|. At 1 it is 45° from the middle.
const FILLS: [f64; 2] = [0.7, 1.4];
/// Outside these it is a speck, or a smear at the rim.
const LEGIBLE: [f64; 2] = [0.2, 3.5];
/// The weight of the view beside ln κ. More shows curves whole at the price of a longer run.
const WEIGHT: f64 = 1.2;
/// The weight of one curve being small or thin, while the whole figure is not.
const THIN_WEIGHT: f64 = 0.5;
/// About the greatest error of a zero that passes the α test in double precision.
const ANGLE_ERROR: f64 = 1e-9;
/// A point with a smaller X0 is taken to be at infinity.
const NEAR_INFINITY: f64 = 1e-6;
/// Above this the page shows only slices, and turning points are not worth their n² systems.
const MOST_UNKNOWNS_OUTLINED: usize = 3;

/// For each unknown, how far some values reach down and up, in the user's coordinates. Each value counts for
/// its error less, so that one found twice gives no width. The two bounds then cross, and it lies between.
#[derive(Clone)]
pub(super) struct Extent(Vec<Option<[RBig; 2]>>);

impl Extent {
    fn include(&mut self, axis: usize, [low, high]: [RBig; 2]) {
        self.0[axis] = Some(match self.0[axis].take() {
            Some([lowest, highest]) => [lowest.min(low), highest.max(high)],
            None => [low, high],
        });
    }

    /// Takes a coordinate of a point of the fitted sphere, unless that is at infinity.
    fn include_fitted(&mut self, index: usize, axis: &Axis, point: &[f64], coordinate: usize) {
        if point[0].abs() > NEAR_INFINITY {
            let (u, error) = (point[coordinate] / point[0], ANGLE_ERROR / (point[0] * point[0]));
            self.include(index, [u + error, u - error].map(|u| axis.to_user(&exactly(u))));
        }
    }

    /// log₁₀ of the greatest |u|.
    fn reach(&self, fit: &CoordinateChange) -> Option<f64> {
        let reaches = self.0.iter().zip(&fit.axes).filter_map(|(range, axis)| {
            let ([low, high], centre) = (range.as_ref()?, axis.centre.value());
            Some(log10(&(&centre - low).max(high - &centre).max(RBig::ZERO)) - axis.scale.log10())
        });
        reaches.reduce(f64::max)
    }

    /// log₁₀ of half the width along an axis, in the user's units, unless there is no width.
    pub fn half_width(&self, axis: usize) -> Option<f64> {
        let [low, high] = self.0[axis].as_ref()?;
        (low < high).then(|| log10(&(high - low)) - 2f64.log10())
    }

    pub fn middle(&self, axis: usize) -> Option<RBig> {
        self.0[axis].as_ref().map(|[low, high]| (low + high) / RBig::from(2))
    }

    /// [`Self::half_width`] in scales, for each axis that has one.
    fn sizes(&self, fit: &CoordinateChange) -> impl Iterator<Item = f64> {
        fit.axes.iter().enumerate().filter_map(|(j, axis)| Some(self.half_width(j)? - axis.scale.log10()))
    }
}

/// What should be in view. A *turning point* of an equation is where one unknown is locally least or
/// greatest on its curve or surface, so an oval lies between its turning points.
pub(super) struct Features {
    pub solutions: Extent,
    /// Of each equation.
    turning_points: Vec<Extent>,
}

pub(super) struct View {
    /// 0 if everything fills the globe. It grows ever more slowly, so that one remote feature is given up.
    pub penalty: f64,
    pub is_legible: bool,
}

impl Features {
    pub fn new(n: usize) -> Self {
        let empty = Extent(vec![None; n]);
        Self { solutions: empty.clone(), turning_points: vec![empty; n] }
    }

    /// With each coordinate right to about its last digit.
    pub fn add_solution(&mut self, x: &[f64]) {
        for (axis, &x) in x.iter().enumerate() {
            let (x, error) = (exactly(x), exactly(4.0 * f64::EPSILON * x.abs()));
            self.solutions.include(axis, [&x + &error, x - error]);
        }
    }

    /// Adds what Newton's method finds on the fitted system, as far as the work allows.
    pub fn look(&mut self, fit: &CoordinateChange, system: &System, work: &mut Allowance) {
        let n = system.dimension();
        for zero in simple_zeros(&FloatSystem::normalized(system), work) {
            fit.axes
                .iter()
                .enumerate()
                .for_each(|(j, axis)| self.solutions.include_fitted(j, axis, &zero, j + 1));
        }
        let equations = system.polynomials().iter().zip(&mut self.turning_points);
        for (polynomial, extent) in equations.filter(|_| (2..=MOST_UNKNOWNS_OUTLINED).contains(&n)) {
            let present: Vec<usize> =
                (0..n).filter(|&j| polynomial.terms().iter().any(|term| term.0[j] > 0)).collect();
            let own = polynomial.map_monomials(|monomial| {
                Monomial(std::array::from_fn(|place| present.get(place).map_or(0, |&j| monomial[j])))
            });
            for (place, &j) in present.iter().enumerate() {
                let others = (0..present.len()).filter(|&k| k != place).map(|k| derivative(&own, k));
                let turning =
                    System::new(vec![String::new(); present.len()], others.chain([own.clone()]).collect());
                for point in simple_zeros(&FloatSystem::normalized(&turning), work) {
                    extent.include_fitted(j, &fit.axes[j], &point, place + 1);
                }
            }
        }
    }

    /// Of the solutions and the turning points together.
    pub fn whole(&self) -> Extent {
        let mut whole = self.solutions.clone();
        for (axis, range) in self.turning_points.iter().flat_map(|extent| extent.0.iter().enumerate()) {
            range.iter().for_each(|range| whole.include(axis, range.clone()));
        }
        whole
    }

    /// `system` is the fitted one.
    pub fn view(&self, fit: &CoordinateChange, system: &System) -> View {
        let price = |decades: f64| (decades.max(0.0) * std::f64::consts::LN_10).ln_1p();
        let too_far = |reach: Option<f64>| reach.map_or(0.0, |reach| price(reach - FILLS[1].log10()));
        let too_small = |size: Option<f64>| size.map_or(0.0, |size| price(FILLS[0].log10() - size));
        let (reach, size) = (self.solutions.reach(fit), self.whole().sizes(fit).reduce(f64::max));
        let (mut penalty, mut farthest) = (too_far(reach) + too_small(size), reach);
        for (polynomial, extent) in system.polynomials().iter().zip(&self.turning_points) {
            let reach = extent.reach(fit).into_iter().chain(inner_radius(polynomial)).reduce(f64::max);
            let thin = THIN_WEIGHT * too_small(extent.sizes(fit).reduce(f64::min));
            penalty += (too_far(reach) + thin) / system.dimension() as f64;
            farthest = farthest.into_iter().chain(reach).reduce(f64::max);
        }
        View {
            penalty: WEIGHT * penalty,
            is_legible: size.is_none_or(|size| size >= LEGIBLE[0].log10())
                && farthest.is_none_or(|reach| reach <= LEGIBLE[1].log10()),
        }
    }
}

fn derivative(polynomial: &Polynomial, axis: usize) -> Polynomial {
    let lowered = polynomial.terms().iter().filter(|term| term.0[axis] > 0).map(|(monomial, c)| {
        let mut lower = *monomial;
        lower[axis] -= 1;
        (lower, c * RBig::from(monomial[axis]))
    });
    Polynomial::from_terms(lowered.collect())
}
