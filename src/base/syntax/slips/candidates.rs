//! Lists the slips (typing mistakes) that may have been made at a token, and how unlikely each is.

use super::balance::Balance;
use super::slip::{Slip, SlipKind};
use crate::base::fix::Edit;
use crate::base::source::{Source, Span};
use crate::base::suggestion::misspelling_distance;
use crate::base::syntax::grammar::Grammar;
use crate::base::syntax::layout::indentation;
use crate::base::syntax::token::{Lexeme, Role, Terminal, Token};

const BRACKETS: [&str; 6] = ["(", ")", "[", "]", "{", "}"];

pub fn is_punctuation(text: &str) -> bool {
    BRACKETS.contains(&text) || text == ";" || text == ","
}

/// Collects slips. Each method takes an index into `lexemes`.
pub struct Candidates<'a, G: Grammar> {
    pub grammar: &'a G,
    pub source: &'a Source,
    pub vocabulary: &'a [Terminal<G::Token>],
    pub lexemes: &'a [Lexeme<G::Token>],
    /// The index of the token that the parser refused.
    pub stop: usize,
    /// Whether a repair is allowed to make the given change to the balance of brackets.
    pub allows: &'a dyn Fn(Balance) -> bool,
    pub slips: Vec<Slip<G::Token>>,
}

