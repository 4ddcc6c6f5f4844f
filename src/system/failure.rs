//! How a command ends.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::base::text::reason;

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
pub enum Failure {
    Usage(String),
    Read(PathBuf, io::Error),
    Write(PathBuf, io::Error),
    /// A settings file, or a program with a bad option comment, and the errors in that file.
    Invalid(Box<(Source, Diagnostics)>),
    Output(io::Error),
    Interrupted,
}

impl Failure {
    pub fn reading(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::Read(path.to_owned(), error)
    }

    pub fn invalid(file: Source, errors: impl Into<Diagnostics>) -> Self {
        Self::Invalid(Box::new((file, errors.into())))
    }

    pub fn writing(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::Write(path.to_owned(), error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Usage(message) => formatter.write_str(message),
            Self::Read(path, error) => {
                write!(formatter, "cannot read `{}`: {}", path.display(), reason(error))
            }
            Self::Write(path, error) => {
                write!(formatter, "cannot write `{}`: {}", path.display(), reason(error))
            }
            Self::Invalid(file) => {
                let first = file.1.iter().next().map_or("", |error| &error.message);
                write!(formatter, "`{}` has an error: {first}", file.0.name())
            }
            Self::Output(error) => write!(formatter, "cannot write the output: {}", reason(error)),
            Self::Interrupted => formatter.write_str("interrupted"),
        }
    }
}
