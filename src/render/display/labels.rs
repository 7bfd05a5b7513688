//! Keeps labels legible: over all else, and off one another.

use super::shape::{Align, Shape, Text, Weight};
use super::xy::Xy;

/// The middle of a label, and half its width and height.
fn extent(text: &Text) -> (Xy, Xy) {
    let half = 0.3 * text.size * text.text.chars().count() as f64 + 1.0;
    let shift = match text.align {
        Align::Start => half,
        Align::Middle => 0.0,
        Align::End => -half,
    };
    ([text.at[0] + shift, text.at[1]], [half, 0.55 * text.size])
}

fn overlap(a: &Text, b: &Text) -> bool {
    let ((here, reach), (there, other_reach)) = (extent(a), extent(b));
    (0..2).all(|j| (here[j] - there[j]).abs() < reach[j] + other_reach[j])
}

/// Moves the labels to the front. A bold one steps aside for plain ones and for those drawn after it.
pub(crate) fn arranged(shapes: Vec<Shape>) -> Vec<Shape> {
    let (mut rest, mut placed, mut names) = (Vec::with_capacity(shapes.len()), Vec::new(), Vec::new());
    for shape in shapes {
        match shape {
            Shape::Text(text) if text.weight == Weight::Bold => names.push(text),
            Shape::Text(text) => placed.push(text),
            other => rest.push(other),
        }
    }
    for mut name in names.into_iter().rev() {
        let [x, y] = name.at;
        for [right, down] in [[0.0, 0.0], [0.0, -1.2], [0.0, 1.2], [-1.6, 0.0], [1.6, 0.0], [0.0, 0.0]] {
            name.at = [x + right * name.size, y + down * name.size];
            if !placed.iter().any(|other| overlap(&name, other)) {
                break;
            }
        }
        placed.push(name);
    }
    rest.extend(placed.into_iter().map(Shape::Text));
    rest
}
