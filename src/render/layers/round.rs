//! One round of the adaptive method: its cells, those it excludes, and those it proves.
//!
//! A sample of cells has holes, which must not look excluded. So the yellow is that of the last round which
//! lists all that it leaves open, and a later round adds only the outlines of its cells.

use super::background;
use super::context::DrawContext;
use crate::count::adaptive::snapshot::{BoxCorners, CellStatus, Round};
use crate::render::display::{Color, Figure, Paint};
use crate::render::parameters::{Layer, Phase};
use crate::render::scene::Scene;
use crate::render::scene::landmarks::zero_at;
use crate::render::scene::snapshot::Snapshot;

/// The most cells of one status that are outlined. It bounds the cost of a repaint.
const MAX_CELLS: usize = 300;
/// The most cells of earlier rounds that are looked at.
const MAX_EARLIER_CELLS: usize = 1500;
/// Cells are outlined from this many pixels on. Smaller outlines would hide their colour.
const SMALLEST_OUTLINED: f64 = 6.0;
const EARLIER_OPACITY: f64 = 0.25;
const OPEN_EDGE_OPACITY: f64 = 0.6;

fn region<'a>(context: &DrawContext, cells: impl IntoIterator<Item = &'a BoxCorners>) -> Option<Figure> {
    context.region(cells.into_iter().map(|cell| (&cell.lower[..], &cell.upper[..])))
}

fn outline<'a>(context: &mut DrawContext, cells: impl IntoIterator<Item = &'a BoxCorners>, color: Color) {
    let mut figures = Vec::new();
    for cell in cells.into_iter().filter(|_| color.alpha > 0.0) {
        context.cell(&cell.lower, &cell.upper, SMALLEST_OUTLINED, &mut figures);
    }
    let stride = figures.len().div_ceil(context.figure_limit(MAX_CELLS)).max(1);
    context.notes.sampled |= stride > 1;
    context.draw(figures.into_iter().step_by(stride), context.line(color, 1.0));
}

/// What is open after these rounds, or after as many of them as tell.
fn open_region(context: &DrawContext, rounds: &[&Round]) -> Option<Figure> {
    let listed = &rounds[..rounds.iter().take_while(|round| round.lists_unresolved()).count()];
    let Some(last) = listed.iter().rposition(|round| round.lists_pending()) else {
        return background::sphere(context);
    };
    let given_up = listed[..=last].iter().flat_map(|round| round.cells_with(CellStatus::Unresolved));
    region(context, listed[last].cells_with(CellStatus::Split).chain(&listed[last].waiting).chain(given_up))
}

/// The last of `snapshots` is the round.
pub(super) fn draw(context: &mut DrawContext, scene: &Scene, snapshots: &[Snapshot]) {
    let rounds: Vec<&Round> = snapshots.iter().filter_map(Snapshot::as_round).collect();
    let Some((&round, earlier)) = rounds.split_last() else { return };
    let (palette, parameters, open) = (context.palette, context.parameters, context.open_color());
    let [shown, excluded, proved] =
        [Phase::Grid, Phase::Exclude, Phase::Test].map(|phase| parameters.eased(phase));
    let has_outlines = !context.is_inset();
    context.notes.sampled |= !round.lists_pending() || (round.cells.len() as u64) < round.examined;

    if parameters.shows(Layer::Exclusion) && has_outlines {
        let cells = earlier.iter().flat_map(|round| round.cells_with(CellStatus::Excluded));
        let most = context.figure_limit(MAX_EARLIER_CELLS);
        outline(context, cells.take(most), palette.excluded_edge.faded(EARLIER_OPACITY));
    }
    let known = earlier.last().map_or(0, |last| last.zeros.len());
    let boxes: Vec<(Figure, Color, f64)> = (round.zeros.iter().enumerate().take(MAX_CELLS))
        .filter(|_| parameters.shows(Layer::Balls))
        .filter_map(|(order, zero)| {
            let figure = region(context, [&zero.region])?;
            let color =
                zero_at(&scene.landmarks, &zero.point).map_or(palette.muted, |index| palette.zero(index));
            Some((figure, color, if order < known { 1.0 } else { proved }))
        })
        .collect();
    if context.fills_regions() {
        for (figure, color, opacity) in &boxes {
            // A tinted box would be taken for a question's allowed region, or for its solutions.
            let fill = if scene.question.is_some() { palette.settled } else { palette.tint(*color) };
            context.draw([figure.clone()], Paint::fill(fill.faded(*opacity)));
        }
        if excluded < 1.0 {
            context.draw(open_region(context, earlier), Paint::fill(open.faded(1.0 - excluded)));
        }
        if excluded > 0.0 && proved < 1.0 {
            // A new zero's box is open until it is proved, but only where the round before left it so.
            let covered = region(context, round.cells_with(CellStatus::Covered));
            context.draw(covered, Paint::fill(open.faded(1.0 - proved)));
        }
        if excluded > 0.0 {
            context.draw(open_region(context, &rounds), Paint::fill(open));
        }
    }
    let open_edge = palette.open_text.faded(OPEN_EDGE_OPACITY * shown);
    let edges = [
        (CellStatus::Split, Layer::Open, open_edge),
        (CellStatus::Covered, Layer::Open, open_edge.faded(1.0 - proved)),
        (CellStatus::Excluded, Layer::Exclusion, open_edge.mix(palette.excluded_edge, excluded)),
        (CellStatus::Unresolved, Layer::Failing, open_edge.mix(palette.failing, proved)),
    ];
    for (status, _, color) in
        edges.into_iter().filter(|(_, layer, _)| has_outlines && parameters.shows(*layer))
    {
        outline(context, round.cells_with(status), color);
    }
    if has_outlines && parameters.shows(Layer::Failing) {
        outline(context, &round.given_up, palette.failing);
    }
    for (figure, color, opacity) in boxes {
        context.draw([figure], context.line(color.faded(opacity), 1.5));
    }
}
