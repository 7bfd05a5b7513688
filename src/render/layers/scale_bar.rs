//! How much a close-up magnifies, and room for what the page lays over one.

use super::context::DrawContext;
use crate::render::display::number::significant;
use crate::render::display::ticks::round_length;
use crate::render::display::{Align, Figure, Paint, Xy};

/// A view that magnifies less shows the rim of the sphere, which gives its scale.
const LEAST_MAGNIFICATION: f64 = 2.5;
/// From the corner of the picture, in pixels.
const INSET: f64 = 14.0;
const LONGEST_BAR: f64 = 90.0;
/// How far the plain ground under the bar and its labels reaches right and up, so that no mark mixes with them.
const PLATE: Xy = [160.0, 32.0];
/// The width and height of the page's label at the top left of a close-up, and of its locator at the bottom right.
const PAGE_LABEL: Xy = [190.0, 36.0];
const PAGE_LOCATOR: Xy = [100.0, 100.0];

/// True at the middle of the screen. The affine view has ticks instead.
pub(crate) fn draw(context: &mut DrawContext) {
    let (view, ink) = (context.view, context.palette.ink);
    let scale = view.magnification(&view.window.0);
    let times = scale / view.unit_scale();
    if context.is_inset() || times < LEAST_MAGNIFICATION {
        return;
    }
    context
        .reserved
        .extend([[[0.0; 2], PAGE_LABEL], [[0, 1].map(|j| view.size[j] - PAGE_LOCATOR[j]), view.size]]);
    if view.eye == 1.0 {
        return;
    }
    let longest = context.emphasized(LONGEST_BAR).min(0.25 * view.size[0]);
    let Some((length, text)) = round_length(longest / scale) else { return };
    let (right, y) = (INSET + length * scale, view.size[1] - INSET);
    let plate =
        [[0.0, y - context.emphasized(PLATE[1])], [INSET + context.emphasized(PLATE[0]), view.size[1]]];
    context
        .draw([Figure::rectangle(plate[0], plate[1])], Paint::fill(context.palette.background.faded(0.85)));
    let bar = Figure::Line(vec![[INSET, y - 4.0], [INSET, y], [right, y], [right, y - 4.0]]);
    context.draw([bar], context.line(ink, 1.25));
    context.reserved.push([[INSET, y - 4.0], [right, view.size[1]]]);
    let gap = context.emphasized(6.0);
    context.label(text + " rad", [right + gap, y - 3.0], Align::Start, ink);
    let text = format!("magnified {} times", significant(times, 2));
    context.label(text, [INSET, y - 3.0 - 3.0 * gap], Align::Start, ink);
}
