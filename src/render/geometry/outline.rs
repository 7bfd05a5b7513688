//! Caps, arcs and spherical polygons as figures, true to a fraction of a pixel at any zoom.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::slice::{clip, tangents};
use super::{V3, View};
use crate::render::display::{Figure, Xy, lerp, plane_distance};

/// How far a chord may stray from its curve, in pixels.
const TOLERANCE: f64 = 0.2;
/// Figures are cut off this far outside the screen, so that the cut does not show.
const MARGIN: f64 = 12.0;
/// Backends draw larger ellipses badly.
const LARGEST_ELLIPSE: f64 = 1500.0;
/// The most halvings of one curve, which bounds the work where it does not become straight.
const MAX_HALVINGS: usize = 4000;

/// Which side of a ring on the screen is filled.
#[derive(Clone, Copy)]
enum Side {
    Inside,
    /// For a region that holds the point opposite the viewer.
    Outside,
}

impl View {
    /// Appends the pixels of a curve on [0, 1], without the first. It is halved until its chords are
    /// true or off the screen; each of the first `pieces` parts must bend one way only.
    pub fn flatten_curve(&self, curve: &dyn Fn(f64) -> Xy, pieces: usize, out: &mut Vec<Xy>) {
        let mut start = (0.0, curve(0.0));
        let mut ends: Vec<_> =
            (1..=pieces).rev().map(|k| k as f64 / pieces as f64).map(|t| (t, curve(t))).collect();
        let mut budget = MAX_HALVINGS;
        while let Some(&end) = ends.last() {
            let t = 0.5 * (start.0 + end.0);
            let (a, b, middle) = (start.1, end.1, curve(t));
            // Uneven speed counts as bending, which errs on the safe side.
            let stray = plane_distance(middle, [0, 1].map(|j| 0.5 * (a[j] + b[j])));
            let hidden = (0..2).any(|j| {
                let slack = 3.0 * stray + MARGIN;
                a[j].max(b[j]) < -slack || a[j].min(b[j]) > self.size[j] + slack
            });
            if stray > TOLERANCE && !hidden && end.0 - start.0 > 1e-15 && budget > 0 {
                budget -= 1;
                ends.push((t, middle));
            } else {
                out.push(b);
                start = end;
                ends.pop();
            }
        }
    }

    fn flatten_arc(&self, from: &V3, to: &V3, out: &mut Vec<Xy>) {
        let pieces = 1 + (4.0 * (to - from).norm()) as usize;
        self.flatten_curve(&|t| self.pixel(&from.lerp(to, t).normalize()), pieces, out);
    }

    /// For each edge of the screen, how far inside it a pixel is.
    fn edge_distances(&self) -> [impl Fn(&Xy) -> f64; 4] {
        [(0, 1.0, 0.0), (1, 1.0, 0.0), (0, -1.0, self.size[0]), (1, -1.0, self.size[1])]
            .map(|(j, sign, edge): (usize, f64, f64)| move |p: &Xy| sign * p[j] + edge + MARGIN)
    }

    /// The part of a ring that is on the screen.
    pub fn clip_ring(&self, ring: Vec<Xy>) -> Vec<Xy> {
        if ring.iter().all(|&pixel| self.is_on_screen(pixel, MARGIN)) {
            return ring;
        }
        self.edge_distances().iter().fold(ring, |ring, height| clip(&ring, height, mix))
    }

    /// The parts of a line that are on the screen. `None` breaks the line.
    pub fn clipped_lines(&self, pixels: impl IntoIterator<Item = Option<Xy>>) -> Vec<Figure> {
        let (mut lines, mut previous): (Vec<Vec<Xy>>, _) = (Vec::new(), None);
        for pixel in pixels {
            let segment = std::mem::replace(&mut previous, pixel).zip(pixel);
            let Some((from, to)) = segment.and_then(|(from, to)| self.clip_segment(from, to)) else {
                continue;
            };
            match lines.last_mut().filter(|line| line.last() == Some(&from)) {
                Some(line) => line.push(to),
                None => lines.push(vec![from, to]),
            }
        }
        lines.into_iter().map(Figure::Line).collect()
    }

    fn clip_segment(&self, mut from: Xy, mut to: Xy) -> Option<(Xy, Xy)> {
        for height in self.edge_distances() {
            let (a, b) = (height(&from), height(&to));
            match (a >= 0.0, b >= 0.0) {
                (true, true) => {}
                (true, false) => to = mix(&from, &to, a / (a - b)),
                (false, true) => from = mix(&to, &from, b / (b - a)),
                (false, false) => return None,
            }
        }
        Some((from, to))
    }

    /// The visible parts of a line, which may run along the horizon in between.
    fn visible_lines(&self, pixels: &[Xy]) -> Vec<Figure> {
        let is_inside = |k: usize| {
            pixels
                .get(k)
                .is_some_and(|&p| plane_distance(self.plane_at(p), [0.0; 2]) < self.horizon * (1.0 - 1e-9))
        };
        let shown = |k: usize| is_inside(k.wrapping_sub(1)) || is_inside(k) || is_inside(k + 1);
        self.clipped_lines((0..pixels.len()).map(|k| shown(k).then(|| pixels[k])))
    }

