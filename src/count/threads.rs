//! How many threads a run has.

/// Keeps a mistyped number of threads from exhausting the system.
const MOST_THREADS: usize = 256;

/// The threads that [`Options::threads`](crate::Options::threads) asks for. wasm has one.
pub(super) fn thread_count(asked: usize) -> usize {
    match asked {
        _ if cfg!(target_arch = "wasm32") => 1,
        0 => std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS),
        _ => asked.min(MOST_THREADS),
    }
}
