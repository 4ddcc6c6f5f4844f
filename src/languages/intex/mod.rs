//! Intex, a language of integer expressions.

mod ast;
mod check;
mod interpreter;
mod parser;
mod repl;
mod steps;
mod translate;
mod tree;
mod vocabulary;

use crate::base::analysis::Analysis;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::language::{About, ControlPrograms, Language, Translator};
use crate::base::options::{Options, RunOption};
use crate::base::session::Session;
use crate::base::sexp;
use crate::base::sexp::session::SexpSession;
use crate::base::source::Source;
use crate::base::steps::Recorder;
use crate::base::syntax::{self, Listing};
use crate::base::translation::Translation;
use crate::base::vocabulary::Vocabulary;
use crate::base::watcher::Watcher;

pub struct Intex;

impl Language for Intex {
    fn about(&self) -> About {
        let run_options = &[RunOption::Trace, RunOption::Arguments, RunOption::Rounding];
        About { name: "intex", title: "Intex", extension: "itx", run_options }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        let (program, errors) = parser::parse(source);
        let mut findings = program.as_ref().map(check::analyse).unwrap_or_default();
        // After a syntax error the tree may be misread, so its index errors are not reported.
        if errors.has_errors() {
            findings.diagnostics = Diagnostics::default();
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
        let program = check::check(parser::parse(source))?;
        let Options { arguments, rounding, .. } = options;
        match Watcher::of_run(source, options, recorder) {
            Some(watcher) => steps::run(&program, arguments, *rounding, host, watcher)?,
            None => interpreter::run(&program, arguments, *rounding, host, &mut |_, _, _| Ok(()))?,
        }
        Ok(0)
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(syntax::scan::<sexp::Token>(source))
    }

    fn translator(&self) -> Option<&dyn Translator> {
        Some(self)
    }

    fn vocabulary(&self, _: &Source) -> Vocabulary {
        vocabulary::vocabulary()
    }

    fn controls(&self) -> &'static [ControlPrograms] {
        &[ControlPrograms { good: "(intex 0 0)\n", with_status: None, bad: &["(intex 0 ($ 1))\n"] }]
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(SexpSession::new(repl::Repl { rounding: options.rounding }))
    }
}

impl Translator for Intex {
    fn translate(&self, source: &Source) -> Result<Translation, Diagnostics> {
        let mut translation = Translation::default();
        translation.push_text(&translate::translate(source)?);
        Ok(translation)
    }
}
