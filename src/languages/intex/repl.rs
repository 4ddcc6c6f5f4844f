//! Intex's REPL.

use super::{check, interpreter, parser};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::operators::Rounding;
use crate::base::sexp::Sexp;
use crate::base::sexp::session::SexpEvaluator;

pub struct Repl {
    pub rounding: Rounding,
}

impl SexpEvaluator for Repl {
    const KEYWORD: &str = "intex";
    const HELP: &str = "Enter an expression, such as (* ($ 1) 7), to see its value.";

    fn run(&self, sexps: &[Sexp], arguments: &[i64], host: &mut Host) -> Result<(), Diagnostics> {
        let program = check::check(parser::program(sexps))?;
        Ok(interpreter::run(&program, arguments, self.rounding, host, &mut |_, _, _| Ok(()))?)
    }

    fn evaluate(
        &mut self,
        sexps: &[Sexp],
        arguments: &[i64],
        host: &mut Host,
    ) -> Result<(), Diagnostics> {
        for sexp in sexps {
            let checked = check::check_entry(parser::expression(sexp)?, arguments.len())?;
            interpreter::run(&checked, arguments, self.rounding, host, &mut |_, _, _| Ok(()))?;
        }
        Ok(())
    }
}
