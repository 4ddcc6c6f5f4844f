//! Syntax errors that come from other languages, such as `==`, and the TIL way to write each.

use super::lexer::Token;
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::syntax::{Diagnosis, ErrorSite, Lexeme};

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
        (Invalid, "==") => site.misspelt_operator("TIL", "=", Eq, Safety::Safe),
        (Invalid, "<>") => site.misspelt_operator("TIL", "!=", Neq, Safety::Safe),
        (Invalid, "&&") => site.misspelt_operator("TIL", "&", And, safety_of_both_sides(site)),
        (Invalid, "||") => site.misspelt_operator("TIL", "|", Or, safety_of_both_sides(site)),
        (Invalid, "!") => Diagnosis::new(
            error(codes::UNKNOWN_OPERATOR, "TIL has no `!` operator")
                .help("compare with `false`, as in `(done = false)`"),
        )
        .deleting_found(),
        (Assign | Eq, _) if starts_with(Var) && site.statement.len() > 1 => Diagnosis::new(
            error(codes::INITIALIZER, "a declaration cannot give a value")
                .help("declare and then assign, as in `var x; x := 1;`")
                .maybe_fix(split_initializer(site)),
        )
        .replacing_found(&[Semi, Id, Assign]),
        (Comma, _) if starts_with(Var) && site.statement.len() > 1 => Diagnosis::new(
            error(codes::DECLARATION_LIST, "a declaration names only one variable")
                .help("write one for each, as in `var x; var y;`")
                .with_fix(Fix::guess(
                    "declare each on its own",
                    Edit::replace_with_word(site.source, found.span, "; var"),
                )),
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

/// `&` and `|` never short-circuit, so the fix is a guess if the right side can fail or read input.
fn safety_of_both_sides(site: &ErrorSite<Token>) -> Safety {
    use Token::*;
    let mut ahead =
        site.rest.iter().take(300).take_while(|it| !matches!(it.token, Semi | Then | Do));
    let can_show = |it: &Lexeme<Token>| {
        matches!(it.token, Divide | Modulo)
            || matches!(site.source.slice(it.span), "read" | "readint" | "string2int")
    };
    if ahead.any(can_show) { Safety::Guess } else { Safety::Safe }
}

/// Gives `var x; x := e;`. There is no fix if `e` mentions `x`, which may mean an outer variable.
fn split_initializer(site: &ErrorSite<Token>) -> Option<Fix> {
    let name = site.source.slice(site.statement[1].span);
    let value = site.ahead_until(|token| token == Token::Semi)?;
    if value.iter().any(|lexeme| site.source.slice(lexeme.span) == name) {
        return None;
    }
    let edits = vec![
        Edit::insert(site.previous?.span.end, format!("; {name}")),
        Edit::replace(site.rest[0].span, ":="),
    ];
    Some(Fix::safe("declare and then assign", edits))
}
