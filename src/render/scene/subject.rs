//! The system that a scene shows, in a form that needs no reading and no exact arithmetic.

use serde::{Deserialize, Serialize};

use crate::alpha::{FloatSystem, Scaling};
use crate::count::fit::CoordinateChange;
use crate::poly::System;
use crate::render::packet::{Pack, Packet, Reader};

#[derive(Serialize, Deserialize)]
pub(crate) struct Subject {
    pub(super) system: FloatSystem,
    /// The user's.
    pub(super) variables: Vec<String>,
    /// As a link spells it.
    pub(super) fit: Option<String>,
}

impl Subject {
    /// With a fit, `system` is the fitted one.
    pub fn new(system: &System, fit: Option<&CoordinateChange>, scaling: Scaling) -> Self {
        Self {
            system: FloatSystem::new(system, scaling),
            variables: system.variables().to_vec(),
            fit: fit.map(CoordinateChange::key),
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
