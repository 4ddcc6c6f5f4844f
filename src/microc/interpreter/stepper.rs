//! Records a run for the playground's stepper. A snapshot shows the variables of every call.

use rustc_hash::FxHashSet;

use super::env::Address;
use super::ledger::Variable;
use super::narrator::{Narrator, Origin};
use super::observer::{Event, Memory, Observer};
use super::operands::Operands;
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::{Source, Span};
use crate::base::steps::{Cell, Contents, Frame, MAX_SHOWN_ITEMS, Recorder, Slot, Snapshot};
use crate::microc::ast::{ExprKind, Program};

pub struct Stepper<'a> {
    program: &'a Program,
    source: &'a Source,
    recorder: &'a mut Recorder,
    /// Where each call in progress was made.
    sites: Vec<Span>,
    operands: Operands,
}

/// The run just after one event.
struct Moment<'a> {
    narrator: Narrator<'a>,
    event: Event<'a>,
    sites: &'a [Span],
}

impl<'a> Stepper<'a> {
    pub fn new(program: &'a Program, source: &'a Source, recorder: &'a mut Recorder) -> Self {
        Self { program, source, recorder, sites: Vec::new(), operands: Operands::default() }
    }
}

impl Observer for Stepper<'_> {
    fn observe(&mut self, event: Event, memory: Memory, _: &mut Host) -> Result<(), Fault> {
        let depth = memory.ledger.calls.len();
        if let Event::Calling(_, site) = event {
            self.sites.truncate(depth - 1);
            self.sites.push(site);
        }
        self.operands.note(event, memory);
        let narrator = Narrator {
            program: self.program,
            source: self.source,
            memory,
            operands: &self.operands,
        };
        let moment = Moment { narrator, event, sites: &self.sites };
        match event {
            Event::Ended => self.recorder.finish(|| moment.variables()),
            // Reading a variable is too small to be a step. A comparison is shown with its branch.
            Event::Fetched(_) => {}
            Event::Evaluated(expr, _) if !matches!(&expr.kind, ExprKind::Binop(it) if it.op.is_arithmetic()) =>
                {}
            _ => self.recorder.step(depth + 1, || moment.describe().0, || moment.snapshot())?,
        }
        Ok(())
    }
}

impl Moment<'_> {
    fn describe(&self) -> (Span, String) {
        let narrator = &self.narrator;
        let show = |value: Value| value.show(narrator.program);
        match self.event {
            Event::Evaluated(expr, value) => {
                (expr.span, format!("{} is {}", narrator.text(expr), show(value)))
            }
            Event::Assigned { assignment, address, old } => {
                let (_, name) = narrator.target(assignment, address).unzip();
                let (name, new) = (name.unwrap_or_default(), narrator.memory.store.get(address));
                (assignment.span, format!("{name} was {}, and is now {}", show(old), show(new)))
            }
            event => narrator.describe(event).unwrap_or_default(),
        }
    }

    fn changed(&self) -> Option<Address> {
        match self.event {
            Event::Assigned { address, .. } | Event::CopiedBack { original: address, .. } => {
                Some(address)
            }
            _ => None,
        }
    }

    fn slot(&self, variable: Variable, call: Option<usize>) -> Slot {
        let Narrator { program, memory, .. } = self.narrator;
        let cell = |address| Cell {
            value: memory.store.get(address).show(program),
            has_changed: self.changed() == Some(address),
        };
        let origin = self.narrator.origin(variable, call);
        let contents = match (memory.store.get(variable.address), &origin) {
            (_, Some(Origin::Unevaluated(_))) => Contents::Nothing,
            (Value::Array(array), _) => {
                let item = |index| Address::Item(array.cell as usize, index);
                let further = match self.changed() {
                    Some(changed @ Address::Item(_, index))
                        if changed == item(index) && array.indices().contains(&index) =>
                    {
                        Some((index - array.first as usize, cell(changed)))
                            .filter(|it| it.0 >= MAX_SHOWN_ITEMS)
                    }
                    _ => None,
                };
                let shown = array.indices().take(MAX_SHOWN_ITEMS).map(item).map(cell).collect();
                let sizes = program.shapes.get(&variable.declaration.ident.span);
                let columns = sizes.and_then(|it| it.get(1..)?.last()).map(|&it| it as usize);
                Contents::Array { shown, length: array.length as usize, columns, further }
            }
            _ => Contents::One(cell(variable.address)),
        };
        let note = origin.map(|origin| match origin {
            Origin::Alias(original) => format!("alias of {original}"),
            Origin::CopyOf(original) => format!("goes back to {original}"),
            Origin::Unevaluated(actual) => format!("stands for {actual}"),
        });
        Slot { name: program.names.text(variable.declaration.name()).to_owned(), contents, note }
    }

    fn snapshot(&self) -> Snapshot {
        let ((span, sentence), (globals, frames)) = (self.describe(), self.variables());
        Snapshot { span, sentence, globals, frames }
    }

    fn variables(&self) -> (Vec<Slot>, Vec<Frame>) {
        let Narrator { program, memory, .. } = self.narrator;
        // A variable hides earlier namesakes in its call. The running call's also hide globals.
        let running = memory.ledger.calls.last().map_or(&[][..], |it| &it.variables);
        let slots = |variables: &[Variable], call: Option<usize>| {
            let inner = if call.is_none() { running } else { &[] };
            let mut in_sight: FxHashSet<_> = inner.iter().map(|it| it.declaration.name()).collect();
            let mut slots: Vec<_> = variables.iter().map(|&it| self.slot(it, call)).collect();
            for (variable, slot) in variables.iter().zip(&mut slots).rev() {
                if !in_sight.insert(variable.declaration.name()) {
                    slot.note = Some("hidden".to_owned());
                }
            }
            slots
        };
        let frames = memory.ledger.calls.iter().enumerate().map(|(index, call)| Frame {
            title: program.names.text(call.function.name()).to_owned(),
            // Nothing in the program calls `main`.
            call_site: self.sites.get(index).copied().filter(|_| index > 0),
            slots: slots(&call.variables, Some(index)),
        });
        (slots(&memory.ledger.globals, None), frames.collect())
    }
}
