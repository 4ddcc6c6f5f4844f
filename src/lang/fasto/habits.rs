//! What people bring from other languages, and the Fasto way to write it.

use super::codes;
use super::lexer::Token;
use crate::base::diagnostic::Diagnostic;
use crate::base::syntax::{Edit, Mend, Site};

pub fn recognise(site: &Site<Token>) -> Option<Mend<Token>> {
    use Token::*;
    let found = site.rest.first()?;
    let text = site.source.slice(found.span);
    let error = |code, message: &str| Diagnostic::error(code, message).at(found.span);
    let lacks = |help: &str, stand_in| {
        let error = error(codes::UNKNOWN_OPERATOR, &format!("Fasto has no `{text}`"));
        Mend::replace(error.help(help), &[stand_in])
    };
    let previous = site.previous.map(|lexeme| lexeme.token);
    Some(match (found.token, text) {
        (Flaw, "<=") => lacks("write `a <= b` as `not (b < a)`", Lt),
        (Flaw, ">=") => lacks("write `a >= b` as `not (a < b)`", Lt),
        (Flaw, "!=" | "<>") => lacks("write `not (a == b)`", DEq),
        (Flaw, "%") => lacks("write `a % b` as `a - a / b * b`", Times),
        (Flaw, "!") => site.misspelt_operator("Fasto", "not", Not),
        (Flaw, "->") => site.misspelt_operator("Fasto", "=>", Arrow),
        (Minus, _) if site.expects(Negate) => Mend::replace(
            error(codes::UNKNOWN_OPERATOR, "Fasto has no prefix `-`").help("negate with `~`"),
            &[Negate],
        ),
        (LBracket, _) if site.expects(Plus) => Mend {
            diagnostic: Some(
                error(codes::SYNTAX_ERROR, "only a variable can be indexed")
                    .help("name the array first, as in `let row = a[i] in row[j]`"),
            ),
            edit: Edit::Splice { rewind: 0, remove: 0, insert: vec![Plus, Id] },
        },
        (RCurly, _) if previous == Some(LCurly) => Mend::replace(
            error(codes::SYNTAX_ERROR, "an array in braces needs at least one item")
                .help("`iota(0)` and `replicate(0, x)` are empty arrays"),
            &[Num, RCurly],
        ),
        (LBracket, _) if site.expects(LCurly) => Mend {
            diagnostic: Some(
                error(codes::SYNTAX_ERROR, "square brackets do not build an array")
                    .help("use braces, as in `{1, 2, 3}`"),
            ),
            edit: Edit::Abandon,
        },
        _ => return None,
    })
}
