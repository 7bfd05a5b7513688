//! One round of the adaptive method: its cells, those it excludes, and those it proves.

use super::Stage;
use crate::count::adaptive::picture::{Fate, Patch, Round};
use crate::scene::frame::Frame;
use crate::scene::pen::Pen;
use crate::scene::shape::{Color, Figure, Paint};
use crate::scene::shot::{Layer, Phase};
use crate::scene::spots::zero_at;

/// The most cells of one fate that are drawn.
const MOST: usize = 700;

fn patches(round: &Round, fate: Fate) -> impl Iterator<Item = &Patch> {
    round.cells.iter().filter(move |(_, its)| *its == fate).map(|(patch, _)| patch)
}

fn figures<'a>(pen: &mut Pen, patches: impl Iterator<Item = &'a Patch>) -> Vec<Figure> {
    let mut figures = Vec::new();
    patches.for_each(|patch| pen.cell(&patch.lower, &patch.upper, 0.0, &mut figures));
    pen.notes.sampled |= figures.len() > MOST;
    let stride = figures.len().div_ceil(MOST).max(1);
    figures.into_iter().step_by(stride).collect()
}

pub(super) fn draw(pen: &mut Pen, stage: &Stage, round: &Round, earlier: &[Frame], is_filled: bool) {
    let (palette, shot) = (pen.palette, pen.shot);
    let (shown, excluded, proved) =
        (shot.eased(Phase::Grid), shot.eased(Phase::Exclude), shot.eased(Phase::Test));
    let rounds =
        earlier.iter().filter_map(|frame| if let Frame::Round(round) = frame { Some(round) } else { None });
    let paint = |pen: &Pen, fill: Color, edge: Color| Paint {
        fill: is_filled.then_some(fill),
        ..pen.line(edge, 0.9)
    };
    let open_edge = palette.open.mix(palette.muted, 0.75 * shown);
    pen.notes.sampled |= (round.cells.len() as u64) < round.examined;

    if shot.shows(Layer::Exclusion) && is_filled {
        let settled = rounds.clone().flat_map(|round| patches(round, Fate::Excluded));
        pen.faint_cells(settled.map(|patch| (&patch.lower[..], &patch.upper[..])));
    }
    let fates = [
        (Fate::Split, Layer::Open, palette.open, open_edge, 0.0),
        (Fate::Excluded, Layer::Exclusion, palette.excluded, palette.excluded_edge, excluded),
        (Fate::Covered, Layer::Open, palette.tint(palette.muted), palette.muted, proved),
        (Fate::Unresolved, Layer::Failing, palette.tint(palette.failing), palette.failing, proved),
    ];
    for (fate, _, fill, edge, decided) in fates.into_iter().filter(|(_, layer, ..)| shot.shows(*layer)) {
        let cells = figures(pen, patches(round, fate));
        pen.draw(cells, paint(pen, palette.open.mix(fill, decided), open_edge.mix(edge, decided)));
    }
    if shot.shows(Layer::Failing) {
        let abandoned =
            figures(pen, rounds.clone().flat_map(|round| patches(round, Fate::Unresolved)).take(4 * MOST));
        pen.draw(abandoned, paint(pen, palette.tint(palette.failing), palette.failing));
    }
    let known = rounds.map(|round| round.islands.len()).next_back().unwrap_or(0);
    for (order, island) in round.islands.iter().enumerate().filter(|_| shot.shows(Layer::Balls)) {
        let color = zero_at(&stage.spots, &island.point).map_or(palette.muted, |index| palette.zero(index));
        let color = color.faded(if order < known { 1.0 } else { proved });
        let region = figures(pen, std::iter::once(&island.region));
        pen.draw(region, Paint { fill: is_filled.then_some(color.faded(0.22)), ..pen.line(color, 1.5) });
    }
}
