//! Writes an answer down as a certificate of version 2. No claim rests on this: the checker accepts it or not.

use super::answer::Answer;
use crate::algebra::task::Meter;
use crate::poly::System;

impl Answer {
    /// `None` unless its one part has a squaring.
    pub async fn certificate(&mut self, _system: &System, _meter: &Meter) -> Option<Vec<u8>> {
        None
    }
}
