//! Converts between offsets and the units in which editors count.

use ropey::{Rope, RopeSlice};

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Utf8,
    Utf16,
    Utf32,
}

impl Unit {
    /// How many units of `text` lie before an offset in bytes.
    pub fn units_before(self, offset: u32, text: &Rope) -> u32 {
        let bytes = text.len_bytes().min(offset as usize);
        (match self {
            Unit::Utf8 => bytes,
            Unit::Utf16 => text.char_to_utf16_cu(text.byte_to_char(bytes)),
            Unit::Utf32 => text.byte_to_char(bytes),
        }) as u32
    }

    /// How many characters the first `units` units of `text` hold, not counting a partial one.
    pub fn characters_before(self, units: u32, text: RopeSlice) -> usize {
        let units = units as usize;
        match self {
            Unit::Utf8 => text.byte_to_char(units.min(text.len_bytes())),
            Unit::Utf16 => text.utf16_cu_to_char(units.min(text.len_utf16_cu())),
            Unit::Utf32 => units.min(text.len_chars()),
        }
    }
}
