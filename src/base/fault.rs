//! A run-time error on its way out of the program. It gathers the call stack as it goes.

use std::sync::Arc;

use super::codes;
use super::diagnostic::{Diagnostic, Diagnostics};
use super::source::Span;

/// The longest cycle of mutually recursive calls that is folded.
const MAX_CYCLE: usize = 8;
const MAX_STACK_LINES: usize = 16;
const MAX_FRAMES: usize = 1 << 20;

#[derive(Debug)]
pub struct Fault(Box<Unwinding>);

#[derive(Debug)]
struct Unwinding {
    diagnostic: Diagnostic,
    /// Innermost first. At most `MAX_FRAMES`, of which the last is the outermost so far.
    frames: Vec<Frame>,
    dropped: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub function: Arc<str>,
    /// None for the function that the program starts in.
    pub call_site: Option<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StackLine {
    Frame(Frame),
    /// The `frames` lines above occur `times` more times.
    Repeat {
        frames: usize,
        times: usize,
    },
    Omitted {
        frames: usize,
    },
}

impl Fault {
    #[cold]
    pub fn division_by_zero(operation: Span, divisor: Span) -> Self {
        let error = Diagnostic::error(codes::DIVISION_BY_ZERO, "division by zero").at(operation);
        // On a stack machine the divisor has no place of its own.
        if divisor == operation { error } else { error.label(divisor, "this is 0") }.into()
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

fn fold(mut frames: &[Frame]) -> Vec<StackLine> {
    let mut lines = Vec::new();
    while !frames.is_empty() {
        if lines.len() >= MAX_STACK_LINES && frames.len() > 3 {
            lines.push(StackLine::Omitted { frames: frames.len() - 2 });
            frames = &frames[frames.len() - 2..];
        }
        let repeats = |length: usize| {
            frames.chunks_exact(length).take_while(|cycle| *cycle == &frames[..length]).count()
        };
        let (length, rounds) = (1..=MAX_CYCLE)
            .map(|length| (length, repeats(length)))
            .find(|&(_, rounds)| rounds >= 3)
            .unwrap_or((1, 1));
        lines.extend(frames[..length].iter().cloned().map(StackLine::Frame));
        if rounds > 1 {
            lines.push(StackLine::Repeat { frames: length, times: rounds - 1 });
        }
        frames = &frames[length * rounds..];
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frames(names: impl Iterator<Item = usize>) -> Vec<Frame> {
        names.map(|name| Frame { function: name.to_string().into(), call_site: None }).collect()
    }

    #[test]
    fn mutual_recursion_folds_to_one_cycle() {
        let lines = fold(&frames((0..1000).map(|depth| depth % 2)));
        assert_eq!(lines[2..], [StackLine::Repeat { frames: 2, times: 499 }]);
    }

    #[test]
    fn a_long_stack_without_cycles_keeps_both_ends() {
        let lines = fold(&frames(0..1000));
        assert_eq!(lines[MAX_STACK_LINES], StackLine::Omitted { frames: 982 });
        assert_eq!(lines.len(), MAX_STACK_LINES + 3);
    }
}
