//! Why a certificate is not accepted.

/// Why a certificate is not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CertificateError {
    /// The bytes are not a certificate, or it is damaged.
    #[error("not a readable certificate: {0}")]
    Malformed(String),
    /// A later release wrote it, in this version of the format.
    #[error("the certificate is of version {0}, which needs a newer zerosphere")]
    TooNew(u64),
    /// Checking it would pass a limit on memory.
    #[error("the certificate is too large to check: {0}")]
    TooLarge(String),
    /// It does not prove what it claims.
    #[error("the certificate is rejected: {0}")]
    Rejected(String),
    /// The check spent its time or its work, and the certificate may still be valid.
    /// [`VerifyOptions`](crate::VerifyOptions) can allow more.
    #[error("the check was given up: {0}; `verify_with` can allow more")]
    OverBudget(String),
    /// [`VerifyOptions::cancel`](crate::VerifyOptions::cancel) ended the check.
    #[error("the check was interrupted")]
    Cancelled,
}

/// A parser's message may quote the file at any length, so it is cut to a few lines of a terminal.
const MAX_MESSAGE_CHARS: usize = 200;

pub type Checked<T> = Result<T, CertificateError>;

pub fn malformed(what: impl ToString) -> CertificateError {
    CertificateError::Malformed(
        what.to_string().chars().filter(|c| !c.is_control()).take(MAX_MESSAGE_CHARS).collect(),
    )
}

/// Fails with [`CertificateError::Malformed`].
pub fn well_formed(holds: bool, otherwise: &str) -> Checked<()> {
    holds.then_some(()).ok_or_else(|| malformed(otherwise))
}

/// Fails with [`CertificateError::TooLarge`].
pub fn fits(holds: bool, otherwise: &str) -> Checked<()> {
    holds.then_some(()).ok_or_else(|| CertificateError::TooLarge(otherwise.to_owned()))
}

/// Fails with [`CertificateError::Rejected`].
pub fn require(holds: bool, otherwise: impl std::fmt::Display) -> Checked<()> {
    holds.then_some(()).ok_or_else(|| CertificateError::Rejected(otherwise.to_string()))
}
