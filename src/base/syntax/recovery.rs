//! Finds every independent syntax mistake: parse up to one, report it, mend the tokens, go on.

use std::cell::Cell;

use lalrpop_util::ParseError;

use super::Grammar;
use super::builder::{Builder, TooDeep};
use super::characters::{describe_flaw, pasted_replacement};
use super::context::Context;
use super::site::{Edit, Mend, Probe, Site};
use super::token::{Lexeme, Role, Token, Word};
use crate::base::diagnostic::Diagnostics;
use crate::base::names::Names;
use crate::base::source::{Source, Span};

/// How many tokens all trials together may parse. It keeps the time linear in the source.
const TRIAL_BUDGET: usize = if cfg!(debug_assertions) { 1_000_000 } else { 4_000_000 };
/// What starting a parser costs, in tokens.
const TRIAL_OVERHEAD: usize = 4;

pub(super) enum Trial {
    Accepted,
    /// This many tokens were accepted first.
    Stopped(usize),
    TooDeep(TooDeep),
}

pub(super) struct Recovery<'a, G: Grammar> {
    grammar: &'a G,
    source: &'a Source,
    pub vocabulary: Vec<Word<G::Token>>,
    pub context: Context<G::Token>,
    /// `tokens[next..]` are still to be parsed. The slots before are room for insertions.
    tokens: Vec<Lexeme<G::Token>>,
    next: usize,
    /// How many more blocks the tokens open than close.
    pub unclosed_blocks: isize,
    /// A stop at or before this offset is an effect of the last mistake.
    quiet_until: Option<u32>,
    /// Whether the last repair did not get to the end of its statement.
    pub has_guessed: Cell<bool>,
    budget: Cell<usize>,
    pub diagnostics: Diagnostics,
}

pub(super) fn find_mistakes<G: Grammar>(
    grammar: &G,
    source: &Source,
    lexemes: impl Iterator<Item = Lexeme<G::Token>>,
) -> Diagnostics {
    let mut diagnostics = Diagnostics::default();
    let tokens = without_noise(grammar, source, lexemes, &mut diagnostics);

    let mut recovery = Recovery {
        grammar,
        source,
        vocabulary: Word::all(),
        context: Context::new(),
        unclosed_blocks: block_weight(&tokens),
        budget: (TRIAL_BUDGET + tokens.len()).into(),
        tokens,
        next: 0,
        quiet_until: None,
        has_guessed: false.into(),
        diagnostics,
    };
    recovery.mend_all();

    // The grammar's actions report mistakes of their own, in the tokens as mended.
    let mut names = Names::default();
    let mut builder = Builder::new(source, &mut names, recovery.diagnostics);
    let mut mended = recovery.context.accepted.iter().map(|lexeme| lexeme.triple());
    drop(grammar.parse(&mut builder, &mut mended));
    builder.diagnostics
}

fn block_weight<T: Token>(lexemes: &[Lexeme<T>]) -> isize {
    lexemes.iter().map(|lexeme| lexeme.token.role().block_weight()).sum()
}

/// Joins neighbouring flaws, and reports and drops what the parser need not see.
fn without_noise<G: Grammar>(
    grammar: &G,
    source: &Source,
    lexemes: impl Iterator<Item = Lexeme<G::Token>>,
    diagnostics: &mut Diagnostics,
) -> Vec<Lexeme<G::Token>> {
    let is_blank = |lexeme: Lexeme<G::Token>| {
        let first = source.slice(lexeme.span).chars().next();
        first.and_then(pasted_replacement).is_some_and(|(_, meant)| meant.trim().is_empty())
    };
    let mut lexemes = lexemes.peekable();
    let mut kept = Vec::new();
    while let Some(mut lexeme) = lexemes.next() {
        let is_flaw = lexeme.token == G::Token::FLAW;
        while let Some(next) = lexemes.next_if(|next| {
            let touches = next.token == lexeme.token && next.span.start == lexeme.span.end;
            is_flaw && touches && is_blank(*next) == is_blank(lexeme)
        }) {
            lexeme.span = lexeme.span.to(next.span);
        }
        if is_flaw && is_blank(lexeme) {
            diagnostics.push(describe_flaw(source, lexeme.span));
        } else if let Some(noise) = grammar.noise(source, lexeme) {
            diagnostics.push(noise);
        } else {
            kept.push(lexeme);
        }
    }
    kept
}

impl<G: Grammar> Probe<G::Token> for Recovery<'_, G> {
    fn accepts(&self, token: G::Token) -> bool {
        let probe = Lexeme::imagined(token, self.end_of_previous().start);
        !matches!(self.trial(self.context.summary.len(), [probe].into_iter()), Trial::Stopped(0))
    }
}

