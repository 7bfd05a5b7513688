//! Counts the work of a check, ends it at its budget, and tells its progress.
//!
//! Work is in operations on 64-bit words, roughly. It is paid for before it is done, and counted alike
//! on every machine. A wrong price can cost time or an answer, and cannot make an answer wrong.

use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::Ordering;

use dashu_base::BitTest;
use dashu_int::IBig;
use web_time::Instant;

use super::error::{CertificateError, Checked};
use super::options::VerifyOptions;

/// The work that any file is allowed, and what each of its bytes adds.
const BASE_ALLOWANCE: u64 = 1 << 31;
const ALLOWANCE_PER_BYTE: u64 = 1 << 21;
/// The work between two looks at the clock: a few milliseconds.
const POLL_INTERVAL: u64 = 1 << 22;
/// The price of one operation on big numbers beside its words, which is mostly allocation.
pub const OVERHEAD: u64 = 24;
/// Factors of more words than this are multiplied in less than quadratic time.
const SCHOOLBOOK_WORDS: u64 = 32;

pub struct Meter<'a> {
    options: &'a VerifyOptions,
    progress: &'a dyn Fn(f64),
    start: Instant,
    allowance: u64,
    spent: Cell<u64>,
    next_poll: Cell<u64>,
    /// The ends of the present stage, as shares of the whole check.
    stage: Cell<(f64, f64)>,
    share: Cell<f64>,
}

fn words(bits: usize) -> u64 {
    bits as u64 / 64 + 1
}

impl<'a> Meter<'a> {
    /// For a file of so many bytes. `progress` hears the share done, every few milliseconds.
    pub fn new(bytes: usize, options: &'a VerifyOptions, progress: &'a dyn Fn(f64)) -> Self {
        let allowance = BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * bytes as u64;
        Self {
            options,
            progress,
            start: Instant::now(),
            allowance: if options.limit_work { allowance } else { u64::MAX },
            spent: Cell::new(0),
            next_poll: Cell::new(0),
            stage: Cell::new((0.0, 1.0)),
            share: Cell::new(0.0),
        }
    }

    /// Pays for work that is about to be done. Fails if the check must end.
    pub fn spend(&self, work: u64) -> Checked<()> {
        self.spent.set(self.spent.get().saturating_add(work));
        if self.spent.get() < self.next_poll.get() { Ok(()) } else { self.poll() }
    }

    /// Pays for `count` products, or sums of fractions, of numbers with so many bits.
    pub fn spend_products(&self, count: usize, a_bits: usize, b_bits: usize) -> Checked<()> {
        let (short, long) = (words(a_bits.min(b_bits)), words(a_bits.max(b_bits)));
        let passes = if short <= SCHOOLBOOK_WORDS { short } else { (SCHOOLBOOK_WORDS * short).isqrt() };
        // One more pass adds the product to something.
        self.spend((OVERHEAD + long * (passes + 1)).saturating_mul(count as u64))
    }

    /// Pays for the greatest common divisor of numbers with so many bits, and for dividing by it.
    pub fn spend_gcd(&self, a_bits: usize, b_bits: usize) -> Checked<()> {
        self.spend(4 * (OVERHEAD + words(a_bits) * words(b_bits)))
    }

    /// a·b, once it is paid for.
    pub fn times(&self, a: &IBig, b: &IBig) -> Checked<IBig> {
        self.spend_products(1, a.bit_len(), b.bit_len())?;
        Ok(a * b)
    }

    /// Begins a stage that is guessed to take these shares of the whole check.
    pub fn begin(&self, shares: Range<f64>) {
        self.stage.set((shares.start, shares.end));
        self.share.set(shares.start);
    }

    /// Notes that `done` of the stage's `total` parts are done.
    pub fn reach(&self, done: usize, total: usize) {
        let (start, end) = self.stage.get();
        self.share.set(start + (end - start) * done as f64 / total.max(1) as f64);
    }

    #[cold]
    fn poll(&self) -> Checked<()> {
        (self.progress)(self.share.get());
        if self.options.cancel.as_ref().is_some_and(|cancel| cancel.load(Ordering::Relaxed)) {
            Err(CertificateError::Cancelled)
        } else if self.spent.get() > self.allowance {
            Err(CertificateError::OverBudget("it takes more work than a file of this size is allowed".into()))
        } else if self.options.timeout.is_some_and(|timeout| self.start.elapsed() >= timeout) {
            Err(CertificateError::OverBudget("the time ran out".into()))
        } else {
            self.next_poll.set(self.spent.get().saturating_add(POLL_INTERVAL));
            Ok(())
        }
    }
}
