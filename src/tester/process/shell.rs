//! The shell that runs a user's command: `bash`, which reports each stage, or else the
//! system's own, `sh` or `cmd`.

use std::fs;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::process::Command;
use std::sync::Once;

use crate::base::encoding::decode;
use crate::system::failure::Failure;
use crate::system::streams::notice;

const STARTUP: &str = include_str!("stages.bash");

pub enum Shell {
    Bash {
        program: PathBuf,
        startup_file: PathBuf,
    },
    /// `sh`, or on Windows `cmd`.
    System,
}

const SYSTEM_SHELL: &str = if cfg!(windows) { "cmd" } else { "sh" };

impl Shell {
    /// Finds the shell. For `bash`, it also writes a startup file into `folder`.
    pub fn find(folder: &Path) -> Result<Self, Failure> {
        let Some(program) = bash() else {
            static SAID: Once = Once::new();
            SAID.call_once(|| {
                notice(&format!(
                    "note: there is no `bash`, so the command goes through `{SYSTEM_SHELL}`. Only \
                     the status of its last stage can be seen, and a crash or a rejection in an \
                     earlier one may be missed\n"
                ));
            });
            return Ok(Shell::System);
        };
        let startup_file = folder.join("stages.bash");
        fs::write(&startup_file, users_startup() + STARTUP)
            .map_err(Failure::writing(&startup_file))?;
        Ok(Shell::Bash { program, startup_file })
    }

    /// Whether a script finds its arguments in `"$@"`, as it does in any shell but `cmd`.
    pub fn holds_arguments(&self) -> bool {
        cfg!(unix) || matches!(self, Shell::Bash { .. })
    }

    /// The path as a script must spell it: with `/` for `bash`, which takes `\` as an escape.
    pub fn spelling(&self, path: &Path) -> String {
        match self {
            Shell::Bash { .. } => path.to_string_lossy().replace(MAIN_SEPARATOR, "/"),
            Shell::System => path.to_string_lossy().into_owned(),
        }
    }

    /// A command that runs `script`. With `bash`, it records the failed stages in the file `notes`.
    pub fn command(&self, script: &str, arguments: &[String], notes: &Path) -> Command {
        let mut shell = self.program();
        #[cfg(windows)]
        if let Shell::System = self {
            // `cmd` has its own quoting. With `/s`, it runs whatever is inside the outer quotes.
            std::os::windows::process::CommandExt::raw_arg(
                &mut shell,
                format!("/d /s /c \"{script}\""),
            );
            return shell;
        }
        // `sh` becomes `$0`, which the shell puts before its own messages.
        shell.args(["-c", script, "sh"]).args(arguments);
        if let Shell::Bash { startup_file, .. } = self {
            shell.env("BASH_ENV", self.spelling(startup_file)).env_remove("POSIXLY_CORRECT");
            shell.env("MICROC_STAGES", self.spelling(notes)).env("MICROC_SHELL", "command");
        }
        shell
    }

    /// Parses the script without running it, except in `cmd`. The error is the shell's message.
    pub fn check_syntax(&self, script: &str) -> Result<(), String> {
        if !self.holds_arguments() {
            return Ok(());
        }
        match self.program().args(["-n", "-c", script, "sh"]).output() {
            Ok(output) if output.status.success() => Ok(()),
            Ok(output) => Err(decode(&output.stderr)),
            Err(error) => Err(format!("sh: {error}")),
        }
    }

    /// Whether `word` occurs inside quotes: only there can `) )` replace it without a syntax error.
    pub fn quotes(&self, script: &str, word: &str) -> bool {
        script.match_indices(word).any(|(start, _)| {
            let (before, after) = (&script[..start], &script[start + word.len()..]);
            self.check_syntax(&format!("{before} ) ) {after}")).is_ok()
        })
    }

    fn program(&self) -> Command {
        match self {
            Shell::Bash { program, .. } => {
                let mut bash = Command::new(program);
                // Under ssh, `bash` would otherwise read `.bashrc` instead of our startup file.
                bash.arg("--norc");
                bash
            }
            Shell::System => Command::new(SYSTEM_SHELL),
        }
    }
}

#[cfg(unix)]
fn bash() -> Option<PathBuf> {
    match Command::new("bash").arg("--version").output() {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => None,
        _ => Some("bash".into()),
    }
}

/// Finds Git's `bash`, a few folders from `git.exe`. The `bash` that Windows puts on the `PATH`
/// starts Linux (WSL), where neither our paths nor the user's programs work.
#[cfg(windows)]
fn bash() -> Option<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let usual = std::env::var_os("ProgramFiles").map(|it| Path::new(&it).join(r"Git\cmd"));
    let folders = std::env::split_paths(&path).chain(usual);
    let with_git: Vec<_> = folders.filter(|folder| folder.join("git.exe").is_file()).collect();
    let roots = with_git.iter().flat_map(|folder| folder.ancestors().skip(1).take(2));
    roots.map(|root| root.join(r"bin\bash.exe")).find(|bash| bash.is_file())
}

/// A line that reads the user's own `BASH_ENV` file, since our startup file replaces it.
fn users_startup() -> String {
    match std::env::var("BASH_ENV") {
        Ok(path) => format!("{{ . '{}'; }} 2> /dev/null || :\n", path.replace('\'', r"'\''")),
        Err(_) => String::new(),
    }
}
