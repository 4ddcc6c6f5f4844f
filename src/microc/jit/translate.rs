//! `Translator`, which builds one native function, and the helpers that all its methods share.
//!
//! A classic integer is held shifted left by one, so that 64-bit arithmetic wraps at 63 bits by
//! itself. In the typed dialect a `float` is an `f64` or an `f32`, and everything else is an `i32`.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F32, F64, I32, I64};
use cranelift_codegen::ir::{self, AbiParam, Block, InstBuilder, MemFlagsData, SigRef};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext, Variable};
use cranelift_module::Module;
use rustc_hash::{FxHashMap, FxHashSet};

use super::runtime::{self, Event, EventId};
use super::unit::Unit;
use crate::base::names::Name;
use crate::microc::features::Dialect;
use crate::microc::lowered::{Cell, Slot};
use crate::microc::syntax::value::{Type, Word};

/// One native function being built.
pub struct Translator<'t, 'p, 'h> {
    pub unit: &'t mut Unit<'p, 'h>,
    pub code: FunctionBuilder<'t>,
    pub function_index: usize,
    pub frame: Frame,
    /// Globals held in registers for the current loop, and stored when it ends.
    pub cached_globals: Option<FxHashMap<Name, Variable>>,
    /// The cells whose indices were checked before the loop, and their addresses in this iteration.
    pub unchecked: Vec<(&'p Cell<'p>, ir::Value)>,
    /// While the right side of `a[i] = ...` is translated, the cell `a[i]` and its address.
    pub target: Option<(&'p Cell<'p>, ir::Value)>,
    /// How many more calls may nest inside this native function.
    pub calls_left: ir::Value,
    /// A lower bound on `calls_left` that has been checked on every path to the current block.
    pub checked_depth: usize,
    /// How much of this native function's stack frame its arrays take.
    pub array_bytes: usize,
    /// The block that every failure jumps to. Its parameters are an event and two values.
    on_failure: Block,
    report_signature: SigRef,
}

/// One MicroC call: the native function's own, or one inlined into it.
pub struct Frame {
    /// An index into `Program::functions`.
    pub function: usize,
    /// The Cranelift variable of each slot.
    pub locals: Vec<Variable>,
    pub arrays: FxHashMap<u32, Array>,
    /// The slots of the arrays that are on the native stack.
    pub arrays_on_stack: FxHashSet<u32>,
    /// How many heap arrays this call has allocated and not yet freed.
    pub live_arrays: usize,
    /// The loops around the current statement, innermost last.
    pub loops: Vec<LoopExits>,
    pub result: Variable,
    pub on_return: Block,
    /// How deeply this call is inlined: 0 for the native function's own frame.
    pub depth: usize,
    /// For an inlined call, the event that adds it to a fault's call stack.
    pub site: Option<EventId>,
    /// Whether `cached_globals` are for a loop of this call, so that a `return` must store them.
    pub caches_globals: bool,
    pub inlining_allowance: usize,
}

#[derive(Clone, Copy)]
pub struct Array {
    pub address: ir::Value,
    pub length: ir::Value,
}

/// Where `break` and `continue` go, and how many of the frame's arrays are alive there.
#[derive(Clone, Copy)]
pub struct LoopExits {
    pub after: Block,
    pub step: Block,
    pub live_arrays: usize,
}

impl Frame {
    pub fn new(
        code: &mut FunctionBuilder,
        unit: &Unit,
        function: usize,
        inlining_allowance: usize,
    ) -> Self {
        let result = unit.native_type(unit.program.functions[function].source.header.typ);
        Self {
            function,
            arrays_on_stack: FxHashSet::default(),
            locals: Vec::new(),
            arrays: FxHashMap::default(),
            live_arrays: 0,
            loops: Vec::new(),
            result: code.declare_var(result),
            on_return: code.create_block(),
            depth: 0,
            site: None,
            caches_globals: false,
            inlining_allowance,
        }
    }
}

