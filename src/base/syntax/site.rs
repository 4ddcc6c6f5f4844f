//! What a language is told about a syntax mistake, and how it answers.

use super::context::Context;
use super::token::{Lexeme, Token, Word};
use super::wording;
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Source;
use crate::base::text::quoted;

/// The place where the parser stopped.
pub struct Site<'a, T> {
    pub source: &'a Source,
    /// The current statement's tokens before the stop.
    pub statement: &'a [Lexeme<T>],
    /// The last token before the stop, even if it ends an earlier statement.
    pub previous: Option<Lexeme<T>>,
    /// The last token of the statement before.
    pub before_statement: Option<Lexeme<T>>,
    /// The token that was refused, and all after it.
    pub rest: &'a [Lexeme<T>],
    pub open_blocks: usize,
    pub open_brackets: usize,
    /// Whether the source opens more blocks than it closes.
    pub lacks_closer: bool,
    pub(super) context: &'a Context<T>,
    pub(super) vocabulary: &'a [Word<T>],
    pub(super) probe: &'a dyn Probe<T>,
}

pub(super) trait Probe<T> {
    fn accepts(&self, token: T) -> bool;
}

impl<T: Token> Site<'_, T> {
    /// Whether the parser would have taken `token` here.
    pub fn expects(&self, token: T) -> bool {
        self.probe.accepts(token)
    }

    /// The refused token is another language's spelling of `meant`.
    pub fn misspelt_operator(&self, language: &str, spelling: &str, meant: T) -> Mend<T> {
        let span = self.rest[0].span;
        let message = format!("{language} has no {}", quoted(self.source.slice(span)));
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, message).at(span);
        Mend::replace(error.help(format!("write `{spelling}`")), &[meant])
    }

    pub fn unclosed_block(&self) -> Diagnostic {
        wording::unclosed_block(self)
    }
}

pub struct Mend<T> {
    /// None where the mistake is part of one already reported.
    pub diagnostic: Option<Diagnostic>,
    pub edit: Edit<T>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Edit<T> {
    /// Steps back over `rewind` tokens of the statement, then replaces the next `remove` tokens.
    Splice { rewind: usize, remove: usize, insert: Vec<T> },
    /// Gives up on the statement.
    Abandon,
}

impl<T: Copy> Mend<T> {
    /// Reports `diagnostic`, and goes on as if `tokens` stood in place of the refused one.
    pub fn replace(diagnostic: Diagnostic, tokens: &[T]) -> Self {
        let edit = Edit::Splice { rewind: 0, remove: 1, insert: tokens.to_vec() };
        Self { diagnostic: Some(diagnostic), edit }
    }
}
