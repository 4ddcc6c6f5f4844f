//! PostFix, a stack language.

mod ast;
mod codes;
mod interpreter;
mod parser;
mod repl;
mod tree;
mod value;
mod vocabulary;
mod watcher;

pub use ast::{CommandKind, Operation};

use self::interpreter::Interpreter;
use self::watcher::Watcher;
use crate::base::analysis::{Analysis, Findings};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::language::{About, ControlPrograms, Language};
use crate::base::options::{Engine, Options, RunOption};
use crate::base::session::Session;
use crate::base::sexp;
use crate::base::sexp::session::SexpSession;
use crate::base::source::Source;
use crate::base::steps::Recorder;
use crate::base::symbols::SymbolTable;
use crate::base::syntax::{self, Listing};
use crate::base::vocabulary::Vocabulary;

pub struct PostFix;

impl Language for PostFix {
    fn about(&self) -> About {
        let run_options = &[RunOption::Arguments, RunOption::Rounding, RunOption::Trace];
        About { name: "postfix", title: "PostFix", extension: "pfx", run_options }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        let (program, errors) = parser::parse(source);
        let mut findings = Findings::default();
        if let Some(program) = &program {
            record_operations(&program.commands, &mut findings.symbols);
        }
        Analysis::new(errors, findings, program)
    }

    fn run_recorded(
        &self,
        source: &Source,
        options: &Options,
        host: &mut Host,
        recorder: Option<&mut Recorder>,
    ) -> Result<u8, Diagnostics> {
        let program = parser::checked(parser::parse(source))?;
        let watcher = match recorder {
            Some(recorder) => Watcher::Stepper(recorder),
            None if options.engine == Engine::Trace => Watcher::Trace(source),
            None => Watcher::Nobody,
        };
        Interpreter::new(options.rounding, host, watcher).run(&program, &options.arguments)?;
        Ok(0)
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(syntax::scan::<sexp::Token>(source))
    }

    fn vocabulary(&self, _: &Source) -> Vocabulary {
        vocabulary::vocabulary()
    }

    fn controls(&self) -> &'static [ControlPrograms] {
        &[ControlPrograms {
            good: "(postfix 0 0)\n",
            with_status: None,
            bad: &["(postfix 0 pop)\n"],
        }]
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(SexpSession::new(repl::Repl::new(options.rounding)))
    }
}

/// The operations are the only names that PostFix has.
fn record_operations(commands: &[ast::Command], symbols: &mut SymbolTable) {
    for command in commands {
        match &command.kind {
            CommandKind::Operation(it) => {
                symbols.record_builtin_use(it.name(), command.span, || None)
            }
            CommandKind::Sequence(inner) => record_operations(inner, symbols),
            CommandKind::Integer(_) | CommandKind::Invalid => {}
        }
    }
}
