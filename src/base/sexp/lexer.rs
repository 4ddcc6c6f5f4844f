//! The tokens of s-expressions.

use logos::Logos;

use crate::base::source::Span;
use crate::base::syntax::{self, Role, closing_quote, pasted_replacement};
use crate::base::text::is_hidden;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r";[^\n]*", allow_greedy = true)]
    #[token("{", nested_comment)] Comment,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[regex("[-~]?[0-9]+", priority = 9)] Int,
    #[regex(r#"[^ \t\r\n();"{}]+"#, |lexer| !lexer.slice().contains(is_invalid))] Symbol,
    #[token("\"", closing_quote)] String,
    Invalid,
}

/// The lexer's callback after `{`. An unclosed comment is invalid text that runs to the end.
fn nested_comment(lexer: &mut logos::Lexer<Token>) -> bool {
    let mut depth = 1;
    let end = lexer.remainder().bytes().position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    });
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 1));
    end.is_some()
}

/// Parses an integer. `~3` means `-3`, as in Standard ML, in which the course is taught.
pub fn integer(text: &str) -> Option<i64> {
    text.replacen('~', "-", 1).parse().ok()
}

fn is_invalid(character: char) -> bool {
    is_hidden(character) || pasted_replacement(character).is_some()
}

/// The span of the first invalid character in a symbol, or all of `span` for an unclosed string.
pub fn first_invalid_character(text: &str, span: Span) -> Span {
    match text.char_indices().find(|&(_, it)| is_invalid(it)).filter(|_| !text.starts_with('"')) {
        Some((offset, character)) => {
            let start = span.start + offset as u32;
            Span::new(start, start + character.len_utf8() as u32)
        }
        None => span,
    }
}

impl syntax::Token for Token {
    const INVALID: Self = Token::Invalid;
    const VOCABULARY: &str = ") ( 0 x";

    fn role(self) -> Role {
        match self {
            Token::Comment => Role::Comment,
            Token::LParen => Role::Open,
            Token::RParen => Role::Close,
            Token::Int | Token::String => Role::Literal,
            Token::Symbol => Role::Name,
            Token::Invalid => Role::Other,
        }
    }
}
