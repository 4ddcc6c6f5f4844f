//! The points at which a run can be watched.

use super::value::Value;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;
use crate::lang::microc::ast::{Assign, Expr, Function, If, Stmt};
use crate::lang::microc::builtins::Builtin;

#[derive(Clone, Copy)]
pub enum Event<'a> {
    Evaluated(&'a Expr, Value),
    Assigned(&'a Assign, Value),
    /// With the truth of the condition.
    Branched(&'a If, bool),
    /// A `for` or `while` has tested its condition.
    Looped(&'a Stmt, bool),
    /// With the arguments, and the place of the call.
    Calling(&'a Function, &'a [Value], Span),
    /// With the place of the `return`, or of the closing brace.
    Returned(&'a Function, Value, Span),
    Printing(Builtin, Value, Span),
}

pub trait Observer {
    /// An error ends the run, as when a trace cannot be written.
    fn observe(&mut self, event: Event, host: &mut Host) -> Result<(), Fault>;
}

pub struct Unobserved;

impl Observer for Unobserved {
    fn observe(&mut self, _: Event, _: &mut Host) -> Result<(), Fault> {
        Ok(())
    }
}
