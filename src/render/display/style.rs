//! Colours. They stay apart under the common kinds of colour blindness, and none carries meaning
//! alone: zeros have shapes and numbers, curves have labels, and failing points are crosses.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use super::color::Color;
use super::shape::Figure;
use super::xy::{Xy, toward};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theme {
    Light,
    Dark,
}

impl Theme {
    /// From the flag that JavaScript passes.
    pub fn from_dark(dark: bool) -> Self {
        if dark { Self::Dark } else { Self::Light }
    }

    pub fn palette(self) -> &'static Palette {
        match self {
            Self::Light => &LIGHT,
            Self::Dark => &DARK,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Palette {
    pub background: Color,
    pub ink: Color,
    pub muted: Color,
    /// Where a zero may still be.
    pub open: Color,
    /// The bare sphere, of which nothing is claimed.
    pub settled: Color,
    /// Where there is no zero.
    pub excluded: Color,
    pub excluded_edge: Color,
    pub failing: Color,
    /// For words about what is open, excluded and failing: they have a contrast of 4.5 on the background.
    pub open_text: Color,
    pub excluded_text: Color,
    pub failing_text: Color,
    /// Where a question's conditions hold and its roots are real. It is translucent, so what is known shows through.
    pub allowed: Color,
    pub allowed_edge: Color,
    /// A curve, an interval or a region of solutions.
    pub solutions: Color,
    /// What is no solution: a rejected candidate, the nearest miss, a pole, a branch that squaring adds.
    pub rejected: Color,
    pub probe: Color,
    pub shade: Color,
    pub curves: [Color; 4],
    pub zeros: [Color; 6],
    /// From low to high.
    pub ramp: [Color; 5],
}

const fn colors<const N: usize>(codes: [u32; N]) -> [Color; N] {
    let mut colors = [Color::hex(0); N];
    let mut j = 0;
    while j < N {
        colors[j] = Color::hex(codes[j]);
        j += 1;
    }
    colors
}

const LIGHT: Palette = Palette {
    background: Color::hex(0xffffff),
    ink: Color::hex(0x1b2333),
    muted: Color::hex(0x5b677d),
    open: Color::hex(0xffe27a),
    settled: Color::hex(0xf3f4f6),
    excluded: Color::hex(0xc9dffa),
    excluded_edge: Color::hex(0x4a7fcc),
    failing: Color::hex(0xd13a0e),
    open_text: Color::hex(0x8a6500),
    excluded_text: Color::hex(0x2563b8),
    failing_text: Color::hex(0xbf360c),
    allowed: Color { alpha: 0.2, ..Color::hex(0x6fd348) },
    allowed_edge: Color::hex(0x2f7d32),
    solutions: Color::hex(0xc92a7a),
    rejected: Color::hex(0x566070),
    probe: Color::hex(0x111827),
    shade: Color { alpha: 0.13, ..Color::hex(0x24406e) },
    curves: colors([0x39404f, 0x8b3f9c, 0x0b6b5e, 0x7d4426]),
    zeros: colors([0x00834f, 0xc92a7a, 0x6d45d6, 0x007c85, 0x8a4b2a, 0x527812]),
    ramp: colors([0xf1f5fb, 0xc5dbee, 0xa9d6c6, 0xf3df8d, 0xf0a35e]),
};

const DARK: Palette = Palette {
    background: Color::hex(0x10151f),
    ink: Color::hex(0xe8edf6),
    muted: Color::hex(0x9aa7bd),
    open: Color::hex(0x8f7a0c),
    settled: Color::hex(0x20242d),
    excluded: Color::hex(0x1a3358),
    excluded_edge: Color::hex(0x6c9ce0),
    failing: Color::hex(0xffb096),
    open_text: Color::hex(0xf2cf5b),
    excluded_text: Color::hex(0x8ab8f5),
    failing_text: Color::hex(0xff9d78),
    allowed: Color { alpha: 0.2, ..Color::hex(0x58c84a) },
    allowed_edge: Color::hex(0x86d47c),
    solutions: Color::hex(0xff8ac4),
    rejected: Color::hex(0xb3bccb),
    probe: Color::hex(0xffffff),
    shade: Color { alpha: 0.3, ..Color::hex(0x000000) },
    curves: colors([0xd5dae3, 0xe0a8f0, 0x7fdcc8, 0xe3b39a]),
    zeros: colors([0x4fe3a5, 0xff9ccf, 0xc3b1ff, 0x5fe0ea, 0xe8b9a0, 0xb5e672]),
    ramp: colors([0x151c2b, 0x223a5e, 0x1f5a5c, 0x6b6a2c, 0xa35f24]),
};

impl Palette {
    pub fn curve(&self, equation: usize) -> Color {
        self.curves[equation % self.curves.len()]
    }

    pub fn zero(&self, index: usize) -> Color {
        self.zeros[index % self.zeros.len()]
    }

    /// An opaque, pale form of a colour, so that overlapping fills show their union.
    pub fn tint(&self, color: Color) -> Color {
        self.background.mix(color, 0.22)
    }

    pub fn along_ramp(&self, t: f64) -> Color {
        let place = t.clamp(0.0, 1.0) * (self.ramp.len() - 1) as f64;
        let below = (place as usize).min(self.ramp.len() - 2);
        self.ramp[below].mix(self.ramp[below + 1], place - below as f64)
    }

    /// The colours by the names that the page's style sheets and charts use.
    pub fn named(&self) -> Vec<(String, Color)> {
        let single = [
            ("ink", self.ink),
            ("muted", self.muted),
            ("open", self.open),
            ("settled", self.settled),
            ("excluded", self.excluded),
            ("excluded-edge", self.excluded_edge),
            ("failing", self.failing),
            ("open-text", self.open_text),
            ("excluded-text", self.excluded_text),
            ("failing-text", self.failing_text),
            ("allowed", self.allowed),
            ("allowed-edge", self.allowed_edge),
            ("solutions", self.solutions),
            ("rejected", self.rejected),
        ];
        let lists = [("curve", &self.curves[..]), ("zero", &self.zeros[..]), ("ramp", &self.ramp[..])];
        let listed = lists.into_iter().flat_map(|(name, list)| {
            list.iter().enumerate().map(move |(index, &color)| (format!("{name}-{index}"), color))
        });
        single.into_iter().map(|(name, color)| (name.to_owned(), color)).chain(listed).collect()
    }
}

/// The shape of a zero: a disc, square, triangle, diamond or inverted triangle. With six colours,
/// thirty zeros look different.
pub(crate) fn zero_symbol(index: usize, centre: Xy, radius: f64) -> Figure {
    let (sides, start, size) = match index % 5 {
        0 => return Figure::circle(centre, radius),
        1 => (4, FRAC_PI_4, 1.25),
        2 => (3, -FRAC_PI_2, 1.45),
        3 => (4, PI, 1.3),
        _ => (3, FRAC_PI_2, 1.45),
    };
    let corner = |k: u32| {
        let (sin, cos) = (start + TAU * f64::from(k) / f64::from(sides)).sin_cos();
        toward(centre, [cos, sin], size * radius)
    };
    Figure::polygon((0..sides).map(corner).collect())
}
