//! Certificates, and their checker. docs/certificates.md states the format and the mathematics.
//!
//! The checker uses only the big integers and fractions of `dashu`: no floating point before it
//! prints, and no arithmetic of the solver's.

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
