//! The Rust side of a native run: the memory that the code uses, and the events that it reports.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;

use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::{Interrupt, Limits, Meter};
use crate::base::names::{Name, NameMap};
use crate::base::source::Span;
use crate::microc::ast::{Bind, Expr, Function, Program};
use crate::microc::check::errors::{self, OperatorSite, negation_overflow, no_integer};
use crate::microc::interpreter::Globals;
use crate::microc::interpreter::items::{Cells, Items};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::{Type, Word};

/// Why native code calls into Rust. All but the first three variants mean that the run has failed.
#[derive(Clone, Copy)]
pub enum Event<'p> {
    /// Calls a built-in, and returns its result in the low 32 bits. If the built-in takes an array,
    /// `first` has the array's length in its high 32 bits, and `second` is the array's address.
    Builtin(Builtin, Span),
    /// Makes an array, and returns the array's address to the native code.
    Allocate(&'p Bind),
    /// Frees this number of arrays, newest first.
    Free(usize),
    Operator(OperatorSite),
    /// Holds the index's span, and the array's declaration if the array is on the native stack.
    /// `first` is the index (low 32 bits) and the length (high 32 bits). `second` is the address.
    OutOfRange(Span, Option<&'p Bind>),
    Negation(Span),
    NoInteger(Span),
    Mistake(&'p Expr),
    /// The step limit or an interrupt.
    Stopped(Span),
    TooDeep(Span),
    /// A native function found an interrupt or a full stack on entry. Only the caller knows the
    /// span of the call, so the caller's `Leaving` event makes the fault.
    CallRefused,
    /// An earlier event has already stored the fault (the run-time error), so nothing is added.
    Failed,
    /// The fault is propagating out of this call, which is added to the fault's call stack.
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
    /// The global arrays, and then the heap arrays of the calls in progress.
    arrays: RefCell<Vec<Items>>,
    /// The address and the length of each global array.
    pub global_arrays: FxHashMap<Name, (usize, usize)>,
    /// Indexed by `EventId`. An event inside an inlined call is paired with that call's `Leaving`.
    events: RefCell<Vec<(Event<'p>, Option<EventId>)>>,
    host: RefCell<&'p mut Host<'h>>,
    fault: Cell<Option<Fault>>,
}

impl<'p, 'h> Runtime<'p, 'h> {
    pub fn new(program: &'p Program, globals: &mut Globals, host: &'p mut Host<'h>) -> Self {
        // Only a typed global can start at anything but zero.
        let cells = NameMap::<Cell<i64>>::new(&program.names);
        for global in program.global_binds() {
            cells[global.name()].set(native_bits(global.typ, globals.values[global.name()]));
        }
        let mut arrays: Vec<_> = std::mem::take(&mut globals.arrays).into_values().collect();
        let place =
            |items: &mut Items| (items.declaration.name(), (address_of(items), items.length()));
        Self {
            global_arrays: arrays.iter_mut().map(place).collect(),
            arrays: RefCell::new(arrays),
            program,
            limits: host.limits,
            interrupt: host.interrupt.clone(),
            meter: host.start_meter(),
            steps_left: Cell::new(host.limits.max_steps.unwrap_or(u64::MAX)),
            globals: cells,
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

    /// Carries out the event. An `Ok` value is never zero, since native code takes zero as failure.
    fn handle(&self, event: Event, first: i64, second: i64) -> Result<i64, Fault> {
        let (program, mut arrays) = (self.program, self.arrays.borrow_mut());
        let (low, high) = (i64::from(first as i32), (first >> 32) as usize);
        Err(match event {
            Event::Builtin(builtin, span) => {
                let array = (second != 0).then(|| cells_at(&mut arrays, second, high));
                let value = Word(if array.is_some() { low } else { first });
                let result =
                    builtin.call(value, array, program, &mut self.host.borrow_mut(), span)?;
                let typ = if builtin == Builtin::GetFloat { Type::Single } else { Type::Int };
                return Ok(native_bits(typ, result) | 1 << 32);
            }
            Event::NoInteger(span) => no_integer(Word(first).float(), span).into(),
            Event::Allocate(bind) => {
                return Ok(address_of(arrays.push_mut(Items::new(bind)?)) as i64);
            }
            Event::Free(count) => {
                let older = arrays.len() - count;
                arrays.truncate(older);
                return Ok(1);
            }
            Event::Operator(site) => site.fault(program.dialect().integer_bits(), first, second),
            Event::OutOfRange(span, Some(array)) => {
                errors::index_out_of_range(array, high, low, span)
            }
            Event::OutOfRange(span, None) => {
                let (items, _) = cells_at(&mut arrays, second, high);
                errors::index_out_of_range(&items.declaration, high, low, span)
            }
            Event::Negation(span) => negation_overflow(span),
            Event::Mistake(expr) => errors::reached(program, expr),
            Event::TooDeep(span) => self.meter.too_deep(span),
            Event::Stopped(span) => self.meter.stopped(span),
            Event::CallRefused | Event::Failed => return Ok(1),
            Event::Leaving(function, site) => match self.fault.take() {
                Some(fault) => program.leaving(fault, function, Some(site)),
                // With no fault yet, the call was refused.
                None if self.interrupt.is_raised() => self.meter.stopped(site),
                None => self.meter.stack_full(site),
            },
        })
    }
}

/// The one function that native code calls. Gives 0 if the event made a fault or added to one.
pub extern "C" fn report(runtime: &Runtime, event: EventId, first: i64, second: i64) -> i64 {
    let (mut next, mut answer) = (Some(event), 0);
    while let Some(EventId(index)) = next {
        let (event, within) = runtime.events.borrow()[index];
        answer = runtime.handle(event, first, second).unwrap_or_else(|fault| {
            runtime.fault.set(Some(fault));
            0
        });
        next = within;
    }
    answer
}

/// A value as native code stores it. Every type but the 64-bit float uses only the low 32 bits.
fn native_bits(typ: Type, value: Word) -> i64 {
    match typ {
        Type::Float => value.0,
        Type::Single => (value.float() as f32).to_bits().into(),
        _ => (value.0 as u32).into(),
    }
}

fn cells_at(arrays: &mut [Items], address: i64, length: usize) -> Cells<'_> {
    let offset_in = |items: &Items| (address as usize).wrapping_sub(items.bytes.as_ptr().addr());
    let items = arrays.iter_mut().find(|it| offset_in(it) < it.bytes.len()).expect("it is alive");
    let start = offset_in(items) / items.declaration.typ.size();
    (items, start..start + length)
}

fn address_of(items: &mut Items) -> usize {
    items.bytes.as_mut_ptr().expose_provenance()
}
