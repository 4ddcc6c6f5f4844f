//! The limits on the size of values. A program runs on one thread, so the count is that thread's.

use std::cell::Cell;
use std::marker::PhantomData;

use super::codes;
use super::diagnostic::Diagnostic;
use super::fault::Fault;
use super::source::Span;

pub const MAX_VALUE_BYTES: usize = 1 << 30;
const MAX_LIVE_BYTES: usize = 2 << 30;
/// Roughly what a shared value costs besides its contents, so that many small ones count fully.
const OVERHEAD_BYTES: usize = 96;

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// Permission to hold one array, matrix or string. Keep it beside the value: dropping it gives
/// the bytes back.
#[derive(Debug)]
pub struct Reservation {
    bytes: usize,
    /// It must be dropped on the thread that counted it.
    _thread: PhantomData<*const ()>,
}

impl Reservation {
    /// Asks for `count` items of type `T`, before they are allocated. `what` names the value, as
    /// in "an array of 12 items".
    #[inline]
    pub fn new<T>(count: usize, span: Span, what: impl FnOnce() -> String) -> Result<Self, Fault> {
        let mut reservation = Self { bytes: 0, _thread: PhantomData };
        reservation.resize::<T>(count, span, what)?;
        Ok(reservation)
    }

    /// Asks for `count` items in all, for a value that grows.
    #[inline]
    pub fn resize<T>(
        &mut self,
        count: usize,
        span: Span,
        what: impl FnOnce() -> String,
    ) -> Result<(), Fault> {
        let contents = count.saturating_mul(size_of::<T>());
        if contents > MAX_VALUE_BYTES {
            return Err(too_large(&what(), span));
        }
        let bytes = contents + OVERHEAD_BYTES;
        let live = LIVE_BYTES.get() - self.bytes + bytes;
        if live > MAX_LIVE_BYTES {
            let message =
                format!("{} would take the program's values past the limit of 2 GiB", what());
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
    let message = format!("{what} would take more than the limit of 1 GiB");
    Diagnostic::error(codes::VALUE_TOO_LARGE, message).at(span).into()
}
