//! Colours, and their blending.

use std::fmt;

use super::xy::lerp;

/// sRGB with straight alpha.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Color {
    pub rgb: [u8; 3],
    pub alpha: f64,
}

impl Color {
    pub const fn hex(code: u32) -> Self {
        Self { rgb: [(code >> 16) as u8, (code >> 8) as u8, code as u8], alpha: 1.0 }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { alpha: self.alpha * opacity.clamp(0.0, 1.0), ..self }
    }

    pub fn mix(self, other: Self, t: f64) -> Self {
        let channel = |j: usize| lerp(self.rgb[j].into(), other.rgb[j].into(), t).round() as u8;
        Self { rgb: [0, 1, 2].map(channel), alpha: lerp(self.alpha, other.alpha, t) }
    }

    pub fn bytes(self) -> [u8; 4] {
        [self.rgb[0], self.rgb[1], self.rgb[2], (self.alpha * 255.0).round() as u8]
    }
}

/// As CSS writes it.
impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = self.bytes();
        let shown = if bytes[3] == 255 { &bytes[..3] } else { &bytes[..] };
        out.write_str("#")?;
        shown.iter().try_for_each(|byte| write!(out, "{byte:02x}"))
    }
}
