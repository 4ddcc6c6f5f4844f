//! `--trace`: a line for each call, assignment, branch and return.

use super::narrator::Narrator;
use super::observer::{Event, Observer};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Source;
use crate::base::text::escaped;
use crate::lang::microc::syntax::ast::Program;

/// Deeper calls are numbered, and indented no further.
const MAX_INDENTED_DEPTH: usize = 20;

pub struct Trace<'a> {
    narrator: Narrator<'a>,
    depth: usize,
    line_width: usize,
}

impl<'a> Trace<'a> {
    pub fn new(program: &'a Program, source: &'a Source) -> Self {
        let line_width = source.line_of(source.span().end).to_string().len();
        Self { narrator: Narrator { program, source }, depth: 0, line_width }
    }
}

impl Observer for Trace<'_> {
    fn observe(&mut self, event: Event, host: &mut Host) -> Result<(), Fault> {
        let Some((span, text)) = self.narrator.describe(event) else { return Ok(()) };
        if let Event::Returned(..) = event {
            self.depth -= 1;
        }
        let mut indent = "| ".repeat(self.depth.min(MAX_INDENTED_DEPTH));
        if self.depth > MAX_INDENTED_DEPTH {
            indent += &format!("[depth {}] ", self.depth);
        }
        if let Event::Calling(..) = event {
            self.depth += 1;
        }
        let (line, width) = (self.narrator.source.line_of(span.start), self.line_width);
        host.log(&format!("line {line:>width$}: {indent}{}", escaped(&text)), span)
    }
}
