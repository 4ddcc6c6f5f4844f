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
use crate::base::language::{About, ControlPrograms, Language};
use crate::base::options::{Options, RunOption};
use crate::base::session::Session;
use crate::base::source::Source;
use crate::base::steps::Recorder;
use crate::base::syntax::{self, Listing, Parsed};
use crate::base::vocabulary::Vocabulary;
use crate::base::watcher::Watcher;

pub struct Mx;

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
        let checked = check::check(&mut program, &names)?;
        let mut state = State::new(options.seed);
        let mut interpreter = Interpreter::new(&names, &mut state, host);
        let status = match Watcher::of_run(source, options, recorder) {
            Some(watcher) => interpreter.watched_by(watcher).run_in_steps(checked)?,
            None => interpreter.run(checked)?,
        };
        Ok(status.unwrap_or(0))
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(syntax::scan::<lexer::Token>(source))
    }

    fn vocabulary(&self, _: &Source) -> Vocabulary {
        vocabulary::vocabulary()
    }

    fn controls(&self) -> &'static [ControlPrograms] {
        &[ControlPrograms {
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
