//! What the shared parsing code needs to know about a language's tokens.

use std::fmt::Debug;

use logos::{Lexer, Logos};

use crate::base::source::{Source, Span};

/// A kind of token. It carries no text: that is read from the source through its span.
pub trait Token:
    for<'s> Logos<'s, Source = str, Extras = ()> + Copy + Eq + Debug + 'static
{
    /// The token for text that the lexer rejects, so that the parser reports it like any mistake.
    const INVALID: Self;
    /// A marker token fed to the parser before a REPL entry, to select the grammar's rules for
    /// entries. A second start symbol would do the same, but double the size of the parser.
    const PROMPT: Option<Self> = None;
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
    /// Ends one list of statements and starts the next, as `else` does in `if ... else ... end`.
    NextBlock,
    CloseBlock,
    /// Ends a statement.
    Terminator,
    /// Continues a statement that could have ended, as `else` does.
    Continuation,
    /// Starts a declaration, and so ends the previous declaration.
    DeclarationStart,
    Comment,
    Other,
}

impl Role {
    /// What the token does to the number of open brackets.
    pub(super) fn bracket_change(self) -> isize {
        isize::from(self == Role::Open) - isize::from(self == Role::Close)
    }

    pub(super) fn block_change(self) -> isize {
        isize::from(self == Role::OpenBlock) - isize::from(self == Role::CloseBlock)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme<T> {
    pub token: T,
    /// Empty for a token that recovery inserted.
    pub span: Span,
}

impl<T> Lexeme<T> {
    pub fn inserted(token: T, offset: u32) -> Self {
        Self { token, span: Span::new(offset, offset) }
    }

    /// `(start, token, end)`, the form in which a LALRPOP parser takes a token.
    pub fn triple(self) -> (u32, T, u32) {
        (self.span.start, self.token, self.span.end)
    }
}

/// Every token of the source, comments and invalid text included.
pub fn scan<T: Token>(source: &Source) -> impl Iterator<Item = Lexeme<T>> + Clone {
    let base = source.span().start;
    let mut lexer = T::lexer(source.text());
    std::iter::from_fn(move || {
        let token = lexer.next()?.unwrap_or(T::INVALID);
        let range = lexer.span();
        Some(Lexeme { token, span: Span::new(base + range.start as u32, base + range.end as u32) })
    })
}

/// A token as `microc tokens` shows it.
pub struct ListedToken {
    pub kind: String,
    pub span: Span,
    pub role: Role,
    pub is_invalid: bool,
}

pub type Listing<'a> = Box<dyn Iterator<Item = ListedToken> + 'a>;

pub fn list<'a, T: Token>(lexemes: impl Iterator<Item = Lexeme<T>> + 'a) -> Listing<'a> {
    Box::new(lexemes.filter(|lexeme| lexeme.token.role() != Role::Comment).map(|lexeme| {
        ListedToken {
            kind: format!("{:?}", lexeme.token).to_uppercase(),
            span: lexeme.span,
            role: lexeme.token.role(),
            is_invalid: lexeme.token == T::INVALID,
        }
    }))
}

/// The lexer's callback after `/*`. An unclosed comment is invalid text that runs to the end.
pub fn block_comment<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> bool {
    let end = lexer.remainder().find("*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 2));
    end.is_some()
}

pub fn keywords<'a, T: Token>() -> impl Iterator<Item = &'a str> {
    Terminal::<T>::all()
        .into_iter()
        .filter(Terminal::is_keyword)
        .map(|word| -> &'a str { word.spelling })
}

/// A token that recovery may insert or name, with one way to spell it.
#[derive(Clone, Copy)]
pub struct Terminal<T> {
    pub token: T,
    pub spelling: &'static str,
}

impl<T: Token> Terminal<T> {
    pub fn all() -> Vec<Self> {
        let mut terminals = Vec::new();
        for spelling in T::VOCABULARY.split(' ') {
            if let Some(Ok(token)) = T::lexer(spelling).next() {
                terminals.push(Self { token, spelling });
            }
        }
        terminals
    }

    pub fn is_keyword(&self) -> bool {
        self.token.role() != Role::Name && self.spelling.starts_with(char::is_alphabetic)
    }
}
