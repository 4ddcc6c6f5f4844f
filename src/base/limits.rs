//! The limits on a running program, and the meter that enforces them.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::diagnostic::Diagnostic;
use super::fault::Fault;
use super::source::Span;
use super::text::count;
use super::{codes, controls, stack};

/// Limits on a running program. Exceeding a limit stops the program with an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most calls and loop iterations in all. Off by default.
    pub max_steps: Option<u64>,
    /// The most calls in progress at once, not counting `main`. 200,000 by default.
    pub max_depth: usize,
    /// The longest running time. Off by default.
    pub timeout: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_steps: None, max_depth: 200_000, timeout: None }
    }
}

/// A request from outside that the program stop: Ctrl-C, or the time limit.
///
/// Either cause is stored as a number larger than any stack address, so the JIT's code can test for
/// an interrupt and for a full stack with one comparison.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(pub Arc<AtomicUsize>);

impl Interrupt {
    pub const BY_USER: usize = usize::MAX;
    const BY_CLOCK: usize = usize::MAX - 1;

    #[inline(always)]
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed) != 0
    }

    pub fn is_by_user(&self) -> bool {
        self.0.load(Ordering::Relaxed) == Self::BY_USER
    }

    pub fn clear(&self) {
        self.0.store(0, Ordering::Relaxed);
    }

    pub fn error(&self, limits: Limits, span: Span) -> Diagnostic {
        let error = match (self.0.load(Ordering::Relaxed), limits.timeout) {
            (Self::BY_CLOCK, Some(timeout)) => {
                let seconds = timeout.as_secs_f64();
                Diagnostic::error(codes::TIMEOUT, format!("timed out after {seconds} s"))
            }
            _ => Diagnostic::error(codes::INTERRUPTED, "interrupted"),
        };
        error.label(span, "the program was here")
    }
}

/// Counts one run's steps and calls.
pub struct Meter {
    steps_left: u64,
    calls_left: usize,
    stack_floor: usize,
    limits: Limits,
    interrupt: Interrupt,
    /// Dropping this ends the thread that watches the clock.
    _clock: Option<mpsc::Sender<()>>,
}

impl Meter {
    pub fn start(limits: Limits, interrupt: Interrupt) -> Self {
        Self {
            steps_left: limits.max_steps.unwrap_or(u64::MAX),
            calls_left: limits.max_depth,
            stack_floor: stack::floor(),
            _clock: limits.timeout.map(|timeout| watch_clock(timeout, interrupt.clone())),
            limits,
            interrupt,
        }
    }

    /// Counts one loop iteration or call.
    #[inline(always)]
    pub fn step(&mut self, span: Span) -> Result<(), Fault> {
        if self.steps_left == 0 || self.interrupt.is_raised() {
            return Err(self.stopped(span));
        }
        self.steps_left -= 1;
        Ok(())
    }

    /// Counts a step that recurses in the interpreter without being a call, and checks the stack.
    pub fn step_deeper(&mut self, span: Span) -> Result<(), Fault> {
        if stack::current_address() < self.stack_floor {
            return Err(self.stack_full(span));
        }
        self.step(span)
    }

    /// Notices Ctrl-C and the time limit during long work that takes no steps.
    #[inline(always)]
    pub fn poll(&self, span: Span) -> Result<(), Fault> {
        if self.interrupt.is_raised() { Err(self.stopped(span)) } else { Ok(()) }
    }

    /// Counts a call, which lasts until `leave_call`.
    #[inline(always)]
    pub fn enter_call(&mut self, span: Span) -> Result<(), Fault> {
        self.step(span)?;
        if self.calls_left == 0 {
            return Err(self.too_deep(span));
        }
        if stack::current_address() < self.stack_floor {
            return Err(self.stack_full(span));
        }
        self.calls_left -= 1;
        Ok(())
    }

    #[inline(always)]
    pub fn leave_call(&mut self) {
        self.calls_left += 1;
    }

    /// The run-time error for an interrupt, or else for reaching the step limit.
    #[cold]
    #[inline(never)]
    pub fn stopped(&self, span: Span) -> Fault {
        match self.limits.max_steps {
            Some(steps) if !self.interrupt.is_raised() => {
                let message = format!("stopped at the limit of {}", count(steps as usize, "step"));
                Diagnostic::error(codes::STEP_LIMIT, message)
                    .label(span, "the program was here")
                    .note(format!(
                        "a step is one call or one loop iteration; {}",
                        controls::STEP_LIMIT
                    ))
            }
            _ => self.interrupt.error(self.limits, span),
        }
        .into()
    }

    #[cold]
    #[inline(never)]
    pub fn too_deep(&self, span: Span) -> Fault {
        let message = format!("calls are nested more than {} deep", self.limits.max_depth);
        Diagnostic::error(codes::CALL_DEPTH, message)
            .label(span, "this call is one too many")
            .help(controls::TOO_DEEP)
            .into()
    }

    #[cold]
    #[inline(never)]
    pub fn stack_full(&self, span: Span) -> Fault {
        Diagnostic::error(codes::CALL_DEPTH, "calls are nested too deep for the stack")
            .label(span, "this call is one too many")
            .help("check that the recursion reaches a base case")
            .into()
    }
}

fn watch_clock(timeout: Duration, interrupt: Interrupt) -> mpsc::Sender<()> {
    let (sender, run_ended) = mpsc::channel();
    let time_is_up = move || interrupt.0.store(Interrupt::BY_CLOCK, Ordering::Relaxed);
    let without_clock = time_is_up.clone();
    let watcher = std::thread::Builder::new().stack_size(64 << 10).spawn(move || {
        if run_ended.recv_timeout(timeout) == Err(mpsc::RecvTimeoutError::Timeout) {
            time_is_up();
        }
    });
    // If the clock's thread cannot start, time out at once rather than run with no limit.
    if watcher.is_err() {
        without_clock();
    }
    sender
}
