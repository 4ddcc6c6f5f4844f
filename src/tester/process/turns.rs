//! Lets runs of a command go side by side, until they turn out to disturb each other.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{PoisonError, RwLock};

pub const DISTURBANCE_NOTE: &str = "the command's runs disturb each other, so they went one at a \
    time. Have it write its files beside the source, as in `{}.ll`, or use `--jobs 1`";

#[derive(Default)]
pub struct Turns {
    /// Parallel runs hold this lock for reading. A run that must be alone holds it for writing.
    lock: RwLock<()>,
    started: AtomicUsize,
    ended: AtomicUsize,
    is_disturbed: AtomicBool,
}

/// The result of a run, and whether any other run overlapped it.
pub struct Attempt<T> {
    pub result: T,
    pub had_company: bool,
}

impl Turns {
    pub fn is_disturbed(&self) -> bool {
        self.is_disturbed.load(Ordering::SeqCst)
    }

    /// A run that fails in company is believed only if it also fails alone.
    pub fn run<T>(&self, run: impl Fn() -> T, has_failed: impl Fn(&T) -> bool) -> Attempt<T> {
        let Some(first) = self.in_company(&run) else {
            return Attempt { result: self.alone(run), had_company: false };
        };
        if !first.had_company || !has_failed(&first.result) {
            return first;
        }
        self.alone(|| {
            let result = run();
            self.is_disturbed.fetch_or(!has_failed(&result), Ordering::SeqCst);
            Attempt { result, had_company: false }
        })
    }

    pub fn alone<T>(&self, run: impl FnOnce() -> T) -> T {
        let _turn = self.lock.write().unwrap_or_else(PoisonError::into_inner);
        run()
    }

    /// Runs alongside any other runs. None if runs have been found to disturb each other.
    fn in_company<T>(&self, run: impl FnOnce() -> T) -> Option<Attempt<T>> {
        let _turn = self.lock.read().unwrap_or_else(PoisonError::into_inner);
        if self.is_disturbed() {
            return None;
        }
        let ended_before = self.ended.load(Ordering::SeqCst);
        self.started.fetch_add(1, Ordering::SeqCst);
        let result = run();
        // Counts this run, and every other run that was in progress at some time during it.
        let overlapping = self.started.load(Ordering::SeqCst) - ended_before;
        self.ended.fetch_add(1, Ordering::SeqCst);
        Some(Attempt { result, had_company: overlapping > 1 })
    }
}
