//! A run as one SVG figure.

use super::frame::Snapshot;
use super::geometry::{Camera, Projection, Viewpoint};
use super::shot::RenderParameters;
use super::spots::reported;
use super::{Stage, detail, svg};
use crate::count::api::{Options, Report, Run, Status, Step};
use crate::poly::System;

const SIZE: [f64; 2] = [720.0, 720.0];

/// Runs a method to its end, and keeps every frame.
pub(super) fn staged(system: &System, options: &Options) -> (Stage, Report) {
    let mut run = Run::new(system, &Options { snapshots: true, ..options.clone() });
    let mut stage = Stage::new(system, options.normalize);
    loop {
        let step = run.step();
        Snapshot::take(&mut run).into_iter().for_each(|frame| stage.add_snapshot(frame));
        if step == Step::Done {
            break;
        }
    }
    let report = run.report();
    stage.set_answer(reported(&report));
    if report.status != Status::Complete {
        stage.set_stuck();
    }
    (stage, report)
}

/// The end of the last frame, from where the page first looks.
pub(super) fn last_shot(stage: &Stage) -> RenderParameters {
    let (n, points) = (stage.coordinates() - 1, stage.spot_points());
    let camera = Camera::home(if n > 2 { Projection::Stereo } else { Projection::Sphere }, n, &points);
    let viewpoint = Viewpoint { size: SIZE, camera, slice: stage.slice_through(&points).to_flat() };
    RenderParameters {
        emphasis: 1.15,
        ..RenderParameters::new(viewpoint, stage.frames.len().saturating_sub(1))
    }
}

/// Counts the zeros of `system`, and draws the last step as the page would: the circle for n = 1, the
/// globe for n = 2, and otherwise a stereographic slice through zeros.
#[cfg_attr(target_arch = "wasm32", allow(dead_code))]
pub(crate) fn plot(system: &System, options: &Options) -> (String, Report) {
    let (mut stage, report) = staged(system, options);
    let shot = last_shot(&stage);
    let view = shot.viewpoint.view(stage.coordinates());
    if stage.step_for_curves(&view).is_none() {
        stage.curves =
            Some(detail::curves(&stage.system, &view, detail::affordable_step(&stage.system, &view, 4e9)));
    }
    let title = format!("Real zeros in {}", system.variables().join(", "));
    (svg::document(&stage.draw(&shot, None).0, &title), report)
}
