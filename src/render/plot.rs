//! A run as one SVG figure.

use super::backends::svg;
use super::draw;
use super::geometry::{Projection, Viewpoint};
use super::home;
use super::parameters::{Layer, RenderParameters};
use super::sampling::curves;
use super::scene::Scene;
use super::scene::landmarks::reported;
use super::scene::snapshot::Snapshot;
use super::scene::subject::Subject;
use crate::count::api::{Options, Report, Run, Step};
use crate::count::fit::Fitted;
use crate::poly::System;

const SIZE: [f64; 2] = [720.0, 720.0];
/// The multiplications that the curves may take. A file is drawn once, so it gets far more than a repaint.
const CURVE_WORK: f64 = 4e9;

/// Runs a method to its end on the system as it is given, and keeps every snapshot.
pub(super) fn run_to_scene(system: &System, options: &Options) -> (Scene, Report) {
    let mut run = Run::new(system, &Options { snapshots: true, fit: false, ..options.clone() });
    let mut scene = Scene::new(Subject::new(system, None, options.scaling()));
    loop {
        let step = run.step();
        Snapshot::take(&mut run).into_iter().for_each(|snapshot| scene.add_snapshot(snapshot));
        if step == Step::Done {
            break;
        }
    }
    let report = run.report();
    scene.set_answer(reported(&report), report.affine.as_ref().is_some_and(|affine| affine.infinite));
    scene.end_run(report.status);
    (scene, report)
}

/// The end of the last snapshot, from where the page first looks.
pub(super) fn final_parameters(scene: &Scene) -> RenderParameters {
    let (n, points) = (scene.coordinates() - 1, scene.landmark_points());
    let camera = home::camera(scene, if n > 2 { Projection::Stereo } else { Projection::Sphere });
    let viewpoint = Viewpoint { size: SIZE, camera, slice: scene.slice_through(&points).to_flat() };
    RenderParameters {
        emphasis: 1.15,
        ..RenderParameters::new(viewpoint, scene.snapshots.len().saturating_sub(1))
    }
}

/// Counts the zeros of `system`, and draws the last step as the page would: the circle for n = 1, the
/// globe for n = 2, and otherwise a stereographic slice through zeros.
pub(crate) fn plot(system: &System, fitted: Option<&Fitted>, options: &Options) -> (String, Report) {
    let (mut scene, mut report) = run_to_scene(fitted.map_or(system, |fitted| &fitted.system), options);
    if let Some(fitted) = fitted {
        (scene.fit, report) = (fitted.change.clone(), fitted.restore(report));
    }
    let mut parameters = final_parameters(&scene);
    // The marks of the tests say why a run goes on, and a figure of one that halted needs none.
    if scene.snapshots.last().is_some_and(Snapshot::is_final) {
        parameters.hidden.push(Layer::Failing);
    }
    let view = parameters.viewpoint.view(scene.coordinates());
    if scene.step_for_curves(&view).is_none() {
        scene.curves = Some(curves::trace(
            &scene.system,
            &view,
            curves::affordable_step(&scene.system, &view, CURVE_WORK),
        ));
    }
    let title = format!("Real zeros in {}", system.variables().join(", "));
    (svg::document(&draw::picture(&scene, &parameters, None).0, &title), report)
}
