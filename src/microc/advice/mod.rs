//! Messages for what the grammar cannot parse: `switch`, pointers, Python and Java. At a syntax
//! error, each rule looks at the nearby tokens, names the construct, and says how to recover.

mod declarations;
mod expressions;
mod other_languages;
mod spellings;
mod statements;

use crate::base::syntax::{Diagnosis, ErrorSite, Lexeme, Role, Token as _};
use crate::microc::features::Edition;
use crate::microc::lexer::Token;
use crate::microc::syntax::text::Text;

/// How many tokens a rule looks through to find the end of a construct.
const MAX_LOOKAHEAD: usize = 2000;

pub fn recognise(text: &Text, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
    let stop = Stop { text, site, found: *site.rest.first()? };
    (stop.foreign_construct())
        .or_else(|| stop.declaration_habit())
        .or_else(|| stop.statement_habit())
        .or_else(|| stop.spelling_habit())
        .or_else(|| stop.expression_habit())
}

/// A syntax error: the parser has refused the token `found`. The rules are this type's methods.
struct Stop<'a> {
    text: &'a Text<'a>,
    site: &'a ErrorSite<'a, Token>,
    found: Lexeme<Token>,
}

impl Stop<'_> {
    fn edition(&self) -> Edition {
        self.text.choice.features.edition
    }

    /// Builds a message such as "SysY has no pointers".
    fn has_no(&self, things: &str) -> String {
        format!("{} has no {things}", self.edition().language())
    }

    fn word(&self, lexeme: Lexeme<Token>) -> &str {
        self.site.source.slice(lexeme.span)
    }

    /// The token `distance` places before `found`, within the same statement.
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
