//! What people bring from other languages, and the Fasto way to write it.

use super::codes;
use super::lexer::Token;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::syntax::{Diagnosis, ErrorSite, Role, Token as _};

pub fn recognise(site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
    use Token::*;
    let found = site.rest.first()?;
    let text = site.source.slice(found.span);
    let error = |code, message: &str| Diagnostic::error(code, message).at(found.span);
    let lacks = |help: &str, substitute| {
        let error = error(codes::UNKNOWN_OPERATOR, &format!("Fasto has no `{text}`"));
        Diagnosis::new(error.help(help)).replacing_found(&[substitute])
    };
    let previous = site.previous.map(|lexeme| lexeme.token);
    Some(match (found.token, text) {
        (Invalid, "<=") => lacks("write `a <= b` as `not (b < a)`", Lt),
        (Invalid, ">=") => lacks("write `a >= b` as `not (a < b)`", Lt),
        (Invalid, "!=" | "<>") => lacks("write `not (a == b)`", DEq),
        (Invalid, "%") => lacks("write `a % b` as `a - a / b * b`", Times),
        (Invalid, "!") => site.misspelt_operator("Fasto", "not", Not),
        (Invalid, "->") => site.misspelt_operator("Fasto", "=>", Arrow),
        (Minus, _) if site.expects(Negate) => {
            Diagnosis::new(no_prefix_minus(found.span)).replacing_found(&[Negate])
        }
        (LBracket, _) if site.expects(Plus) => Diagnosis::new(
            error(codes::SYNTAX_ERROR, "only a variable can be indexed")
                .help("name the array first, as in `let row = a[i] in row[j]`"),
        )
        .inserting(&[Plus, Id]),
        (RCurly, _) if previous == Some(LCurly) => Diagnosis::new(
            error(codes::SYNTAX_ERROR, "an array in braces needs at least one item")
                .help("`iota(0)` and `replicate(0, x)` are empty arrays"),
        )
        .replacing_found(&[Num, RCurly]),
        (From, _) if site.expects(Lt) => {
            let minus = Span::new(found.span.start + 1, found.span.end);
            Diagnosis::new(no_prefix_minus(minus)).replacing_found(&[Lt, Negate])
        }
        (Bar, _) if site.expects(Or) => Diagnosis::new(
            error(codes::UNEXPECTED_CHARACTER, "`|` stands only in a comprehension")
                .help("to join two conditions, write `||`"),
        )
        .replacing_found(&[Or]),
        _ if previous == Some(LBracket) && site.expects(Int) && starts_items(site) => {
            let message = "square brackets do not build an array from its items";
            let error = Diagnostic::error(codes::SYNTAX_ERROR, message).at(site.previous?.span);
            Diagnosis::new(error.help("use braces, as in `{1, 2, 3}`"))
        }
        _ => return None,
    })
}

fn no_prefix_minus(minus: Span) -> Diagnostic {
    Diagnostic::error(codes::UNKNOWN_OPERATOR, "Fasto has no prefix `-`")
        .at(minus)
        .help("negate with `~`")
}

/// Whether what follows a `[` looks like a list of values, and not like a misspelt type.
fn starts_items(site: &ErrorSite<Token>) -> bool {
    match site.rest {
        [name, next, ..] if name.token == Token::Id => {
            matches!(next.token, Token::Comma | Token::LParen)
                || next.token.role() == Role::Operator
        }
        [first, ..] => first.token.role() == Role::Literal || first.token == Token::Negate,
        [] => false,
    }
}
