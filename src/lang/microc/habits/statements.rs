//! Habits in statements.

use super::{Habits, MAX_LOOKAHEAD};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::syntax::{Diagnosis, Lexeme, Role, Token as _};
use crate::lang::microc::codes;
use crate::lang::microc::syntax::lexer::Token;

/// The error for `break`, `continue`, `do` or `switch`. They are ordinary names, so this only
/// ever replaces another error.
pub fn unsupported_statement(word: &str, span: Span) -> Option<Diagnostic> {
    let help = match word {
        "break" => "put the test in the loop's condition, or `return` from the function",
        "continue" => "put the rest of the loop's body inside an `if`",
        "do" => "write a `while` loop, with the body once more before it",
        "switch" => "write `if (x == 1) ... else if (x == 2) ...`",
        _ => return None,
    };
    let message = format!("MicroC has no `{word}` statement");
    Some(Diagnostic::error(codes::UNSUPPORTED_STATEMENT, message).at(span).help(help))
}

impl Habits<'_> {
    pub(super) fn statement_habit(&self) -> Option<Diagnosis<Token>> {
        (self.lacking_for())
            .or_else(|| self.stray_semicolon())
            .or_else(|| self.outside_function())
            .or_else(|| self.do_while())
            .or_else(|| self.switch())
            .or_else(|| self.else_without_if())
    }

    /// Where `for` is an ordinary name, a loop gets as far as a call would.
    fn lacking_for(&self) -> Option<Diagnosis<Token>> {
        let is_for = |word: &Lexeme<Token>| word.token == Token::Id && self.text(*word) == "for";
        let start = self.site.statement.iter().rposition(is_for)?;
        let [word, open, ..] = self.site.statement[start..] else { return None };
        if open.token != Token::LParen || self.site.open_brackets == 0 {
            return None;
        }
        let error = self.choice.lacks("`for` statement", word.span);
        Some(
            Diagnosis::new(error.help("write `for (a; b; c) body` as `a; while (b) { body c; }`"))
                .stepping_back(self.site.statement.len() - start - 1)
                .deleting_previous(1)
                .inserting(&[Token::For]),
        )
    }

    fn stray_semicolon(&self) -> Option<Diagnosis<Token>> {
        if self.found.token != Token::Semi || self.site.open_brackets > 0 {
            return None;
        }
        let error =
            |message| Diagnostic::error(codes::STRAY_SEMICOLON, message).at(self.found.span);
        let previous = self.site.previous.map(|lexeme| lexeme.token);
        let is_top_level = self.site.open_blocks == 0;
        match self.token_before(1) {
            None if is_top_level && previous == Some(Token::RBrace) => Some(
                Diagnosis::new(
                    error("a function's `}` takes no `;` after it").help("remove the `;`"),
                )
                .deleting_found(),
            ),
            None => Some(
                Diagnosis::new(error("a lone `;` is not a statement").help("remove it"))
                    .deleting_found(),
            ),
            Some(Token::RParen) if is_top_level => {
                let error = error("a function's header takes no `;` after it");
                Some(Diagnosis::new(error.help("remove the `;`")).deleting_found())
                    .filter(|_| self.token_after(1) == Some(Token::LBrace))
            }
            Some(Token::RParen | Token::Else) => {
                let error = error("a lone `;` is not a statement")
                    .help("remove it, or write `{}` for a body that does nothing");
                let has_body = self.token_after(1) == Some(Token::LBrace);
                Some(Diagnosis::new(error).replacing_found(if has_body {
                    &[]
                } else {
                    &[Token::LBrace, Token::RBrace]
                }))
            }
            _ => None,
        }
    }

    fn outside_function(&self) -> Option<Diagnosis<Token>> {
        let statement = self.site.statement;
        let first = statement.first().copied().unwrap_or(self.found);
        let ends_as_statement = || {
            let mut ahead = self.site.rest.iter().take(MAX_LOOKAHEAD).map(|lexeme| lexeme.token);
            ahead.find(|token| matches!(token, Token::Semi | Token::LBrace)) != Some(Token::LBrace)
        };
        let is_statement = match (statement, self.found.token) {
            ([], Token::If | Token::For | Token::While | Token::Return) => true,
            ([name], Token::Assign) => name.token == Token::Id,
            ([name, open, inside @ ..], found) if open.token == Token::LParen => {
                let is_argument = |token: Token| {
                    matches!(token.role(), Role::Literal | Role::Operator | Role::Open)
                };
                name.token == Token::Id
                    && (is_argument(found) || (found == Token::Semi && !inside.is_empty()))
                    && ends_as_statement()
            }
            _ => false,
        };
        if self.site.open_blocks > 0 || !is_statement {
            return None;
        }
        let message = "a statement cannot stand outside a function";
        let mut error = Diagnostic::error(codes::OUTSIDE_FUNCTION, message).at(first.span);
        if let Some(closer) = self.site.before_statement.filter(|it| it.token == Token::RBrace) {
            error = error.label(closer.span, "the function before it ends here");
        }
        let error = error.help("move it into `main`, or check that each `}` has its `{`");
        Some(
            Diagnosis::new(error)
                .deleting_previous(statement.len())
                .deleting_ahead(self.distance_to_next_function().max(1)),
        )
    }

    fn distance_to_next_function(&self) -> usize {
        let rest = self.site.rest;
        let starts_header = |start: usize| {
            let tokens = rest[start..].iter().take(MAX_LOOKAHEAD).map(|lexeme| lexeme.token);
            let mut tokens = tokens.skip_while(|token| token.role() == Role::TypeName);
            let is_formal = |token: &Token| {
                matches!(token, Token::Id | Token::Comma) || token.role() == Role::TypeName
            };
            tokens.by_ref().take(2).eq([Token::Id, Token::LParen])
                && tokens.skip_while(is_formal).take(2).eq([Token::RParen, Token::LBrace])
        };
        let follows_statement =
            |start: &usize| matches!(rest[start - 1].token, Token::Semi | Token::RBrace);
        (1..rest.len())
            .filter(follows_statement)
            .find(|&start| starts_header(start))
            .unwrap_or(rest.len())
    }

    fn do_while(&self) -> Option<Diagnosis<Token>> {
        let word = self.before(1).filter(|word| self.text(*word) == "do")?;
        let starts_body =
            matches!(self.found.token, Token::LBrace | Token::Id | Token::If | Token::For);
        let error = unsupported_statement("do", word.span).filter(|_| starts_body)?;
        let body_end = self.find_ahead(|it| matches!(it.token, Token::Semi | Token::RBrace));
        let tail = body_end.and_then(|end| self.end_of_while_after(end));
        match tail {
            Some(semicolon) => Some(
                Diagnosis::new(error)
                    .deleting_previous(1)
                    .deleting_ahead(semicolon + 1)
                    .inserting(&[Token::LBrace, Token::RBrace]),
            ),
            None => Some(Diagnosis::new(error).deleting_previous(1)),
        }
    }

    /// The index of the `;` that ends a `while (...);` just after the token at `body_end`.
    fn end_of_while_after(&self, body_end: usize) -> Option<usize> {
        if self.token_after(body_end + 1) != Some(Token::While) {
            return None;
        }
        (body_end..body_end + MAX_LOOKAHEAD)
            .skip(1)
            .find(|&it| self.token_after(it) == Some(Token::Semi))
    }

    fn switch(&self) -> Option<Diagnosis<Token>> {
        let is_switch = |word: &Lexeme<Token>| self.text(*word) == "switch";
        let start = self.site.statement.iter().rposition(is_switch);
        let start = start.filter(|_| self.found.token == Token::LBrace)?;
        let error = unsupported_statement("switch", self.site.statement[start].span)?;
        let rewind = self.site.statement.len() - start;
        match self.find_ahead(|it| it.token == Token::RBrace) {
            Some(end) => Some(
                Diagnosis::new(error)
                    .deleting_previous(rewind)
                    .deleting_ahead(end + 1)
                    .inserting(&[Token::LBrace, Token::RBrace]),
            ),
            None => Some(Diagnosis::new(error)),
        }
    }

    fn else_without_if(&self) -> Option<Diagnosis<Token>> {
        if self.found.token != Token::Else || !self.site.statement.is_empty() {
            return None;
        }
        let error = Diagnostic::error(codes::SYNTAX_ERROR, "this `else` has no `if`")
            .at(self.found.span)
            .help(
                "only one statement may stand between `if (...)` and `else`; put several in `{ }`",
            );
        let skipped = if self.site.open_blocks == 0 { self.distance_to_next_function() } else { 1 };
        Some(Diagnosis::new(error).deleting_ahead(skipped))
    }
}
