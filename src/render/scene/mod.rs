//! All that is known of one system, ready to draw.
//!
//! A [`Scene`] shows a [`subject`]. It gathers a [`snapshot`] of each step of the run being played, the [`landmarks`] of that run
//! and of the proved answer, and what workers have sampled for the view. [`boxes`] shortens a snapshot's
//! list of cells. A system that is not square has a [`question`], and the run plays a square one in its place.

pub(super) mod boxes;
pub(crate) mod landmarks;
pub(crate) mod question;
pub(crate) mod snapshot;
pub(crate) mod subject;

use self::landmarks::Landmark;
use self::question::Question;
use self::snapshot::Snapshot;
use self::subject::Subject;
use super::geometry::{Slice, View};
use super::sampling::curves::{self, Curves};
use super::sampling::field::{Field, Samples};
use super::sampling::regions::{self, Regions};
use super::story::PlanCache;
use crate::alpha::FloatSystem;
use crate::count::api::Status;
use crate::count::fit::CoordinateChange;
use crate::count::paper::snapshot::Points;
use crate::sphere::Point;

/// The multiplications that a repaint may spend on curves. More give smoother curves and a slower drag.
const REPAINT_CURVE_WORK: f64 = 6e6;
/// On a coarser lattice, in pixels, curves show their corners, and a worker traces them instead.
const COARSEST_REPAINT_STEP: f64 = 9.0;
/// The same for a question, whose curves are refined between the nodes.
pub(super) const COARSEST_QUESTION_STEP: f64 = 14.0;

pub(crate) struct Scene {
    /// As fitted. Every point of a scene is on its sphere.
    pub system: FloatSystem,
    /// Whether that is only played, in the place of a system that is not square.
    pub(super) is_played: bool,
    /// What was typed then, in the same coordinates, if it has one or two unknowns.
    pub(super) question: Option<Question>,
    /// From there to the user's coordinates; the identity if there is no fit.
    pub fit: CoordinateChange,
    /// The names of the n + 1 coordinates.
    pub(super) names: Vec<String>,
    pub is_affine: bool,
    pub(super) snapshots: Vec<Snapshot>,
    /// Those of `answer` and of the last snapshot together, zeros first.
    pub landmarks: Vec<Landmark>,
    /// The landmarks of the proved answer.
    answer: Vec<Landmark>,
    /// Whether that answer is "infinitely many".
    is_infinite: bool,
    /// How the run ended, once it has.
    ending: Option<Status>,
    /// The grid points lately in sight, and their level.
    pub grid: Option<(u32, Points)>,
    /// The field last sampled, and the view that it was sampled in.
    pub field: Option<(Field, View, Samples)>,
    /// The curves lately in sight, for a system that is too costly to trace at each repaint.
    pub curves: Option<Curves>,
    /// Likewise for the question.
    pub regions: Option<Regions>,
    pub(super) plan: PlanCache,
}

impl Scene {
    pub fn new(Subject { system, variables, fit, is_played, question }: Subject) -> Self {
        let n = system.dimension();
        let is_affine = variables.len() == n;
        let fit = fit.and_then(|key| CoordinateChange::parse(&key));
        Self {
            system,
            is_played,
            question: question.map(|rounded| Question::new(rounded, n)),
            fit: fit.unwrap_or_else(|| CoordinateChange::identity(n)),
            names: is_affine.then(|| "X₀".to_owned()).into_iter().chain(variables).collect(),
            is_affine,
            snapshots: Vec::new(),
            landmarks: Vec::new(),
            answer: Vec::new(),
            is_infinite: false,
            ending: None,
            grid: None,
            field: None,
            curves: None,
            regions: None,
            plan: PlanCache::default(),
        }
    }

    /// n + 1.
    pub fn coordinates(&self) -> usize {
        self.names.len()
    }

    pub fn add_snapshot(&mut self, snapshot: Snapshot) {
        self.snapshots.push(snapshot);
        self.gather_landmarks();
    }

