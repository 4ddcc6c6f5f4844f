//! One test: a program and the files beside it.

use std::ffi::OsStr;
use std::io;
use std::path::Path;

use crate::base::encoding::decode;
use crate::cli::failure::Failure;
use crate::cli::judge::{Expected, Moment};
use crate::cli::settings::read_source;
use crate::cli::system::external::MAX_OUTPUT_BYTES;
use crate::cli::system::files;
use crate::lang::{Expectations, LANGUAGES, Lang};

/// The extensions of the files that go with a program.
const COMPANIONS: [&str; 4] = ["out", "err", "in", "args"];

pub fn is_companion(path: &Path) -> bool {
    let of_courses =
        LANGUAGES.iter().filter_map(|it| it.course()).map(|it| it.interpreters_extension());
    let mut all = COMPANIONS.into_iter().chain(of_courses);
    path.extension().is_some_and(|extension| all.any(|it| extension == it))
}

#[derive(Clone)]
pub struct Case<'a> {
    pub source: &'a Path,
    pub language: Lang,
    /// The bytes of the source.
    pub program: Vec<u8>,
    pub expected_output: Option<String>,
    pub expected_error: Option<String>,
    /// Whether that error must come before the program runs.
    pub is_rejection: bool,
    /// What takes the place of `expected_output` for an interpreter.
    interpreters_output: Option<String>,
    pub input: Option<String>,
    pub arguments: Vec<String>,
}

impl<'a> Case<'a> {
    pub fn load(source: &'a Path, language: Lang) -> Result<Self, Failure> {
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
            is_rejection: false,
            interpreters_output: match language.course() {
                Some(course) => companion(course.interpreters_extension())?,
                None => None,
            },
            input: companion("in")?,
            arguments: companion("args")?
                .unwrap_or_default()
                .split_whitespace()
                .map(str::to_owned)
                .collect(),
        })
    }

    /// With its files read as its course means them, which is not how `--bless` writes them.
    pub fn on_courses_terms(self) -> Self {
        let Some(course) = self.language.course() else { return self };
        let output = self.expected_output.or(self.interpreters_output.clone());
        let written = Expectations {
            input: self.input,
            output,
            error: self.expected_error,
            is_rejection: false,
        };
        let Expectations { input, output, error, is_rejection } = course.expectations(written);
        Self { input, expected_output: output, expected_error: error, is_rejection, ..self }
    }

    /// The test as an interpreter must pass it. None if that is no different.
    pub fn for_interpreter(&self) -> Option<Self> {
        let output = self.interpreters_output.clone().filter(|_| !self.is_rejection)?;
        Some(Self { expected_output: Some(output), ..self.clone() })
    }

    /// `moment` is when its error comes, if it has one.
    pub fn expected(&self, moment: Moment) -> Expected<'_> {
        let error = self.expected_error.as_deref().map(|text| (text, moment));
        Expected { language: self.language, output: self.expected_output.as_deref(), error }
    }

    /// A command may insist on its own extension, so any other program for it gets this one too.
    pub fn extension(&self) -> &'a str {
        self.source.extension().and_then(OsStr::to_str).unwrap_or_default()
    }

    pub fn has_expectations(&self) -> bool {
        self.expected_output.is_some() || self.expected_error.is_some()
    }
}
