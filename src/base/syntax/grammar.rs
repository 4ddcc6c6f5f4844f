//! What the shared parsing code needs of a language.

use lalrpop_util::ParseError;

use super::builder::{Builder, Goal, TooDeep};
use super::diagnosis::Diagnosis;
use super::site::ErrorSite;
use super::token::{Lexeme, Token, scan};
use crate::base::source::Source;

/// Tokens as a generated parser takes them.
pub type Tokens<'a, T> = &'a mut dyn Iterator<Item = (u32, T, u32)>;
pub type ParseResult<G> =
    Result<<G as Grammar>::Tree, ParseError<u32, <G as Grammar>::Token, TooDeep>>;

pub trait Grammar: Sized {
    type Token: Token;
    type Tree: Default;

    /// The tokens that finish a statement which breaks off. At each step the first that fits is
    /// inserted, so those that close something must come before those that open something.
    const COMPLETIONS: &'static [Self::Token];

    /// Runs the generated parser.
    fn parse(&self, builder: &mut Builder, tokens: Tokens<Self::Token>) -> ParseResult<Self>;

    fn scan(&self, source: &Source, _goal: Goal) -> impl Iterator<Item = Lexeme<Self::Token>> {
        scan(source)
    }

    /// The start of a statement that `next` can continue, for where the real start was skipped.
    /// `next` opens a block, or is an `else`. `depth` counts the blocks around it.
    fn lead_in(&self, _next: Self::Token, _depth: usize) -> &'static [Self::Token] {
        &[]
    }

    /// Where either a `,` or a `;` was dropped after the token at `index`, whether the `,` is the
    /// likelier. Usually the `;` is.
    fn prefers_comma_after(
        &self,
        _source: &Source,
        _lexemes: &[Lexeme<Self::Token>],
        _index: usize,
    ) -> bool {
        false
    }

    /// How many errors the checker finds in another text. None where that text does not parse.
    fn count_errors(&self, source: &Source) -> Option<usize>;

    /// Recognises a habit from another language, which deserves its own message.
    fn habit(&self, site: &ErrorSite<Self::Token>) -> Option<Diagnosis<Self::Token>>;
}

/// Runs the grammar's parser, with the prompt's token first if this is an entry.
pub(super) fn run_parser<G: Grammar>(
    grammar: &G,
    builder: &mut Builder,
    lexemes: impl Iterator<Item = Lexeme<G::Token>>,
) -> ParseResult<G> {
    let prompt = G::Token::PROMPT.filter(|_| builder.goal == Goal::Entry);
    let prompt = prompt.map(|token| Lexeme::inserted(token, builder.source.span().start));
    grammar.parse(builder, &mut prompt.into_iter().chain(lexemes).map(Lexeme::triple))
}
