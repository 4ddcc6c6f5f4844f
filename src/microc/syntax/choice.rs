//! Chooses the edition and the extensions that a source is read with.

use crate::base::options::OptionComments;
use crate::base::source::{Source, Span};
use crate::base::syntax::{self, Lexeme, Role, Token as _};
use crate::microc::features::{Dialect, Edition, Extensions, Features};
use crate::microc::lexer::Token;

/// The keywords that start a function in other languages.
pub const FUNCTION_KEYWORDS: [&str; 5] = ["def", "function", "func", "fun", "fn"];

/// The language options that the user has given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Request {
    /// If None, the first function header decides.
    pub edition: Option<Edition>,
    pub extensions: Extensions,
    /// Whether `/* microc: ... */` comments are read. If not, no advice may suggest writing one.
    pub comments: OptionComments,
}

/// An edition with its extensions, and why that edition was chosen.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub features: Features,
    /// The header that chose the dialect. None if the user chose it, or there is no function.
    pub header: Option<Span>,
    pub request: Request,
}

impl From<Features> for Request {
    fn from(Features { edition, extensions }: Features) -> Self {
        Self { edition: Some(edition), extensions, ..Self::default() }
    }
}

impl From<Features> for Choice {
    fn from(features: Features) -> Self {
        Self { features, header: None, request: features.into() }
    }
}

impl Choice {
    pub fn dialect(self) -> Dialect {
        self.features.dialect()
    }
}

/// The first whole function header picks the dialect: a type before its name means typed.
pub fn choose(source: &Source, request: Request) -> Choice {
    let extensions = request.extensions;
    if let Some(edition) = request.edition {
        return Choice { features: Features { edition, extensions }, header: None, request };
    }
    let found = |dialect: Dialect, header| Choice {
        features: Features { edition: dialect.into(), extensions },
        header,
        request,
    };
    let mut fallback =
        if extensions == Extensions::NONE { Dialect::Classic } else { Dialect::Typed };
    // The latest run of consecutive words. In a header, they are the type and the name.
    let mut words: Vec<Lexeme<Token>> = Vec::new();
    let mut open_blocks = 0;
    let mut rest = syntax::scan::<Token>(source).filter(|it| it.token.role() != Role::Comment);
    while let Some(lexeme) = rest.next() {
        if source.slice(lexeme.span).starts_with(|it: char| it.is_ascii_alphabetic())
            && !matches!(
                lexeme.token,
                Token::If | Token::Else | Token::For | Token::While | Token::Return
            )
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

/// Whether the words suggest the typed dialect. This decides for a file with no whole header.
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

/// Drops the leading words that are not part of a header: each `int x` without its `;`, and `def`.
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
