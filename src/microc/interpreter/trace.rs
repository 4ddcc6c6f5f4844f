//! `--trace`: a line for each call, assignment, branch and return.

use super::narrator::Narrator;
use super::observer::{Event, Observer};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Source;
use crate::base::watcher::trace;
use crate::microc::ast::Program;

pub struct Trace<'a> {
    narrator: Narrator<'a>,
    depth: usize,
}

impl<'a> Trace<'a> {
    pub fn new(program: &'a Program, source: &'a Source) -> Self {
        Self { narrator: Narrator { program, source }, depth: 0 }
    }
}

impl Observer for Trace<'_> {
    fn observe(&mut self, event: Event, host: &mut Host) -> Result<(), Fault> {
        let Some((span, text)) = self.narrator.describe(event) else { return Ok(()) };
        if let Event::Returned(..) = event {
            self.depth -= 1;
        }
        let depth = self.depth;
        if let Event::Calling(..) = event {
            self.depth += 1;
        }
        trace(self.narrator.source, span, depth, &text, host)
    }
}
