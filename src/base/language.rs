//! The interface between the command line and a language. Nothing here is specific to a language.

use super::options::{Engine, Options, RunOption};
use super::session::Session;
use super::vocabulary::Vocabulary;
use crate::base::analysis::Analysis;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::output::{Comparison, same_lines};
use crate::base::source::Source;
use crate::base::steps::Recorder;
use crate::base::syntax::Listing;
use crate::base::translation::Translation;
use crate::base::tree::SyntaxTree;

/// Every method is called on a large stack (see `base::stack`), so it may recurse over a tree.
pub trait Language: Sync {
    fn about(&self) -> About;

    /// Parses and checks the source without running it. The text may have any errors.
    fn analyse(&self, source: &Source) -> Analysis;

    /// The warnings about things that may change what a run prints.
    fn warnings_on_result(&self, _source: &Source) -> Diagnostics {
        Diagnostics::default()
    }

    /// Runs the program, and gives its exit status.
    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        self.run_recorded(source, options, host, None)
    }

    /// As `run`, and tells `recorder` of each step, for the playground's Step view.
    fn run_recorded(
        &self,
        source: &Source,
        options: &Options,
        host: &mut Host,
        recorder: Option<&mut Recorder>,
    ) -> Result<u8, Diagnostics>;

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a>;

    /// `source` decides the dialect, in a language that has several.
    fn vocabulary(&self, source: &Source) -> Vocabulary;

    fn session(&self, options: &Options) -> Box<dyn Session>;

    /// Tiny programs with known outcomes, used to learn how someone else's compiler reports success
    /// and failure. Of several sets, the first whose good program runs is used.
    fn controls(&self) -> &'static [ControlPrograms];

    /// The engine that runs a program when the user names none.
    fn usual_engine(&self) -> Engine {
        Engine::Walker
    }

    /// Whether a test's expected output ends with the exit status even without `--status`.
    fn tests_end_with_status(&self) -> bool {
        false
    }

    fn formatter(&self) -> Option<&dyn Formatter> {
        None
    }

    fn translator(&self) -> Option<&dyn Translator> {
        None
    }

    /// The conventions of the language's course for test files and error messages, if it has any.
    fn course(&self) -> Option<&dyn Course> {
        None
    }

    fn type_annotator(&self) -> Option<&dyn TypeAnnotator> {
        None
    }

    /// Whether a test that expects the output `expected` accepts `actual`.
    fn compare_output(&self, expected: &str, actual: &str) -> Comparison {
        Comparison::same_if(same_lines(expected, actual))
    }
}

/// A test's input and expected results, read from the files beside its program.
#[derive(Default)]
pub struct Expectations {
    pub input: Option<Vec<u8>>,
    pub output: Option<String>,
    pub error: Option<String>,
    /// Whether `error` must be reported before the program runs.
    pub is_rejection: bool,
}

/// An error that a course's tool has written on standard output.
pub struct Report<'a> {
    /// What the program printed before the error.
    pub output: &'a str,
    pub message: &'a str,
    pub is_from_a_run: bool,
}

pub trait Course {
    /// Reinterprets a test's files by the course's conventions.
    fn expectations(&self, written: Expectations) -> Expectations;

    /// What to tell someone whose program was skipped for having no files beside it.
    fn note_on_skipping(&self) -> Option<&'static str>;

    /// The file extension that the course uses instead of `.out` for an interpreter's output.
    fn interpreters_extension(&self) -> &'static str;

    fn is_from_interpreter(&self, output: &str) -> bool;

    fn report_in<'a>(&self, output: &'a str) -> Option<Report<'a>>;

    /// The output without what the course's tools add to it.
    fn programs_part<'a>(&self, output: &'a str) -> &'a str;

    /// Whether `expected` consists of `actual` followed by the text of a run-time error.
    fn is_output_and_error(&self, expected: &str, actual: &str) -> bool;
}

pub trait Formatter {
    /// The source in the language's standard layout.
    fn format(&self, source: &Source) -> Result<String, Diagnostics>;
}

pub trait Translator {
    /// The program compiled to another language, as text.
    fn translate(&self, source: &Source) -> Result<Translation, Diagnostics>;
}

pub trait TypeAnnotator {
    /// The tree with each expression's type and each name's definition. Fails on any error.
    fn typed_tree(&self, source: &Source) -> Result<Box<dyn SyntaxTree>, Diagnostics>;
}

/// Programs whose right outcome is known, as the controls of an experiment are.
pub struct ControlPrograms {
    /// A program that runs, and ends with status 0.
    pub good: &'static str,
    /// A program that ends with a status other than 0. None if the language cannot set a status.
    pub with_status: Option<&'static str>,
    /// Programs that must be rejected, each by a different stage of a compiler.
    pub bad: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub struct About {
    /// The name that `--lang` takes.
    pub name: &'static str,
    pub title: &'static str,
    pub extension: &'static str,
    pub run_options: &'static [RunOption],
}

impl About {
    pub fn takes(self, option: RunOption) -> bool {
        self.run_options.contains(&option)
    }
}
