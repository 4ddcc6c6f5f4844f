//! Runs a checked program on the engine that the user chose.

use super::check::Checked;
use super::interpreter::{self, Env, Observer, Trace, Unobserved, Value};
use super::value::Word;
use super::walker;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::names::NameMap;
use crate::base::source::Source;
use crate::lang::{Engine, Options, Overflow};

/// Calls the entry function. The interpreters start from `globals`, and leave their last values
/// there, so that the prompt can go on from them.
pub fn run(
    checked: Checked,
    source: &Source,
    globals: &mut NameMap<Word>,
    options: &Options,
    host: &mut Host,
) -> Result<Word, Fault> {
    let (names, overflow) = (&checked.program().names, options.overflow);
    globals.cover(names);
    match options.engine {
        Engine::Walker => walker::run(checked, globals, overflow, host),
        Engine::Plain => run_plain(checked, globals, overflow, host, &mut Unobserved),
        Engine::Trace => {
            run_plain(checked, globals, overflow, host, &mut Trace::new(names, source))
        }
        #[cfg(feature = "jit")]
        Engine::Jit => match super::jit::run(checked, overflow, host) {
            Some(result) => result,
            None => walker::run(checked, globals, overflow, host),
        },
    }
}

pub fn run_plain(
    checked: Checked,
    globals: &mut NameMap<Word>,
    overflow: Overflow,
    host: &mut Host,
    observer: &mut dyn Observer,
) -> Result<Word, Fault> {
    let declared = checked.program().globals.iter();
    let mut values =
        declared.map(|it| (it.name(), Value::from_bits(it.typ, globals[it.name()]))).collect();
    let result = interpreter::run(checked, &mut Env::new(&mut values), overflow, host, observer);
    for (name, value) in values {
        globals[name] = value.bits();
    }
    result.map(Value::bits)
}
