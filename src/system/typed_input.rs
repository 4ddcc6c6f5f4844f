//! A running program's input, at a prompt with line editing.
//!
//! The line editor reads ahead, so text that was typed or pasted early has left standard input for
//! the editor's buffer. The program must therefore read through the editor too.

use std::cell::RefCell;
use std::io::{self, BufRead, Cursor, Read, Write};
use std::sync::atomic::Ordering;

use super::prompt::{Line, Prompt};
use super::signals::ctrl_c;
use crate::base::limits::Interrupt;

const LONGEST_QUESTION: usize = 1000;

/// The output's unfinished last line, such as `Age? `. The editor must redraw it as its prompt.
pub type PendingLine = RefCell<Vec<u8>>;

pub struct TypedInput<'a> {
    pub prompt: &'a mut Prompt,
    pub question: &'a PendingLine,
    /// The part of the last typed line that the program has not read yet.
    pub line: &'a mut Cursor<String>,
}

impl BufRead for TypedInput<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.line.fill_buf()?.is_empty() {
            match self.prompt.read(&String::from_utf8_lossy(&self.question.take()), Vec::new()) {
                Ok(Line::Text(text)) => *self.line = Cursor::new(text + "\n"),
                Ok(Line::Cancelled) => ctrl_c().0.store(Interrupt::BY_USER, Ordering::Relaxed),
                Ok(Line::End) => {}
                Err(_) => return Err(io::Error::other("the terminal failed")),
            }
        }
        self.line.fill_buf()
    }

    fn consume(&mut self, length: usize) {
        self.line.consume(length);
    }
}

impl Read for TypedInput<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.line.read(into)
    }
}

/// Passes output on, and keeps its unfinished last line.
pub struct PendingLineWriter<'a> {
    pub output: &'a mut dyn Write,
    pub question: &'a PendingLine,
}

impl Write for PendingLineWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.write_all(bytes)?;
        let mut question = self.question.borrow_mut();
        let line_start = bytes.iter().rposition(|&byte| byte == b'\n').map(|end| end + 1);
        if line_start.is_some() || question.len() > LONGEST_QUESTION {
            question.clear();
        }
        question.extend(&bytes[line_start.unwrap_or(0)..]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
