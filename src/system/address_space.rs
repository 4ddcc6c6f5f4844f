//! Fits the stack and the limits on values into what `ulimit -v` or `ulimit -d` allows.
//!
//! Rust cannot recover from a failed allocation, so a run must be stopped before one fails.

use crate::base::{memory, stack};

/// With this much address space, the usual limits fit.
const PLENTY: u64 = 16 << 30;
/// The binary, its libraries, and the C library's reserve for a thread's heap.
const OVERHEAD_BYTES: usize = 100 << 20;
const FEWEST_LIVE_BYTES: usize = 8 << 20;

pub fn respect_limit() {
    let limit = limit().filter(|&limit| limit < PLENTY);
    let Some(limit) = limit.and_then(|limit| usize::try_from(limit).ok()) else { return };
    let heap = limit.saturating_sub(stack::lower_limit(limit / 5) + OVERHEAD_BYTES);
    // Values get half of the heap. The rest is for the tree, the frames and temporary copies.
    memory::lower_limit((heap / 2).max(FEWEST_LIVE_BYTES));
}

#[cfg(unix)]
fn limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current).min()
}

#[cfg(windows)]
fn limit() -> Option<u64> {
    None
}
