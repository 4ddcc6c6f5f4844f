//! What the command line needs of a language. Nothing here knows any one of them.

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

/// Every method is called on a deep stack, so it may recurse over a tree.
pub trait Language: Sync {
    fn about(&self) -> About;

    /// All that can be found out without running, for any text.
    fn analyse(&self, source: &Source) -> Analysis;

    /// The warnings about things that may change what a run prints.
    fn warnings_on_result(&self, _source: &Source) -> Diagnostics {
        Diagnostics::default()
    }

    /// Gives the exit status.
    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics>;

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a>;

    /// `source` decides the dialect, in a language that has several.
    fn vocabulary(&self, source: &Source) -> Vocabulary;

    fn session(&self, options: &Options) -> Box<dyn Session>;

    /// Tiny programs that show how someone else's compiler accepts and rejects. Where there are
    /// several sets, the first whose good program runs is used.
    fn controls(&self) -> &'static [Controls];

    /// What runs a program where the user names no engine.
    fn usual_engine(&self) -> Engine {
        Engine::Walker
    }

    /// Whether an expected output ends with the exit status, with no `--status` to say so.
    fn tests_end_with_status(&self) -> bool {
        false
    }

    fn formatter(&self) -> Option<&dyn Formatter> {
        None
    }

    fn translator(&self) -> Option<&dyn Translator> {
        None
    }

    fn stepper(&self) -> Option<&dyn Stepper> {
        None
    }

    /// For a language whose course has ways of its own with tests and errors.
    fn course(&self) -> Option<&dyn Course> {
        None
    }

    fn typer(&self) -> Option<&dyn Typer> {
        None
    }

    /// Whether a test that expects one output is content with the other.
    fn compare_output(&self, expected: &str, actual: &str) -> Comparison {
        Comparison::same_if(same_lines(expected, actual))
    }
}

/// What the files beside a program say of it.
#[derive(Default)]
pub struct Expectations {
    pub input: Option<Vec<u8>>,
    pub output: Option<String>,
    pub error: Option<String>,
    /// Whether that error must come before the program runs.
    pub is_rejection: bool,
}

/// An error that a course's tool has written on standard output.
pub struct Report<'a> {
    /// What the program printed before it.
    pub output: &'a str,
    pub message: &'a str,
    pub is_from_a_run: bool,
}

pub trait Course {
    /// Reads a test's files as the course means them.
    fn expectations(&self, written: Expectations) -> Expectations;

    /// What to tell someone whose program was skipped for having no files beside it.
    fn note_on_skipping(&self) -> Option<&'static str>;

    /// The extension of the file that takes the place of `.out` for an interpreter.
    fn interpreters_extension(&self) -> &'static str;

    fn is_from_interpreter(&self, output: &str) -> bool;

    fn report_in<'a>(&self, output: &'a str) -> Option<Report<'a>>;

    /// The output without what the course's tools add to it.
    fn programs_part<'a>(&self, output: &'a str) -> &'a str;

    /// Whether `expected` is `actual`, and then the text of a run-time error.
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

pub trait Stepper {
    /// Runs the program, and tells `recorder` of each step.
    fn step_through(
        &self,
        source: &Source,
        options: &Options,
        host: &mut Host,
        recorder: &mut Recorder,
    ) -> Result<(), Diagnostics>;
}

pub trait Typer {
    /// The tree with each expression's type and what each name means, for a program with no error.
    fn typed_tree(&self, source: &Source) -> Result<Box<dyn SyntaxTree>, Diagnostics>;
}

/// Programs whose right outcome is known, as the controls of an experiment are.
pub struct Controls {
    /// A program that runs, and ends with status 0.
    pub good: &'static str,
    /// A program that ends with a status other than 0. None where the language has no way to.
    pub with_status: Option<&'static str>,
    /// Each has a mistake that another stage of a compiler finds.
    pub bad: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub struct About {
    /// As `--lang` takes it.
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
