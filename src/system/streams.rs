//! What a command itself writes to standard output and standard error.

use std::io::{self, BufWriter, Write};

use super::failure::{Failure, Outcome, Status};

/// Writes a command's own results to standard output.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ => Ok(Status::SUCCESS),
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn notice(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
