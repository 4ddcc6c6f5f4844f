//! Mx, a small matrix language.

mod ast;
mod builtins;
mod check;
mod codes;
mod grid;
mod habits;
mod interpreter;
mod lexer;
mod linear;
mod matlab_names;
mod parser;
mod picture;
mod repl;
mod tree;
mod value;
mod vocabulary;
mod warnings;

use self::interpreter::{Interpreter, State};
use self::parser::Parser;
use crate::base::analysis::{Analysis, FunctionSpans, without_echoes};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::language::{About, Controls, Language, Stepper};
use crate::base::options::{Engine, Options, RunOption};
use crate::base::session::Session;
use crate::base::source::Source;
use crate::base::steps::Recorder;
use crate::base::syntax::{self, Listing, Parsed};
use crate::base::vocabulary::Vocabulary;
use crate::base::watcher::Watcher;

pub struct Mx;

impl Mx {
    fn run_watched(
        &self,
        source: &Source,
        options: &Options,
        host: &mut Host,
        watcher: Option<Watcher>,
    ) -> Result<u8, Diagnostics> {
        let parsed = syntax::parse_file(&Parser, source);
        if parsed.errors.has_errors() {
            return Err(analyse_parsed(source, parsed).diagnostics);
        }
        let Parsed { tree: mut program, names, .. } = parsed;
        let checked = check::check(&mut program, &names)?;
        let mut state = State::new(options.seed);
        let mut interpreter = Interpreter::new(&names, &mut state, host);
        let status = match watcher {
            Some(watcher) => interpreter.watched_by(watcher).run_in_steps(checked)?,
            None => interpreter.run(checked)?,
        };
        Ok(status.unwrap_or(0))
    }
}

impl Stepper for Mx {
    fn step_through(
        &self,
        source: &Source,
        options: &Options,
        host: &mut Host,
        recorder: &mut Recorder,
    ) -> Result<(), Diagnostics> {
        self.run_watched(source, options, host, Some(Watcher::new(source, Some(recorder))))
            .map(|_| ())
    }
}

impl Language for Mx {
    fn about(&self) -> About {
        let run_options =
            &[RunOption::Trace, RunOption::Input, RunOption::Seed, RunOption::Pictures];
        About { name: "mx", title: "Mx", extension: "mx", run_options }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        analyse_parsed(source, syntax::parse_file(&Parser, source))
    }

    fn warnings_on_result(&self, source: &Source) -> Diagnostics {
        self.analyse(source).diagnostics.filter(|it| !it.is_error())
    }

    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let watcher = (options.engine == Engine::Trace).then(|| Watcher::new(source, None));
        self.run_watched(source, options, host, watcher)
    }

    fn stepper(&self) -> Option<&dyn Stepper> {
        Some(self)
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(syntax::scan::<lexer::Token>(source))
    }

    fn vocabulary(&self, _: &Source) -> Vocabulary {
        vocabulary::vocabulary()
    }

    fn controls(&self) -> &'static [Controls] {
        &[Controls {
            good: "x = 0;\n",
            with_status: Some("return 42;\n"),
            bad: &["x = missing;\n"],
        }]
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(options.seed))
    }
}

fn analyse_parsed(source: &Source, parsed: Parsed<ast::Program>) -> Analysis {
    let Parsed { mut tree, names, errors, damage } = parsed;
    let mut findings = check::analyse(&mut tree, &names);
    let spans = |stmt: &ast::Stmt| match &stmt.kind {
        ast::StmtKind::Func(_, it) => Some(FunctionSpans { whole: stmt.span, body: it.body.span }),
        _ => None,
    };
    let functions: Vec<_> = tree.stmts.iter().filter_map(spans).collect();
    findings.diagnostics = without_echoes(source, &damage, &functions, findings.diagnostics);
    findings.diagnostics.append(warnings::find(source));
    Analysis::new(errors, findings, (tree, names))
}
