//! Equations as doubles, with their *majorant*: the polynomial of absolute coefficients, whose value
//! bounds their rounding errors.

use std::sync::Arc;

use dashu_int::IBig;

use super::taylor_program::TaylorProgram;
use crate::numeric::{Dyadic, power_of_two};

/// Added to every coefficient of the majorant, whose rounding bound then covers underflow too.
pub const TINY: f64 = power_of_two(-900);
/// A smaller coefficient is taken as 0, which [`TINY`] covers. Subnormal numbers are slow.
const NEGLIGIBLE: f64 = power_of_two(-1000);

/// n polynomials in n variables, rounded to doubles.
#[derive(Debug)]
pub struct RoundedEquations {
    pub program: Arc<TaylorProgram>,
    /// One for each term of the program's support, and then a 0 for the missing terms.
    pub coefficients: Vec<f64>,
    /// The coefficients of the majorant: the absolute values, each enlarged a little.
    pub majorant: Vec<f64>,
}

impl RoundedEquations {
    /// One coefficient for each term of the program's support, each within a step of the exact
    /// one, plus 2⁻⁹⁹⁹, plus `error`.
    pub(super) fn new(program: Arc<TaylorProgram>, mut coefficients: Vec<f64>, error: f64) -> Self {
        debug_assert_eq!(coefficients.len(), program.support.len());
        // The rounding bound allows each coefficient 2⁻⁵² of its part in the majorant.
        let floor = TINY + error * power_of_two(54);
        coefficients.push(0.0);
        let majorant = coefficients.iter().map(|c| c.abs() + floor).collect();
        Self { program, coefficients, majorant }
    }
}

/// c·2^-length, as [`RoundedEquations::new`] takes it.
pub(super) fn rounded(c: &IBig, length: i64) -> f64 {
    let x = Dyadic::new(c.clone(), -length).to_f64();
    if x.abs() < NEGLIGIBLE { 0.0 } else { x }
}
