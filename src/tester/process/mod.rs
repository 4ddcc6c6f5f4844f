//! Runs someone else's implementation, through the shell.

mod folder;
#[cfg(unix)]
mod orphans;
mod run;
mod shell;
mod stages;
pub mod turns;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;
#[cfg(any(windows, test))]
mod windows_status;

use std::fs;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

pub use folder::{plain_name, plain_temporary_folder};
pub use run::{Crash, Exit, Limit, Run, RunLimits, without_colours};
pub use stages::{FailedStage, SIGNAL_BASE, Stage, failed_stages};
use tempfile::TempDir;

use self::folder::is_plain;

use self::shell::Shell;
#[cfg(unix)]
use self::unix::supervise;
#[cfg(windows)]
use self::windows::supervise;
use crate::base::encoding::decode;
use crate::base::text::quoted;
use crate::system::failure::Failure;
use crate::system::signals;

pub const MAX_OUTPUT_BYTES: usize = 64 << 20;
pub const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);

pub struct External {
    command: String,
    shell: Shell,
    /// None for the current folder.
    working_folder: Option<PathBuf>,
    /// Holds each run's notes: the file in which `stages.bash` records the stages that failed.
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
    pub input: Option<&'a [u8]>,
    pub arguments: &'a [String],
    pub allowance: RunLimits,
}

impl External {
    /// `option` names the option that gave the command, such as `--with`, for error messages.
    pub fn new(
        option: &str,
        command: &str,
        working_folder: Option<&Path>,
    ) -> Result<Self, Failure> {
        if command.trim().is_empty() {
            return Err(Failure::Usage(format!("`{option}` needs a command")));
        }
        signals::catch_termination();
        let folder = plain_temporary_folder()?;
        let shell = Shell::find(folder.path())?;
        shell.check_syntax(command).map_err(|reason| cannot_start(command, &reason))?;
        Ok(Self {
            command: command.to_owned(),
            shell,
            working_folder: working_folder.map(Path::to_owned),
            folder,
            runs: AtomicUsize::new(0),
            #[cfg(unix)]
            orphans: orphans::Orphans::adopt(),
        })
    }

    /// Whether the command has `{}`. If not, the source goes to its standard input.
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
        let mut shell = self.shell.command(&self.script(job)?, job.arguments, &notes);
        if let Some(folder) = &self.working_folder {
            shell.current_dir(folder);
        }
        shell.stdin(self.standard_input(job)?);
        #[cfg(unix)]
        self.orphans.mark(&mut shell);
        let finished = supervise(shell, job.allowance).map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted => Failure::Interrupted,
            _ => self.cannot_start(&error.to_string()),
        })?;
        let (stdout, stderr) = (decode(&finished.stdout), decode(&finished.stderr));
        // Callers look for the source's path in the system's own spelling.
        let source = self.shell.spelling(job.source);
        let stderr = without_colours(&stderr).replace(&source, &job.source.to_string_lossy());
        let status = if let Exit::Status(status) = finished.exit { status } else { 0 };
        // Without the source's path, a stage has the same text in every run.
        let failed = failed_stages(&take_notes(&notes).replace(&source, "{}"), status);
        Ok(Run { exit: finished.exit, failed, stdout, stderr })
    }

    pub fn cannot_start(&self, reason: &str) -> Failure {
        cannot_start(&self.command, reason)
    }

    fn script(&self, job: Job) -> Result<String, Failure> {
        let command = self.with_arguments(job.arguments).map_err(|argument| {
            let place =
                if self.shell.holds_arguments() { "inside quotes" } else { "through `cmd`" };
            let reason = format!("`{{args}}` cannot pass {} {place}", quoted(argument));
            Failure::Read(job.source.with_extension("args"), io::Error::other(reason))
        })?;
        Ok(command.replace("{}", &self.shell.spelling(job.source)))
    }

    /// Fills `{args}` with a test's arguments, as `"$@"` if any needs quoting. That cannot work
    /// inside quotes or in `cmd`, so there the error is the first argument that needs quoting.
    fn with_arguments<'a>(&self, arguments: &'a [String]) -> Result<String, &'a str> {
        let mut command = self.command.trim_end().to_owned();
        if !arguments.is_empty() && !command.contains("{args}") {
            command += " {args}";
        }
        match arguments.iter().find(|argument| !is_plain(argument)) {
            None => Ok(command.replace("{args}", &arguments.join(" "))),
            Some(unusual) if !self.shell.holds_arguments() => Err(unusual),
            Some(unusual) if self.shell.quotes(&command, "{args}") => Err(unusual),
            Some(_) => Ok(command.replace("{args}", "\"$@\"")),
        }
    }

    fn standard_input(&self, job: Job) -> Result<Stdio, Failure> {
        if !self.takes_path() {
            return Ok(fs::File::open(job.source).map_err(Failure::reading(job.source))?.into());
        }
        let Some(input) = job.input else { return Ok(Stdio::null()) };
        let written = tempfile::tempfile_in(&self.folder).and_then(|mut file| {
            file.write_all(input)?;
            file.rewind()?;
            Ok(file)
        });
        Ok(written.map_err(Failure::writing(self.folder.path()))?.into())
    }
}

fn cannot_start(command: &str, reason: &str) -> Failure {
    let reason = reason.lines().next().unwrap_or_default();
    Failure::Usage(format!("cannot start the command `{command}`: {reason}"))
}

/// Reads and removes a run's notes. There is no file where nothing failed.
fn take_notes(path: &Path) -> String {
    let notes = fs::read(path).unwrap_or_default();
    // If this fails, the file is still removed with the temporary folder.
    let _ = fs::remove_file(path);
    String::from_utf8_lossy(&notes).into_owned()
}
