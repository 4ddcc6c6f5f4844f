//! `--trace`: a line for each call, assignment, branch and return.

use super::narrator::Narrator;
use super::observer::{Event, Memory, Observer};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Source;
use crate::base::watcher::trace;
use crate::microc::ast::Program;

pub struct Trace<'a> {
    pub program: &'a Program,
    pub source: &'a Source,
}

impl Observer for Trace<'_> {
    fn observe(&mut self, event: Event, memory: Memory, host: &mut Host) -> Result<(), Fault> {
        let narrator = Narrator { program: self.program, source: self.source, memory };
        let Some((span, text)) = narrator.describe(event) else { return Ok(()) };
        // A call and its return are shown at the depth of the caller.
        let is_at_edge = matches!(event, Event::Calling(..) | Event::Returned(..));
        trace(self.source, span, memory.ledger.calls.len() - usize::from(is_at_edge), &text, host)
    }
}
