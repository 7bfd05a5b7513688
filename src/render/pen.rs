//! Draws objects of Sⁿ, each with its antipode, and leaves out what would not be seen.

use std::f64::consts::PI;

use rustc_hash::FxHashSet;

use super::geometry::contour::Track;
use super::geometry::{V3, View};
use super::labels;
use super::shape::{Align, Color, Drawing, Figure, Glyph, Marks, Paint, Shape, Text, Xy};
use super::shot::{RenderNotes, RenderParameters};
use super::style::Palette;
use crate::sphere::cube;

/// For n = 1, the heights between which balls and cells lie along the circle.
const LANE: [f64; 2] = [-5.0, 5.0];

pub(super) struct Pen<'a> {
    pub view: &'a View,
    pub shot: &'a RenderParameters,
    pub palette: &'static Palette,
    pub is_lens: bool,
    pub shapes: Vec<Shape>,
    pub notes: RenderNotes,
}

/// A cap of the slice that may be in sight.
#[derive(Clone, Copy)]
pub(super) struct Ball {
    pub centre: V3,
    pub radius: f64,
}

impl<'a> Pen<'a> {
    pub fn new(view: &'a View, shot: &'a RenderParameters, is_lens: bool) -> Self {
        Self {
            view,
            shot,
            palette: Palette::of(shot.dark),
            is_lens,
            shapes: Vec::new(),
            notes: RenderNotes::default(),
        }
    }

    pub fn finish(self) -> (Drawing, RenderNotes) {
        let shapes = labels::arranged(self.shapes);
        (Drawing { size: self.view.size, background: self.palette.background, shapes }, self.notes)
    }

    /// A thickness or type size, with the shot's emphasis.
    pub fn sized(&self, pixels: f64) -> f64 {
        pixels * self.shot.emphasis.clamp(0.5, 4.0)
    }

    /// A number of figures to allow, which is less in a draft.
    pub fn ration(&self, most: usize) -> usize {
        if self.shot.draft { most.div_ceil(3) } else { most }
    }

    pub fn line(&self, color: Color, width: f64) -> Paint {
        Paint::line(color, self.sized(width))
    }

    pub fn draw(&mut self, figures: impl IntoIterator<Item = Figure>, paint: Paint) {
        let figures: Vec<Figure> = figures.into_iter().collect();
        if !figures.is_empty() {
            self.shapes.push(Shape::Figures(figures, paint));
        }
    }

    pub fn label(&mut self, text: impl Into<String>, at: Xy, align: Align, color: Color) {
        self.write(text.into(), at, align, color, false);
    }

    pub fn bold_label(&mut self, text: impl Into<String>, at: Xy, color: Color) {
        self.write(text.into(), at, Align::Middle, color, true);
    }

    fn write(&mut self, text: String, at: Xy, align: Align, color: Color, bold: bool) {
        let size = self.sized(if bold {
            13.5
        } else if self.is_lens {
            10.5
        } else {
            12.0
        });
        let halo = Some(self.palette.background.faded(0.85 * color.alpha));
        self.shapes.push(Shape::Text(Text { text, at, align, size, bold, color, halo }));
    }

