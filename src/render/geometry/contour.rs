//! Level sets, by marching squares on a lattice of pixels.

use super::{V3, View};
use crate::render::display::{Xy, plane_distance};
use crate::sorting::Sorting;

/// Where a function's first difference is this many times its second, a chord strays from its curve by about
/// a thirtieth of a square.
const STRAIGHT: f64 = 4.0;

/// A line on Sⁿ: points one after another.
pub(crate) type Polyline = Vec<f64>;

/// The points of the slice at every `step`th pixel, row by row, a little beyond the screen.
pub(crate) struct Lattice {
    pub columns: usize,
    /// `None` well off the sphere; just off it, the nearest point of the rim.
    pub nodes: Vec<Option<V3>>,
}

impl Lattice {
    pub fn shape(view: &View, step: f64) -> [usize; 2] {
        view.size.map(|side| (side / step).ceil() as usize + 1)
    }

    pub fn pixel(columns: usize, step: f64, index: usize) -> Xy {
        [(index % columns) as f64 * step, (index / columns) as f64 * step]
    }

    pub fn new(view: &View, step: f64) -> Self {
        let [columns, rows] = Self::shape(view, step);
        let reach = view.horizon + 1.5 * step / view.scale;
        let node = |index: usize| {
            let plane = view.plane_at(Self::pixel(columns, step, index));
            (view.is_circle() || plane_distance(plane, [0.0; 2]) <= reach).then(|| view.lift(plane))
        };
        Self { columns, nodes: (0..columns * rows).map(node).collect() }
    }

    /// The squares near a zero of a function in which it is far from linear, as it is where two branches of
    /// its curve meet. Marching squares would cut the corners there. They are in order; of too many, the
    /// `most` that are most bent.
    pub fn bent_squares(&self, most: usize, value: impl Fn(usize) -> f64) -> Vec<usize> {
        let (columns, count) = (self.columns, self.nodes.len());
        let with_straightness = |k: usize| {
            let [a, b, c, d] = corners(columns, k).map(&value);
            let (slope, least) =
                ((a - c).abs().max((b - d).abs()), a.abs().min(b.abs()).min(c.abs()).min(d.abs()));
            // The second differences need the nodes around the square.
            if k < columns || k + 2 * columns + 1 >= count || !(1..columns - 2).contains(&(k % columns)) {
                return None;
            }
            let across = value(k - 1) - a - b + value(k + 2);
            let down = value(k - columns) - a - d + value(k + 2 * columns);
            let bend = (0.5 * across.abs()).max(0.5 * down.abs()).max((a - b + c - d).abs());
            let mut around =
                [k - 1, k + 2, k - columns, k + 2 * columns].into_iter().chain(corners(columns, k));
            let is_bent = least <= slope + bend && slope < STRAIGHT * bend;
            (is_bent && around.all(|node| self.nodes[node].is_some())).then(|| (k, slope / bend))
        };
        let mut bent: Vec<(usize, f64)> = squares(columns, count).filter_map(with_straightness).collect();
        bent.order_by(|a, b| a.1.total_cmp(&b.1));
        let mut squares: Vec<usize> = bent.into_iter().take(most).map(|(k, _)| k).collect();
        squares.order();
        squares
    }

    /// A finer lattice on one square, with `parts` squares to a side.
    pub fn subdivided(&self, square: usize, parts: usize) -> Self {
        let [a, b, c, d] = corners(self.columns, square).map(|node| self.nodes[node].unwrap_or_else(V3::x));
        let node = |index: usize| {
            let [x, y] = Self::pixel(parts + 1, 1.0 / parts as f64, index);
            Some(a.lerp(&b, x).lerp(&d.lerp(&c, x), y).normalize())
        };
        Self { columns: parts + 1, nodes: (0..(parts + 1).pow(2)).map(node).collect() }
    }

    /// The lines on which a function, given at each node, changes sign.
    pub fn zero_set(&self, view: &View, value: impl Fn(usize) -> f64) -> Vec<Polyline> {
        self.zero_set_outside(&[], view, value)
    }

    /// The same, outside some squares, which are in order.
    pub fn zero_set_outside(
        &self,
        squares: &[usize],
        view: &View,
        value: impl Fn(usize) -> f64,
    ) -> Vec<Polyline> {
        let values: Vec<f64> = (0..self.nodes.len()).map(value).collect();
        let is_open = |corners: [usize; 4]| {
            corners.iter().all(|&node| self.nodes[node].is_some())
                && squares.binary_search(&corners[0]).is_err()
        };
        let line = |edges: Vec<[usize; 2]>| {
            let mut polyline = Polyline::new();
            for [a, b] in edges {
                let [from, to] = [a, b].map(|node| self.nodes[node].unwrap_or_else(V3::x));
                let crossing = from.lerp(&to, values[a] / (values[a] - values[b])).normalize();
                polyline.extend_from_slice(&view.slice.embed(&crossing));
            }
            polyline
        };
        crossed_edges(self.columns, &values, &is_open).into_iter().map(line).collect()
    }
}

/// The nodes of the square whose top left node is k, clockwise.
fn corners(columns: usize, k: usize) -> [usize; 4] {
    [k, k + 1, k + columns + 1, k + columns]
}

/// The top left node of each square, of a lattice with `count` nodes.
fn squares(columns: usize, count: usize) -> impl Iterator<Item = usize> {
    (0..count / columns - 1).flat_map(move |row| row * columns..(row + 1) * columns - 1)
}

/// For each line on which the values of a lattice change sign, the edges that it crosses, each as two nodes.
/// It runs only through the squares that are open, and keeps the positive side on one hand.
pub(crate) fn crossed_edges(
    columns: usize,
    values: &[f64],
    is_open: &dyn Fn([usize; 4]) -> bool,
) -> Vec<Vec<[usize; 2]>> {
    // Edge 2k runs right from node k, and edge 2k + 1 down. An edge has at most one successor.
    const NONE: u32 = u32::MAX;
    let (mut next, mut links) = (vec![NONE; 2 * values.len()], Vec::new());
    let mut is_entered = vec![false; 2 * values.len()];
    for k in squares(columns, values.len()) {
        let values = corners(columns, k).map(|node| values[node]);
        let positive = values.map(|value| value > 0.0);
        if positive == [positive[0]; 4] || !is_open(corners(columns, k)) {
            continue;
        }
        let edges = [2 * k, 2 * k + 3, 2 * (k + columns), 2 * k + 1];
        // At a saddle, the sign in the middle decides which corners are joined.
        let order = if values.iter().sum::<f64>() > 0.0 { [1, 2, 3] } else { [3, 2, 1] };
        for side in (0..4).filter(|&side| positive[side] && !positive[(side + 1) % 4]) {
            let rises = |other: &usize| !positive[*other] && positive[(other + 1) % 4];
            if let Some(exit) = order.map(|turn| (side + turn) % 4).into_iter().find(rises) {
                next[edges[side]] = edges[exit] as u32;
                is_entered[edges[exit]] = true;
                links.push(edges[side]);
            }
        }
    }
    let nodes = |edge: usize| [edge / 2, edge / 2 + if edge.is_multiple_of(2) { 1 } else { columns }];
    let mut lines = Vec::new();
    let open_ends = links.iter().filter(|&&edge| !is_entered[edge]);
    for &start in open_ends.chain(&links) {
        let (mut line, mut edge) = (Vec::new(), start);
        while next[edge] != NONE {
            line.push(nodes(edge));
            edge = std::mem::replace(&mut next[edge], NONE) as usize;
        }
        if !line.is_empty() {
            line.push(nodes(edge));
            lines.push(line);
        }
    }
    lines
}
