//! Quoted literals: where they end, and what their escapes mean.

use std::iter::Peekable;
use std::str::CharIndices;

use logos::{Lexer, Logos};

use super::builder::Builder;
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::text::quoted;

#[derive(Clone, Copy, PartialEq)]
pub enum Escapes {
    /// `\n`, `\t`, `\"` and `\\`.
    Basic,
    C,
}

/// The lexer's callback after an opening quote. An unclosed literal is invalid text that runs to the
/// end of the line.
pub fn closing_quote<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> bool {
    let (quote, rest) = (lexer.slice().as_bytes()[0], lexer.remainder().as_bytes());
    let mut is_escaped = false;
    let end = rest.iter().position(|&byte| {
        let ends = byte == b'\n' || (byte == quote && !is_escaped);
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    });
    let is_closed = end.is_some_and(|end| rest[end] == quote);
    lexer.bump(end.unwrap_or(rest.len()) + usize::from(is_closed));
    is_closed
}

impl Builder<'_> {
    /// The value of a string literal. An unknown escape is reported, and becomes `?`.
    pub fn string(&mut self, span: Span, escapes: Escapes) -> String {
        let text = self.text(span);
        let inner = text.get(1..text.len().saturating_sub(1)).unwrap_or_default();
        let mut characters = inner.char_indices().peekable();
        let mut string = String::new();
        while let Some((start, character)) = characters.next() {
            let meant =
                if character == '\\' { escape(&mut characters, escapes) } else { Some(character) };
            string.push(meant.unwrap_or_else(|| {
                let end = characters.peek().map_or(inner.len(), |&(end, _)| end);
                let place = Span::new(span.start + 1 + start as u32, span.start + 1 + end as u32);
                self.diagnostics.push(unknown_escape(&inner[start..end], place, escapes));
                '?'
            }));
        }
        string
    }
}

/// Reads the escape after a backslash, and gives its character. None for an unknown escape.
fn escape(rest: &mut Peekable<CharIndices>, escapes: Escapes) -> Option<char> {
    if escapes == Escapes::C && rest.peek()?.1.is_digit(8) {
        return character_code(rest, 8, 3);
    }
    Some(match rest.next()?.1 {
        'n' => '\n',
        't' => '\t',
        same @ ('"' | '\\') => same,
        _ if escapes == Escapes::Basic => return None,
        same @ ('\'' | '?') => same,
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'r' => '\r',
        'v' => '\x0B',
        'x' => character_code(rest, 16, 2)?,
        _ => return None,
    })
}

fn character_code(rest: &mut Peekable<CharIndices>, radix: u32, length: usize) -> Option<char> {
    let digit = || rest.next_if(|(_, it)| it.is_digit(radix))?.1.to_digit(radix);
    let code = std::iter::from_fn(digit).take(length).reduce(|code, digit| code * radix + digit)?;
    u8::try_from(code).ok().map(char::from)
}

fn unknown_escape(text: &str, span: Span, escapes: Escapes) -> Diagnostic {
    let known = match escapes {
        Escapes::Basic => r#"the escapes are `\n`, `\t`, `\"` and `\\`"#,
        Escapes::C => r#"the escapes are C's, such as `\n`, `\"`, `\101` and `\x41`"#,
    };
    Diagnostic::error(codes::INVALID_ESCAPE, format!("unknown escape {}", quoted(text)))
        .at(span)
        .note(known)
        .help(r"write `\\` for a backslash")
}
