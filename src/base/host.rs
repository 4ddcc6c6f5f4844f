//! A running program's access to the outside world: its input, output, files and limits.

use std::io::{self, BufRead, BufWriter, Write};

use super::codes;
use super::diagnostic::{Diagnostic, Diagnostics};
use super::fault::Fault;
use super::limits::{Interrupt, Limits, Meter};
use super::source::Span;

const BUFFER_BYTES: usize = 32 << 10;

/// The files that a program may name. The command line decides where they really are.
pub trait Files {
    /// Reads the file, but no more than its first `limit` bytes.
    fn read(&mut self, path: &str, limit: usize) -> io::Result<Vec<u8>>;
    fn write(&mut self, path: &str, bytes: &[u8]) -> io::Result<()>;
    /// Stores the program's next picture, and gives its path.
    fn write_picture(&mut self, extension: &str, bytes: &[u8]) -> io::Result<String>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Buffering {
    /// Flushes every write, for a run that may be killed at any moment.
    None,
    Lines,
    Blocks,
}

pub struct Host<'a> {
    pub limits: Limits,
    pub interrupt: Interrupt,
    pub buffering: Buffering,
    pub input: Option<&'a mut dyn BufRead>,
    pub files: Option<&'a mut dyn Files>,
    /// A trace shows the steps of these functions only. If empty, it shows every function.
    pub traced_functions: Vec<String>,
    output: BufWriter<&'a mut dyn Write>,
    /// Receives traces and notices, which are not part of the program's output.
    log: Option<BufWriter<&'a mut dyn Write>>,
    failure: Option<io::ErrorKind>,
    is_mid_line: bool,
}

impl<'a> Host<'a> {
    /// A host with no input, files or log.
    pub fn new(output: &'a mut dyn Write, limits: Limits) -> Self {
        Self {
            limits,
            interrupt: Interrupt::default(),
            buffering: Buffering::Blocks,
            input: None,
            files: None,
            traced_functions: Vec::new(),
            output: BufWriter::with_capacity(BUFFER_BYTES, output),
            log: None,
            failure: None,
            is_mid_line: false,
        }
    }

    pub fn log_to(&mut self, log: &'a mut dyn Write) {
        self.log = Some(BufWriter::new(log));
    }

    pub fn start_meter(&self) -> Meter {
        Meter::start(self.limits, self.interrupt.clone())
    }

    /// Writes output on behalf of the expression at `span`.
    #[inline]
    pub fn write(&mut self, bytes: &[u8], span: Span) -> Result<(), Fault> {
        self.write_parts(bytes, b"").map_err(|error| self.failed(&error).at(span).into())
    }

    #[inline]
    pub fn write_line(&mut self, line: &str, span: Span) -> Result<(), Fault> {
        let written = self.write_parts(line.as_bytes(), b"\n");
        written.map_err(|error| self.failed(&error).at(span).into())
    }

    pub fn is_mid_line(&self) -> bool {
        self.is_mid_line
    }

    /// Ends the current line of output, unless it is empty.
    pub fn finish_line(&mut self, span: Span) -> Result<(), Fault> {
        if self.is_mid_line { self.write_line("", span) } else { Ok(()) }
    }

    /// Writes a REPL entry's value, on a line of its own.
    pub fn show(&mut self, value: &str, span: Span) -> Result<(), Fault> {
        self.finish_line(span)?;
        self.write_line(value, span)
    }

    /// Writes a line to the log, in order with the output.
    pub fn log(&mut self, line: &str, span: Span) -> Result<(), Fault> {
        let Some(log) = &mut self.log else { return Ok(()) };
        let mut written = Ok(());
        if !self.output.buffer().is_empty() {
            written = self.output.flush();
        }
        written = written.and_then(|()| writeln!(log, "{line}"));
        if self.buffering == Buffering::Lines {
            written = written.and_then(|()| log.flush());
        }
        written.map_err(|error| self.failed(&error).at(span).into())
    }

    pub fn flush(&mut self) -> Result<(), Diagnostic> {
        let flushed = self.flush_log().and_then(|()| self.output.flush());
        flushed.map_err(|error| self.failed(&error))
    }

    /// Flushes after a run. If both the run and the flush fail, gives the run's error.
    pub fn finish<T>(&mut self, result: Result<T, Diagnostics>) -> Result<T, Diagnostics> {
        let flushed = self.flush();
        result.and_then(|value| flushed.map(|()| value).map_err(Diagnostics::from))
    }

    /// Whether the output's pipe was closed, as `| head` does. That is not the program's fault.
    pub fn output_was_closed(&self) -> bool {
        self.failure == Some(io::ErrorKind::BrokenPipe)
    }

    #[inline]
    fn write_parts(&mut self, first: &[u8], second: &[u8]) -> io::Result<()> {
        self.flush_log()?;
        self.output.write_all(first)?;
        self.output.write_all(second)?;
        self.is_mid_line =
            second.last().or(first.last()).map_or(self.is_mid_line, |&it| it != b'\n');
        let ends_line = || first.contains(&b'\n') || !second.is_empty();
        if self.buffering == Buffering::None || (self.buffering == Buffering::Lines && ends_line())
        {
            self.output.flush()?;
        }
        Ok(())
    }

    #[inline]
    fn flush_log(&mut self) -> io::Result<()> {
        match &mut self.log {
            Some(log) if !log.buffer().is_empty() => log.flush(),
            _ => Ok(()),
        }
    }

    #[cold]
    fn failed(&mut self, error: &io::Error) -> Diagnostic {
        self.failure = Some(error.kind());
        Diagnostic::error(codes::OUTPUT_FAILED, format!("cannot write the output: {error}"))
    }
}
