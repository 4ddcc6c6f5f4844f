//! Turns bytes as editors save them into text with `\n` line ends, and back.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How a text was stored.
#[derive(Clone, Copy, Debug)]
pub struct Storage {
    encoding: &'static Encoding,
    byte_order_mark: &'static [u8],
    line_end: &'static str,
    lossless: bool,
}

const MARKS: [(&[u8], &Encoding); 3] =
    [(b"\xEF\xBB\xBF", UTF_8), (b"\xFF\xFE", UTF_16LE), (b"\xFE\xFF", UTF_16BE)];

pub fn decode(bytes: &[u8]) -> (String, Storage) {
    let (byte_order_mark, marked) = sniff(bytes);
    let body = &bytes[byte_order_mark.len()..];
    let encoding =
        if marked == UTF_8 && str::from_utf8(body).is_err() { WINDOWS_1252 } else { marked };
    let (text, had_errors) = encoding.decode_without_bom_handling(body);
    let line_end = first_line_end(&text);
    (
        with_plain_line_ends(&text),
        Storage { encoding, byte_order_mark, line_end, lossless: !had_errors },
    )
}

pub fn first_line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|first| &text[first..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}

pub fn with_plain_line_ends(text: &str) -> String {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

/// The byte-order mark, if any, and the Unicode encoding that the first bytes point to.
pub fn sniff(bytes: &[u8]) -> (&'static [u8], &'static Encoding) {
    let marked = MARKS.into_iter().find(|(mark, _)| bytes.starts_with(mark));
    marked.unwrap_or_else(|| (b"", unmarked_encoding(bytes)))
}

/// UTF-16 without a mark shows in the zero half of each ASCII character.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let pairs = || bytes.chunks_exact(2).take(256);
    let mostly_zero_at = |half: usize| {
        let ascii = pairs().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count();
        bytes.len().is_multiple_of(2) && ascii * 2 > pairs().count()
    };
    if mostly_zero_at(1) {
        UTF_16LE
    } else if mostly_zero_at(0) {
        UTF_16BE
    } else {
        UTF_8
    }
}

impl Storage {
    /// Stores `text` the same way. Gives nothing where decoding had to replace damaged bytes.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let text = text.replace('\n', self.line_end);
        let mut bytes = self.byte_order_mark.to_vec();
        if self.encoding == UTF_16LE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.encoding == UTF_16BE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else {
            bytes.extend_from_slice(&self.encoding.encode(&text).0);
        }
        self.lossless.then_some(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_storage_gives_the_same_text_and_its_own_bytes_back() {
        let stored: [&[u8]; 6] = [
            b"a\xC3\xA9\n",
            b"\xEF\xBB\xBFa\xC3\xA9\r\n",
            b"a\xE9\r",
            b"\xFF\xFEa\0\xE9\0\r\0\n\0",
            b"\xFE\xFF\0a\0\xE9\0\n",
            b"a\0\xE9\0\n\0",
        ];
        for bytes in stored {
            let (text, storage) = decode(bytes);
            assert_eq!(text, "aé\n");
            assert_eq!(storage.encode(&text).as_deref(), Some(bytes));
        }
    }

    #[test]
    fn damaged_utf16_is_not_written_back() {
        let (text, storage) = decode(b"\xFF\xFE\x00\xD8a\0");
        assert_eq!(storage.encode(&text), None);
    }
}
