//! A run-time error on its way out of the program. It gathers the call stack as it goes.

use std::sync::Arc;

use super::call_stack::{Frame, StackLine, fold};
use super::codes;
use super::diagnostic::{Diagnostic, Diagnostics};
use super::source::Span;

const MAX_FRAMES: usize = 1 << 20;

#[derive(Debug)]
pub struct Fault(Box<Unwinding>);

#[derive(Debug)]
struct Unwinding {
    diagnostic: Diagnostic,
    /// The calls left so far, innermost first. Past `MAX_FRAMES`, each new frame replaces the last.
    frames: Vec<Frame>,
    dropped: usize,
}

impl Fault {
    #[cold]
    pub fn division_by_zero(operation: Span, divisor: Span) -> Self {
        let error = Diagnostic::error(codes::DIVISION_BY_ZERO, "division by zero").at(operation);
        // On a stack machine the divisor has no span of its own, so it gets no label.
        let divisor = Some(divisor).filter(|&divisor| divisor != operation);
        error.maybe_label(divisor, "this is 0").into()
    }

    /// `calculation` shows the operands' values, as in `2147483647 + 1`.
    #[cold]
    pub fn overflow(operator: Span, calculation: &str, bits: u32) -> Self {
        let message = format!("integer overflow: {calculation} does not fit in {bits} bits");
        let largest = i64::MAX >> (64 - bits);
        let range = format!("integers run from {} to {largest}", -largest - 1);
        Diagnostic::error(codes::OVERFLOW, message).at(operator).note(range).into()
    }

    /// Records that the fault has left a call of `function`.
    #[cold]
    pub fn leaving(mut self, function: Arc<str>, call_site: Option<Span>) -> Self {
        if self.0.frames.len() == MAX_FRAMES {
            self.0.frames.pop();
            self.0.dropped += 1;
        }
        self.0.frames.push(Frame { function, call_site });
        self
    }

    pub fn into_diagnostic(self) -> Diagnostic {
        let Unwinding { diagnostic, mut frames, dropped } = *self.0;
        let outermost = frames.pop_if(|_| dropped > 0);
        let mut lines = fold(&frames);
        if let Some(frame) = outermost {
            lines.extend([StackLine::Omitted { frames: dropped }, StackLine::Frame(frame)]);
        }
        diagnostic.with_call_stack(lines)
    }
}

impl From<Diagnostic> for Fault {
    #[cold]
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Box::new(Unwinding { diagnostic, frames: Vec::new(), dropped: 0 }))
    }
}

impl From<Fault> for Diagnostics {
    fn from(fault: Fault) -> Self {
        fault.into_diagnostic().into()
    }
}
