//! MicroC, in its classic and typed dialects.

mod advice;
pub mod ast;
pub mod check;
pub mod codes;
mod engines;
pub mod features;
pub mod front;
pub mod interpreter;
#[cfg(feature = "jit")]
mod jit;
pub mod lexer;
mod llvm;
mod lowered;
mod notes;
mod repl;
#[cfg(test)]
mod soundness;
pub mod syntax;
mod vocabulary;
mod walker;

pub use ast::Program;
pub use features::{Dialect, Edition, Extension, Extensions, Feature};
pub use front::{parse, read};
pub use syntax::choice::Request;

use self::check::typed_tree::TypedTree;
use self::front::{Strictness, with_checked};
use self::interpreter::stepper::Stepper;
use self::interpreter::{Globals, glyphs};
use self::syntax::choice::{self, Choice};
use self::syntax::format;
use self::syntax::value::{Type, Word};

use crate::base::analysis::Analysis;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::language::{
    About, ControlPrograms, Formatter, Language, Translator, TypeAnnotator,
};
use crate::base::options::{OptionComments, Options, Passing, Rules, RunOption, Scoping};
use crate::base::output::{Comparison, same_lines};
use crate::base::session::Session;
use crate::base::source::Source;
use crate::base::steps::Recorder;
use crate::base::syntax::{Listing, list};
use crate::base::translation::Translation;
use crate::base::tree::SyntaxTree;
use crate::base::vocabulary::Vocabulary;

#[derive(Clone, Copy, PartialEq)]
pub struct MicroC {
    pub request: Request,
    pub rules: Rules,
}

impl MicroC {
    pub const USUAL: Self = Self {
        request: Request {
            edition: None,
            extensions: Extensions::NONE,
            comments: OptionComments::Read,
        },
        rules: Rules { passing: Passing::Value, scoping: Scoping::Static },
    };

    pub const SYSY: Self = Self::USUAL.in_edition(Edition::SysY);

    const fn in_edition(self, edition: Edition) -> Self {
        Self { request: Request { edition: Some(edition), ..self.request }, ..self }
    }

    pub fn editions(self) -> impl Iterator<Item = (&'static str, Self)> {
        let mut editions = Edition::ALL;
        editions.sort_by_key(|edition| edition.name());
        editions.into_iter().map(move |edition| (edition.name(), self.in_edition(edition)))
    }

    pub fn dialects(self) -> Vec<(&'static str, Self)> {
        let editions = match self.request.edition {
            Some(edition) => vec![edition],
            None => vec![Dialect::Classic.into(), Dialect::Typed.into()],
        };
        editions.into_iter().map(|it| (it.dialect().name(), self.in_edition(it))).collect()
    }

    pub fn can_be_extended(self) -> bool {
        self.request.edition.is_none_or(|edition| edition.dialect() == Dialect::Typed)
    }

    pub fn with(mut self, extensions: Extensions) -> Self {
        self.request.extensions = self.request.extensions.and(extensions);
        self
    }

    fn choice_for(&self, source: &Source) -> Choice {
        choice::choose(source, self.request)
    }
}

impl Language for MicroC {
    fn about(&self) -> About {
        use RunOption::{Input, Jit, OverflowCheck, Plain, Rules, Trace};
        let run_options = &[Plain, Jit, Trace, OverflowCheck, Rules, Input];
        match self.request.edition {
            Some(Edition::SysY) => {
                About { name: "sysy", title: "SysY", extension: "sy", run_options }
            }
            _ => About { name: "microc", title: "MicroC", extension: "mc", run_options },
        }
    }

    /// SysY uses the JIT by default, since its contest's programs take seconds even as native code.
    #[cfg(feature = "jit")]
    fn usual_engine(&self) -> crate::base::options::Engine {
        use crate::base::options::Engine::{Jit, Walker};
        if self.request.edition == Some(Edition::SysY) { Jit } else { Walker }
    }

    fn tests_end_with_status(&self) -> bool {
        self.request.edition == Some(Edition::SysY)
    }

    fn analyse(&self, source: &Source) -> Analysis {
        front::analyse(source, self.request, self.rules)
    }

