//! Runs a checked program on the engine that the user chose.

use super::check::Checked;
use super::interpreter::{self, Env, Event, Observer, Trace, Unobserved, Value, Variable, by_name};
use super::syntax::value::Word;
use super::walker;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::names::NameMap;
use crate::base::source::Source;
use crate::lang::{Engine, Options, Rules};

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
    if options.engine == Engine::Trace {
        return run_plain(checked, globals, options, host, &mut Trace::new(names, source));
    }
    // A faster engine declines a program that is too large for it, and the next one takes over.
    #[cfg(feature = "jit")]
    if options.engine == Engine::Jit
        && let Some(result) = super::jit::run(checked, overflow, host)
    {
        return result;
    }
    let may_walk = options.engine != Engine::Plain && options.rules == Rules::default();
    if may_walk && let Some(result) = walker::run(checked, globals, overflow, host) {
        return result;
    }
    run_plain(checked, globals, options, host, &mut Unobserved)
}

pub fn run_plain(
    checked: Checked,
    globals: &mut NameMap<Word>,
    options: &Options,
    host: &mut Host,
    observer: &mut dyn Observer,
) -> Result<Word, Fault> {
    let mut variables = Vec::new();
    for global in &checked.program().globals {
        let value = Value::from_bits(global.typ, globals[global.name()]);
        variables.push(Variable::new(global, None, value));
    }
    observer.observe(Event::Started(&variables), host)?;
    let by_name = by_name(&variables);
    let result = interpreter::run(checked, &Env::new(&by_name), options, host, observer);
    for (name, variable) in by_name {
        globals[name] = variable.value().map_or(Word::ZERO, Value::bits);
    }
    result.map(Value::bits)
}
