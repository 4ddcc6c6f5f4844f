//! Runs a checked program on the engine that the user chose.

use super::check::Checked;
use super::interpreter;
use super::interpreter::trace::Trace;
use super::interpreter::{Globals, Unobserved};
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
        let mut trace = Trace::new(checked.program(), source);
        return interpreter::run(checked, globals, options, host, &mut trace);
    }
    // Only the plain interpreter knows the other ways of passing and scoping.
    if options.engine != Engine::Plain && options.rules == Rules::default() {
        let program = lowered::lower(checked, options.overflow);
        // A fast engine gives None if the program is too large for it, and the next engine runs it.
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
    interpreter::run(checked, globals, options, host, &mut Unobserved)
}
