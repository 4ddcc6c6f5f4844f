//! How a run of someone else's command ended, worked out from all that could be observed.

use std::fmt;

use super::messages;
use crate::render::diff;

/// A shell gives 128 plus the signal's number for a child that a signal killed.
const SIGNAL_BASE: i32 = 128;
/// These numbers are the same on every Unix.
const SIGPIPE: i32 = 13;
const FATAL_SIGNALS: [i32; 4] = [4, 6, 8, 11];
const SHOWN_LINES: usize = 15;

#[derive(Clone)]
pub struct Run {
    pub ending: Ending,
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
    /// The line of standard error that tells of it.
    Reported(String),
}

/// A part of the command that gave a status other than 0.
#[derive(Clone, Copy)]
pub struct FailedPart {
    pub status: i32,
    pub is_in_pipeline: bool,
}

impl Ending {
    /// `is_programs_own` says whether the program under test itself ends with a status, since a
    /// `main` that returns 139 looks from outside just like one that crashed.
    pub fn of_exit(
        status: i32,
        parts: &[FailedPart],
        stderr: &str,
        is_programs_own: &dyn Fn(i32) -> bool,
    ) -> Self {
        // A stage loses its reader through no fault of its own.
        let mut failures: Vec<_> =
            parts.iter().copied().filter(|part| part.status != SIGNAL_BASE + SIGPIPE).collect();
        let failed_stage = failures.iter().find(|part| part.is_in_pipeline).copied();
        failures.push(FailedPart { status, is_in_pipeline: false });

        let killed = failures.iter().find(|part| {
            means_signal(part.status - SIGNAL_BASE, stderr) && !is_programs_own(part.status)
        });
        if let Some(part) = killed {
            return Self::Crashed(Crash::Signal(part.status - SIGNAL_BASE));
        }
        if let Some(line) = messages::internal_error(stderr).or(messages::signal_report(stderr)) {
            return Self::Crashed(Crash::Reported(line.trim().to_owned()));
        }
        let is_unstarted = |part: &FailedPart| {
            matches!(part.status, 126 | 127)
                && (part.is_in_pipeline || !lacks_compiled_program(stderr))
                && !is_programs_own(part.status)
        };
        let shell_spoke_first = stderr.lines().next().is_some_and(messages::is_shell_complaint);
        if failures.iter().any(is_unstarted) || (status != 0 && shell_spoke_first) {
            return Self::NotStarted;
        }
        match failed_stage {
            Some(stage) if status == 0 => Self::Exited(stage.status),
            _ => Self::Exited(status),
        }
    }
}

/// A shell announces a signal, in some words or other. Where nothing at all was said, the status
/// may be the junk that a `void main` leaves, so only the usual signals of a crash count.
fn means_signal(signal: i32, stderr: &str) -> bool {
    FATAL_SIGNALS.contains(&signal) || ((1..32).contains(&signal) && !stderr.trim().is_empty())
}

/// In `./mine {}; ./a.out`, a compiler that rejects the program says so, and then the shell cannot
/// find `./a.out`. That is a rejection, and no fault of the command.
fn lacks_compiled_program(stderr: &str) -> bool {
    let mut lines = stderr.trim().lines();
    let compiler_spoke = lines.next().is_some_and(|first| !messages::is_shell_complaint(first));
    let names_a_path = |line: &str| line.split(": ").skip(1).any(|part| part.contains('/'));
    compiler_spoke && lines.last().is_some_and(names_a_path)
}

impl fmt::Display for Crash {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Crash::Signal(number) => match signal_hook::low_level::signal_name(*number) {
                Some(name) => write!(formatter, "signal {number} ({name})"),
                None => write!(formatter, "signal {number}"),
            },
            Crash::Reported(line) => write!(formatter, "`{}`", diff::head(line, 1).trim_end()),
        }
    }
}

impl Run {
    /// Whether the compiler wrote to standard error, and not only the LLVM tools after it.
    pub fn has_message(&self) -> bool {
        self.stderr.trim().lines().next().is_some_and(|first| !messages::is_from_llvm(first))
    }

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

    /// The start of the output under a heading, if there is any.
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
        text => format!("{heading}:\n{}", diff::head(text, SHOWN_LINES)),
    }
}
