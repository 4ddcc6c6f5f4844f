//! One run of a command, with the judge's classification of it.

use std::collections::HashSet;
use std::fmt;
use std::mem::discriminant;
use std::time::Duration;

use super::messages::{self, words};
use super::response::Response;
use crate::render::diff;
use crate::tester::process::{Crash, Run};

#[derive(Clone)]
pub struct JudgedRun {
    pub response: Response,
    pub run: Run,
    pub time: Duration,
    /// The lines that the command prints for this program, but not for a valid program.
    pub(super) complaint: Vec<String>,
    /// The name of the program's file, without its extension.
    pub(super) name: String,
}

impl JudgedRun {
    /// Whether the compiler did what is wrong for any input: it crashed, hung or wrote invalid code.
    pub fn is_breakdown(&self) -> bool {
        matches!(self.response, Response::Crashed(_) | Response::InvalidCode | Response::Hung(_))
    }

    /// Replaces a temporary `path` in the messages, since it is gone before anyone reads them.
    pub fn respell(&mut self, path: &str, shown: &str) {
        for text in self.complaint.iter_mut().chain([&mut self.run.stderr]) {
            *text = text.replace(path, shown);
        }
    }

    /// Standard error, without `lli`'s complaint of a missing `main`, which follows a rejection.
    pub fn compiler_message(&self) -> String {
        let lines = self.run.stderr.lines().filter(|line| !messages::is_about_no_main(line));
        lines.flat_map(|line| [line, "\n"]).collect()
    }

    /// The one line that says best what went wrong.
    pub fn cause(&self) -> &str {
        if let Response::Crashed(Crash::Reported(line)) = &self.response {
            return line;
        }
        let said = || self.complaint.iter().map(String::as_str);
        let telling = match self.response {
            Response::NotStarted => said().find(|line| messages::is_shell_complaint(line)),
            _ => said().find(|line| messages::is_about_an_error(line)),
        };
        telling.or(said().find(|line| !messages::is_summary(line))).unwrap_or_default().trim()
    }

    /// Whether both runs failed at the same stage with the same message, ignoring names, numbers
    /// and locations. Every word of the two `programs` counts as a name.
    pub fn fails_like(&self, other: &JudgedRun, programs: [&str; 2]) -> bool {
        let mut names: HashSet<_> = programs.into_iter().flat_map(words).collect();
        names.extend([&*self.name, &*other.name]);
        let stage = |seen: &JudgedRun| seen.run.failed.first().map(|it| it.stage.clone());
        let is_same_kind = match (&self.response, &other.response) {
            (Response::Crashed(Crash::Signal(a)), Response::Crashed(Crash::Signal(b))) => a == b,
            (a, b) => discriminant(a) == discriminant(b),
        };
        let wording = |seen| messages::wording(JudgedRun::cause(seen), &names);
        match self.response {
            Response::Ran(_) | Response::Hung(_) => is_same_kind,
            _ => is_same_kind && stage(self) == stage(other) && wording(self) == wording(other),
        }
    }

    /// The frames of a JVM's or .NET's stack trace that are in the compiler's own code.
    pub fn stack_frames(&self) -> Vec<&str> {
        let frames = self.run.stderr.lines().filter_map(|line| line.trim().strip_prefix("at "));
        frames.filter(|it| !it.starts_with("java.") && !it.starts_with("System.")).collect()
    }

    /// What went wrong, in one line.
    pub fn summary(&self) -> String {
        let cause = match &self.response {
            Response::Crashed(Crash::Reported(_)) | Response::Ran(_) | Response::Hung(_) => "",
            _ => self.cause(),
        };
        // The shell's notice of a signal would only repeat `kind`.
        let is_notice = matches!(self.response, Response::Crashed(_))
            && messages::signal_report(cause).is_some();
        let kind = match &self.response {
            Response::Crashed(crash) => format!("a crash with {crash}"),
            Response::InvalidCode => "invalid code".to_owned(),
            Response::Hung(_) => "a hang".to_owned(),
            Response::Ran(_) => "wrong output".to_owned(),
            _ => format!("status {}", self.run.status()),
        };
        if cause.is_empty() || is_notice {
            kind
        } else {
            format!("{kind}: {}", diff::head(cause, 1).trim_end())
        }
    }

    /// Whether the rejection matches that of a nonsense program, or has a parser's typical wording.
    pub fn is_syntax_error(&self, nonsense: &JudgedRun) -> bool {
        let cause = self.cause().to_lowercase();
        self.response != Response::Ran(0)
            && (cause.contains("syntax")
                || cause.contains("pars")
                || self.fails_like(nonsense, [""; 2]))
    }

    pub fn has_printed_llvm(&self) -> bool {
        let is_llvm = |line: &str| line.starts_with("; ModuleID") || line.starts_with("define ");
        self.run.stdout.lines().any(is_llvm)
    }

    pub fn hint(&self) -> Option<Hint> {
        let is_silent = self.run.stdout.trim().is_empty() && self.response == Response::Ran(0);
        match self.has_printed_llvm() {
            true => Some(Hint::PrintedLlvm),
            false => is_silent.then_some(Hint::PrintedNothing),
        }
    }
}

/// A sign that a command compiles the program but does not run it, which is the commonest mistake.
#[derive(Clone, Copy, PartialEq)]
pub enum Hint {
    PrintedLlvm,
    PrintedNothing,
}

impl fmt::Display for Hint {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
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