impl<'t, 'p, 'h> Translator<'t, 'p, 'h> {
    /// Starts the native function for `index`. Gives the translator and the function's parameters.
    pub fn begin(
        unit: &'t mut Unit<'p, 'h>,
        index: usize,
        function: &'t mut ir::Function,
        scratch: &'t mut FunctionBuilderContext,
        calls_left: impl FnOnce(&mut FunctionBuilder, &[ir::Value]) -> ir::Value,
    ) -> (Self, Vec<ir::Value>) {
        let mut code = FunctionBuilder::new(function, scratch);
        let [start, on_failure] = [code.create_block(), code.create_block()];
        code.append_block_params_for_function_params(start);
        code.switch_to_block(start);
        code.seal_block(start);
        code.set_cold_block(on_failure);
        for _ in 0..3 {
            code.append_block_param(on_failure, I64);
        }
        let mut report = unit.module.make_signature();
        report.params.extend([AbiParam::new(I64); 4]);
        report.returns.push(AbiParam::new(I64));
        let report_signature = code.import_signature(report);

        let parameters = code.block_params(start).to_vec();
        let calls_left = calls_left(&mut code, &parameters);
        let frame = Frame::new(&mut code, unit, index, unit.plan.allowance(index));
        let translator = Self {
            unit,
            code,
            function_index: index,
            frame,
            cached_globals: None,
            unchecked: Vec::new(),
            target: None,
            calls_left,
            checked_depth: 0,
            array_bytes: 0,
            on_failure,
            report_signature,
        };
        (translator, parameters)
    }

    /// Ends the last block, and with it the native function.
    pub fn finish(mut self, results: &[ir::Value]) {
        self.code.ins().return_(results);
        self.code.finalize(self.unit.module.target_config());
    }

    /// Switches to `block` and seals it, so every jump to `block` must already have been emitted.
    pub fn start(&mut self, block: Block) {
        self.code.switch_to_block(block);
        self.code.seal_block(block);
    }

    pub fn constant(&mut self, typ: Type, value: Word) -> ir::Value {
        match self.unit.native_type(typ) {
            F64 => self.code.ins().f64const(value.float()),
            F32 => self.code.ins().f32const(value.float() as f32),
            I64 => self.code.ins().iconst(I64, value.0 << 1),
            _ => self.code.ins().iconst(I32, i64::from(value.0 as u32)),
        }
    }

    pub fn word(&mut self, number: usize) -> ir::Value {
        self.code.ins().iconst(I64, number as i64)
    }

    pub fn read(&mut self, slot: Slot, typ: Type) -> ir::Value {
        match (self.register_of(slot), slot) {
            (Some(variable), _) => self.code.use_var(variable),
            (None, Slot::Global(name)) => {
                let address = self.word(self.unit.runtime.global_address(name));
                self.code.ins().load(
                    self.unit.native_type(typ),
                    MemFlagsData::trusted(),
                    address,
                    0,
                )
            }
            (None, Slot::Local(_)) => unreachable!("every local has a register"),
        }
    }

    pub fn write(&mut self, slot: Slot, value: ir::Value) {
        match (self.register_of(slot), slot) {
            (Some(variable), _) => self.code.def_var(variable, value),
            (None, Slot::Global(name)) => self.store_global(name, value),
            (None, Slot::Local(_)) => unreachable!("every local has a register"),
        }
    }

    pub fn store_cached_globals(&mut self) {
        for (name, variable) in self.cached_globals.clone().into_iter().flatten() {
            let value = self.code.use_var(variable);
            self.store_global(name, value);
        }
    }

    fn store_global(&mut self, name: Name, value: ir::Value) {
        let address = self.word(self.unit.runtime.global_address(name));
        self.code.ins().store(MemFlagsData::trusted(), value, address, 0);
    }

