//! A question in doubles, for pictures and guesses. No claim rests on it.

use serde::{Deserialize, Serialize};

use super::{RadicalKind, Semialgebraic, Sign, Wording};
use crate::poly::{MAX_COORDINATES, Polynomial};

/// The values of the variables: the user's unknowns, and then the radicals.
pub(crate) type Variables = [f64; MAX_COORDINATES];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct RoundedPolynomial(Vec<([u16; MAX_COORDINATES], f64)>);

impl RoundedPolynomial {
    fn new(polynomial: &Polynomial) -> Self {
        Self(polynomial.terms().iter().map(|(monomial, c)| (monomial.0, c.to_f64().value())).collect())
    }

    pub fn at(&self, variables: &Variables) -> f64 {
        self.with_size(variables)[0]
    }

    /// The value and the sum of its terms' sizes, to which its rounding error is proportional.
    pub fn with_size(&self, variables: &[f64]) -> [f64; 2] {
        self.0.iter().fold([0.0; 2], |[value, size], (exponents, c)| {
            let powers = variables.iter().zip(exponents).filter(|(_, k)| **k > 0);
            let term = powers.fold(*c, |product, (x, &k)| product * x.powi(k.into()));
            [value + term, size + term.abs()]
        })
    }

    pub fn terms(&self) -> usize {
        self.0.len()
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct RoundedSemialgebraic {
    pub radicals: Vec<(RadicalKind, RoundedPolynomial)>,
    /// The numerator and denominator of each left side less the right.
    pub equations: Vec<[RoundedPolynomial; 2]>,
    pub inequalities: Vec<(Sign, RoundedPolynomial)>,
    pub divisors: Vec<RoundedPolynomial>,
}

impl RoundedSemialgebraic {
    pub fn new(exact: &Semialgebraic, wording: &Wording) -> Self {
        let round = RoundedPolynomial::new;
        Self {
            radicals: exact.radicals.iter().map(|radical| (radical.kind, round(&radical.argument))).collect(),
            equations: (exact.equations.iter().zip(&wording.denominators))
                .map(|(above, below)| [round(above), round(below)])
                .collect(),
            inequalities: exact
                .inequalities
                .iter()
                .map(|each| (each.sign, round(&each.polynomial)))
                .collect(),
            divisors: exact.divisors.iter().map(round).collect(),
        }
    }

    /// `None` where an even root has a negative argument.
    pub fn variables(&self, unknowns: &[f64]) -> Option<Variables> {
        let mut variables = [0.0; MAX_COORDINATES];
        variables[..unknowns.len()].copy_from_slice(unknowns);
        for ((kind, argument), hidden) in self.radicals.iter().zip(unknowns.len()..) {
            let argument = argument.at(&variables);
            variables[hidden] = match *kind {
                RadicalKind::Absolute => argument.abs(),
                _ if kind.is_even() && argument < 0.0 => return None,
                RadicalKind::Root(index) => argument.abs().powf(f64::from(index).recip()).copysign(argument),
            };
        }
        Some(variables)
    }

    /// Whether the inequalities hold, and no divisor is 0.
    pub fn allows(&self, variables: &Variables) -> bool {
        let holds = |sign: Sign, f: &RoundedPolynomial| {
            f.at(variables).partial_cmp(&0.0).is_some_and(|value| sign.allows(value))
        };
        self.inequalities.iter().all(|(sign, f)| holds(*sign, f))
            && self.divisors.iter().all(|f| holds(Sign::NotZero, f))
    }

    /// Each equation's left side less its right.
    pub fn residuals(&self, variables: &Variables) -> impl Iterator<Item = f64> {
        self.equations.iter().map(|[above, below]| above.at(variables) / below.at(variables))
    }
}
