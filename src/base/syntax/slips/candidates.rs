//! The edits worth trying: a bracket or `;` that was dropped, doubled or mistyped, and a keyword
//! that was misspelt. Only an edit that leaves every kind of bracket balanced is offered.

use super::layout::indentation;
use super::slip::{Slip, SlipKind};
use crate::base::fix::Edit;
use crate::base::source::{Source, Span};
use crate::base::syntax::grammar::Grammar;
use crate::base::syntax::token::{Lexeme, Role, Terminal, Token};

/// How many tokens from the first error a slip can be, unless it unbalances the brackets.
const NEARBY: usize = 30;
/// And how many if it does.
const FAR: usize = 600;
const PUNCTUATION: [&str; 8] = ["(", ")", "[", "]", "{", "}", ";", ","];

/// How many more round, square and block brackets open than close.
type Balance = [isize; 3];

pub fn find<G: Grammar>(
    grammar: &G,
    source: &Source,
    lexemes: &[Lexeme<G::Token>],
    error_offset: u32,
) -> Vec<Slip> {
    let mut balance = [0; 3];
    for lexeme in lexemes {
        let change = change_of(source.slice(lexeme.span), lexeme.token.role());
        balance = [0, 1, 2].map(|kind| balance[kind] + change[kind]);
    }
    let reach = if balance == [0; 3] { NEARBY } else { FAR };
    let at_error = lexemes.partition_point(|lexeme| lexeme.span.start < error_offset);
    let mut search = Search {
        grammar,
        source,
        lexemes,
        balance,
        vocabulary: Terminal::all(),
        slips: Vec::new(),
    };
    let nearby =
        lexemes.iter().enumerate().take(at_error + reach).skip(at_error.saturating_sub(reach));
    for (index, &lexeme) in nearby {
        search.respellings(lexeme);
        search.replacements(index);
        search.insertions(index);
    }
    search.slips
}

fn change_of(text: &str, role: Role) -> Balance {
    match text {
        "(" => [1, 0, 0],
        ")" => [-1, 0, 0],
        "[" => [0, 1, 0],
        "]" => [0, -1, 0],
        "{" => [0, 0, 1],
        "}" => [0, 0, -1],
        _ => [0, 0, role.block_change()],
    }
}

struct Search<'a, G: Grammar> {
    grammar: &'a G,
    source: &'a Source,
    lexemes: &'a [Lexeme<G::Token>],
    balance: Balance,
    vocabulary: Vec<Terminal<G::Token>>,
    slips: Vec<Slip>,
}

