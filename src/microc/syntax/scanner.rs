//! The lexer's tokens, as one edition and its extensions see them.

use logos::Logos;

use super::choice::Choice;
use super::value::Type;
use crate::base::source::{Source, Span};
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::microc::features::{Edition, Extension, Feature};
use crate::microc::lexer::Token;

impl Choice {
    /// Every token, comments included.
    pub fn scan(self, source: &Source) -> Scanner<'_> {
        Scanner { choice: self, source, lacking: self.lacking_tokens(), offset: 0, previous: None }
    }

    /// As `scan`, but a token of an extension that is off is invalid text, as in the course's scanner.
    pub fn scan_strictly(self, source: &Source) -> impl Iterator<Item = Lexeme<Token>> {
        let lacking = self.lacking_tokens();
        self.scan(source).map(move |lexeme| {
            let is_valid = lexeme.token != Token::Directive && !lacking.contains(&lexeme.token);
            if is_valid { lexeme } else { Lexeme { token: Token::Foreign, ..lexeme } }
        })
    }

    fn lacking_tokens(self) -> Vec<Token> {
        let off = Extension::all().filter(|&it| !self.features.has(it));
        let mut tokens: Vec<_> =
            off.flat_map(|it| Token::lexer(it.row().tokens).flatten()).collect();
        for (token, feature) in [
            (Token::Bool, Feature::Type(Type::Bool)),
            (Token::True, Feature::Type(Type::Bool)),
            (Token::False, Feature::Type(Type::Bool)),
            (Token::Float, Feature::FLOAT),
            (Token::Void, Feature::Type(Type::Void)),
            (Token::For, Feature::For),
        ] {
            tokens.extend((!self.features.has(feature)).then_some(token));
        }
        tokens
    }
}

#[derive(Clone)]
pub struct Scanner<'a> {
    choice: Choice,
    source: &'a Source,
    /// The tokens that the edition and its extensions lack. Such a keyword is scanned as a name.
    lacking: Vec<Token>,
    offset: usize,
    /// The last token that is not a comment.
    previous: Option<Token>,
}

impl Iterator for Scanner<'_> {
    type Item = Lexeme<Token>;

    fn next(&mut self) -> Option<Lexeme<Token>> {
        let mut lexer = Token::lexer(&self.source.text()[self.offset..]);
        let token = lexer.next()?.unwrap_or(Token::Foreign);
        let (text, start) = (lexer.slice(), self.offset + lexer.span().start);
        let follows_operand = self
            .previous
            .is_some_and(|it| matches!(it.role(), Role::Name | Role::Literal | Role::Close));
        let lacks = |token| self.lacking.contains(&token);
        let (token, length) = match token {
            // Without `line-comments`, `a//*c*/b` is a division with a comment in it.
            Token::LineComment
                if text.starts_with("//*")
                    && follows_operand
                    && lacks(Token::LineComment)
                    && self.source.text()[start + 3..].contains("*/") =>
            {
                (Token::Divide, 1)
            }
            Token::Decrement if lacks(Token::Increment) => (Token::Minus, 1),
            // SysY's grammar has a prefix `+` and no `++`, so `++x` is two signs.
            Token::Increment
                if self.choice.features.edition == Edition::SysY
                    && lacks(Token::Increment)
                    && !lexer.remainder().trim_start().starts_with([';', ',', ')', ']']) =>
            {
                (Token::Plus, 1)
            }
            Token::Comment => (token, text.len() + rest_of_nested_comment(text, lexer.remainder())),
            Token::Id => (token, text.len()),
            _ if text.starts_with(char::is_alphabetic) && lacks(token) => (Token::Id, text.len()),
            _ => (token, text.len()),
        };
        if token.role() != Role::Comment {
            self.previous = Some(token);
        }
        self.offset = start + length;
        let base = self.source.span().start;
        Some(Lexeme { token, span: Span::new(base + start as u32, base + self.offset as u32) })
    }
}

/// Comments do not nest, so `/* a /* b */ c */` leaves ` c */` behind, which is never valid. Gives
/// the length of that remainder. Adding it to the comment gives one error instead of several.
fn rest_of_nested_comment(comment: &str, after: &str) -> usize {
    if !comment[2..].contains("/*") {
        return 0;
    }
    let before_next_comment = &after[..after.find("/*").unwrap_or(after.len())];
    let Some(end) = before_next_comment.find("*/") else { return 0 };
    let last_line = after[..end].rsplit('\n').next().unwrap_or_default();
    let is_in_other_token = last_line.contains("//") || last_line.matches('"').count() % 2 == 1;
    if is_in_other_token || after[end..].starts_with("*//*") { 0 } else { end + 2 }
}
