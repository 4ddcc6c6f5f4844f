//! Standard input as UTF-8 with `\n` line ends, however it was saved. Waiting for it can be
//! interrupted.

use std::io::{self, BufRead, Read};
use std::time::Duration;

use encoding_rs::{Decoder, UTF_8};

use super::timed_reader::TimedReader;
use crate::base::encoding::sniff;
use crate::base::limits::Interrupt;

const WAITING_SLICE: Duration = Duration::from_millis(50);

pub struct Stdin {
    reader: TimedReader,
    interrupt: Interrupt,
    encoding: Encoding,
    buffer: Vec<u8>,
    consumed: usize,
    follows_carriage_return: bool,
}

enum Encoding {
    NotSeenYet,
    /// UTF-8 or Windows-1252, which the reader of each line or word tells apart.
    Bytes,
    Utf16(Decoder),
}

impl Stdin {
    pub fn new(interrupt: Interrupt) -> Self {
        Self {
            reader: TimedReader::default(),
            interrupt,
            encoding: Encoding::NotSeenYet,
            buffer: Vec::new(),
            consumed: 0,
            follows_carriage_return: false,
        }
    }

    fn push(&mut self, raw: &[u8]) {
        let mut chunk = raw;
        if matches!(self.encoding, Encoding::NotSeenYet) {
            let (mark, encoding) = sniff(chunk);
            chunk = &chunk[mark.len()..];
            self.encoding = if encoding == UTF_8 {
                Encoding::Bytes
            } else {
                Encoding::Utf16(encoding.new_decoder_without_bom_handling())
            };
        }
        let mut decoded = String::new();
        if let Encoding::Utf16(decoder) = &mut self.encoding {
            decoded.reserve(2 * chunk.len() + 8);
            let _ = decoder.decode_to_string(chunk, &mut decoded, false);
            chunk = decoded.as_bytes();
        }
        for &byte in chunk {
            if !(self.follows_carriage_return && byte == b'\n') {
                self.buffer.push(if byte == b'\r' { b'\n' } else { byte });
            }
            self.follows_carriage_return = byte == b'\r';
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
            self.buffer.clear();
            self.consumed = 0;
            let chunk = self.next_chunk()?;
            if chunk.is_empty() {
                break;
            }
            self.push(&chunk);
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
