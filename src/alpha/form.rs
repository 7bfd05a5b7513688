//! One equation in floating point, and its Weyl norm.

use crate::numeric::ExtendedFloat;
use crate::poly::Polynomial;

/// fᵢ = `scale` · Σ c_J X^J. The c_J are the exact coefficients times a power of two, so small
/// integers stay exact.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(super) struct Form {
    pub coefficients: Vec<Coefficient>,
    /// For each term and coordinate j, the place of xⱼ^J_j in the table of powers: jD + J_j, or 0 if J_j = 0.
    pub places: Vec<u32>,
    pub scale: f64,
    /// `scale` / √d; 0 for a constant, whose derivative is 0.
    pub row_scale: f64,
    /// ‖fᵢ‖ ≤ 1.
    pub norm: f64,
    pub root_degree: f64,
    /// ‖fᵢ‖√(3d − 2), a Lipschitz constant of row i of M.
    pub row_slope: f64,
    pub degree: usize,
}

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(super) struct Coefficient {
    pub value: f64,
    /// The sign of the exact coefficient minus `value`.
    pub remainder: f64,
}

impl Form {
    /// The form divided by `divisor`.
    pub fn new(
        exact: &Polynomial,
        norm: ExtendedFloat,
        divisor: ExtendedFloat,
        n: usize,
        top_degree: usize,
    ) -> Self {
        let degree = exact.degree();
        let relative = norm.over(divisor).to_f64();
        let scale = relative / norm.significand;
        let root_degree = (degree as f64).sqrt();
        let coefficients = exact.terms().iter().map(|(_, coefficient)| {
            let (nearest, remainder) = ExtendedFloat::nearest(coefficient);
            Coefficient {
                value: ExtendedFloat { exponent: nearest.exponent - norm.exponent, ..nearest }.to_f64(),
                remainder,
            }
        });
        let places = exact.terms().iter().flat_map(|(monomial, _)| {
            (0..=n).map(
                move |j| if monomial[j] == 0 { 0 } else { (j * top_degree) as u32 + u32::from(monomial[j]) },
            )
        });
        Self {
            coefficients: coefficients.collect(),
            places: places.collect(),
            scale,
            row_scale: if degree == 0 { 0.0 } else { scale / root_degree },
            norm: relative,
            root_degree,
            row_slope: relative * ((3 * degree).saturating_sub(2) as f64).sqrt(),
            degree,
        }
    }
}

/// ‖g‖² = Σ g_J² / (d choose J).
pub(super) fn weyl_norm(form: &Polynomial, factorials: &[ExtendedFloat]) -> ExtendedFloat {
    let whole = factorials[form.degree()];
    let squares = form.terms().iter().map(|(monomial, coefficient)| {
        let (size, _) = ExtendedFloat::nearest(coefficient);
        let parts = monomial.0.iter().filter(|&&exponent| exponent > 1);
        parts.fold(size.times(size), |product, &exponent| product.times(factorials[usize::from(exponent)]))
    });
    squares.reduce(ExtendedFloat::plus).expect("no form is 0").over(whole).sqrt()
}

/// 0!, 1!, …, degree!.
pub(super) fn factorials(degree: usize) -> Vec<ExtendedFloat> {
    let mut table = vec![ExtendedFloat::new(1.0, 0)];
    for k in 1..=degree {
        table.push(table[k - 1].times(ExtendedFloat::new(k as f64, 0)));
    }
    table
}
