//! Fasto, a first-order functional language with arrays.

pub mod ast;
pub mod builtins;
pub mod check;
mod codes;
mod course;
pub mod edition;
mod habits;
pub mod interpreter;
pub mod lexer;
pub mod output;
pub mod parser;
mod repl;
mod strict;
mod tree;
pub mod value;
mod vocabulary;

use self::edition::Edition;
use self::interpreter::Interpreter;
use self::parser::Parser;

use crate::base::analysis::{Analysis, FunctionSpans, without_echoes};
use crate::base::controls;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::language::{About, ControlPrograms, Course, Language, TypeAnnotator};
use crate::base::options::{Options, RunOption};
use crate::base::output::Comparison;
use crate::base::session::Session;
use crate::base::source::Source;
use crate::base::steps::Recorder;
use crate::base::syntax::{self, Goal, Grammar, Listing, Parsed};
use crate::base::tree::SyntaxTree;
use crate::base::vocabulary::Vocabulary;
use crate::base::watcher::Watcher;

#[derive(Clone, Copy, PartialEq)]
pub struct Fasto(pub Edition);

impl Fasto {
    pub const USUAL: Fasto = Fasto(Edition::Usual);
    pub const EDITIONS: [(&str, Fasto); 2] =
        [("2014", Fasto(Edition::Of2014)), ("2023", Fasto(Edition::Of2023))];
}

impl TypeAnnotator for Fasto {
    fn typed_tree(&self, source: &Source) -> Result<Box<dyn SyntaxTree>, Diagnostics> {
        let analysis = self.analyse(source);
        if analysis.diagnostics.has_errors() {
            return Err(analysis.diagnostics);
        }
        Ok(Box::new(tree::TypedTree::new(analysis)))
    }
}

impl Language for Fasto {
    fn about(&self) -> About {
        About {
            name: "fasto",
            title: "Fasto",
            extension: "fo",
            run_options: &[RunOption::Trace, RunOption::Input, RunOption::Result],
        }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        let mut analysis = analyse_parsed(source, Parser(self.0).file(source));
        let (other, advice) = match self.0 {
            Edition::Of2023 => (
                Edition::Usual,
                format!("older editions accept this, and so does {}", controls::NO_EDITION),
            ),
            _ => (
                Edition::Of2023,
                format!(
                    "the 2023 edition accepts this; if your course uses it, {}",
                    controls::choose_edition("2023")
                ),
            ),
        };
        // `op`, `True` and `False` are names only in 2023, and no error about them says so.
        let may_differ = || {
            syntax::scan::<lexer::Token>(source)
                .any(|it| strict::is_only_a_name(source.slice(it.span)))
        };
        if analysis.diagnostics.has_errors()
            && may_differ()
            && !analyse_parsed(source, Parser(other).file(source)).diagnostics.has_errors()
        {
            analysis.diagnostics = analysis.diagnostics.note_first_error(advice);
        }
        analysis
    }

    fn run_recorded(
        &self,
        source: &Source,
        options: &Options,
        host: &mut Host,
        recorder: Option<&mut Recorder>,
    ) -> Result<u8, Diagnostics> {
        let parsed = Parser(self.0).file(source);
        if parsed.errors.has_errors() {
            return Err(self.analyse(source).diagnostics);
        }
        let Parsed { tree: mut program, names, .. } = parsed;
        let (checked, main) = check::check(&mut program.functions, &names)
            .map_err(|_| self.analyse(source).diagnostics)?;
        let mut interpreter = Interpreter::new(self.0, &checked, &names, Vec::new(), host);
        match Watcher::of_run(source, options, recorder) {
            Some(watcher) => {
                interpreter.watched_by(watcher).run_in_steps(main, options.prints_result)?
            }
            None => interpreter.run_main(main, options.prints_result)?,
        }
        Ok(0)
    }

    fn compare_output(&self, expected: &str, actual: &str) -> Comparison {
        Comparison::same_if(output::matches(expected, actual))
    }

    fn type_annotator(&self) -> Option<&dyn TypeAnnotator> {
        Some(self)
    }

    fn course(&self) -> Option<&dyn Course> {
        Some(&self.0)
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(Parser(self.0).scan(source, Goal::File).collect::<Vec<_>>().into_iter())
    }

    fn vocabulary(&self, _: &Source) -> Vocabulary {
        vocabulary::vocabulary()
    }

    fn controls(&self) -> &'static [ControlPrograms] {
        &[ControlPrograms {
            good: "fun int main() = 0\n",
            with_status: None,
            bad: &["fun int main() = missing\n", "fun int main() = 1 + true\n"],
        }]
    }

    fn session(&self, _: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(self.0))
    }
}

fn analyse_parsed(source: &Source, parsed: Parsed<ast::Program>) -> Analysis {
    let Parsed { mut tree, names, errors, damage } = parsed;
    let mut findings = check::analyse(&mut tree.functions, &names);
    let spans = |it: &ast::Function| FunctionSpans { whole: it.span, body: it.body.span };
    let functions: Vec<_> = tree.functions.iter().map(spans).collect();
    findings.diagnostics = without_echoes(source, &damage, &functions, findings.diagnostics);
    Analysis::new(errors, findings, (tree, names))
}
