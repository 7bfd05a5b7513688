//! The draw context, which layers draw into.
//!
//! It turns objects of Sⁿ, each with its antipode, into figures, leaves out what would not be seen, and
//! collects the display list.

use std::f64::consts::PI;

use rustc_hash::FxHashSet;

use crate::render::display::{
    Align, Color, DisplayList, Figure, Glyph, Marks, Paint, Palette, Shape, Text, Weight, Xy, labels,
};
use crate::render::geometry::contour::Polyline;
use crate::render::geometry::{V3, View};
use crate::render::parameters::{Layer, QuestionMark, RenderNotes, RenderParameters};
use crate::render::sampling::field::Field;
use crate::sphere::cube;

/// For n = 1, the heights between which balls and cells lie along the circle.
const RIBBON: [f64; 2] = [-9.0, 9.0];
/// A slice is cut by balls of less than a hemisphere only: just under π/2.
const LARGEST_BALL: f64 = 1.57;
/// Points crowd together towards the rim of the globe, so they fade from this depth on.
const RIM_DEPTH: f64 = 0.6;
/// A draft draws one figure in so many.
const DRAFT_DIVISOR: usize = 3;
/// A cell under this many pixels is drawn as a square of that size.
const SPECK: f64 = 1.5;
/// While too many balls are left, decimation coarsens its grain by this factor: about half as many
/// cells on a surface at each pass.
const GRAIN_GROWTH: f64 = 1.4;
/// At this grain it stops, and cuts the list short instead.
const COARSEST_GRAIN: f64 = 64.0;

/// The width and height of the controls that the page lays over the top right corner of the main picture.
const PAGE_CONTROLS: Xy = [52.0, 138.0];

/// Which kind of picture is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pane {
    Main,
    /// A lens or a thumbnail: small, with thinner marks, few labels and no field.
    Inset,
}

pub(crate) struct DrawContext<'a> {
    pub view: &'a View,
    pub parameters: &'a RenderParameters,
    pub palette: &'static Palette,
    pane: Pane,
    pub shapes: Vec<Shape>,
    pub notes: RenderNotes,
    /// The parts of the screen that labels keep off.
    pub reserved: Vec<labels::Rectangle>,
}

/// A cap of the slice that may be in sight.
#[derive(Clone, Copy)]
pub(crate) struct Ball {
    pub centre: V3,
    pub radius: f64,
}

impl<'a> DrawContext<'a> {
    pub fn new(view: &'a View, parameters: &'a RenderParameters, pane: Pane) -> Self {
        let controls = [[view.size[0] - PAGE_CONTROLS[0], 0.0], [view.size[0], PAGE_CONTROLS[1]]];
        Self {
            view,
            parameters,
            palette: parameters.theme().palette(),
            pane,
            shapes: Vec::new(),
            notes: RenderNotes::default(),
            reserved: if pane == Pane::Main { vec![controls] } else { Vec::new() },
        }
    }

    pub fn finish(self) -> (DisplayList, RenderNotes) {
        let shapes = labels::arranged(self.shapes, self.view.size, &self.reserved);
        (DisplayList { size: self.view.size, background: self.palette.background, shapes }, self.notes)
    }

    pub fn is_inset(&self) -> bool {
        self.pane == Pane::Inset
    }

    /// The field that colours the sphere, if any.
    pub fn field(&self) -> Option<Field> {
        self.parameters.field.filter(|_| !self.is_inset())
    }

    /// Whether layers may fill regions, which would hide a field.
    pub fn fills_regions(&self) -> bool {
        self.field().is_none()
    }

    /// Yellow, or the bare sphere's colour if that layer is off: never blue.
    pub fn open_color(&self) -> Color {
        if self.parameters.shows(Layer::Open) { self.palette.open } else { self.palette.settled }
    }

    /// Whether x is within a pixel or two of the slice.
    pub fn is_in_slice(&self, x: &[f64]) -> bool {
        self.view.slice.foot(x).1 * self.view.scale < 1.5
    }

    pub fn ribbon_heights(&self) -> [f64; 2] {
        RIBBON.map(|height| self.emphasized(height))
    }

    /// A thickness or type size, with the parameters' emphasis.
    pub fn emphasized(&self, pixels: f64) -> f64 {
        pixels * self.parameters.emphasis.clamp(0.5, 4.0)
    }

    /// A number of figures to allow, which is less in a draft.
    pub fn figure_limit(&self, most: usize) -> usize {
        if self.parameters.draft { most.div_ceil(DRAFT_DIVISOR) } else { most }
    }

