//! The Rust side of a native run: the memory that the code uses, and the events that it reports.

use std::cell::{Cell, RefCell};

use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::{Interrupt, Limits, Meter};
use crate::base::names::{Name, NameMap};
use crate::base::source::Span;
use crate::lang::microc::check::errors::{self, negation_overflow};
use crate::lang::microc::syntax::ast::{Binop, Expr, Function, Program};
use crate::lang::microc::syntax::builtins::Builtin;
use crate::lang::microc::syntax::value::Word;

/// A place in the code that needs Rust. All but `Print` mean that the run has failed.
#[derive(Clone, Copy)]
pub enum Event<'p> {
    Print(Builtin, Span),
    Operator(&'p Binop),
    Negation(Span),
    Mistake(&'p Expr),
    /// The step limit or an interrupt.
    Stopped(Span),
    TooDeep(Span),
    /// An interrupt or a full stack, on entering a native function. Only its caller knows the place.
    CallRefused,
    /// The fault exists already.
    PrintFailed,
    /// The fault is passing out of this call.
    Leaving(&'p Function, Span),
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct EventId(pub usize);

pub struct Runtime<'p, 'h> {
    program: &'p Program,
    pub limits: Limits,
    interrupt: Interrupt,
    meter: Meter,
    steps_left: Cell<u64>,
    globals: NameMap<Cell<i64>>,
    /// Each with the `Leaving` of the inlined call that it happens in.
    events: RefCell<Vec<(Event<'p>, Option<EventId>)>>,
    host: RefCell<&'p mut Host<'h>>,
    fault: Cell<Option<Fault>>,
}

impl<'p, 'h> Runtime<'p, 'h> {
    pub fn new(program: &'p Program, host: &'p mut Host<'h>) -> Self {
        Self {
            program,
            limits: host.limits,
            interrupt: host.interrupt.clone(),
            meter: host.start_meter(),
            steps_left: Cell::new(host.limits.max_steps.unwrap_or(u64::MAX)),
            globals: NameMap::new(&program.names),
            events: RefCell::default(),
            host: RefCell::new(host),
            fault: Cell::new(None),
        }
    }

    /// Gives the number by which the code reports the event.
    pub fn register(&self, event: Event<'p>, within: Option<EventId>) -> EventId {
        let mut events = self.events.borrow_mut();
        events.push((event, within));
        EventId(events.len() - 1)
    }

    pub fn address(&self) -> usize {
        std::ptr::from_ref(self) as usize
    }

    pub fn global_address(&self, name: Name) -> usize {
        self.globals[name].as_ptr() as usize
    }

    pub fn steps_address(&self) -> usize {
        self.steps_left.as_ptr() as usize
    }

    pub fn interrupt_address(&self) -> usize {
        self.interrupt.0.as_ptr() as usize
    }

    pub fn take_fault(&self) -> Option<Fault> {
        self.fault.take()
    }

    fn handle(&self, event: Event, first: i64, second: i64) -> Result<(), Fault> {
        let program = self.program;
        Err(match event {
            Event::Print(builtin, span) => {
                return builtin
                    .call(Word(first), program, &mut self.host.borrow_mut(), span)
                    .map(drop);
            }
            Event::Operator(binop) => errors::OperatorSite::from(binop.operation()).fault(
                program.dialect().integer_bits(),
                first,
                second,
            ),
            Event::Negation(span) => negation_overflow(span),
            Event::Mistake(expr) => errors::reached(program, expr),
            Event::TooDeep(span) => self.meter.too_deep(span),
            Event::Stopped(span) => self.meter.stopped(span),
            Event::CallRefused | Event::PrintFailed => return Ok(()),
            Event::Leaving(function, site) => match self.fault.take() {
                Some(fault) => program.leaving(fault, function, Some(site)),
                // With no fault yet, the call was refused.
                None if self.interrupt.is_raised() => self.meter.stopped(site),
                None => self.meter.stack_full(site),
            },
        })
    }
}

/// The one function that native code calls. Gives 1 if the event made a fault or added to one.
pub extern "C" fn report(runtime: &Runtime, event: EventId, first: i64, second: i64) -> i64 {
    let (mut next, mut has_failed) = (Some(event), false);
    while let Some(EventId(index)) = next {
        let (event, within) = runtime.events.borrow()[index];
        if let Err(fault) = runtime.handle(event, first, second) {
            runtime.fault.set(Some(fault));
            has_failed = true;
        }
        next = within;
    }
    has_failed.into()
}
