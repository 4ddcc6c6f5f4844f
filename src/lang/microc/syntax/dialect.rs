//! Tells the two dialects apart.

use super::edition::Edition;
use super::lexer::Token;
use crate::base::source::{Source, Span};
use crate::base::syntax::{self, Lexeme, Role, Token as _};

/// What other languages start a function with.
pub const FUNCTION_KEYWORDS: [&str; 5] = ["def", "function", "func", "fun", "fn"];

/// The two forms of MicroC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// 2008 to 2014: `main() { ... }`, and every value is an integer.
    Classic,
    /// 2016 onward: `int main() { ... }`, with `bool`, `float` and `void`.
    Typed,
}

/// An edition, and the reason for it.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub edition: Edition,
    /// The function header that decided. None where the user did, or there is no function.
    pub header: Option<Span>,
    pub is_requested: bool,
}

impl Dialect {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Dialect::Classic => "classic",
            Dialect::Typed => "typed",
        }
    }

    pub(crate) fn integer_bits(self) -> u32 {
        match self {
            Dialect::Classic => 63,
            Dialect::Typed => 32,
        }
    }
}

impl Choice {
    pub fn requested(edition: Edition) -> Self {
        Self { edition, header: None, is_requested: true }
    }

    pub fn dialect(self) -> Dialect {
        self.edition.dialect()
    }
}

/// The first whole function header picks the dialect: a type before its name means typed.
pub fn choose(source: &Source, requested: Option<Edition>) -> Choice {
    if let Some(edition) = requested {
        return Choice::requested(edition);
    }
    let found =
        |dialect: Dialect, header| Choice { edition: dialect.into(), header, is_requested: false };
    let mut fallback = Dialect::Classic;
    // The words since the last other token, which in a header are its type and name.
    let mut words: Vec<Lexeme<Token>> = Vec::new();
    let mut open_blocks = 0;
    let mut rest = syntax::scan::<Token>(source).filter(|it| it.token != Token::Comment);
    while let Some(lexeme) = rest.next() {
        if matches!(lexeme.token.role(), Role::Name | Role::TypeName)
            || lexeme.token.is_typed_keyword()
        {
            words.push(lexeme);
            continue;
        }
        let header = header_of(source, &words);
        if lexeme.token == Token::LParen && !header.is_empty() && leads_to_body(rest.clone()) {
            match header {
                [name] if open_blocks == 0 => return found(Dialect::Classic, Some(name.span)),
                [.., typ, name] => return found(Dialect::Typed, Some(typ.span.to(name.span))),
                _ => {}
            }
        }
        if suggests_types(source, &words, lexeme.token) {
            fallback = Dialect::Typed;
        }
        open_blocks +=
            i32::from(lexeme.token == Token::LBrace) - i32::from(lexeme.token == Token::RBrace);
        words.clear();
    }
    found(fallback, None)
}

/// Whether the tokens after a `(` are a list of formals and the start of a body.
fn leads_to_body(lexemes: impl Iterator<Item = Lexeme<Token>>) -> bool {
    let is_inside = |token: &Token| {
        !matches!(
            token,
            Token::LParen | Token::RParen | Token::LBrace | Token::RBrace | Token::Semi
        )
    };
    lexemes
        .map(|lexeme| lexeme.token)
        .skip_while(is_inside)
        .take(2)
        .eq([Token::RParen, Token::LBrace])
}

/// The signs of the typed dialect in a file that has no whole header.
fn suggests_types(source: &Source, words: &[Lexeme<Token>], next: Token) -> bool {
    match words {
        [first, _, ..]
            if first.token.is_typed_keyword() || source.slice(first.span) == "double" =>
        {
            true
        }
        [first, _] if first.token == Token::Int => {
            matches!(next, Token::LParen | Token::RParen | Token::LBrace)
        }
        _ => next == Token::FLit,
    }
}

/// Leaves out what is no part of a header: each `int x` that has lost its `;`, and a `def`.
fn header_of<'a>(source: &Source, mut words: &'a [Lexeme<Token>]) -> &'a [Lexeme<Token>] {
    while let [typ, name, rest @ ..] = words
        && (typ.token, name.token) == (Token::Int, Token::Id)
        && !rest.is_empty()
    {
        words = rest;
    }
    match words {
        [first, rest @ ..]
            if !rest.is_empty() && FUNCTION_KEYWORDS.contains(&source.slice(first.span)) =>
        {
            rest
        }
        _ => words,
    }
}
