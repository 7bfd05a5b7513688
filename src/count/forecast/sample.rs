//! A quick look at ‖f‖∞: its values at scattered points, and the minima that Newton's method reaches.

use crate::alpha::FloatSystem;
use crate::count::paper::Rules;
use crate::sorting::Sorting;
use crate::sphere::{Point, ray_distance};

/// Roughly the multiplications of each of the three stages. More would find more zeros, and take longer.
const STAGE_WORK: usize = 600_000;
/// The fewest and the most scattered points.
const POINTS: [usize; 2] = [16, 512];
/// The fewest and the most starts of Newton's method.
const STARTS: [usize; 2] = [1, 24];
/// Enough to converge from a low point.
const NEWTON_STEPS: usize = 10;
/// The most steps of one descent.
const DESCENT_STEPS: usize = 100;
/// A share that rests on fewer points may be luck, and would be multiplied by a huge grid.
const FEWEST_HITS: usize = 6;
/// Two minima nearer than this are one.
const SAME_MINIMUM: f64 = 1e-9;

pub(in crate::count) struct Sample {
    /// ‖f‖∞ at points spread as the grid's are, in ascending order.
    residuals: Vec<f64>,
    /// Zeros, or points where ‖f‖∞ is nearly least. There is at least one.
    pub minima: Vec<Point>,
}

impl Sample {
    pub fn of(rules: &Rules) -> Self {
        let (system, n) = (&rules.system, rules.system.dimension());
        let affordable = STAGE_WORK / system.cost();
        let mut values = vec![0.0; n];
        let with_residual = |x: Point| (residual(system, &x, &mut values), x);
        // Values alone take about a quarter of a full evaluation.
        let mut points: Vec<(f64, Point)> =
            scattered(n).take((4 * affordable).clamp(POINTS[0], POINTS[1])).map(with_residual).collect();
        points.order_by(|a, b| a.0.total_cmp(&b.0));

        let starts = points.iter().take((affordable / NEWTON_STEPS).clamp(STARTS[0], STARTS[1]));
        let mut minima: Vec<Point> = Vec::new();
        for x in starts.map(|(_, start)| lowest_iterate(system, start)) {
            if minima.iter().all(|other| ray_distance(&x, other) > SAME_MINIMUM) {
                minima.push(x);
            }
        }
        // Newton's method is slow at a multiple zero, and lost on a curve of zeros.
        if let Some(worst) = minima.iter_mut().max_by_key(|x| rules.halting_level_at(x))
            && affordable >= DESCENT_STEPS
        {
            *worst = system.descend(worst);
        }
        Self { residuals: points.into_iter().map(|(residual, _)| residual).collect(), minima }
    }

    /// The share of grid points with ‖f‖∞ below `height`, or 0 if it is too small to measure.
    pub(super) fn share_below(&self, height: f64) -> f64 {
        let hits = self.residuals.partition_point(|&residual| residual < height);
        if hits < FEWEST_HITS { 0.0 } else { hits as f64 / self.residuals.len() as f64 }
    }
}

/// Of x and its first Newton iterates, the one with the least ‖f‖∞.
fn lowest_iterate(system: &FloatSystem, x: &Point) -> Point {
    let iterates = system.orbit(x).take(NEWTON_STEPS).map(|(next, _)| next).chain([*x]);
    let mut values = vec![0.0; system.dimension()];
    let with_residual = iterates.map(|x| (residual(system, &x, &mut values), x));
    with_residual.min_by(|a, b| a.0.total_cmp(&b.0)).expect("x is among them").1
}

fn residual(system: &FloatSystem, x: &[f64], values: &mut [f64]) -> f64 {
    system.values(x, values);
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

/// Unit vectors spread evenly over the cube's faces by a Kronecker sequence: coordinate j steps by the
/// fractional part of a power of 2^(1/(n + 2)), and those are independent over the rationals.
pub(in crate::count) fn scattered(n: usize) -> impl Iterator<Item = Point> {
    let steps = Point::from_fn(n + 1, |j| 1000.0 * ((j + 1) as f64 / (n + 2) as f64).exp2());
    (1..).map(move |k: usize| {
        let coordinate =
            |j: usize| if j == k % (n + 1) { 1.0 } else { 2.0 * (k as f64 * steps[j]).fract() - 1.0 };
        Point::unit(&Point::from_fn(n + 1, coordinate))
    })
}
