//! MicroC, in its classic and typed dialects.

mod ast;
mod builtins;
mod check;
mod codes;
mod dialect;
mod dialect_rules;
mod errors;
mod format;
mod generate;
mod habits;
mod interpreter;
#[cfg(feature = "jit")]
mod jit;
mod lexer;
mod parser;
mod repl;
#[cfg(test)]
mod soundness;
mod tree;
mod value;
mod visit;

pub use ast::Program;
pub use check::check;
pub use dialect::Dialect;
pub use format::format;
pub use generate::{Reply, Sample, generate, shrink};
pub use parser::parse;

use self::interpreter::{Env, Interpreter, Observer, Trace, Unobserved};
use self::value::{Type, Value};
use super::{About, Engine, Feature, Language, Options, Session};
use crate::base::diagnostic::Diagnostics;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Source;
use crate::base::syntax::{self, Listing};
use crate::base::tree::Node;

pub const LANGUAGE: &dyn Language = &MicroC;

struct MicroC;

impl Language for MicroC {
    fn about(&self) -> About {
        use Feature::{Dialects, Formatter, Generator, Jit, OverflowCheck, Trace};
        let features = &[Dialects, Jit, Trace, OverflowCheck, Formatter, Generator];
        About { name: "microc", title: "MicroC", extension: "mc", features }
    }

    fn check(&self, source: &Source, options: &Options) -> Diagnostics {
        parse(source, options.dialect).map_or_else(|errors| errors, |mut it| check(&mut it, source))
    }

    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        run(&mut parse(source, options.dialect)?, source, options, host)
    }

    fn tokens<'a>(&self, source: &'a Source, options: &Options) -> Listing<'a> {
        syntax::list(dialect::choose(source, options.dialect).dialect.scan(source))
    }

    fn tree(&self, source: &Source, options: &Options) -> Result<Node, Diagnostics> {
        Ok(parse(source, options.dialect)?.tree(source.span()))
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(options))
    }
}

/// Checks as much as the dialect does before running, runs `main`, and gives the exit status.
pub fn run(
    program: &mut Program,
    source: &Source,
    options: &Options,
    host: &mut Host,
) -> Result<u8, Diagnostics> {
    let main = check::prepare(program)?;
    let program = &*program;
    let result = match options.engine {
        Engine::Walker => walk(program, main, options, host, Unobserved),
        Engine::TracingWalker => walk(program, main, options, host, Trace::new(program, source)),
        #[cfg(feature = "jit")]
        Engine::Jit => jit::run(program, main, options.overflow, host)
            .unwrap_or_else(|| walk(program, main, options, host, Unobserved)),
    };
    let main = &program.functions[main];
    let value = result.map_err(|fault| program.leaving(fault, main, None))?;
    let sets_status = program.dialect == Dialect::Typed && main.header.typ == Type::Int;
    Ok(if sets_status { value.0 as u8 } else { 0 })
}

fn walk(
    program: &Program,
    main: usize,
    options: &Options,
    host: &mut Host,
    observer: impl Observer,
) -> Result<Value, Fault> {
    let mut interpreter = Interpreter::new(program, options.overflow, host, observer);
    interpreter.run(&program.functions[main], &mut Env::new(&program.names))
}
