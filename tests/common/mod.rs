//! Runs the binary in a folder of its own, and checks its output, errors and status together.

#![allow(dead_code, reason = "each test crate uses a part of this")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;
use std::time::Duration;

use assert_cmd::Command;
use tempfile::TempDir;

pub const MICROC: &str = env!("CARGO_BIN_EXE_microc");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The options that choose each engine that is built in.
pub const ENGINES: &[&str] =
    if cfg!(feature = "jit") { &["-i", "--plain", "-c"] } else { &["-i", "--plain"] };

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().expect("there is a temporary folder"))
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap())
            .and_then(|()| fs::write(path, contents))
            .unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are split at spaces.
    pub fn run(&self, arguments: &str) -> Ran {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &str, input: impl Into<Vec<u8>>) -> Ran {
        self.finish(Command::new(MICROC).args(arguments.split_whitespace()).write_stdin(input))
    }

    /// Runs a shell script that can call `microc`.
    pub fn shell(&self, script: &str) -> Ran {
        let folder = Path::new(MICROC).parent().unwrap().display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap_or_default());
        self.finish(Command::new("sh").args(["-c", script]).env("PATH", path).write_stdin(""))
    }

    /// Runs `microc test --with COMMAND`, followed by `rest` as a shell reads it.
    pub fn test_with(&self, command: &str, rest: &str) -> Ran {
        self.shell(&format!("microc test --with '{}' {rest}", command.replace('\'', r"'\''")))
    }

    fn finish(&self, command: &mut Command) -> Ran {
        // Some tests run commands that delete what they find, so none gets the system's own folder.
        let temporary = TempDir::new().unwrap();
        command.env("TMPDIR", temporary.path());
        command.current_dir(&self.0).env_remove("NO_COLOR").timeout(Duration::from_secs(300));
        let Output { status, stdout, stderr } = command.output().unwrap();
        let [stdout, stderr] = [stdout, stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
        Ran { status: status.code(), stdout, stderr }
    }
}

#[derive(Debug, PartialEq)]
#[must_use]
pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    /// Success, with exactly this output and no errors.
    #[track_caller]
    pub fn prints(&self, stdout: &str) {
        assert_eq!((self.status, &*self.stdout, &*self.stderr), (Some(0), stdout, ""));
    }

    /// This status, with the text somewhere in the errors.
    #[track_caller]
    pub fn fails(&self, status: i32, error: &str) -> &Self {
        assert!(self.status == Some(status) && self.stderr.contains(error), "{self:#?}");
        self
    }

    /// This status, with each text somewhere in the output.
    #[track_caller]
    pub fn reports(&self, status: i32, texts: &[&str]) {
        let has_all = texts.iter().all(|text| self.stdout.contains(text));
        assert!(self.status == Some(status) && has_all, "{self:#?}");
    }
}

/// Every file under `folder`, in order.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] })
        .collect()
}

pub fn is_built_in(extension: &str) -> bool {
    ["mc", "sy", "itx", "pfx", "til", "fo"].contains(&extension)
        || (extension == "mx" && cfg!(feature = "mx"))
}

/// The options that a golden program is run with.
pub fn options_of(golden: &Path) -> &'static str {
    let is_extended = golden.parent().is_some_and(|it| it.ends_with("microc/extended"));
    if is_extended { "--extend all" } else { "" }
}
