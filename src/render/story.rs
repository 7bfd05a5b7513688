//! The camera that follows a run.
//!
//! A *shot* is the whole view, or a close-up of one place. Each phase of a run ends on a shot, and the camera
//! passes from the last shot to the next while the phase is played. The shots are:
//!
//! 1. the whole view, while the open region is large;
//! 2. a close-up of the first zero whose vertices merge, and then of the place that holds up the halt;
//! 3. the whole view for the first test (i) that has components to compare, and for the end of a run
//!    that has its answer.

use std::cell::RefCell;

use serde::Serialize;

use super::display::plane_distance;
use super::geometry::{Camera, Slice, Viewpoint};
use super::parameters::{Phase, RenderParameters};
use super::scene::Scene;
use super::scene::landmarks::{SAME_ZERO, candidate_at};
use super::scene::snapshot::Snapshot;
use crate::count::paper::snapshot::LevelSnapshot;
use crate::sorting::Sorting;
use crate::sphere::{Point, cube, ray_distance};

/// A close-up must magnify by this much. Less would leave the whole view before its news is over.
const LEAST_MAGNIFICATION: f64 = 2.8;
/// The radius of a close-up over that of what it shows.
const MARGIN: f64 = 1.1;
/// The part of the open region's radius that is in sight. Its far tips go first, and a screen has corners.
const OPEN_SHARE: f64 = 0.75;
/// A close-up has at least so many meshes to its radius, so that the grid is seen as a grid.
const LEAST_MESHES: f64 = 1.5;
/// It has at most so many, or a long and thin open region would be a hairline.
const MOST_MESHES: f64 = 24.0;
/// With at most so many vertices, a close-up takes in all their balls.
const FEW_VERTICES: u64 = 3;
/// With more, it has this many times their radius, which leaves room for the vertices of later levels.
const GRAPH_MARGIN: f64 = 1.7;
/// An adaptive cell of a larger radius is seen well enough in the whole view.
const VISIBLE_CELL: f64 = 0.02;
/// The levels for which the camera stays on the first zero whose vertices merge.
const MERGING_LEVELS: usize = 2;
/// Adaptive rounds are quick, so a close-up that lasts fewer than these is not worth the passage.
const LEAST_CLOSE_ROUNDS: usize = 4;
/// After so many snapshots the camera rests. It bounds the cost of planning.
const PLANNED_SNAPSHOTS: usize = 60;
/// A place this near the slice is in it.
const IN_SLICE: f64 = 1e-9;