    fn warnings_on_result(&self, source: &Source) -> Diagnostics {
        let reading = read(source, self.request);
        let is_about_tidiness = |code| {
            matches!(
                code,
                codes::UNUSED_VARIABLE | codes::UNUSED_FUNCTION | codes::UNREACHABLE_CODE
            )
        };
        let (found, syntax_errors) = (reading.findings, reading.syntax_errors);
        let may_run = !found.has_errors() && !syntax_errors.has_errors();
        found.filter(|warning| may_run && !is_about_tidiness(warning.code))
    }

    fn run_recorded(
        &self,
        source: &Source,
        options: &Options,
        host: &mut Host,
        recorder: Option<&mut Recorder>,
    ) -> Result<u8, Diagnostics> {
        with_checked(source, self.request, Strictness::OfDialect, |checked| {
            let Some(recorder) = recorder else { return run_main(checked, source, options, host) };
            let program = checked.program();
            let mut stepper = Stepper::new(program, source, recorder);
            let result =
                interpreter::run(checked, &mut Globals::of(program)?, options, host, &mut stepper);
            exit_status(checked, result)
        })
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        list(self.choice_for(source).scan_strictly(source))
    }

    fn vocabulary(&self, source: &Source) -> Vocabulary {
        vocabulary::vocabulary(self.choice_for(source))
    }

    fn controls(&self) -> &'static [ControlPrograms] {
        &[
            ControlPrograms {
                good: "int main() { return 0; }\n",
                with_status: Some("int main() { return 42; }\n"),
                bad: &[
                    "int main() { @ return 0; }\n",
                    "int main() { missing; return 0; }\n",
                    "int main() { int i; i = true; return 0; }\n",
                    "int f() { return 0; }\n",
                ],
            },
            ControlPrograms {
                good: "main() { }\n",
                with_status: None,
                bad: &["main() { @ }\n", "main() { missing; }\n", "f() { }\n"],
            },
        ]
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(self.request, options))
    }

    fn compare_output(&self, expected: &str, actual: &str) -> Comparison {
        if same_lines(expected, actual) {
            Comparison::Same
        } else if glyphs::differ_only_in_font(expected, actual) {
            Comparison::Incomparable(
                "only `printbig`'s pictures differ, and microc has its own font",
            )
        } else {
            Comparison::Different
        }
    }

    fn formatter(&self) -> Option<&dyn Formatter> {
        Some(self)
    }

    fn translator(&self) -> Option<&dyn Translator> {
        Some(self)
    }

    fn type_annotator(&self) -> Option<&dyn TypeAnnotator> {
        Some(self)
    }
}

impl Translator for MicroC {
    fn translate(&self, source: &Source) -> Result<Translation, Diagnostics> {
        if self.rules != Rules::default() {
            let message = "the LLVM IR is only for passing by value, with static scope";
            return Err(Diagnostic::error(codes::USAGE, message).into());
        }
        with_checked(source, self.request, Strictness::Full, |it| Ok(llvm::translate(it, source)))
    }
}

impl TypeAnnotator for MicroC {
    fn typed_tree(&self, source: &Source) -> Result<Box<dyn SyntaxTree>, Diagnostics> {
        self.analyse(source).diagnostics.without_warnings().or_ok(())?;
        Ok(Box::new(TypedTree::new(read(source, self.request).program, self.rules)))
    }
}

impl Formatter for MicroC {
    fn format(&self, source: &Source) -> Result<String, Diagnostics> {
        parse(source, self.request)?;
        Ok(format::format(source, self.choice_for(source)))
    }
}

/// Checks as much as the dialect does before running, runs `main`, and gives the exit status.
pub fn run(
    program: &mut Program,
    source: &Source,
    options: &Options,
    host: &mut Host,
) -> Result<u8, Diagnostics> {
    run_main(check::check(program)?, source, options, host)
}

fn run_main(
    checked: check::Checked,
    source: &Source,
    options: &Options,
    host: &mut Host,
) -> Result<u8, Diagnostics> {
    let mut globals = Globals::of(checked.program())?;
    exit_status(checked, engines::run(checked, source, &mut globals, options, host))
}

/// The status of a run in which `main` gave `result`.
fn exit_status(checked: check::Checked, result: Result<Word, Fault>) -> Result<u8, Diagnostics> {
    let (program, main) = (checked.program(), checked.entry());
    let value = result.map_err(|fault| program.leaving(fault, main, None))?;
    let sets_status = program.dialect() == Dialect::Typed && main.header.typ == Type::Int;
    Ok(if sets_status { value.0 as u8 } else { 0 })
}
