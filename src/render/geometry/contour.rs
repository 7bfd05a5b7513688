//! Level sets, by marching squares on a lattice of pixels.

use super::{V3, View};
use crate::render::display::{Xy, plane_distance};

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

    /// The lines on which a function, given at each node, changes sign.
    pub fn zero_set(&self, view: &View, value: impl Fn(usize) -> f64) -> Vec<Polyline> {
        // Edge 2k runs right from node k, and edge 2k + 1 down. Each line keeps the positive side on
        // one hand, so an edge has at most one successor.
        const NONE: u32 = u32::MAX;
        let (columns, count) = (self.columns, self.nodes.len());
        let (mut next, mut links) = (vec![NONE; 2 * count], Vec::new());
        let mut is_entered = vec![false; 2 * count];
        for k in (0..count - columns).filter(|k| k % columns + 1 < columns) {
            let corners = [k, k + 1, k + columns + 1, k + columns];
            let values = corners.map(&value);
            let positive = values.map(|value| value > 0.0);
            if positive == [positive[0]; 4] || corners.iter().any(|&corner| self.nodes[corner].is_none()) {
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
