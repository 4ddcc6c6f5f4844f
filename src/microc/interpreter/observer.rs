//! The points at which a run can be watched.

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
    /// For a formal that is passed by reference, the address is that of the original.
    Assigned {
        assignment: &'a Expr,
        address: Address,
        old: Value,
    },
    /// With the truth of the condition.
    Branched(&'a If, bool),
    /// A loop has tested its condition.
    Looped(&'a Stmt, bool),
    /// The formals and the first locals have been made. The span is that of the call.
    Calling(&'a Function, Span),
    /// With the place of the `return`, or of the closing brace.
    Returned(&'a Function, Value, Span),
    Printing(Builtin, Value, Span),
    /// By value-result. The place is where the call ended.
    CopiedBack {
        formal: &'a Bind,
        original: Address,
        place: Span,
    },
    /// By name: a use of a formal has evaluated its argument.
    UsedByName(&'a Expr, &'a Expr, Value),
    /// The run is over, perhaps by an error.
    Ended,

    // These come only from extensions.
    Declared(&'a Bind, Address),
    /// An item is read, or the target of a `+=` or a `++`.
    Fetched(Address),
    /// A `break` or a `continue`.
    Jumped(&'a Stmt),
    /// With the condition of a `?:`, and its truth.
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
