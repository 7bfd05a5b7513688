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

    /// The nodes of the square whose top left node is k, clockwise.
    fn corners(&self, k: usize) -> [usize; 4] {
        [k, k + 1, k + self.columns + 1, k + self.columns]
    }

    /// The top left node of each square.
    fn squares(&self) -> impl Iterator<Item = usize> + use<> {
        let (columns, rows) = (self.columns, self.nodes.len() / self.columns);
        (0..rows - 1).flat_map(move |row| row * columns..(row + 1) * columns - 1)
    }

    /// The squares near a zero of a function in which it is far from linear, as it is where two branches of
    /// its curve meet. Marching squares would cut the corners there. They are in order; of too many, the
    /// `most` that are most bent.
    pub fn bent_squares(&self, most: usize, value: impl Fn(usize) -> f64) -> Vec<usize> {
        let (columns, count) = (self.columns, self.nodes.len());
        let with_straightness = |k: usize| {
            let [a, b, c, d] = self.corners(k).map(&value);
            let (slope, least) =
                ((a - c).abs().max((b - d).abs()), a.abs().min(b.abs()).min(c.abs()).min(d.abs()));
            // The second differences need the nodes around the square.
            if k < columns || k + 2 * columns + 1 >= count || !(1..columns - 2).contains(&(k % columns)) {
                return None;
            }
            let across = value(k - 1) - a - b + value(k + 2);
            let down = value(k - columns) - a - d + value(k + 2 * columns);
            let bend = (0.5 * across.abs()).max(0.5 * down.abs()).max((a - b + c - d).abs());
            let mut around = [k - 1, k + 2, k - columns, k + 2 * columns].into_iter().chain(self.corners(k));
            let is_bent = least <= slope + bend && slope < STRAIGHT * bend;
            (is_bent && around.all(|node| self.nodes[node].is_some())).then(|| (k, slope / bend))
        };
        let mut bent: Vec<(usize, f64)> = self.squares().filter_map(with_straightness).collect();
        bent.order_by(|a, b| a.1.total_cmp(&b.1));
        let mut squares: Vec<usize> = bent.into_iter().take(most).map(|(k, _)| k).collect();
        squares.order();
        squares
    }

    /// A finer lattice on one square, with `parts` squares to a side.
    pub fn subdivided(&self, square: usize, parts: usize) -> Self {
        let [a, b, c, d] = self.corners(square).map(|node| self.nodes[node].unwrap_or_else(V3::x));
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
        // Edge 2k runs right from node k, and edge 2k + 1 down. Each line keeps the positive side on
        // one hand, so an edge has at most one successor.
        const NONE: u32 = u32::MAX;
        let (columns, count) = (self.columns, self.nodes.len());
        let (mut next, mut links) = (vec![NONE; 2 * count], Vec::new());
        let mut is_entered = vec![false; 2 * count];
        for k in self.squares() {
            let corners = self.corners(k);
            let values = corners.map(&value);
            let positive = values.map(|value| value > 0.0);
            if positive == [positive[0]; 4]
                || corners.iter().any(|&corner| self.nodes[corner].is_none())
                || squares.binary_search(&k).is_ok()
            {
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
        let crossing = |edge: usize| {
            let (a, b) = (edge / 2, edge / 2 + if edge.is_multiple_of(2) { 1 } else { columns });
            let [from, to] = [a, b].map(|node| self.nodes[node].unwrap_or_else(V3::x));
            view.slice.embed(&from.lerp(&to, value(a) / (value(a) - value(b))).normalize())
        };
        let mut polylines = Vec::new();
        let open_ends = links.iter().filter(|&&edge| !is_entered[edge]);
        for &start in open_ends.chain(&links) {
            let (mut polyline, mut edge) = (Polyline::new(), start);
            while next[edge] != NONE {
                polyline.extend_from_slice(&crossing(edge));
                edge = std::mem::replace(&mut next[edge], NONE) as usize;
            }
            if !polyline.is_empty() {
                polyline.extend_from_slice(&crossing(edge));
                polylines.push(polyline);
            }
        }
        polylines
    }
}
