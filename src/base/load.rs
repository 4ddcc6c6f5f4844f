//! Turns a file's bytes into a `Source`.

use super::codes;
use super::diagnostic::Diagnostic;
use super::encoding::{UNMARKED_UTF16, decode, is_unmarked_utf16};
use super::memory::max_live_bytes;
use super::source::Source;

pub const MAX_SOURCE_BYTES: usize = 16 << 20;
/// A generous estimate, which holds even for the densest source.
const TREE_BYTES_PER_SOURCE_BYTE: usize = 60;

/// Decodes the bytes, unless they are too many or are not text.
pub fn load_source(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(too_large());
    }
    if bytes.len() > max_live_bytes() / TREE_BYTES_PER_SOURCE_BYTE {
        let message = "this source is too large for the memory that the system allows";
        return Err(Diagnostic::error(codes::OUT_OF_MEMORY, message));
    }
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"{\\rtf") {
        let message = "this is a word processor's document or an archive, not plain text";
        let error = Diagnostic::error(codes::NOT_TEXT, message);
        return Err(error.help("save the program as plain text"));
    }
    if is_unmarked_utf16(bytes) {
        return Err(Diagnostic::error(
            codes::NOT_TEXT,
            format!("this file cannot be read: {UNMARKED_UTF16}"),
        ));
    }
    Ok(Source::new(name, decode(bytes)))
}

pub fn too_large() -> Diagnostic {
    Diagnostic::error(codes::SOURCE_TOO_LARGE, "this source is larger than the limit of 16 MiB")
}
