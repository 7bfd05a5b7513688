//! Evaluates the cells of a batch, one in each lane of a vector, and applies the rules to them.

use std::sync::Arc;

use fearless_simd::SimdFrom;
use serde::{Deserialize, Serialize};

use super::batch::{Batch, Examined, ExaminedCell, Group, Groups, Location, UnprunedCell};
use crate::alpha::Evaluation;
use crate::count::paper::rules::{Comparisons, Mesh, PointDecision, Rules};
use crate::count::paper::snapshot::PointClass;
use crate::numeric::{InstructionSet, LANES, Real, Vector};
use crate::poly::MAX_COORDINATES;
use crate::sphere::cube;

/// What the batches of one level have in common, beside the rules.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LevelSetting {
    pub level: u32,
    /// Those of the saturated components, in the graph's order.
    pub basins: Vec<Basin>,
    /// Whether pruned cells are listed too, for a snapshot.
    pub lists_pruned: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Basin {
    /// The component's index in the graph.
    pub component: u32,
    pub centre: Vec<f64>,
    pub radius: f64,
}

/// Examines the batches of one level.
pub struct Examiner {
    pub rules: Arc<Rules>,
    pub setting: LevelSetting,
    mesh: Mesh,
    instruction_set: InstructionSet,
}

/// A set of lanes, with a bit for each.
type LaneSet = u64;

#[inline(always)]
fn has(set: LaneSet, lane: usize) -> bool {
    set >> lane & 1 == 1
}

#[inline(always)]
fn members(mut set: LaneSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (set != 0).then_some(set.trailing_zeros() as usize % LANES)?;
        set &= set - 1;
        Some(lane)
    })
}

/// The class of the point in each lane.
#[derive(Clone, Copy)]
struct Classes {
    vertices: LaneSet,
    failing: LaneSet,
}

impl Classes {
    #[inline(always)]
    fn new<V: Real>(comparisons: &Comparisons<V>) -> Self {
        let vertices = V::bitmask(comparisons.is_vertex);
        Self { vertices, failing: !vertices & !V::bitmask(comparisons.is_large) }
    }

    #[inline(always)]
    fn of(self, lane: usize) -> PointClass {
        PointClass::of(has(self.vertices, lane), !has(self.failing, lane))
    }
}

impl Examiner {
    pub fn new(rules: Arc<Rules>, setting: LevelSetting, instruction_set: InstructionSet) -> Self {
        Self { mesh: rules.mesh(setting.level), rules, setting, instruction_set }
    }

    pub fn examine(&self, batch: &Batch) -> Examined {
        match self.instruction_set {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2(simd) => self.examine_with(Vector::simd_from(simd, 0.0), batch),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512(simd) => self.examine_with(Vector::simd_from(simd, 0.0), batch),
            #[cfg(target_arch = "aarch64")]
            InstructionSet::Neon(simd) => self.examine_with(Vector::simd_from(simd, 0.0), batch),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            InstructionSet::Simd128(simd) => self.examine_with(Vector::simd_from(simd, 0.0), batch),
            // Few machines have SSE2 alone, and each set of vectors adds much to the time of a build.
            #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
            _ => self.examine_with(0.0, batch),
        }
    }

    fn examine_with<V: Real>(&self, zero: V, batch: &Batch) -> Examined {
        let n = self.rules.system.dimension();
        let (mut groups, mut examined) = (Groups::new(batch, n, self.mesh.eta), Examined::default());
        // About one cell in 2ⁿ stays open, where the grid closes in on a zero.
        let parents = batch.parents.len() / (n + 1);
        examined.cells.reserve(parents * if self.setting.lists_pruned { batch.parts.len() } else { 2 });
        let mut points = [[zero; MAX_COORDINATES]; 2];
        zero.vectorize(
            #[inline(always)]
            || {
                while let Some(group) = groups.next(V::LEN) {
                    self.examine_group(group, &mut points, &mut examined);
                }
            },
        );
        examined
    }

