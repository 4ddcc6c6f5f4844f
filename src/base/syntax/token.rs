//! What the shared parsing code needs to know about a language's tokens.

use std::fmt::Debug;

use logos::{Lexer, Logos};

use crate::base::source::{Source, Span};

/// A kind of token. It carries no text: that is read from the source through its span.
pub trait Token:
    for<'s> Logos<'s, Source = str, Extras = ()> + Copy + Eq + Debug + 'static
{
    /// Stands for text that is no token, so that the parser meets it like any other mistake.
    const FLAW: Self;
    /// One spelling of each token, separated by spaces. Repairs are tried in this order.
    const VOCABULARY: &'static str;

    fn role(self) -> Role;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Name,
    Literal,
    TypeName,
    /// Stands between two operands.
    Operator,
    /// `(` and the like.
    Open,
    Close,
    /// Starts a list of statements.
    OpenBlock,
    /// Ends one list of statements and starts the next.
    NextBlock,
    CloseBlock,
    /// Ends a statement.
    Terminator,
    /// Continues a statement that could have ended, as `else` does.
    Continuation,
    /// Starts a declaration, and so ends the one before.
    Heading,
    Comment,
    Other,
}

impl Role {
    /// What the token does to the number of open brackets.
    pub(super) fn bracket_weight(self) -> isize {
        isize::from(self == Role::Open) - isize::from(self == Role::Close)
    }

    pub(super) fn block_weight(self) -> isize {
        isize::from(self == Role::OpenBlock) - isize::from(self == Role::CloseBlock)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme<T> {
    pub token: T,
    /// Empty for a token that is not in the source.
    pub span: Span,
}

impl<T> Lexeme<T> {
    pub fn imagined(token: T, offset: u32) -> Self {
        Self { token, span: Span::new(offset, offset) }
    }

    pub fn triple(self) -> (u32, T, u32) {
        (self.span.start, self.token, self.span.end)
    }
}

/// Every token of the source, comments and flaws included.
pub fn scan<T: Token>(source: &Source) -> impl Iterator<Item = Lexeme<T>> + Clone {
    let base = source.span().start;
    let mut lexer = T::lexer(source.text());
    std::iter::from_fn(move || {
        let token = lexer.next()?.unwrap_or(T::FLAW);
        let range = lexer.span();
        Some(Lexeme { token, span: Span::new(base + range.start as u32, base + range.end as u32) })
    })
}

/// A token as `microc tokens` shows it.
pub struct ListedToken {
    pub kind: String,
    pub span: Span,
    pub is_flaw: bool,
}

pub type Listing<'a> = Box<dyn Iterator<Item = ListedToken> + 'a>;

pub fn list<'a, T: Token>(lexemes: impl Iterator<Item = Lexeme<T>> + 'a) -> Listing<'a> {
    Box::new(lexemes.filter(|lexeme| lexeme.token.role() != Role::Comment).map(|lexeme| {
        ListedToken {
            kind: format!("{:?}", lexeme.token).to_uppercase(),
            span: lexeme.span,
            is_flaw: lexeme.token == T::FLAW,
        }
    }))
}

/// The lexer's callback after `/*`. An unclosed comment is a flaw that runs to the end.
pub fn block_comment<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> bool {
    let end = lexer.remainder().find("*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 2));
    end.is_some()
}

pub fn keywords<'a, T: Token>() -> impl Iterator<Item = &'a str> {
    Word::<T>::all().into_iter().filter(Word::is_keyword).map(|word| -> &'a str { word.spelling })
}

#[derive(Clone, Copy)]
pub struct Word<T> {
    pub token: T,
    pub spelling: &'static str,
}

impl<T: Token> Word<T> {
    pub fn all() -> Vec<Self> {
        let word = |spelling| Some(Self { token: T::lexer(spelling).next()?.ok()?, spelling });
        T::VOCABULARY.split(' ').filter_map(word).collect()
    }

    pub fn is_keyword(&self) -> bool {
        self.token.role() != Role::Name && self.spelling.starts_with(char::is_alphabetic)
    }
}
