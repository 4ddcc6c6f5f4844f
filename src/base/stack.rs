//! A native stack deep enough for recursive walks of deep trees, and for deep recursion in programs.
//!
//! The stack is only address space until it is touched, so a shallow program pays nothing for it.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{Builder, Scope, ScopedJoinHandle};

/// Unoptimised frames are several times larger.
const STACK_BYTES: usize = if cfg!(debug_assertions) { 1024 << 20 } else { 512 << 20 };
const SMALLEST_STACK_BYTES: usize = 32 << 20;
/// No call may start in the last eighth of the stack, which is kept for walking a function's body.
const RESERVE_DIVISOR: usize = 8;

static SIZE: AtomicUsize = AtomicUsize::new(STACK_BYTES);

thread_local! {
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

/// Limits deep stacks to about `bytes`, for a system that is short of address space, and gives the
/// size chosen. `spawn_deep` then starts no more threads.
pub fn lower_limit(bytes: usize) -> usize {
    let size = bytes.clamp(SMALLEST_STACK_BYTES, STACK_BYTES - 1);
    SIZE.store(size, Ordering::Relaxed);
    size
}

/// Runs `work` on a new thread with a deep stack, or on this thread if its stack is deep already.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let mut size = SIZE.load(Ordering::Relaxed);
    while floor() == 0 && size >= SMALLEST_STACK_BYTES {
        let take_work = || work.take().map(|work| work());
        match std::thread::scope(|scope| spawn_sized(scope, size, take_work).and_then(join)) {
            Some(result) => return result,
            None => size /= 2,
        }
    }
    work.expect("no new stack has taken the work")()
}

/// Starts a thread with a deep stack, if the system has room for one.
pub fn spawn_deep<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    if SIZE.load(Ordering::Relaxed) < STACK_BYTES {
        None
    } else {
        spawn_sized(scope, STACK_BYTES, work)
    }
}

/// Lets calls use `bytes` more of the current stack, in builds that start no thread for a deep one.
#[cfg(any(target_arch = "wasm32", fuzzing))]
pub fn allow_calls_to_take(bytes: usize) {
    FLOOR.set(current_address().saturating_sub(bytes));
}

/// The address below which no further call may start.
pub fn floor() -> usize {
    FLOOR.get()
}

/// Roughly the top of the stack, which grows downwards.
#[inline(always)]
pub fn current_address() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr() as usize
}

fn spawn_sized<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    size: usize,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    let with_floor = move || {
        FLOOR.set(current_address().saturating_sub(size) + size / RESERVE_DIVISOR);
        work()
    };
    Builder::new().stack_size(size).spawn_scoped(scope, with_floor).ok()
}

pub fn join<T>(thread: ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
