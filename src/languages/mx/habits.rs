//! Syntax errors that come from C and Matlab, such as `&&`, and the Mx way to write each.

use super::codes;
use super::lexer::Token;
use super::warnings::is_sign;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::source::{Source, Span};
use crate::base::syntax::{Diagnosis, ErrorSite, Lexeme, Role, Token as _};

/// How many tokens `missing_separators` searches for either end of a matrix.
const MAX_TOKENS: usize = 2000;
/// How many tokens to either side are enough to tell a row from a column.
const NEARBY: usize = 30;

pub fn recognise(site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
    use Token::*;
    if let Some(diagnosis) = matlab_statement(site) {
        return Some(diagnosis);
    }
    let found = site.rest.first()?;
    let text = site.source.slice(found.span);
    let lacks = |help: &str| {
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, format!("Mx has no `{text}`"));
        Diagnosis::new(error.at(found.span).help(help)).replacing_found(&[Times])
    };
    Some(match (found.token, text) {
        (Invalid, "&&") => site.misspelt_operator("Mx", "and", And, Safety::Safe),
        (Invalid, "||") => site.misspelt_operator("Mx", "or", Or, Safety::Safe),
        (Invalid, "!" | "~") => {
            let safety = site.safety_of_loose_not(|token| matches!(token, And | Or));
            site.misspelt_operator("Mx", "not", Not, safety)
        }
        (Invalid, "~=") => site.misspelt_operator("Mx", "!=", Neq, Safety::Safe),
        (Invalid, "\\") => site.misspelt_operator("Mx", "/'", Solve, Safety::Safe),
        (Invalid, "^") => lacks(
            "for a matrix, multiply: `A * A` is its square. `pow(a, b)` is for numbers, and goes cell by cell in a matrix",
        ),
        (Invalid, ".^") => lacks("write `pow(a, b)`"),
        (token, _)
            if matches!(token.role(), Role::Literal | Role::Name)
                && site.expects(RBracket)
                && site.source.on_same_line(site.previous?.span, found.span) =>
        {
            let error = Diagnostic::error(codes::SYNTAX_ERROR, "missing `,` between two items")
                .label(site.previous?.span.just_after(), "add `,` here")
                .help("a matrix looks like `[1, 2; 3, 4]`")
                .with_fix(Fix::new(Safety::Guess, "add `,`", missing_separators(site)));
            Diagnosis::new(error)
        }
        (Transpose, _) if site.expects(LParen) && site.expects(Not) => {
            let error = Diagnostic::error(codes::SYNTAX_ERROR, "`'` does not start a string in Mx");
            Diagnosis::new(error.at(found.span).help("write double quotes, as in `\"text\"`"))
        }
        (Modulo, _) if site.statement.is_empty() => matlab_comment(site, found.span),
        _ => return None,
    })
}

/// Matlab's keywords are ordinary names in Mx, so they are noticed only after a syntax error.
fn matlab_statement(site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
    let (first, after) = site.statement.split_first()?;
    let word = site.source.slice(first.span);
    let help = match word {
        "while" => "write `loop { if (not condition) break; ... }`",
        "function" => "write `func name(a, b) { ... return result; }`",
        "elseif" => "write `else if (condition)`",
        "end" => "put a block between `{` and `}`",
        _ => return None,
    };
    let is_in_parentheses = match after.first().map(|second| second.token) {
        Some(Token::LParen) if matches!(word, "while" | "elseif") => true,
        None => false,
        // The word parsed as a variable, as in `end = 1`, and may be meant as a variable.
        Some(_) => return None,
    };
    let error = Diagnostic::error(codes::UNSUPPORTED_STATEMENT, format!("Mx has no `{word}`"));
    let diagnosis = Diagnosis::new(error.at(first.span).help(help));
    if is_in_parentheses {
        return Some(
            diagnosis.stepping_back(after.len()).deleting_previous(1).inserting(&[Token::If]),
        );
    }
    // Matlab's statement ends with its line.
    let line = site.rest.iter().take_while(|it| site.source.on_same_line(first.span, it.span));
    let rest = line.take_while(|it| !matches!(it.token, Token::LBrace | Token::RBrace));
    Some(diagnosis.deleting_previous(1).deleting_ahead(rest.count()))
}

