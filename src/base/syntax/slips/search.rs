//! Chooses the slip (typing mistake) that best explains a syntax error: one whose repair makes the
//! whole text parse, or else the one whose repair lets the parser get furthest in the statement.

use super::balance::Balance;
use super::candidates::{Candidates, is_punctuation};
use super::slip::{Slip, SlipKind};
use super::window;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{self, Edit, Safety};
use crate::base::source::{Source, Span};
use crate::base::syntax::builder::Goal;
use crate::base::syntax::grammar::Grammar;
use crate::base::syntax::layout;
use crate::base::syntax::site::ErrorSite;
use crate::base::syntax::token::{Lexeme, Role, Terminal, Token};
use crate::base::syntax::trial::{Trial, Trials};

/// How many tokens to search on each side of a syntax error, when the text's brackets balance.
const NEARBY: usize = 40;
/// How many tokens to search on each side of a syntax error, when the brackets do not balance.
const FAR: usize = 600;
/// The total bytes that `mending_text` may parse to try out slips. It tries the nearest slips first.
const TEXT_BUDGET: usize = 2 << 20;
/// What each checker error adds to a repair's score, on top of `layout::oddities`. The lowest wins.
const ERROR_COST: usize = 20;
/// How many tokens after an edit are parsed to judge it.
const LOOKAHEAD: usize = 16;
/// An edit is taken to be wrong if the parser then accepts fewer tokens than this.
const LEAST_PROGRESS: usize = 2;
/// How many tokens ahead to look for the end of a statement.
const LONGEST_STATEMENT: usize = 300;

pub struct SlipSearch<'a, G: Grammar> {
    pub trials: &'a Trials<'a, G>,
    pub site: &'a ErrorSite<'a, G::Token>,
}

