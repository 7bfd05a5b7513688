//! Exact row reduction, which takes out the cancellation between nearly dependent equations.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::IBig;

/// `stop` reads a clock, so it is asked only once in this many entries.
const ENTRIES_A_CHECK: usize = 16;

fn bits(x: &IBig) -> usize {
    x.unsigned_abs().bit_len()
}

/// Bareiss's fraction-free elimination. Each row pivots on its largest entry among the first
/// `columns`; later entries are carried along. `None` as soon as `stop` says so.
pub fn eliminate(rows: &mut [Vec<IBig>], columns: usize, stop: &dyn Fn() -> bool) -> Option<()> {
    let mut previous = IBig::ONE;
    for k in 0..rows.len() {
        let (pivot_row, below) = rows[k..].split_first_mut()?;
        let column = (0..columns).max_by_key(|&m| bits(&pivot_row[m]))?;
        let pivot = &pivot_row[column];
        if pivot.is_zero() {
            continue;
        }
        for row in below {
            let factor = row[column].clone();
            for (m, (entry, above)) in row.iter_mut().zip(pivot_row.iter()).enumerate() {
                if (m + 1).is_multiple_of(ENTRIES_A_CHECK) && stop() {
                    return None;
                }
                *entry = (&*entry * pivot - &factor * above) / &previous;
            }
        }
        previous = pivot.clone();
    }
    Some(())
}

/// The bits in the longest entry.
pub fn bit_length<'a>(row: impl IntoIterator<Item = &'a IBig>) -> i64 {
    row.into_iter().map(bits).max().unwrap_or(0) as i64
}