/// Where the camera is at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub(crate) struct Story {
    pub camera: Camera,
    /// The landmark that it is close to.
    pub subject: Option<usize>,
    /// Whether it is close to some place. With no `subject`, that is an open region which holds no landmark.
    pub close: bool,
    /// How far it goes in the whole of this phase, in factors of e of the zoom; 0 if it rests.
    pub travel: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Place {
    point: Point,
    landmark: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shot {
    Whole,
    /// With this radius in sight.
    Close(Place, f64),
}

/// For each snapshot, the shot at the end of each phase.
type Plan = Vec<[Shot; Phase::ALL.len()]>;

/// The plan last made, and the home camera and slice that it was made for. A scene drops it when it changes.
#[derive(Default)]
pub(crate) struct PlanCache(RefCell<Option<(Camera, Slice, Plan)>>);

/// The camera at the moment of `parameters`, whose own camera is the whole view.
pub(crate) fn story(scene: &Scene, parameters: &RenderParameters) -> Story {
    let home = &parameters.viewpoint;
    let slice = Slice::from_flat(scene.coordinates(), &home.slice);
    let mut cache = scene.plan.0.borrow_mut();
    cache.take_if(|(camera, planned, _)| (*camera, *planned) != (home.camera, slice));
    let (.., plan) = cache.get_or_insert_with(|| (home.camera, slice, Planner { scene, home, slice }.plan()));

    let played = Phase::ALL.into_iter().rfind(|&phase| parameters.played(phase) > 0.0);
    let (phase, shots) = (played.unwrap_or(Phase::Grid), plan.as_flattened());
    let step =
        (parameters.snapshot < plan.len()).then(|| parameters.snapshot * Phase::ALL.len() + phase as usize);
    let [from, to] =
        [1, 0].map(|back| step.and_then(|step| step.checked_sub(back)).map_or(Shot::Whole, |k| shots[k]));
    let [start, end] = [from, to].map(|shot| match shot {
        Shot::Whole => home.camera,
        Shot::Close(place, radius) => home.aimed(&place.point, radius).unwrap_or(home.camera),
    });
    let t = parameters.camera_progress(phase);
    let camera = match t {
        0.0 => start,
        _ if t == 1.0 || from == to => end,
        _ => Camera::between(start, end, t),
    };
    let place = match if t < 0.5 { from } else { to } {
        Shot::Whole => None,
        Shot::Close(place, _) => Some(place),
    };
    let widest = Camera::between(start, end, 0.5).zoom.min(start.zoom).min(end.zoom);
    Story {
        camera,
        subject: place.and_then(|place| place.landmark),
        close: place.is_some(),
        travel: if from == to { 0.0 } else { (start.zoom / widest).ln() + (end.zoom / widest).ln() },
    }
}

/// The radius about x of the part of the open region that reaches to it; 0 if none does.
pub(super) fn open_radius(snapshot: &Snapshot, x: &[f64]) -> f64 {
    let caps = snapshot.open_boxes().map(|(lower, upper)| cube::cap_around(lower, upper));
    // A box is no nearer than the first number, and no further than the second.
    let mut spans: Vec<[f64; 2]> = caps
        .map(|cap| [-cap.radius, cap.radius].map(|radius| ray_distance(&cap.centre, x) + radius))
        .collect();
    spans.order_by(|a, b| a[0].total_cmp(&b[0]));
    spans.into_iter().fold(0.0, |reach, [near, far]| if near <= reach { reach.max(far) } else { reach })
}

/// The radius that shows the graph at the zero x, if it has an edge: the vertices, and the balls of a few.
fn graph_radius(level: &LevelSnapshot, x: &[f64]) -> Option<f64> {
    let mut components = level.components.iter().filter(|component| component.vertices > 1);
    let component = components.find(|component| ray_distance(&component.zero, x) < SAME_ZERO)?;
    let vertices = level.vertices.coordinates.chunks(x.len()).zip(&level.vertices.components);
    let own = vertices.filter(|(_, id)| **id == component.id);
    let spread = own.map(|(vertex, _)| ray_distance(vertex, x)).fold(0.0, f64::max);
    Some(MARGIN * if component.vertices <= FEW_VERTICES { component.extent } else { GRAPH_MARGIN * spread })
}

struct Planner<'a> {
    scene: &'a Scene,
    home: &'a Viewpoint,
    slice: Slice,
}