    fn circle_pixels(&self, centre: &V3, radius: f64) -> Vec<Xy> {
        let ((sin, cos), (right, up)) = (radius.sin_cos(), tangents(centre));
        let curve = |t: f64| {
            let (y, x) = (TAU * t).sin_cos();
            self.pixel(&(centre * cos + (right * x + up * y) * sin))
        };
        let mut pixels = vec![curve(0.0)];
        self.flatten_curve(&curve, 12, &mut pixels);
        pixels
    }

    /// The great circle with this pole.
    pub fn great_circle(&self, pole: &V3) -> Vec<Figure> {
        self.visible_lines(&self.circle_pixels(pole, FRAC_PI_2))
    }

    /// The shorter great arc between two points.
    pub fn arc(&self, from: &V3, to: &V3) -> Vec<Figure> {
        let mut pixels = vec![self.pixel(from)];
        self.flatten_arc(from, to, &mut pixels);
        self.visible_lines(&pixels)
    }

    /// The ring around all that can be seen.
    pub fn rim(&self) -> Vec<Xy> {
        let mut ring = Vec::new();
        let curve = |t: f64| self.pixel_at([(TAU * t).cos(), (TAU * t).sin()].map(|x| x * self.horizon));
        self.flatten_curve(&curve, 12, &mut ring);
        self.clip_ring(ring)
    }

    /// What a ring encloses on the sphere.
    fn region(&self, ring: Vec<Xy>, side: Side) -> Option<Figure> {
        let ring = self.clip_ring(ring);
        match side {
            Side::Outside => Some(Figure::holed(self.rim(), ring)),
            Side::Inside => (ring.len() > 2).then(|| Figure::polygon(ring)),
        }
    }

    /// A cap of radius below π/2, if it can be seen.
    pub fn cap(&self, centre: &V3, radius: f64) -> Option<Figure> {
        let ((sin, cos), side) = (radius.sin_cos(), plane_distance([centre.y, centre.z], [0.0; 2]));
        let (lowest, highest) = (centre.x * cos - side * sin, centre.x * cos + side * sin);
        if highest < self.horizon_depth && centre.x < cos {
            return None;
        }
        let holds_back = (centre + V3::x()).norm() < 2.0 * (0.5 * radius).sin();
        if lowest > self.horizon_depth && !holds_back {
            // A circle in perspective: w = middle − tilt·cos φ along it.
            let (middle, tilt) = (self.weight(&(centre * cos)), self.eye * sin * side);
            let below = (middle - tilt) * (middle + tilt);
            let offset = (side * cos * middle + sin * centre.x * tilt) / below;
            let radial = (side * cos * tilt + sin * centre.x * middle).abs() / below;
            let radii = [radial, sin / below.sqrt()].map(|r| r * self.scale);
            let along = if side > 0.0 { [centre.y / side, centre.z / side] } else { [1.0, 0.0] };
            let (pixel, largest) = (self.pixel_at(along.map(|x| x * offset)), radii[0].max(radii[1]));
            if !self.is_on_screen(pixel, largest + MARGIN) {
                return None;
            }
            if largest < LARGEST_ELLIPSE {
                return Some(Figure::Ellipse { centre: pixel, radii, angle: -along[1].atan2(along[0]) });
            }
        }
        self.region(self.circle_pixels(centre, radius), if holds_back { Side::Outside } else { Side::Inside })
    }

    /// A convex spherical polygon, if it can be seen.
    pub fn polygon(&self, corners: &[V3]) -> Option<Figure> {
        let edges = || corners.iter().zip(corners.iter().cycle().skip(1));
        let turns = |sign: f64| edges().all(|(a, b)| sign * (a.y * b.z - a.z * b.y) >= 0.0);
        let surrounds_axis = turns(1.0) || turns(-1.0);
        let depth: f64 = corners.iter().map(|v| v.x).sum();
        if self.horizon_depth >= 0.0 && corners.iter().all(|v| v.x <= 0.0) {
            return None;
        }
        // A corner may be the very point opposite the viewer, which has no image: step off it.
        let nudged = |v: &V3| if v.x < 0.0 { (v + V3::new(0.0, 1.1e-9, 0.7e-9)).normalize() } else { *v };
        if surrounds_axis && depth < 0.0 && edges().any(|(a, b)| a.y * b.z == a.z * b.y) {
            let moved: Vec<V3> = corners.iter().map(nudged).collect();
            return if moved.iter().zip(moved.iter().cycle().skip(1)).any(|(a, b)| a.y * b.z == a.z * b.y) {
                None
            } else {
                self.polygon(&moved)
            };
        }
        let mut ring = Vec::with_capacity(corners.len());
        edges().for_each(|(from, to)| self.flatten_arc(from, to, &mut ring));
        self.region(ring, if surrounds_axis && depth < 0.0 { Side::Outside } else { Side::Inside })
    }
}

fn mix(from: &Xy, to: &Xy, t: f64) -> Xy {
    [lerp(from[0], to[0], t), lerp(from[1], to[1], t)]
}
