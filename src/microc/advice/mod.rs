//! What the grammar does not know: `switch`, pointers, Python and Java. Where the parser
//! stops, these rules look at the tokens around it, name the construct, and say how to parse on.

mod declarations;
mod expressions;
mod other_languages;
mod spellings;
mod statements;

use crate::base::syntax::{Diagnosis, ErrorSite, Lexeme, Role, Token as _};
use crate::microc::features::Edition;
use crate::microc::lexer::Token;
use crate::microc::syntax::text::Text;

/// How far a rule looks for the end of a construct.
const MAX_LOOKAHEAD: usize = 2000;

pub fn recognise(text: &Text, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
    let stop = Stop { text, site, found: *site.rest.first()? };
    (stop.foreign_construct())
        .or_else(|| stop.declaration_habit())
        .or_else(|| stop.statement_habit())
        .or_else(|| stop.spelling_habit())
        .or_else(|| stop.expression_habit())
}

/// The rules, applied to the place where the parser refused the token `found`.
struct Stop<'a> {
    text: &'a Text<'a>,
    site: &'a ErrorSite<'a, Token>,
    found: Lexeme<Token>,
}

impl Stop<'_> {
    fn edition(&self) -> Edition {
        self.text.choice.features.edition
    }

    /// As in "SysY has no pointers".
    fn has_no(&self, things: &str) -> String {
        format!("{} has no {things}", self.edition().language())
    }

    fn word(&self, lexeme: Lexeme<Token>) -> &str {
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
