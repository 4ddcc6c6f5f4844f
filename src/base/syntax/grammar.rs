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

    /// The tokens that recovery may insert to finish an incomplete statement. It repeatedly inserts
    /// the first that fits, so closing tokens must be listed before opening tokens.
    const COMPLETIONS: &'static [Self::Token];

    /// Runs the generated parser.
    fn parse(&self, builder: &mut Builder, tokens: Tokens<Self::Token>) -> ParseResult<Self>;

    fn scan(&self, source: &Source, _goal: Goal) -> impl Iterator<Item = Lexeme<Self::Token>> {
        scan(source)
    }

    /// Tokens to insert before `next` when recovery has skipped the start of its statement, such as
    /// `if (0)` before a `{`. `next` opens a block or is an `else`, inside `depth` blocks.
    fn lead_in(&self, _next: Self::Token, _depth: usize) -> &'static [Self::Token] {
        &[]
    }

    /// Whether a `,` is likelier than a `;` to be missing after the token at `index`, when either
    /// would parse. Usually the `;` is likelier.
    fn prefers_comma_after(
        &self,
        _source: &Source,
        _lexemes: &[Lexeme<Self::Token>],
        _index: usize,
    ) -> bool {
        false
    }

    /// How many errors the checker finds in `source`, a trial repair. None if it does not parse.
    fn count_errors(&self, source: &Source) -> Option<usize>;

    /// Recognises syntax borrowed from another language (a habit), and gives it its own message.
    fn habit(&self, site: &ErrorSite<Self::Token>) -> Option<Diagnosis<Self::Token>>;
}

/// Runs the grammar's parser. For a REPL entry, `Token::PROMPT` is fed to it first.
pub(super) fn run_parser<G: Grammar>(
    grammar: &G,
    builder: &mut Builder,
    lexemes: impl Iterator<Item = Lexeme<G::Token>>,
) -> ParseResult<G> {
    let prompt = G::Token::PROMPT.filter(|_| builder.goal == Goal::Entry);
    let prompt = prompt.map(|token| Lexeme::inserted(token, builder.source.span().start));
    grammar.parse(builder, &mut prompt.into_iter().chain(lexemes).map(Lexeme::triple))
}
