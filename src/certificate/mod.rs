//! Certificates, and their checker. docs/certificates.md states the format and the mathematics.
//!
//! The checker uses only the big integers and fractions of `dashu`: no floating point before it
//! prints, and no arithmetic of the solver's.
//!
//! Version 2 is checked in [`algebraic`]. The stages for version 1, in the order of [`check`]:
//!
//! 1. [`mod@format`] reads the file. The solver uses it too, to write one.
//! 2. [`forms`] turns the equations into homogeneous polynomials with integer coefficients.
//! 3. [`zeros`] proves that each listed zero exists, and that no two are the same.
//! 4. [`claims`] compares the claimed counts with that list.
//! 5. [`subdivision`] replays the cells, to prove that any other zero lies in an open cell. It asks
//!    [`claims`] whether each open cell is allowed.
//! 6. [`verified`] puts the result in words, and [`question`] the system.
//!
//! Stages 3 and 5 rest on the two tests of [`expansion`]: a box has no zero, or it has exactly one.
//! Those use [`chart`] to expand the forms on a box, and [`interval`] to bound them.
//!
//! Each stage pays a [`meter`] for its work, which ends the check at the budget in its [`options`].
//! Stage 6 prints numbers by [`digits`] and unknowns by [`names`].

pub(crate) mod algebraic;
mod chart;
mod claims;
mod digits;
mod error;
mod expansion;
pub(crate) mod format;
mod forms;
mod interval;
mod meter;
mod names;
mod options;
mod question;
mod subdivision;
mod verified;
mod zeros;

#[cfg(test)]
mod tests;

use chart::Charts;
use error::{CertificateError, Checked};
use format::{Certificate, File};
use forms::Forms;
use meter::Meter;
use options::VerifyOptions;
use verified::Verified;
use zeros::ProvedZero;

/// What the crate exports from this folder.
pub(crate) mod api {
    pub use super::error::CertificateError;
    pub use super::options::VerifyOptions;
    pub use super::verified::Verified;
    pub use super::{verify, verify_with};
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
/// what they claim; or if the check passes the default budget of [`VerifyOptions`].
pub fn verify(bytes: &[u8]) -> Result<Verified, CertificateError> {
    verify_with(bytes, &VerifyOptions::default(), |_| {})
}

/// [`verify`] with a budget of your own. Every few milliseconds, `progress` is given a guess at the
/// share that is done, which rises from 0 towards 1.
///
/// ```no_run
/// let bytes = std::fs::read("proof.json")?;
/// let mut options = zerosphere::VerifyOptions::default();
/// (options.timeout, options.limit_work) = (None, false);
/// let verified = zerosphere::verify_with(&bytes, &options, |share| eprintln!("{:.0}%", 100.0 * share))?;
/// println!("{verified}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As for [`verify`], or if the check is cancelled.
pub fn verify_with(
    bytes: &[u8],
    options: &VerifyOptions,
    progress: impl Fn(f64),
) -> Result<Verified, CertificateError> {
    let meter = Meter::new(bytes.len(), options, &progress);
    match File::from_bytes(bytes)? {
        File::Subdivision(certificate) => check(&certificate, &meter),
        File::Algebraic(certificate) => algebraic::check(&certificate, &meter),
    }
}

/// A guess at the share of a check that goes to the listed zeros.
const ZEROS_SHARE: f64 = 0.2;

fn check(certificate: &Certificate, meter: &Meter) -> Checked<Verified> {
    let forms = Forms::new(certificate, meter)?;
    names::check(&certificate.variables)?;
    let charts = Charts::new(&forms);
    meter.begin(0.0..ZEROS_SHARE);
    let zeros = ProvedZero::check_all(&forms, &charts, &certificate.zeros, meter)?;
    let claims = claims::ClaimChecker::check(&forms, &zeros, &certificate.claims, meter)?;
    meter.begin(ZEROS_SHARE..1.0);
    let cells = subdivision::check(&forms, &charts, &zeros, &claims, &certificate.steps()?, meter)?;
    Verified::new(certificate, &forms, &zeros, cells, meter)
}
