//! Defines the native functions: one for each MicroC function, and the entry point that Rust calls.

use cranelift_codegen::Context;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{AbiParam, InstBuilder};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::{FuncId, Module};

use super::CompileResult;
use super::plan::base_cases;
use super::translate::Translator;
use super::unit::Unit;
use crate::microc::syntax::value::Word;

impl Unit<'_, '_> {
    /// Defines `main` as a C function that returns the bits of its result.
    pub fn define_entry(
        &mut self,
        context: &mut Context,
        scratch: &mut FunctionBuilderContext,
    ) -> CompileResult<FuncId> {
        context.func.signature = self.module.make_signature();
        context.func.signature.returns.push(AbiParam::new(I64));
        let id = self.module.declare_anonymous_function(&context.func.signature)?;
        let (function, max_depth) = (&self.program.functions[0], self.runtime.limits.max_depth);
        let (mut translator, _) =
            Translator::begin(self, 0, &mut context.func, scratch, |code, _| {
                code.ins().iconst(I64, max_depth as i64)
            });
        translator.bind(function, &[]);
        let result = translator.body(function, &function.body)?;
        let result = translator.plain_bits(result);
        translator.code.ins().return_(&[result]);
        translator.report_failure();
        let nothing = translator.word(0);
        translator.finish(&[nothing]);
        self.define(id, context).map(|()| id)
    }

    /// Defines the function at `index`, without its base cases, which each caller has tested.
    pub fn define_function(
        &mut self,
        index: usize,
        context: &mut Context,
        scratch: &mut FunctionBuilderContext,
    ) -> CompileResult<()> {
        let (id, function) = (self.id_of(index)?, &self.program.functions[index]);
        let rest = &function.body[base_cases(function).len()..];
        context.func.signature = self.signature(function);
        let (mut translator, parameters) =
            Translator::begin(self, index, &mut context.func, scratch, |_, parameters| {
                parameters[0]
            });
        translator.check_stack_and_interrupt();
        translator.bind(function, &parameters[1..]);
        let result = translator.body(function, rest)?;
        let no = translator.code.ins().iconst(I8, 0);
        translator.code.ins().return_(&[result, no]);
        translator.report_failure();
        let nothing = translator.constant(function.source.header.typ, Word::ZERO);
        let yes = translator.code.ins().iconst(I8, 1);
        translator.finish(&[nothing, yes]);
        self.define(id, context)
    }

    fn define(&mut self, id: FuncId, context: &mut Context) -> CompileResult<()> {
        self.module.define_function(id, context)?;
        self.module.clear_context(context);
        Ok(())
    }
}
