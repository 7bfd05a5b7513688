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
    /// Where earlier steps showed that there is none.
    pub settled: Color,
    /// Where this step shows that there is none.
    pub excluded: Color,
    pub excluded_edge: Color,
    pub failing: Color,
    /// For words about what is open, excluded and failing: they have a contrast of 4.5 on the background.
    pub open_text: Color,
    pub excluded_text: Color,
    pub failing_text: Color,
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
    open: Color::hex(0xffeeb8),
    settled: Color::hex(0xeff4fa),
    excluded: Color::hex(0xb3cff3),
    excluded_edge: Color::hex(0x5f8acb),
    failing: Color::hex(0xd1440e),
    open_text: Color::hex(0x8a6500),
    excluded_text: Color::hex(0x2563b8),
    failing_text: Color::hex(0xbf360c),
    probe: Color::hex(0x111827),
    shade: Color { alpha: 0.17, ..Color::hex(0x24406e) },
    curves: colors([0x1f3f8f, 0x8c5310, 0x0b6b6b, 0x70307a]),
    zeros: colors([0x008a63, 0xb83f94, 0x6a4fd0, 0xa06a00, 0x0a70bc, 0x5f7a12]),
    ramp: colors([0xf1f5fb, 0xc5dbee, 0xa9d6c6, 0xf3df8d, 0xf0a35e]),
};

const DARK: Palette = Palette {
    background: Color::hex(0x10151f),
    ink: Color::hex(0xe8edf6),
    muted: Color::hex(0x9aa7bd),
    open: Color::hex(0x453b22),
    settled: Color::hex(0x1b2535),
    excluded: Color::hex(0x2a4673),
    excluded_edge: Color::hex(0x6488bd),
    failing: Color::hex(0xff8552),
    open_text: Color::hex(0xf2cf5b),
    excluded_text: Color::hex(0x8ab8f5),
    failing_text: Color::hex(0xff9d78),
    probe: Color::hex(0xffffff),
    shade: Color { alpha: 0.4, ..Color::hex(0x000000) },
    curves: colors([0x9dbbff, 0xe9b873, 0x66d4cf, 0xdba2e6]),
    zeros: colors([0x35d0a0, 0xf28ad2, 0xb09cff, 0xf2c230, 0x5cb8ff, 0xb3d158]),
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

    /// Where there is no zero, from 0 for what was settled at once to 1 for what held out long.
    pub fn band(&self, depth: f64) -> Color {
        self.settled.mix(self.excluded, depth.clamp(0.0, 1.0))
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
