//! The characters that slides and word processors put in, and the edits that make them plain.

use crate::base::fix::{Edit, Fix};
use crate::base::source::{Source, Span};

/// The name of a character that slides and word processors put in, and the text it stands for.
pub fn pasted_replacement(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{201C}' | '\u{201D}' | '\u{201E}' | '\u{2033}' => ("curly quote", "\""),
        '\u{2018}' | '\u{2019}' | '\u{2032}' | '\u{B4}' => ("curly quote", "'"),
        '\u{2010}' | '\u{2011}' => ("typographic hyphen", "-"),
        '\u{2012}' | '\u{2013}' => ("en dash", "-"),
        '\u{2014}' | '\u{2015}' => ("em dash", "-"),
        '\u{2212}' => ("minus sign", "-"),
        '\u{A0}' | '\u{202F}' => ("no-break space", " "),
        '\u{2000}'..='\u{200A}' | '\u{3000}' => ("typographic space", " "),
        '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}' => ("line or page break", " "),
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => ("zero-width character", ""),
        '\u{AD}' => ("soft hyphen", ""),
        '\u{D7}' | '\u{2217}' => ("multiplication sign", "*"),
        '\u{F7}' => ("division sign", "/"),
        '\u{2264}' => ("less-or-equal sign", "<="),
        '\u{2265}' => ("greater-or-equal sign", ">="),
        '\u{2260}' => ("not-equal sign", "!="),
        '\u{2DC}' | '\u{223C}' => ("typographic tilde", "~"),
        '\u{21D2}' => ("double arrow", "=>"),
        '\u{37E}' | '\u{FF1B}' => ("look-alike of a semicolon", ";"),
        '\u{FF08}' => ("full-width parenthesis", "("),
        '\u{FF09}' => ("full-width parenthesis", ")"),
        '\u{FF3B}' | '\u{3010}' => ("full-width bracket", "["),
        '\u{FF3D}' | '\u{3011}' => ("full-width bracket", "]"),
        '\u{FF5B}' => ("full-width brace", "{"),
        '\u{FF5D}' => ("full-width brace", "}"),
        '\u{FF0C}' => ("full-width comma", ","),
        '\u{FF01}' => ("full-width exclamation mark", "!"),
        '\u{FB00}' => ("ligature", "ff"),
        '\u{FB01}' => ("ligature", "fi"),
        '\u{FB02}' => ("ligature", "fl"),
        _ => return None,
    })
}

/// Edits that make the pasted characters in `span` plain. They stop at the first quote and its
/// closer, since a string may hold any character. None if it is unclear where that string ends.
pub(super) fn plain_edits(source: &Source, span: Span) -> Option<Vec<Edit>> {
    let mut edits = Vec::new();
    for (place, character) in characters(source, span) {
        let Some((_, plain)) = pasted_replacement(character) else { continue };
        edits.push(Edit::replace(place, plain));
        let Some(quote) = plain_quote(character) else { continue };
        if follows_curly_quote(source, place.start, quote) {
            return None;
        }
        let closer = closing_quote(source, place.end, quote)?;
        if !source.slice(closer).is_ascii() {
            edits.push(Edit::replace(closer, plain));
        }
        break;
    }
    Some(edits)
}

/// The fix for a string that opens at `start` with a plain quote, and closes with a curly quote.
pub(super) fn closing_fix(source: &Source, start: u32, quote: char) -> Option<Fix> {
    let closer = closing_quote(source, start + 1, quote)?;
    let edit = Edit::replace(closer, quote);
    let is_curly = !source.slice(closer).is_ascii();
    is_curly.then(|| Fix::safe(format!("type `{quote}` for the curly quote"), vec![edit]))
}

/// The plain quote that a quote of any shape stands for.
fn plain_quote(character: char) -> Option<char> {
    match (character, pasted_replacement(character)) {
        ('"', _) | (_, Some((_, "\""))) => Some('"'),
        ('\'', _) | (_, Some((_, "'"))) => Some('\''),
        _ => None,
    }
}

/// Whether the line has an earlier curly quote. If so, this quote may close a string or open one.
fn follows_curly_quote(source: &Source, offset: u32, quote: char) -> bool {
    let before = source.slice(Span::new(source.line_span(source.line_of(offset)).start, offset));
    before.chars().rev().any(|it| it != quote && plain_quote(it) == Some(quote))
}

/// The quote, plain or curly, that surely ends the string whose text begins at `start`.
fn closing_quote(source: &Source, start: u32, quote: char) -> Option<Span> {
    let line_end = source.line_span(source.line_of(start)).end;
    let is_candidate = |&(place, character): &(Span, char)| {
        let before = source.slice(Span::new(start, place.start));
        let backslashes = before.chars().rev().take_while(|&it| it == '\\');
        plain_quote(character) == Some(quote) && backslashes.count() % 2 == 0
    };
    let (closer, _) = characters(source, Span::new(start, line_end)).find(is_candidate)?;
    let inside = source.slice(Span::new(start, closer.start));
    // Pairing with a quote in a comment would turn the rest of that comment into code.
    let may_be_in_comment = inside.contains("//") || inside.contains("/*");
    // A quote just before a word opens a quotation within the string, or is an apostrophe.
    let starts_word =
        source.slice(Span::new(closer.end, line_end)).starts_with(char::is_alphanumeric);
    (!may_be_in_comment && !starts_word).then_some(closer)
}

fn characters(source: &Source, span: Span) -> impl Iterator<Item = (Span, char)> {
    source.slice(span).char_indices().map(move |(index, character)| {
        let start = span.start + index as u32;
        (Span::new(start, start + character.len_utf8() as u32), character)
    })
}
