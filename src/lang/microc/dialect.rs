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
    pub fn dialect(self) -> Dialect {
        self.edition.dialect()
    }
}

/// The first function header picks the dialect: a type before its name means typed.
pub fn choose(source: &Source, requested: Option<Edition>) -> Choice {
    if let Some(edition) = requested {
        return Choice { edition, header: None };
    }
    let mut fallback = Dialect::Classic;
    // The words since the last other token, which in a header are its type and name.
    let mut words: Vec<Lexeme<Token>> = Vec::new();
    for lexeme in syntax::scan::<Token>(source) {
        let is_word = matches!(lexeme.token.role(), Role::Name | Role::TypeName);
        let header = if lexeme.token == Token::LParen { header_of(source, &words) } else { &words };
        match (lexeme.token, header) {
            (Token::Comment, _) => {}
            (token, _) if is_word || token.is_typed_keyword() => words.push(lexeme),
            (Token::LParen, [name]) => {
                return Choice { edition: Edition::Of2014, header: Some(name.span) };
            }
            (Token::LParen, [.., typ, name]) => {
                return Choice { edition: Edition::Of2018, header: Some(typ.span.to(name.span)) };
            }
            (_, declaration) => {
                if declaration.len() > 1 && declaration[0].token.is_typed_keyword() {
                    fallback = Dialect::Typed;
                }
                words.clear();
            }
        }
    }
    Choice { edition: fallback.into(), header: None }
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
