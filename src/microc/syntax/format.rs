//! `microc fmt`. It lays out the tokens of a program that parses, and changes only the space
//! between them, so the meaning, the parentheses and the comments all stay.

use super::choice::Choice;
use crate::base::source::{Source, Span};
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::microc::lexer::Token;

/// A statement that would pass this column keeps the line breaks that its writer gave it.
const MAX_COLUMNS: usize = 100;
const INDENT: &str = "  ";
/// Deeper statements are indented no further, which keeps the output linear in the source.
const MAX_LEVEL: usize = 40;

/// The source must parse.
pub fn format(source: &Source, choice: Choice) -> String {
    let lexemes: Vec<_> = choice.scan(source).collect();
    let mut printer = Printer { source, rest: &lexemes, last: None, level: 0, text: String::new() };
    printer.program();
    printer.text
}

/// What the style puts before a token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    None,
    Space,
    Line,
    BlankLine,
}

#[derive(Clone, Copy, PartialEq)]
enum Breaks {
    Joined,
    AsWritten,
}

struct Printer<'a> {
    source: &'a Source,
    rest: &'a [Lexeme<Token>],
    last: Option<Lexeme<Token>>,
    level: usize,
    text: String,
}

impl Printer<'_> {
    fn program(&mut self) {
        let mut follows_function = false;
        while self.peek().is_some() {
            let end = self
                .upcoming()
                .find(|token| matches!(token, Token::Semi | Token::LBrace | Token::Assign));
            let is_function = end == Some(Token::LBrace);
            let gap = if is_function || follows_function { Gap::BlankLine } else { Gap::Line };
            self.phrase(gap);
            if is_function {
                self.block(Gap::Line);
            }
            follows_function = is_function;
        }
        self.comments(Gap::Line, 0);
        if !self.text.is_empty() {
            self.text.push('\n');
        }
    }

    fn stmt(&mut self, gap: Gap) {
        let keyword = self.peek();
        if keyword == Some(Token::LBrace) {
            return self.block(gap);
        }
        if keyword == Some(Token::Do) {
            return self.do_while(gap);
        }
        self.phrase(gap);
        if matches!(keyword, Some(Token::If | Token::For | Token::While)) {
            let is_braced = self.peek() == Some(Token::LBrace);
            self.body();
            if keyword == Some(Token::If) && self.peek() == Some(Token::Else) {
                self.token(if is_braced { Gap::Space } else { Gap::Line });
                if self.peek() == Some(Token::If) { self.stmt(Gap::Space) } else { self.body() }
            }
        }
    }

    fn do_while(&mut self, gap: Gap) {
        self.token(gap);
        let is_braced = self.peek() == Some(Token::LBrace);
        self.body();
        self.phrase(if is_braced { Gap::Space } else { Gap::Line });
        self.token(Gap::None);
    }

    /// A block or a simple statement shares the line of its `if`, `else` or loop.
    fn body(&mut self) {
        if matches!(self.peek(), Some(Token::If | Token::For | Token::While | Token::Do)) {
            self.level += 1;
            self.stmt(Gap::Line);
            self.level -= 1;
        } else {
            self.stmt(Gap::Space);
        }
    }

    fn block(&mut self, gap: Gap) {
        self.token(gap);
        let is_empty = self.rest.first().is_some_and(|next| next.token == Token::RBrace);
        if is_empty && self.level > 0 {
            return self.token(Gap::None);
        }
        self.level += 1;
        while self.peek().is_some_and(|token| token != Token::RBrace) {
            self.stmt(Gap::Line);
        }
        self.comments(Gap::Line, self.level);
        self.level -= 1;
        self.token(Gap::Line);
    }

    /// Writes a declaration, a simple statement, or a head such as `if (...)`.
    fn phrase(&mut self, gap: Gap) {
        let (length, rest, last) = (self.text.len(), self.rest, self.last);
        self.lay_out_phrase(gap, Breaks::Joined);
        let starts_line = self.text[length..].starts_with('\n');
        let line_start =
            if starts_line { length } else { self.text[..length].rfind('\n').unwrap_or(0) };
        if self.text[line_start..].lines().any(|line| line.chars().count() > MAX_COLUMNS) {
            self.text.truncate(length);
            (self.rest, self.last) = (rest, last);
            self.lay_out_phrase(gap, Breaks::AsWritten);
        }
    }

    fn lay_out_phrase(&mut self, mut gap: Gap, breaks: Breaks) {
        let is_head = matches!(self.peek(), Some(Token::If | Token::For | Token::While));
        let (mut parentheses, mut follows_operand, mut previous) = (0, false, None);
        // After a `=`, a brace opens a list of values, and no block.
        let mut has_value = false;
        while let Some(token) = self.peek().filter(|&token| token != Token::LBrace || has_value) {
            has_value |= token == Token::Assign;
            let is_broken = self.rest[0].token == token && self.written_gap() >= Gap::Line;
            // The `if` of an `else if` stays where it is, or the chain would drift to the right.
            if breaks == Breaks::AsWritten && is_broken && gap < Gap::Line && token != Token::If {
                self.write_next(Gap::Line, self.level + 2);
            } else {
                self.token(gap);
            }
            parentheses += i32::from(token == Token::LParen) - i32::from(token == Token::RParen);
            if parentheses == 0 && (token == Token::Semi || (is_head && token == Token::RParen)) {
                return;
            }
            let is_step = matches!(token, Token::Increment | Token::Decrement);
            let is_prefix = (is_step || matches!(token, Token::Minus | Token::Plus | Token::Not))
                && !follows_operand;
            let ends_cast = token == Token::RParen
                && matches!(previous, Some(Token::Int | Token::Bool | Token::Float));
            previous = Some(token);
            follows_operand = matches!(token.role(), Role::Name | Role::Literal)
                || (token.role() == Role::Close && !ends_cast)
                || (is_step && follows_operand);
            gap = match (token, self.peek()) {
                (_, Some(Token::RParen | Token::Comma | Token::Semi)) => Gap::None,
                (Token::LBrace, _) | (_, Some(Token::RBrace)) => Gap::None,
                (Token::Plus, Some(Token::Plus | Token::Increment)) => Gap::Space,
                (Token::LParen, _) | (Token::Id, Some(Token::LParen)) => Gap::None,
                (Token::LBracket, _) | (_, Some(Token::LBracket | Token::RBracket)) => Gap::None,
                (Token::Minus, Some(Token::Minus | Token::Decrement)) => Gap::Space,
                (_, Some(Token::Increment | Token::Decrement)) if follows_operand => Gap::None,
                _ if is_prefix => Gap::None,
                _ => Gap::Space,
            };
        }
    }

    fn token(&mut self, gap: Gap) {
        let is_structural =
            matches!(self.peek(), Some(Token::LBrace | Token::RBrace | Token::Else));
        // Where a comment breaks a line that the style would not, the rest is indented.
        let level = self.level + usize::from(gap < Gap::Line && !is_structural);
        let gap = self.comments(gap, level);
        let follows_comment = self.last.is_some_and(|last| is_comment(last.token));
        let gap = match self.written_gap() {
            written if follows_comment && written >= Gap::Line => gap.max(written),
            Gap::BlankLine if gap >= Gap::Line => Gap::BlankLine,
            _ if follows_comment && self.peek() == Some(Token::RBrace) => Gap::Line,
            _ if follows_comment
                && !matches!(self.peek(), Some(Token::RParen | Token::Comma | Token::Semi)) =>
            {
                gap.max(Gap::Space)
            }
            _ => gap,
        };
        self.write_next(gap, level);
    }

    /// Writes the comments before the next token. Each stays on its own line, or after the code on
    /// its line, as it was written. Gives the gap that the token still needs.
    fn comments(&mut self, mut gap: Gap, level: usize) -> Gap {
        while self.rest.first().is_some_and(|next| is_comment(next.token)) {
            let written = self.written_gap();
            if written >= Gap::Line || self.last.is_none() {
                self.write_next(gap.max(written), level);
                gap = Gap::None;
            } else {
                let opens = self.last.is_some_and(|last| last.token == Token::LParen);
                self.write_next(if opens { Gap::None } else { Gap::Space }, level);
            }
        }
        gap
    }

    /// The space in the source before the next token or comment.
    fn written_gap(&self) -> Gap {
        let between = self.last.zip(self.rest.first());
        let space = between.map_or("", |(last, next)| {
            self.source.slice(Span::new(last.span.end, next.span.start))
        });
        match space.matches('\n').count() {
            0 => Gap::Space,
            1 => Gap::Line,
            _ => Gap::BlankLine,
        }
    }

    fn write_next(&mut self, gap: Gap, level: usize) {
        let Some(&next) = self.rest.split_off_first() else { return };
        if let Some(last) = self.last.replace(next) {
            // An extension may make each pair one token, so a space could change the program.
            let seam =
                self.source.text().get(last.span.start as usize..next.span.start as usize + 1);
            let gap = if matches!(seam, Some("--" | "++" | "//")) { Gap::None } else { gap };
            self.text += match gap {
                Gap::None => "",
                Gap::Space => " ",
                Gap::Line => "\n",
                Gap::BlankLine => "\n\n",
            };
            if gap >= Gap::Line {
                self.text += &INDENT.repeat(level.min(MAX_LEVEL));
            }
        }
        let text = self.source.slice(next.span).trim_end_matches([' ', '\t', '\r']);
        if !text.contains('\n') {
            return self.text += text;
        }
        let written_before =
            self.source.slice(Span::new(self.source.span().start, next.span.start));
        let shift = last_column(&self.text) as isize - last_column(written_before) as isize;
        self.text += &shifted(text, shift);
    }

    fn upcoming(&self) -> impl Iterator<Item = Token> {
        self.rest.iter().map(|lexeme| lexeme.token).filter(|&token| !is_comment(token))
    }

    fn peek(&self) -> Option<Token> {
        self.upcoming().next()
    }
}

