//! What the REPL needs of a language.

use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::source::Source;

/// A REPL's state. The REPL keeps every entry's source, each at its own offsets, so an error in a
/// later entry may point into an earlier entry.
pub trait Session {
    /// Whether what has been typed so far is a whole entry.
    fn readiness(&self, entry: &Source) -> Readiness;

    /// Runs an entry and writes its value, if it has one. After an error the earlier definitions
    /// still stand.
    fn enter(&mut self, entry: &Source, host: &mut Host) -> Result<Next, Diagnostics>;

    /// Enters a whole file, for `:load`.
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
    /// Complete, but if the next line starts with this text, such as `else`, it continues the
    /// entry. In a terminal the REPL does not wait for that line.
    MayContinue(&'static str),
    /// Like `MayContinue`, but so likely to continue that the REPL waits in a terminal too.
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
