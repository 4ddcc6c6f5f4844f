//! Warns of text that is valid in both Mx and Matlab, but means something different in each.

use super::codes;
use super::lexer::Token;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::source::{Source, Span};
use crate::base::syntax::{self, Lexeme, Role, Token as _};

/// What an open bracket began.
#[derive(PartialEq)]
enum Bracket {
    Matrix,
    Other,
}

pub fn find(source: &Source) -> Diagnostics {
    let all = syntax::scan::<Token>(source);
    let lexemes: Vec<_> = all.filter(|lexeme| lexeme.token != Token::Comment).collect();
    let (mut found, mut open) = (Diagnostics::default(), Vec::new());
    for &[before, lexeme, after] in lexemes.array_windows() {
        match lexeme.token {
            Token::LBracket if !ends_operand(before.token) => open.push(Bracket::Matrix),
            Token::LBracket | Token::LParen => open.push(Bracket::Other),
            Token::RBracket | Token::RParen => drop(open.pop()),
            _ if open.last() == Some(&Bracket::Matrix) && is_sign([before, lexeme, after]) => {
                found.push(sign_in_matrix(source, before.span, lexeme.span));
            }
            _ => {}
        }
    }
    found
}

/// To Matlab, the `-` of `[1 -2]` begins a new item. In `[1 - 2]` and `[1-2]` it subtracts.
pub fn is_sign([before, sign, after]: [Lexeme<Token>; 3]) -> bool {
    matches!(sign.token, Token::Minus | Token::Plus)
        && ends_operand(before.token)
        && before.span.end < sign.span.start
        && sign.span.end == after.span.start
}

fn ends_operand(token: Token) -> bool {
    token == Token::Transpose || matches!(token.role(), Role::Literal | Role::Name | Role::Close)
}

fn sign_in_matrix(source: &Source, item: Span, sign: Span) -> Diagnostic {
    let symbol = source.slice(sign);
    let verb = if symbol == "-" { "subtracts" } else { "adds" };
    let separator = if source.on_same_line(item, sign) { "," } else { ";" };
    let mut edits = vec![Edit::insert(item.end, separator)];
    // Mx has no prefix `+`.
    edits.extend((symbol == "+").then(|| Edit::delete(sign)));
    let message = format!("this `{symbol}` {verb}, and does not begin a new item");
    Diagnostic::warning(codes::SIGN_IN_MATRIX, message)
        .at(sign)
        .note(format!("if that is meant, put a space after the `{symbol}` too"))
        .fixed_by(Fix::new(Safety::Guess, format!("for two items, add `{separator}`"), edits))
}