impl<G: Grammar> Search<'_, G> {
    fn balances(
        &self,
        removed: Option<Lexeme<G::Token>>,
        added: Option<Terminal<G::Token>>,
    ) -> bool {
        let removed =
            removed.map_or([0; 3], |it| change_of(self.source.slice(it.span), it.token.role()));
        let added = added.map_or([0; 3], |it| change_of(it.spelling, it.token.role()));
        (0..3).all(|kind| self.balance[kind] - removed[kind] + added[kind] == 0)
    }

    fn fitting(
        &self,
        removed: Option<Lexeme<G::Token>>,
        is_wanted: impl Fn(&Terminal<G::Token>) -> bool,
    ) -> Vec<Terminal<G::Token>> {
        let fits =
            |word: &Terminal<G::Token>| is_wanted(word) && self.balances(removed, Some(*word));
        self.vocabulary.iter().copied().filter(fits).collect()
    }

    fn offer(&mut self, kind: SlipKind, edit: Edit, unlikeliness: usize) {
        self.slips.push(Slip { kind, edit, unlikeliness });
    }

    fn respellings(&mut self, lexeme: Lexeme<G::Token>) {
        let text = self.source.slice(lexeme.span);
        let is_word = text.starts_with(char::is_alphabetic) && text.len() < 12;
        let is_near = |word: &Terminal<G::Token>| {
            is_word
                && word.is_keyword()
                && text != word.spelling
                && strsim::osa_distance(&text.to_lowercase(), word.spelling) <= 1
        };
        for word in self.fitting(Some(lexeme), is_near) {
            self.offer(
                SlipKind::Misspelt(word.spelling),
                Edit::replace(lexeme.span, word.spelling),
                0,
            );
        }
    }

    fn replacements(&mut self, index: usize) {
        let lexeme = self.lexemes[index];
        let text = self.source.slice(lexeme.span);
        // A `.` typed for the `;` after a number has become part of it.
        let span = match text {
            _ if text.ends_with('.') => Span::new(lexeme.span.end - 1, lexeme.span.end),
            _ if text == ":" || PUNCTUATION.contains(&text) => lexeme.span,
            _ => return,
        };
        let is_bracket = |text: &str| PUNCTUATION[..6].contains(&text);
        let is_other = |word: &Terminal<G::Token>| {
            PUNCTUATION.contains(&word.spelling) && word.spelling != text
        };
        for word in self.fitting(Some(lexeme), is_other) {
            let unlikeliness = if is_bracket(text) == is_bracket(word.spelling) { 1 } else { 5 };
            self.offer(
                SlipKind::Mistyped(word.spelling),
                Edit::replace(span, word.spelling),
                unlikeliness,
            );
        }
        if PUNCTUATION.contains(&text) && self.balances(Some(lexeme), None) {
            let previous = index.checked_sub(1).map(|index| self.lexemes[index].span);
            let is_doubled =
                previous.is_some_and(|it| it.end == span.start && self.source.slice(it) == text);
            self.offer(SlipKind::Extra, Edit::delete(span), if is_doubled { 0 } else { 5 });
        }
    }

    /// After the token at `index`, or inside it.
    fn insertions(&mut self, index: usize) {
        let lexeme = self.lexemes[index];
        let next_start =
            self.lexemes.get(index + 1).map_or(self.source.span().end, |next| next.span.start);
        let gap = Span::new(lexeme.span.end, next_start);
        let can_be_dropped = |word: &Terminal<G::Token>| {
            PUNCTUATION.contains(&word.spelling) || word.token.role() == Role::CloseBlock
        };
        for word in self.fitting(None, can_be_dropped) {
            let kind = SlipKind::Dropped(word.spelling);
            if matches!(word.token.role(), Role::OpenBlock | Role::CloseBlock) {
                self.block_insertions(word, lexeme, gap);
            } else if word.token.role() == Role::Open {
                self.offer(
                    kind,
                    Edit::insert(gap.end, word.spelling),
                    2 + usize::from(!gap.is_empty()),
                );
                // A bracket that parted two words leaves them as one.
                let text = self.source.slice(lexeme.span);
                let is_word =
                    text.len() < 60 && text.is_ascii() && lexeme.token.role() == Role::Name;
                for offset in (lexeme.span.start + 1..lexeme.span.end).filter(|_| is_word) {
                    self.offer(kind, Edit::insert(offset, word.spelling), 2);
                }
            } else {
                let unlikeliness = match word.spelling {
                    "," => 4,
                    ";" if self.grammar.prefers_comma_after(self.source, self.lexemes, index) => 5,
                    _ => 2,
                };
                self.offer(kind, Edit::insert(gap.start, word.spelling), unlikeliness);
            }
        }
    }

    fn block_insertions(
        &mut self,
        word: Terminal<G::Token>,
        previous: Lexeme<G::Token>,
        gap: Span,
    ) {
        let (kind, spelling) = (SlipKind::Dropped(word.spelling), word.spelling);
        let blanks = self.source.slice(gap);
        // What was dropped leaves the blanks that stood around it.
        let has_scar = blanks.starts_with("  ") || blanks.starts_with(" \n");
        let Some(line_end) = blanks.find('\n').map(|index| gap.start + index as u32) else {
            let edit = Edit::insert(gap.start, format!(" {spelling}"));
            return self.offer(kind, edit, if has_scar { 1 } else { 3 });
        };
        if word.token.role() == Role::OpenBlock || has_scar {
            let edit = Edit::insert(gap.start, format!(" {spelling}"));
            self.offer(kind, edit, if has_scar { 1 } else { 3 });
        }
        if word.token.role() == Role::OpenBlock {
            return;
        }
        // A closer gets a line of its own, at each indentation that an enclosing line has.
        let line = self.source.line_of(previous.span.start);
        let mut widest = usize::MAX;
        for earlier in (line.saturating_sub(200).max(1)..=line).rev() {
            let text = self.source.slice(self.source.line_span(earlier));
            let margin = &text[..text.len() - text.trim_start().len()];
            if !text.trim().is_empty() && indentation(text) < widest {
                widest = indentation(text);
                let had_line = blanks.contains(&format!("\n{margin}\n"))
                    || blanks.contains(&format!("\n{margin} "));
                self.offer(
                    kind,
                    Edit::insert(line_end, format!("\n{margin}{spelling}")),
                    if had_line { 1 } else { 2 },
                );
            }
        }
    }
}
