//! Finds every independent syntax mistake: parse up to one, report it, edit the tokens, go on.

use lalrpop_util::ParseError;

use super::blanks::without_pasted_blanks;
use super::builder::{Builder, Goal, TooDeep};
use super::characters::describe_invalid_text;
use super::completion::complete;
use super::context::Context;
use super::diagnosis::{Diagnosis, TokenEdit};
use super::grammar::{Grammar, run_parser};
use super::only_slip::OnlySlip;
use super::site::ErrorSite;
use super::slips::SlipSearch;
use super::token::{Lexeme, Role, Terminal, Token};
use super::trial::{Trial, Trials};
use super::{damage, wording};
use crate::base::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::names::Names;
use crate::base::source::{Source, Span};

pub(super) struct Recovered<Tree> {
    pub tree: Tree,
    pub errors: Diagnostics,
    pub damage: Vec<Span>,
}

impl<Tree: Default> Recovered<Tree> {
    pub fn too_deep(source: &Source, error: TooDeep) -> Self {
        Self { tree: Tree::default(), errors: error.into(), damage: vec![source.span()] }
    }
}

struct Recovery<'a, G: Grammar> {
    source: &'a Source,
    trials: Trials<'a, G>,
    vocabulary: Vec<Terminal<G::Token>>,
    context: Context<G::Token>,
    /// `tokens[next..]` are still to be parsed. The slots before are room for insertions.
    tokens: Vec<Lexeme<G::Token>>,
    next: usize,
    /// How many more blocks the tokens open than close.
    unclosed_blocks: isize,
    last_edit: Option<LastEdit>,
    /// The statements that recovery finished by inserting tokens, in source order.
    completed: Vec<Span>,
    damage: Vec<Span>,
    diagnostics: Diagnostics,
    only_slip: Option<OnlySlip>,
}

/// The latest repair, kept to tell a new mistake from a side effect of that repair.
#[derive(Clone, Copy)]
struct LastEdit {
    /// The offset of the first token that the edit left alone.
    resumes_at: u32,
    confidence: Confidence,
}

#[derive(Clone, Copy, PartialEq)]
enum Confidence {
    /// The repair replaced an operator with another, so an error right after it is a new mistake.
    Certain,
    Likely,
    /// Even the best repair did not get to the end of the statement.
    Doubtful,
}

/// Gives the tree of the tokens as edited, and one error for each mistake.
pub(super) fn recover<G: Grammar>(
    grammar: &G,
    source: &Source,
    goal: Goal,
    names: &mut Names,
    lexemes: impl Iterator<Item = Lexeme<G::Token>>,
) -> Recovered<G::Tree> {
    let mut diagnostics = Diagnostics::default();
    let tokens = without_pasted_blanks(source, lexemes, &mut diagnostics);
    let mut recovery = Recovery {
        source,
        trials: Trials::new(grammar, source, goal, tokens.len()),
        vocabulary: Terminal::all(),
        context: Context::new(source),
        unclosed_blocks: block_change(&tokens),
        tokens,
        next: 0,
        last_edit: None,
        completed: Vec::new(),
        damage: Vec::new(),
        diagnostics,
        only_slip: None,
    };
    if let Err(too_deep) = recovery.parse_all() {
        return Recovered::too_deep(source, too_deep);
    }
    recovery.finish_text();

    let mut builder = Builder::new(source, goal, names);
    builder.is_repaired = true;
    let tree = match run_parser(grammar, &mut builder, recovery.context.accepted.iter().copied()) {
        Ok(tree) => tree,
        Err(ParseError::User { error }) => return Recovered::too_deep(source, error),
        Err(_) => G::Tree::default(),
    };
    // Keep the errors of the grammar's actions, except in statements that recovery finished.
    let mut from_actions = builder.diagnostics.filter(|error| !recovery.touches_completed(error));
    let Recovery { mut diagnostics, mut damage, only_slip, .. } = recovery;
    if let Some(slip) = only_slip {
        let is_echo = |error: &Diagnostic| error.span().is_none_or(|it| slip.damage.contains(it));
        from_actions = from_actions.filter(|error| !is_echo(error));
        diagnostics = slip.error.into();
        damage.push(slip.damage);
    }
    diagnostics.extend(from_actions);
    Recovered { tree, errors: diagnostics, damage: damage::merged(damage) }
}

fn block_change<T: Token>(lexemes: &[Lexeme<T>]) -> isize {
    lexemes.iter().map(|lexeme| lexeme.token.role().block_change()).sum()
}

