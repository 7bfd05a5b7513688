//! Square systems.

use super::{MAX_COORDINATES, Polynomial};

/// An exact square system: n equations in n unknowns, or n homogeneous equations in n + 1.
///
/// Two systems are equal if their unknowns and polynomials are, however they were written.
#[derive(Clone, Debug, Eq)]
pub struct System {
    variables: Vec<String>,
    /// None is 0. One may be a constant, and then the system has no zero.
    polynomials: Vec<Polynomial>,
    notes: Vec<String>,
}

impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        (&self.variables, &self.polynomials) == (&other.variables, &other.polynomials)
    }
}

impl System {
    /// Panics unless the system is square and no polynomial is 0: readers check that first.
    pub(crate) fn new(variables: Vec<String>, polynomials: Vec<Polynomial>) -> Self {
        let n = polynomials.len();
        assert!((1..MAX_COORDINATES).contains(&n) && !polynomials.iter().any(Polynomial::is_zero));
        let projective = variables.len() == n + 1 && polynomials.iter().all(Polynomial::is_homogeneous);
        assert!(variables.len() == n || projective);
        Self { variables, polynomials, notes: Vec::new() }
    }

    pub(crate) fn with_notes(self, notes: Vec<String>) -> Self {
        Self { notes, ..self }
    }

    /// The reader's notes: a sentence for each choice between two readings, and for what it left out.
    pub fn notes(&self) -> &[String] {
        &self.notes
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
