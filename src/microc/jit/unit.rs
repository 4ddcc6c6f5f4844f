//! The native functions of one program: their signatures, and which are still to be defined.

use cranelift_codegen::ir::types::{F32, F64, I8, I32, I64};
use cranelift_codegen::ir::{self, AbiParam, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_jit::JITModule;
use cranelift_module::{FuncId, Module};

use super::CompileResult;
use super::plan::Plan;
use super::runtime::Runtime;
use crate::microc::features::Dialect;
use crate::microc::lowered::{Function, Program};
use crate::microc::syntax::value::Type;

/// The program being compiled.
pub struct Unit<'p, 'h> {
    pub module: JITModule,
    /// Functions that are called, and not yet defined.
    pub pending: Vec<usize>,
    pub plan: &'p Plan<'p>,
    pub program: &'p Program<'p>,
    pub runtime: &'p Runtime<'p, 'h>,
    ids: Vec<Option<FuncId>>,
}

impl<'p, 'h> Unit<'p, 'h> {
    pub fn new(module: JITModule, plan: &'p Plan<'p>, runtime: &'p Runtime<'p, 'h>) -> Self {
        let program = plan.program;
        let ids = vec![None; program.functions.len()];
        Self { module, pending: Vec::new(), plan, program, runtime, ids }
    }

    pub fn native_type(&self, typ: Type) -> ir::Type {
        match (self.program.source.dialect(), typ) {
            (Dialect::Classic, _) => I64,
            (Dialect::Typed, Type::Float) => F64,
            (Dialect::Typed, Type::Single) => F32,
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

    /// `(calls_left, arguments...) -> (result, has_failed)`. An array is passed as two arguments:
    /// its address and its length.
    pub fn signature(&self, function: &Function) -> Signature {
        let formals =
            function.slots[..function.source.formals.len()].iter().flat_map(|&typ| match typ {
                Type::Array(_) => vec![I64, I32],
                typ => vec![self.native_type(typ)],
            });
        Signature {
            params: [I64].into_iter().chain(formals).map(AbiParam::new).collect(),
            returns: [self.native_type(function.source.header.typ), I8].map(AbiParam::new).into(),
            call_conv: CallConv::Tail,
        }
    }
}
