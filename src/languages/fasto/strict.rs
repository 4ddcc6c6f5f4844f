//! Errors for the constructs that the grammar accepts but the 2023 edition lacks.

use super::ast::{Expr, ExprKind, Op};
use super::codes;
use super::lexer::Token;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::{Edit, Fix};
use crate::base::source::{Source, Span};
use crate::base::syntax::{self, Lexeme, Role, Token as _};

/// Whether the word is an ordinary name in the 2023 edition, and a keyword in the others.
pub fn is_only_a_name(word: &str) -> bool {
    matches!(word, "op" | "True" | "False")
}

pub fn errors<'a>(source: &Source, roots: impl Iterator<Item = &'a Expr>) -> Diagnostics {
    let mut errors = Diagnostics::default();
    let lexemes: Vec<_> =
        syntax::scan::<Token>(source).filter(|it| it.token != Token::Comment).collect();
    for index in 0..lexemes.len() {
        errors.extend(in_token(source, &lexemes[..index], &lexemes[index..]));
    }
    for root in roots {
        root.walk(&mut |expr| {
            if let ExprKind::Binop(binop) = &expr.kind
                && binop.op == Op::Equal
                && source.slice(binop.op_span) == "="
            {
                let fix = Fix::safe("write `==`", vec![Edit::replace(binop.op_span, "==")]);
                errors.push(lacks("comparison with `=`", binop.op_span).fixed_by(fix));
            }
        });
    }
    errors
}

fn in_token(
    source: &Source,
    before: &[Lexeme<Token>],
    rest: &[Lexeme<Token>],
) -> Option<Diagnostic> {
    let Lexeme { token, span } = rest[0];
    let (text, ahead) =
        (source.slice(span), |distance: usize| rest.get(distance).map(|it| it.token));
    let follows_type = before
        .last()
        .is_some_and(|it| it.token.role() == Role::TypeName || it.token == Token::RBracket);
    Some(match token {
        Token::Gt => lacks("`>`", span).help("write `b < a` for `a > b`"),
        Token::Num if text.len() > 1 && text.starts_with('0') => {
            let number =
                Some(text.trim_start_matches('0')).filter(|it| !it.is_empty()).unwrap_or("0");
            lacks("leading zeros", span)
                .fixed_by(Fix::safe("remove them", vec![Edit::replace(span, number)]))
        }
        Token::Read if ahead(2) == Some(Token::Bool) => {
            lacks("`read(bool)`", span.to(rest[2].span)).help("read an `int`, and compare it")
        }
        Token::Id if text == "length" && (ahead(1) != Some(Token::LParen) || follows_type) => {
            let error = Diagnostic::error(
                codes::NOT_IN_EDITION,
                "`length` is a keyword in the 2023 edition of Fasto",
            );
            error.at(span).help("choose another name, or call it as `length(array)`")
        }
        Token::CharLit | Token::StringLit => {
            let (start, escape) = first_unknown_escape(text)?;
            let start = span.start + start as u32;
            lacks(&format!("escape `\\{escape}`"), Span::new(start, start + 2))
                .note(r#"its escapes are `\n`, `\t`, `\'`, `\"` and `\\`"#)
        }
        _ => return None,
    })
}

/// Finds a C escape that 2023 lacks, such as `\r`. Non-C escapes are errors in every edition.
fn first_unknown_escape(literal: &str) -> Option<(usize, char)> {
    let mut characters = literal.char_indices();
    loop {
        let (start, _) = characters.find(|&(_, it)| it == '\\')?;
        let (_, escape) = characters.next()?;
        if "abfrvx?01234567".contains(escape) {
            return Some((start, escape));
        }
    }
}

fn lacks(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::NOT_IN_EDITION, format!("the 2023 edition of Fasto has no {what}"))
        .at(span)
}
