//! Certificates, and their checker. docs/certificates.md states the format and the mathematics.
//!
//! The checker uses only the big integers and fractions of `dashu`: no floating point before it
//! prints, and no arithmetic of the solver's.
//!
//! The stages of checking, in the order of [`check`]:
//!
//! 1. [`mod@format`] reads the file. The solver uses it too, to write one.
//! 2. [`forms`] turns the equations into homogeneous polynomials with integer coefficients.
//! 3. [`zeros`] proves that each listed zero exists, and that no two are the same.
//! 4. [`claims`] compares the claimed counts with that list.
//! 5. [`subdivision`] replays the cells, to prove that any other zero lies in an open cell. It asks
//!    [`claims`] whether each open cell is allowed.
//! 6. [`verified`] puts the result in words, with the equations as a `System`. No check uses that type.
//!
//! Stages 3 and 5 rest on the two tests of [`expansion`]: a box has no zero, or it has exactly one.
//! Those use [`chart`] to expand the forms on a box, and [`interval`] to bound them.

mod chart;
mod claims;
mod error;
mod expansion;
pub(crate) mod format;
mod forms;
mod interval;
mod subdivision;
mod verified;
mod zeros;

#[cfg(test)]
mod tests;

use chart::Charts;
use error::{CertificateError, Checked};
use format::Certificate;
use forms::Forms;
use verified::Verified;
use zeros::ProvedZero;

/// What the crate exports from this folder.
pub(crate) mod api {
    pub use super::error::CertificateError;
    pub use super::verified::Verified;
    pub use super::verify;
}

/// Checks a certificate in exact arithmetic, and returns what it proves.
///
/// ```
/// use zerosphere::{Options, Run, Step, System};
///
/// let system: System = "x^2 + y^2 = 1, y = x^2".parse()?;
/// let mut options = Options::default();
/// options.certificate = true;
/// let mut run = Run::new(&system, &options);
/// while run.step() != Step::Done {}
///
/// let verified = zerosphere::verify(&run.certificate().unwrap())?;
/// assert_eq!(verified.system, system);
/// assert_eq!(verified.affine_count, Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the bytes are not a certificate, are of a later version or past a limit, or do not prove
/// what they claim.
pub fn verify(bytes: &[u8]) -> Result<Verified, CertificateError> {
    check(&Certificate::from_bytes(bytes)?)
}

fn check(certificate: &Certificate) -> Checked<Verified> {
    let forms = Forms::new(certificate)?;
    let charts = Charts::new(&forms);
    let zeros = ProvedZero::check_all(&forms, &charts, &certificate.zeros)?;
    let claims = claims::ClaimChecker::check(&forms, &zeros, &certificate.claims)?;
    let cells = subdivision::check(&forms, &charts, &zeros, &claims, &certificate.steps()?)?;
    Verified::new(certificate, &forms, &zeros, cells)
}