    pub fn line(&self, color: Color, width: f64) -> Paint {
        Paint::line(color, self.emphasized(width))
    }

    pub fn draw(&mut self, figures: impl IntoIterator<Item = Figure>, paint: Paint) {
        let figures: Vec<Figure> = figures.into_iter().collect();
        if !figures.is_empty() {
            self.shapes.push(Shape::Figures(figures, paint));
        }
    }

    /// Tells the page that a mark is in sight.
    pub fn note(&mut self, mark: QuestionMark) {
        if !self.notes.marks.contains(&mark) {
            self.notes.marks.push(mark);
        }
    }

    pub fn label(&mut self, text: impl Into<String>, at: Xy, align: Align, color: Color) {
        self.shapes.push(Shape::Text(self.text(text.into(), at, align, color, Weight::Regular)));
    }

    pub fn bold_label(&mut self, text: impl Into<String>, at: Xy, color: Color) {
        self.shapes.push(Shape::Text(self.text(text.into(), at, Align::Middle, color, Weight::Bold)));
    }

    pub fn text(&self, text: String, at: Xy, align: Align, color: Color, weight: Weight) -> Text {
        let size = self.emphasized(match (weight, self.pane) {
            (Weight::Bold, _) => 13.5,
            (Weight::Regular, Pane::Inset) => 10.5,
            (Weight::Regular, Pane::Main) => 12.0,
        });
        let halo = Some(self.palette.background.faded(0.85 * color.alpha));
        Text { text, at, align, size, weight, color, halo }
    }

