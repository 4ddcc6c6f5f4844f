//! A source as tokens: those that the grammar gets, and those that lie between them.

use super::choice::Choice;
use super::context;
use crate::base::source::{Source, Span};
use crate::base::syntax::Lexeme;
use crate::microc::features::Extension;
use crate::microc::lexer::{Token, is_unclosed_quote};

pub struct Text<'a> {
    pub source: &'a Source,
    pub choice: Choice,
    /// What the grammar gets.
    pub code: Vec<Lexeme<Token>>,
    pub comments: Vec<Span>,
    pub directives: Vec<Span>,
    /// Whether it has an `#include`, or gives `printf` a string. Nobody who means to write MicroC
    /// does either, so what is valid in both languages then has C's meaning.
    pub is_c: bool,
    /// Whether this is a file of bare statements, with no `main`.
    pub is_script: bool,
}

impl<'a> Text<'a> {
    pub fn new(source: &'a Source, choice: Choice) -> Self {
        let mut text = Self::scanned(source, choice, choice.features.has(Extension::LineComments));
        if text.is_c && source.text().contains("//*") {
            text = Self::scanned(source, choice, true);
        }
        text.code = context::reread(source, choice, text.is_c, &text.code);
        text
    }

    /// In C, `//*` starts a line comment. In MicroC it may be a division, and then a comment.
    fn scanned(source: &'a Source, choice: Choice, has_line_comments: bool) -> Self {
        let (mut code, mut comments, mut directives) = (Vec::new(), Vec::new(), Vec::new());
        for lexeme in choice.scan_with(source, has_line_comments) {
            match lexeme.token {
                Token::Comment | Token::LineComment => comments.push(lexeme.span),
                Token::Directive => directives.push(lexeme.span),
                _ => code.push(lexeme),
            }
        }
        let gives_printf_a_string = |call: &[Lexeme<Token>]| {
            call[2].token == Token::SLit && source.slice(call[0].span) == "printf"
        };
        let is_c = directives.iter().any(|&it| directive_name(source.slice(it)) == "include")
            || code.windows(3).any(gives_printf_a_string);
        Self { source, choice, code, comments, directives, is_c, is_script: false }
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

    pub fn count_word(&self, word: &str) -> usize {
        self.code.iter().filter(|it| self.of(it.span) == word).count()
    }
}

/// The `include` of `#include <stdio.h>`.
pub fn directive_name(line: &str) -> &str {
    let mut words = line[1..].trim_start().split(|it: char| !it.is_ascii_alphabetic());
    words.next().unwrap_or_default()
}
