//! One test: a program and the files beside it.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use super::files::expected_output;
use crate::base::encoding::{UNMARKED_UTF16, decode, is_unmarked_utf16};
use crate::base::language::Expectations;
use crate::base::load::load_source;
use crate::base::source::Source;
use crate::settings::{Choices, Lang, Resolved};
use crate::system::failure::Failure;
use crate::system::files;
use crate::system::settings::{Settings, read_source};
use crate::tester::judge::{ErrorPhase, Expected};

#[derive(Clone)]
pub struct Case<'a> {
    pub source: &'a Path,
    pub language: Lang,
    pub choices: Choices,
    /// Whether the expected output ends with the exit status.
    pub counts_status: bool,
    /// The bytes of the source.
    pub program: Vec<u8>,
    pub expected_output: Option<String>,
    pub expected_error: Option<String>,
    /// Whether `expected_error` must come before the program runs.
    pub is_rejection: bool,
    /// The output expected of an interpreter, where a course gives that in a separate file.
    interpreters_output: Option<String>,
    pub input: Option<Vec<u8>>,
    pub arguments: Vec<String>,
}

impl<'a> Case<'a> {
    pub fn load(
        source: &'a Path,
        counts_status: bool,
        settings: &Settings,
    ) -> Result<Self, Failure> {
        let program = read_source(source)?;
        let name = source.to_string_lossy();
        let text = load_source(&name, &program).unwrap_or_else(|_| Source::new(&*name, ""));
        let Resolved { language, choices } = settings.for_program(source, &text)?;
        let read = |path: PathBuf| match files::read_optional(&path)? {
            Some(bytes) if is_unmarked_utf16(&bytes) => {
                Err(Failure::Read(path, io::Error::other(UNMARKED_UTF16)))
            }
            bytes => Ok(bytes.as_deref().map(decode)),
        };
        let companion = |extension| read(source.with_extension(extension));
        Ok(Self {
            source,
            language,
            choices,
            counts_status: counts_status || language.tests_end_with_status(),
            program,
            expected_output: read(expected_output(source))?,
            expected_error: companion("err")?,
            is_rejection: false,
            interpreters_output: match language.course() {
                Some(course) => companion(course.interpreters_extension())?,
                None => None,
            },
            input: files::input_for(source)?,
            arguments: companion("args")?
                .unwrap_or_default()
                .split_whitespace()
                .map(str::to_owned)
                .collect(),
        })
    }

    /// Applies the course's own conventions for test files, which `--bless` does not follow.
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

    /// The test with `interpreters_output` as its expected output. None if that does not apply.
    pub fn for_interpreter(&self) -> Option<Self> {
        let output = self.interpreters_output.clone().filter(|_| !self.is_rejection)?;
        Some(Self { expected_output: Some(output), ..self.clone() })
    }

    /// `phase` says when the expected error must come, if the test has one.
    pub fn expected(&self, phase: ErrorPhase) -> Expected<'_> {
        let error = self.expected_error.as_deref().map(|text| (text, phase));
        Expected {
            language: self.language,
            output: self.expected_output.as_deref(),
            error,
            counts_status: self.counts_status,
        }
    }

    /// The source's extension. Control programs get it too, since a command may insist on it.
    pub fn extension(&self) -> &'a str {
        self.source.extension().and_then(OsStr::to_str).unwrap_or_default()
    }

    pub fn has_expectations(&self) -> bool {
        self.expected_output.is_some() || self.expected_error.is_some()
    }
}
