//! What the page draws of one level.
//!
//! Long lists are flat arrays, n + 1 numbers to a point. They hold **one of each antipodal pair**:
//! draw x and −x alike. A list is a sample when it is shorter than its `total`.

/// The most points of each [`PointClass`] in a snapshot.
pub(crate) const MAX_POINTS: usize = 6000;
/// The most vertices in a snapshot, shared evenly among the components; each has one at least.
pub(crate) const MAX_VERTICES: usize = 6000;
/// The most boxes of the open region in a snapshot.
pub(crate) const MAX_CELLS: usize = 4000;

/// What a level makes of a grid point. As a `u32`, this is an entry of [`Points::classes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum PointClass {
    /// Not a vertex, and it passes test (ii).
    Passing = 0,
    /// Not a vertex, and it does not pass test (ii).
    Failing = 1,
    /// It passes the α test.
    Vertex = 2,
}

/// Classified grid points.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Points {
    /// Unit vectors.
    pub coordinates: Vec<f64>,
    /// The radius of each point's exclusion ball (Lemma 3.1).
    pub exclusion_radii: Vec<f64>,
    /// The radius of a vertex's ball, as in [`Vertices::radii`]; 0 for other points.
    pub ball_radii: Vec<f64>,
    /// Each point's [`PointClass`].
    pub classes: Vec<u32>,
    /// Each point's class in the 53-bit run. Empty at 53 bits.
    pub reference_classes: Vec<u32>,
    /// How many points these were drawn from.
    pub total: u64,
}

/// Vertices in an order of merging: a component's first vertex starts it, and later ones join it.
/// The components take turns.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Vertices {
    /// Unit vectors, each on the same side of the sphere as its component's `zero`.
    pub coordinates: Vec<f64>,
    /// σβ̄, or (3/2)σβ̄ for `Count_Roots_2`. It is 0 at a zero.
    pub radii: Vec<f64>,
    /// Each vertex's [`ComponentSnapshot::id`].
    pub components: Vec<u32>,
    /// How many vertices these were drawn from.
    pub total: u64,
}

/// Boxes on the faces of the cube ‖y‖∞ = 1, which y / ‖y‖ carries to the sphere. Some coordinate
/// of each has `lower = upper = 1`; a box on an edge of the cube has more than one such.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Boxes {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

/// A component of the graph, and its antipode.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ComponentSnapshot {
    /// From 0 in order of appearance, and the same at every later level.
    pub id: u32,
    /// The vertex with the smallest ball.
    pub approximate_zero: Vec<f64>,
    /// Where Newton's method takes that vertex in double precision, or the vertex if `spurious`.
    pub zero: Vec<f64>,
    /// Its balls lie within this angle of `zero`.
    pub extent: f64,
    /// Its vertices, without those of the antipode; a lower bound once a level's count is unknown.
    pub vertices: u64,
    /// Rounding made it: it has no simple zero, or has that of an earlier component.
    pub spurious: bool,
}

/// The closest vertices of different components. A component's antipode is another component.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct VertexPair {
    pub points: [Vec<f64>; 2],
    /// Their [`ComponentSnapshot::id`]s.
    pub components: [u32; 2],
    pub distance: f64,
    /// A slightly closer pair may exist, though none that changes the outcome of test (i).
    pub approximate: bool,
}

/// Test (i): vertices of different components are more than `threshold` apart.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Separation {
    pub passed: bool,
    pub threshold: f64,
    /// `None` when there are not two components.
    pub closest: Option<VertexPair>,
}

/// Test (ii): ‖f(x)‖∞ exceeds `threshold` at each grid point that is not a vertex.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Exclusion {
    pub passed: bool,
    pub threshold: f64,
    /// The points that do not pass, on the whole sphere.
    pub failing: u64,
    /// Of the evaluated points that are not vertices, the one with the least ‖f(x)‖∞, and that value.
    pub worst: Option<(Vec<f64>, f64)>,
}

/// A cap around a cluster of cells that may hold a zero which no component accounts for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct UnresolvedCap {
    /// Where ‖f‖∞ is least.
    pub point: Vec<f64>,
    pub radius: f64,
}

/// One level. Its lists are bounded, so that a repaint costs about the same whatever the size of the grid.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct LevelSnapshot {
    /// The k of the mesh η = 2⁻ᵏ.
    pub level: u32,
    /// The grid points evaluated. The others lie in cells pruned at earlier levels or, once vertices
    /// are past their budget, in cells that hold only vertices.
    pub points: Points,
    pub vertices: Vertices,
    pub components: Vec<ComponentSnapshot>,
    /// Where a zero may still be: about each point at which ‖f‖∞ is at most the threshold of test (ii), the
    /// part of the cube that is nearest to it. Never a sample, and within that of the level before.
    pub open: Boxes,
    pub separation: Separation,
    pub exclusion: Exclusion,
    pub unresolved: Vec<UnresolvedCap>,
    /// Grid points of the whole sphere that the 53-bit run classes differently.
    pub differing: u64,
}

impl LevelSnapshot {
    /// n + 1, or 1 if no point was evaluated.
    pub fn coordinates(&self) -> usize {
        self.points.coordinates.len().checked_div(self.points.classes.len()).unwrap_or(1)
    }

    pub fn halts(&self) -> bool {
        self.separation.passed && self.exclusion.passed
    }

    /// Whether some list leaves points out.
    pub fn is_sample(&self) -> bool {
        (self.points.classes.len() as u64) < self.points.total
            || (self.vertices.radii.len() as u64) < self.vertices.total
    }
}
