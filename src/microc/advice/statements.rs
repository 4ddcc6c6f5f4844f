//! Advice for where the parser stops in a statement.

use super::{MAX_LOOKAHEAD, Stop};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix};
use crate::base::syntax::{Diagnosis, Lexeme, Role, Token as _};
use crate::microc::check::errors::{outside_function, unsupported_statement};
use crate::microc::codes;
use crate::microc::features::Extension;
use crate::microc::lexer::Token;

impl Stop<'_> {
    pub(super) fn statement_habit(&self) -> Option<Diagnosis<Token>> {
        (self.lacking_for())
            .or_else(|| self.semicolon_after_header())
            .or_else(|| self.outside_function())
            .or_else(|| self.do_without_while())
            .or_else(|| self.else_with_condition())
            .or_else(|| self.switch())
            .or_else(|| self.else_without_if())
    }

    /// In an edition without `for`, the parser reads `for (...)` as a call and stops inside it.
    fn lacking_for(&self) -> Option<Diagnosis<Token>> {
        let is_for = |word: &Lexeme<Token>| word.token == Token::Id && self.word(*word) == "for";
        let start = self.site.statement.iter().rposition(is_for)?;
        let [word, open, ..] = self.site.statement[start..] else { return None };
        if open.token != Token::LParen || self.site.open_brackets == 0 {
            return None;
        }
        let error = self.text.choice.lacks("`for` statement", word.span);
        let mut help = "write `for (a; b; c) body` as `a; while (b) { body c; }`".to_owned();
        if self.text.choice.features.has(Extension::Break) {
            help += ", and each `continue;` in the body as `{ c; continue; }`";
        }
        Some(
            Diagnosis::new(error.help(help))
                .stepping_back(self.site.statement.len() - start - 1)
                .deleting_previous(1)
                .inserting(&[Token::For]),
        )
    }

    /// A `;` between a function's header and its body, as in `main(); { ... }`.
    fn semicolon_after_header(&self) -> Option<Diagnosis<Token>> {
        let Lexeme { token, span } = self.found;
        let error =
            Diagnostic::error(codes::STRAY_SEMICOLON, "a function's header takes no `;` after it");
        let error = error.at(span).fixed_by(Fix::guess("remove the `;`", Edit::delete(span)));
        (token == Token::Foreign && self.word(self.found) == ";")
            .then(|| Diagnosis::new(error).deleting_found())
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
        let mut error = outside_function(first.span);
        if let Some(closer) = self.site.before_statement.filter(|it| it.token == Token::RBrace) {
            error = error.label(closer.span, "the function before it ends here");
        }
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

    fn do_without_while(&self) -> Option<Diagnosis<Token>> {
        use Token::{LParen, RParen, Semi, True, WhileAfterDo};
        let end = self
            .site
            .previous
            .filter(|_| self.site.statement.is_empty() && self.site.expects(WhileAfterDo))?;
        let error =
            Diagnostic::error(codes::SYNTAX_ERROR, "the body of this `do` has no `while` after it");
        let error = error.at(end.span).help("end it with `while (...);`");
        Some(Diagnosis::new(error).inserting(&[WhileAfterDo, LParen, True, RParen, Semi]))
    }

    /// In `else (x < 0) { ... }`, the parser reads `(x < 0)` as a statement and stops after it.
    fn else_with_condition(&self) -> Option<Diagnosis<Token>> {
        let statement = self.site.statement;
        let start = statement.iter().rposition(|it| it.token == Token::Else)?;
        let [keyword, open, .., close] = statement[start..] else { return None };
        let starts_body = matches!(self.found.token, Token::LBrace | Token::Id | Token::Return);
        if [open.token, close.token] != [Token::LParen, Token::RParen]
            || self.site.open_brackets > 0
            || !starts_body
        {
            return None;
        }
        let error = Diagnostic::error(codes::SYNTAX_ERROR, "an `else` takes no condition")
            .at(open.span.to(close.span));
        let fix = Fix::guess(
            "write `else if`, or remove the condition",
            Edit::insert(keyword.span.end, " if"),
        );
        Some(
            Diagnosis::new(error.fixed_by(fix))
                .stepping_back(statement.len() - start - 1)
                .inserting(&[Token::If]),
        )
    }

    fn switch(&self) -> Option<Diagnosis<Token>> {
        let is_switch = |word: &Lexeme<Token>| self.word(*word) == "switch";
        let start = self.site.statement.iter().rposition(is_switch);
        let start = start.filter(|_| self.found.token == Token::LBrace)?;
        let span = self.site.statement[start].span;
        let error = unsupported_statement("switch", span, self.text.choice.features)?;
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
