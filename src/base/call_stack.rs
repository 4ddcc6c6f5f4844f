//! The calls that were in progress at a run-time error, with repetitions folded.

use std::sync::Arc;

use super::source::Span;

/// The longest cycle of mutually recursive calls that is folded.
const MAX_CYCLE: usize = 8;
const MAX_STACK_LINES: usize = 16;

#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub function: Arc<str>,
    /// None for the function that the program starts in.
    pub call_site: Option<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StackLine {
    Frame(Frame),
    /// The `frames` lines just before this line are repeated `times` more times.
    Repeat {
        frames: usize,
        times: usize,
    },
    Omitted {
        frames: usize,
    },
}

/// Shortens a stack of any depth to a few lines, keeping both its ends.
pub fn fold(mut frames: &[Frame]) -> Vec<StackLine> {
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