impl<G: Grammar> SlipSearch<'_, G> {
    /// Finds a slip whose repair makes the whole text parse, and counts the errors that remain. Of
    /// several slips, the one with the fewest errors and the most natural layout wins. `lexemes` are
    /// all the tokens. `rival` is a competing diagnostic for the same mistake, from a specific rule.
    pub fn mending_text(
        &self,
        lexemes: &[Lexeme<G::Token>],
        rival: Option<&Diagnostic>,
    ) -> Option<(Slip<G::Token>, usize)> {
        let (source, grammar) = (self.site.source, self.trials.grammar);
        let stop = self.site.rest.first().map_or(self.site.gap(), |found| found.span);
        let centre = rival.map_or(stop.start, Diagnostic::offset);
        let window = window::around(source, lexemes, centre);
        let balance = Balance::of(lexemes, self.site.vocabulary);
        let mended = |part, edits: &[Edit]| {
            Source::new("", fix::apply(source, part, &Vec::from_iter(edits)))
        };
        let oddities = |text: &Source| layout::oddities(text, grammar.scan(text, Goal::File));

        let mut slips = self.slips_around(lexemes, centre, balance);
        slips.retain(|slip| slip.edits.iter().all(|edit| window.contains(edit.span)));
        slips.sort_by_key(|slip| slip.edits[0].span.start.abs_diff(centre));
        slips.truncate(TEXT_BUDGET / source.slice(window).len().max(1));
        let judge = |slip: Slip<G::Token>| {
            let text = mended(window, &slip.edits);
            let errors = grammar.count_errors(&text)?;
            Some((errors * ERROR_COST + oddities(&text) + slip.unlikeliness, slip, errors))
        };
        let (_, slip, mut errors) = slips.into_iter().filter_map(judge).min_by_key(|it| it.0)?;
        if window != source.span() {
            errors = grammar.count_errors(&mended(source.span(), &slip.edits))?;
        }
        // If the rival's fix has several edits, its rule has read the rest of the construct. So the
        // rival wins over a slip at or after the token where the parser stopped.
        let rival_edits = rival.and_then(|it| it.fix.as_ref()).map_or(0, |fix| fix.edits.len());
        if rival_edits > 1 && slip.back <= 0 {
            return None;
        }
        // Syntax borrowed from another language never unbalances the brackets. So if they balance,
        // a rival with help or a fix wins, unless the slip's repair leaves no errors, makes the
        // layout no odder, and is not beaten by the rival's fix.
        let has_advice = rival.is_some_and(|it| it.help.is_some() || it.fix.is_some());
        if has_advice && balance.is_even() {
            let oddity = |edits: &[Edit]| oddities(&mended(window, edits));
            let rival_is_better = rival.and_then(|it| it.fix.as_ref()).is_some_and(|fix| {
                let [by_rule, by_slip] =
                    [&fix.edits[..], &slip.edits].map(|it| mended(source.span(), it));
                grammar.count_errors(&by_rule) == Some(0)
                    && (fix.safety == Safety::Safe || oddities(&by_rule) < oddities(&by_slip))
            });
            if errors > 0 || oddity(&slip.edits) > oddity(&[]) || rival_is_better {
                return None;
            }
        }
        Some((slip, errors))
    }

    /// Finds the commonest mistake: a terminator such as `;` missing at the end of a line. It is found
    /// even if the next line has a mistake of its own.
    pub fn missing_terminator(&self) -> Option<Slip<G::Token>> {
        let (previous, found) = (self.site.previous?, self.site.rest.first()?);
        if self.site.source.on_same_line(previous.span, found.span) {
            return None;
        }
        let slips = self.slips_at_stop(&[self.site.terminal_with_role(Role::Terminator)?]);
        let is_misspelling = slips.iter().any(|slip| {
            matches!(slip.kind, SlipKind::Misspelt(_)) && self.progress(slip) >= LEAST_PROGRESS
        });
        let slip = slips.into_iter().find(|slip| slip.drops(Role::Terminator))?;
        (!is_misspelling && self.progress(&slip) > 0).then_some(slip)
    }

    /// Finds the slip whose repair lets the parser accept most tokens; the likeliest wins a tie. The
    /// flag is true if the parser then finishes the statement or accepts `LOOKAHEAD` tokens.
    pub fn mending_statement(
        &self,
        expected: &[Terminal<G::Token>],
    ) -> Option<(Slip<G::Token>, bool)> {
        let mut best = None;
        let mut best_progress = LEAST_PROGRESS - 1;
        for slip in self.slips_at_stop(expected) {
            if best_progress >= LOOKAHEAD || self.trials.is_out_of_budget() {
                break;
            }
            let progress = self.progress(&slip);
            if progress > best_progress {
                best = Some((slip, progress >= LOOKAHEAD));
                best_progress = progress;
            }
        }
        best
    }

    /// The tokens that could come next. In a very long statement the budget for trial parses can run
    /// out, and the list is then incomplete.
    pub fn expected(&self) -> Vec<Terminal<G::Token>> {
        let is_expected = |it: &Terminal<G::Token>| {
            !self.trials.is_out_of_budget() && self.site.expects(it.token)
        };
        self.site.vocabulary.iter().copied().filter(is_expected).collect()
    }

    pub fn statement_leaves_bracket_open(&self) -> bool {
        self.balance_until(ends_statement).is_some_and(Balance::has_open_bracket)
    }

    /// Slips of punctuation and of spelling near `centre` whose repair leaves the brackets balanced.
    fn slips_around(
        &self,
        lexemes: &[Lexeme<G::Token>],
        centre: u32,
        balance: Balance,
    ) -> Vec<Slip<G::Token>> {
        let (source, stop) = (self.site.source, lexemes.len() - self.site.rest.len());
        let evens_out = |change| (balance + change).is_even();
        let mut candidates = self.candidates(lexemes, stop, &evens_out);
        let mut marks = self.site.vocabulary.to_vec();
        marks.retain(|word| is_punctuation(word.spelling));
        let closer = self.site.terminal_with_role(Role::CloseBlock).filter(Terminal::is_keyword);
        let reach = if balance.is_even() { NEARBY } else { FAR };
        let middle = lexemes.partition_point(|lexeme| lexeme.span.start < centre);
        let nearby =
            lexemes.iter().enumerate().take(middle + reach).skip(middle.saturating_sub(reach));
        for (index, lexeme) in nearby {
            let text = source.slice(lexeme.span);
            candidates.misspelt(index);
            if is_punctuation(text) || text == ":" || text.ends_with('.') {
                candidates.mistyped(index, &marks);
            }
            if is_punctuation(text) {
                candidates.extra(index);
            }
            for &word in marks.iter().chain(&closer) {
                candidates.dropped(index + 1, &[word]);
                candidates.dropped_inside(index, word);
            }
        }
        // Try a missing `(` after the statement's keywords, and after a word right before the error.
        for open in stop + 1 - self.site.statement.len().min(NEARBY)..=stop {
            let previous = lexemes[open - 1];
            let is_word = source.slice(previous.span).starts_with(char::is_alphabetic);
            if is_word && (open == stop || previous.token.role() == Role::Other) {
                for close in stop..=lexemes.len().min(stop + NEARBY) {
                    candidates.dropped_pair(open, close);
                }
            }
        }
        candidates.slips
    }

    /// Slips where the parser stopped: one of `words` missing or mistyped, brackets left open,
    /// an extra token, or a misspelt keyword in the statement so far. The likeliest come first.
    fn slips_at_stop(&self, words: &[Terminal<G::Token>]) -> Vec<Slip<G::Token>> {
        let site = self.site;
        let accepted = &site.context.accepted;
        let before = &accepted[accepted.len().saturating_sub(NEARBY)..];
        let lexemes: Vec<_> = before.iter().chain(site.rest.iter().take(2)).copied().collect();
        let stop = before.len();
        // The semicolons of a `for` that has lost its `(` only seem to end statements, so the
        // brackets may balance at the next block instead.
        let balances = [ends_statement, ends_at_block].map(|is_end| self.balance_until(is_end));
        let is_no_worse = |change: Balance| {
            let keeps_brackets = |it: Balance| (it + change).has_brackets_no_worse_than(it);
            (site.unclosed_blocks + change.blocks).abs() <= site.unclosed_blocks.abs()
                && balances.iter().any(|balance| balance.is_none_or(keeps_brackets))
        };
        let mut candidates = self.candidates(&lexemes, stop, &is_no_worse);
        let statement = stop.saturating_sub(site.statement.len())..lexemes.len().min(stop + 1);
        for index in statement.rev() {
            if lexemes[index].token.role() == Role::Name {
                candidates.misspelt(index);
            }
        }
        for &word in words {
            candidates.dropped(stop, &[word]);
        }
        let mut closers = self.closers();
        if !closers.is_empty() {
            candidates.dropped(stop, &closers);
            closers.extend(site.terminal_with_role(Role::Terminator));
            candidates.dropped(stop, &closers);
        }
        if !site.rest.is_empty() {
            candidates.extra(stop);
            candidates.mistyped(stop, words);
        }
        let mut slips = candidates.slips;
        slips.retain(|slip| !self.is_far_fetched(slip));
        slips.sort_by_key(|slip| slip.unlikeliness);
        slips
    }

    fn candidates<'c>(
        &'c self,
        lexemes: &'c [Lexeme<G::Token>],
        stop: usize,
        allows: &'c dyn Fn(Balance) -> bool,
    ) -> Candidates<'c, G> {
        let ErrorSite { source, vocabulary, .. } = *self.site;
        let grammar = self.trials.grammar;
        Candidates { grammar, source, vocabulary, lexemes, stop, allows, slips: Vec::new() }
    }

    /// Whether the slip is too unlikely to accept when only one statement has been parsed to test it.
    fn is_far_fetched(&self, slip: &Slip<G::Token>) -> bool {
        let site = self.site;
        match (&slip.kind, site.rest) {
            // A short name such as `i` can look like a misspelt keyword (`if`) by chance.
            (SlipKind::Misspelt(keyword), _) => {
                let length = site.source.slice(slip.edits[0].span).len();
                length <= 2 && length != keyword.spelling.len()
            }
            // Deleting the `;` that ends a line would make one statement of two.
            (SlipKind::Extra, [deleted, next, ..]) => {
                deleted.token.role() == Role::Terminator
                    && !site.statement.is_empty()
                    && site.open_brackets == 0
                    && !site.source.on_same_line(deleted.span, next.span)
            }
            _ => false,
        }
    }

    /// The closing brackets that match the open ones, innermost first.
    fn closers(&self) -> Vec<Terminal<G::Token>> {
        let closer = |&opener: &Span| {
            let spelling = match self.site.source.slice(opener) {
                "[" => "]",
                "{" => "}",
                _ => ")",
            };
            self.site.vocabulary.iter().copied().find(|it| it.spelling == spelling)
        };
        self.site.context.brackets.iter().rev().take(NEARBY).filter_map(closer).collect()
    }

    /// The balance of brackets from the start of the statement to the next token that `is_end` accepts.
    /// None if that token is more than `LONGEST_STATEMENT` tokens ahead.
    fn balance_until(&self, is_end: fn(Role, isize) -> bool) -> Option<Balance> {
        let ErrorSite { statement, rest, vocabulary, open_brackets, .. } = *self.site;
        let mut depth = open_brackets as isize;
        let end = rest.iter().take(LONGEST_STATEMENT).position(|lexeme| {
            depth += lexeme.token.role().bracket_change();
            is_end(lexeme.token.role(), depth)
        });
        let end = end.or((rest.len() <= LONGEST_STATEMENT).then_some(rest.len()))?;
        Some(Balance::of(statement, vocabulary) + Balance::of(&rest[..end], vocabulary))
    }

    /// How many tokens the parser accepts after the slip's repair, counted from where it had stopped.
    /// Finishing the statement counts as `LOOKAHEAD` tokens, since a later error is a separate mistake.
    fn progress(&self, slip: &Slip<G::Token>) -> usize {
        let Some(edit) = slip.token_edit() else { return 0 };
        let context = self.site.context;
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
    ends_at_block(role, open_brackets) || (role == Role::Terminator && open_brackets <= 0)
}

fn ends_at_block(role: Role, _open_brackets: isize) -> bool {
    matches!(role, Role::OpenBlock | Role::NextBlock | Role::CloseBlock | Role::DeclarationStart)
}
