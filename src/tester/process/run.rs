//! A command's limits on time and output, and the results of one run.

use std::fmt;
use std::time::Duration;

use super::stages::{FailedStage, Stage};
use crate::render::diff;

/// Lines shown from each end of a long text. Python and Java name the cause of an error last.
const SHOWN_LINES: usize = 8;

#[derive(Clone, Copy)]
pub struct RunLimits {
    pub time: Duration,
    pub output_bytes: usize,
}

pub struct Finished {
    pub exit: Exit,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub exit: Exit,
    pub failed: Vec<FailedStage>,
    pub stdout: String,
    pub stderr: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Exit {
    Status(i32),
    Crashed(Crash),
    Stopped(Limit),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    Time,
    Output,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Crash {
    Signal(i32),
    /// The status with which Windows ends a process, such as 0xC0000005 for an access violation.
    #[cfg(any(windows, test))]
    Exception(u32),
    /// The line of standard error that reports the crash.
    Reported(String),
}

impl fmt::Display for Crash {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Crash::Signal(number) => match signal_hook::low_level::signal_name(*number) {
                Some(name) => write!(formatter, "signal {number} ({name})"),
                None => write!(formatter, "signal {number}"),
            },
            #[cfg(any(windows, test))]
            Crash::Exception(status) => write!(formatter, "exception {status:#X}"),
            Crash::Reported(line) => write!(formatter, "`{}`", diff::head(line, 1).trim_end()),
        }
    }
}

impl Run {
    /// The command's exit status. If that is 0, the status of the first stage to fail before a `|`.
    pub fn status(&self) -> i32 {
        let whole = self.failed.iter().find(|it| it.stage == Stage::Whole);
        let early = || self.failed.iter().find(|it| it.stage.is_early_in_commands_pipeline());
        whole.or_else(early).map_or(0, |it| it.status)
    }

    pub fn stderr_section(&self) -> String {
        section("standard error", &self.stderr)
    }

    /// Standard output and standard error, each under a heading, and left out if empty.
    pub fn sections(&self) -> String {
        section("output so far", &without_colours(&self.stdout)) + &self.stderr_section()
    }
}

pub fn without_colours(text: &str) -> String {
    console::strip_ansi_codes(text).into_owned()
}

fn section(heading: &str, text: &str) -> String {
    match text.trim() {
        "" => String::new(),
        text => format!("{heading}:\n{}", diff::head_and_tail(text, SHOWN_LINES)),
    }
}
