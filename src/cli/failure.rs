//! Errors, and their exit statuses.

/// Why the command ends without an answer.
pub(super) enum Failure {
    /// Bad input or usage: status 2.
    Input(String),
    /// Anything else: status 1.
    Other(String),
}
