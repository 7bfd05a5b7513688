//! Long computations that pause on counted work.
//!
//! The algebra is written as ordinary `async` functions that tell a [`Meter`] what they spend. A [`Task`]
//! runs one for a given amount of work, and dropping it cancels it. No executor or clock is involved.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll, Waker};

/// A count of operations that stands for time. A unit is about 0.15 ns on a fast machine: 2²³ is a
/// millisecond, and 2³³ a second.
pub(crate) type Work = u64;

/// The work of one step of a task, so that a run can be paused or cancelled.
const STEP: Work = 1 << 24;

/// The work of one sum or product of big integers with so many bits.
pub(crate) fn product_work(bits: usize, other_bits: usize) -> Work {
    /// A call with its allocation, and a product of two words.
    const COST: [Work; 2] = [300, 6];
    /// From this many words on, a product of w words takes about w^1.5.
    const LONG: Work = 32;
    let [short, long] = [bits.min(other_bits), bits.max(other_bits)].map(|bits| bits as Work / 64 + 1);
    COST[0] + COST[1] * long * short.min((LONG * short).isqrt())
}

#[derive(Default)]
struct Counters {
    spent: AtomicU64,
    pause_at: AtomicU64,
    forecast: AtomicU64,
    bytes: AtomicUsize,
}

/// What a computation has spent, holds, and expects to spend.
#[derive(Clone, Default)]
pub(crate) struct Meter(Arc<Counters>);

impl Meter {
    /// Counts work, and pauses if the turn is over. Call it at least once a millisecond.
    pub async fn spend(&self, work: Work) {
        self.0.spent.store(self.spent().saturating_add(work), Relaxed);
        poll_fn(
            |_| if self.spent() < self.0.pause_at.load(Relaxed) { Poll::Ready(()) } else { Poll::Pending },
        )
        .await;
    }

    pub fn spent(&self) -> Work {
        self.0.spent.load(Relaxed)
    }

    /// Says roughly how much work is left.
    pub fn expect(&self, work: Work) {
        self.0.forecast.store(self.spent().saturating_add(work), Relaxed);
    }

    /// The work in all that was last expected, if any was.
    pub fn forecast(&self) -> Option<Work> {
        Some(self.0.forecast.load(Relaxed)).filter(|&work| work > 0)
    }

    /// Says roughly how much memory is in use.
    pub fn hold(&self, bytes: usize) {
        self.0.bytes.store(bytes, Relaxed);
    }

    pub fn bytes(&self) -> usize {
        self.0.bytes.load(Relaxed)
    }
}

/// A computation in progress.
pub(crate) struct Task<T> {
    /// The mutex is never locked. It makes a task `Sync`, as a `Run` must be.
    future: Mutex<Pin<Box<dyn Future<Output = T> + Send>>>,
    meter: Meter,
}

impl<T> Task<T> {
    pub fn new<F: Future<Output = T> + Send + 'static>(start: impl FnOnce(Meter) -> F) -> Self {
        let meter = Meter::default();
        Self { future: Mutex::new(Box::pin(start(meter.clone()))), meter }
    }

    pub fn meter(&self) -> &Meter {
        &self.meter
    }

    /// Does a step, of a few milliseconds, towards having spent `allowed` in all.
    pub fn step(&mut self, allowed: Work) -> Option<T> {
        self.run_until(allowed.min(self.meter.spent() + STEP))
    }

    /// Works until it has spent `total` since its start. After a result it must not be called again.
    pub fn run_until(&mut self, total: Work) -> Option<T> {
        self.meter.0.pause_at.store(total, Relaxed);
        let future = self.future.get_mut().unwrap_or_else(PoisonError::into_inner);
        match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        }
    }
}

impl Meter {
    /// Runs a computation as a part of this one, and gives it up once it has spent `limit`.
    pub async fn at_most<T, F: Future<Output = T> + Send + 'static>(
        &self,
        limit: Work,
        start: impl FnOnce(Meter) -> F,
    ) -> Option<T> {
        let mut task = Task::new(start);
        while task.meter.spent() < limit {
            let before = task.meter.spent();
            let result = task.step(limit);
            self.spend(task.meter.spent() - before).await;
            if result.is_some() {
                return result;
            }
        }
        None
    }
}

/// Runs a computation to its end, without a pause.
pub(crate) fn finish<T>(computation: impl AsyncFnOnce(&Meter) -> T) -> T {
    let meter = Meter::default();
    meter.0.pause_at.store(Work::MAX, Relaxed);
    match std::pin::pin!(computation(&meter)).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => unreachable!("only the meter pauses a computation"),
    }
}
