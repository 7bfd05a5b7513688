//! Square systems.

use super::{MAX_COORDINATES, Polynomial};

/// An exact square system: n equations in n unknowns, or n homogeneous equations in n + 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    variables: Vec<String>,
    /// None is 0. One may be a constant, and then the system has no zero.
    polynomials: Vec<Polynomial>,
}

impl System {
    /// Panics unless the system is square and no polynomial is 0: readers check that first.
    pub(crate) fn new(variables: Vec<String>, polynomials: Vec<Polynomial>) -> Self {
        let n = polynomials.len();
        assert!((1..MAX_COORDINATES).contains(&n) && !polynomials.iter().any(Polynomial::is_zero));
        let projective = variables.len() == n + 1 && polynomials.iter().all(Polynomial::is_homogeneous);
        assert!(variables.len() == n || projective);
        Self { variables, polynomials }
    }

    /// The unknowns, in the order that solutions use.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The number n of equations, which is the dimension of the sphere Sⁿ.
    pub fn dimension(&self) -> usize {
        self.polynomials.len()
    }

    /// Whether the system is n homogeneous equations in n + 1 unknowns.
    pub fn is_homogeneous(&self) -> bool {
        self.variables.len() > self.polynomials.len()
    }

    pub(crate) fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The n forms in n + 1 coordinates. Affine input gains a first coordinate X0.
    pub(crate) fn forms(&self) -> Vec<Polynomial> {
        if self.is_homogeneous() {
            self.polynomials.clone()
        } else {
            self.polynomials.iter().map(Polynomial::homogenized).collect()
        }
    }
}
