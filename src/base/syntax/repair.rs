//! Works out what a mistake was, by trying small edits and seeing which lets the parser go on.

use super::characters::describe_flaw;
use super::recovery::{Recovery, Trial};
use super::site::{Edit, Mend, Probe};
use super::token::{Lexeme, Role, Token, Word};
use super::{Grammar, wording};
use crate::base::codes;
use crate::base::source::Span;
use crate::base::suggestion::misspelling_distance;

/// How many tokens after an edit are parsed to judge it.
const LOOKAHEAD: usize = 16;
/// An edit that lets fewer tokens through is taken to be wrong.
const CONVINCING: usize = 2;
/// How far back in a statement a misspelt keyword is looked for.
const LOOKBEHIND: usize = 40;
/// How far ahead the end of a statement is looked for.
const HORIZON: usize = 300;

/// Up to the end of the statement, or on to where a block next opens or closes.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Statement,
    Block,
}

#[derive(Clone)]
pub(super) enum Repair<T> {
    /// The name this many tokens back was meant as a keyword.
    Respell {
        back: usize,
        span: Span,
        keyword: Word<T>,
    },
    Insert(Vec<Word<T>>),
    Delete,
    Replace(Word<T>),
}

impl<T: Token> Repair<T> {
    fn splice(&self) -> (usize, usize, Vec<T>) {
        match self {
            Repair::Respell { back, keyword, .. } => (*back, 1, vec![keyword.token]),
            Repair::Insert(words) => (0, 0, words.iter().map(|word| word.token).collect()),
            Repair::Delete => (0, 1, Vec::new()),
            Repair::Replace(word) => (0, 1, vec![word.token]),
        }
    }
}