impl<G: Grammar> Candidates<'_, G> {
    /// Adds the slips in which the token is a misspelt keyword.
    pub fn misspelt(&mut self, index: usize) {
        let Lexeme { token, span } = self.lexemes[index];
        let text = self.source.slice(span);
        if !text.starts_with(char::is_alphabetic) {
            return;
        }
        for &word in self.vocabulary.iter().filter(|word| word.is_keyword()) {
            if self.keeps_balance(Some(token), &[word])
                && let Some(distance) = misspelling_distance(text, word.spelling)
            {
                let edit = Edit::replace(span, word.spelling);
                self.offer(SlipKind::Misspelt(word), index, vec![edit], distance.saturating_sub(1));
            }
        }
    }

    /// Adds the slips in which the token was typed in place of one of `words`.
    pub fn mistyped(&mut self, index: usize, words: &[Terminal<G::Token>]) {
        let Lexeme { token, mut span } = self.lexemes[index];
        // In `x = 1.` the `.` may be a mistyped `;`, which the lexer has joined to the number.
        if self.source.slice(span).ends_with('.') {
            span.start = span.end - 1;
        }
        let text = self.source.slice(span);
        // The `,` in `1,000` is not a mistyped `;`, even though `1;000` would parse.
        let around = [self.lexemes[..index].last(), self.lexemes.get(index + 1)];
        if let [Some(before), Some(after)] = around
            && text == ","
            && before.token.role() == Role::Literal
            && after.token.role() == Role::Literal
            && after.span.start == span.end
        {
            return;
        }
        let is_mark = is_punctuation(text) || text == ":" || text == ".";
        for &word in words.iter().filter(|word| word.spelling != text) {
            let unlikeliness = if !is_mark || !is_punctuation(word.spelling) {
                8
            } else if BRACKETS.contains(&text) == BRACKETS.contains(&word.spelling) {
                1
            } else {
                5
            };
            if self.keeps_balance(Some(token), &[word]) {
                let edit = Edit::replace_with_word(self.source, span, word.spelling);
                self.offer(SlipKind::Mistyped(word), index, vec![edit], unlikeliness);
            }
        }
    }

    /// Adds the slip in which the token was typed by accident.
    pub fn extra(&mut self, index: usize) {
        let Lexeme { token, span } = self.lexemes[index];
        let is_doubled = self.gap_before(index).is_empty()
            && self.lexemes[..index].last().is_some_and(|previous| previous.token == token);
        if self.keeps_balance(Some(token), &[]) {
            let unlikeliness = if is_doubled { 0 } else { 5 };
            self.offer(SlipKind::Extra, index, vec![Edit::delete(span)], unlikeliness);
        }
    }

    /// Adds the slips in which `words` are missing before the token, or at the end of the text.
    pub fn dropped(&mut self, index: usize, words: &[Terminal<G::Token>]) {
        if !self.keeps_balance(None, words) {
            return;
        }
        let gap = self.gap_before(index);
        let text: String = words.iter().map(|word| word.spelling).collect();
        let after_previous =
            |text| Edit::replace_with_word(self.source, Span::new(gap.start, gap.start), text);
        let prefers_comma =
            || index > 0 && self.grammar.prefers_comma_after(self.source, self.lexemes, index - 1);
        let edits = match words[0].token.role() {
            Role::OpenBlock | Role::CloseBlock => self.places_for_block_word(words[0], gap),
            Role::Open => vec![(Edit::insert(gap.end, text), 2 + usize::from(!gap.is_empty()))],
            Role::Terminator if prefers_comma() => vec![(after_previous(&text), 5)],
            Role::Terminator | Role::Close => vec![(after_previous(&text), 1 + words.len().min(2))],
            _ if text == "," => vec![(after_previous(&text), 4)],
            _ if words[0].is_keyword() => vec![(after_previous(&format!(" {text}")), 7)],
            _ => vec![(after_previous(&text), 7)],
        };
        for (edit, unlikeliness) in edits {
            self.offer(SlipKind::Dropped(words.to_vec()), index, vec![edit], unlikeliness);
        }
    }

    /// Adds the slips in which a name lacks an opening bracket: `printx)` for `print(x)`.
    pub fn dropped_inside(&mut self, index: usize, word: Terminal<G::Token>) {
        let Lexeme { token, span } = self.lexemes[index];
        let text = self.source.slice(span);
        let is_word = token.role() == Role::Name && text.len() < 60 && text.is_ascii();
        if is_word && word.token.role() == Role::Open && self.keeps_balance(None, &[word]) {
            for offset in span.start + 1..span.end {
                let edit = Edit::insert(offset, word.spelling);
                self.offer(SlipKind::Dropped(vec![word]), index, vec![edit], 2);
            }
        }
    }

    /// Adds the slip in which `(` is missing before the token `open`, and `)` before `close`.
    pub fn dropped_pair(&mut self, open: usize, close: usize) {
        let (gap, end) = (self.gap_before(open), self.gap_before(close).start);
        let follows_name = self.lexemes[open - 1].token.role() == Role::Name;
        let edits = if open == close {
            vec![Edit::insert(end, "()")]
        } else if follows_name && self.source.slice(gap) == " " {
            vec![Edit::replace(gap, "("), Edit::insert(end, ")")]
        } else {
            vec![Edit::insert(gap.end, "("), Edit::insert(end, ")")]
        };
        if self.keeps_balance(None, &[]) {
            self.offer(SlipKind::DroppedPair, open, edits, 6);
        }
    }

    /// Each way to lay out a word that opens or closes a block, with its unlikeliness.
    fn places_for_block_word(&self, word: Terminal<G::Token>, gap: Span) -> Vec<(Edit, usize)> {
        let blanks = self.source.slice(gap);
        // A doubled or trailing space suggests that a token was deleted there.
        let has_scar = blanks.starts_with("  ") || blanks.starts_with(" \n");
        let edit = Edit::replace_with_word(
            self.source,
            Span::new(gap.start, gap.start),
            &format!(" {}", word.spelling),
        );
        let on_this_line = (edit, if has_scar { 1 } else { 3 });
        let line_end = match blanks.find('\n') {
            Some(index) if word.token.role() == Role::CloseBlock => gap.start + index as u32,
            _ => return vec![on_this_line],
        };
        let mut places = if has_scar { vec![on_this_line] } else { Vec::new() };
        // A closer gets a line of its own, at each indentation that an enclosing line has.
        let line = self.source.line_of(gap.start);
        let mut widest = usize::MAX;
        for earlier in (line.saturating_sub(200).max(1)..=line).rev() {
            let text = self.source.slice(self.source.line_span(earlier));
            let margin = &text[..text.len() - text.trim_start().len()];
            if !text.trim().is_empty() && indentation(text) < widest {
                widest = indentation(text);
                let had_line = blanks.contains(&format!("\n{margin}\n"))
                    || blanks.contains(&format!("\n{margin} "));
                let edit = Edit::insert(line_end, format!("\n{margin}{}", word.spelling));
                places.push((edit, if had_line { 1 } else { 2 }));
            }
        }
        places
    }

    fn gap_before(&self, index: usize) -> Span {
        let whole = self.source.span();
        let start = self.lexemes[..index].last().map_or(whole.start, |it| it.span.end);
        Span::new(start, self.lexemes.get(index).map_or(whole.end, |it| it.span.start))
    }

    fn keeps_balance(&self, removed: Option<G::Token>, added: &[Terminal<G::Token>]) -> bool {
        let balance = |token| Balance::of_token(token, self.vocabulary);
        let added = added.iter().fold(Balance::default(), |sum, word| sum + balance(word.token));
        (self.allows)(added - removed.map(balance).unwrap_or_default())
    }

    fn offer(
        &mut self,
        kind: SlipKind<G::Token>,
        index: usize,
        edits: Vec<Edit>,
        unlikeliness: usize,
    ) {
        let back = self.stop as isize - index as isize;
        self.slips.push(Slip { kind, back, edits, unlikeliness });
    }
}
