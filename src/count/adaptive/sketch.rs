//! Draws up the picture of a round while it is examined.

use super::pile::{Batch, Pile};
use super::search::Search;
use super::snapshot::{CellStatus, Round};

/// A picture has about this many cells of each kind at most.
const MOST_CELLS: usize = 6000;
const MOST_WAITING: usize = 1500;

pub struct Sketch {
    round: Round,
    /// Every so many cells, one is drawn.
    stride: u64,
}

impl Sketch {
    /// Starts on the round that `search` has just dealt.
    pub fn new(search: &Search) -> Self {
        let (agenda, scale) = (&search.agenda, &search.problem.scale);
        let piles = || agenda.piles().chain([&agenda.ladder.beyond]);
        let waiting = piles().map(Pile::cells).sum::<usize>().max(1);
        let shown = piles().flat_map(|pile| {
            pile.sample(1 + (MOST_WAITING as u64 * pile.cells() as u64 / waiting as u64) as usize)
        });
        let round = Round {
            round: search.round,
            waiting: shown.map(|(frame, cell)| frame.patch(cell.sides).picture(scale)).collect(),
            given_up: agenda
                .given_up
                .values()
                .flat_map(|survey| &survey.hulls)
                .map(|hull| hull.patch.picture(scale))
                .collect(),
            ..Round::default()
        };
        let cells: usize = search.queue.iter().map(|job| job.batch.cells.len()).sum();
        Self { round, stride: cells.div_ceil(MOST_CELLS).max(1) as u64 }
    }

    pub fn add(&mut self, batch: &Batch, fates: impl Iterator<Item = CellStatus>, scale: &[i64]) {
        for (cell, fate) in batch.cells.iter().zip(fates) {
            let round = &mut self.round;
            if round.examined.is_multiple_of(self.stride) || fate == CellStatus::Covered {
                round.cells.push((batch.frame.patch(cell.sides).picture(scale), fate));
            }
            round.examined += 1;
            *match fate {
                CellStatus::Excluded => &mut round.excluded,
                CellStatus::Covered => &mut round.covered,
                CellStatus::Split => &mut round.split,
                CellStatus::Unresolved => &mut round.unresolved,
            } += 1;
        }
    }

    /// Adds cells that were given up on at the end of the round.
    pub fn give_up(&mut self, pile: &Pile, scale: &[i64]) {
        self.round.unresolved += pile.cells() as u64;
        let shown = pile.sample(MOST_WAITING).map(|(frame, cell)| frame.patch(cell.sides).picture(scale));
        self.round.cells.extend(shown.map(|patch| (patch, CellStatus::Unresolved)));
    }

    pub fn finish(self, search: &Search) -> Round {
        let islands = search.found.iter().filter_map(|found| found.island(&search.problem));
        Round { zeros: islands.collect(), ..self.round }
    }
}
