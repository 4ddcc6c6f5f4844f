//! LLVM's verifier, for a command that writes LLVM IR and checks none of it.

use std::io::{Seek, Write};
use std::process::{Command, Stdio};

/// The name of an installed `llvm-as` program.
#[derive(Clone)]
pub struct Verifier(String);

impl Verifier {
    /// The installed verifiers. Debian adds the version to the name, as in `llvm-as-14`.
    pub fn all() -> impl Iterator<Item = Self> {
        let names = (7..=30).map(|version| format!("llvm-as-{version}"));
        ["llvm-as".to_owned()].into_iter().chain(names).map(Self).filter(|it| it.ask("").is_some())
    }

    pub fn name(&self) -> &str {
        &self.0
    }

    /// The verifier's error message. None if it accepts the code, or cannot be run.
    pub fn refusal(&self, code: &str) -> Option<String> {
        self.ask(code).and_then(Result::err)
    }

    /// Runs the verifier on the code. None if it could not be run.
    fn ask(&self, code: &str) -> Option<Result<(), String>> {
        let mut input = tempfile::tempfile().ok()?;
        input.write_all(code.as_bytes()).and_then(|()| input.rewind()).ok()?;
        let mut command = Command::new(&self.0);
        let output =
            command.arg("--disable-output").stdin(input).stdout(Stdio::null()).output().ok()?;
        // There is no exit code if a signal, such as Ctrl-C, ended the verifier.
        let is_content = output.status.code()? == 0;
        Some(if is_content {
            Ok(())
        } else {
            Err(String::from_utf8_lossy(&output.stderr).into_owned())
        })
    }
}
