//! The context of a syntax error, which a language's `Grammar::habit` inspects to explain it.

use super::context::Context;
use super::diagnosis::Diagnosis;
use super::token::{Lexeme, Role, Terminal, Token};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::source::{Source, Span};
use crate::base::text::quoted;

const LONGEST_OPERAND: usize = 300;

pub struct ErrorSite<'a, T> {
    pub source: &'a Source,
    /// The tokens of the current statement that the parser accepted.
    pub statement: &'a [Lexeme<T>],
    /// The last token before the error, even if it ends an earlier statement.
    pub previous: Option<Lexeme<T>>,
    /// The last token of the previous statement.
    pub before_statement: Option<Lexeme<T>>,
    /// The token that was refused, and all after it.
    pub rest: &'a [Lexeme<T>],
    pub open_blocks: usize,
    pub open_brackets: usize,
    /// How many more blocks the whole source opens than it closes.
    pub unclosed_blocks: isize,
    pub(super) context: &'a Context<T>,
    pub(super) vocabulary: &'a [Terminal<T>],
    pub(super) accepts: Box<dyn Fn(T) -> bool + 'a>,
}

impl<T: Token> ErrorSite<'_, T> {
    /// Whether the parser would have taken `token` here.
    pub fn expects(&self, token: T) -> bool {
        (self.accepts)(token)
    }

    /// The empty span just after the last accepted token.
    pub(super) fn gap(&self) -> Span {
        Span::new(self.context.end(), self.context.end())
    }

    pub(super) fn terminal_with_role(&self, role: Role) -> Option<Terminal<T>> {
        self.vocabulary.iter().copied().find(|terminal| terminal.token.role() == role)
    }

    /// Reports the refused token as another language's form of `meant`, written `spelling` here.
    pub fn misspelt_operator(
        &self,
        language: &str,
        spelling: &str,
        meant: T,
        safety: Safety,
    ) -> Diagnosis<T> {
        let span = self.rest[0].span;
        let message = format!("{language} has no {}", quoted(self.source.slice(span)));
        let edit = Edit::replace_with_word(self.source, span, spelling);
        let fix = Fix::new(safety, format!("write `{spelling}`"), vec![edit]);
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, message).at(span).fixed_by(fix);
        Diagnosis::new(error).replacing_found(&[meant])
    }

    /// The tokens after the refused token, up to an unmatched closing bracket or a token outside
    /// brackets for which `is_end` holds. None if that is over `LONGEST_OPERAND` tokens away.
    pub fn ahead_until(&self, is_end: impl Fn(T) -> bool) -> Option<&[Lexeme<T>]> {
        let ahead = self.rest.get(1..)?;
        let mut depth = 0;
        let end = ahead.iter().take(LONGEST_OPERAND).position(|lexeme| {
            depth += lexeme.token.role().bracket_change();
            depth < 0 || (depth == 0 && is_end(lexeme.token))
        });
        end.or(Some(ahead.len()).filter(|&all| all <= LONGEST_OPERAND)).map(|end| &ahead[..end])
    }

    /// Whether `!` can safely become a `not` that binds more loosely. It cannot in `!a == b`.
    pub fn safety_of_loose_not(&self, is_logical: impl Fn(T) -> bool) -> Safety {
        let ends_operand = |token: T| {
            !matches!(token.role(), Role::Name | Role::Literal | Role::Open | Role::Close)
        };
        let next = self.ahead_until(ends_operand).map(|operand| self.rest.get(operand.len() + 1));
        match next {
            Some(Some(next)) if next.token.role() == Role::Operator && !is_logical(next.token) => {
                Safety::Guess
            }
            Some(_) => Safety::Safe,
            None => Safety::Guess,
        }
    }

    pub fn unclosed_block(&self) -> Diagnostic {
        let innermost = self.context.blocks.last().map_or(self.source.span(), |block| block.opener);
        let suspect = self.context.misaligned_block.filter(|block| block.start > innermost.start);
        let closer = self.terminal_with_role(Role::CloseBlock).map_or("}", |it| it.spelling);
        let message = match self.source.slice(suspect.unwrap_or(innermost)) {
            "" => "this block is never closed".to_owned(),
            opener => format!("this `{opener}` is never closed"),
        };
        let error = Diagnostic::error(codes::UNCLOSED_BLOCK, message)
            .help(format!("add `{closer}` where the block should end"));
        match suspect {
            Some(suspect) => error
                .label(suspect, format!("by the indentation, this lacks its `{closer}`"))
                .label(innermost, format!("so it takes the `{closer}` meant for this")),
            None => error.label(innermost, "opened here"),
        }
    }
}
