//! Works out what a mistake was, by trying small edits and seeing which lets the parser go on.

use super::diagnosis::TokenEdit;
use super::grammar::Grammar;
use super::site::ErrorSite;
use super::token::{Lexeme, Role, Terminal, Token};
use super::trial::{Trial, Trials};
use crate::base::source::Span;
use crate::base::suggestion::misspelling_distance;

/// How many tokens after an edit are parsed to judge it.
const LOOKAHEAD: usize = 16;
/// An edit that lets fewer tokens through is taken to be wrong.
const LEAST_PROGRESS: usize = 2;
/// How far back in a statement a misspelt keyword is looked for.
const LOOKBEHIND: usize = 40;
/// How far ahead the end of a statement is looked for.
const LONGEST_STATEMENT: usize = 300;

#[derive(Clone)]
pub(super) enum Repair<T> {
    /// The name `back` tokens before the refused one was meant as a keyword.
    Respell {
        back: usize,
        span: Span,
        keyword: Terminal<T>,
    },
    Insert(Vec<Terminal<T>>),
    Delete,
    Replace(Terminal<T>),
}

impl<T: Token> Repair<T> {
    pub fn edit(&self) -> TokenEdit<T> {
        let none = TokenEdit::default();
        match self {
            Repair::Respell { back: 0, keyword: terminal, .. } | Repair::Replace(terminal) => {
                TokenEdit { after: 1, insert: vec![terminal.token], ..none }
            }
            Repair::Respell { back, keyword, .. } => {
                TokenEdit { before: 1, distance: back - 1, insert: vec![keyword.token], ..none }
            }
            Repair::Insert(terminals) => {
                TokenEdit { insert: terminals.iter().map(|it| it.token).collect(), ..none }
            }
            Repair::Delete => TokenEdit { after: 1, ..none },
        }
    }
}

pub(super) struct BestRepair<T> {
    pub repair: Repair<T>,
    /// Whether the parser then gets to the end of the statement.
    pub is_convincing: bool,
}

/// How far to count brackets: to the end of the statement, or on to where a block opens or closes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Statement,
    Block,
}

pub(super) struct Search<'a, G: Grammar> {
    pub trials: &'a Trials<'a, G>,
    pub site: &'a ErrorSite<'a, G::Token>,
}

