//! S-expressions, the syntax of Intex and PostFix.
//!
//! With one kind of bracket and no operators there is no grammar to generate. The reader builds
//! lists, and each language's parser gives them their meaning.

mod directive;
mod lexer;
mod program;
pub mod session;

pub use directive::{Directive, directive};
pub use lexer::{Token, integer};
pub use program::{Header, is_program, program};

use super::codes;
use super::diagnostic::{Diagnostic, Diagnostics};
use super::fix::{Edit, Fix};
use super::source::{Source, Span};
use super::syntax::{Lexeme, MAX_DEPTH, TooDeep, describe_invalid_text, scan};
use super::text::quoted;

pub struct Sexp<'a> {
    pub kind: SexpKind<'a>,
    pub span: Span,
}

pub enum SexpKind<'a> {
    Integer(i64),
    Symbol(&'a str),
    /// The text between the quotes.
    String(&'a str),
    List(Box<[Sexp<'a>]>),
}

impl<'a> Sexp<'a> {
    pub fn symbol(&self) -> Option<&'a str> {
        if let SexpKind::Symbol(symbol) = self.kind { Some(symbol) } else { None }
    }

    /// The symbol that a list starts with, and its other items.
    pub fn form(&self) -> Option<(&'a str, &[Sexp<'a>])> {
        let SexpKind::List(items) = &self.kind else { return None };
        Some((items.first()?.symbol()?, &items[1..]))
    }

    /// The syntax error "expected ..., found ..." for this s-expression.
    pub fn is_not(&self, expected: &str) -> Diagnostic {
        let found = match self.kind {
            SexpKind::Integer(number) => format!("`{number}`"),
            SexpKind::Symbol(symbol) => quoted(symbol),
            SexpKind::String(_) => "a string".to_owned(),
            SexpKind::List(_) => "a list".to_owned(),
        };
        let message = format!("expected {expected}, found {found}");
        Diagnostic::error(codes::SYNTAX_ERROR, message).at(self.span)
    }
}

/// Every s-expression of the source, or its errors.
pub fn read(source: &Source) -> Result<Vec<Sexp<'_>>, Diagnostics> {
    let (sexps, errors) = read_with_recovery(source);
    errors.or_ok(sexps)
}

/// Reads a file, and has a language's `parse` make its tree from the s-expressions.
pub fn parse_with<T>(source: &Source, parse: fn(&[Sexp]) -> (T, Diagnostics)) -> (T, Diagnostics) {
    let (sexps, bracket_errors) = read_with_recovery(source);
    let (tree, errors) = parse(&sexps);
    // A misplaced bracket makes correct forms look wrong, so bracket errors hide all others.
    (tree, if bracket_errors.has_errors() { bracket_errors } else { errors })
}

/// Reads despite errors: skips invalid text, and closes each list that is still open at the end.
fn read_with_recovery(source: &Source) -> (Vec<Sexp<'_>>, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let mut items = Vec::new();
    // Each unclosed `(`, and where its items start.
    let mut open: Vec<(Span, usize)> = Vec::new();
    let mut last = source.span();
    for Lexeme { token, mut span } in scan::<Token>(source) {
        let text = source.slice(span);
        if token != Token::Comment {
            last = span;
        }
        let kind = match token {
            Token::Comment => continue,
            Token::LParen if open.len() == MAX_DEPTH as usize => {
                return (Vec::new(), TooDeep(span).into());
            }
            Token::LParen => {
                open.push((span, items.len()));
                continue;
            }
            Token::RParen => {
                open.pop().ok_or_else(|| closes_nothing(span)).map(|(opener, first)| {
                    span = opener.to(span);
                    SexpKind::List(items.drain(first..).collect())
                })
            }
            Token::Int => integer(text).map(SexpKind::Integer).ok_or_else(|| too_large(text, span)),
            Token::Symbol => Ok(SexpKind::Symbol(text)),
            Token::String => Ok(SexpKind::String(&text[1..text.len() - 1])),
            Token::Invalid if text.starts_with('{') => Err(unclosed_comment(span)),
            Token::Invalid => {
                Err(describe_invalid_text(source, lexer::first_invalid_character(text, span)))
            }
        };
        match kind {
            Ok(kind) => items.push(Sexp { kind, span }),
            Err(error) => diagnostics.push(error),
        }
    }
    // An unclosed string or comment swallows the `)`s after it, so they are not reported missing.
    let hides_brackets = diagnostics.has_code(codes::UNCLOSED_STRING)
        || diagnostics.has_code(codes::UNCLOSED_COMMENT);
    if let Some(&(opener, _)) = open.last().filter(|_| !hides_brackets) {
        let closers = quoted(&")".repeat(open.len()));
        let message = format!("missing {closers} after {}", quoted(source.slice(last)));
        let error = Diagnostic::error(codes::UNCLOSED_BRACKET, message)
            .label(last.just_after(), format!("add {closers} here, or earlier"));
        let fix =
            Fix::guess(format!("add {closers}"), Edit::insert(last.end, ")".repeat(open.len())));
        diagnostics.push(error.label(opener, "to close this").with_fix(fix));
    }
    while let Some((opener, first)) = open.pop() {
        let kind = SexpKind::List(items.drain(first..).collect());
        items.push(Sexp { kind, span: opener.to(last) });
    }
    (items, diagnostics)
}

/// Whether a bracket or a comment is still open.
pub fn ends_early(source: &Source) -> bool {
    let count = |bracket| scan::<Token>(source).filter(|it| it.token == bracket).count();
    let is_open_comment =
        |it: Lexeme<Token>| it.token == Token::Invalid && source.slice(it.span).starts_with('{');
    count(Token::LParen) > count(Token::RParen) || scan::<Token>(source).any(is_open_comment)
}

fn unclosed_comment(span: Span) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED_COMMENT, "this comment is never closed")
        .at(Span::new(span.start, span.start + 1))
        .help("end it with `}`; comments nest, so each `{` inside it needs a `}` too")
}

fn closes_nothing(span: Span) -> Diagnostic {
    Diagnostic::error(codes::SYNTAX_ERROR, "this `)` has nothing to close")
        .at(span)
        .fixed_by(Fix::guess("remove it, or an earlier one", Edit::delete(span)))
}

fn too_large(text: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::LITERAL_TOO_LARGE, format!("the number {} is too large", quoted(text)))
        .at(span)
        .note(format!("integers run from {} to {}", i64::MIN, i64::MAX))
}
