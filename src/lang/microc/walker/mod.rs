//! The default engine: the plain interpreter's `eval` and `exec`, tuned for speed.
//!
//! The plain interpreter asks at every visit what a node is, what its operator is, and what type
//! its operands have. Here those questions are answered once, before the run. `specialise/` copies
//! the syntax tree into nodes that each do one thing, such as "add two variables and assign the
//! sum", and that each have their own `eval` or `exec`. A visit is then a single call.

mod calls;
mod env;
mod expressions;
mod layout;
mod operators;
mod specialise;
mod statements;

use bumpalo::Bump;

use self::env::{Bits, Encoding, Env};
use self::specialise::Specialiser;
use super::check::Checked;
use super::syntax::value::Word;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::names::NameMap;
use crate::lang::Overflow;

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
}

impl From<Fault> for Unwind {
    fn from(fault: Fault) -> Self {
        Unwind::Fault(fault)
    }
}

/// Calls the entry function. `globals` has an entry for every name, and keeps their last values.
/// Gives None for a program with more variables than the environment's map has room for.
pub fn run(
    checked: Checked,
    globals: &mut NameMap<Word>,
    overflow: Overflow,
    host: &mut Host,
) -> Option<Result<Word, Fault>> {
    let (program, nodes) = (checked.program(), Bump::new());
    let (entry, layout) = Specialiser::new(program, overflow, &nodes)?.run(checked.entry_index());
    let encoding = Encoding::of(program.dialect());

    let mut env = Env::new(host);
    for (&bits, &variable) in &layout.constants {
        env.set(variable, bits);
    }
    for (global, variable) in layout.globals_of(program) {
        env.set(variable, encoding.encode(global.typ, globals[global.name()]));
    }
    let result = entry.run(&mut env);
    for (global, variable) in layout.globals_of(program) {
        globals[global.name()] = encoding.decode(global.typ, env.get(variable));
    }
    Some(result.map(|bits| encoding.decode(checked.entry().header.typ, bits)))
}
