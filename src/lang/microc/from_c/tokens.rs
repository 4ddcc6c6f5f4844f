//! The habits that show in a single token, whatever is around it.

use super::text::Text;
use super::{Advice, Rewrite};
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::source::Span;
use crate::base::syntax::{Lexeme, describe_invalid_text};
use crate::lang::microc::codes::{self, Code};
use crate::lang::microc::syntax::feature::Feature;
use crate::lang::microc::syntax::lexer::{Token, is_unclosed_quote};
use crate::lang::microc::syntax::value::Type;

pub fn rewrites(text: &Text) -> Vec<Rewrite> {
    let mut rewrites = Vec::new();
    let mut add = |code: Code, anchor: Span, fix: Option<Fix>| {
        rewrites.extend(fix.map(|fix| Rewrite { code, anchor, advice: Advice::Fix(fix) }));
    };
    for &comment in &text.comments {
        add(codes::LINE_COMMENT, comment, line_comment(text, comment));
    }
    for &directive in &text.directives {
        add(codes::PREPROCESSOR, directive, include(text, directive));
    }
    let may_be_pasted = |lexeme: &&Lexeme<Token>| {
        let word = text.of(lexeme.span);
        // In a whole string, any character may be meant.
        let is_literal = word.starts_with(['"', '\'']) && !is_unclosed_quote(word);
        lexeme.token == Token::Foreign && !word.is_ascii() && !is_literal
    };
    for lexeme in text.lexemes.iter().filter(may_be_pasted) {
        add(
            codes::PASTED_CHARACTER,
            lexeme.span,
            describe_invalid_text(text.source, lexeme.span).fix.clone(),
        );
    }
    if text.edition.has(Feature::Type(Type::Float)) {
        for pair in text.lexemes.windows(2).filter(|pair| pair[0].span.end == pair[1].span.start) {
            add(
                codes::MALFORMED_NUMBER,
                pair[0].span.to(pair[1].span),
                float(text, pair[0], pair[1]),
            );
        }
    }
    rewrites
}

fn line_comment(text: &Text, comment: Span) -> Option<Fix> {
    let words = text.of(comment).strip_prefix("//")?.trim_end().replace("*/", "* /");
    let space = if words.is_empty() || words.starts_with([' ', '\t']) { "" } else { " " };
    // In C, a `\` at the end makes the next line a part of the comment.
    let safety = if words.ends_with('\\') { Safety::Guess } else { Safety::Safe };
    let edit = Edit::replace(comment, format!("/*{space}{words} */"));
    Some(Fix::new(safety, "write `/* ... */`", vec![edit]))
}

fn include(text: &Text, directive: Span) -> Option<Fix> {
    let line = text.of(directive);
    if !line[1..].trim_start().starts_with("include") {
        return None;
    }
    let length =
        [line.find("//"), line.find("/*")].into_iter().flatten().min().unwrap_or(line.len());
    let edit = text.erase(Span::new(directive.start, directive.start + length as u32));
    Some(Fix::safe("remove the line; `print` is built in", vec![edit]))
}

/// `.5` and `1e3`, which the lexer reads as two tokens.
fn float(text: &Text, first: Lexeme<Token>, second: Lexeme<Token>) -> Option<Fix> {
    let is_exponent = |word: &str| {
        let digits = word.strip_prefix(['e', 'E']);
        digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let before = text.of(Span::new(text.source.span().start, first.span.start));
    let follows_word = before.ends_with(|it: char| it.is_alphanumeric() || it == '.');
    let edit = match (first.token, second.token) {
        (Token::Foreign, Token::Literal) if text.of(first.span) == "." && !follows_word => {
            Edit::insert(first.span.start, "0")
        }
        (Token::Literal, Token::Id) if is_exponent(text.of(second.span)) && !follows_word => {
            Edit::insert(first.span.end, ".0")
        }
        _ => return None,
    };
    Some(Fix::safe("a `float` starts with a digit and has a point", vec![edit]))
}
