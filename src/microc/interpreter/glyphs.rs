//! The big characters that `printbig` draws.

use crate::base::output::significant_lines;

const SIZE: usize = 8;
const INK: &str = "XX";
const PAPER: &str = "  ";

/// Eight rows of eight pixels, the leftmost in the lowest bit.
type Glyph = [u8; SIZE];

fn glyph(code: i64) -> Glyph {
    match u8::try_from(code) {
        Ok(code @ (b'0'..=b'9' | b'A'..=b'Z')) => font8x8::legacy::BASIC_LEGACY[usize::from(code)],
        _ => [0; SIZE],
    }
}

/// The lines that draw the character with this code.
pub fn picture(code: i64) -> [String; SIZE] {
    glyph(code).map(|row| {
        (0..SIZE).map(|column| if row >> column & 1 == 1 { INK } else { PAPER }).collect()
    })
}

/// Whether the outputs differ only in big characters that `expected` draws in another font. If
/// `expected` has a different character in our own font, the program drew the wrong character.
pub fn differ_only_in_font(expected: &str, actual: &str) -> bool {
    let mut expected: Vec<&str> = significant_lines(expected).collect();
    let mut actual: Vec<&str> = significant_lines(actual).collect();
    // Trailing blank lines were trimmed, and fonts leave different numbers below a character.
    let length = expected.len().max(actual.len());
    if length - expected.len().min(actual.len()) > 2 {
        return false;
    }
    expected.resize(length + SIZE, "");
    actual.resize(length + SIZE, "");

    let mut line = 0;
    while line < length {
        let [theirs, ours] =
            [&expected, &actual].map(|lines| read_glyph(&lines[line..line + SIZE]));
        if ours.is_some_and(is_a_character) && theirs.is_some_and(is_in_another_font) {
            line += SIZE;
        } else if expected[line] == actual[line] {
            line += 1;
        } else {
            return false;
        }
    }
    true
}

fn is_a_character(drawn: Glyph) -> bool {
    drawn != [0; SIZE] && !is_in_another_font(drawn)
}

fn is_in_another_font(drawn: Glyph) -> bool {
    (0..128).all(|code| glyph(code) != drawn)
}

/// Reads printed lines back into a glyph. None if they are not rows of pixels.
fn read_glyph(lines: &[&str]) -> Option<Glyph> {
    let mut glyph = [0; SIZE];
    for (row, line) in glyph.iter_mut().zip(lines) {
        for (column, pixel) in line.as_bytes().chunks(INK.len()).enumerate() {
            if pixel == INK.as_bytes() && column < SIZE {
                *row |= 1 << column;
            } else if pixel != PAPER.as_bytes() {
                return None;
            }
        }
    }
    Some(glyph)
}
