//! PostFix's REPL: a stack that lasts from entry to entry.

use super::ast::OPERATIONS;
use super::interpreter::Interpreter;
use super::parser;
use super::value::{Value, show_stack, stack_of};
use super::watcher::Watcher;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::operators::Rounding;
use crate::base::sexp::Sexp;
use crate::base::sexp::session::SexpEvaluator;

pub struct Repl {
    rounding: Rounding,
    stack: Vec<Value>,
}

impl Repl {
    pub fn new(rounding: Rounding) -> Self {
        Self { rounding, stack: Vec::new() }
    }
}

impl SexpEvaluator for Repl {
    const KEYWORD: &str = "postfix";
    const HELP: &str = "Enter commands to see the stack after them, top first. \
                        Setting the arguments starts a new stack.";

    fn run(&self, sexps: &[Sexp], arguments: &[i64], host: &mut Host) -> Result<(), Diagnostics> {
        Ok(Interpreter::new(self.rounding, host, Watcher::Nobody)
            .run(&parser::checked(parser::program(sexps))?, arguments)?)
    }

    /// An entry that fails leaves the stack as it was.
    fn evaluate(&mut self, sexps: &[Sexp], _: &[i64], host: &mut Host) -> Result<(), Diagnostics> {
        let mut stack = self.stack.clone();
        Interpreter::new(self.rounding, host, Watcher::Nobody)
            .run_commands(&parser::commands(sexps)?, &mut stack)?;
        self.stack = stack;
        Ok(host.write_line(&show_stack(&self.stack), sexps[0].span)?)
    }

    fn arguments_changed(&mut self, arguments: &[i64]) {
        self.stack = stack_of(arguments);
    }

    fn state(&self) -> Option<String> {
        Some(format!("stack = {}", show_stack(&self.stack)))
    }

    fn words(&self) -> Vec<&'static str> {
        OPERATIONS.iter().map(|&(name, _)| name).collect()
    }
}
