//! Standard input for a program. Waiting for it can be interrupted.

use std::io::{self, BufRead, Read};
use std::time::Duration;

use super::input_filter::InputFilter;
use super::timed_reader::TimedReader;
use crate::base::limits::Interrupt;

const WAITING_SLICE: Duration = Duration::from_millis(50);

pub struct Stdin {
    reader: TimedReader,
    interrupt: Interrupt,
    filter: InputFilter,
    buffer: Vec<u8>,
    consumed: usize,
}

impl Stdin {
    pub fn new(interrupt: Interrupt) -> Self {
        Self {
            reader: TimedReader::default(),
            interrupt,
            filter: InputFilter::default(),
            buffer: Vec::new(),
            consumed: 0,
        }
    }

    /// Gives no bytes at the end of the input.
    fn next_chunk(&mut self) -> io::Result<Vec<u8>> {
        while !self.interrupt.is_raised() {
            if let Some(chunk) = self.reader.read_within(WAITING_SLICE) {
                return chunk;
            }
        }
        Err(io::Error::other("interrupted"))
    }
}

impl BufRead for Stdin {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.buffer.len() {
            let chunk = self.next_chunk()?;
            (self.buffer, self.consumed) = (self.filter.pass(&chunk)?, 0);
            if chunk.is_empty() {
                break;
            }
        }
        Ok(&self.buffer[self.consumed..])
    }

    fn consume(&mut self, length: usize) {
        self.consumed += length;
    }
}

impl Read for Stdin {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(into)?;
        self.consume(length);
        Ok(length)
    }
}
