//! Works out what a mistake was, by trying small edits and seeing which lets the parser go on.

use super::characters::describe_flaw;
use super::recovery::{Recovery, Trial};
use super::site::{Edit, Mend, Probe};
use super::token::{Lexeme, Role, Token, Word};
use super::{Grammar, wording};
use crate::base::source::Span;
use crate::base::text::misspelling_distance;

/// How many tokens after an edit are parsed to judge it.
const LOOKAHEAD: usize = 6;
/// An edit that lets fewer tokens through is taken to be wrong.
const CONVINCING: usize = 2;
/// How far back in a statement a misspelt keyword is looked for.
const LOOKBEHIND: usize = 40;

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
    pub fn repair(&self) -> Mend<G::Token> {
        let site = self.site();
        let (repair, expected) = match self.missing_terminator() {
            Some(repair) => (Some(repair), Vec::new()),
            None => {
                let expected = self.expected();
                (self.best_repair(&expected), expected)
            }
        };
        let diagnostic = match site.rest.first() {
            Some(found) if found.token == G::Token::FLAW => describe_flaw(site.source, found.span),
            _ => wording::describe(&site, self.end_of_previous(), repair.as_ref(), &expected),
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
        for candidate in candidates.take_while(|_| !self.is_out_of_budget()) {
            let progress = self.progress(&candidate);
            if progress > best_progress {
                (best, best_progress) = (Some(candidate), progress);
            }
            if progress >= LOOKAHEAD {
                break;
            }
        }
        best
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
        let ends_statement = |lexeme: &Lexeme<G::Token>| {
            matches!(lexeme.token.role(), Role::Terminator | Role::OpenBlock | Role::CloseBlock)
        };
        let accepted = match self.trial(kept, tokens.iter().copied()) {
            Trial::Accepted => return LOOKAHEAD,
            Trial::Stopped(accepted) => accepted,
            Trial::TooDeep(_) => 0,
        };
        match accepted.checked_sub(before_stop) {
            // What goes wrong after the statement is another mistake.
            Some(_) if tokens[before_stop..accepted].iter().any(ends_statement) => LOOKAHEAD,
            Some(0) if accepted == tokens.len() && tokens.last().is_some_and(ends_statement) => {
                LOOKAHEAD
            }
            progress => progress.unwrap_or(0),
        }
    }
}