    pub fn register_of(&self, slot: Slot) -> Option<Variable> {
        match slot {
            Slot::Local(index) => Some(self.frame.locals[index as usize]),
            Slot::Global(name) => self.cached_globals.as_ref()?.get(&name).copied(),
        }
    }

    pub fn variable_holding(&mut self, value: ir::Value) -> Variable {
        let variable = self.code.declare_var(self.code.func.dfg.value_type(value));
        self.code.def_var(variable, value);
        variable
    }

    /// Emits a call that hands `event` to the runtime, and gives the answer, which is 0 on failure.
    pub fn ask(&mut self, event: Event<'p>, values: &[ir::Value]) -> ir::Value {
        let event = self.unit.runtime.register(event, None);
        let arguments = self.with_values(event, values);
        self.report(arguments)
    }

    /// Like `ask`, but the native code fails if the runtime answers 0.
    pub fn require(&mut self, event: Event<'p>, values: &[ir::Value]) -> ir::Value {
        let answer = self.ask(event, values);
        let has_failed = self.code.ins().icmp_imm_u(IntCC::Equal, answer, 0);
        self.fail_if(has_failed, Event::Failed, &[]);
        answer
    }

    /// Fails with `event` if `condition` is not zero.
    pub fn fail_if(&mut self, condition: ir::Value, event: Event<'p>, values: &[ir::Value]) {
        let event = self.unit.runtime.register(event, self.frame.site);
        self.branch_to_failure(condition, event, values);
    }

    pub fn branch_to_failure(
        &mut self,
        condition: ir::Value,
        event: EventId,
        values: &[ir::Value],
    ) {
        let [failing, passing] = [self.code.create_block(), self.code.create_block()];
        self.code.set_cold_block(failing);
        self.code.ins().brif(condition, failing, &[], passing, &[]);
        self.start(failing);
        let arguments = self.with_values(event, values).map(ir::BlockArg::from);
        self.code.ins().jump(self.on_failure, &arguments);
        self.start(passing);
    }

    /// Emits an unconditional failure, and gives a dummy value for the expression that failed.
    pub fn fail(&mut self, event: Event<'p>) -> ir::Value {
        let always = self.word(1);
        self.fail_if(always, event, &[]);
        self.constant(Type::Int, Word::ZERO)
    }

    /// Emits the start of `on_failure`, which reports the event. The caller adds the `return`.
    pub fn report_failure(&mut self) {
        self.start(self.on_failure);
        let arguments = std::array::from_fn(|index| self.code.block_params(self.on_failure)[index]);
        self.report(arguments);
    }

    fn with_values(&mut self, event: EventId, values: &[ir::Value]) -> [ir::Value; 3] {
        let mut arguments = [event.0, 0, 0].map(|it| self.word(it));
        for (argument, &value) in arguments[1..].iter_mut().zip(values) {
            *argument = self.plain_bits(value);
        }
        arguments
    }

    /// Hands an event and two values to the runtime.
    fn report(&mut self, [event, first, second]: [ir::Value; 3]) -> ir::Value {
        let arguments = [self.word(self.unit.runtime.address()), event, first, second];
        let callee = self.word(runtime::report as *const () as usize);
        let call = self.code.ins().call_indirect(self.report_signature, callee, &arguments);
        self.code.inst_results(call)[0]
    }

    /// A native value as the bits of a `Word`. An address stays as it is.
    pub fn plain_bits(&mut self, value: ir::Value) -> ir::Value {
        match (self.code.func.dfg.value_type(value), self.unit.program.source.dialect()) {
            (F32, _) => {
                let wide = self.code.ins().fpromote(F64, value);
                self.plain_bits(wide)
            }
            (F64, _) => self.code.ins().bitcast(I64, MemFlagsData::new(), value),
            (I64, Dialect::Classic) => self.code.ins().sshr_imm_u(value, 1),
            (I64, Dialect::Typed) => value,
            _ => self.code.ins().sextend(I64, value),
        }
    }
}
