//! Runs someone else's implementation, through the shell.

use std::fs::File;
use std::io;
use std::path::Path;
use std::time::Duration;

use super::{shell, signals};
use crate::base::encoding::decode;
use crate::cli::diff;
use crate::cli::failure::Failure;

pub const MAX_OUTPUT_BYTES: usize = 64 << 20;
pub const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);

pub struct External {
    command: String,
}

/// What one run may use.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub time: Duration,
    pub output_bytes: usize,
}

#[derive(Clone)]
pub struct Run {
    pub ending: Ending,
    pub stdout: String,
    pub stderr: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Exited(i32),
    Crashed(Signal),
    /// The shell could not find or execute a program.
    NotStarted,
    TimedOut,
    Flooded,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Signal(i32);

impl std::fmt::Display for Signal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let name = signal_hook::low_level::signal_name(self.0);
        write!(
            formatter,
            "signal {}{}",
            self.0,
            name.map_or(String::new(), |name| format!(" ({name})"))
        )
    }
}

impl External {
    pub fn new(command: &str) -> Result<Self, Failure> {
        if command.trim().is_empty() {
            return Err(Failure::Usage("`--with` needs a command".into()));
        }
        signals::catch_termination();
        #[cfg(unix)]
        super::process::adopt_orphans();
        Ok(Self { command: command.to_owned() })
    }

    /// Whether standard input is free for the program's own input.
    pub fn takes_path(&self) -> bool {
        self.command.contains("{}")
    }

    pub fn run(
        &self,
        source: &Path,
        input: Option<File>,
        arguments: &[String],
        allowance: Allowance,
    ) -> Result<Run, Failure> {
        let input = match self.takes_path() {
            true => input,
            false => Some(File::open(source).map_err(Failure::reading(source))?),
        };
        let mut script = shell::substitute(&self.command);
        if !arguments.is_empty() {
            script += " \"$@\"";
        }
        let mut command = std::process::Command::new("sh");
        // A path that starts with `-` must not look like an option.
        let dot = if source.to_string_lossy().starts_with('-') { "." } else { "" };
        command
            .args(["-c", &script, "sh"])
            .args(arguments)
            .env(shell::SOURCE_VARIABLE, Path::new(dot).join(source));
        command.stdin(input.map_or_else(std::process::Stdio::null, Into::into));
        let (ending, [stdout, stderr]) =
            supervise(command, allowance).map_err(|error| match error.kind() {
                io::ErrorKind::Interrupted => Failure::Interrupted,
                _ => self.cannot_start(&error.to_string()),
            })?;
        let (stdout, stderr) = (decode(&stdout).0, decode(&stderr).0);
        Ok(Run { ending: ending.as_the_shell_reports(&stderr), stdout, stderr })
    }

    pub fn cannot_start(&self, reason: &str) -> Failure {
        let reason = reason.lines().next().unwrap_or_default();
        Failure::Usage(format!("cannot start the command `{}`: {reason}", self.command))
    }
}

impl Drop for External {
    fn drop(&mut self) {
        #[cfg(unix)]
        super::process::kill_orphans();
    }
}

#[cfg(unix)]
use super::process::supervise;

#[cfg(not(unix))]
fn supervise(_: std::process::Command, _: Allowance) -> io::Result<(Ending, [Vec<u8>; 2])> {
    Err(io::Error::other("`--with` needs a Unix shell; on Windows, use WSL"))
}

impl Ending {
    #[cfg(unix)]
    pub(super) fn of(status: std::process::ExitStatus) -> Self {
        let signal = std::os::unix::process::ExitStatusExt::signal(&status);
        signal.map_or(Self::Exited(status.code().unwrap_or(1)), |signal| {
            Self::Crashed(Signal(signal))
        })
    }

    /// A shell passes on a missing program or a crash as an exit status, which a program may also
    /// choose for itself. Its message tells them apart.
    fn as_the_shell_reports(self, stderr: &str) -> Self {
        const CRASHES: [&str; 8] = [
            "Segmentation fault",
            "Abort",
            "Floating point exception",
            "Illegal instruction",
            "Bus error",
            "Trace/breakpoint trap",
            "Killed",
            "Terminated",
        ];
        const REFUSALS: [&str; 5] =
            ["not found", "No such file", "Permission denied", "cannot execute", "Is a directory"];
        let mentions = |phrases: &[&str]| phrases.iter().any(|phrase| stderr.contains(phrase));
        let is_from_shell = stderr.starts_with("sh: ");
        match self {
            Self::Exited(status @ 129..160) if mentions(&CRASHES) => {
                Self::Crashed(Signal(status - 128))
            }
            Self::Exited(126 | 127) if mentions(&REFUSALS) => Self::NotStarted,
            Self::Exited(_) if is_from_shell && mentions(&["not found", "yntax error"]) => {
                Self::NotStarted
            }
            ending => ending,
        }
    }
}

impl Run {
    /// The start of standard error under a heading, if there is any.
    pub fn stderr_section(&self) -> String {
        match self.stderr.trim() {
            "" => String::new(),
            text => format!("standard error:\n{}", diff::head(text, 15)),
        }
    }
}