fn is_comment(token: Token) -> bool {
    token.role() == Role::Comment
}

/// The column at which the text ends, counted from 0.
fn last_column(text: &str) -> usize {
    let line = text.rsplit('\n').next().unwrap_or_default();
    line.chars().fold(0, |column, it| if it == '\t' { column + 8 - column % 8 } else { column + 1 })
}

/// Indents a comment's later lines by `shift`, to follow its first line, but not past the margin.
fn shifted(comment: &str, shift: isize) -> String {
    let indentation =
        |line: &str| last_column(&line[..line.len() - line.trim_start_matches([' ', '\t']).len()]);
    let is_blank = |line: &str| line.trim_start_matches([' ', '\t']).is_empty();
    let room = comment
        .split('\n')
        .skip(1)
        .filter(|line| !is_blank(line))
        .map(indentation)
        .min()
        .unwrap_or(0);
    let shift = shift.clamp(-(room as isize), MAX_COLUMNS as isize);
    let mut lines = Vec::new();
    for (index, line) in comment.split('\n').enumerate() {
        if index == 0 || shift == 0 || is_blank(line) {
            lines.push(line.to_owned());
        } else {
            lines.push(
                " ".repeat(indentation(line).saturating_add_signed(shift))
                    + line.trim_start_matches([' ', '\t']),
            );
        }
    }
    lines.join("\n")
}