impl Planner<'_> {
    fn plan(&self) -> Plan {
        let snapshots = &self.scene.snapshots;
        let mut plan = match snapshots.first() {
            Some(Snapshot::Level(_)) => self.levels(),
            _ => self.rounds(),
        };
        let resting = plan.last().map_or(Shot::Whole, |shots| shots[Phase::Halt as usize]);
        plan.resize(snapshots.len(), [resting; Phase::ALL.len()]);
        let has_answer = |last: &Snapshot| {
            let index = snapshots.len() - 1;
            last.is_final() || self.scene.is_complete_at(index) || self.scene.is_played_out_at(index)
        };
        if let Some((shots, last)) =
            plan.last_mut().zip(snapshots.last()).filter(|(_, last)| has_answer(last))
        {
            shots[last.last_phase() as usize..].fill(Shot::Whole);
        }
        plan
    }

    /// Whether the camera can go there.
    fn can_show(&self, x: &[f64]) -> bool {
        self.slice.distance(x) < IN_SLICE && self.home.aimed(x, 1.0).is_some()
    }

    fn landmarks(&self) -> impl Iterator<Item = Place> {
        let places = self.scene.landmarks.iter().enumerate();
        let places = places
            .map(|(index, landmark)| Place { point: Point::new(&landmark.point), landmark: Some(index) });
        places.filter(|place| self.can_show(&place.point))
    }

    /// The landmark in the open region about x; else x itself; else the nearest that can be shown; else a
    /// played zero.
    fn place_near(&self, snapshot: &Snapshot, x: &[f64]) -> Option<Place> {
        let away = |place: &Place| ray_distance(&place.point, x);
        let nearest = self.landmarks().min_by(|a, b| away(a).total_cmp(&away(b)));
        let bare = |point: Point| self.can_show(&point).then_some(Place { point, landmark: None });
        let near = nearest.filter(|place| away(place) <= open_radius(snapshot, x));
        near.or(bare(Point::new(x))).or(nearest).or_else(|| self.scene.played_zeros().find_map(bare))
    }

    /// The close-up, unless it would show nearly as much as the whole view.
    fn close_up(&self, place: Place, radius: f64) -> Shot {
        let home = self.home.camera;
        let is_closer = self.home.aimed(&place.point, radius).is_some_and(|camera| {
            // A place that is far off the screen is worth the passage at any zoom.
            let is_distant = plane_distance(camera.pan, home.pan) * home.zoom > LEAST_MAGNIFICATION;
            camera.zoom >= LEAST_MAGNIFICATION * home.zoom || (is_distant && camera.zoom >= home.zoom)
        });
        if is_closer && radius > 0.0 { Shot::Close(place, radius) } else { Shot::Whole }
    }

    fn levels(&self) -> Plan {
        let snapshots = &self.scene.snapshots;
        let levels: Vec<&LevelSnapshot> = snapshots.iter().filter_map(Snapshot::as_level).collect();
        // The place that holds up the halt is where test (ii) last failed by most.
        let last_failure = snapshots.iter().zip(&levels).rfind(|(_, level)| !level.exclusion.passed);
        let Some(last) = last_failure
            .and_then(|(snapshot, level)| self.place_near(snapshot, &level.exclusion.worst.as_ref()?.0))
        else {
            return Plan::new();
        };
        let first_merge = levels.iter().enumerate().find_map(|(index, level)| {
            let merging = level.components.iter().filter(|component| component.vertices > 1);
            let zeros: Vec<_> = merging
                .filter_map(|component| candidate_at(&self.scene.landmarks, &component.zero))
                .collect();
            let merges = |place: &Place| place.landmark.is_some_and(|landmark| zeros.contains(&landmark));
            Some((index, std::iter::once(last).chain(self.landmarks()).find(merges)?))
        });
        let first_components = levels.iter().position(|level| !level.components.is_empty());

        let (mut plan, mut before) = (Plan::new(), Shot::Whole);
        for (index, level) in levels.iter().enumerate().take(PLANNED_SNAPSHOTS) {
            let place = first_merge
                .filter(|(first, _)| index < first + MERGING_LEVELS)
                .map_or(last, |(_, place)| place);
            let mesh = cube::mesh(level.level);
            // At one place the camera only ever closes in.
            let widest = match before {
                Shot::Close(same, radius) if same == place => radius,
                _ => f64::INFINITY,
            };
            // The level begins with what the one before left open.
            let open =
                index.checked_sub(1).map_or(f64::INFINITY, |k| open_radius(&snapshots[k], &place.point));
            let wide = (OPEN_SHARE * open).clamp(LEAST_MESHES * mesh, MOST_MESHES * mesh).min(widest);
            let opening = self.close_up(place, wide);
            let graph =
                graph_radius(level, &place.point).filter(|_| opening != Shot::Whole || !level.halts());
            let merging = graph
                .map_or(opening, |radius| self.close_up(place, radius.max(LEAST_MESHES * mesh).min(wide)));
            let closing = if first_components == Some(index) { Shot::Whole } else { merging };
            plan.push([opening, opening, merging, merging, closing]);
            before = closing;
        }
        plan
    }

    /// The adaptive method gets a close-up only where its last open cells linger, once all are small.
    fn rounds(&self) -> Plan {
        let snapshots = &self.scene.snapshots[..self.scene.snapshots.len().min(PLANNED_SNAPSHOTS)];
        let Some(place) = snapshots.iter().rev().find_map(|snapshot| {
            let (lower, upper) = snapshot.open_boxes().next()?;
            self.place_near(snapshot, &cube::cap_around(lower, upper).centre)
        }) else {
            return Plan::new();
        };
        let (mut shots, mut radius) = (vec![Shot::Whole], f64::INFINITY);
        for snapshot in &snapshots[..snapshots.len() - 1] {
            let open = MARGIN * open_radius(snapshot, &place.point);
            let is_small = |(lower, upper)| cube::cap_around(lower, upper).radius < VISIBLE_CELL;
            let is_listed = snapshot.as_round().is_some_and(|round| round.lists_pending());
            if open > 0.0 && is_listed && snapshot.open_boxes().all(is_small) {
                radius = radius.min(open);
            }
            shots.push(self.close_up(place, radius));
        }
        if shots.iter().filter(|shot| **shot != Shot::Whole).count() < LEAST_CLOSE_ROUNDS {
            return Plan::new();
        }
        shots.into_iter().map(|shot| [shot; Phase::ALL.len()]).collect()
    }
}
