//! Progress on the terminal, and Ctrl-C.

use std::cell::OnceCell;
use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::numbers::grouped;
use crate::input::counted;
use crate::{Method, Progress, Run, Step};

/// A quicker run shows no progress.
const SPINNER_DELAY: Duration = Duration::from_millis(300);

/// A flag that Ctrl-C sets, so that the work can end in good order. Another, a second or more later, ends the process:
/// a supervisor may deliver one interrupt twice.
pub(super) fn interrupt_flag() -> Arc<AtomicBool> {
    let interrupted = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&interrupted);
    let mut first = None;
    // Where no handler can be set, Ctrl-C keeps its usual meaning.
    let _ = ctrlc::set_handler(move || {
        interrupted.store(true, Ordering::Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > Duration::from_secs(1) {
            std::process::exit(1);
        }
    });
    flag
}

/// Steps a run to its end.
pub(super) fn finish(run: &mut Run, method: Method) {
    let (start, is_terminal) = (Instant::now(), std::io::stderr().is_terminal());
    let mut line = None;
    while run.step() != Step::Done {
        if is_terminal && start.elapsed() > SPINNER_DELAY {
            line.get_or_insert_with(|| spinner(start)).set_message(describe(run.progress(), method));
        }
    }
    line.iter().for_each(ProgressBar::finish_and_clear);
}

/// Does work that tells the share of it which is done.
pub(super) fn with_share<T>(activity: &str, work: impl FnOnce(&dyn Fn(f64)) -> T) -> T {
    let (start, is_terminal, line) = (Instant::now(), std::io::stderr().is_terminal(), OnceCell::new());
    let outcome = work(&|share| {
        if is_terminal && start.elapsed() > SPINNER_DELAY {
            let message = format!("{activity}: {}% (Ctrl-C to stop)", (100.0 * share).floor());
            line.get_or_init(|| spinner(start)).set_message(message);
        }
    });
    line.get().into_iter().for_each(ProgressBar::finish_and_clear);
    outcome
}

/// Does work that tells nothing of its progress, beside a clock.
pub(super) fn with_spinner<T>(activity: &'static str, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let (start, (working, ended)) = (Instant::now(), mpsc::channel::<()>());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            if ended.recv_timeout(SPINNER_DELAY) == Err(mpsc::RecvTimeoutError::Timeout) {
                let line = spinner(start).with_message(activity);
                let _ = ended.recv();
                line.finish_and_clear();
            }
        });
        let _working = working;
        work()
    })
}

fn spinner(start: Instant) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").expect("the template is valid");
    let spinner = ProgressBar::new_spinner().with_style(style).with_elapsed(start.elapsed());
    spinner.enable_steady_tick(Duration::from_millis(100));
    spinner
}

fn describe(progress: Progress, method: Method) -> String {
    let (step, unit) = if method == Method::Adaptive { ("round", "cells") } else { ("level", "points") };
    let (done, open) = (grouped(progress.evaluated.into()), grouped(progress.open.into()));
    let zeros = counted(progress.zeros, "zero");
    format!("{step} {}: {zeros}, {done} {unit} done, {open} open (Ctrl-C to stop)", progress.level)
}
