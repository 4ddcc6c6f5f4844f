//! What `generate` and `difftest` need of a language: random programs, what they print, and their
//! shrinking. Nothing here knows any one language.

use std::fmt::Display;

use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::tester::shrinking::Reply;

/// What the user has said about the programs.
#[derive(Default)]
pub struct GeneratorOptions {
    pub without: Vec<String>,
    /// Whether programs may have the odd shapes that find more bugs.
    pub is_varied: bool,
    /// If not, the survey may find that the compiler is of another edition.
    pub is_edition_fixed: bool,
    pub names_syntax_file: bool,
    pub renamings: Vec<(String, String)>,
    pub prelude: String,
}

/// How programs of one kind are named and stored.
pub struct Labels {
    /// Such as `typed`. The names of saved tests start with it.
    pub kind: &'static str,
    pub edition: &'static str,
    /// Whether the edition lacks some of its language.
    pub is_reduced: bool,
    pub extension: String,
    /// Text that is put before each program, and left out of reports.
    pub prelude: String,
    /// Whether the programs are written by a syntax file's templates.
    pub is_foreign: bool,
    /// Whether a program's output ends with its exit status.
    pub counts_status: bool,
}

/// How many runs of the command a step may take.
pub struct Budget {
    pub shrinking: usize,
    /// For each feature that might get past a finding.
    pub trials: u64,
}

/// One kind of program: a language, its edition, and the features that are left out.
pub trait Plan: Clone + Send + Sync {
    /// A part of the language that a compiler may lack or get wrong. It displays as `--without` takes it.
    type Feature: Copy + PartialEq + Display + Send + Sync;
    type Sample: Sample<Feature = Self::Feature>;

    fn labels(&self) -> Labels;

    fn left_out(&self) -> &[Self::Feature];

    fn budget(&self) -> Budget;

    fn lacking(&self, features: &[Self::Feature]) -> Self;

    /// None where so much is left out that no program prints enough.
    fn sample(&self, seed: u64) -> Option<Self::Sample>;

    /// A program that every compiler of this kind accepts.
    fn smallest(&self) -> String;

    /// A program that prints 7.
    fn printing_seven(&self) -> String;

    /// One of the language's `Controls`, as the compiler must be given it.
    fn control(&self, text: &str) -> String {
        text.to_owned()
    }

    /// From the most basic to the most special. The first prints a number.
    fn surveyed(&self) -> Vec<Self::Feature>;

    /// A tiny program that uses the feature and no later one.
    fn example(&self, feature: Self::Feature) -> Option<Self::Sample>;

    /// Whether no program worth running can do without it.
    fn is_essential(&self, feature: Self::Feature) -> bool;

    /// Whether most programs are built from it, so that leaving it out leaves little to test.
    fn is_broad(&self, feature: Self::Feature) -> bool;

    /// For a feature on which right compilers may differ, a sentence that says so.
    fn note_if_open(&self, _feature: Self::Feature) -> Option<&'static str> {
        None
    }

    /// If not, a compiler that refuses the feature's example has a bug, and no gap.
    fn can_be_missing(&self, _feature: Self::Feature) -> bool {
        true
    }

    /// For a command that can give a program no input. None where every program needs some.
    fn without_input(&self) -> Option<Self> {
        None
    }

    /// What the survey shows the compiler to be, and a sentence that says so.
    fn recognised(
        &self,
        _passed: &[Self::Feature],
        _lacks: &[Self::Feature],
    ) -> Option<(Self, String)> {
        None
    }

    /// Whether a compiler's failure says that a part of it has yet to be written.
    fn says_unfinished(&self, _message: &str) -> bool {
        false
    }

    /// `accepts` asks the compiler about a program.
    fn mistakes(&self, accepts: &dyn Fn(&str) -> bool) -> Mistakes;

    /// What is wrong with a `WrongProgram`, whose `original` this source holds.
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

    /// As many as it has when it is spelt tidily.
    fn lines(&self) -> usize;

    /// From the most basic to the most special.
    fn features(&self) -> Vec<Self::Feature>;

    /// The keys of the syntax file that it was written with.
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

    /// As nearly the same program as can be written without the feature.
    fn without(&self, feature: Self::Feature) -> Option<Self>;

    /// The same program, but it prints a line before anything else.
    fn announcing_its_start(&self) -> Option<Self> {
        None
    }

    /// How an option, and no change to the compiler, could make this pass. `output` is None if it was rejected.
    fn advice(&self, _blamed: Self::Feature, _output: Option<&str>) -> Option<String> {
        None
    }

    /// Offers `test` ever smaller programs. `wrong_output` is what the compiler made of this one.
    fn shrink(&self, wrong_output: &str, test: &mut dyn FnMut(&Self) -> Reply);
}

/// Programs with a mistake, by their seeds.
pub struct Mistakes {
    /// Gives None for a seed to pass over.
    pub program: Box<dyn Fn(u64) -> Option<WrongProgram> + Sync>,
    /// After so many seeds, the programs only come round again.
    pub count: usize,
}

/// A program with exactly one mistake, which every checker must reject.
#[derive(Clone)]
pub struct WrongProgram {
    pub text: String,
    /// The same in our own language, where that differs.
    pub original: String,
    pub rule: &'static str,
    /// What stands around the mistake, and the program without that. None where nothing does.
    pub setting: Option<(String, Option<Box<WrongProgram>>)>,
}