impl<G: Grammar> Recovery<'_, G> {
    /// `is_after_guess` says that the last repair got only this far, and so was likely wrong.
    pub fn repair(&self, is_after_guess: bool) -> Mend<G::Token> {
        let site = self.site();
        let is_at_flaw = site.rest.first().is_some_and(|found| found.token == G::Token::FLAW);
        let (repair, expected) = match self.missing_terminator() {
            Some(repair) => (Some(repair), Vec::new()),
            None if is_after_guess && !is_at_flaw => {
                return Mend { diagnostic: None, edit: Edit::Abandon };
            }
            None => {
                let expected = self.expected();
                (self.best_repair(&expected), expected)
            }
        };
        let diagnostic = match site.rest.first() {
            Some(found) if is_at_flaw => describe_flaw(site.source, found.span),
            _ => wording::describe(&site, self.end_of_previous(), repair.as_ref(), &expected),
        };
        let opener =
            self.context.brackets.last().filter(|opener| !opener.is_empty() && repair.is_none());
        let diagnostic = match opener {
            Some(&opener)
                if diagnostic.code == codes::SYNTAX_ERROR
                    && self.unclosed_brackets(Reach::Statement) > Some(0) =>
            {
                diagnostic.label(opener, "this is never closed")
            }
            _ => diagnostic,
        };
        let edit = repair.map_or(Edit::Abandon, |repair| {
            let (rewind, remove, insert) = repair.splice();
            Edit::Splice { rewind, remove, insert }
        });
        Mend { diagnostic: Some(diagnostic), edit }
    }

    /// The commonest mistake, which holds even where the next line has a mistake of its own.
    fn missing_terminator(&self) -> Option<Repair<G::Token>> {
        let site = self.site();
        let on_next_line = !site.source.on_same_line(site.previous?.span, site.rest.first()?.span);
        let repair = Repair::Insert(vec![self.word_for(Role::Terminator)?]);
        let fits = on_next_line && self.progress(&repair) > 0;
        let is_misspelling = || self.respellings().iter().any(|it| self.progress(it) >= CONVINCING);
        (fits && !is_misspelling()).then_some(repair)
    }

    /// The tokens that could come next.
    fn expected(&self) -> Vec<Word<G::Token>> {
        // In a statement of enormous length, say less rather than take long.
        self.vocabulary
            .iter()
            .copied()
            .filter(|it| !self.is_out_of_budget() && self.accepts(it.token))
            .collect()
    }

    /// The edit that lets most tokens through. Of equals, the likeliest mistake wins.
    fn best_repair(&self, expected: &[Word<G::Token>]) -> Option<Repair<G::Token>> {
        let has_token = !self.rest().is_empty();
        let is_structural = |word: &&Word<G::Token>| {
            matches!(word.token.role(), Role::Terminator | Role::Close | Role::OpenBlock)
        };
        let insertion = |word: &Word<G::Token>| Repair::Insert(vec![*word]);
        let candidates = (self.respellings().into_iter())
            .chain(expected.iter().filter(is_structural).map(insertion))
            .chain(self.closings())
            .chain(has_token.then_some(Repair::Delete))
            .chain(expected.iter().filter(|word| !is_structural(word)).map(insertion))
            .chain(expected.iter().filter(|_| has_token).map(|word| Repair::Replace(*word)));
        let (mut best, mut best_progress) = (None, CONVINCING - 1);
        // The semicolons of a `for` that has lost its `(` only seem to end statements.
        let unclosed_brackets =
            [Reach::Statement, Reach::Block].map(|it| self.unclosed_brackets(it));
        let candidates = candidates.filter(|it| self.is_plausible(it, unclosed_brackets));
        for candidate in candidates.take_while(|_| !self.is_out_of_budget()) {
            let progress = self.progress(&candidate);
            if progress > best_progress {
                (best, best_progress) = (Some(candidate), progress);
            }
            if progress >= LOOKAHEAD {
                break;
            }
        }
        self.has_guessed.set(best.is_some() && best_progress < LOOKAHEAD);
        best
    }

    /// A repair must not unbalance brackets or blocks that balance, nor join two lines' statements.
    fn is_plausible(
        &self,
        repair: &Repair<G::Token>,
        unclosed_brackets: [Option<isize>; 2],
    ) -> bool {
        let (rewind, remove, inserted) = repair.splice();
        let removed = self.rest().first().filter(|_| remove > rewind);
        let keeps_balance = |unclosed: isize, weight: fn(Role) -> isize| {
            let added: isize = inserted.iter().map(|token| weight(token.role())).sum();
            (unclosed + added - removed.map_or(0, |it| weight(it.token.role()))).abs()
                <= unclosed.abs()
        };
        let site = self.site();
        let ends_line = |it: &Lexeme<G::Token>| {
            site.rest.get(1).is_some_and(|next| !site.source.on_same_line(it.span, next.span))
        };
        let joins_lines = !site.statement.is_empty()
            && site.open_brackets == 0
            && inserted.is_empty()
            && removed.is_some_and(|it| it.token.role() == Role::Terminator && ends_line(it));
        !joins_lines
            && keeps_balance(self.unclosed_blocks, Role::block_weight)
            && unclosed_brackets
                .iter()
                .any(|it| it.is_none_or(|unclosed| keeps_balance(unclosed, Role::bracket_weight)))
    }

    /// How many more brackets open than close. None where that is too far to look.
    fn unclosed_brackets(&self, reach: Reach) -> Option<isize> {
        let mut depth = self.context.brackets.len() as isize;
        for lexeme in self.rest().iter().take(HORIZON) {
            let role = lexeme.token.role();
            if ends_statement(role, &mut depth)
                && (reach == Reach::Statement || role != Role::Terminator)
            {
                return Some(depth);
            }
        }
        (self.rest().len() <= HORIZON).then_some(depth)
    }

    fn respellings(&self) -> Vec<Repair<G::Token>> {
        let site = self.site();
        let nearby = (1..).zip(site.statement.iter().rev().take(LOOKBEHIND));
        let mut repairs = Vec::new();
        for (back, lexeme) in nearby.chain(site.rest.first().map(|found| (0, found))) {
            let text = site.source.slice(lexeme.span);
            for keyword in self.vocabulary.iter().copied().filter(Word::is_keyword) {
                // Short names such as `i` are near some keyword by chance.
                let is_near = lexeme.token.role() == Role::Name
                    && (text.len() > 2 || text.len() == keyword.spelling.len())
                    && misspelling_distance(text, keyword.spelling).is_some();
                if is_near {
                    repairs.push(Repair::Respell { back, span: lexeme.span, keyword });
                }
            }
        }
        repairs
    }

    /// Closing all open brackets, with and without ending the statement.
    fn closings(&self) -> Vec<Repair<G::Token>> {
        let source = self.site().source;
        let closer = |opener: &Span| {
            let spelling = wording::closer_of(source.slice(*opener));
            self.vocabulary.iter().copied().find(|word| word.spelling == spelling)
        };
        let brackets = self.context.brackets.iter().rev();
        let closers: Vec<_> = brackets.take(LOOKBEHIND).filter_map(closer).collect();
        if closers.is_empty() {
            return Vec::new();
        }
        let ended = closers.iter().copied().chain(self.word_for(Role::Terminator)).collect();
        vec![Repair::Insert(closers), Repair::Insert(ended)]
    }

    fn word_for(&self, role: Role) -> Option<Word<G::Token>> {
        self.vocabulary.iter().copied().find(|word| word.token.role() == role)
    }

    /// How many tokens from the stop onwards are accepted after the repair.
    fn progress(&self, repair: &Repair<G::Token>) -> usize {
        let (rewind, remove, insert) = repair.splice();
        let kept = self.context.summary.len() - rewind;
        let offset = self.end_of_previous().start;
        let inserted = insert.iter().map(|&token| Lexeme::imagined(token, offset));
        let old = self.context.summary[kept..].iter().chain(self.rest()).copied().skip(remove);
        let before_stop = insert.len() + rewind.saturating_sub(remove);
        let tokens: Vec<_> = inserted.chain(old).take(before_stop + LOOKAHEAD).collect();
        let accepted = match self.trial(kept, tokens.iter().copied()) {
            Trial::Accepted => return LOOKAHEAD,
            Trial::Stopped(accepted) => accepted,
            Trial::TooDeep(_) => 0,
        };
        let Some(progress) = accepted.checked_sub(before_stop) else { return 0 };
        let mut depth = self.context.brackets.len() as isize;
        let ends: Vec<_> = tokens[..accepted]
            .iter()
            .map(|it| ends_statement(it.token.role(), &mut depth))
            .collect();
        let refused = tokens.get(accepted).map(|lexeme| lexeme.token.role());
        // What goes wrong after the statement is another mistake, unless it is a stranded `else`.
        let is_through = match refused {
            Some(Role::Continuation) => false,
            None if ends.last() == Some(&true) => true,
            _ => ends[before_stop..].contains(&true),
        };
        if is_through { LOOKAHEAD } else { progress }
    }
}

/// `depth` counts the open brackets, token by token.
fn ends_statement(role: Role, depth: &mut isize) -> bool {
    *depth += role.bracket_weight();
    match role {
        Role::Terminator => *depth <= 0,
        Role::OpenBlock | Role::NextBlock | Role::CloseBlock | Role::Heading => true,
        _ => false,
    }
}
