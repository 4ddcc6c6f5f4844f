//! The points at which a run can be watched. The interpreter is compiled once for each observer,
//! so one that does nothing costs nothing.

use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;
use crate::lang::microc::ast::{Assign, Expr, Function, If, Loop};
use crate::lang::microc::builtins::Builtin;
use crate::lang::microc::value::Value;

pub type Observed = Result<(), Fault>;

#[allow(unused_variables, reason = "the names say what each method is told")]
pub trait Observer {
    const IS_WATCHING: bool = true;

    /// `arguments` has the last one first.
    fn calling(
        &mut self,
        host: &mut Host,
        callee: &Function,
        arguments: &[Value],
        site: Span,
    ) -> Observed {
        Ok(())
    }

    fn printing(
        &mut self,
        host: &mut Host,
        builtin: Builtin,
        value: Value,
        site: Span,
    ) -> Observed {
        Ok(())
    }

    fn returning(&mut self, statement: Span) {}

    fn returned(&mut self, host: &mut Host, function: &Function, value: Value) -> Observed {
        Ok(())
    }

    fn assigned(&mut self, host: &mut Host, assign: &Assign, value: Value) -> Observed {
        Ok(())
    }

    fn branched(&mut self, host: &mut Host, branches: &If, holds: bool) -> Observed {
        Ok(())
    }

    fn looped(&mut self, host: &mut Host, parts: &Loop, statement: Span, holds: bool) -> Observed {
        Ok(())
    }

    fn evaluated(&mut self, expr: &Expr, value: Value) {}
}

pub struct Unobserved;

impl Observer for Unobserved {
    const IS_WATCHING: bool = false;
}
