//! TIL, the Tiny Imperative Language.

mod ast;
mod builtins;
mod check;
mod edition;
mod habits;
mod interpreter;
mod lexer;
mod parser;
mod repl;
mod tree;
mod value;
mod vocabulary;

use self::edition::Edition;
use self::interpreter::Interpreter;
use self::parser::Parser;
use crate::base::analysis::{Analysis, without_echoes};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::language::{About, ControlPrograms, Language};
use crate::base::options::{Options, RunOption};
use crate::base::session::Session;
use crate::base::source::Source;
use crate::base::steps::Recorder;
use crate::base::syntax::{self, Listing, Parsed};
use crate::base::vocabulary::Vocabulary;
use crate::base::watcher::Watcher;

#[derive(Clone, Copy, PartialEq)]
pub struct Til(Edition);

impl Til {
    pub const USUAL: Til = Til(Edition::Usual);
    pub const TXL: Til = Til(Edition::Txl);
}

impl Language for Til {
    fn about(&self) -> About {
        About {
            name: "til",
            title: "TIL",
            extension: "til",
            run_options: &[RunOption::Trace, RunOption::Input],
        }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        analyse_parsed(source, syntax::parse_file(&Parser, source))
    }

    fn run_recorded(
        &self,
        source: &Source,
        options: &Options,
        host: &mut Host,
        recorder: Option<&mut Recorder>,
    ) -> Result<u8, Diagnostics> {
        let parsed = syntax::parse_file(&Parser, source);
        if parsed.errors.has_errors() {
            return Err(analyse_parsed(source, parsed).diagnostics);
        }
        let Parsed { tree: mut program, names, .. } = parsed;
        let checked = check::check(&mut program, &names, &[])?;
        let mut env = Vec::new();
        let mut interpreter = Interpreter::new(self.0, &names, &mut env, host);
        match Watcher::of_run(source, options, recorder) {
            Some(watcher) => interpreter.watched_by(watcher).run_in_steps(checked)?,
            None => interpreter.run(checked)?,
        };
        Ok(0)
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(lexer::scan(source))
    }

    fn vocabulary(&self, _: &Source) -> Vocabulary {
        vocabulary::vocabulary()
    }

    fn controls(&self) -> &'static [ControlPrograms] {
        &[ControlPrograms {
            good: "var x;\nx := 0;\n",
            with_status: None,
            bad: &["write(missing);\n"],
        }]
    }

    fn session(&self, _: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(self.0))
    }
}

fn analyse_parsed(source: &Source, parsed: Parsed<ast::Program>) -> Analysis {
    let Parsed { mut tree, names, errors, damage } = parsed;
    let mut findings = check::analyse(&mut tree, &names, &[]);
    findings.diagnostics = without_echoes(source, &damage, &[], findings.diagnostics);
    Analysis::new(errors, findings, (tree, names))
}