impl<G: Grammar> Recovery<'_, G> {
    pub fn rest(&self) -> &[Lexeme<G::Token>] {
        &self.tokens[self.next..]
    }

    pub fn site(&self) -> Site<'_, G::Token> {
        Site {
            source: self.source,
            statement: self.context.statement(),
            previous: self.context.previous(),
            before_statement: (self.context.accepted.iter().copied())
                .nth_back(self.context.statement().len()),
            rest: self.rest(),
            open_blocks: self.context.blocks.len(),
            open_brackets: self.context.brackets.len(),
            lacks_closer: self.unclosed_blocks > 0,
            context: &self.context,
            vocabulary: &self.vocabulary,
            probe: self,
        }
    }

    /// Parses `tokens` in place of all but the first `kept` tokens of the context's summary.
    pub fn trial(&self, kept: usize, tokens: impl Iterator<Item = Lexeme<G::Token>>) -> Trial {
        let mut names = Names::default();
        let mut builder = Builder::new(self.source, &mut names, Diagnostics::default());
        let mut taken = 0;
        let all = self.context.summary[..kept].iter().copied().chain(tokens);
        let mut triples = all.map(Lexeme::triple).inspect(|_| taken += 1);
        let parsed = self.grammar.parse(&mut builder, &mut triples);
        self.budget.set(self.budget.get().saturating_sub(taken + TRIAL_OVERHEAD));
        match parsed {
            Ok(_) => Trial::Accepted,
            Err(ParseError::User { error }) => Trial::TooDeep(error),
            Err(ParseError::UnrecognizedEof { .. }) => Trial::Stopped(taken.saturating_sub(kept)),
            Err(_) => Trial::Stopped(taken.saturating_sub(kept + 1)),
        }
    }

    pub fn is_out_of_budget(&self) -> bool {
        self.budget.get() == 0
    }

    fn mend_all(&mut self) {
        loop {
            match self.trial(self.context.summary.len(), self.rest().iter().copied()) {
                Trial::Accepted => return self.accept(self.rest().len()),
                Trial::Stopped(count) => self.accept(count),
                Trial::TooDeep(error) => return self.diagnostics = error.into(),
            }
            let found = self.rest().first().copied();
            if let Some(flaw) = found.filter(|it| self.source.slice(it.span).starts_with("/*")) {
                return self.diagnostics.push(describe_flaw(self.source, flaw.span));
            }
            if found.is_none() && self.context.statement().is_empty() {
                if !self.context.blocks.is_empty() {
                    self.diagnostics.push(self.site().unclosed_block());
                }
                return;
            }
            let offset = found.map_or(self.source.span().end, |found| found.span.start);
            let is_follow_on = self.quiet_until.is_some_and(|quiet| offset <= quiet);
            let is_after_guess = self.has_guessed.take();
            let mend = match found {
                Some(found) if found.span.is_empty() && is_follow_on => {
                    Mend { diagnostic: None, edit: Edit::Abandon }
                }
                Some(_) => {
                    self.grammar.habit(&self.site()).unwrap_or_else(|| self.repair(is_after_guess))
                }
                None => self.repair(is_after_guess),
            };
            if let Some(diagnostic) = mend.diagnostic.filter(|_| !is_follow_on) {
                self.diagnostics.push(diagnostic);
            }
            if self.is_out_of_budget() {
                return self.diagnostics.cut_short();
            }
            match mend.edit {
                Edit::Splice { rewind, remove, insert } => self.splice(rewind, remove, &insert),
                Edit::Abandon => self.abandon_statement(),
            }
        }
    }

    fn accept(&mut self, count: usize) {
        for index in self.next..self.next + count {
            self.context.push(self.source, self.tokens[index]);
        }
        self.next += count;
    }

    fn splice(&mut self, rewind: usize, remove: usize, insert: &[G::Token]) {
        let first_unseen = self.rest().get(remove.saturating_sub(rewind));
        self.quiet_until = Some(first_unseen.map_or(self.source.span().end, |it| it.span.start));
        let rewound = self.context.take_back(rewind);
        self.put_back(&rewound);
        let end = self.tokens.len().min(self.next + remove);
        self.unclosed_blocks -= block_weight(&self.tokens[self.next..end]);
        self.next = end;
        self.insert(insert);
    }

    fn insert(&mut self, tokens: &[G::Token]) {
        let offset = self.end_of_previous().start;
        let imagined: Vec<_> = tokens.iter().map(|&it| Lexeme::imagined(it, offset)).collect();
        self.unclosed_blocks += block_weight(&imagined);
        self.put_back(&imagined);
    }

    /// Where a new token would stand. Imagined tokens count, so that offsets never go backwards.
    pub fn end_of_previous(&self) -> Span {
        let start = self.source.span().start;
        self.context.accepted.last().map_or(Span::new(start, start), |it| it.span.just_after())
    }

    fn put_back(&mut self, lexemes: &[Lexeme<G::Token>]) {
        let room = self.next.saturating_sub(lexemes.len());
        self.tokens.splice(room..self.next, lexemes.iter().copied());
        self.next = room;
    }

    fn abandon_statement(&mut self) {
        let open_brackets = self.context.brackets.len();
        let was_empty = self.context.take_back(usize::MAX).is_empty();
        let length = self.remaining_length(open_brackets).max(usize::from(was_empty));
        let skipped = &self.rest()[..length];
        let is_terminated = skipped.last().is_some_and(|it| it.token.role() == Role::Terminator);
        self.next += length;
        let next = self.rest().first().map(|lexeme| lexeme.token);
        let opener = next.filter(|token| token.role() == Role::OpenBlock && !is_terminated);
        self.quiet_until = Some(self.end_of_previous().start);
        self.insert(self.grammar.stand_in(opener, self.context.blocks.len()));
    }

    /// How many more tokens belong to the current statement.
    fn remaining_length(&self, mut open_brackets: usize) -> usize {
        // A `;` inside brackets ends the statement only if they turn out never to close.
        let mut first_terminator = None;
        for (index, lexeme) in self.rest().iter().enumerate() {
            self.budget.set(self.budget.get().saturating_sub(1));
            match lexeme.token.role() {
                Role::Open => open_brackets += 1,
                Role::Close => open_brackets = open_brackets.saturating_sub(1),
                Role::Terminator if open_brackets == 0 => return index + 1,
                Role::Terminator => drop(first_terminator.get_or_insert(index + 1)),
                Role::OpenBlock | Role::NextBlock | Role::CloseBlock | Role::Heading => {
                    return first_terminator.filter(|_| open_brackets > 0).unwrap_or(index);
                }
                _ => {}
            }
        }
        first_terminator.unwrap_or(self.rest().len())
    }
}
