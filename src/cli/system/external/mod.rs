//! Runs someone else's implementation, through the shell.

mod ending;
mod folder;
mod limits;
mod messages;
#[cfg(unix)]
mod orphans;
#[cfg(unix)]
mod process;
mod script;

use std::fs;
use std::io::{self, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

pub use ending::{Crash, Ending, Hint, Run};
pub use folder::{plain_name, plain_temporary_folder};
pub use limits::Allowance;
use tempfile::TempDir;

use self::ending::FailedPart;
use self::limits::Exit;
#[cfg(unix)]
use self::process::supervise;
use super::signals;
use crate::base::encoding::decode;
use crate::base::text::quoted;
use crate::cli::failure::Failure;

pub const MAX_OUTPUT_BYTES: usize = 64 << 20;
pub const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);
const BASH_STARTUP_FILE: &str = "bash-startup";

pub struct External {
    command: String,
    /// Whether the shell accepts the command as rewritten to note the failures of its parts.
    can_note_failures: bool,
    /// Holds each run's notes.
    folder: TempDir,
    runs: AtomicUsize,
    #[cfg(unix)]
    orphans: orphans::Orphans,
}

/// One run of the command.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    /// A copy of the program, with a path that needs no quoting.
    pub source: &'a Path,
    pub input: Option<&'a str>,
    pub arguments: &'a [String],
    pub allowance: Allowance,
    /// Says whether the program itself ends with this status.
    pub is_programs_own: &'a dyn Fn(i32) -> bool,
}

impl External {
    /// `option` is the one that gave the command, such as `--with`.
    pub fn new(option: &str, command: &str) -> Result<Self, Failure> {
        if command.trim().is_empty() {
            return Err(Failure::Usage(format!("`{option}` needs a command")));
        }
        signals::catch_termination();
        let can_note_failures =
            script::noting_failures(command).is_some_and(|script| check_syntax(&script).is_ok());
        if !can_note_failures {
            check_syntax(command).map_err(|reason| cannot_start(command, &reason))?;
        }
        let folder = plain_temporary_folder()?;
        let startup = folder.path().join(BASH_STARTUP_FILE);
        fs::write(&startup, script::BASH_STARTUP).map_err(Failure::writing(&startup))?;
        Ok(Self {
            command: command.to_owned(),
            can_note_failures,
            folder,
            runs: AtomicUsize::new(0),
            #[cfg(unix)]
            orphans: orphans::Orphans::adopt(),
        })
    }

    /// Whether standard input is free for the program's own input.
    pub fn takes_path(&self) -> bool {
        self.command.contains("{}")
    }

    /// How often the command has been run.
    pub fn runs(&self) -> usize {
        self.runs.load(Ordering::Relaxed)
    }

    pub fn run(&self, job: Job) -> Result<Run, Failure> {
        let number = self.runs.fetch_add(1, Ordering::Relaxed);
        let notes = self.folder.path().join(number.to_string());
        let mut shell = Command::new("sh");
        shell.args(["-c", &self.script(job)?, "sh"]).args(job.arguments);
        shell.stdin(self.standard_input(job)?).env(script::NOTES_VARIABLE, &notes);
        if std::env::var_os("BASH_ENV").is_none() {
            shell.env("BASH_ENV", self.folder.path().join(BASH_STARTUP_FILE));
        }
        #[cfg(unix)]
        self.orphans.mark(&mut shell);
        let finished = supervise(shell, job.allowance).map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted => Failure::Interrupted,
            _ => self.cannot_start(&error.to_string()),
        })?;
        let (stdout, stderr) = (decode(&finished.stdout).0, decode(&finished.stderr).0);
        let parts = take_notes(&notes);
        let ending = match finished.exit {
            Exit::Status(status) => Ending::of_exit(status, &parts, &stderr, job.is_programs_own),
            Exit::Signal(signal) => Ending::Crashed(Crash::Signal(signal)),
            Exit::TimedOut => Ending::TimedOut,
            Exit::Flooded => Ending::Flooded,
        };
        Ok(Run { ending, stdout, stderr })
    }

    pub fn cannot_start(&self, reason: &str) -> Failure {
        cannot_start(&self.command, reason)
    }

    fn script(&self, job: Job) -> Result<String, Failure> {
        let command = script::with_arguments(&self.command, job.arguments).map_err(|argument| {
            let reason = format!("`{{args}}` cannot pass {} inside quotes", quoted(argument));
            Failure::Read(job.source.with_extension("args"), io::Error::other(reason))
        })?;
        let rewritten = script::noting_failures(&command).filter(|_| self.can_note_failures);
        Ok(rewritten.unwrap_or(command).replace("{}", &job.source.to_string_lossy()))
    }

    fn standard_input(&self, job: Job) -> Result<Stdio, Failure> {
        if !self.takes_path() {
            return Ok(fs::File::open(job.source).map_err(Failure::reading(job.source))?.into());
        }
        let Some(input) = job.input else { return Ok(Stdio::null()) };
        let written = tempfile::tempfile_in(&self.folder).and_then(|mut file| {
            file.write_all(input.as_bytes())?;
            file.rewind()?;
            Ok(file)
        });
        Ok(written.map_err(Failure::writing(self.folder.path()))?.into())
    }
}

#[cfg(not(unix))]
fn supervise(_: Command, _: Allowance) -> io::Result<limits::Finished> {
    Err(io::Error::other("it needs a Unix shell; on Windows, use WSL"))
}

fn cannot_start(command: &str, reason: &str) -> Failure {
    let reason = reason.lines().next().unwrap_or_default();
    Failure::Usage(format!("cannot start the command `{command}`: {reason}"))
}

/// Has the shell read the script without running it. The error is in the shell's words.
fn check_syntax(script: &str) -> Result<(), String> {
    match Command::new("sh").args(["-n", "-c", script]).output() {
        Ok(output) if output.status.success() => Ok(()),
        Ok(output) => Err(decode(&output.stderr).0),
        Err(error) => Err(format!("sh: {error}")),
    }
}

/// Reads and removes a run's notes. There is no file where nothing failed.
fn take_notes(path: &Path) -> Vec<FailedPart> {
    let Ok(notes) = fs::read_to_string(path) else { return Vec::new() };
    // Whatever is left goes with the folder.
    let _ = fs::remove_file(path);
    let part = |line: &str| {
        let (kind, status) = line.split_once(' ')?;
        Some(FailedPart { status: status.parse().ok()?, is_in_pipeline: kind == "stage" })
    };
    notes.lines().filter_map(part).collect()
}
