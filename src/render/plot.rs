//! A run as one SVG figure.

use web_time::Instant;

use super::backends::svg;
use super::draw;
use super::geometry::{Projection, Viewpoint};
use super::home;
use super::parameters::{Layer, RenderParameters};
use super::sampling::{curves, regions};
use super::scene::Scene;
use super::scene::landmarks::{reported, reported_under};
use super::scene::snapshot::Snapshot;
use super::scene::subject::Subject;
use crate::count::api::{Method, Options, Report, Run, Step, count};
use crate::count::fit::Fitted;
use crate::count::run::with_played_run;
use crate::poly::System;

const SIZE: [f64; 2] = [720.0, 720.0];
/// The multiplications that the curves may take. A file is drawn once, so it gets far more than a repaint.
const CURVE_WORK: f64 = 4e9;

/// Runs a method to its end on a square system, and keeps every snapshot.
fn play(scene: &mut Scene, system: &System, options: &Options) -> Report {
    let mut run = Run::new(system, &Options { snapshots: true, fit: false, ..options.clone() });
    loop {
        let step = run.step();
        Snapshot::take(&mut run).into_iter().for_each(|snapshot| scene.add_snapshot(snapshot));
        if step == Step::Done {
            break;
        }
    }
    let report = run.report();
    scene.end_run(report.status);
    report
}

/// The scene of a whole run, and the report in the user's coordinates.
pub(super) fn run_to_scene(typed: &System, fitted: Option<&Fitted>, options: &Options) -> (Scene, Report) {
    let mut scene = Scene::new(Subject::new(typed, fitted, options.scaling()));
    let played = fitted.map_or_else(|| typed.played(), |fitted| fitted.system.played());
    let restored = |report| if let Some(fitted) = fitted { fitted.restore(report) } else { report };
    if !scene.is_played {
        let report = play(&mut scene, &played, options);
        scene.set_answer(reported(&report), false);
        return (scene, restored(report));
    }
    // The answer comes first, and the played run gets the time that is left.
    let started = Instant::now();
    let answer = count(typed, &Options { method: Method::Adaptive, fit: false, ..options.clone() });
    let landmarks = fitted.map_or_else(|| reported(&answer), |fitted| reported_under(&answer, fitted));
    scene.set_answer(landmarks, answer.affine.as_ref().is_some_and(|affine| affine.infinite));
    if scene.is_lit() {
        scene.end_run(answer.status);
    } else {
        let timeout = options.timeout.map(|timeout| timeout.saturating_sub(started.elapsed()));
        let run = play(&mut scene, &played, &Options { timeout, ..options.clone() });
        if options.method != Method::Adaptive {
            return (scene, with_played_run(answer, restored(run)));
        }
    }
    (scene, if let Some(fitted) = fitted { fitted.annotate(answer) } else { answer })
}

/// The end of the last snapshot, from where the page first looks.
pub(super) fn final_parameters(scene: &Scene) -> RenderParameters {
    let (n, points) = (scene.coordinates() - 1, scene.landmark_points());
    let projection = match n {
        _ if scene.question.is_some() => Projection::Affine,
        1 | 2 => Projection::Sphere,
        _ => Projection::Stereo,
    };
    let camera = home::camera(scene, projection);
    let viewpoint = Viewpoint { size: SIZE, camera, slice: scene.slice_through(&points).to_flat() };
    RenderParameters {
        emphasis: 1.15,
        ..RenderParameters::new(viewpoint, scene.snapshots.len().saturating_sub(1))
    }
}

/// Counts the zeros of `system`, and draws the last step as the page would: the circle for n = 1, the
/// globe for n = 2, and otherwise a stereographic slice through zeros. A system that is not square is drawn
/// on its line or plane.
pub(crate) fn plot(system: &System, fitted: Option<&Fitted>, options: &Options) -> (String, Report) {
    let (mut scene, report) = run_to_scene(system, fitted, options);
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
    if let Some(question) = scene.question.as_ref().filter(|_| scene.step_for_question(&view).is_none()) {
        let step = regions::affordable_step(question, &view, CURVE_WORK);
        scene.regions = Some(regions::trace(question, &view, step, scene.is_lit()));
    }
    let title = format!("Real zeros in {}", system.variables().join(", "));
    (svg::document(&draw::picture(&scene, &parameters, None).0, &title), report)
}