fn matlab_comment(site: &ErrorSite<Token>, sign: Span) -> Diagnosis<Token> {
    let line = site.rest.iter().take_while(|it| site.source.on_same_line(sign, it.span));
    let (count, last) = (line.clone().count(), line.last().map(|it| it.token));
    // A line that ends in `;` may be the rest of an `a % b` that a stray `;` cut in two.
    let safety = if last == Some(Token::Semi) { Safety::Guess } else { Safety::Safe };
    let error = Diagnostic::error(codes::SYNTAX_ERROR, "`%` does not start a comment in Mx")
        .at(sign)
        .fixed_by(Fix::new(safety, "write `//`", vec![Edit::replace(sign, "//")]));
    Diagnosis::new(error).deleting_ahead(count)
}

/// Edits that separate the whole matrix's items: `,` for a blank, and `;` for a line break.
fn missing_separators(site: &ErrorSite<Token>) -> Vec<Edit> {
    let mut closed = 0;
    let is_inside = |lexeme: &&Lexeme<Token>| {
        closed -= depth_change(lexeme.token);
        closed >= 0
    };
    let start = site.statement.iter().rev().take(MAX_TOKENS).take_while(is_inside).count();
    let before = &site.statement[site.statement.len() - start..];
    let before = if before.is_empty() { site.previous.as_slice() } else { before };
    let lexemes: Vec<_> = before.iter().chain(site.rest.iter().take(MAX_TOKENS)).collect();

    let (mut edits, mut depth) = (Vec::new(), 0);
    for window in lexemes.windows(3) {
        let [left, right, next] = [window[0], window[1], window[2]];
        depth += depth_change(left.token);
        if depth < 0 {
            break;
        }
        let ends_item = matches!(left.token.role(), Role::Literal | Role::Name | Role::Close);
        let is_negative = right.token == Token::Minus && is_sign([*left, *right, *next]);
        let starts_item = is_negative || matches!(right.token.role(), Role::Literal | Role::Name);
        if depth == 0 && ends_item && starts_item {
            let is_same_row = site.source.on_same_line(left.span, right.span);
            edits.push(Edit::insert(left.span.end, if is_same_row { "," } else { ";" }));
        }
    }
    if edits.is_empty() {
        edits.extend(site.previous.map(|previous| Edit::insert(previous.span.end, ",")));
    }
    edits
}

/// Whether the token at `index` starts a row and has more on its line, like the `1` of `[1 2]`.
pub fn is_first_in_a_row(source: &Source, lexemes: &[Lexeme<Token>], index: usize) -> bool {
    let item = lexemes[index];
    let previous = lexemes[..index].last().map(|lexeme| lexeme.token);
    matches!(previous, Some(Token::LBracket | Token::Semi))
        && matches!(item.token.role(), Role::Literal | Role::Name)
        && lexemes.get(index + 1).is_some_and(|next| source.on_same_line(item.span, next.span))
}

/// Whether the matrix around `index` has a `;` and no `,`, as `[1 2; 3]` has.
pub fn is_in_a_column(lexemes: &[Lexeme<Token>], index: usize) -> bool {
    let (before, after) = lexemes.split_at(index);
    let before = before.iter().rev().take(NEARBY).take_while(|it| it.token != Token::LBracket);
    let after = after.iter().take(NEARBY).take_while(|it| it.token != Token::RBracket);
    let inside: Vec<Token> = before.chain(after).map(|lexeme| lexeme.token).collect();
    inside.contains(&Token::Semi) && !inside.contains(&Token::Comma)
}

fn depth_change(token: Token) -> isize {
    match token.role() {
        Role::Open => 1,
        Role::Close => -1,
        _ => 0,
    }
}
