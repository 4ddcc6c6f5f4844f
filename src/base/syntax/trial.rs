//! Trial parses, which ask the generated parser what it would make of some tokens.

use std::cell::Cell;

use lalrpop_util::ParseError;

use super::builder::{Builder, Goal, TooDeep};
use super::context::Context;
use super::grammar::{Grammar, run_parser};
use super::token::Lexeme;
use crate::base::names::Names;
use crate::base::source::Source;

/// How many tokens all trials together may parse, beyond the number in the source. The limit keeps
/// recovery's time linear in the size of the source.
const BUDGET: usize = if cfg!(debug_assertions) { 1_000_000 } else { 4_000_000 };
/// What starting a parser costs, in tokens.
const OVERHEAD: usize = 4;

pub(super) enum Trial {
    /// The tokens make a whole program.
    Accepted,
    /// The parser accepted this many tokens, and then refused the next or reached the end too soon.
    Stopped(usize),
    TooDeep(TooDeep),
}

pub(super) struct Trials<'a, G> {
    pub grammar: &'a G,
    source: &'a Source,
    pub goal: Goal,
    budget: Cell<usize>,
}

impl<'a, G: Grammar> Trials<'a, G> {
    pub fn new(grammar: &'a G, source: &'a Source, goal: Goal, token_count: usize) -> Self {
        Self { grammar, source, goal, budget: Cell::new(BUDGET + token_count) }
    }

    /// Parses `tokens` after `prefix`, which the parser is known to accept.
    pub fn parse(
        &self,
        prefix: &[Lexeme<G::Token>],
        tokens: impl Iterator<Item = Lexeme<G::Token>>,
    ) -> Trial {
        let mut names = Names::default();
        let mut builder = Builder::new(self.source, self.goal, &mut names);
        let mut taken = 0;
        let all = prefix.iter().copied().chain(tokens).inspect(|_| taken += 1);
        let result = run_parser(self.grammar, &mut builder, all);
        self.spend(taken + OVERHEAD);
        match result {
            Ok(_) => Trial::Accepted,
            Err(ParseError::User { error }) => Trial::TooDeep(error),
            Err(ParseError::UnrecognizedEof { .. }) => {
                Trial::Stopped(taken.saturating_sub(prefix.len()))
            }
            // The last token taken is the one refused.
            Err(_) => Trial::Stopped(taken.saturating_sub(prefix.len() + 1)),
        }
    }

    /// Parses `tokens` as if they were inserted after the tokens accepted so far.
    pub fn insertion(&self, context: &Context<G::Token>, tokens: &[G::Token]) -> Trial {
        let inserted = tokens.iter().map(|&token| Lexeme::inserted(token, context.end()));
        self.parse(&context.summary, inserted)
    }

    /// Whether all of `tokens` could come next.
    pub fn accepts(&self, context: &Context<G::Token>, tokens: &[G::Token]) -> bool {
        !matches!(self.insertion(context, tokens), Trial::Stopped(count) if count < tokens.len())
    }

    pub fn spend(&self, tokens: usize) {
        self.budget.set(self.budget.get().saturating_sub(tokens));
    }

    pub fn is_out_of_budget(&self) -> bool {
        self.budget.get() == 0
    }
}
