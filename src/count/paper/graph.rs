//! The graph G_η and its connected components, one of each antipodal pair.
//!
//! Each grid holds the one before, and neither the α test nor the edges depend on η. So the graph
//! only grows, and each level adds just its new vertices.

use super::parallel::examiner::Basin;
use super::rules::{Rules, Vertex};
use crate::poly::MAX_COORDINATES;
use crate::sphere::{Cap, Point, chord, ray_chord};

/// Counts stop here, so that JavaScript reads them and their doubles exactly.
pub(super) const UNCOUNTABLE: u64 = 1 << 51;

// Work is counted in multiplications, roughly. It only decides where a step ends.
/// The work of a distance between two rays, for each coordinate.
pub(super) const DISTANCE_WORK: usize = 4;
/// The work of moving one stored vertex into another component.
const MERGE_WORK: usize = 16;
/// Finding a new component's zero and basin costs about this many evaluations of the system.
const NEW_COMPONENT_EVALUATIONS: usize = 12;

/// A connected component. Invariant: once it is in a [`Graph`], `stored` is not empty.
#[derive(Debug)]
pub(super) struct Component {
    pub id: u32,
    /// Its zero or, when it has no `basin`, its first vertex.
    pub centre: Point,
    /// Newton's method takes every point of this cap to the zero. Only a short arithmetic leaves none.
    pub basin: Option<Cap>,
    /// On the side of `centre`: every vertex, except interior ones (see [`Graph::enclosing_component`]).
    pub stored: Vec<Vertex>,
    /// The stored balls lie within this distance of `centre`.
    pub extent: f64,
    pub vertices: u64,
    /// The grid points of this level in cells that hold only vertices, by the cells' dimension.
    solid: [u64; MAX_COORDINATES],
    /// Whether enough vertices are stored to draw it, so that interior ones are only counted.
    is_saturated: bool,
}

impl Component {
    /// The component that a vertex starts, with nothing stored yet.
    fn new(vertex: &Vertex, id: u32, rules: &Rules) -> Self {
        let start = Point::unit(&vertex.point);
        let basin = [rules.system.polish(&start), start]
            .iter()
            .find_map(|x| rules.system.gamma_theorem(x))
            .filter(|basin| chord(&basin.centre, 1.0, &start) <= basin.radius);
        Self {
            id,
            centre: basin.map_or(start, |basin| basin.centre),
            basin,
            stored: Vec::new(),
            extent: 0.0,
            vertices: 0,
            solid: [0; MAX_COORDINATES],
            is_saturated: false,
        }
    }

    fn store(&mut self, vertex: Vertex) {
        let point = vertex.point.facing(&self.centre);
        self.extent = self.extent.max(chord(&point, 1.0, &self.centre) + vertex.reach);
        self.stored.push(Vertex { point, ..vertex });
    }

    /// Whether an edge joins the vertex to this component. By Lemma 5.2 the balls of a component all
    /// hold its zero, so only in a short arithmetic does the search pass the first.
    fn meets(&self, vertex: &Vertex, rules: &Rules, work: &mut usize) -> bool {
        let near =
            |x: &[f64], reach: f64| ray_chord(x, &vertex.point) <= (reach + vertex.reach) * rules.slack;
        near(&self.centre, self.extent)
            && self.stored.iter().any(|other| {
                *work += DISTANCE_WORK * vertex.point.len();
                near(&other.point, other.reach) && rules.edge(vertex, other)
            })
    }

    fn absorb(&mut self, other: Self) {
        self.vertices += other.vertices;
        self.solid.iter_mut().zip(other.solid).for_each(|(own, more)| *own += more);
        if self.basin.is_none() && other.basin.is_some() {
            (self.basin, self.centre, self.extent) = (other.basin, other.centre, 0.0);
            std::mem::take(&mut self.stored).into_iter().for_each(|vertex| self.store(vertex));
        }
        other.stored.into_iter().for_each(|vertex| self.store(vertex));
    }

    /// Counts an interior vertex without storing it.
    pub fn count_vertex(&mut self) {
        self.vertices += 1;
    }

