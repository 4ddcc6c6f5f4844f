//! Runs numbered jobs side by side, with a progress bar on a terminal.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::base::stack::{join, spawn_deep};

/// A run shorter than this shows no progress.
const QUIET_TIME: Duration = Duration::from_millis(300);

/// As `run_in_order`, but returns all the results at the end.
pub fn run_jobs<T: Send>(
    count: usize,
    threads: Option<usize>,
    noun: &str,
    job: impl Fn(usize) -> ControlFlow<T, T> + Sync,
) -> Vec<T> {
    let mut results = Vec::new();
    run_in_order(count, threads, noun, job, |result| results.push(result));
    results
}

/// Runs jobs `0..count` on `threads` threads, or by default on one thread for each core.
///
/// Delivers the results in order, each as soon as it can. A job that returns `Break` stops later
/// jobs from starting, but earlier jobs finish, so the first `Break` is the same on every run.
pub fn run_in_order<T: Send>(
    count: usize,
    threads: Option<usize>,
    noun: &str,
    job: impl Fn(usize) -> ControlFlow<T, T> + Sync,
    deliver: impl FnMut(T) + Send,
) {
    let bar = ProgressBar::with_draw_target(Some(count as u64), ProgressDrawTarget::hidden());
    if let Ok(style) = ProgressStyle::with_template(&format!("[{{bar:30}}] {{pos}}/{{len}} {noun}"))
    {
        bar.set_style(style.progress_chars("=> "));
    }
    let (started, next) = (Instant::now(), AtomicUsize::new(0));
    let (is_stopped, is_shown) = (AtomicBool::new(false), AtomicBool::new(false));
    let queue = Mutex::new((0, HashMap::new(), deliver));
    let work = || {
        while !is_stopped.load(Ordering::Relaxed) {
            let index = next.fetch_add(1, Ordering::Relaxed);
            if index >= count {
                break;
            }
            let flow = job(index);
            is_stopped.fetch_or(flow.is_break(), Ordering::Relaxed);
            let (ControlFlow::Break(result) | ControlFlow::Continue(result)) = flow;
            let (due, waiting, deliver) =
                &mut *queue.lock().unwrap_or_else(PoisonError::into_inner);
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(due) {
                bar.suspend(|| deliver(result));
                *due += 1;
            }
            if started.elapsed() > QUIET_TIME && !is_shown.swap(true, Ordering::Relaxed) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.inc(1);
        }
    };
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let threads = threads.unwrap_or_else(cores).min(count);
    std::thread::scope(|scope| {
        let helpers: Vec<_> = (1..threads).map_while(|_| spawn_deep(scope, work)).collect();
        work();
        helpers.into_iter().for_each(join);
    });
    bar.finish_and_clear();
}
