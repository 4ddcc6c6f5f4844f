//! Clears pasted blanks, such as no-break spaces, out of the tokens before recovery begins.

use super::characters::describe_invalid_text;
use super::pasted::pasted_replacement;
use super::token::{Lexeme, Token};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;

/// Reports and drops look-alikes of a space, and merges adjacent invalid characters into one token.
pub(super) fn without_pasted_blanks<T: Token>(
    source: &Source,
    lexemes: impl Iterator<Item = Lexeme<T>>,
    diagnostics: &mut Diagnostics,
) -> Vec<Lexeme<T>> {
    let is_blank = |lexeme: Lexeme<T>| {
        let first = source.slice(lexeme.span).chars().next();
        first.and_then(pasted_replacement).is_some_and(|(_, meant)| meant.trim().is_empty())
    };
    let continues = |first: Lexeme<T>, next: Lexeme<T>| {
        [first.token, next.token] == [T::INVALID; 2]
            && first.span.end == next.span.start
            && is_blank(first) == is_blank(next)
    };
    let mut lexemes = lexemes.peekable();
    let mut kept = Vec::new();
    while let Some(mut lexeme) = lexemes.next() {
        while let Some(next) = lexemes.next_if(|&next| continues(lexeme, next)) {
            lexeme.span = lexeme.span.to(next.span);
        }
        if lexeme.token == T::INVALID && is_blank(lexeme) {
            diagnostics.push(describe_invalid_text(source, lexeme.span));
        } else {
            kept.push(lexeme);
        }
    }
    kept
}
