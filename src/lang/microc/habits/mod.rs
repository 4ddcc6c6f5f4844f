//! What people type that is not MicroC. Where the parser stops, these rules look at the tokens
//! around it, name the construct, show the MicroC way, and say how to parse on.

mod declarations;
mod expressions;
mod other_languages;
mod spellings;
mod statements;

pub use declarations::C_TYPES;
pub use other_languages::mention_other_microcs;
pub use statements::unsupported_statement;

use super::codes;
use super::syntax::dialect::Choice;
use super::syntax::lexer::Token;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, Span};
use crate::base::syntax::{Diagnosis, ErrorSite, Lexeme, Role, Token as _};
use crate::base::text::quoted;

/// How far a rule looks for the end of a construct.
const MAX_LOOKAHEAD: usize = 2000;

pub fn recognise(choice: Choice, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
    let habits = Habits { choice, site, found: *site.rest.first()? };
    (habits.foreign_construct())
        .or_else(|| habits.declaration_habit())
        .or_else(|| habits.statement_habit())
        .or_else(|| habits.spelling_habit())
        .or_else(|| habits.expression_habit())
}

/// The error for a `//` comment or a `#` line.
pub fn foreign_line(source: &Source, lexeme: Lexeme<Token>) -> Option<Diagnostic> {
    let (span, text) = (lexeme.span, source.slice(lexeme.span));
    if lexeme.token != Token::Foreign {
        None
    } else if text.starts_with("//") {
        let error = Diagnostic::error(codes::LINE_COMMENT, "MicroC has no `//` comments");
        Some(error.at(Span::new(span.start, span.start + 2)).help("write `/* ... */`"))
    } else if text.starts_with('#') {
        let directive = text.split([' ', '<', '"']).next().unwrap_or(text);
        let help = match directive {
            "#include" => "remove the line; `print` is built in",
            "#define" => "use a global variable, and assign to it in `main`",
            _ => "remove it, or write a comment as `/* ... */`",
        };
        let message = format!("MicroC has no preprocessor, so no {}", quoted(directive));
        Some(Diagnostic::error(codes::PREPROCESSOR, message).at(span).help(help))
    } else {
        None
    }
}

/// The rules, applied to the place where the parser refused the token `found`.
struct Habits<'a> {
    choice: Choice,
    site: &'a ErrorSite<'a, Token>,
    found: Lexeme<Token>,
}

impl Habits<'_> {
    fn text(&self, lexeme: Lexeme<Token>) -> &str {
        self.site.source.slice(lexeme.span)
    }

    /// The token `distance` places before the stop, within the statement.
    fn before(&self, distance: usize) -> Option<Lexeme<Token>> {
        self.site.statement.iter().nth_back(distance - 1).copied()
    }

    fn token_before(&self, distance: usize) -> Option<Token> {
        self.before(distance).map(|lexeme| lexeme.token)
    }

    fn token_after(&self, distance: usize) -> Option<Token> {
        self.site.rest.get(distance).map(|lexeme| lexeme.token)
    }

    /// The variable just before the stop, for use in help.
    fn variable_before(&self, distance: usize) -> &str {
        let name = self.before(distance).filter(|it| it.token == Token::Id && !it.span.is_empty());
        name.map(|name| self.text(name)).filter(|name| name.len() < 30).unwrap_or("x")
    }

    fn touches_previous(&self) -> bool {
        self.before(1).is_some_and(|previous| previous.span.end == self.found.span.start)
    }

    /// The index in `rest` of the first token that `is_end` accepts outside nested brackets.
    fn find_ahead(&self, is_end: impl Fn(Lexeme<Token>) -> bool) -> Option<usize> {
        let mut depth = 0;
        self.site.rest.iter().take(MAX_LOOKAHEAD).position(|&lexeme| {
            if matches!(lexeme.token.role(), Role::Close | Role::CloseBlock) && depth > 0 {
                depth -= 1;
            } else if matches!(lexeme.token.role(), Role::Open | Role::OpenBlock) {
                depth += 1;
            }
            depth == 0 && is_end(lexeme)
        })
    }
}
