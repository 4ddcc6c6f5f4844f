//! `--jit`: Cranelift compiles the program to native code in memory.
//!
//! Native code never traps or unwinds. Each function returns its value and a failure flag. Work
//! that needs Rust, such as printing or building a run-time error, is a numbered `Event` handed to
//! `runtime`, which shares its error messages with the other engines.

mod arrays;
mod branches;
mod calls;
mod definitions;
mod operators;
mod plan;
mod ranges;
mod runtime;
mod statements;
mod translate;
mod unit;

use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};

use self::plan::Plan;
use self::runtime::Runtime;
use self::unit::Unit;
use super::codes;
use super::interpreter::Globals;
use super::lowered::Program;
use super::syntax::value::Word;
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::host::Host;

type CompileResult<T> = Result<T, Box<dyn std::error::Error>>;

/// Compiles and runs the program. Gives None if the program is so large that compiling it would
/// probably take longer than interpreting it.
pub fn run(
    program: &Program,
    globals: &mut Globals,
    host: &mut Host,
) -> Option<Result<Word, Fault>> {
    let plan = Plan::new(program)?;
    let runtime = Runtime::new(program.source, globals, host);
    Some(compile_and_call(&plan, &runtime).unwrap_or_else(|error| {
        let message = format!("native code cannot be made for this machine: {error}");
        Err(Diagnostic::error(codes::JIT_UNAVAILABLE, message)
            .help("interpret the program, with `-i`")
            .into())
    }))
}

#[allow(unsafe_code, reason = "this is where generated code is entered")]
fn compile_and_call<'p>(
    plan: &'p Plan<'p>,
    runtime: &'p Runtime<'p, '_>,
) -> CompileResult<Result<Word, Fault>> {
    let mut unit = Unit::new(native_module()?, plan, runtime);
    let (mut context, mut scratch) = (unit.module.make_context(), FunctionBuilderContext::new());
    let entry = unit.define_entry(&mut context, &mut scratch)?;
    while let Some(index) = unit.pending.pop() {
        unit.define_function(index, &mut context, &mut scratch)?;
    }
    let mut module = unit.module;
    module.finalize_definitions()?;
    // SAFETY: `define_entry` built this function with the platform's C convention, no parameters
    // and an `i64` result. The code's addresses point into `runtime`, which outlives the call and
    // is written only through its `Cell`s, or into the runtime's arrays, which last until the code
    // frees them. Each index is checked against its array's length, and each call checks the stack.
    let entry: extern "C" fn() -> i64 =
        unsafe { std::mem::transmute(module.get_finalized_function(entry)) };
    let value = entry();
    // SAFETY: the code has returned, and no pointer to it is used again.
    unsafe { module.free_memory() };
    Ok(runtime.take_fault().map_or(Ok(Word(value)), Err))
}

fn native_module() -> CompileResult<JITModule> {
    let mut flags = settings::builder();
    flags.set("opt_level", "speed")?;
    flags.set("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" })?;
    flags.set("unwind_info", "false")?;
    // Windows grows a stack one page at a time, so a large frame must touch each page in turn.
    flags.set("enable_probestack", "true")?;
    flags.set("probestack_strategy", "inline")?;
    let isa = cranelift_native::builder()?.finish(settings::Flags::new(flags))?;
    Ok(JITModule::new(JITBuilder::with_isa(isa, default_libcall_names())))
}
