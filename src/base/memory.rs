//! Limits on the memory that a program's values take. A program runs on one thread, so the bytes
//! in use are counted per thread.

use std::cell::Cell;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::codes;
use super::diagnostic::Diagnostic;
use super::fault::Fault;
use super::source::Span;

const USUAL_LIVE_BYTES: usize = 2 << 30;
static MAX_LIVE_BYTES: AtomicUsize = AtomicUsize::new(USUAL_LIVE_BYTES);
/// Roughly the bytes that an array, matrix or string needs besides its contents. Without this,
/// many small values would be undercounted.
const OVERHEAD_BYTES: usize = 96;

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// Lowers the limit to `live_bytes`, for a system that has less memory than the usual limit.
pub fn lower_limit(live_bytes: usize) {
    MAX_LIVE_BYTES.fetch_min(live_bytes, Ordering::Relaxed);
}

/// The most bytes that all of a program's values may take together.
pub fn max_live_bytes() -> usize {
    MAX_LIVE_BYTES.load(Ordering::Relaxed)
}

pub fn max_value_bytes() -> usize {
    max_live_bytes() / 2
}

/// How many variables the calls in progress may hold: `usual`, or fewer where memory is short.
pub fn max_variables(usual: usize) -> usize {
    const FEWEST: usize = 100_000;
    (usual / (USUAL_LIVE_BYTES >> 20) * (max_live_bytes() >> 20)).max(FEWEST)
}

fn show(bytes: usize) -> String {
    if bytes.is_multiple_of(1 << 30) {
        format!("{} GiB", bytes >> 30)
    } else {
        format!("{} MiB", bytes >> 20)
    }
}

/// The bytes that one array, matrix or string counts towards the limit. Store it beside the value:
/// dropping the reservation releases the bytes.
#[derive(Debug)]
pub struct Reservation {
    bytes: usize,
    /// Keeps a reservation on the thread that made it, since `LIVE_BYTES` is per thread.
    _thread: PhantomData<*const ()>,
}

impl Reservation {
    /// Reserves `count` items of type `T`. Call it before allocating them. `what` names the value
    /// in an error, as in "an array of 12 items".
    #[inline]
    pub fn new<T>(count: usize, span: Span, what: impl FnOnce() -> String) -> Result<Self, Fault> {
        let mut reservation = Self { bytes: 0, _thread: PhantomData };
        reservation.resize::<T>(count, span, what)?;
        Ok(reservation)
    }

    /// Changes the reservation to a total of `count` items, for a value that grows.
    #[inline]
    pub fn resize<T>(
        &mut self,
        count: usize,
        span: Span,
        what: impl FnOnce() -> String,
    ) -> Result<(), Fault> {
        let contents = count.saturating_mul(size_of::<T>());
        if contents > max_value_bytes() {
            return Err(too_large(&what(), span));
        }
        let bytes = contents + OVERHEAD_BYTES;
        let live = LIVE_BYTES.get() - self.bytes + bytes;
        if live > max_live_bytes() {
            let message = format!(
                "{} would take the program's values past the limit of {}",
                what(),
                show(max_live_bytes())
            );
            return Err(Diagnostic::error(codes::OUT_OF_MEMORY, message).at(span).into());
        }
        LIVE_BYTES.set(live);
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        LIVE_BYTES.set(LIVE_BYTES.get() - self.bytes);
    }
}

#[cold]
pub fn too_large(what: &str, span: Span) -> Fault {
    let message = format!("{what} would take more than the limit of {}", show(max_value_bytes()));
    Diagnostic::error(codes::VALUE_TOO_LARGE, message).at(span).into()
}
