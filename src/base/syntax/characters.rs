//! The wording for text that is no token.

use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix};
use crate::base::source::{Source, Span};
use crate::base::text::{is_hidden, quoted};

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
        '\u{FB00}' => ("ligature", "ff"),
        '\u{FB01}' => ("ligature", "fi"),
        '\u{FB02}' => ("ligature", "fl"),
        _ => return None,
    })
}

pub fn describe_invalid_text(source: &Source, span: Span) -> Diagnostic {
    let text = source.slice(span);
    let first = text.chars().next().unwrap_or_default();
    let opening = |length: usize| Span::new(span.start, span.start + length as u32);
    if text.starts_with("/*") {
        return Diagnostic::error(codes::UNCLOSED_COMMENT, "this comment is never closed")
            .label(opening(2), "it starts here")
            .help("end it with `*/`");
    }
    if first == '"' || first == '\'' {
        return Diagnostic::error(codes::UNCLOSED_STRING, "this quote is never closed")
            .label(opening(1), "it opens here")
            .help(format!("add the closing `{first}` on the same line"))
            .maybe_fix(closing_pasted_quote(source, span, first));
    }
    let code_point = format!("U+{:04X}", u32::from(first));
    let visible = !first.is_whitespace() && !is_hidden(first);
    let shown = match (visible, first.is_ascii()) {
        (true, true) => quoted(&first.to_string()),
        (true, false) => format!("`{first}` ({code_point})"),
        (false, _) => format!("({code_point})"),
    };
    let Some((name, replacement)) = pasted_replacement(first) else {
        let error =
            Diagnostic::error(codes::UNEXPECTED_CHARACTER, format!("unexpected character {shown}"));
        let in_a_name = first.is_alphabetic() || first == '_';
        // A symbol may be another language's operator, and dropping it would change the meaning.
        return error.at(span).help(if in_a_name {
            "a name starts with a plain letter, A to Z, and has no accents"
        } else if visible {
            "it means nothing in this language; write what you meant by it in another way"
        } else {
            "remove it"
        });
    };
    let help = match replacement {
        "" => "delete it".to_owned(),
        " " => "type an ordinary space instead".to_owned(),
        _ => format!("type `{replacement}` instead"),
    };
    let error =
        Diagnostic::error(codes::PASTED_CHARACTER, format!("{name} {shown} in the program"))
            .label(span, "slides and word processors put these in");
    let edits = pasted_edits(source, span);
    if edits.iter().any(|edit| would_close_in_comment(source, edit)) {
        return error.help(help);
    }
    error.fixed_by(Fix::safe(help, edits))
}

/// A new quote that pairs with one in a comment would turn the rest of that comment into code.
fn would_close_in_comment(source: &Source, edit: &Edit) -> bool {
    let quote = match &*edit.text {
        "\"" => '"',
        "'" => '\'',
        _ => return false,
    };
    let closes = |it: char| {
        it == quote || pasted_replacement(it).is_some_and(|(_, plain)| plain == edit.text)
    };
    let line_end = source.line_span(source.line_of(edit.span.end)).end;
    let rest = source.slice(Span::new(edit.span.end, line_end));
    rest.split_once(closes)
        .is_some_and(|(inside, _)| inside.contains("//") || inside.contains("/*"))
}

/// For a string that opens with a plain quote and closes with a curly one.
fn closing_pasted_quote(source: &Source, span: Span, quote: char) -> Option<Fix> {
    let edit = plain_for_each(source, span).find(|edit| edit.text.starts_with(quote))?;
    Some(Fix::safe(format!("type `{quote}` for the curly quote"), vec![edit]))
}

/// Puts the plain text for each pasted character in the span.
fn pasted_edits(source: &Source, span: Span) -> Vec<Edit> {
    let mut edits: Vec<_> = plain_for_each(source, span).collect();
    // The closing quote must change with the opening one, or it would be part of the string.
    if let Some(opening) = edits.last().filter(|it| matches!(&*it.text, "\"" | "'")).cloned()
        && edits.len() == 1
    {
        let rest = Span::new(span.end, source.line_span(source.line_of(span.end)).end);
        edits.extend(plain_for_each(source, rest).find(|edit| edit.text == opening.text));
    }
    edits
}

fn plain_for_each(source: &Source, span: Span) -> impl Iterator<Item = Edit> {
    source.slice(span).char_indices().filter_map(move |(index, character)| {
        let start = span.start + index as u32;
        let place = Span::new(start, start + character.len_utf8() as u32);
        Some(Edit::replace(place, pasted_replacement(character)?.1))
    })
}
