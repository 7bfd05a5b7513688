//! The display list and its few kinds of shape, in CSS pixels from the top left corner.

use super::color::Color;
use super::xy::Xy;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub color: Color,
    pub width: f64,
    /// The length of the dashes and of the gaps; 0 for a solid line.
    pub dash: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Paint {
    pub fill: Option<Color>,
    pub stroke: Option<Stroke>,
}

impl Paint {
    pub fn fill(color: Color) -> Self {
        Self { fill: Some(color), stroke: None }
    }

    pub fn line(color: Color, width: f64) -> Self {
        Self::default().edged(color, width)
    }

    pub fn edged(self, color: Color, width: f64) -> Self {
        Self { stroke: Some(Stroke { color, width, dash: 0.0 }), ..self }
    }

    pub fn dashed(self, dash: f64) -> Self {
        Self { stroke: self.stroke.map(|stroke| Stroke { dash, ..stroke }), ..self }
    }
}

/// A path, to be filled or stroked.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Figure {
    /// The first radius points along `angle`.
    Ellipse {
        centre: Xy,
        radii: [f64; 2],
        angle: f64,
    },
    /// Closed rings, filled by the nonzero rule. A hole runs the other way.
    Region(Vec<Vec<Xy>>),
    Line(Vec<Xy>),
}

/// The ring, reversed if need be so that its area has this sign.
fn oriented(mut ring: Vec<Xy>, sign: f64) -> Vec<Xy> {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    if sign * edges.map(|(a, b)| (a[0] - b[0]) * (a[1] + b[1])).sum::<f64>() < 0.0 {
        ring.reverse();
    }
    ring
}

impl Figure {
    pub fn circle(centre: Xy, radius: f64) -> Self {
        Self::Ellipse { centre, radii: [radius; 2], angle: 0.0 }
    }

    pub fn polygon(corners: Vec<Xy>) -> Self {
        Self::Region(vec![oriented(corners, 1.0)])
    }

    pub fn holed(outside: Vec<Xy>, hole: Vec<Xy>) -> Self {
        Self::Region(vec![oriented(outside, 1.0), oriented(hole, -1.0)])
    }

    /// Regions as one, which leaves no seams between them.
    pub fn joined(regions: Vec<Self>) -> Option<Self> {
        let rings = regions
            .into_iter()
            .flat_map(|figure| if let Self::Region(rings) = figure { rings } else { Vec::new() });
        Some(rings.collect::<Vec<_>>()).filter(|rings| !rings.is_empty()).map(Self::Region)
    }

    /// The pixels of a line.
    pub fn pixels(&self) -> &[Xy] {
        if let Self::Line(pixels) = self { pixels } else { &[] }
    }

    pub fn rectangle([left, top]: Xy, [right, bottom]: Xy) -> Self {
        Self::polygon(vec![[left, top], [right, top], [right, bottom], [left, bottom]])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Glyph {
    Dot,
    Cross,
}

/// The width of a cross's arms over its radius.
pub(crate) const CROSS_WEIGHT: f64 = 0.55;

/// Many small marks of one kind, each with its opacity.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Marks {
    pub glyph: Glyph,
    pub radius: f64,
    pub color: Color,
    pub at: Vec<(Xy, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    Regular,
    Bold,
}

pub(crate) const FONT: &str = "Inter,-apple-system,'Segoe UI',Roboto,'Helvetica Neue',Arial,sans-serif";

/// One line, centred vertically on `at`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    pub text: String,
    pub at: Xy,
    pub align: Align,
    pub size: f64,
    pub weight: Weight,
    pub color: Color,
    /// An outline that keeps it legible over lines.
    pub halo: Option<Color>,
}

/// Square pixels of side `step` from the top left corner, smoothed.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Image {
    pub columns: usize,
    pub step: f64,
    pub rgba: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    /// Each figure is filled and then stroked, in turn.
    Figures(Vec<Figure>, Paint),
    Marks(Marks),
    Text(Text),
    Image(Image),
    /// A disc that is clear up to [`SHADE_START`] of its radius, and has this colour at its rim.
    Shade {
        centre: Xy,
        radius: f64,
        color: Color,
    },
}

/// Where the globe's shading begins, as a fraction of its radius.
pub(crate) const SHADE_START: f64 = 0.72;

/// Shapes from back to front.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DisplayList {
    pub size: Xy,
    pub background: Color,
    pub shapes: Vec<Shape>,
}
