//! Test (i): vertices of different components are far apart.

use super::graph::{Component, Graph};
use super::rules::{Mesh, Rules};
use super::snapshot::{Separation, VertexPair};
use crate::sphere::{Point, chord, dot};

/// Two components, the second taken on the side `sign`. It can be the antipode of the first.
#[derive(Clone, Copy)]
struct ComponentPair<'a> {
    first: &'a Component,
    second: &'a Component,
    sign: f64,
}

impl ComponentPair<'_> {
    /// A lower bound on the chord between their stored vertices.
    fn gap(&self) -> f64 {
        chord(&self.first.centre, self.sign, &self.second.centre) - self.first.extent - self.second.extent
    }

    /// A vertex of each, with no claim that they are the closest.
    fn pair(&self, x: Point, y: Point, rules: &Rules) -> VertexPair {
        let y = if self.sign < 0.0 { -y } else { y };
        VertexPair {
            points: [x, y].map(|point| Point::unit(&point).to_vec()),
            components: [self.first.id, self.second.id],
            distance: rules.distance(&x, &y),
            approximate: true,
        }
    }

    /// A close pair, by taking the nearest vertex of each component in turn.
    fn close_pair(&self, rules: &Rules) -> VertexPair {
        let nearest = |component: &Component, to: &[f64]| {
            let points = component.stored.iter().map(|vertex| (chord(&vertex.point, self.sign, to), vertex));
            points.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a component has a vertex").1.point
        };
        let y = nearest(self.second, &nearest(self.first, &self.second.centre));
        let single = self.first.vertices == 1 && self.second.vertices == 1;
        VertexPair { approximate: !single, ..self.pair(nearest(self.first, &y), y, rules) }
    }

    /// A pair at most `threshold` apart, if there is one.
    fn pair_within(&self, threshold: f64, rules: &Rules) -> Option<VertexPair> {
        let bound = threshold * rules.slack;
        let facing = |component: &Component, other: &Component| -> Vec<Point> {
            let points = component.stored.iter().map(|vertex| vertex.point);
            points.filter(|x| chord(x, self.sign, &other.centre) - other.extent <= bound).collect()
        };
        let seconds = facing(self.second, self.first);
        facing(self.first, self.second).into_iter().find_map(|x| {
            let near = seconds.iter().filter(|y| chord(&x, self.sign, y) <= bound);
            near.map(|&y| self.pair(x, y, rules)).find(|pair| pair.distance <= threshold)
        })
    }
}

/// Every two components of the whole sphere, up to symmetry.
fn component_pairs(graph: &Graph) -> impl Iterator<Item = ComponentPair<'_>> {
    graph.components.iter().enumerate().flat_map(|(index, first)| {
        let others = graph.components[..index].iter().flat_map(move |second| {
            let nearer = dot(&first.centre, &second.centre).signum();
            [nearer, -nearer].map(|sign| ComponentPair { first, second, sign })
        });
        others.chain([ComponentPair { first, second: first, sign: -1.0 }])
    })
}

/// Interior vertices are not stored, and need not be: they are further than the threshold from the
/// edge of their basin.
pub(super) fn test_i(graph: &Graph, rules: &Rules, mesh: &Mesh) -> Separation {
    let threshold = mesh.separation;
    let nearest = component_pairs(graph)
        .map(|components| (components.gap(), components))
        .min_by(|a, b| a.0.total_cmp(&b.0));
    let mut closest = nearest.map(|(_, components)| components.close_pair(rules));
    if closest.as_ref().is_some_and(|pair| pair.distance > threshold) {
        let mut doubtful =
            component_pairs(graph).filter(|components| components.gap() <= threshold * rules.slack);
        closest = doubtful.find_map(|components| components.pair_within(threshold, rules)).or(closest);
    }
    Separation { passed: closest.as_ref().is_none_or(|pair| pair.distance > threshold), threshold, closest }
}
