//! What `generate` and `difftest` need from a language: random programs, their expected output, and
//! a way to shrink them. Nothing here depends on a particular language.

use std::fmt::Display;

use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::tester::porting::Style;
use crate::tester::shrinking::Reply;

/// The user's options for the generated programs.
#[derive(Default)]
pub struct GeneratorOptions {
    pub without: Vec<String>,
    pub style: Style,
    /// If false, the survey may switch to the edition that the compiler turns out to have.
    pub is_edition_fixed: bool,
    pub names_syntax_file: bool,
    pub renamings: Vec<(String, String)>,
    pub prelude: String,
}

/// How programs of one kind are named and stored.
pub struct Labels {
    /// The dialect or language, such as `typed`. The names of saved tests start with this word.
    pub kind: &'static str,
    pub edition: &'static str,
    /// Whether the edition has only a subset of the language.
    pub is_reduced: bool,
    pub extension: String,
    /// Text that is put before each program, and left out of reports.
    pub prelude: String,
    /// Whether the programs are written by a syntax file's templates.
    pub is_foreign: bool,
    /// Whether a program's output ends with its exit status.
    pub counts_status: bool,
}

/// Limits on the runs of the compiler that `difftest` spends on one finding.
pub struct Budget {
    pub shrinking: usize,
    /// How many random programs to run without each suspect feature, to choose which to blame.
    pub trials: u64,
}

/// One kind of program: a language, its edition, and the features that are left out.
pub trait Plan: Clone + Send + Sync {
    /// A construct that a compiler may lack or get wrong. `Display` gives its name for `--without`.
    type Feature: Copy + PartialEq + Display + Send + Sync;
    type Sample: Sample<Feature = Self::Feature>;

    fn labels(&self) -> Labels;

    fn left_out(&self) -> &[Self::Feature];

    fn budget(&self) -> Budget;

    fn lacking(&self, features: &[Self::Feature]) -> Self;

    /// A random program. None if so many features are left out that no program prints enough.
    fn sample(&self, seed: u64) -> Option<Self::Sample>;

    /// A program that every compiler of this kind accepts.
    fn smallest(&self) -> String;

    /// A program that prints 7.
    fn printing_seven(&self) -> String;

    /// Translates a program from the language's `ControlPrograms` into the compiler's own syntax.
    fn control(&self, text: &str) -> String {
        text.to_owned()
    }

    /// The features that the survey tries, most basic first. The first example prints a number.
    fn surveyed(&self) -> Vec<Self::Feature>;

    /// A tiny program that uses the feature and no later one.
    fn example(&self, feature: Self::Feature) -> Option<Self::Sample>;

    /// Whether every useful program needs the feature, so that it cannot be left out.
    fn is_essential(&self, feature: Self::Feature) -> bool;

    /// Whether most programs use the feature, so that leaving it out leaves little to test.
    fn is_broad(&self, feature: Self::Feature) -> bool;

    /// If the language lets correct compilers differ on the feature, a note that says so.
    fn note_if_open(&self, _feature: Self::Feature) -> Option<&'static str> {
        None
    }

    /// Whether rejecting the feature's example counts as a missing feature, rather than as a bug.
    fn can_be_missing(&self, _feature: Self::Feature) -> bool {
        true
    }

    /// This plan without programs that read input. None if input cannot be left out.
    fn without_input(&self) -> Option<Self> {
        None
    }

    /// The plan for the edition that the survey's results match, and a sentence that names it.
    fn recognised(
        &self,
        _passed: &[Self::Feature],
        _lacks: &[Self::Feature],
    ) -> Option<(Self, String)> {
        None
    }

    /// Whether the compiler's message says that a part of the compiler is not implemented yet.
    fn says_unfinished(&self, _message: &str) -> bool {
        false
    }

    /// The invalid programs to try. `accepts` runs the compiler on a program, to probe its edition.
    fn mistakes(&self, accepts: &dyn Fn(&str) -> bool) -> Mistakes;

    /// The errors that we report for `source`, which holds the `original` of a `WrongProgram`.
    fn errors_in(&self, source: &Source) -> Diagnostics;
}

/// A program that means the same in every correct implementation.
pub trait Sample: Clone + Send + Sync {
    type Feature;

    fn text(&self) -> &str;

    /// None for a program that is given no input.
    fn input(&self) -> Option<&str> {
        None
    }

    fn output(&self) -> &str;

    /// The number of lines, not counting any that unusual spelling adds or removes.
    fn lines(&self) -> usize;

    /// The features that the program uses, most basic first.
    fn features(&self) -> Vec<Self::Feature>;

    /// The keys of the syntax file whose templates were used to write the program.
    fn keys(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether the program can only be compiled, and not run.
    fn is_only_checked(&self) -> bool {
        false
    }

    /// Whether the output is right, apart from how its floats are written.
    fn is_loosely_right(&self, _output: &str) -> bool {
        false
    }

    /// The program, changed as little as possible so that it does not use the feature.
    fn without(&self, feature: Self::Feature) -> Option<Self>;

    /// The same program, but it prints a line before anything else.
    fn announcing_its_start(&self) -> Option<Self> {
        None
    }

    /// Advice on an option that would make the program pass. `output` is None after a rejection.
    fn advice(&self, _blamed: Self::Feature, _output: Option<&str>) -> Option<String> {
        None
    }

    /// Calls `test` with ever smaller programs. `wrong_output` is what the failing run printed.
    fn shrink(&self, wrong_output: &str, test: &mut dyn FnMut(&Self) -> Reply);
}

/// A source of invalid programs, one for each seed.
pub struct Mistakes {
    /// Gives None for a seed that should be skipped.
    pub program: Box<dyn Fn(u64) -> Option<WrongProgram> + Sync>,
    /// The number of seeds after which the programs repeat.
    pub count: usize,
}

/// A program with exactly one mistake, which every checker must reject.
#[derive(Clone)]
pub struct WrongProgram {
    pub text: String,
    /// The program in our own syntax. It differs from `text` after renaming or translation.
    pub original: String,
    pub rule: &'static str,
    /// A name for the code around the mistake, if there is any, and the program without that code.
    pub setting: Option<(String, Option<Box<WrongProgram>>)>,
}
