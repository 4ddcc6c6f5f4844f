//! Syntax errors that come from other languages, such as `<=`, and the Fasto way to write each.

use super::codes;
use super::lexer::Token;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::source::Span;
use crate::base::syntax::{Diagnosis, ErrorSite, Lexeme, Role, Token as _};

pub fn recognise(site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
    use Token::*;
    let found = site.rest.first()?;
    let text = site.source.slice(found.span);
    let error = |code, message: &str| Diagnostic::error(code, message).at(found.span);
    let lacks = |help: &str, substitute| {
        let error = error(codes::UNKNOWN_OPERATOR, &format!("Fasto has no `{text}`"));
        Diagnosis::new(error.help(help)).replacing_found(&[substitute])
    };
    let negated = |help: &str, opposite: &str| {
        let error = error(codes::UNKNOWN_OPERATOR, &format!("Fasto has no `{text}`")).help(help);
        Diagnosis::new(error.maybe_fix(negate_comparison(site, opposite, help)))
            .replacing_found(&[Lt])
    };
    let previous = site.previous.map(|lexeme| lexeme.token);
    Some(match (found.token, text) {
        (Invalid, "<=") => negated("write `a <= b` as `not (a > b)`", ">"),
        (Invalid, ">=") => negated("write `a >= b` as `not (a < b)`", "<"),
        (Invalid, "!=" | "<>") => negated("write `not (a == b)`", "=="),
        (Invalid, "%") => lacks("write `a % b` as `(a - a / b * b)`", Times),
        (Invalid, "!") => {
            let safety = site.safety_of_loose_not(|token| matches!(token, And | Or));
            site.misspelt_operator("Fasto", "not", Not, safety)
        }
        (Invalid, "->") => site.misspelt_operator("Fasto", "=>", Arrow, Safety::Safe),
        (Minus, _) if site.expects(Negate) => {
            Diagnosis::new(no_prefix_minus(found.span)).replacing_found(&[Negate])
        }
        (LBracket, _) if site.expects(Plus) => Diagnosis::new(
            error(codes::SYNTAX_ERROR, "only a variable can be indexed")
                .help("name the array first, as in `let row = a[i] in row[j]`"),
        )
        .inserting(&[Plus, Id]),
        (Write | Read | Iota, _) if site.expects(Fn) => {
            let help = match found.token {
                Read => "wrap it in a function: `fn int (int i) => read(int)`",
                Write => {
                    "wrap it in a function: `fn int (int x) => write(x)`, with your type for `int`"
                }
                _ => "wrap it in a function: `fn [int] (int n) => iota(n)`",
            };
            let message = format!("`{text}` is a keyword, and cannot be passed as a function");
            Diagnosis::new(error(codes::SYNTAX_ERROR, &message).help(help)).replacing_found(&[Id])
        }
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
            error(codes::UNEXPECTED_CHARACTER, "`|` stands only in a comprehension").fixed_by(
                Fix::guess("to join two conditions, write `||`", Edit::replace(found.span, "||")),
            ),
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
        .fixed_by(Fix::safe("negate with `~`", vec![Edit::replace(minus, "~")]))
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

/// Rewrites the comparison at the error, so that `a <= b` becomes `not (a > b)`. There is no fix
/// where an operand is not plain arithmetic, or in a chain such as `a <= b == c`.
fn negate_comparison(site: &ErrorSite<Token>, opposite: &str, message: &str) -> Option<Fix> {
    use Token::*;
    let ends_operand = |token| {
        matches!(
            token,
            And | Or | Comma | Semi | Bar | Arrow | If | Then | Else | Let | In | Not | Fun
        ) || matches!(token, Eq | DEq | Lt | Gt | Invalid)
    };
    let mut depth = 0;
    let mut before = site.statement.iter().rev().take(300);
    let length = before.position(|lexeme| {
        depth += i32::from(lexeme.token.role() == Role::Close)
            - i32::from(lexeme.token.role() == Role::Open);
        depth < 0 || (depth == 0 && ends_operand(lexeme.token))
    });
    let start = site.statement.len() - length.unwrap_or(site.statement.len());
    let right = site.ahead_until(ends_operand)?;
    let outside =
        [start.checked_sub(1).map(|index| &site.statement[index]), site.rest.get(right.len() + 1)];
    let is_tangled = outside[0].is_some_and(|it| matches!(it.token, DEq | Lt | Gt))
        || ends_in_equality(&site.statement[..start])
        || outside[1]
            .is_some_and(|it| matches!(it.token, Eq | DEq | Lt | Gt | Invalid | If | Let | Not));
    let edits = vec![
        Edit::insert(site.statement.get(start)?.span.start, "not ("),
        Edit::replace(site.rest[0].span, opposite),
        Edit::insert(right.last()?.span.end, ")"),
    ];
    (!is_tangled).then(|| Fix::safe(message, edits))
}

/// Whether the last token is an `=` that compares, and not the `=` of a `let` or a `fun`.
fn ends_in_equality(tokens: &[Lexeme<Token>]) -> bool {
    use Token::*;
    let tokens: Vec<_> = tokens.iter().map(|lexeme| lexeme.token).collect();
    match tokens[..] {
        [Id, Eq] | [.., Let | Semi, Id, Eq] => false,
        [Fun, ref header @ .., Eq] => header.contains(&Eq),
        _ => tokens.last() == Some(&Eq),
    }
}
