//! The real zeros at infinity, for a system whose solutions the algebra has found.

use std::sync::Arc;

use super::equations::Problem;
use super::search::{Scope, Search};
use crate::algebra::task::{Meter, Work};
use crate::count::findings::AtInfinity;
use crate::poly::System;

/// The first look for a singular zero comes after this much work, and the next at each fourfold increase.
const FIRST_LOOK: Work = 1 << 19;

/// Searches a thin slab about X0 = 0, until it seems to hold a zero that is not simple or `limit` is spent.
pub(crate) async fn zeros_at_infinity(system: &System, limit: Work, meter: &Meter) -> AtInfinity {
    let problem = Arc::new(Problem::new(system, &|| false).expect("it is never stopped"));
    let mut next_look = FIRST_LOOK;
    let gives_up = |search: &Search| {
        let is_due = search.work() >= next_look;
        next_look = if is_due { 4 * search.work() } else { next_look };
        search.has_hard_cells() || search.work() > limit || (is_due && search.has_singular_zero())
    };
    Search::to_end(problem, Scope::Infinity, gives_up, meter).await.findings().at_infinity()
}
