//! What follows a diagnostic's source lines: its notes, its help and its call stack.

use crate::base::call_stack::{Frame, StackLine};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Position, Source, source_of};
use crate::base::text::{count, quoted};

/// `clean` makes one line of text safe for the format. The call stack is a note of several lines.
pub fn notes(
    diagnostic: &Diagnostic,
    sources: &[Source],
    clean: fn(&str) -> String,
) -> Vec<String> {
    let mut notes: Vec<_> = diagnostic.notes.iter().map(|note| clean(note)).collect();
    if let Some(help) = &diagnostic.help {
        notes.push(format!("help: {}", clean(help)));
    }
    if !diagnostic.call_stack.is_empty() {
        let mut note = "call stack, innermost first:".to_owned();
        for line in &diagnostic.call_stack {
            note += &format!("\n  {}", clean(&stack_line(line, sources)));
        }
        notes.push(note);
    }
    notes
}

fn stack_line(line: &StackLine, sources: &[Source]) -> String {
    match line {
        StackLine::Frame(Frame { function, call_site: None }) => format!("in {}", quoted(function)),
        StackLine::Frame(Frame { function, call_site: Some(site) }) => {
            let source = source_of(sources, *site);
            let Position { line, column } = source.position(site.start);
            format!("in {}, called at {}:{line}:{column}", quoted(function), source.name())
        }
        StackLine::Repeat { frames: 1, times } => {
            format!("... the same call {}", count(*times, "more time"))
        }
        StackLine::Repeat { frames, times } => {
            format!("... the last {frames} calls {}", count(*times, "more time"))
        }
        StackLine::Omitted { frames } => format!("... {}", count(*frames, "more call")),
    }
}
