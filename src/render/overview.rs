//! Where the zeros lie relative to a slice, seen from the side.
//!
//! A sweep turns the slice's first vector in the plane that it spans with one normal. The overview is
//! the shadow of Sⁿ on that plane: the slice is a diameter, and the sweep turns it.

use super::display::{
    Align, DisplayList, Figure, Paint, Shape, Text, Theme, Weight, Xy, labels, plane_distance, toward,
    zero_symbol,
};
use super::geometry::Slice;
use super::scene::landmarks::{Landmark, LandmarkKind};
use crate::sphere::dot;

/// A zero this near the slice is on it.
const ON_SLICE: f64 = 1e-7;
/// More marks would hide one another in so small a picture.
const MAX_MARKS: usize = 60;
/// With more landmarks than this, none is numbered.
const MAX_LABELS: usize = 8;

pub(crate) fn draw(
    base: &Slice,
    normal: usize,
    angle: f64,
    landmarks: &[Landmark],
    size: Xy,
    theme: Theme,
) -> DisplayList {
    let (palette, slice) = (theme.palette(), base.swept(normal, angle));
    let (centre, radius) = (size.map(|side| 0.5 * side), 0.5 * size[0].min(size[1]) - 9.0);
    let along = [angle.cos(), -angle.sin()];
    let ends = [-1.0, 1.0].map(|sign| toward(centre, along, sign * radius));
    let mut shapes = vec![
        Shape::Figures(
            vec![Figure::circle(centre, radius)],
            Paint::fill(palette.settled).edged(palette.excluded_edge, 1.0),
        ),
        Shape::Figures(vec![Figure::Line(ends.to_vec())], Paint::line(palette.ink, 2.0)),
        Shape::Figures(
            ends.map(|end| Figure::circle(end, 4.5)).to_vec(),
            Paint::fill(palette.background).edged(palette.ink, 2.0),
        ),
    ];
    let normal = base.normals().get(normal).copied();
    let shadow = |landmark: &Landmark| {
        [dot(&landmark.point, &base.basis[0]), normal.map_or(0.0, |normal| -dot(&landmark.point, &normal))]
    };
    let shadows: Vec<Xy> = landmarks.iter().take(MAX_MARKS).map(shadow).collect();
    for (index, (landmark, &shadow)) in landmarks.iter().zip(&shadows).enumerate() {
        // Marks that fall together are nested, the first outermost.
        let over = shadows[index + 1..]
            .iter()
            .filter(|&&other| plane_distance(other, shadow) * radius < 2.0)
            .count();
        let mark_size = 3.4 + 2.4 * over.min(3) as f64;
        let is_zero = landmark.kind == LandmarkKind::Zero;
        let (color, text) = match landmark.kind {
            LandmarkKind::Zero => (palette.zero(index), (index + 1).to_string()),
            LandmarkKind::Rejected => (palette.rejected, "×".to_owned()),
            LandmarkKind::Miss => (palette.rejected, "≈".to_owned()),
            LandmarkKind::Unresolved => (palette.failing, "?".to_owned()),
        };
        let fill = if slice.distance(&landmark.point) < ON_SLICE { color } else { palette.background };
        let marks = [-1.0, 1.0].map(|sign| {
            zero_symbol(if is_zero { index } else { 0 }, toward(centre, shadow, sign * radius), mark_size)
        });
        shapes.push(Shape::Figures(marks.to_vec(), Paint::fill(fill).edged(color, 1.25)));
        if landmarks.len() <= MAX_LABELS {
            let [x, y] = toward(centre, shadow, if index % 2 == 0 { radius } else { -radius });

            let halo = Some(palette.settled);
            shapes.push(Shape::Text(Text {
                text,
                at: [x, y - 8.0 - mark_size],
                align: Align::Middle,
                size: 10.0,
                weight: Weight::Bold,
                color,
                halo,
            }));
        }
    }
    DisplayList { size, background: palette.background, shapes: labels::arranged(shapes, size, &[]) }
}
