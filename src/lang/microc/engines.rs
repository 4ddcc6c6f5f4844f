//! Runs a checked program on the engine that the user chose.

use super::check::Checked;
use super::interpreter::{self, Env, Event, Globals, Observer, Trace, Unobserved, Value, by_name};
use super::syntax::value::Word;
use super::walker;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Source;
use crate::lang::{Engine, Options, Rules};

/// Calls the entry function. The interpreters start from `globals`, and leave their last values
/// there, so that the prompt can go on from them.
pub fn run(
    checked: Checked,
    source: &Source,
    globals: &mut Globals,
    options: &Options,
    host: &mut Host,
) -> Result<Word, Fault> {
    let (program, overflow) = (checked.program(), options.overflow);
    if options.engine == Engine::Trace {
        return run_plain(checked, globals, options, host, &mut Trace::new(program, source));
    }
    // Only the plain interpreter knows the extensions.
    let first_extension = program.extensions_used().into_iter().min_by_key(|&(_, place)| place);
    // A faster engine declines a program that is too large for it, and the next one takes over.
    #[cfg(feature = "jit")]
    if options.engine == Engine::Jit {
        if let Some((extension, place)) = first_extension {
            return Err(super::jit::refusal(extension, place));
        }
        if let Some(result) = super::jit::run(checked, overflow, host) {
            return result;
        }
    }
    let may_walk = options.engine != Engine::Plain
        && options.rules == Rules::default()
        && first_extension.is_none();
    if may_walk && let Some(result) = walker::run(checked, &mut globals.values, overflow, host) {
        return result;
    }
    run_plain(checked, globals, options, host, &mut Unobserved)
}

pub fn run_plain(
    checked: Checked,
    globals: &mut Globals,
    options: &Options,
    host: &mut Host,
    observer: &mut dyn Observer,
) -> Result<Word, Fault> {
    let variables = globals.variables(checked.program());
    observer.observe(Event::Started(&variables), host)?;
    let by_name = by_name(&variables);
    let result = interpreter::run(checked, &Env::new(&by_name), options, host, observer);
    for (name, variable) in by_name {
        globals.values[name] = variable.value().map_or(Word::ZERO, Value::bits);
    }
    result.map(Value::bits)
}
