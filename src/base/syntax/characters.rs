//! The error messages for text that the lexer cannot make into a token.

use super::pasted::{self, pasted_replacement};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Fix;
use crate::base::source::{Source, Span};
use crate::base::text::{is_hidden, quoted};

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
            .maybe_fix(pasted::closing_fix(source, span.start, first));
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
        // Do not advise removing a visible symbol: it may be another language's operator.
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
    match pasted::plain_edits(source, span) {
        Some(edits) => error.fixed_by(Fix::safe(help, edits)),
        None => error.help(help),
    }
}