impl<G: Grammar> Recovery<'_, G> {
    fn parse_all(&mut self) -> Result<(), TooDeep> {
        loop {
            match self.trials.parse(&self.context.summary, self.rest().iter().copied()) {
                Trial::Accepted => {
                    self.accept(self.rest().len());
                    return Ok(());
                }
                Trial::Stopped(count) => self.accept(count),
                Trial::TooDeep(error) => return Err(error),
            }
            let is_first_mistake = self.last_edit.is_none() && self.diagnostics.is_empty();
            if is_first_mistake && self.trials.goal == Goal::File {
                let found = OnlySlip::find(&self.trials, &self.site(), &self.tokens);
                self.only_slip = found;
            }
            let damage_start = damage::start(&self.site());
            let all_the_rest = Span::new(damage_start, self.source.span().end);
            if self.is_at_end() {
                self.damage.push(all_the_rest);
                return Ok(());
            }
            let (diagnosis, confidence) = self.diagnose();
            self.diagnostics.extend(diagnosis.diagnostic);
            if self.trials.is_out_of_budget() {
                self.diagnostics.cut_short();
                self.damage.push(all_the_rest);
                return Ok(());
            }
            let resumes_at = match diagnosis.edit {
                Some(edit) => self.apply(&edit),
                None => self.skip_statement(),
            };
            self.last_edit = Some(LastEdit { resumes_at, confidence });
            let last_dropped = self.next.checked_sub(1).map(|index| self.tokens[index].span.end);
            let damage_end = resumes_at.max(last_dropped.unwrap_or(0)).max(damage_start);
            self.damage.push(Span::new(damage_start, damage_end));
        }
    }

    /// Whether nothing is left to parse. If so, this reports the comment or block left open.
    fn is_at_end(&mut self) -> bool {
        match self.rest().first().copied() {
            Some(found) if self.source.slice(found.span).starts_with("/*") => {
                self.diagnostics.push(describe_invalid_text(self.source, found.span));
                true
            }
            None if self.context.statement().is_empty() => {
                if !self.context.blocks.is_empty() {
                    let error = self.site().unclosed_block();
                    self.diagnostics.push(error);
                }
                true
            }
            _ => false,
        }
    }

    fn diagnose(&self) -> (Diagnosis<G::Token>, Confidence) {
        let site = self.site();
        let found = site.rest.first();
        let offset = found.map_or(self.source.span().end, |found| found.span.start);
        let last_edit = self.last_edit.filter(|edit| offset <= edit.resumes_at);
        if last_edit.is_some() && found.is_some_and(|found| found.span.is_empty()) {
            // The parser has refused a token that the last edit inserted.
            return (Diagnosis::silent(), Confidence::Likely);
        }
        let habit = self.trials.grammar.habit(&site);
        let is_new_habit =
            habit.is_some() && last_edit.is_some_and(|it| it.confidence == Confidence::Certain);
        let (mut diagnosis, confidence) = match habit {
            Some(habit) if swaps_operator(&habit) => (habit, Confidence::Certain),
            Some(habit) => (habit, Confidence::Likely),
            None => self.search_for_repair(&site),
        };
        if last_edit.is_some() && !is_new_habit {
            diagnosis.diagnostic = None;
        }
        (diagnosis, confidence)
    }

    fn search_for_repair(&self, site: &ErrorSite<G::Token>) -> (Diagnosis<G::Token>, Confidence) {
        let search = SlipSearch { trials: &self.trials, site };
        let invalid_text = site.rest.first().filter(|found| found.token == G::Token::INVALID);
        let follows_doubt = self.last_edit.is_some_and(|it| it.confidence == Confidence::Doubtful);
        let mut confidence = Confidence::Likely;
        let mut expected = Vec::new();
        let mut repair = search.missing_terminator();
        if repair.is_none() {
            if follows_doubt && invalid_text.is_none() {
                return (Diagnosis::silent(), confidence);
            }
            expected = search.expected();
            if let Some((slip, is_convincing)) = search.mending_statement(&expected) {
                confidence = if is_convincing { Confidence::Likely } else { Confidence::Doubtful };
                repair = Some(slip);
            }
        }
        let mut error = match invalid_text {
            Some(found) => describe_invalid_text(self.source, found.span),
            None => wording::describe(site, repair.as_ref(), &expected),
        };
        let has_open_bracket = search.statement_leaves_bracket_open();
        if repair.is_none() && error.code == codes::SYNTAX_ERROR && has_open_bracket {
            let opener = self.context.brackets.last().copied().filter(|opener| !opener.is_empty());
            error = error.maybe_label(opener, "this is never closed");
        }
        (
            Diagnosis { diagnostic: Some(error), edit: repair.and_then(|slip| slip.token_edit()) },
            confidence,
        )
    }

    fn rest(&self) -> &[Lexeme<G::Token>] {
        &self.tokens[self.next..]
    }

    fn site(&self) -> ErrorSite<'_, G::Token> {
        let statement = self.context.statement();
        ErrorSite {
            source: self.source,
            statement,
            previous: self.context.previous(),
            before_statement: self.context.accepted.iter().copied().nth_back(statement.len()),
            rest: self.rest(),
            open_blocks: self.context.blocks.len(),
            open_brackets: self.context.brackets.len(),
            unclosed_blocks: self.unclosed_blocks,
            context: &self.context,
            vocabulary: &self.vocabulary,
            accepts: Box::new(|token| self.trials.accepts(&self.context, &[token])),
        }
    }

    fn accept(&mut self, count: usize) {
        for index in self.next..self.next + count {
            self.context.push(self.source, self.tokens[index]);
        }
        self.next += count;
    }

    /// Edits the tokens. Gives the offset of the first token kept from the refused token on.
    fn apply(&mut self, edit: &TokenEdit<G::Token>) -> u32 {
        let untouched = self.rest().get(edit.after);
        let resumes_at = untouched.map_or(self.source.span().end, |it| it.span.start);
        let taken_back = self.context.take_back(edit.reach_back());
        self.put_back(&taken_back);
        let end = self.tokens.len().min(self.next + edit.deleted());
        self.unclosed_blocks -= block_change(&self.tokens[self.next..end]);
        self.next = end;
        self.insert(&edit.insert);
        resumes_at
    }

    fn insert(&mut self, tokens: &[G::Token]) {
        let offset = self.context.end();
        let inserted: Vec<_> = tokens.iter().map(|&it| Lexeme::inserted(it, offset)).collect();
        self.unclosed_blocks += block_change(&inserted);
        self.put_back(&inserted);
    }

    fn insert_and_accept(&mut self, tokens: &[G::Token]) {
        self.insert(tokens);
        self.accept(tokens.len());
    }

    fn put_back(&mut self, lexemes: &[Lexeme<G::Token>]) {
        let room = self.next.saturating_sub(lexemes.len());
        self.tokens.splice(room..self.next, lexemes.iter().copied());
        self.next = room;
    }

    /// Drops the rest of the statement, and finishes the part that was accepted. Gives the offset
    /// at which the finished statement ends.
    fn skip_statement(&mut self) -> u32 {
        let mut length = self.remaining_length();
        if self.context.statement().is_empty() {
            // Skip at least one token, or the parser would stop here again.
            length = length.max(1);
        }
        let last_skipped = self.rest()[..length].last().map(|it| it.token.role());
        self.next += length;
        let next = self.rest().first().map(|lexeme| lexeme.token);
        let opener = next
            .filter(|it| it.role() == Role::OpenBlock && last_skipped != Some(Role::Terminator));
        let has_kept_start = self.finish_statement(opener);
        let stranded = match next {
            Some(next) if opener.is_some() && !has_kept_start => Some(next),
            Some(next)
                if next.role() == Role::Continuation
                    && !self.trials.accepts(&self.context, &[next]) =>
            {
                Some(next)
            }
            _ => None,
        };
        if let Some(next) = stranded {
            self.insert(self.trials.grammar.lead_in(next, self.context.blocks.len()));
        }
        self.context.end()
    }

    /// Completes the current statement, or else removes it. Gives true if it was completed.
    fn finish_statement(&mut self, opener: Option<G::Token>) -> bool {
        let Some(first) = self.context.statement().first().copied() else { return false };
        let Some(completion) = complete(&self.trials, &self.context, opener) else {
            self.context.take_back(usize::MAX);
            return false;
        };
        self.insert_and_accept(&completion);
        self.completed.push(Span::new(first.span.start, self.context.end()));
        // A Fasto function has no terminator, so mark its end here or it would be skipped again.
        if opener.is_none() {
            self.context.end_statement();
        }
        true
    }

    /// Finishes the last statement and closes the open blocks, so that the tokens make a program.
    fn finish_text(&mut self) {
        if matches!(self.trials.insertion(&self.context, &[]), Trial::Accepted) {
            return;
        }
        self.finish_statement(None);
        let closer = self.site().terminal_with_role(Role::CloseBlock);
        if let Some(closer) = closer {
            self.insert_and_accept(&vec![closer.token; self.context.blocks.len()]);
        }
    }

    fn touches_completed(&self, error: &Diagnostic) -> bool {
        error.labels.iter().any(|label| {
            let index = self.completed.partition_point(|span| span.end <= label.span.start);
            self.completed.get(index).is_some_and(|span| span.start <= label.span.start)
        })
    }

    /// How many more tokens belong to the current statement.
    fn remaining_length(&self) -> usize {
        let mut open_brackets = self.context.brackets.len();
        // A `;` inside brackets ends the statement only if the brackets are never closed.
        let mut first_terminator = None;
        for (index, lexeme) in self.rest().iter().enumerate() {
            self.trials.spend(1);
            match lexeme.token.role() {
                Role::Open => open_brackets += 1,
                Role::Close => open_brackets = open_brackets.saturating_sub(1),
                Role::Terminator if open_brackets == 0 => return index + 1,
                Role::Terminator => first_terminator = first_terminator.or(Some(index + 1)),
                Role::OpenBlock | Role::NextBlock | Role::CloseBlock | Role::DeclarationStart => {
                    return first_terminator.filter(|_| open_brackets > 0).unwrap_or(index);
                }
                _ => {}
            }
        }
        first_terminator.unwrap_or(self.rest().len())
    }
}

fn swaps_operator<T: Token>(diagnosis: &Diagnosis<T>) -> bool {
    let Some(edit) = &diagnosis.edit else { return false };
    edit.after == 1 && matches!(edit.insert[..], [token] if token.role() == Role::Operator)
}
