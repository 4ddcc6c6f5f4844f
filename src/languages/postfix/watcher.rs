//! Reports each command that has run to `--trace`, to the playground's stepper, or to nobody.

use super::ast::{CommandKind, Operation};
use super::value::{Value, show_stack};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::{Source, Span};
use crate::base::steps::{Cell, Contents, Frame, Recorder, Slot, Snapshot};
use crate::base::text::count;

/// How many values from the top a snapshot holds.
const MAX_SLOTS: usize = 2000;

pub enum Watcher<'a> {
    Nobody,
    /// Holds the source, to find each command's line number.
    Trace(&'a Source),
    Stepper(&'a mut Recorder),
}

pub struct Step<'a> {
    /// None before the first command.
    pub command: Option<&'a CommandKind>,
    pub span: Span,
    pub stack: &'a [Value],
    /// How many sequences are being run.
    pub depth: usize,
}

impl Watcher<'_> {
    pub fn observe(&mut self, step: &Step, host: &mut Host) -> Result<(), Fault> {
        let Step { command, span, stack, depth } = *step;
        match self {
            Watcher::Nobody => Ok(()),
            Watcher::Trace(source) => {
                if command.is_none() {
                    host.log("line | command      stack, top first", span)?;
                }
                let (line, command) = (
                    source.line_of(span.start),
                    command.map_or("start".into(), |it| it.to_string()),
                );
                host.log(&format!("{line:>4} | {command:<12} {}", show_stack(stack)), span)
            }
            Watcher::Stepper(recorder) => recorder.step(depth, || span, || step.snapshot()),
        }
    }
}

impl Step<'_> {
    fn snapshot(&self) -> Snapshot {
        let top = self.stack.last().map(Value::show).unwrap_or_default();
        let (sentence, changed) = match self.command {
            None => ("the stack starts with the arguments, the first on top".to_owned(), 0),
            Some(CommandKind::Operation(Operation::Pop)) => {
                ("pop drops the top value".to_owned(), 0)
            }
            Some(CommandKind::Operation(Operation::Swap)) => {
                ("swap exchanges the top two values".to_owned(), 2)
            }
            Some(CommandKind::Operation(Operation::Exec)) => {
                ("exec takes the sequence on top, and starts it".to_owned(), 0)
            }
            Some(CommandKind::Operation(it)) => (
                format!("{} takes {}, and pushes {top}", it.name(), count(it.operands(), "value")),
                1,
            ),
            Some(_) => (format!("push {top}"), 1),
        };
        let slot = |(value, index): (&Value, usize)| Slot {
            name: if index == 1 { "top".to_owned() } else { format!("#{index}") },
            contents: Contents::One(Cell { value: value.show(), has_changed: index <= changed }),
            note: None,
        };
        let mut slots: Vec<_> = self.stack.iter().rev().zip(1..=MAX_SLOTS).map(slot).collect();
        if let (Some(last), rest @ 1..) =
            (slots.last_mut(), self.stack.len().saturating_sub(MAX_SLOTS))
        {
            last.note = Some(format!("and {rest} more below"));
        }
        let frames = vec![Frame { title: "Stack, top first".to_owned(), call_site: None, slots }];
        Snapshot { span: self.span, sentence, globals: Vec::new(), frames }
    }
}
