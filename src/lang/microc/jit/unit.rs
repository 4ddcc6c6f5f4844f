//! The native functions of one program: their signatures, and how each begins and ends.

use cranelift_codegen::Context;
use cranelift_codegen::ir::types::{F64, I8, I32, I64};
use cranelift_codegen::ir::{self, AbiParam, InstBuilder, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilderContext;
use cranelift_jit::JITModule;
use cranelift_module::{FuncId, Module};

use super::CompileResult;
use super::base_cases::split;
use super::plan::Plan;
use super::runtime::Runtime;
use super::translate::{Translator, plain_bits};
use crate::base::names::NameMap;
use crate::lang::Overflow;
use crate::lang::microc::syntax::ast::{Function, Program};
use crate::lang::microc::syntax::dialect::Dialect;
use crate::lang::microc::syntax::value::{Type, Word};

/// The program being compiled.
pub struct Unit<'u, 'p, 'a, 'h> {
    pub module: JITModule,
    /// Functions that are called, and not yet defined.
    pub pending: Vec<usize>,
    pub plan: &'u Plan<'p>,
    pub program: &'p Program,
    pub overflow: Overflow,
    pub runtime: &'u Runtime<'p, 'a, 'h>,
    ids: Vec<Option<FuncId>>,
    pub global_types: NameMap<Option<Type>>,
}

impl<'u, 'p, 'a, 'h> Unit<'u, 'p, 'a, 'h> {
    pub fn new(
        module: JITModule,
        plan: &'u Plan<'p>,
        overflow: Overflow,
        runtime: &'u Runtime<'p, 'a, 'h>,
    ) -> Self {
        let program = plan.program;
        let mut global_types = NameMap::new(&program.names);
        for global in &program.globals {
            global_types[global.name()] = Some(global.typ);
        }
        let ids = vec![None; program.functions.len()];
        Self { module, pending: Vec::new(), plan, program, overflow, runtime, ids, global_types }
    }

    pub fn native_type(&self, typ: Type) -> ir::Type {
        match (self.program.dialect(), typ) {
            (Dialect::Classic, _) => I64,
            (Dialect::Typed, Type::Float) => F64,
            (Dialect::Typed, _) => I32,
        }
    }

    /// Declares the function if need be, and queues it to be defined.
    pub fn id_of(&mut self, index: usize) -> CompileResult<FuncId> {
        if let Some(id) = self.ids[index] {
            return Ok(id);
        }
        let id = self
            .module
            .declare_anonymous_function(&self.signature(&self.program.functions[index]))?;
        self.pending.push(index);
        Ok(*self.ids[index].insert(id))
    }

    /// `(calls_left, arguments...) -> (result, has_failed)`.
    fn signature(&self, function: &Function) -> Signature {
        let formals = function.formals.iter().map(|formal| self.native_type(formal.typ));
        Signature {
            params: [I64].into_iter().chain(formals).map(AbiParam::new).collect(),
            returns: [self.native_type(function.header.typ), I8].map(AbiParam::new).into(),
            call_conv: CallConv::Tail,
        }
    }

    /// `main` as a C function, which gives its result's bits.
    pub fn define_entry(
        &mut self,
        main: usize,
        context: &mut Context,
        scratch: &mut FunctionBuilderContext,
    ) -> CompileResult<FuncId> {
        context.func.signature = self.module.make_signature();
        context.func.signature.returns.push(AbiParam::new(I64));
        let id = self.module.declare_anonymous_function(&context.func.signature)?;
        let (function, max_depth) = (&self.program.functions[main], self.runtime.limits.max_depth);
        let (mut translator, _) =
            Translator::begin(self, main, &mut context.func, scratch, |code, _| {
                code.ins().iconst(I64, max_depth as i64)
            });
        translator.bind(function, &[]);
        let result = translator.body(function, &function.body)?;
        let result = plain_bits(&mut translator.code, result);
        translator.code.ins().return_(&[result]);
        translator.report_failure();
        let nothing = translator.word(0);
        translator.finish(&[nothing]);
        self.define(id, context).map(|()| id)
    }

    /// Leaves out the base cases, which each caller has tested.
    pub fn define_function(
        &mut self,
        index: usize,
        context: &mut Context,
        scratch: &mut FunctionBuilderContext,
    ) -> CompileResult<()> {
        let (id, function) = (self.id_of(index)?, &self.program.functions[index]);
        let rest = split(function, self.overflow).rest;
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
        let nothing = translator.constant(function.header.typ, Word::ZERO);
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
