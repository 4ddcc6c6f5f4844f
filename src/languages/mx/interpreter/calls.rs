//! Calls of built-ins, and of the program's own functions.

use super::Interpreter;
use super::faults::{argument_count, not_callable};
use crate::base::fault::Fault;
use crate::base::memory::max_variables;
use crate::base::source::Span;
use crate::languages::mx::ast::{Expr, Function, Variable};
use crate::languages::mx::builtins::{BUILTINS, Call};
use crate::languages::mx::check::Use;
use crate::languages::mx::value::Value;

/// The most values that the stack may hold, which is 192 MiB.
const MAX_STACK: usize = 8 << 20;

impl<const IS_WATCHED: bool> Interpreter<'_, '_, IS_WATCHED> {
    #[inline(never)]
    pub(super) fn call(
        &mut self,
        callee: &Variable,
        args: &[Expr],
        span: Span,
    ) -> Result<Option<Value>, Fault> {
        match self.read(callee, Use::Call)? {
            Value::Function(function) => self.call_function(&function, args, span),
            Value::Builtin { index, .. } => {
                let builtin = &BUILTINS[usize::from(index)];
                let values =
                    args.iter().map(|arg| self.eval(arg)).collect::<Result<Vec<_>, _>>()?;
                let (tools, host, meter) = (&mut self.state.tools, &mut *self.host, &self.meter);
                builtin.run(Call {
                    name: builtin.name,
                    values: &values,
                    args,
                    span,
                    tools,
                    host,
                    meter,
                })
            }
            other => Err(not_callable(&other, callee.ident.span)),
        }
    }

    fn call_function(
        &mut self,
        function: &Function,
        args: &[Expr],
        span: Span,
    ) -> Result<Option<Value>, Fault> {
        let frame = self.stack.len();
        for arg in args {
            let value = self.eval(arg)?;
            self.stack.push(Some(value));
        }
        if args.len() != function.params.len() {
            return Err(argument_count(function, args.len(), span));
        }
        if frame > max_variables(MAX_STACK) {
            return Err(self.meter.stack_full(span));
        }
        self.meter.enter_call(span)?;
        self.stack.resize(frame + function.locals.expect("`check` has counted them"), None);
        let caller = std::mem::replace(&mut self.frame, frame);
        let scope = self.tell_of_call(function, span)?;
        self.inner_block(function.body.as_list())
            .map_err(|fault| fault.leaving(function.name.clone(), Some(span)))?;
        self.tell_of_return(function, span, scope)?;
        self.frame = caller;
        self.stack.truncate(frame);
        self.meter.leave_call();
        Ok(self.returned.take())
    }
}
