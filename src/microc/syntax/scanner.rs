//! The lexer's tokens, as one edition and its extensions see them.

use logos::Logos;

use super::choice::Choice;
use super::value::Type;
use crate::base::source::{Source, Span};
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::microc::features::{Extension, Feature};
use crate::microc::lexer::Token;

impl Choice {
    /// Every token, comments included.
    pub fn scan(self, source: &Source) -> Scanner<'_> {
        self.scan_with(source, self.features.has(Extension::LineComments))
    }

    pub fn scan_with(self, source: &Source, has_line_comments: bool) -> Scanner<'_> {
        Scanner { choice: self, source, has_line_comments, offset: 0, previous: None }
    }

    /// As `scan`, but a token of what is switched off is invalid text.
    pub fn scan_strictly(self, source: &Source) -> impl Iterator<Item = Lexeme<Token>> {
        self.scan(source).map(move |lexeme| {
            let is_valid = match lexeme.token {
                Token::LineComment => self.features.has(Extension::LineComments),
                Token::Remainder => self.features.has(Extension::Remainder),
                Token::Increment => self.features.has(Extension::Increment),
                Token::OpAssign => self.features.has(Extension::CompoundAssignment),
                Token::Question | Token::Colon => self.features.has(Extension::Conditional),
                Token::SLit => self.features.has(Extension::Strings),
                Token::LBracket | Token::RBracket => self.features.has(Extension::Arrays),
                Token::CFloat => self.features.has(Extension::CSpelling),
                Token::Directive => false,
                _ => true,
            };
            if is_valid { lexeme } else { Lexeme { token: Token::Foreign, ..lexeme } }
        })
    }

    fn is_only_a_name(self, keyword: Token) -> bool {
        let lacks = |typ| !self.features.has(Feature::Type(typ));
        match keyword {
            Token::Bool | Token::True | Token::False => lacks(Type::Bool),
            Token::Float => lacks(Type::Float),
            Token::Void => lacks(Type::Void),
            Token::For => !self.features.has(Feature::For),
            Token::Break | Token::Continue => !self.features.has(Extension::Break),
            Token::Const => !self.features.has(Extension::Constants),
            Token::Do => !self.features.has(Extension::DoWhile),
            Token::String => !self.features.has(Extension::Strings),
            _ => false,
        }
    }
}

#[derive(Clone)]
pub struct Scanner<'a> {
    choice: Choice,
    source: &'a Source,
    /// If not, `//*` after an operand is a division and then a comment.
    has_line_comments: bool,
    offset: usize,
    /// The last token that is no comment.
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
        let has = |extension| self.choice.features.has(extension);
        let (token, length) = match token {
            Token::LineComment
                if text.starts_with("//*")
                    && follows_operand
                    && !self.has_line_comments
                    && self.source.text()[start + 3..].contains("*/") =>
            {
                (Token::Divide, 1)
            }
            Token::Decrement if !self.choice.features.has(Extension::Increment) => {
                (Token::Minus, 1)
            }
            Token::Increment if has(Extension::CSpelling) && !has(Extension::Increment) => {
                (Token::Plus, 1)
            }
            Token::Hexadecimal => {
                (Token::Literal, if has(Extension::CSpelling) { text.len() } else { 1 })
            }
            Token::UnderscoredId if has(Extension::CSpelling) => (Token::Id, text.len()),
            Token::UnderscoredId => (Token::Foreign, 1),
            Token::Comment => (token, text.len() + rest_of_nested_comment(text, lexer.remainder())),
            _ if self.choice.is_only_a_name(token) => (Token::Id, text.len()),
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

/// Comments do not nest, so `/* a /* b */ c */` leaves ` c */` behind, which no program could hold.
/// Taking that into the comment lets it have one error.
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
