//! Systems: what a text asks, exactly.

use std::sync::Arc;

use super::semialgebraic::{Wording, played};
use super::{MAX_COORDINATES, Polynomial, Semialgebraic};

/// An exact system of equations and conditions.
///
/// It is *square* if it is n polynomial equations in n unknowns, or n homogeneous ones in n + 1, with rational
/// coefficients and nothing else.
///
/// Two systems are equal if their unknowns and polynomials are, however they were written.
#[derive(Clone, Debug)]
pub struct System {
    variables: Vec<String>,
    /// Square. None is 0. One may be a constant, and then the system has no zero.
    ///
    /// With a `general` part these are only the *played* system, on which no claim rests.
    polynomials: Vec<Polynomial>,
    general: Option<Arc<General>>,
    notes: Vec<String>,
}

/// What a system that is not square asks.
#[derive(Debug)]
pub(crate) struct General {
    pub exact: Semialgebraic,
    pub wording: Wording,
    /// The played polynomials, with the roots of constants not yet rounded: those are still variables.
    pub played: Vec<Polynomial>,
}

impl Eq for System {}

impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables
            && match (self.general(), other.general()) {
                (None, None) => self.polynomials == other.polynomials,
                (own, other) => own.map(|own| &own.exact) == other.map(|other| &other.exact),
            }
    }
}

impl System {
    /// Panics unless the system is square and no polynomial is 0: readers check that first.
    pub(crate) fn new(variables: Vec<String>, polynomials: Vec<Polynomial>) -> Self {
        let n = polynomials.len();
        assert!((1..MAX_COORDINATES).contains(&n) && !polynomials.iter().any(Polynomial::is_zero));
        let projective = variables.len() == n + 1 && polynomials.iter().all(Polynomial::is_homogeneous);
        assert!(variables.len() == n || projective);
        Self { variables, polynomials, general: None, notes: Vec::new() }
    }

    /// A system that is not square. It has from 1 to 12 `variables`. The work is a pass over it, and a bounded amount more.
    pub(crate) fn from_semialgebraic(variables: Vec<String>, exact: Semialgebraic, wording: Wording) -> Self {
        let (played, rounded) = played(&exact);
        let square = Self::new(variables, rounded);
        Self { general: Some(Arc::new(General { exact, wording, played })), ..square }
    }

    /// `None` if the system is square.
    pub(crate) fn general(&self) -> Option<&Arc<General>> {
        self.general.as_ref()
    }

    /// The square system, in the same unknowns, that the paper's methods play. A square system is its own.
    pub(crate) fn played(&self) -> Self {
        Self { general: None, ..self.clone() }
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

    /// The dimension n of the sphere Sⁿ: the number of unknowns, or one fewer if the system is homogeneous.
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
