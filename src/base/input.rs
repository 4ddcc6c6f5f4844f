//! Reading a program's input, by line or by word.

use std::io::{self, BufRead};

use super::diagnostic::Diagnostic;
use super::encoding::decode;
use super::fault::Fault;
use super::host::Host;
use super::memory::{max_value_bytes, too_large};
use super::source::Span;
use super::{codes, controls};

impl Host<'_> {
    /// The next line, without its line end.
    pub fn read_line(&mut self, span: Span) -> Result<String, Fault> {
        let (line, has_end) = self.read_until(|byte| byte == b'\n', span)?;
        if line.is_empty() && !has_end {
            return Err(end_of_input("line", span));
        }
        Ok(line)
    }

    /// The next run of characters that are not whitespace.
    pub fn read_word(&mut self, span: Span) -> Result<String, Fault> {
        loop {
            match self.read_until(|byte| byte.is_ascii_whitespace(), span)? {
                (word, _) if !word.is_empty() => return Ok(word),
                (_, false) => return Err(end_of_input("value", span)),
                (_, true) => {}
            }
        }
    }

    /// Reads up to a delimiter, which it consumes. The flag is false if the input ended first.
    fn read_until(&mut self, is_end: fn(u8) -> bool, span: Span) -> Result<(String, bool), Fault> {
        self.flush().map_err(|error| error.at(span))?;
        let (mut bytes, mut has_end) = (Vec::new(), false);
        while let Some(input) = self.input.as_mut().filter(|_| !has_end) {
            let taken = take_until(input, is_end, &mut bytes);
            if self.interrupt.is_raised() {
                return Err(self.interrupt.error(self.limits, span).into());
            }
            if bytes.len() > max_value_bytes() / 4 {
                return Err(too_large("this piece of input", span));
            }
            match taken {
                Ok(Some(found)) => has_end = found,
                Ok(None) => break,
                Err(error) => {
                    let message = format!("cannot read the input: {error}");
                    return Err(Diagnostic::error(codes::INVALID_INPUT, message).at(span).into());
                }
            }
        }
        Ok((decode(&bytes), has_end))
    }
}

/// Reads at most one buffer into `bytes`, and says whether it met the delimiter. None at the end.
fn take_until(
    input: &mut dyn BufRead,
    is_end: fn(u8) -> bool,
    bytes: &mut Vec<u8>,
) -> io::Result<Option<bool>> {
    let available = input.fill_buf()?;
    let (length, end) = (available.len(), available.iter().position(|&byte| is_end(byte)));
    bytes.extend_from_slice(&available[..end.unwrap_or(length)]);
    input.consume(end.map_or(length, |end| end + 1));
    Ok((length > 0).then_some(end.is_some()))
}

fn end_of_input(wanted: &str, span: Span) -> Fault {
    Diagnostic::error(codes::END_OF_INPUT, format!("the input has no {wanted} left to read"))
        .at(span)
        .help(controls::GIVE_INPUT)
        .into()
}
