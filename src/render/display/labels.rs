//! Keeps labels legible: over all else, whole, and off one another.

use super::shape::{Align, Shape, Text, Weight};
use super::xy::Xy;

/// Where a bold label may go instead, in order, in units of its half width plus its half height across, and
/// of its height down.
const STEPS_ASIDE: [Xy; 11] = [
    [0.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [-1.0, 0.0],
    [1.0, 0.0],
    [-1.0, -1.0],
    [1.0, 1.0],
    [0.0, -2.0],
    [0.0, 2.0],
    [-2.0, 0.0],
    [-3.0, 0.0],
];
/// The pixels that are kept clear about a label, for its halo.
const PADDING: f64 = 1.5;

/// The top left and bottom right corners.
pub(crate) type Rectangle = [Xy; 2];

/// At least the width of a character over the type size, in the fonts of [`FONT`](super::FONT).
fn advance(character: char) -> f64 {
    match character {
        ' ' | '.' | ':' | ',' | '(' | ')' | 'i' | 'j' | 'l' => 0.38,
        'f' | 'r' | 't' | '/' | '₀'..='₉' => 0.48,
        'm' | 'w' | 'M' | 'W' => 1.05,
        'a'..='z' | '0'..='9' | '?' => 0.68,
        'A'..='Z' | '−' | '×' => 0.82,
        _ => 1.05,
    }
}

pub(crate) fn bounds(text: &Text) -> Rectangle {
    let width = text.size * text.text.chars().map(advance).sum::<f64>();
    let before = match text.align {
        Align::Start => 0.0,
        Align::Middle => 0.5,
        Align::End => 1.0,
    };
    let (left, half_height) = (text.at[0] - before * width, 0.5 * text.size + PADDING);
    [[left - PADDING, text.at[1] - half_height], [left + width + PADDING, text.at[1] + half_height]]
}

pub(crate) fn overlap(a: &Rectangle, b: &Rectangle) -> bool {
    (0..2).all(|j| a[0][j] < b[1][j] && b[0][j] < a[1][j])
}

/// The label, moved as little as it takes to be whole on the screen; `None` if it is too large.
fn on_screen(text: &Text, step: Xy, size: Xy) -> Option<Text> {
    let [low, high] = bounds(text);
    let (width, height) = (high[0] - low[0], high[1] - low[1]);
    let wanted = [step[0] * 0.5 * (width + height), step[1] * height];
    let at = [0, 1].map(|j| text.at[j] + wanted[j].max(-low[j]).min(size[j] - high[j]));
    (width <= size[0] && height <= size[1]).then(|| Text { at, ..text.clone() })
}

/// Moves the labels to the front, and keeps them off the `reserved` parts of the screen. Later ones take
/// precedence. A bold one steps aside; a plain one marks its place, so it is left out if that is taken or cut.
pub(crate) fn arranged(shapes: Vec<Shape>, size: Xy, reserved: &[Rectangle]) -> Vec<Shape> {
    let (mut rest, mut plain, mut bold) = (Vec::with_capacity(shapes.len()), Vec::new(), Vec::new());
    for shape in shapes {
        match shape {
            Shape::Text(text) if text.weight == Weight::Bold => bold.push(text),
            Shape::Text(text) => plain.push(text),
            other => rest.push(other),
        }
    }
    let is_clear = |text: &Text, others: &[Rectangle]| {
        let own = bounds(text);
        !others.iter().any(|other| overlap(&own, other))
    };
    let (mut taken, wanted) = (reserved.to_vec(), plain.iter().map(bounds).collect::<Vec<_>>());
    for text in bold.iter().rev() {
        let places = STEPS_ASIDE.iter().filter_map(|&step| on_screen(text, step, size));
        let mut free = places.filter(|text| is_clear(text, &taken));
        if let Some(text) = free.clone().find(|text| is_clear(text, &wanted)).or_else(|| free.next()) {
            taken.push(bounds(&text));
            rest.push(Shape::Text(text));
        }
    }
    for text in plain.into_iter().rev() {
        let [low, high] = bounds(&text);
        if (0..2).all(|j| low[j] >= 0.0 && high[j] <= size[j]) && is_clear(&text, &taken) {
            taken.push([low, high]);
            rest.push(Shape::Text(text));
        }
    }
    rest
}
