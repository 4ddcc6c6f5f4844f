//! A program's input is bytes, whichever command runs it. The only changes are that a byte-order
//! mark is honoured, and that CRLF becomes LF.

use std::io;

use encoding_rs::{Decoder, Encoding, UTF_8};

use crate::base::encoding::{UNMARKED_UTF16, is_unmarked_utf16};

/// Filters the input chunk by chunk, as it arrives from a terminal or a pipe.
#[derive(Default)]
pub struct InputFilter {
    has_started: bool,
    utf16: Option<Decoder>,
    /// A CR is held back until the next byte shows whether it ends a line.
    holds_carriage_return: bool,
}

impl InputFilter {
    pub fn whole(bytes: &[u8]) -> io::Result<Vec<u8>> {
        let mut filter = Self::default();
        Ok([filter.pass(bytes)?, filter.pass(&[])?].concat())
    }

    /// An empty chunk is the end of the input.
    pub fn pass(&mut self, raw: &[u8]) -> io::Result<Vec<u8>> {
        let (mut chunk, is_end) = (raw, raw.is_empty());
        if !std::mem::replace(&mut self.has_started, true) {
            if let Some((encoding, mark_length)) = Encoding::for_bom(chunk) {
                self.utf16 =
                    (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
                chunk = &chunk[mark_length..];
            } else if is_unmarked_utf16(chunk) {
                return Err(io::Error::other(UNMARKED_UTF16));
            }
        }
        let mut decoded = String::new();
        if let Some(decoder) = &mut self.utf16 {
            decoded.reserve(2 * chunk.len() + 8);
            let _ = decoder.decode_to_string(chunk, &mut decoded, false);
            chunk = decoded.as_bytes();
        }
        let mut passed = Vec::with_capacity(chunk.len());
        for &byte in chunk {
            passed.extend((self.holds_carriage_return && byte != b'\n').then_some(b'\r'));
            self.holds_carriage_return = byte == b'\r';
            passed.extend((byte != b'\r').then_some(byte));
        }
        if is_end && std::mem::take(&mut self.holds_carriage_return) {
            passed.push(b'\r');
        }
        Ok(passed)
    }
}
