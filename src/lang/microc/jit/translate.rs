//! The frame of each native function, and what the translation of its parts shares.
//!
//! A classic integer is held shifted left by one, so that 64-bit arithmetic wraps at 63 bits by
//! itself. In the typed dialect a `float` is an `f64`, and everything else is an `i32`.

use cranelift_codegen::Context;
use cranelift_codegen::ir::types::{F64, I8, I32, I64};
use cranelift_codegen::ir::{self, AbiParam, Block, InstBuilder, MemFlagsData, SigRef, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext, Variable};
use cranelift_jit::JITModule;
use cranelift_module::{FuncId, Module};
use rustc_hash::FxHashMap;

use super::CompileResult;
use super::plan::Plan;
use super::runtime::{self, Event, Runtime};
use crate::base::names::{Name, NameMap};
use crate::lang::Overflow;
use crate::lang::microc::ast::{Function, Program, Scope};
use crate::lang::microc::dialect::Dialect;
use crate::lang::microc::value::{Type, Word};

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
    global_types: NameMap<Option<Type>>,
}

/// One native function being built.
pub struct Translator<'t, 'u, 'p, 'a, 'h> {
    pub unit: &'t mut Unit<'u, 'p, 'a, 'h>,
    pub code: FunctionBuilder<'t>,
    pub frame: Frame,
    /// Globals held in registers for the current loop. Memory is kept up to date as well.
    pub cached_globals: Option<FxHashMap<Name, Variable>>,
    report_signature: SigRef,
}

/// One MicroC call: the native function's own, or one inlined into it.
pub struct Frame {
    pub locals: FxHashMap<Name, Variable>,
    pub result: Variable,
    pub on_return: Block,
    pub on_failure: Block,
    /// How many more calls may nest inside this one.
    pub calls_left: ir::Value,
    pub inlining_allowance: usize,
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

    /// A C function that calls `main`, and gives its result if that is an integer.
    pub fn define_entry(
        &mut self,
        main: usize,
        context: &mut Context,
        scratch: &mut FunctionBuilderContext,
    ) -> CompileResult<FuncId> {
        context.func.signature = self.module.make_signature();
        context.func.signature.returns.push(AbiParam::new(I64));
        let id = self.module.declare_anonymous_function(&context.func.signature)?;
        let main_id = self.id_of(main)?;
        let mut code = FunctionBuilder::new(&mut context.func, scratch);
        let start = code.create_block();
        code.switch_to_block(start);
        let callee = self.module.declare_func_in_func(main_id, code.func);
        let calls_left = code.ins().iconst(I64, self.runtime.limits.max_depth as i64);
        let call = code.ins().call(callee, &[calls_left]);
        let result = code.inst_results(call)[0];
        let result = plain_bits(&mut code, result);
        code.ins().return_(&[result]);
        code.seal_all_blocks();
        code.finalize(self.module.target_config());
        self.define(id, context).map(|()| id)
    }

    pub fn define_function(
        &mut self,
        index: usize,
        context: &mut Context,
        scratch: &mut FunctionBuilderContext,
    ) -> CompileResult<()> {
        let (id, function) = (self.id_of(index)?, &self.program.functions[index]);
        context.func.signature = self.signature(function);
        let mut report = self.module.make_signature();
        report.params.extend([AbiParam::new(I64); 4]);
        report.returns.push(AbiParam::new(I64));

        let mut code = FunctionBuilder::new(&mut context.func, scratch);
        let start = code.create_block();
        code.append_block_params_for_function_params(start);
        code.switch_to_block(start);
        code.seal_block(start);
        let parameters = code.block_params(start).to_vec();
        let frame = self.frame(&mut code, function, parameters[0], self.plan.allowance(index));
        let report_signature = code.import_signature(report);
        let mut translator =
            Translator { unit: self, code, frame, cached_globals: None, report_signature };

        let result = translator.body(function, &parameters[1..])?;
        translator.return_with(result, false);
        translator.start(translator.frame.on_failure);
        let nothing = translator.constant(function.header.typ, Word::ZERO);
        translator.return_with(nothing, true);
        translator.code.finalize(translator.unit.module.target_config());
        self.define(id, context)
    }

    pub fn frame(
        &self,
        code: &mut FunctionBuilder,
        function: &Function,
        calls_left: ir::Value,
        inlining_allowance: usize,
    ) -> Frame {
        let [on_return, on_failure] = [code.create_block(), code.create_block()];
        code.set_cold_block(on_failure);
        let result = code.declare_var(self.native_type(function.header.typ));
        Frame {
            locals: FxHashMap::default(),
            result,
            on_return,
            on_failure,
            calls_left,
            inlining_allowance,
        }
    }

