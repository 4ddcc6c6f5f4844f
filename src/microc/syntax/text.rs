//! A scanned source: the tokens for the grammar, and the comments and `#` lines between them.

use super::choice::Choice;
use super::context;
use crate::base::source::{Source, Span};
use crate::base::syntax::Lexeme;
use crate::microc::lexer::{Token, is_unclosed_quote};

pub struct Text<'a> {
    pub source: &'a Source,
    pub choice: Choice,
    /// The tokens that the grammar gets.
    pub code: Vec<Lexeme<Token>>,
    pub comments: Vec<Span>,
    pub directives: Vec<Span>,
    /// Whether this is a file of bare statements, with no `main`.
    pub is_script: bool,
}

impl<'a> Text<'a> {
    pub fn new(source: &'a Source, choice: Choice) -> Self {
        let (mut code, mut comments, mut directives) = (Vec::new(), Vec::new(), Vec::new());
        for lexeme in choice.scan(source) {
            match lexeme.token {
                Token::Comment | Token::LineComment => comments.push(lexeme.span),
                Token::Directive => directives.push(lexeme.span),
                _ => code.push(lexeme),
            }
        }
        let code = context::reread(source, choice, &code);
        Self { source, choice, code, comments, directives, is_script: false }
    }

    pub fn of(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// The last token that ends at or before the offset.
    pub fn token_before(&self, offset: u32) -> Option<Lexeme<Token>> {
        self.code[..self.code.partition_point(|it| it.span.end <= offset)].last().copied()
    }

    /// The first token that starts at or after the offset.
    pub fn token_after(&self, offset: u32) -> Option<Lexeme<Token>> {
        self.code.get(self.code.partition_point(|it| it.span.start < offset)).copied()
    }

    pub fn comments_in(&self, span: Span) -> &[Span] {
        let first = self.comments.partition_point(|comment| comment.start < span.start);
        let end = self.comments.partition_point(|comment| comment.start < span.end);
        &self.comments[first..end]
    }

    /// Whether every bracket and quote is closed.
    pub fn is_balanced(&self) -> bool {
        let mut open = Vec::new();
        let matches = |lexeme: &Lexeme<Token>| match lexeme.token {
            Token::LParen | Token::LBracket | Token::LBrace => {
                open.push(lexeme.token);
                true
            }
            Token::RParen => open.pop() == Some(Token::LParen),
            Token::RBracket => open.pop() == Some(Token::LBracket),
            Token::RBrace => open.pop() == Some(Token::LBrace),
            _ => !is_unclosed_quote(self.of(lexeme.span)),
        };
        self.code.iter().all(matches) && open.is_empty()
    }

    pub fn has_macros(&self) -> bool {
        self.directives.iter().any(|&line| changes_text(self.of(line)))
    }

    pub fn count_word(&self, word: &str) -> usize {
        self.code.iter().filter(|it| self.of(it.span) == word).count()
    }
}

/// The `include` of `#include <stdio.h>`.
pub fn directive_name(line: &str) -> &str {
    let mut words = line[1..].trim_start().split(|it: char| !it.is_ascii_alphabetic());
    words.next().unwrap_or_default()
}

/// Whether a `#` line could change what the rest of the text means. A `#` before any other word is
/// more likely a comment from Python.
pub fn changes_text(line: &str) -> bool {
    ["define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif"]
        .contains(&directive_name(line))
}
