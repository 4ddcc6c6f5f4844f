//! `--trace`: a line for each call, assignment, branch and return.

use super::narrator::Narrator;
use super::observer::{Event, Memory, Observer};
use super::operands::Operands;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Source;
use crate::base::watcher::trace;
use crate::microc::ast::Program;

pub struct Trace<'a> {
    program: &'a Program,
    source: &'a Source,
    operands: Operands,
}

impl<'a> Trace<'a> {
    pub fn new(program: &'a Program, source: &'a Source) -> Self {
        Self { program, source, operands: Operands::default() }
    }
}

impl Observer for Trace<'_> {
    fn observe(&mut self, event: Event, memory: Memory, host: &mut Host) -> Result<(), Fault> {
        self.operands.note(event, memory);
        let Self { program, source, ref operands } = *self;
        let narrator = Narrator { program, source, memory, operands };
        let Some((span, text)) = narrator.describe(event) else { return Ok(()) };
        // A call and its return are shown at the depth of the caller.
        let is_at_edge = matches!(event, Event::Calling(..) | Event::Returned(..));
        let calls = &memory.ledger.calls;
        let function = calls.last().map_or("", |it| program.names.text(it.function.name()));
        trace(source, span, function, calls.len() - usize::from(is_at_edge), &text, host)
    }
}
