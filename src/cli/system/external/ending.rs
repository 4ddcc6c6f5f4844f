//! How a run of someone else's command ended, worked out from all that could be observed.

use std::fmt;

use super::messages;
use super::stages::{FailedStage, SIGNAL_BASE, Stage};
use crate::render::diff;

/// These numbers are the same on every Unix.
const FATAL_SIGNALS: [i32; 4] = [4, 6, 8, 11];
/// Of each end of a long text. Python and Java name the cause of an error last.
const SHOWN_LINES: usize = 8;

#[derive(Clone)]
pub struct Run {
    pub ending: Ending,
    pub failed: Vec<FailedStage>,
    pub stdout: String,
    pub stderr: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    /// With the first status other than 0 in a pipeline, where the last stage gave 0.
    Exited(i32),
    Crashed(Crash),
    /// The shell could not find or execute a program.
    NotStarted,
    TimedOut,
    Flooded,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Crash {
    Signal(i32),
    /// The status with which Windows ends a process, such as 0xC0000005 for an access violation.
    #[cfg(windows)]
    Exception(u32),
    /// The line of standard error that tells of it.
    Reported(String),
}

impl Ending {
    /// `is_programs_own` says whether the program under test itself ends with a status, since a
    /// `main` that returns 139 looks from outside just like one that crashed.
    pub fn of_exit(
        failed: &[FailedStage],
        stderr: &str,
        is_programs_own: &dyn Fn(i32) -> bool,
    ) -> Self {
        let killed = failed.iter().find(|it| was_killed(it, stderr) && !is_programs_own(it.status));
        if let Some(killed) = killed {
            return Self::Crashed(Crash::Signal(killed.status - SIGNAL_BASE));
        }
        if let Some(line) = messages::internal_error(stderr).or(messages::signal_report(stderr)) {
            return Self::Crashed(Crash::Reported(line.trim().to_owned()));
        }
        let whole = failed.iter().find(|it| it.stage == Stage::Whole);
        let early = failed.iter().find(|it| it.stage.is_early_in_commands_pipeline());
        let is_unstarted =
            |it: &FailedStage| matches!(it.status, 126 | 127) && !is_programs_own(it.status);
        let shell_spoke_first = stderr.lines().next().is_some_and(messages::is_shell_complaint);
        match whole.or(early) {
            None => Self::Exited(0),
            Some(_) if shell_spoke_first => Self::NotStarted,
            Some(_) if whole.into_iter().chain(early).any(is_unstarted) => Self::NotStarted,
            Some(failed) => Self::Exited(failed.status),
        }
    }
}

/// A shell announces a signal, in some words or other. Where nothing at all was said, the status
/// may be the junk that a `void main` leaves, and a script may stop a helper of its own on purpose.
/// There only the usual signals of a crash count.
fn was_killed(failed: &FailedStage, stderr: &str) -> bool {
    let signal = failed.status - SIGNAL_BASE;
    let is_in_script = matches!(failed.stage, Stage::InScript(_));
    FATAL_SIGNALS.contains(&signal)
        || ((1..32).contains(&signal) && !is_in_script && !stderr.trim().is_empty())
}

impl fmt::Display for Crash {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Crash::Signal(number) => match signal_hook::low_level::signal_name(*number) {
                Some(name) => write!(formatter, "signal {number} ({name})"),
                None => write!(formatter, "signal {number}"),
            },
            #[cfg(windows)]
            Crash::Exception(status) => write!(formatter, "exception {status:#X}"),
            Crash::Reported(line) => write!(formatter, "`{}`", diff::head(line, 1).trim_end()),
        }
    }
}

impl Run {
    /// Standard error, without what `lli` says on being given no program.
    pub fn compiler_message(&self) -> String {
        let is_about_main = |line: &str| messages::is_from_llvm(line) && line.contains("main");
        self.stderr
            .lines()
            .filter(|line| !is_about_main(line))
            .flat_map(|line| [line, "\n"])
            .collect()
    }

    /// Why the shell could not start the command, in its own words.
    pub fn shell_complaint(&self) -> &str {
        let complaint = self.stderr.lines().find(|line| messages::is_shell_complaint(line));
        complaint.or(self.stderr.lines().next()).unwrap_or("the shell gave status 126 or 127")
    }

    /// Advice for a command that only compiles, which is the commonest mistake in one.
    pub fn hint(&self) -> Option<Hint> {
        let is_llvm = |line: &str| line.starts_with("; ModuleID") || line.starts_with("define ");
        if self.stdout.lines().any(is_llvm) {
            Some(Hint::PrintedLlvm)
        } else if self.stdout.trim().is_empty() && self.ending == Ending::Exited(0) {
            Some(Hint::PrintedNothing)
        } else {
            None
        }
    }

    /// The output under a heading, if there is any.
    pub fn stdout_section(&self) -> String {
        section("output so far", &self.stdout)
    }

    pub fn stderr_section(&self) -> String {
        section("standard error", &self.stderr)
    }
}

/// A sign that a command compiles the program but does not run it.
#[derive(Clone, Copy, PartialEq)]
pub enum Hint {
    PrintedLlvm,
    PrintedNothing,
}

impl std::fmt::Display for Hint {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(match self {
            Self::PrintedLlvm => {
                "the command printed LLVM IR, but it must also run the program, as with `| lli`"
            }
            Self::PrintedNothing => {
                "the command printed nothing; does it compile and also run the program?"
            }
        })
    }
}

fn section(heading: &str, text: &str) -> String {
    match text.trim() {
        "" => String::new(),
        text => format!("{heading}:\n{}", diff::head_and_tail(text, SHOWN_LINES)),
    }
}