    /// `points` is room for the corners y and for x = φ(y).
    #[inline(always)]
    fn examine_group<V: Real>(
        &self,
        group: &Group,
        [y, x]: &mut [[V; MAX_COORDINATES]; 2],
        examined: &mut Examined,
    ) {
        let (rules, mesh) = (&*self.rules, &self.mesh);
        let (y, x) = (&mut y[..=rules.system.dimension()], &mut x[..=rules.system.dimension()]);
        for (y, row) in y.iter_mut().zip(&group.corners) {
            *y = y.load(row);
        }
        let radius = cube::cell_cap(y, mesh.eta, x);
        let bounds = rules.cell_bounds(x, radius);
        let known = rules.cell_guarantees(&bounds, mesh);
        let double = rules.compare_double(bounds.centre, mesh);
        let own = if rules.is_emulated() { rules.emulate_lanes(y, mesh) } else { double };

        let used: LaneSet = (1 << group.len) - 1;
        let owned = used & V::bitmask(cube::owns_corner(y));
        let (classes, reference) = (Classes::new(&own), Classes::new(&double));
        let differing = (classes.vertices ^ reference.vertices) | (classes.failing ^ reference.failing);
        let with_antipodes = |set: LaneSet| 2 * u64::from((set & owned).count_ones());
        examined.counts.evaluated += with_antipodes(owned);
        examined.counts.failing += with_antipodes(classes.failing);
        examined.counts.differing += with_antipodes(differing);

        let Evaluation { residual, sigma_min } = own.evaluation;
        let least = examined.worst.map_or(f64::INFINITY, |(_, least)| least);
        for lane in members(owned & !classes.vertices & V::bitmask(residual.is_below(residual.all(least)))) {
            if examined.worst.is_none_or(|(_, least)| residual.lane(lane) < least) {
                examined.worst = Some((group.indices[lane], residual.lane(lane)));
            }
        }

        let unpruned = used & !V::bitmask(known.no_vertex & known.all_pass);
        let may_be_interior = unpruned & V::bitmask(!known.no_vertex & known.above_rounding);
        let locations = self.locate(x, radius + mesh.separation * rules.slack, may_be_interior);
        let (all_vertices, all_pass) = (V::bitmask(known.all_vertices), V::bitmask(known.all_pass));
        for lane in members(if self.setting.lists_pruned { unpruned | owned } else { unpruned }) {
            examined.cells.push(ExaminedCell {
                index: group.indices[lane],
                decision: has(owned, lane).then_some(PointDecision {
                    class: classes.of(lane),
                    reference: reference.of(lane),
                    evaluation: Evaluation { residual: residual.lane(lane), sigma_min: sigma_min.lane(lane) },
                }),
                unpruned: has(unpruned, lane).then_some(UnprunedCell {
                    all_vertices: has(all_vertices, lane),
                    all_pass: has(all_pass, lane),
                    residual_near_zero: (bounds.best.residual.lane(lane) == 0.0)
                        .then_some(bounds.centre.residual.lane(lane)),
                    location: has(may_be_interior, lane).then_some(locations[lane]),
                }),
            });
        }
    }

    /// For some lanes, the first basin that holds the cap of this radius about x or −x. These are the
    /// comparisons of [`Cap::holds_either`](crate::sphere::Cap::holds_either).
    #[inline(always)]
    fn locate<V: Real>(&self, x: &[V], radius: V, mut lanes: LaneSet) -> [Location; LANES] {
        let mut locations = [Location::Outside; LANES];
        for basin in &self.setting.basins {
            if lanes == 0 {
                break;
            }
            let (mut minus, mut plus) = (radius.all(0.0), radius.all(0.0));
            for (&x, &centre) in x.iter().zip(&basin.centre) {
                minus = minus + (x - centre) * (x - centre);
                plus = plus + (x + centre) * (x + centre);
            }
            let (chord, room) = (minus.at_most(plus).sqrt(), radius.all(basin.radius) - radius);
            let near = lanes & V::bitmask(chord.is_at_most(room));
            let inside = V::bitmask((chord * (chord * chord + 1.0)).is_at_most(room));
            for lane in members(near) {
                locations[lane] =
                    if has(inside, lane) { Location::Inside(basin.component) } else { Location::Borderline };
            }
            lanes &= !near;
        }
        locations
    }
}
