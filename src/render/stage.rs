//! All that is known of one system, ready to draw.

use super::detail::{self, Curves};
use super::field::{Field, Samples};
use super::frame::Snapshot;
use super::geometry::{Slice, View, Viewpoint};
use super::layers;
use super::pen::Pen;
use super::shape::{Drawing, Shape};
use super::shot::{Phase, RenderNotes, RenderParameters};
use super::spots::{self, Landmark, LandmarkKind};
use crate::alpha::FloatSystem;
use crate::count::paper::snapshot::Points;
use crate::poly::System;
use crate::sphere::{Point, cube, ray_distance};

pub(crate) struct Stage {
    pub system: FloatSystem,
    /// The names of the n + 1 coordinates.
    pub(super) names: Vec<String>,
    pub(super) is_affine: bool,
    pub(super) frames: Vec<Snapshot>,
    pub spots: Vec<Landmark>,
    answer: Vec<Landmark>,
    /// The run is over, without a whole answer.
    is_stuck: bool,
    /// The grid points lately in sight, and their level.
    pub grid: Option<(u32, Points)>,
    pub field: Option<(Field, View, Samples)>,
    /// The curves lately in sight, for a system that is too costly to trace at each repaint.
    pub curves: Option<Curves>,
}

impl Stage {
    pub fn new(system: &System, normalize: bool) -> Self {
        let is_affine = !system.is_homogeneous();
        Self {
            system: FloatSystem::new(system, crate::alpha::Scaling::from_normalize(normalize)),
            names: is_affine
                .then(|| "X₀".to_owned())
                .into_iter()
                .chain(system.variables().iter().cloned())
                .collect(),
            is_affine,
            frames: Vec::new(),
            spots: Vec::new(),
            answer: Vec::new(),
            is_stuck: false,
            grid: None,
            field: None,
            curves: None,
        }
    }

    /// n + 1.
    pub fn coordinates(&self) -> usize {
        self.names.len()
    }

    pub fn add_snapshot(&mut self, frame: Snapshot) {
        self.frames.push(frame);
        self.gather_spots();
    }

    /// Takes the spots of the proved answer, which come first and so fix the zeros' numbers.
    pub fn set_answer(&mut self, answer: Vec<Landmark>) {
        self.answer = answer;
        self.gather_spots();
    }

    /// Forgets the run, to play another on the same system.
    pub fn clear_run(&mut self) {
        (self.frames, self.is_stuck, self.grid) = (Vec::new(), false, None);
        self.gather_spots();
    }

    pub fn set_stuck(&mut self) {
        self.is_stuck = true;
        self.gather_spots();
    }

    fn gather_spots(&mut self) {
        self.spots = spots::gather(&self.answer, self.frames.last(), self.is_stuck);
    }

    pub fn spot_points(&self) -> Vec<Point> {
        self.spots.iter().map(|spot| Point::new(&spot.point)).collect()
    }

    /// A slice through the first three independent points, on which as many equations as can be
    /// leave a trace.
    pub fn slice_through(&self, points: &[Point]) -> Slice {
        let standard = Slice::spanned(self.coordinates(), []);
        let vanishing =
            |slice: &Slice| detail::alive_on(&self.system, slice).into_iter().filter(|alive| !alive).count();
        let slices = Slice::through(self.coordinates(), points).filter(|_| self.coordinates() > 3);
        slices.min_by_key(vanishing).unwrap_or(standard)
    }

    /// The lattice on which curves are traced at each repaint; `None` if that would be too slow.
    pub fn step_for_curves(&self, view: &View) -> Option<f64> {
        Some(detail::affordable_step(&self.system, view, 6e6)).filter(|step| *step <= 9.0 || view.is_ring())
    }

    /// The radius that shows what a frame does at a spot.
    fn field_of_view(&self, spot: &Landmark, frame: Option<&Snapshot>) -> f64 {
        let away = |x: &[f64]| ray_distance(x, &spot.point);
        let radius = match frame {
            None => 1.0,
            Some(Snapshot::Refinement(picture)) => {
                let balls =
                    picture.components.iter().filter(|c| away(&c.zero) < 1e-7).map(|c| 0.9 * c.extent);
                let stuck = picture
                    .unresolved
                    .iter()
                    .filter(|t| spot.kind == LandmarkKind::Unresolved && away(&t.point) <= t.radius);
                balls
                    .chain(stuck.map(|trouble| trouble.radius))
                    .fold(8.0 * cube::mesh(picture.level), f64::max)
            }
            Some(Snapshot::Round(round)) => {
                let island =
                    round.zeros.iter().find(|island| away(&island.point) < 1e-7).map(|island| &island.region);
                let caps = round.cells.iter().map(|(patch, _)| cube::cap_around(&patch.lower, &patch.upper));
                let nearest = caps.map(|cap| away(&cap.centre) + 1.5 * cap.radius).fold(1.0, f64::min);
                island.map_or(nearest, |region| 1.5 * cube::cap_around(&region.lower, &region.upper).radius)
            }
        };
        radius.clamp(1e-12, 0.6)
    }

    /// The radius of a spot's lens, which closes in while each new grid lands.
    pub fn lens_radius(&self, spot: &Landmark, shot: &RenderParameters) -> f64 {
        let now = self.field_of_view(spot, self.frames.get(shot.snapshot));
        let landed = shot.eased(Phase::Grid);
        if landed == 1.0 {
            return now;
        }
        let before = self.field_of_view(spot, self.frames.get(shot.snapshot.saturating_sub(1)));
        before * (now / before).powf(landed)
    }

    /// A thumbnail: the curves and the zeros, with no run and no words.
    pub fn sketch(&self, viewpoint: Viewpoint, dark: bool) -> Drawing {
        let (view, shot) = (
            viewpoint.view(self.coordinates()),
            RenderParameters { dark, emphasis: 0.8, ..RenderParameters::new(viewpoint, usize::MAX) },
        );
        let mut pen = Pen::new(&view, &shot, true);
        layers::draw(&mut pen, self);
        pen.shapes.retain(|shape| !matches!(shape, Shape::Text(_)));
        pen.finish().0
    }

    /// The main picture, or the lens on one spot.
    pub fn draw(&self, shot: &RenderParameters, lens: Option<&Landmark>) -> (Drawing, RenderNotes) {
        let viewpoint = &shot.viewpoint;
        let view = match lens {
            None => viewpoint.view(self.coordinates()),
            Some(spot) => {
                let parent = Slice::from_flat(self.coordinates(), &viewpoint.slice);
                View::close_up(&parent, &spot.point, self.lens_radius(spot, shot), viewpoint.size)
            }
        };
        let mut pen = Pen::new(&view, shot, lens.is_some());
        layers::draw(&mut pen, self);
        layers::scale_bar(&mut pen);
        pen.finish()
    }
}
