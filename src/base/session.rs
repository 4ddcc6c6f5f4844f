//! What the REPL needs of a language.

use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::source::Source;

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
