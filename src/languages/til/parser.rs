//! Source text to `Program`.

use super::ast::Program;
use super::lexer::{self, Token};
use super::value::Type;
use super::{check, habits};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, Span};
use crate::base::syntax::{
    self, Builder, Diagnosis, ErrorSite, Goal, Grammar, Lexeme, ParseResult, Tokens,
};
use crate::base::text::quoted;

lalrpop_util::lalrpop_mod!(grammar, "/languages/til/grammar.rs");

pub struct Parser;

impl Grammar for Parser {
    type Token = Token;
    type Tree = Program;

    const COMPLETIONS: &[Token] = {
        use Token::*;
        &[RParen, Semi, Then, Do, To, End, Int, Id, Assign]
    };

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> ParseResult<Self> {
        grammar::programParser::new().parse(builder, tokens)
    }

    fn scan(&self, source: &Source, _goal: Goal) -> impl Iterator<Item = Lexeme<Token>> {
        lexer::scan(source)
    }

    fn lead_in(&self, next: Token, _depth: usize) -> &'static [Token] {
        match next {
            Token::Then => &[Token::If, Token::Int],
            Token::Do => &[Token::While, Token::Int],
            _ => &[],
        }
    }

    fn count_errors(&self, source: &Source) -> Option<usize> {
        let (mut program, names) = syntax::parse_without_recovery(self, source)?;
        Some(check::analyse(&mut program, &names, &[]).diagnostics.error_count())
    }

    fn habit(&self, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
        habits::recognise(site)
    }
}

/// The names of types are not keywords, so a variable may be called `string`.
pub fn type_named(build: &mut Builder, span: Span) -> Option<Type> {
    let text = build.text(span);
    let typ = Type::ALL.into_iter().find(|typ| typ.name() == text);
    if typ.is_none() && !span.is_empty() {
        let error =
            Diagnostic::error(codes::UNKNOWN_TYPE, format!("unknown type {}", quoted(text)));
        build.diagnostics.push(error.at(span).help("the types are `int`, `bool` and `string`"));
    }
    typ
}
