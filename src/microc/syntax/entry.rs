//! Turns a REPL entry, or a file of bare statements, into the tokens of a program, so that the
//! grammar needs no extra rule. Declarations and functions stay as they are. Each group of
//! consecutive statements becomes the body of a function with an empty name.

use super::text::Text;
use crate::base::source::Span;
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::microc::features::Dialect;
use crate::microc::lexer::Token;

pub struct Entry {
    pub lexemes: Vec<Lexeme<Token>>,
    /// The dialect of the entry's first function header.
    pub header_dialect: Option<Dialect>,
    pub stray_return: Option<Span>,
    pub has_open_block: bool,
    /// Whether the last statement is an `if`, which an `else` could continue.
    pub ends_in_if: bool,
}

impl Entry {
    pub fn new(text: &Text) -> Self {
        let (source, written) = (text.source, &text.code);
        let mut entry = Self {
            lexemes: Vec::new(),
            header_dialect: None,
            stray_return: None,
            has_open_block: false,
            ends_in_if: false,
        };
        let (mut rest, mut in_statements) = (written.as_slice(), false);
        while let Some(first) = rest.first() {
            let (item, after) = rest.split_at(entry.item_length(rest));
            let header = header_dialect(item);
            let is_declaration = header.is_some() || starts_with_type(item);
            if is_declaration == in_statements {
                let boundary: &[_] = if in_statements {
                    &[Token::RBrace]
                } else {
                    &[Token::Id, Token::LParen, Token::RParen, Token::LBrace]
                };
                entry.insert(boundary, first.span.start);
                in_statements = !in_statements;
            }
            let has = |token| item.iter().find(|it| in_statements && it.token == token);
            entry.header_dialect = entry.header_dialect.or(header);
            entry.stray_return = entry.stray_return.or(has(Token::Return).map(|it| it.span));
            entry.ends_in_if = has(Token::If).is_some();
            entry.lexemes.extend(item);
            rest = after;
        }
        if in_statements {
            let is_ended = written.last().is_some_and(|it| {
                matches!(it.token, Token::Semi | Token::LoneSemi | Token::RBrace)
            });
            if !is_ended {
                entry.insert(&[Token::Semi], source.span().end);
            }
            entry.insert(&[Token::RBrace], source.span().end);
        }
        entry
    }

    fn insert(&mut self, tokens: &[Token], offset: u32) {
        self.lexemes.extend(tokens.iter().map(|&token| Lexeme::inserted(token, offset)));
    }

    /// Counts the tokens of one statement or declaration, up to a `;` or `}` outside all brackets.
    fn item_length(&mut self, lexemes: &[Lexeme<Token>]) -> usize {
        let (mut parentheses, mut braces) = (0, 0);
        let end = (0..lexemes.len()).find(|&index| {
            let token = lexemes[index].token;
            match token {
                Token::LParen => parentheses += 1,
                Token::RParen => parentheses -= 1,
                Token::LBrace => braces += 1,
                Token::RBrace => braces -= 1,
                _ => {}
            }
            let goes_on =
                lexemes.get(index + 1).is_some_and(|it| it.token.role() == Role::Continuation);
            let ends =
                token == Token::RBrace || (token.role() == Role::Terminator && parentheses <= 0);
            braces <= 0 && ends && !goes_on
        });
        self.has_open_block = braces > 0;
        end.map_or(lexemes.len(), |end| end + 1)
    }
}

/// Two words in a row count too, so that `bool b;` in classic is explained as a declaration.
fn starts_with_type(item: &[Lexeme<Token>]) -> bool {
    let roles: Vec<_> = item.iter().take(2).map(|lexeme| lexeme.token.role()).collect();
    item[0].token == Token::Const
        || matches!(roles[..], [Role::TypeName, ..] | [Role::Name, Role::Name])
}

fn header_dialect(item: &[Lexeme<Token>]) -> Option<Dialect> {
    if starts_with_type(item) {
        return item.get(2).filter(|it| it.token == Token::LParen).map(|_| Dialect::Typed);
    }
    let header = &item[..item.iter().position(|it| it.token == Token::LBrace)?];
    is_classic_header(header).then_some(Dialect::Classic)
}

/// Whether the tokens are `name(a, b)`, which is also how a call can look.
pub fn is_classic_header(lexemes: &[Lexeme<Token>]) -> bool {
    let [name, open, formals @ .., close] = lexemes else { return false };
    [name.token, open.token, close.token] == [Token::Id, Token::LParen, Token::RParen]
        && formals.iter().all(|it| matches!(it.token, Token::Id | Token::Comma | Token::Int))
}