impl<G: Grammar> Search<'_, G> {
    /// The commonest mistake, which holds even where the next line has a mistake of its own.
    pub fn missing_terminator(&self) -> Option<Repair<G::Token>> {
        let (previous, found) = (self.site.previous?, self.site.rest.first()?);
        let repair = Repair::Insert(vec![self.site.terminal_with_role(Role::Terminator)?]);
        if self.site.source.on_same_line(previous.span, found.span) || self.progress(&repair) == 0 {
            return None;
        }
        let is_misspelling =
            self.respellings().iter().any(|it| self.progress(it) >= LEAST_PROGRESS);
        (!is_misspelling).then_some(repair)
    }

    /// The tokens that could come next. In a statement of enormous length, it gives fewer rather
    /// than take long.
    pub fn expected(&self) -> Vec<Terminal<G::Token>> {
        let is_expected = |it: &Terminal<G::Token>| {
            !self.trials.is_out_of_budget() && self.site.expects(it.token)
        };
        self.site.vocabulary.iter().copied().filter(is_expected).collect()
    }

    /// The edit that lets most tokens through. Of equals, the likeliest mistake wins.
    pub fn best_repair(&self, expected: &[Terminal<G::Token>]) -> Option<BestRepair<G::Token>> {
        let mut best = None;
        let mut best_progress = LEAST_PROGRESS - 1;
        for repair in self.candidates(expected) {
            if best_progress >= LOOKAHEAD || self.trials.is_out_of_budget() {
                break;
            }
            let progress = self.progress(&repair);
            if progress > best_progress {
                best = Some(BestRepair { repair, is_convincing: progress >= LOOKAHEAD });
                best_progress = progress;
            }
        }
        best
    }

    /// The edits worth trying, the likeliest mistake first.
    fn candidates(&self, expected: &[Terminal<G::Token>]) -> Vec<Repair<G::Token>> {
        let is_punctuation = |terminal: &Terminal<G::Token>| {
            matches!(terminal.token.role(), Role::Terminator | Role::Close | Role::OpenBlock)
        };
        let (punctuation, others): (Vec<_>, Vec<_>) =
            expected.iter().copied().partition(is_punctuation);
        let insertion = |terminal| Repair::Insert(vec![terminal]);
        let has_token = !self.site.rest.is_empty();

        let mut candidates = self.respellings();
        candidates.extend(punctuation.into_iter().map(insertion));
        candidates.extend(self.closings());
        if has_token {
            candidates.push(Repair::Delete);
        }
        candidates.extend(others.into_iter().map(insertion));
        if has_token {
            candidates.extend(expected.iter().copied().map(Repair::Replace));
        }
        // The semicolons of a `for` that has lost its `(` only seem to end statements, so the
        // brackets may balance within either reach.
        let unclosed = [Reach::Statement, Reach::Block].map(|reach| self.unclosed_brackets(reach));
        candidates
            .retain(|repair| self.keeps_balance(repair, unclosed) && !self.joins_lines(repair));
        candidates
    }

    /// A repair must not leave brackets or blocks further from balance than they were.
    fn keeps_balance(
        &self,
        repair: &Repair<G::Token>,
        unclosed_brackets: [Option<isize>; 2],
    ) -> bool {
        let edit = repair.edit();
        let is_no_worse = |unclosed: isize, change: fn(Role) -> isize| {
            let added: isize = edit.insert.iter().map(|token| change(token.role())).sum();
            let removed: isize =
                self.site.rest[..edit.after].iter().map(|it| change(it.token.role())).sum();
            (unclosed + added - removed).abs() <= unclosed.abs()
        };
        let keeps_brackets = |unclosed: Option<isize>| {
            unclosed.is_none_or(|it| is_no_worse(it, Role::bracket_change))
        };
        is_no_worse(self.site.unclosed_blocks, Role::block_change)
            && unclosed_brackets.into_iter().any(keeps_brackets)
    }

    /// Deleting the `;` that ends a line would make one statement of two.
    fn joins_lines(&self, repair: &Repair<G::Token>) -> bool {
        let site = self.site;
        let (Repair::Delete, [deleted, next, ..]) = (repair, site.rest) else { return false };
        deleted.token.role() == Role::Terminator
            && !site.statement.is_empty()
            && site.open_brackets == 0
            && !site.source.on_same_line(deleted.span, next.span)
    }

    /// How many more brackets open than close. None where that is too far to look.
    pub fn unclosed_brackets(&self, reach: Reach) -> Option<isize> {
        let mut depth = self.site.open_brackets as isize;
        for lexeme in self.site.rest.iter().take(LONGEST_STATEMENT) {
            let role = lexeme.token.role();
            depth += role.bracket_change();
            if ends_statement(role, depth)
                && (reach == Reach::Statement || role != Role::Terminator)
            {
                return Some(depth);
            }
        }
        (self.site.rest.len() <= LONGEST_STATEMENT).then_some(depth)
    }

    fn respellings(&self) -> Vec<Repair<G::Token>> {
        let site = self.site;
        let earlier = (1..).zip(site.statement.iter().rev().take(LOOKBEHIND));
        let found = site.rest.first().map(|found| (0, found));
        let mut repairs = Vec::new();
        for (back, lexeme) in earlier.chain(found).filter(|(_, it)| it.token.role() == Role::Name) {
            let text = site.source.slice(lexeme.span);
            for keyword in site.vocabulary.iter().copied().filter(Terminal::is_keyword) {
                // Short names such as `i` are near some keyword by chance.
                let is_long_enough = text.len() > 2 || text.len() == keyword.spelling.len();
                if is_long_enough && misspelling_distance(text, keyword.spelling).is_some() {
                    repairs.push(Repair::Respell { back, span: lexeme.span, keyword });
                }
            }
        }
        repairs
    }

    /// Closing all open brackets, with and without ending the statement.
    fn closings(&self) -> Vec<Repair<G::Token>> {
        let site = self.site;
        let mut closers = Vec::new();
        for &opener in site.context.brackets.iter().rev().take(LOOKBEHIND) {
            let spelling = match site.source.slice(opener) {
                "[" => "]",
                "{" => "}",
                _ => ")",
            };
            closers.extend(site.vocabulary.iter().copied().find(|it| it.spelling == spelling));
        }
        if closers.is_empty() {
            return Vec::new();
        }
        let mut ended = closers.clone();
        ended.extend(site.terminal_with_role(Role::Terminator));
        vec![Repair::Insert(closers), Repair::Insert(ended)]
    }

    /// How many tokens from the refused one onwards are accepted after the repair. Getting to the
    /// end of the statement is worth the whole lookahead, since what follows is another mistake.
    fn progress(&self, repair: &Repair<G::Token>) -> usize {
        let (edit, context) = (repair.edit(), self.site.context);
        let (kept, taken_back) =
            context.summary.split_at(context.summary.len() - edit.reach_back());
        let inserted = edit.insert.iter().map(|&token| Lexeme::inserted(token, context.end()));
        let following = taken_back.iter().chain(self.site.rest).copied().skip(edit.deleted());
        let before_stop = edit.insert.len() + edit.distance;
        let tokens: Vec<_> = inserted.chain(following).take(before_stop + LOOKAHEAD).collect();
        let accepted = match self.trials.parse(kept, tokens.iter().copied()) {
            Trial::Accepted => return LOOKAHEAD,
            Trial::Stopped(accepted) if accepted >= before_stop => accepted,
            Trial::Stopped(_) | Trial::TooDeep(_) => return 0,
        };
        let refused = tokens.get(accepted).map(|lexeme| lexeme.token.role());
        // An `else` that is left with no `if` shows the repair to be wrong after all.
        if refused != Some(Role::Continuation) {
            let mut depth = self.site.open_brackets as isize;
            for (index, lexeme) in tokens[..accepted].iter().enumerate() {
                depth += lexeme.token.role().bracket_change();
                let counts = index >= before_stop || index + 1 == tokens.len();
                if counts && ends_statement(lexeme.token.role(), depth) {
                    return LOOKAHEAD;
                }
            }
        }
        accepted - before_stop
    }
}

fn ends_statement(role: Role, open_brackets: isize) -> bool {
    match role {
        Role::Terminator => open_brackets <= 0,
        Role::OpenBlock | Role::NextBlock | Role::CloseBlock | Role::DeclarationStart => true,
        _ => false,
    }
}
