//! The points at which a run can be watched.

use std::rc::Rc;

use super::env::{Home, Variable};
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;
use crate::microc::ast::{Binop, Expr, Function, If, Stmt};
use crate::microc::syntax::builtins::Builtin;

#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// With the globals.
    Started(&'a [Rc<Variable<'a>>]),
    Evaluated(&'a Expr, Value),
    Assigned {
        assignment: &'a Expr,
        /// What changed, which for an alias is the original.
        home: &'a Home<'a>,
        /// Whether that belongs to the call that assigns it.
        is_own: bool,
    },
    /// With the truth of the condition.
    Branched(&'a If, bool),
    /// A loop has tested its condition.
    Looped(&'a Stmt, bool),
    /// With the formals and locals, and the place of the call.
    Calling(&'a Function, &'a [Rc<Variable<'a>>], Span),
    /// With the place of the `return`, or of the closing brace.
    Returned(&'a Function, Value, Span),
    Printing(Builtin, Value, Span),
    /// By value-result: the formal, the variable that got its value, and where the call ended.
    CopiedBack(&'a Variable<'a>, &'a Home<'a>, Span),
    /// By name: a use of a formal has evaluated its argument.
    UsedByName(&'a Expr, &'a Expr, Value),

    // These come only from extensions.
    Declared(&'a Rc<Variable<'a>>),
    /// A block or a loop has ended, and with it any variables that it declared.
    Left(&'a Stmt),
    /// An item is read, or the target of a `+=` or a `++`.
    Fetched(&'a Home<'a>),
    /// A `break` or a `continue`.
    Jumped(&'a Stmt),
    /// With the condition of a `?:`, and its truth.
    Chose(&'a Expr, bool),
    /// The right operand of an `&&` or an `||` is not evaluated.
    Skipped(&'a Binop),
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
