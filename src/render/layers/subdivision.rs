//! One round of the adaptive method: its cells, those it excludes, and those it proves.

use super::Stage;
use crate::count::adaptive::snapshot::{BoxCorners, CellStatus, Round};
use crate::render::frame::Snapshot;
use crate::render::pen::Pen;
use crate::render::shape::{Color, Figure, Paint};
use crate::render::shot::{Layer, Phase};
use crate::render::spots::zero_at;

/// The most cells of one fate that are drawn.
const MOST: usize = 500;
/// The most cells of earlier rounds that are looked at.
const MOST_EARLIER: usize = 4000;

fn patches(round: &Round, fate: CellStatus) -> impl Iterator<Item = &BoxCorners> {
    round.cells.iter().filter(move |(_, its)| *its == fate).map(|(patch, _)| patch)
}

fn figures<'a>(pen: &mut Pen, patches: impl IntoIterator<Item = &'a BoxCorners>) -> Vec<Figure> {
    let mut figures = Vec::new();
    patches.into_iter().for_each(|patch| pen.cell(&patch.lower, &patch.upper, 0.0, &mut figures));
    let stride = figures.len().div_ceil(pen.ration(MOST)).max(1);
    pen.notes.sampled |= stride > 1;
    figures.into_iter().step_by(stride).collect()
}

/// Whether a round lists all of its cells. Short lists are never samples.
fn is_whole(round: &Round) -> bool {
    round.cells.len() as u64 >= round.examined
        && patches(round, CellStatus::Unresolved).count() as u64 >= round.unresolved
        && round.waiting.len().max(round.given_up.len()) < 60
}

/// The cells of earlier rounds, each round over the last and a little deeper, as long as they are legible.
fn history<'a>(pen: &mut Pen, rounds: impl Iterator<Item = &'a Round>) {
    let (palette, mut looked, mut drawn) = (pen.palette, 0, 0);
    for round in rounds {
        let mut cells = Vec::new();
        round.cells.iter().for_each(|(patch, _)| pen.cell(&patch.lower, &patch.upper, 6.0, &mut cells));
        (looked, drawn) = (looked + round.cells.len(), drawn + cells.len());
        if looked > pen.ration(MOST_EARLIER) || drawn > pen.ration(MOST) {
            return;
        }
        let depth = 1.0 - 0.85f64.powi(round.round as i32 - 1);
        let fill = palette.band(0.6 * depth);
        pen.draw(cells, Paint::fill(fill).edged(fill.mix(palette.excluded_edge, 0.4), pen.sized(0.75)));
    }
}

pub(super) fn draw(pen: &mut Pen, stage: &Stage, round: &Round, earlier: &[Snapshot], is_filled: bool) {
    let (palette, shot) = (pen.palette, pen.shot);
    let [shown, excluded, proved] = [Phase::Grid, Phase::Exclude, Phase::Test].map(|phase| shot.eased(phase));
    let rounds = earlier
        .iter()
        .filter_map(|frame| if let Snapshot::Round(round) = frame { Some(round) } else { None });
    let last = rounds.clone().next_back();
    let draw = |pen: &mut Pen, cells: Vec<Figure>, fill: Color, edge: Color| {
        pen.draw(cells, Paint { fill: is_filled.then_some(fill), ..pen.line(edge, 1.0) });
    };
    let open_edge = palette.open.mix(palette.muted, 0.7);
    pen.notes.sampled |= !is_whole(round);

    if shot.shows(Layer::Exclusion) && is_filled {
        history(pen, rounds.clone());
    }
    if shot.shows(Layer::Open) {
        // Open cells that a sample leaves out must not look excluded: show the last whole round's under it.
        let is_unsettled =
            round.split + round.unresolved > 0 || !round.waiting.is_empty() || !round.given_up.is_empty();
        if let Some(whole) = rounds
            .rev()
            .find(|round| is_whole(round))
            .filter(|_| is_filled && is_unsettled && !is_whole(round))
        {
            let open = patches(whole, CellStatus::Split).chain(patches(whole, CellStatus::Unresolved));
            let cells = figures(pen, open.chain(&whole.waiting).chain(&whole.given_up));
            pen.draw(Figure::joined(cells), Paint::fill(palette.open));
        }
        // What narrowing cut from the last round's cells fades away.
        let before = figures(
            pen,
            last.into_iter().filter(|_| shown < 1.0).flat_map(|last| patches(last, CellStatus::Split)),
        );
        draw(pen, before, palette.open.faded(1.0 - shown), open_edge.faded(1.0 - shown));
        let waiting = figures(pen, &round.waiting);
        draw(pen, waiting, palette.open, open_edge);
    }
    let (trouble, strong_blue) = (palette.tint(palette.failing), palette.band(1.0));
    let fates = [
        (CellStatus::Split, Layer::Open, palette.open, open_edge, 0.0),
        (CellStatus::Excluded, Layer::Exclusion, strong_blue, palette.excluded_edge, excluded),
        (CellStatus::Covered, Layer::Open, palette.tint(palette.muted), palette.muted, proved),
        (CellStatus::Unresolved, Layer::Failing, trouble, palette.failing, proved),
    ];
    for (fate, _, fill, edge, decided) in fates.into_iter().filter(|(_, layer, ..)| shot.shows(*layer)) {
        let cells = figures(pen, patches(round, fate));
        draw(pen, cells, palette.open.mix(fill, decided), open_edge.faded(shown).mix(edge, decided));
    }
    if shot.shows(Layer::Failing) {
        let given_up = figures(pen, &round.given_up);
        draw(pen, given_up, trouble, palette.failing);
    }
    let known = last.map_or(0, |last| last.zeros.len());
    for (order, island) in round.zeros.iter().enumerate().take(MOST).filter(|_| shot.shows(Layer::Balls)) {
        let region = figures(pen, [&island.region]);
        if !region.is_empty() {
            let color =
                zero_at(&stage.spots, &island.point).map_or(palette.muted, |index| palette.zero(index));
            let color = color.faded(if order < known { 1.0 } else { proved });
            pen.draw(region, Paint { fill: is_filled.then_some(color.faded(0.22)), ..pen.line(color, 1.5) });
        }
    }
}
