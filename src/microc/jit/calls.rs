//! Calls as native code, and the limits that calls and loops are held to.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F32, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};
use cranelift_module::Module;

use super::CompileResult;
use super::plan::base_cases;
use super::runtime::{Event, EventId};
use super::translate::{Array, Frame, Translator};
use crate::base::source::Span;
use crate::base::stack;
use crate::microc::features::Dialect;
use crate::microc::lowered::Expr;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::{Type, Word};

impl<'p> Translator<'_, 'p, '_> {
    /// Evaluates the arguments right to left, checks the limits, and calls or inlines the function.
    /// The order is the walker's, so that both engines report the same error.
    pub fn call(
        &mut self,
        index: usize,
        actuals: &'p [Expr<'p>],
        span: Span,
    ) -> CompileResult<ir::Value> {
        let function = &self.unit.program.functions[index];
        let mut arguments = Vec::new();
        for actual in actuals.iter().rev() {
            match self.array_argument(actual)? {
                Some(array) => arguments.extend([array.length, array.address]),
                None => arguments.push(self.expr(actual)?),
            }
        }
        arguments.reverse();
        self.count_step(span);
        self.check_depth(span);

        let site =
            self.unit.runtime.register(Event::Leaving(function.source, span), self.frame.site);
        let inlining = self.unit.plan.inlining(index, self.frame.inlining_allowance);
        let mut frame = Frame::new(&mut self.code, self.unit, index, inlining.unwrap_or(0));
        (frame.depth, frame.site) = (self.frame.depth + 1, Some(site));
        let (caller, checked_depth) =
            (std::mem::replace(&mut self.frame, frame), self.checked_depth);
        self.bind(function, &arguments);
        let result = match inlining {
            Some(_) => self.body(function, &function.body)?,
            None => self.native_call(index, arguments, site)?,
        };
        (self.frame, self.checked_depth) = (caller, checked_depth);
        Ok(result)
    }

    pub fn builtin(
        &mut self,
        builtin: Builtin,
        argument: ir::Value,
        array: Option<Array>,
        span: Span,
    ) -> ir::Value {
        let values = match array {
            Some(array) => vec![self.pair(argument, array.length), array.address],
            None => vec![argument],
        };
        let answer = self.require(Event::Builtin(builtin, span), &values);
        match self.unit.program.source.dialect() {
            Dialect::Typed if builtin == Builtin::GetFloat => {
                let bits = self.code.ins().ireduce(I32, answer);
                self.code.ins().bitcast(F32, MemFlagsData::new(), bits)
            }
            Dialect::Typed => self.code.ins().ireduce(I32, answer),
            Dialect::Classic => self.constant(Type::Void, Word::ZERO),
        }
    }

    /// Tests the function's base cases here, and calls native code for the rest of its body.
    fn native_call(
        &mut self,
        index: usize,
        mut arguments: Vec<ir::Value>,
        site: EventId,
    ) -> CompileResult<ir::Value> {
        let function = &self.unit.program.functions[index];
        for (condition, value) in base_cases(function) {
            let [holds, fails] = [self.code.create_block(), self.code.create_block()];
            self.jump_on(condition, holds, fails)?;
            self.start(holds);
            let value = self.expr(value)?;
            self.leave(value);
            self.start(fails);
        }
        let id = self.unit.id_of(index)?;
        let callee = self.unit.module.declare_func_in_func(id, self.code.func);
        // A direct call reaches 2 GiB at most, and another function may be mapped further away.
        self.code.func.dfg.ext_funcs[callee].colocated = index == self.function_index;
        let calls_left = self.code.ins().iadd_imm_s(self.calls_left, -(self.frame.depth as i64));
        arguments.insert(0, calls_left);
        let call = self.code.ins().call(callee, &arguments);
        let [result, has_failed] = [0, 1].map(|index| self.code.inst_results(call)[index]);
        self.branch_to_failure(has_failed, site, &[]);
        Ok(self.end_frame(result))
    }

    /// Checks the limit on call depth, unless an earlier check on every path here covers this call.
    fn check_depth(&mut self, span: Span) {
        if self.checked_depth <= self.frame.depth {
            self.checked_depth = self.frame.depth + 1;
            let is_too_deep =
                self.code.ins().icmp_imm_u(IntCC::Equal, self.calls_left, self.frame.depth as i64);
            self.fail_if(is_too_deep, Event::TooDeep(span), &[]);
        }
    }

    pub fn check_interrupt(&mut self, span: Span) {
        let interrupt = self.interrupt();
        self.fail_if(interrupt, Event::Stopped(span), &[]);
    }

    pub fn count_step(&mut self, span: Span) {
        if self.unit.runtime.limits.max_steps.is_some() {
            let address = self.word(self.unit.runtime.steps_address());
            let steps_left = self.code.ins().load(I64, MemFlagsData::trusted(), address, 0);
            let has_none = self.code.ins().icmp_imm_u(IntCC::Equal, steps_left, 0);
            self.fail_if(has_none, Event::Stopped(span), &[]);
            let fewer = self.code.ins().iadd_imm_s(steps_left, -1);
            self.code.ins().store(MemFlagsData::trusted(), fewer, address, 0);
        }
    }

    /// Checks for a full stack and for Ctrl-C in one comparison. A raised interrupt flag is a
    /// number larger than any address, so it makes the stack look full.
    pub fn check_stack_and_interrupt(&mut self) {
        let (interrupt, floor) = (self.interrupt(), self.word(stack::floor()));
        let limit = self.code.ins().bor(interrupt, floor);
        let top = self.code.ins().get_stack_pointer(I64);
        let is_refused = self.code.ins().icmp(IntCC::UnsignedLessThan, top, limit);
        self.fail_if(is_refused, Event::CallRefused, &[]);
    }

    /// Reads the Ctrl-C flag. The load is atomic so that the optimiser cannot hoist it from a loop.
    fn interrupt(&mut self) -> ir::Value {
        let address = self.word(self.unit.runtime.interrupt_address());
        self.code.ins().atomic_load(I64, MemFlagsData::trusted(), address)
    }
}