    /// Takes the landmarks of the proved answer, which come first and so fix the zeros' numbers.
    pub fn set_answer(&mut self, answer: Vec<Landmark>, is_infinite: bool) {
        (self.answer, self.is_infinite) = (answer, is_infinite);
        self.gather_landmarks();
    }

    /// Forgets the run, to play another on the same system.
    pub fn clear_run(&mut self) {
        (self.snapshots, self.ending, self.grid) = (Vec::new(), None, None);
        self.gather_landmarks();
    }

    pub fn end_run(&mut self, status: Status) {
        self.ending = Some(status);
        self.gather_landmarks();
    }

    /// Whether this snapshot is the last of a run that found every zero, with the algebra's help or without.
    pub(super) fn is_complete_at(&self, index: usize) -> bool {
        self.ending == Some(Status::Complete) && index + 1 == self.snapshots.len()
    }

    /// Whether infinitely many solutions are drawn.
    pub(super) fn is_lit(&self) -> bool {
        self.is_infinite && self.question.is_some()
    }

    /// Whether a played run has ended by this snapshot, so that the picture is the answer's.
    pub(super) fn is_played_out_at(&self, index: usize) -> bool {
        self.is_played && self.ending.is_some() && index.saturating_add(1) >= self.snapshots.len()
    }

    fn gather_landmarks(&mut self) {
        self.plan = PlanCache::default();
        let last = self.snapshots.last().filter(|_| !self.is_lit());
        let unresolved: &[_] = match last {
            Some(Snapshot::Level(snapshot)) if self.ending == Some(Status::Partial) => &snapshot.unresolved,
            _ => &[],
        };
        // A played run's zeros are only candidates.
        self.landmarks = landmarks::gather(&self.answer, last.filter(|_| !self.is_played), unresolved);
    }

    pub fn landmark_points(&self) -> Vec<Point> {
        self.landmarks.iter().map(|landmark| Point::new(&landmark.point)).collect()
    }

    /// The zeros of a system that is played in a question's place. They need not be landmarks.
    pub(super) fn played_zeros(&self) -> impl Iterator<Item = Point> {
        self.snapshots.last().filter(|_| self.is_played).into_iter().flat_map(Snapshot::zeros).map(Point::new)
    }

    /// A slice through the first three independent points, on which as many equations as can be
    /// leave a trace. The played zeros come after the points.
    pub fn slice_through(&self, points: &[Point]) -> Slice {
        let points: Vec<_> = points.iter().copied().chain(self.played_zeros()).collect();
        let standard = Slice::spanned(self.coordinates(), []);
        let vanishing = |slice: &Slice| {
            curves::nonzero_on(&self.system, slice).into_iter().filter(|nonzero| !nonzero).count()
        };
        let slices = Slice::through(self.coordinates(), &points).filter(|_| self.coordinates() > 3);
        slices.min_by_key(vanishing).unwrap_or(standard)
    }

    /// The lattice on which curves are traced at each repaint; `None` if that would be too slow.
    pub fn step_for_curves(&self, view: &View) -> Option<f64> {
        Some(curves::affordable_step(&self.system, view, REPAINT_CURVE_WORK))
            .filter(|step| *step <= COARSEST_REPAINT_STEP || view.is_circle())
    }

    /// The same for the question.
    pub fn step_for_question(&self, view: &View) -> Option<f64> {
        let step = |question| regions::affordable_step(question, view, REPAINT_CURVE_WORK);
        self.question.as_ref().map(step).filter(|step| *step <= COARSEST_QUESTION_STEP || view.is_circle())
    }

    /// Whether something is too costly to trace at each repaint.
    #[cfg(target_arch = "wasm32")]
    pub fn wants_curves(&self, view: &View) -> bool {
        self.step_for_curves(view).is_none()
            || (self.question.is_some() && self.step_for_question(view).is_none())
    }
}
