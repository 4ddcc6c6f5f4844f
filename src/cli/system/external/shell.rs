//! The shell that runs a user's command: `bash`, which reports each stage, or else `sh`.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;

use crate::base::encoding::decode;
use crate::cli::failure::Failure;
use crate::cli::system::streams::notice;

const STARTUP: &str = include_str!("stages.bash");
const NO_BASH: &str = "note: there is no `bash`, so the command goes through `sh`. Only the status \
    of its last stage can be seen, and a crash or a rejection in an earlier one may be missed\n";

pub enum Shell {
    Bash { startup_file: PathBuf },
    Sh,
}

impl Shell {
    /// Keeps its startup file in `folder`.
    pub fn find(folder: &Path) -> Result<Self, Failure> {
        let startup_file = folder.join("stages.bash");
        fs::write(&startup_file, users_startup() + STARTUP)
            .map_err(Failure::writing(&startup_file))?;
        let bash = Shell::Bash { startup_file };
        match bash.program().arg("--version").output() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                static SAID: Once = Once::new();
                SAID.call_once(|| notice(NO_BASH));
                Ok(Shell::Sh)
            }
            _ => Ok(bash),
        }
    }

    /// Runs `script`, and writes the stages that fail to the file `notes`. Arguments may be added.
    pub fn command(&self, script: &str, notes: &Path) -> Command {
        let mut shell = self.program();
        // The shell puts this name before its own messages.
        shell.args(["-c", script, "sh"]);
        if let Shell::Bash { startup_file } = self {
            shell.env("BASH_ENV", startup_file).env_remove("POSIXLY_CORRECT");
            shell.env("MICROC_STAGES", notes).env("MICROC_SHELL", "command");
        }
        shell
    }

    /// Reads the script without running it. The error is in the shell's words.
    pub fn check_syntax(&self, script: &str) -> Result<(), String> {
        match self.program().args(["-n", "-c", script, "sh"]).output() {
            Ok(output) if output.status.success() => Ok(()),
            Ok(output) => Err(decode(&output.stderr).0),
            Err(error) => Err(format!("sh: {error}")),
        }
    }

    /// Whether any `word` in the script stands inside quotes. Only there are stray brackets allowed.
    pub fn quotes(&self, script: &str, word: &str) -> bool {
        script.match_indices(word).any(|(start, _)| {
            let (before, after) = (&script[..start], &script[start + word.len()..]);
            self.check_syntax(&format!("{before} ) ) {after}")).is_ok()
        })
    }

    fn program(&self) -> Command {
        match self {
            Shell::Bash { .. } => {
                let mut bash = Command::new("bash");
                // Under ssh it would otherwise read `.bashrc`, and not the startup file.
                bash.arg("--norc");
                bash
            }
            Shell::Sh => Command::new("sh"),
        }
    }
}

/// Our startup file takes the place of the user's, so it reads theirs first.
fn users_startup() -> String {
    match std::env::var("BASH_ENV") {
        Ok(path) => format!("{{ . '{}'; }} 2> /dev/null || :\n", path.replace('\'', r"'\''")),
        Err(_) => String::new(),
    }
}
