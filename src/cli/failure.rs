//! How a command ends.

use std::io;
use std::path::{Path, PathBuf};

pub type Outcome = Result<Status, Failure>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Status(pub u8);

impl Status {
    pub const SUCCESS: Status = Status(0);
    /// An error in the program, or a failed test.
    pub const FAILED: Status = Status(1);
    /// A wrong command line, or a file that cannot be used.
    pub const MISUSE: Status = Status(2);

    pub fn failed_if(has_failed: bool) -> Self {
        if has_failed { Self::FAILED } else { Self::SUCCESS }
    }
}

/// What stops a command, apart from diagnostics about a program.
#[derive(Debug)]
pub enum Failure {
    Usage(String),
    Read(PathBuf, io::Error),
    Write(PathBuf, io::Error),
    Output(io::Error),
    Interrupted,
}

impl Failure {
    pub fn reading(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::Read(path.to_owned(), error)
    }

    pub fn writing(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::Write(path.to_owned(), error)
    }
}
