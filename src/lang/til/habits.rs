//! What people bring from other languages, and the TIL way to write it.

use super::codes;
use super::lexer::Token;
use crate::base::diagnostic::Diagnostic;
use crate::base::syntax::{Diagnosis, ErrorSite};

pub fn recognise(site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
    use Token::*;
    let found = site.rest.first()?;
    let text = site.source.slice(found.span);
    let error = |code, message: &str| Diagnostic::error(code, message).at(found.span);
    let starts_with = |token| site.statement.first().is_some_and(|it| it.token == token);
    let no_prefix_minus = || {
        error(codes::UNKNOWN_OPERATOR, "TIL has no prefix `-`")
            .help("subtract from zero, as in `(0 - x)`")
    };
    Some(match (found.token, text) {
        (Invalid, "==") => site.misspelt_operator("TIL", "=", Eq),
        (Invalid, "<>") => site.misspelt_operator("TIL", "!=", Neq),
        (Invalid, "&&") => site.misspelt_operator("TIL", "&", And),
        (Invalid, "||") => site.misspelt_operator("TIL", "|", Or),
        (Assign | Eq, _) if starts_with(Var) && site.statement.len() > 1 => Diagnosis::new(
            error(codes::INITIALIZER, "a declaration cannot give a value")
                .help("declare and then assign, as in `var x; x := 1;`"),
        )
        .replacing_found(&[Semi, Id, Assign]),
        (Comma, _) if starts_with(Var) && site.statement.len() > 1 => Diagnosis::new(
            error(codes::DECLARATION_LIST, "a declaration names only one variable")
                .help("write one for each, as in `var x; var y;`"),
        )
        .replacing_found(&[Semi, Var]),
        (Minus, _) if follows_write(site) => {
            Diagnosis::new(no_prefix_minus()).deleting_previous(1).replacing_found(&[Write])
        }
        (Minus, _) if site.expects(Int) => Diagnosis::new(no_prefix_minus()).deleting_found(),
        (Eq | Neq | Lt | Leq | Gt | Geq, _) if site.expects(Plus) => Diagnosis::new(
            error(codes::CHAINED_COMPARISON, "comparisons do not chain")
                .help("join two of them, as in `a < b & b < c`"),
        )
        .replacing_found(&[And]),
        _ => return None,
    })
}

fn follows_write(site: &ErrorSite<Token>) -> bool {
    matches!(site.statement, [word] if site.source.slice(word.span) == "write")
}