    fn define(&mut self, id: FuncId, context: &mut Context) -> CompileResult<()> {
        self.module.define_function(id, context)?;
        self.module.clear_context(context);
        Ok(())
    }
}

impl<'p> Translator<'_, '_, 'p, '_, '_> {
    /// Goes on in a block that all its predecessors already lead to.
    pub fn start(&mut self, block: Block) {
        self.code.switch_to_block(block);
        self.code.seal_block(block);
    }

    pub fn constant(&mut self, typ: Type, value: Word) -> ir::Value {
        match self.unit.native_type(typ) {
            F64 => self.code.ins().f64const(value.float()),
            I64 => self.code.ins().iconst(I64, value.0 << 1),
            _ => self.code.ins().iconst(I32, i64::from(value.0 as u32)),
        }
    }

    pub fn word(&mut self, number: usize) -> ir::Value {
        self.code.ins().iconst(I64, number as i64)
    }

    pub fn read(&mut self, name: Name, scope: Scope) -> ir::Value {
        if let Some(variable) = self.register_of(name, scope) {
            return self.code.use_var(variable);
        }
        let typ = self.unit.native_type(self.unit.global_types[name].unwrap_or(Type::Int));
        let address = self.word(self.unit.runtime.global_address(name));
        self.code.ins().load(typ, MemFlagsData::trusted(), address, 0)
    }

    pub fn write(&mut self, name: Name, scope: Scope, value: ir::Value) {
        if let Some(variable) = self.register_of(name, scope) {
            self.code.def_var(variable, value);
        }
        if scope == Scope::Global {
            let address = self.word(self.unit.runtime.global_address(name));
            self.code.ins().store(MemFlagsData::trusted(), value, address, 0);
        }
    }

    pub fn register_of(&self, name: Name, scope: Scope) -> Option<Variable> {
        let registers = if scope == Scope::Local {
            Some(&self.frame.locals)
        } else {
            self.cached_globals.as_ref()
        };
        registers?.get(&name).copied()
    }

    pub fn variable_holding(&mut self, value: ir::Value) -> Variable {
        let variable = self.code.declare_var(self.code.func.dfg.value_type(value));
        self.code.def_var(variable, value);
        variable
    }

    /// Hands an event and up to two values to the runtime. Gives whether the run has failed.
    pub fn report(&mut self, event: Event<'p>, values: &[ir::Value]) -> ir::Value {
        let runtime = self.unit.runtime;
        let mut arguments =
            [runtime.address(), runtime.register(event), 0, 0].map(|it| self.word(it));
        for (argument, &value) in arguments[2..].iter_mut().zip(values) {
            *argument = plain_bits(&mut self.code, value);
        }
        let callee = self.word(runtime::report as *const () as usize);
        let call = self.code.ins().call_indirect(self.report_signature, callee, &arguments);
        self.code.inst_results(call)[0]
    }

    /// Fails with `event` if `condition` is not zero. With no event, the fault exists already.
    pub fn fail_if(
        &mut self,
        condition: ir::Value,
        event: Option<Event<'p>>,
        values: &[ir::Value],
    ) {
        let [failing, passing] = [self.code.create_block(), self.code.create_block()];
        self.code.set_cold_block(failing);
        self.code.ins().brif(condition, failing, &[], passing, &[]);
        self.start(failing);
        if let Some(event) = event {
            self.report(event, values);
        }
        self.code.ins().jump(self.frame.on_failure, &[]);
        self.start(passing);
    }

    /// An expression that always fails. Its value is never used.
    pub fn fail(&mut self, event: Event<'p>) -> ir::Value {
        let always = self.word(1);
        self.fail_if(always, Some(event), &[]);
        self.constant(Type::Int, Word::ZERO)
    }

    fn return_with(&mut self, result: ir::Value, has_failed: bool) {
        let flag = self.code.ins().iconst(I8, i64::from(has_failed));
        self.code.ins().return_(&[result, flag]);
    }
}

/// A native value as the bits of the walker's `Word`.
fn plain_bits(code: &mut FunctionBuilder, value: ir::Value) -> ir::Value {
    match code.func.dfg.value_type(value) {
        F64 => code.ins().bitcast(I64, MemFlagsData::new(), value),
        I64 => code.ins().sshr_imm_u(value, 1),
        _ => code.ins().sextend(I64, value),
    }
}
