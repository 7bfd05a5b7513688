//! A system in floating point, scaled to ‖f‖ = 1.

use std::hash::{Hash, Hasher};

use super::arithmetic::{Arithmetic, Double};
use super::evaluation::RoundingBound;
use super::form::{Form, factorials, weyl_norm};
use crate::numeric::ExtendedFloat;
use crate::poly::{Polynomial, System};

/// How a system is brought to Weyl norm 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scaling {
    /// Each equation is divided by its own norm.
    EachEquation,
    /// All are divided by the largest norm, which changes none of μ_norm, β̄, ᾱ and κ.
    WholeSystem,
}

impl Scaling {
    /// What the public option `normalize` asks for.
    pub fn from_normalize(normalize: bool) -> Self {
        if normalize { Self::EachEquation } else { Self::WholeSystem }
    }
}

/// For each form, its Weyl norm and what `scaling` divides it by.
pub(crate) fn weyl_norms(forms: &[Polynomial], scaling: Scaling) -> Vec<[ExtendedFloat; 2]> {
    let factorials = factorials(forms.iter().map(Polynomial::degree).max().unwrap_or(0));
    let norms: Vec<ExtendedFloat> = forms.iter().map(|form| weyl_norm(form, &factorials)).collect();
    let largest = norms.iter().copied().reduce(ExtendedFloat::max).expect("a system has an equation");
    norms
        .into_iter()
        .map(|norm| [norm, if scaling == Scaling::EachEquation { norm } else { largest }])
        .collect()
}

/// The n forms of a system, ready to evaluate on Sⁿ. Its Weyl norm ‖f‖ = max ‖fᵢ‖ is 1, so that
/// factor is left out of every formula.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct FloatSystem {
    pub(super) forms: Vec<Form>,
    /// D, the greatest degree.
    pub(super) degree: usize,
    /// D^(3/2) / 2, which is γ̄ / μ_norm.
    pub(super) gamma_factor: f64,
    /// A Lipschitz constant of σ_min(M) on the sphere.
    pub(super) sigma_slope: f64,
    /// In double precision.
    pub(super) rounding: RoundingBound,
}

impl Hash for FloatSystem {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for form in &self.forms {
            (form.scale.to_bits(), &form.places).hash(state);
            for coefficient in &form.coefficients {
                [coefficient.value, coefficient.remainder].map(f64::to_bits).hash(state);
            }
        }
    }
}

impl FloatSystem {
    /// With each equation scaled to Weyl norm 1.
    pub fn normalized(system: &System) -> Self {
        Self::new(system, Scaling::EachEquation)
    }

    pub fn new(system: &System, scaling: Scaling) -> Self {
        let exact = system.forms();
        let n = exact.len();
        let degree = exact.iter().map(Polynomial::degree).max().unwrap_or(0).max(1);
        let forms: Vec<Form> = (exact.iter().zip(weyl_norms(&exact, scaling)))
            .map(|(form, [norm, divisor])| Form::new(form, norm, divisor, n, degree))
            .collect();
        Self {
            degree,
            gamma_factor: 0.5 * degree as f64 * (degree as f64).sqrt(),
            sigma_slope: forms.iter().map(|form| form.row_slope * form.row_slope).sum::<f64>().sqrt(),
            rounding: RoundingBound::of(&forms, degree, Double),
            forms,
        }
    }

    /// The errors of [`Self::evaluate`] in the arithmetic `r`.
    pub fn rounding_bound(&self, r: impl Arithmetic) -> RoundingBound {
        RoundingBound::of(&self.forms, self.degree, r)
    }

    /// The number n of equations.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.forms.len()
    }

    /// D, the greatest degree; 1 if every equation is constant.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Roughly the multiplications in one evaluation of f, Df and σ_min.
    pub fn cost(&self) -> usize {
        let n = self.dimension();
        let terms: usize = self.forms.iter().map(|form| form.coefficients.len()).sum();
        (4 * terms + 2 * self.degree) * (n + 1) + 20 * n * n * n
    }
}