    /// What the slice cuts from a ball and its antipode.
    pub fn cut(&self, centre: &[f64], radius: f64) -> impl Iterator<Item = Ball> + use<'a> {
        let (view, cut) = (self.view, self.view.slice.cut(centre, radius.min(LARGEST_BALL)));
        let both = cut
            .into_iter()
            .flat_map(|(centre, radius)| [centre, -centre].map(|centre| Ball { centre, radius }));
        both.filter(move |ball| view.may_show(&ball.centre, ball.radius))
    }

    /// The outline of a ball, if it can be seen.
    pub fn figure(&self, Ball { centre, radius }: Ball) -> Option<Figure> {
        if self.view.is_circle() {
            let angle = View::circle_angle(&centre);
            self.view.ribbon(angle - radius, angle + radius, self.ribbon_heights())
        } else {
            self.view.cap(&centre, radius)
        }
    }

    pub fn ball(&self, centre: &[f64], radius: f64) -> Vec<Figure> {
        self.cut(centre, radius).filter_map(|ball| self.figure(ball)).collect()
    }

    /// At most `most` of the balls, with nearly the same union if `grain` is well below 1: of balls that are
    /// alike to `grain` times their radius the first is kept, however the camera turns. Those under a pixel
    /// hide behind their points.
    pub fn decimated(&self, mut balls: Vec<Ball>, mut grain: f64, most: usize) -> Vec<Ball> {
        let view = self.view;
        balls.retain(|Ball { centre, radius }| {
            !view.faces(centre) || radius * view.magnification(centre) > 1.0
        });
        let mut seen = FxHashSet::default();
        loop {
            balls.retain(|Ball { centre, radius }| {
                // The radius, rounded down to a power of two.
                let octave = f64::from_bits(radius.to_bits() >> 52 << 52);
                let cell: [i64; 3] =
                    (view.unturn * centre / (grain * octave)).map(|x| (x + 0.47).floor() as i64).into();
                seen.insert((octave.to_bits(), cell))
            });
            if balls.len() <= most || grain > COARSEST_GRAIN {
                break;
            }
            seen.clear();
            grain *= GRAIN_GROWTH;
        }
        balls.truncate(most);
        balls
    }

    /// The balls at a fraction of their size.
    pub fn ball_figures(&self, balls: &[Ball], fraction: f64) -> Vec<Figure> {
        balls
            .iter()
            .filter_map(|&ball| self.figure(Ball { radius: ball.radius * fraction, ..ball }))
            .collect()
    }

    /// The pixels of points and their antipodes, no two in one place. Points fade out as they get
    /// `depth` away from the slice. `place` moves them on the screen.
    pub fn scatter<'x>(
        &self,
        points: impl Iterator<Item = &'x [f64]>,
        depth: f64,
        place: impl Fn(&[f64], Xy) -> Xy,
    ) -> Vec<(Xy, f64)> {
        let columns = self.view.size[0] as usize / 2 + 10;
        let mut taken = vec![false; columns * (self.view.size[1] as usize / 2 + 10)];
        let mut at = Vec::new();
        for x in points {
            let (foot, off) = self.view.slice.foot(x);
            for v in [foot, -foot].iter().filter(|v| off < depth && self.view.may_show(v, 0.0)) {
                let Some(pixel) = self.view.locate(v) else { continue };
                let [column, row] = pixel.map(|x| (0.5 * x + 4.0) as usize);
                if !std::mem::replace(&mut taken[row * columns + column], true) {
                    let is_globe = self.view.eye == 0.0 && !self.view.is_circle();
                    let facing = if is_globe { (v.x / RIM_DEPTH).min(1.0) } else { 1.0 };
                    at.push((place(x, pixel), facing * (1.0 - (off / depth).powi(2)).sqrt()));
                }
            }
        }
        at
    }

    pub fn marks(&mut self, at: Vec<(Xy, f64)>, glyph: Glyph, radius: f64, color: Color) {
        if !at.is_empty() && color.alpha > 0.0 {
            self.shapes.push(Shape::Marks(Marks { glyph, radius: self.emphasized(radius), color, at }));
        }
    }

    /// The rays through a box on a face of the cube, if they span `least` pixels or more. Smaller ones
    /// are left out, or with `least` = 0 drawn as specks.
    pub fn cell(&self, lower: &[f64], upper: &[f64], least: f64, out: &mut Vec<Figure>) {
        let (view, around) = (self.view, cube::cap_around(lower, upper));
        let (foot, off) = view.slice.foot(&around.centre);
        let radius = if around.radius < PI { around.radius } else { PI };
        if off > radius {
            return;
        }
        let mut corners = None;
        for sign in
            [1.0, -1.0].into_iter().filter(|&sign| radius == PI || view.may_show(&(foot * sign), radius))
        {
            let centre = foot * sign;
            let size = if radius > 0.1 && !view.faces(&centre) {
                f64::INFINITY
            } else {
                1.4 * radius * view.magnification(&centre)
            };
            if size < least {
                continue;
            }
            if size < SPECK {
                let half = 0.5 * SPECK;
                let speck = |[x, y]: Xy| Figure::rectangle([x - half, y - half], [x + half, y + half]);
                out.extend(view.locate(&centre).map(speck));
            } else if view.is_circle() {
                let [from, to] = [lower, upper].map(|y| view.slice.project(y) * sign);
                let (start, turn) = (View::circle_angle(&from), from.cross(&to).z.atan2(from.dot(&to)));
                out.extend(view.ribbon(start, start + turn, self.ribbon_heights()));
            } else if radius > 0.1 || view.eye >= 0.5 || centre.x > -radius || view.faces(&centre) {
                let corners = corners.get_or_insert_with(|| view.slice.section(lower, upper));
                if corners.len() > 2 {
                    out.extend(view.polygon(&corners.iter().map(|v| v * sign).collect::<Vec<_>>()));
                }
            }
        }
    }

    /// The union of some boxes, by their corners. None is left out.
    pub fn region<'b>(&self, boxes: impl IntoIterator<Item = (&'b [f64], &'b [f64])>) -> Option<Figure> {
        let mut cells = Vec::new();
        boxes.into_iter().for_each(|(lower, upper)| self.cell(lower, upper, 0.0, &mut cells));
        Figure::joined(cells)
    }

    /// Lines of the slice; with `sign` = −1, their antipodes.
    pub fn polylines(&self, polylines: &[Polyline], sign: f64) -> Vec<Figure> {
        let view = self.view;
        let pixel = |x: &[f64]| {
            let (foot, off) = view.slice.foot(x);
            // The rim itself is in sight, whichever way its points were rounded.
            let v = foot * sign;
            (off < 1e-9 && view.faces(&(v + V3::x() * 1e-9))).then(|| view.pixel(&v))
        };
        polylines
            .iter()
            .flat_map(|polyline| view.clipped_lines(polyline.chunks(view.slice.coordinates()).map(pixel)))
            .collect()
    }

    /// The arcs from x to y and from −x to −y, as the slice sees them.
    pub fn arcs(&self, x: &[f64], y: &[f64]) -> Vec<Figure> {
        let view = self.view;
        let [from, to] = [x, y].map(|x| view.slice.foot(x).0);
        let arc = |sign: f64| {
            if !view.is_circle() {
                return view.arc(&(from * sign), &(to * sign));
            }
            let start = View::circle_angle(&(from * sign));
            let line = view.offset_curve(start, start + from.cross(&to).z.atan2(from.dot(&to)), 0.0);
            view.clipped_lines(line.into_iter().map(Some))
        };
        [arc(1.0), arc(-1.0)].concat()
    }
}
