//! One round of the adaptive method: its cells, those it excludes, and those it proves.

use super::context::DrawContext;
use crate::count::adaptive::snapshot::{BoxCorners, CellStatus, Round};
use crate::render::display::{Color, Figure, Paint};
use crate::render::parameters::{Layer, Phase};
use crate::render::scene::Scene;
use crate::render::scene::landmarks::zero_at;
use crate::render::scene::snapshot::Snapshot;

/// The most cells of one status that are drawn. It bounds the cost of a repaint.
const MAX_CELLS: usize = 500;
/// The most cells of earlier rounds that are looked at.
const MAX_EARLIER_CELLS: usize = 4000;
/// A list of waiting or given-up regions that is shorter than this is never a sample.
const SHORT_LIST: usize = 60;
/// Cells of earlier rounds are left out below this many pixels.
const SMALLEST_EARLIER: f64 = 6.0;

fn cells_with(round: &Round, status: CellStatus) -> impl Iterator<Item = &BoxCorners> {
    round.cells.iter().filter(move |(_, its)| *its == status).map(|(cell, _)| cell)
}

fn figures<'a>(context: &mut DrawContext, cells: impl IntoIterator<Item = &'a BoxCorners>) -> Vec<Figure> {
    let mut figures = Vec::new();
    cells.into_iter().for_each(|cell| context.cell(&cell.lower, &cell.upper, 0.0, &mut figures));
    let stride = figures.len().div_ceil(context.figure_limit(MAX_CELLS)).max(1);
    context.notes.sampled |= stride > 1;
    figures.into_iter().step_by(stride).collect()
}

/// Whether a round lists all of its cells.
fn is_whole(round: &Round) -> bool {
    round.cells.len() as u64 >= round.examined
        && cells_with(round, CellStatus::Unresolved).count() as u64 >= round.unresolved
        && round.waiting.len().max(round.given_up.len()) < SHORT_LIST
}

/// The cells of earlier rounds, each round over the last and a little deeper, as long as they are legible.
fn history<'a>(context: &mut DrawContext, rounds: impl Iterator<Item = &'a Round>) {
    let (palette, mut looked, mut drawn) = (context.palette, 0, 0);
    for round in rounds {
        let mut cells = Vec::new();
        round
            .cells
            .iter()
            .for_each(|(cell, _)| context.cell(&cell.lower, &cell.upper, SMALLEST_EARLIER, &mut cells));
        (looked, drawn) = (looked + round.cells.len(), drawn + cells.len());
        if looked > context.figure_limit(MAX_EARLIER_CELLS) || drawn > context.figure_limit(MAX_CELLS) {
            return;
        }
        let depth = 1.0 - 0.85f64.powi(round.round as i32 - 1);
        let fill = palette.band(0.6 * depth);
        context.draw(
            cells,
            Paint::fill(fill).edged(fill.mix(palette.excluded_edge, 0.4), context.emphasized(0.75)),
        );
    }
}

pub(super) fn draw(context: &mut DrawContext, scene: &Scene, round: &Round, earlier: &[Snapshot]) {
    let (palette, parameters, is_filled) = (context.palette, context.parameters, context.fills_regions());
    let [shown, excluded, proved] =
        [Phase::Grid, Phase::Exclude, Phase::Test].map(|phase| parameters.eased(phase));
    let rounds = earlier
        .iter()
        .filter_map(|snapshot| if let Snapshot::Round(round) = snapshot { Some(round) } else { None });
    let last = rounds.clone().next_back();
    let draw = |context: &mut DrawContext, cells: Vec<Figure>, fill: Color, edge: Color| {
        context.draw(cells, Paint { fill: is_filled.then_some(fill), ..context.line(edge, 1.0) });
    };
    let open_edge = palette.open.mix(palette.muted, 0.7);
    context.notes.sampled |= !is_whole(round);

    if parameters.shows(Layer::Exclusion) && is_filled {
        history(context, rounds.clone());
    }
    if parameters.shows(Layer::Open) {
        // Open cells that a sample leaves out must not look excluded: show the last whole round's under it.
        let is_unsettled =
            round.split + round.unresolved > 0 || !round.waiting.is_empty() || !round.given_up.is_empty();
        if let Some(whole) = rounds
            .rev()
            .find(|round| is_whole(round))
            .filter(|_| is_filled && is_unsettled && !is_whole(round))
        {
            let open = cells_with(whole, CellStatus::Split).chain(cells_with(whole, CellStatus::Unresolved));
            let cells = figures(context, open.chain(&whole.waiting).chain(&whole.given_up));
            context.draw(Figure::joined(cells), Paint::fill(palette.open));
        }
        // What contraction cut from the last round's cells fades away.
        let before = figures(
            context,
            last.into_iter().filter(|_| shown < 1.0).flat_map(|last| cells_with(last, CellStatus::Split)),
        );
        draw(context, before, palette.open.faded(1.0 - shown), open_edge.faded(1.0 - shown));
        let waiting = figures(context, &round.waiting);
        draw(context, waiting, palette.open, open_edge);
    }
    let (unresolved_fill, strong_blue) = (palette.tint(palette.failing), palette.band(1.0));
    let styles = [
        (CellStatus::Split, Layer::Open, palette.open, open_edge, 0.0),
        (CellStatus::Excluded, Layer::Exclusion, strong_blue, palette.excluded_edge, excluded),
        (CellStatus::Covered, Layer::Open, palette.tint(palette.muted), palette.muted, proved),
        (CellStatus::Unresolved, Layer::Failing, unresolved_fill, palette.failing, proved),
    ];
    for (status, _, fill, edge, decided) in
        styles.into_iter().filter(|(_, layer, ..)| parameters.shows(*layer))
    {
        let cells = figures(context, cells_with(round, status));
        draw(context, cells, palette.open.mix(fill, decided), open_edge.faded(shown).mix(edge, decided));
    }
    if parameters.shows(Layer::Failing) {
        let given_up = figures(context, &round.given_up);
        draw(context, given_up, unresolved_fill, palette.failing);
    }
    let known = last.map_or(0, |last| last.zeros.len());
    for (order, zero) in
        round.zeros.iter().enumerate().take(MAX_CELLS).filter(|_| parameters.shows(Layer::Balls))
    {
        let region = figures(context, [&zero.region]);
        if !region.is_empty() {
            let color =
                zero_at(&scene.landmarks, &zero.point).map_or(palette.muted, |index| palette.zero(index));
            let color = color.faded(if order < known { 1.0 } else { proved });
            context.draw(
                region,
                Paint { fill: is_filled.then_some(color.faded(0.22)), ..context.line(color, 1.5) },
            );
        }
    }
}
