//! What the sizes of the coefficients say of the sizes of the unknowns. All sizes here are in decades.

use dashu_base::BitTest;
use nalgebra::{DMatrix, DVector};

use crate::count::fit::decimal::log10;
use crate::poly::{Polynomial, System};

/// The weight that draws the scales together where the coefficients leave them free, and its square draws
/// them to 1.
const WEAK: f64 = 1e-3;

/// The scales that make the terms of each equation most nearly alike in size, by least squares.
pub(super) fn balancing_scales(system: &System) -> Vec<f64> {
    let n = system.dimension();
    let mut normal =
        DMatrix::from_fn(n, n, |j, k| WEAK * (f64::from(j == k) * (1.0 + WEAK) - 1.0 / n as f64));
    let mut target = DVector::zeros(n);
    for terms in system.polynomials().iter().map(Polynomial::terms) {
        let mean = |j: usize| terms.iter().map(|term| f64::from(term.0[j])).sum::<f64>() / terms.len() as f64;
        let means: Vec<f64> = (0..n).map(mean).collect();
        for (monomial, coefficient) in terms {
            let (size, centred) = (log10(coefficient), |j: usize| f64::from(monomial[j]) - means[j]);
            for j in 0..n {
                target[j] -= centred(j) * size;
                (0..n).for_each(|k| normal[(j, k)] += centred(j) * centred(k));
            }
        }
    }
    normal.lu().solve(&target).map_or_else(|| vec![0.0; n], |scales| scales.as_slice().to_vec())
}

/// The largest coefficient of each degree; −∞ where there is none.
fn sizes_by_degree(polynomial: &Polynomial) -> Vec<f64> {
    let mut sizes = vec![f64::NEG_INFINITY; polynomial.degree() + 1];
    for (monomial, coefficient) in polynomial.terms() {
        sizes[monomial.degree()] = sizes[monomial.degree()].max(log10(coefficient));
    }
    sizes
}

/// Within about this distance of the origin the constant term dominates, so there is no zero.
pub(super) fn inner_radius(polynomial: &Polynomial) -> Option<f64> {
    let sizes = sizes_by_degree(polynomial);
    let radii = (1..sizes.len()).map(|k| (sizes[0] - sizes[k]) / k as f64);
    radii.filter(|radius| radius.is_finite()).reduce(f64::min)
}

/// Beyond about this distance the terms of highest degree dominate, so the curve has no further detail.
pub(super) fn outer_radius(polynomial: &Polynomial) -> Option<f64> {
    let (sizes, degree) = (sizes_by_degree(polynomial), polynomial.degree());
    let radii = (0..degree).map(|k| (sizes[k] - sizes[degree]) / (degree - k) as f64);
    radii.filter(|radius| radius.is_finite()).reduce(f64::max)
}

/// The bits of the longest coefficient, above and below the line together.
pub(super) fn longest_bits(system: &System) -> usize {
    let coefficients = system.polynomials().iter().flat_map(Polynomial::terms).map(|(_, c)| c);
    coefficients.map(|c| c.numerator().bit_len() + c.denominator().bit_len()).max().unwrap_or(0)
}
