//! Where the zeros lie relative to a slice, seen from the side.
//!
//! A sweep turns the slice's first vector in the plane that it spans with one normal. The overview is
//! the shadow of Sⁿ on that plane: the slice is a diameter, and the sweep turns it.

use super::geometry::Slice;
use super::labels;
use super::shape::{Align, Drawing, Figure, Paint, Shape, Text, Xy, gap, toward};
use super::spots::{Landmark, LandmarkKind};
use super::style::{Palette, emblem};
use crate::sphere::dot;

/// A zero this near the slice is on it.
const ON_SLICE: f64 = 1e-7;

pub(crate) fn draw(
    base: &Slice,
    normal: usize,
    angle: f64,
    spots: &[Landmark],
    size: Xy,
    dark: bool,
) -> Drawing {
    let (palette, slice) = (Palette::of(dark), base.swept(normal, angle));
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
    let shadow = |spot: &Landmark| {
        [dot(&spot.point, &base.basis[0]), normal.map_or(0.0, |normal| -dot(&spot.point, &normal))]
    };
    let shadows: Vec<Xy> = spots.iter().take(60).map(shadow).collect();
    for (index, (spot, &shadow)) in spots.iter().zip(&shadows).enumerate() {
        // Marks that fall together are nested, the first outermost.
        let over = shadows[index + 1..].iter().filter(|&&other| gap(other, shadow) * radius < 2.0).count();
        let mark_size = 3.4 + 2.4 * over.min(3) as f64;
        let is_zero = spot.kind == LandmarkKind::Zero;
        let color = if is_zero { palette.zero(index) } else { palette.failing };
        let fill = if slice.distance(&spot.point) < ON_SLICE { color } else { palette.background };
        let marks = [-1.0, 1.0].map(|sign| {
            emblem(if is_zero { index } else { 0 }, toward(centre, shadow, sign * radius), mark_size)
        });
        shapes.push(Shape::Figures(marks.to_vec(), Paint::fill(fill).edged(color, 1.25)));
        if spots.len() <= 8 {
            let [x, y] = toward(centre, shadow, if index % 2 == 0 { radius } else { -radius });
            let text = if is_zero { (index + 1).to_string() } else { "?".to_owned() };
            let halo = Some(palette.settled);
            shapes.push(Shape::Text(Text {
                text,
                at: [x, y - 8.0 - mark_size],
                align: Align::Middle,
                size: 10.0,
                bold: true,
                color,
                halo,
            }));
        }
    }
    Drawing { size, background: palette.background, shapes: labels::arranged(shapes) }
}
