//! The verdict on each test, and the totals for the whole run.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::system::failure::Failure;

use crate::render::diff;
use crate::settings::PROJECT_FILE;

/// How many lines a report keeps from each end of a test's standard error.
const REPORTED_LINES: usize = 100;
pub const FLOODED: &str = "stopped at the limit of 64 MiB of output";

#[derive(Clone)]
pub enum Verdict {
    Passed,
    Blessed {
        /// Says which expected files were written or removed.
        reason: String,
        /// The diff of each expected file that was replaced.
        details: String,
    },
    Skipped(&'static str),
    Failed {
        reason: String,
        details: String,
        /// `diff` and `stderr` are for the JSON report. `details` has them too, perhaps shortened.
        diff: String,
        stderr: String,
    },
}

impl Verdict {
    pub const NO_EXPECTATION: Self = Self::Skipped("no .out or .err file");

    pub fn failed(reason: impl Into<String>, details: impl Into<String>) -> Self {
        let (diff, stderr) = Default::default();
        Self::Failed { reason: reason.into(), details: details.into(), diff, stderr }
    }

    pub fn differs(reason: impl Into<String>, diff: String) -> Self {
        Self::Failed { reason: reason.into(), details: diff.clone(), diff, stderr: String::new() }
    }

    pub fn with_stderr(mut self, text: &str) -> Self {
        if let Self::Failed { stderr, .. } = &mut self {
            *stderr = diff::head_and_tail(text, REPORTED_LINES);
        }
        self
    }

    pub fn with_details(mut self, more: &str) -> Self {
        if let Self::Failed { details, .. } = &mut self {
            *details += more;
        }
        self
    }

    /// An unusable file fails only its test. Other failures, and a bad `microc.toml`, stop the run.
    pub fn of_unusable_file(failure: Failure) -> Result<Self, Failure> {
        match failure {
            Failure::Invalid(ref file) if file.0.name().ends_with(PROJECT_FILE) => Err(failure),
            Failure::Read(..) | Failure::Write(..) | Failure::Invalid(_) => {
                Ok(Self::failed(failure.to_string(), ""))
            }
            other => Err(other),
        }
    }

    pub fn is_failure(&self) -> bool {
        matches!(self, Self::Failed { .. })
    }

    pub fn reason(&self) -> Option<&str> {
        match self {
            Self::Passed => None,
            Self::Skipped(reason) => Some(reason),
            Self::Blessed { reason, .. } | Self::Failed { reason, .. } => Some(reason),
        }
    }

    pub fn details(&self) -> &str {
        match self {
            Self::Blessed { details, .. } | Self::Failed { details, .. } => details,
            _ => "",
        }
    }
}

pub struct Record {
    pub source: PathBuf,
    pub verdict: Verdict,
    pub time: Duration,
}

impl Record {
    pub fn of(
        source: &Path,
        test: impl FnOnce() -> Result<Verdict, Failure>,
    ) -> Result<Self, Failure> {
        let started = Instant::now();
        let verdict = test().or_else(Verdict::of_unusable_file)?;
        Ok(Self { source: source.to_owned(), verdict, time: started.elapsed() })
    }
}

pub struct Tally {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
}

impl Tally {
    pub fn of(records: &[Record]) -> Self {
        let mut tally = Self { passed: 0, failed: 0, skipped: 0 };
        for record in records {
            match record.verdict {
                Verdict::Passed | Verdict::Blessed { .. } => tally.passed += 1,
                Verdict::Failed { .. } => tally.failed += 1,
                Verdict::Skipped(_) => tally.skipped += 1,
            }
        }
        tally
    }
}
