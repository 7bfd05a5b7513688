//! The system that a scene shows, in a form that needs no reading and no exact arithmetic.

use serde::{Deserialize, Serialize};

use super::question;
use crate::alpha::{FloatSystem, Scaling};
use crate::count::fit::Fitted;
use crate::poly::System;
use crate::poly::semialgebraic::RoundedSemialgebraic;
use crate::render::packet::{Pack, Packet, Reader};

#[derive(Serialize, Deserialize)]
pub(crate) struct Subject {
    pub(super) system: FloatSystem,
    /// The user's.
    pub(super) variables: Vec<String>,
    /// As a link spells it.
    pub(super) fit: Option<String>,
    /// Whether `system` is only played in the place of one that is not square.
    pub(super) is_played: bool,
    pub(super) question: Option<RoundedSemialgebraic>,
}

impl Subject {
    pub fn new(typed: &System, fitted: Option<&Fitted>, scaling: Scaling) -> Self {
        let change = fitted.map(|fitted| &fitted.change);
        Self {
            system: FloatSystem::new(fitted.map_or(typed, |fitted| &fitted.system), scaling),
            variables: typed.variables().to_vec(),
            fit: change.map(|change| change.key()),
            is_played: typed.general().is_some(),
            question: question::rounded(typed, change),
        }
    }
}

/// As its serialized bytes, four to an integer.
impl Pack for Subject {
    fn pack(&self, packet: &mut Packet) {
        let mut bytes = postcard::to_allocvec(self).expect("plain data can be serialized");
        bytes.resize(bytes.len().next_multiple_of(4), 0);
        bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect::<Vec<_>>().pack(packet);
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        let bytes: Vec<u8> = Vec::unpack(reader)?.into_iter().flat_map(u32::to_le_bytes).collect();
        postcard::from_bytes(&bytes).ok()
    }
}
