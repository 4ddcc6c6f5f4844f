//! One test: a program and the files beside it.

use std::ffi::OsStr;
use std::io;
use std::path::Path;

use crate::base::encoding::decode;
use crate::cli::failure::Failure;
use crate::cli::settings::read_source;
use crate::cli::system::external::MAX_OUTPUT_BYTES;
use crate::cli::system::files;
use crate::lang::Language;

/// The extensions of the files that go with a program.
const COMPANIONS: [&str; 4] = ["out", "err", "in", "args"];

pub fn is_companion(path: &Path) -> bool {
    path.extension().is_some_and(|extension| COMPANIONS.iter().any(|it| extension == *it))
}

pub struct Case<'a> {
    pub source: &'a Path,
    pub language: &'static dyn Language,
    /// The bytes of the source.
    pub program: Vec<u8>,
    pub expected_output: Option<String>,
    pub expected_error: Option<String>,
    pub input: Option<String>,
    pub arguments: Vec<String>,
}

impl<'a> Case<'a> {
    pub fn load(source: &'a Path, language: &'static dyn Language) -> Result<Self, Failure> {
        let companion = |extension| {
            let path = source.with_extension(extension);
            // UTF-16 takes twice the room.
            match files::read(&path, 2 * MAX_OUTPUT_BYTES + 2) {
                Ok(bytes) => Ok(Some(decode(&bytes).0)),
                Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
                Err(error) => Err(Failure::Read(path, error)),
            }
        };
        Ok(Self {
            source,
            language,
            program: read_source(source)?,
            expected_output: companion("out")?,
            expected_error: companion("err")?,
            input: companion("in")?,
            arguments: companion("args")?
                .unwrap_or_default()
                .split_whitespace()
                .map(str::to_owned)
                .collect(),
        })
    }

    /// A command may insist on its own extension, so any other program for it gets this one too.
    pub fn extension(&self) -> &'a str {
        self.source.extension().and_then(OsStr::to_str).unwrap_or_default()
    }

    pub fn has_expectations(&self) -> bool {
        self.expected_output.is_some() || self.expected_error.is_some()
    }
}
