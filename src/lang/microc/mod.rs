//! MicroC, in its classic and typed dialects.

mod ast;
mod builtins;
mod check;
mod codes;
mod dialect;
mod dialect_rules;
mod engines;
mod entry;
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
mod walker;

pub use ast::Program;
pub use check::analyse;
pub use dialect::Dialect;
pub use generate::{Reply, Sample, generate, shrink};
pub use parser::parse;

use self::value::Type;
use super::{About, Formatter, Language, Options, RunOption, Session, Variant};
use crate::base::analysis::Analysis;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::names::NameMap;
use crate::base::source::Source;
use crate::base::syntax::{self, Listing};

pub const LANGUAGE: &dyn Language = &MicroC { dialect: None };

struct MicroC {
    /// With none, each source's first function header decides.
    dialect: Option<Dialect>,
}

impl Language for MicroC {
    fn about(&self) -> About {
        use RunOption::{Jit, OverflowCheck, Plain, Trace};
        let run_options = &[Plain, Jit, Trace, OverflowCheck];
        About { name: "microc", title: "MicroC", extension: "mc", run_options }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        let (mut program, errors) = parser::parse_with_recovery(source, self.dialect);
        let findings = check::analyse(&mut program, source);
        Analysis::new(errors, findings, move |source| program.tree(source.span()))
    }

    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        run(&mut parse(source, self.dialect)?, source, options, host)
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(dialect::choose(source, self.dialect).dialect.scan(source))
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(self.dialect, options))
    }

    fn dialects(&self) -> &'static [Variant] {
        &[
            Variant { name: "classic", language: &MicroC { dialect: Some(Dialect::Classic) } },
            Variant { name: "typed", language: &MicroC { dialect: Some(Dialect::Typed) } },
        ]
    }

    fn formatter(&self) -> Option<&dyn Formatter> {
        Some(self)
    }
}

impl Formatter for MicroC {
    fn format(&self, source: &Source) -> Result<String, Diagnostics> {
        format::format(source, self.dialect)
    }
}

/// Checks as much as the dialect does before running, runs `main`, and gives the exit status.
pub fn run(
    program: &mut Program,
    source: &Source,
    options: &Options,
    host: &mut Host,
) -> Result<u8, Diagnostics> {
    let checked = check::check(program)?;
    let (program, main) = (checked.program(), checked.entry());
    let result = engines::run(checked, source, &mut NameMap::default(), options, host);
    let value = result.map_err(|fault| program.leaving(fault, main, None))?;
    let sets_status = program.dialect == Dialect::Typed && main.header.typ == Type::Int;
    Ok(if sets_status { value.0 as u8 } else { 0 })
}
