//! Converts between byte offsets and the units in which editors count.

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Utf8,
    Utf16,
    Utf32,
}

impl Unit {
    pub fn length_of(self, character: char) -> u32 {
        match self {
            Unit::Utf8 => character.len_utf8() as u32,
            Unit::Utf16 => character.len_utf16() as u32,
            Unit::Utf32 => 1,
        }
    }

    /// How many bytes of `text` lie before so many units. A count that ends inside a character
    /// stops before it.
    pub fn bytes_before(self, units: u32, text: &str) -> usize {
        let mut counted = 0;
        let past = text.char_indices().find(|&(_, character)| {
            counted += self.length_of(character);
            counted > units
        });
        past.map_or(text.len(), |(offset, _)| offset)
    }
}

/// Finds an offset's count of units in logarithmic time, however long its line is.
pub struct Positions {
    /// For each character outside ASCII, the bytes and the units up to its end.
    marks: Vec<(u32, u32)>,
}

impl Positions {
    pub fn new(text: &str, unit: Unit) -> Self {
        let (mut marks, mut units) = (Vec::new(), 0);
        for (offset, character) in text.char_indices() {
            units += unit.length_of(character);
            if !character.is_ascii() {
                marks.push(((offset + character.len_utf8()) as u32, units));
            }
        }
        Self { marks }
    }

    /// Counted from the start of the text.
    pub fn units_before(&self, offset: u32) -> u32 {
        let earlier = &self.marks[..self.marks.partition_point(|&(bytes, _)| bytes <= offset)];
        earlier.last().map_or(offset, |&(bytes, units)| units + (offset - bytes))
    }
}
