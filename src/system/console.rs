//! Connects a running program to this process's standard streams, files and Ctrl-C.

use std::io::{self, BufRead, Cursor, IsTerminal, Read, Write};
use std::path::Path;

use super::failure::Failure;
use super::files::{Disk, STDIN};
use super::prompt::Prompt;
use super::signals::ctrl_c;
use super::stdin::Stdin;
use super::streams::notice;
use super::typed_input::{PendingLine, PendingLineWriter, TypedInput};
use crate::base::diagnostic::Diagnostics;
use crate::base::encoding::decode;
use crate::base::host::{Buffering, Host};
use crate::base::limits::Limits;
use crate::base::load::MAX_SOURCE_BYTES;

pub struct Console {
    stdin: Stdin,
    disk: Disk,
    /// The line editor, in a REPL that has one. All input then comes through the editor.
    pub prompt: Option<Prompt>,
    typed_line: Cursor<String>,
}

impl Console {
    pub fn new(program: &Path, picture_folder: Option<&Path>) -> Self {
        Self {
            stdin: Stdin::new(ctrl_c().clone()),
            disk: Disk::new(program, picture_folder),
            prompt: None,
            typed_line: Cursor::default(),
        }
    }

    /// Returns None if the output was closed early, as by `| head`. That is not an error.
    pub fn run<T>(
        &mut self,
        limits: Limits,
        program: impl FnOnce(&mut Host) -> Result<T, Diagnostics>,
    ) -> Result<Option<T>, Diagnostics> {
        let (mut stdout, mut stderr) = (io::stdout().lock(), io::stderr());
        let buffering = if stdout.is_terminal() { Buffering::Lines } else { Buffering::Blocks };
        let question = &PendingLine::default();
        let mut typed = self.prompt.as_mut().map(|prompt| TypedInput {
            prompt,
            question,
            line: &mut self.typed_line,
        });
        let mut keeper;
        let (input, output): (&mut dyn BufRead, &mut dyn Write) = match &mut typed {
            Some(typed) => {
                keeper = PendingLineWriter { output: &mut stdout, question };
                (typed, &mut keeper)
            }
            None => (&mut self.stdin, &mut stdout),
        };
        let mut host = Host::new(output, limits);
        host.buffering = buffering;
        host.interrupt = ctrl_c().clone();
        host.input = Some(input);
        host.files = Some(&mut self.disk);
        host.log_to(&mut stderr);
        let result = program(&mut host);
        let result = host.finish(result);
        let was_interrupted = ctrl_c().is_by_user();
        ctrl_c().clear();
        // At a terminal, end an unfinished line of output or a `^C` before the diagnostic is shown.
        if result.is_err()
            && (host.is_mid_line() || was_interrupted)
            && buffering == Buffering::Lines
            && io::stderr().is_terminal()
        {
            notice("\n");
        }
        if host.output_was_closed() { Ok(None) } else { result.map(Some) }
    }

    /// A line of piped input, from the same buffer that a program's own reads use.
    pub fn read_line(&mut self) -> Result<Option<String>, Failure> {
        let mut line = Vec::new();
        match self.stdin.by_ref().take(MAX_SOURCE_BYTES as u64 + 1).read_until(b'\n', &mut line) {
            Ok(0) => Ok(None),
            Ok(_) => Ok(Some(decode(line.strip_suffix(b"\n").unwrap_or(&line)))),
            Err(_) if ctrl_c().is_raised() => Err(Failure::Interrupted),
            Err(error) => Err(Failure::Read(STDIN.into(), error)),
        }
    }
}