    /// Takes over an interior cell whose points are all vertices, at every level to come.
    pub fn count_solid_cell(&mut self, dimension: usize) {
        self.solid[dimension] += 1;
    }
}

#[derive(Debug, Default)]
pub(super) struct Graph {
    pub components: Vec<Component>,
    next_id: u32,
    /// The vertices stored in all components.
    stored: usize,
    /// Whether two components have joined at this level, so that [`Graph::saturated_basins`] is out of date.
    pub has_joined: bool,
}

impl Graph {
    /// The paper's r: the components on the whole sphere.
    pub fn component_count(&self) -> usize {
        2 * self.components.len()
    }

    /// The vertices, without their antipodes.
    pub fn vertex_count(&self) -> u64 {
        self.components.iter().fold(0, |sum, component| (sum + component.vertices).min(UNCOUNTABLE))
    }

    pub fn bytes(&self) -> usize {
        2 * self.stored * size_of::<Vertex>()
    }

    /// Adds a vertex and its edges, and returns roughly the multiplications that took.
    pub fn add(&mut self, vertex: Vertex, rules: &Rules) -> usize {
        let mut work = DISTANCE_WORK * vertex.point.len() * self.components.len();
        let (mut target, mut next) = (None::<usize>, 0);
        while next < self.components.len() {
            if self.components[next].meets(&vertex, rules, &mut work) {
                if let Some(target) = target {
                    let joined = self.components.remove(next);
                    work += MERGE_WORK * joined.stored.len();
                    self.components[target].absorb(joined);
                    self.has_joined = true;
                    continue;
                }
                target = Some(next);
            }
            next += 1;
        }
        let target = target.unwrap_or_else(|| {
            self.components.push(Component::new(&vertex, self.next_id, rules));
            self.next_id += 1;
            work += NEW_COMPONENT_EVALUATIONS * rules.system.cost();
            self.components.len() - 1
        });
        self.components[target].store(vertex);
        self.components[target].count_vertex();
        self.stored += 1;
        work
    }

    /// The index of a saturated component whose basin holds the cap, which is then *interior*. A vertex there
    /// belongs to it, and no vertex of another component lies there, since Newton's method takes that to
    /// another zero.
    pub fn enclosing_component(&self, cap: &Cap) -> Option<usize> {
        (self.components.iter()).position(|component| {
            component.is_saturated && component.basin.is_some_and(|basin| basin.holds_either(cap))
        })
    }

    /// The basins in which [`Graph::enclosing_component`] looks.
    pub fn saturated_basins(&self) -> Vec<Basin> {
        let basins = (0..).zip(&self.components).filter_map(|(index, component)| {
            let Cap { centre, radius } = component.basin.filter(|_| component.is_saturated)?;
            Some(Basin { component: index, centre: centre.to_vec(), radius })
        });
        basins.collect()
    }

    /// Whether the only zero that the cap can hold is that of a component.
    pub fn accounts_for(&self, cap: &Cap) -> bool {
        self.components.iter().filter_map(|component| component.basin).any(|basin| basin.holds_either(cap))
    }

    /// Whether rounding made the component: it has no simple zero, or has that of an earlier one.
    pub fn is_spurious(&self, index: usize) -> bool {
        let component = &self.components[index];
        let zero = Cap { centre: component.centre, radius: 0.0 };
        let mut earlier = self.components[..index].iter().filter_map(|other| other.basin);
        component.basin.is_none() || earlier.any(|basin| basin.holds_either(&zero))
    }

    /// Counts the vertices that solid cells gain. Components share `storage` vertices evenly.
    pub fn halve_mesh(&mut self, storage: usize) {
        self.has_joined = false;
        let share = storage / self.components.len().max(1);
        for component in &mut self.components {
            component.is_saturated = component.stored.len() > share;
            for (dimension, points) in component.solid.iter_mut().enumerate() {
                let finer = points.saturating_mul(1 << dimension).min(UNCOUNTABLE).max(*points);
                component.vertices = (component.vertices + (finer - *points)).min(UNCOUNTABLE);
                *points = finer;
            }
        }
    }
}
