//! The part of a long source in which to look for a slip (typing mistake).
//!
//! Every trial parses its whole text, and an editor wants an answer at each keystroke. So in a long
//! source, trials read only the top-level declarations around the error.

use crate::base::source::{Source, Span};
use crate::base::syntax::token::{Lexeme, Role, Token};

/// A source with fewer bytes than this is searched whole.
const LONG_SOURCE: usize = 4000;
/// The window has at least this many tokens on each side of the error.
const MARGIN: usize = 30;

/// The declarations around the error. A count of brackets is wrong once it has passed the slip, so
/// the window's start is found by counting from the front, and its end from the back.
pub fn around<T: Token>(source: &Source, lexemes: &[Lexeme<T>], error_offset: u32) -> Span {
    let mut window = source.span();
    if source.text().len() < LONG_SOURCE {
        return window;
    }
    let change = |index: usize| {
        let role = lexemes[index].token.role();
        role.bracket_change() + role.block_change()
    };
    let at_error = lexemes.partition_point(|lexeme| lexeme.span.start < error_offset);
    let mut depth = 0;
    for index in 1..at_error.saturating_sub(MARGIN) {
        depth += change(index - 1);
        if depth == 0 && starts_declaration(source, lexemes[index - 1], lexemes[index]) {
            window.start = lexemes[index].span.start;
        }
    }
    depth = 0;
    for index in (at_error + MARGIN..lexemes.len()).rev() {
        depth += change(index);
        if depth == 0 && starts_declaration(source, lexemes[index - 1], lexemes[index]) {
            window.end = lexemes[index].span.start;
        }
    }
    window
}

fn starts_declaration<T: Token>(source: &Source, previous: Lexeme<T>, lexeme: Lexeme<T>) -> bool {
    let is_in_margin =
        source.slice(Span::new(previous.span.end, lexeme.span.start)).ends_with('\n');
    is_in_margin
        && match (previous.token.role(), lexeme.token.role()) {
            (_, Role::DeclarationStart) => true,
            (_, Role::Continuation) => false,
            (previous, _) => matches!(previous, Role::Terminator | Role::CloseBlock),
        }
}
