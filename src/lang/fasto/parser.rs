//! Source text to `Program`.

use super::ast::{ExprKind, Program};
use super::lexer::Token;
use super::value::Basic;
use super::{check, codes, habits};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, Span};
use crate::base::syntax::{
    self, Builder, Diagnosis, ErrorSite, Escapes, Grammar, ParseResult, Tokens,
};

lalrpop_util::lalrpop_mod!(grammar, "/lang/fasto/grammar.rs");

pub struct Parser;

impl Grammar for Parser {
    type Token = Token;
    type Tree = Program;

    const COMPLETIONS: &[Token] = {
        use Token::*;
        &[
            RParen, RBracket, RCurly, Then, Else, In, Arrow, Bar, From, Num, Id, Int, Semi, Comma,
            Eq, LParen,
        ]
    };

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> ParseResult<Self> {
        grammar::programParser::new().parse(builder, tokens)
    }

    fn count_errors(&self, source: &Source) -> Option<usize> {
        let (mut program, names) = syntax::parse_without_recovery(self, source)?;
        Some(check::analyse(&mut program.functions, &names).diagnostics.error_count())
    }

    fn habit(&self, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
        habits::recognise(site)
    }
}

/// `~2147483648` is how the smallest integer is written, so that literal may follow a `~`.
pub fn number(build: &mut Builder, span: Span) -> ExprKind {
    let before = build.text(Span::new(build.source.span().start, span.start));
    let is_negated = !span.is_empty() && before.trim_end().ends_with('~');
    match build.integer(span, i64::from(i32::MAX) + i64::from(is_negated)) {
        Some(number) => ExprKind::Literal(Basic::Int, number as i32),
        None => ExprKind::Invalid,
    }
}

pub fn character(build: &mut Builder, span: Span) -> ExprKind {
    let text = build.string(span, Escapes::C);
    let length = text.chars().count();
    if length != 1 && !span.is_empty() {
        let message = format!("single quotes hold one character, but these hold {length}");
        let error = Diagnostic::error(codes::INVALID_CHARACTER, message).at(span);
        build.diagnostics.push(error.help("a string is written in double quotes"));
    }
    match text.parse::<char>() {
        Ok(character) => ExprKind::Literal(Basic::Char, character as i32),
        Err(_) => ExprKind::Invalid,
    }
}