    /// What the slice cuts from a ball and its antipode.
    pub fn cut(&self, centre: &[f64], radius: f64) -> impl Iterator<Item = Ball> + use<'a> {
        let (view, cut) = (self.view, self.view.slice.cut(centre, radius.min(1.57)));
        let both = cut
            .into_iter()
            .flat_map(|(centre, radius)| [centre, -centre].map(|centre| Ball { centre, radius }));
        both.filter(move |ball| view.may_show(&ball.centre, ball.radius))
    }

    pub fn figure(&self, Ball { centre, radius }: Ball) -> Option<Figure> {
        if self.view.is_ring() {
            let angle = View::ring_angle(&centre);
            self.view.strip(angle - radius, angle + radius, LANE.map(|height| self.sized(height)))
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
    pub fn thinned(&mut self, mut balls: Vec<Ball>, mut grain: f64, most: usize) -> Vec<Ball> {
        let (view, most) = (self.view, self.ration(most));
        balls.retain(|Ball { centre, radius }| {
            !view.faces(centre) || radius * view.magnification(centre) > 1.0
        });
        let (count, mut seen) = (balls.len(), FxHashSet::default());
        loop {
            balls.retain(|Ball { centre, radius }| {
                let octave = f64::from_bits(radius.to_bits() >> 52 << 52);
                let cell: [i64; 3] =
                    (view.unturn * centre / (grain * octave)).map(|x| (x + 0.47).floor() as i64).into();
                seen.insert((octave.to_bits(), cell))
            });
            if balls.len() <= most || grain > 64.0 {
                break;
            }
            seen.clear();
            grain *= 1.4;
        }
        balls.truncate(most);
        self.notes.sampled |=
            balls.len() < count && !view.is_ring() && balls.iter().any(|ball| ball.radius * view.scale > 8.0);
        balls
    }

    /// The balls at a fraction of their size.
    pub fn grown(&self, balls: &[Ball], fraction: f64) -> Vec<Figure> {
        balls
            .iter()
            .filter_map(|&ball| self.figure(Ball { radius: ball.radius * fraction, ..ball }))
            .collect()
    }

    /// The pixels of points and their antipodes, no two on one spot. Points fade out as they get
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
                    at.push((place(x, pixel), (1.0 - (off / depth).powi(2)).sqrt()));
                }
            }
        }
        at
    }

    pub fn marks(&mut self, at: Vec<(Xy, f64)>, glyph: Glyph, radius: f64, color: Color) {
        if !at.is_empty() && color.alpha > 0.0 {
            self.shapes.push(Shape::Marks(Marks { glyph, radius: self.sized(radius), color, at }));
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
            if size < 1.5 {
                let speck = |[x, y]: Xy| Figure::rectangle([x - 0.75, y - 0.75], [x + 0.75, y + 0.75]);
                out.extend(view.locate(&centre).map(speck));
            } else if view.is_ring() {
                let [from, to] = [lower, upper].map(|y| view.slice.project(y) * sign);
                let (start, turn) = (View::ring_angle(&from), from.cross(&to).z.atan2(from.dot(&to)));
                out.extend(view.strip(start, start + turn, LANE.map(|height| self.sized(height))));
            } else if radius > 0.1 || view.eye >= 0.5 || centre.x > -radius || view.faces(&centre) {
                let corners = corners.get_or_insert_with(|| view.slice.section(lower, upper));
                if corners.len() > 2 {
                    out.extend(view.polygon(&corners.iter().map(|v| v * sign).collect::<Vec<_>>()));
                }
            }
        }
    }

    /// Lines of the slice; with `sign` = −1, their antipodes.
    pub fn tracks(&self, tracks: &[Track], sign: f64) -> Vec<Figure> {
        let view = self.view;
        let pixel = |x: &[f64]| {
            let (foot, off) = view.slice.foot(x);
            // The rim itself is in sight, whichever way its points were rounded.
            let v = foot * sign;
            (off < 1e-9 && view.faces(&(v + V3::x() * 1e-9))).then(|| view.pixel(&v))
        };
        tracks
            .iter()
            .flat_map(|track| view.strokes(track.chunks(view.slice.coordinates()).map(pixel)))
            .collect()
    }

    /// The arcs from x to y and from −x to −y, as the slice sees them.
    pub fn arcs(&self, x: &[f64], y: &[f64]) -> Vec<Figure> {
        let view = self.view;
        let [from, to] = [x, y].map(|x| view.slice.foot(x).0);
        let arc = |sign: f64| {
            if !view.is_ring() {
                return view.arc(&(from * sign), &(to * sign));
            }
            let start = View::ring_angle(&(from * sign));
            let rail = view.rail(start, start + from.cross(&to).z.atan2(from.dot(&to)), 0.0);
            view.strokes(rail.into_iter().map(Some))
        };
        [arc(1.0), arc(-1.0)].concat()
    }
}
