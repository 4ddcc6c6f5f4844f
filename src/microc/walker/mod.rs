//! The default engine: the plain interpreter's `eval` and `exec`, tuned for speed.
//!
//! The plain interpreter asks at every visit what a node is, what its operator is, and what type
//! its operands have. Here those questions are answered once, before the run. `specialise/` copies
//! the lowered tree into nodes that each do one thing, such as "add two variables and assign the
//! sum", and that each have their own `eval` or `exec`. A visit is then a single call.

mod calls;
mod cells;
mod direct;
mod env;
mod expressions;
mod layout;
mod operators;
mod rows;
mod specialise;
mod statements;

use bumpalo::Bump;

use self::env::{Bits, Encoding, Env};
use self::specialise::Specialiser;
use super::interpreter::Globals;
use super::lowered::Program;
use super::syntax::value::Word;
use crate::base::fault::Fault;
use crate::base::host::Host;

trait Eval {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault>;
}

trait Exec {
    fn exec(&self, env: &mut Env) -> Result<(), Unwind>;
}

/// Why a statement did not run to its end.
enum Unwind {
    Return(Bits),
    Fault(Fault),
    Break,
    Continue,
}

impl From<Fault> for Unwind {
    fn from(fault: Fault) -> Self {
        Unwind::Fault(fault)
    }
}

/// Calls the entry function, and leaves the final values of the globals in `globals`. Gives None
/// for a program with more variables than the environment's map has room for.
pub fn run(
    program: &Program,
    globals: &mut Globals,
    host: &mut Host,
) -> Option<Result<Word, Fault>> {
    let nodes = Bump::new();
    let (entry, layout) = Specialiser::new(program, &nodes)?.run();
    let encoding = Encoding::of(program.source.dialect());

    let mut env = Env::new(host);
    for (&bits, &variable) in &layout.constants {
        env.set(variable, bits);
    }
    for (global, variable) in layout.globals_of(program.source) {
        match globals.arrays.remove(&global.name()) {
            Some(items) => env.add_array(variable, items),
            None => env.set(variable, encoding.encode(global.typ, globals.values[global.name()])),
        }
    }
    let result = entry.run(&mut env);
    for (global, variable) in layout.globals_of(program.source) {
        globals.values[global.name()] = encoding.decode(global.typ, env.get(variable));
    }
    globals.arrays.extend(env.arrays.into_iter().map(|items| (items.declaration.name(), items)));
    Some(result.map(|bits| encoding.decode(entry.function.source.header.typ, bits)))
}
