//! A source's tokens and comments, and edits that respect its comments and its lines.

use rustc_hash::FxHashSet;

use crate::base::fix::Edit;
use crate::base::source::{Source, Span};
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::lang::microc::syntax::edition::Edition;
use crate::lang::microc::syntax::lexer::{Token, is_unclosed_quote};

pub struct Text<'a> {
    pub source: &'a Source,
    pub edition: Edition,
    /// Without comments and preprocessor lines.
    pub lexemes: Vec<Lexeme<Token>>,
    pub comments: Vec<Span>,
    pub directives: Vec<Span>,
    pub names: FxHashSet<&'a str>,
}

impl<'a> Text<'a> {
    pub fn new(source: &'a Source, edition: Edition) -> Self {
        let (lexemes, comments, directives) = (Vec::new(), Vec::new(), Vec::new());
        let mut text =
            Self { source, edition, lexemes, comments, directives, names: FxHashSet::default() };
        for lexeme in edition.scan(source) {
            let word = source.slice(lexeme.span);
            if lexeme.token == Token::Comment || word.starts_with("//") {
                text.comments.push(lexeme.span);
            } else if word.starts_with('#') {
                text.directives.push(lexeme.span);
            } else {
                text.names.extend((lexeme.token == Token::Id).then_some(word));
                text.lexemes.push(lexeme);
            }
        }
        text
    }

    pub fn of(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    pub fn is_balanced(&self) -> bool {
        let mut open = Vec::new();
        let matches = |lexeme: &Lexeme<Token>| match lexeme.token.role() {
            role @ (Role::Open | Role::OpenBlock) => {
                open.push(role);
                true
            }
            Role::Close => open.pop() == Some(Role::Open),
            Role::CloseBlock => open.pop() == Some(Role::OpenBlock),
            _ => true,
        };
        self.lexemes.iter().all(matches) && open.is_empty()
    }

    /// Such a quote takes in the rest of its line, with any code and comments there.
    pub fn has_unclosed_quote(&self) -> bool {
        self.lexemes.iter().any(|it| is_unclosed_quote(self.of(it.span)))
    }

    /// Nobody who means to write MicroC includes a header or gives `printf` a format.
    pub fn is_surely_c(&self) -> bool {
        self.directives.iter().any(|&it| self.of(it).contains("include"))
            || self.lexemes.iter().any(|it| self.of(it.span).starts_with("\"%"))
    }

    pub fn comments_in(&self, span: Span) -> &[Span] {
        let first = self.comments.partition_point(|comment| comment.start < span.start);
        let end = self.comments.partition_point(|comment| comment.start < span.end);
        &self.comments[first..end]
    }

    /// Any comments in the span follow the new text.
    pub fn replace(&self, span: Span, new: &str) -> Edit {
        let mut text = new.to_owned();
        for &comment in self.comments_in(span) {
            let comment = self.of(comment);
            text += &format!(" {comment}{}", if comment.starts_with("//") { '\n' } else { ' ' });
        }
        Edit::replace(span, text)
    }

    /// Takes the whole line too, if nothing else is on it.
    pub fn erase(&self, span: Span) -> Edit {
        let (before, after) = (self.before_on_line(span.start), self.after_on_line(span.end));
        let is_alone = before.trim_start().is_empty() && after.trim_start().is_empty();
        if !is_alone || !self.comments_in(span).is_empty() {
            let blank = u32::from(after.starts_with(' '));
            return self.replace(Span::new(span.start, span.end + blank), "");
        }
        let end = (span.end + after.len() as u32 + 1).min(self.source.span().end);
        Edit::delete(Span::new(span.start - before.len() as u32, end))
    }

    pub fn before_on_line(&self, offset: u32) -> &'a str {
        self.of(Span::new(self.source.line_span(self.source.line_of(offset)).start, offset))
    }

    pub fn after_on_line(&self, offset: u32) -> &'a str {
        self.of(Span::new(offset, self.source.line_span(self.source.line_of(offset)).end))
    }

    /// What parts two statements at this place: a new line with its indentation, or a space.
    pub fn separator_before(&self, offset: u32) -> String {
        match self.before_on_line(offset) {
            margin if margin.trim_start().is_empty() => format!("\n{margin}"),
            _ => " ".to_owned(),
        }
    }
}
