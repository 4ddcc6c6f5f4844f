//! Runs a checked program on the engine that the user chose.

use super::check::Checked;
use super::interpreter::{self, Env, Event, Globals, Observer, Trace, Unobserved, Value};
use super::syntax::value::Word;
use super::{lowered, walker};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::options::{Engine, Options, Rules};
use crate::base::source::Source;

/// Calls the entry function. The interpreters start from `globals`, and leave their last values
/// there, so that the prompt can go on from them.
pub fn run(
    checked: Checked,
    source: &Source,
    globals: &mut Globals,
    options: &Options,
    host: &mut Host,
) -> Result<Word, Fault> {
    if options.engine == Engine::Trace {
        return run_plain(
            checked,
            globals,
            options,
            host,
            &mut Trace::new(checked.program(), source),
        );
    }
    // Only the plain interpreter knows the other ways of passing and scoping.
    if options.engine != Engine::Plain && options.rules == Rules::default() {
        let program = lowered::lower(checked, options.overflow);
        // A faster engine declines a program that is too large for it, and the next one takes over.
        #[cfg(feature = "jit")]
        if options.engine == Engine::Jit
            && let Some(result) = super::jit::run(&program, globals, host)
        {
            return result;
        }
        if let Some(result) = walker::run(&program, globals, host) {
            return result;
        }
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
    let variables = globals.take_variables(checked.program());
    // Of two globals with one name, the later one wins.
    let by_name = variables.iter().map(|it| (it.declaration.name(), it.clone())).collect();
    let result = (observer.observe(Event::Started(&variables), host))
        .and_then(|()| interpreter::run(checked, &Env::new(&by_name), options, host, observer));
    drop(by_name);
    globals.keep(variables);
    result.map(Value::bits)
}
