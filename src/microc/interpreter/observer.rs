//! The events that the interpreter reports to an observer, such as a trace or the stepper.

use super::env::{Address, Store};
use super::ledger::Ledger;
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;
use crate::microc::ast::{Bind, Binop, Expr, Function, If, Stmt};
use crate::microc::syntax::builtins::Builtin;

#[derive(Clone, Copy)]
pub enum Event<'a> {
    Evaluated(&'a Expr, Value),
    /// For a parameter that is passed by reference, `address` is that of the caller's variable.
    Assigned {
        assignment: &'a Expr,
        address: Address,
        old: Value,
    },
    /// An `if` has tested its condition, with this result.
    Branched(&'a If, bool),
    /// A loop has tested its condition, with this result.
    Looped(&'a Stmt, bool),
    /// A call has bound its parameters, and is about to run its body. The span is the call's.
    Calling(&'a Function, Span),
    /// A call has ended. The span is that of the `return`, or of the function's closing brace.
    Returned(&'a Function, Value, Span),
    Printing(Builtin, Value, Span),
    /// A value-result parameter has been copied back. `place` is where the call ended.
    CopiedBack {
        formal: &'a Bind,
        original: Address,
        place: Span,
    },
    /// A use of a by-name parameter (first) has evaluated its argument (second).
    UsedByName(&'a Expr, &'a Expr, Value),
    /// The run is over, normally or with an error.
    Ended,

    // Only extensions cause the events below.
    Declared(&'a Bind, Address),
    /// An array's item, or the target of a `+=` or a `++`, is read.
    Fetched(Address),
    /// A `break` or a `continue`.
    Jumped(&'a Stmt),
    /// A `?:` has tested this condition, with this result.
    Chose(&'a Expr, bool),
    /// The right operand of an `&&` or an `||` is not evaluated.
    Skipped(&'a Binop),
}

/// The variables of the run, as they are just after the event.
#[derive(Clone, Copy)]
pub struct Memory<'a> {
    pub store: &'a Store,
    pub ledger: &'a Ledger<'a>,
}

pub trait Observer {
    /// An error ends the run, as when a trace cannot be written.
    fn observe(&mut self, event: Event, memory: Memory, host: &mut Host) -> Result<(), Fault>;
}

pub struct Unobserved;

impl Observer for Unobserved {
    fn observe(&mut self, _: Event, _: Memory, _: &mut Host) -> Result<(), Fault> {
        Ok(())
    }
}
