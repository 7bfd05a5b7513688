//! The budget of a check.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// How much [`verify_with`](crate::verify_with) may spend on a certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// Gives up after about this long; 60 s by default. `None` sets no limit.
    pub timeout: Option<Duration>,
    /// Whether to give up once the counted work is out of proportion to the file's size, as by
    /// default. An honest certificate of a high degree may need this turned off.
    pub limit_work: bool,
    /// Gives up soon after this is set.
    pub cancel: Option<Arc<AtomicBool>>,
}

impl Default for VerifyOptions {
    fn default() -> Self {
        Self { timeout: Some(Duration::from_secs(60)), limit_work: true, cancel: None }
    }
}

impl VerifyOptions {
    /// A user who names a time, which may be infinite, is held to no other limit.
    pub(crate) fn from_seconds(seconds: Option<f64>) -> Self {
        seconds.map_or_else(Self::default, |seconds| Self {
            timeout: Duration::try_from_secs_f64(seconds).ok(),
            limit_work: false,
            cancel: None,
        })
    }
}
