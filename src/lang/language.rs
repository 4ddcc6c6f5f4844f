//! What the command line needs of a language.

use super::microc::Dialect;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::operators::Rounding;
use crate::base::source::Source;
use crate::base::syntax::Listing;
use crate::base::tree::Node;

/// Every method is called on a deep stack, so it may recurse over a tree.
pub trait Language: Sync {
    fn about(&self) -> About;

    /// Every error and warning that can be found without running.
    fn check(&self, source: &Source, options: &Options) -> Diagnostics;

    /// Gives the exit status.
    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics>;

    fn tokens<'a>(&self, source: &'a Source, options: &Options) -> Listing<'a>;

    fn tree(&self, source: &Source, options: &Options) -> Result<Node, Diagnostics>;

    fn session(&self, options: &Options) -> Box<dyn Session>;
}

#[derive(Clone, Copy)]
pub struct About {
    /// As `--lang` takes it.
    pub name: &'static str,
    pub title: &'static str,
    pub extension: &'static str,
    pub features: &'static [Feature],
}

impl About {
    pub fn has(self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }
}

/// What only some languages have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Dialects,
    Jit,
    Trace,
    OverflowCheck,
    Formatter,
    Generator,
    Arguments,
    Rounding,
    Translation,
    Seed,
    Pictures,
    /// `microc test` compares its output with all whitespace removed.
    FreeFormOutput,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub dialect: Option<Dialect>,
    pub engine: Engine,
    pub overflow: Overflow,
    pub rounding: Rounding,
    pub seed: Option<u64>,
    pub arguments: Vec<i64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    Walker,
    TracingWalker,
    #[cfg(feature = "jit")]
    Jit,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Overflow {
    #[default]
    Wrap,
    Fail,
}

/// A REPL's state. The sources that it is given stay alive, each at its own offsets, so a later
/// error may point into an earlier one.
pub trait Session {
    /// Whether what has been typed so far is a whole entry.
    fn readiness(&self, entry: &Source) -> Readiness;

    /// Runs an entry and writes its value, if it has one. After an error the earlier definitions
    /// still stand.
    fn enter(&mut self, entry: &Source, host: &mut Host) -> Result<Next, Diagnostics>;

    /// Takes in a whole file, for `:load`.
    fn load(&mut self, file: &Source, host: &mut Host) -> Result<Next, Diagnostics> {
        self.enter(file, host)
    }

    /// One line for each thing defined, for `:env`.
    fn bindings(&self) -> Vec<String>;

    /// The words that Tab completes.
    fn words(&self) -> Vec<String>;

    /// What can be entered, for `:help`.
    fn help(&self) -> String;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Readiness {
    Complete,
    Unfinished,
    /// Complete, but a next line that starts with this text belongs to it. A terminal does not
    /// wait for one.
    MayContinue(&'static str),
    /// The same, but so likely to continue that a terminal waits too.
    ShouldContinue(&'static str),
}

impl Readiness {
    pub fn unfinished_if(ends_early: bool) -> Self {
        if ends_early { Self::Unfinished } else { Self::Complete }
    }
}

/// What the REPL does after an entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Next {
    Prompt,
    Quit,
    /// Runs a file as a whole program.
    Run {
        path: String,
        arguments: Vec<i64>,
    },
}
